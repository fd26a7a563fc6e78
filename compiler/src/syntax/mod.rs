//! The text of one file as a tree, with nothing looked up yet.

mod brackets;
mod build;
mod expected;
mod forms;
mod settings;
mod value;

use pest::Parser;

pub(crate) use settings::Settings;
pub(crate) use value::{Budget, Value, ValueKind, Word, either_way, split_number};

use crate::diagnostic::Diagnostics;
use crate::source::Span;

#[derive(pest_derive::Parser)]
#[grammar = "syntax/layout.pest"]
struct Grammar;

/// The words of the grammar, for an editor to colour.
pub fn keywords() -> impl Iterator<Item = &'static str> {
    include_str!("layout.pest").split("^\"").skip(1).filter_map(|rest| rest.split('"').next())
}

#[derive(Debug)]
pub(crate) enum Item {
    Use(Word),
    Chip(ChipBlock),
    Define(ChipBlock),
    Wire(Vec<(Value, Value)>),
    Shared(Value),
    Font(Font),
    Setting(Setting),
    Element(Element),
}

#[derive(Clone, Debug)]
pub(crate) struct Setting {
    pub name: Word,
    pub value: Value,
    pub doc: String,
}

#[derive(Debug)]
pub(crate) struct Element {
    pub name: Word,
    pub doc: String,
    pub body: Body,
}

#[derive(Debug)]
pub(crate) enum Body {
    Icon(Value),
    Bar(Value),
    Key(Value),
    Port(Value, Vec<Setting>),
    Choice(Vec<Setting>),
    Text(Vec<Part>),
    Matrix(Matrix),
}

#[derive(Debug)]
pub(crate) struct Matrix {
    pub settings: Vec<Setting>,
    pub fonts: Vec<Font>,
    pub regions: Vec<Region>,
}

#[derive(Debug)]
pub(crate) struct Region {
    pub kind: Word,
    pub name: Word,
    pub doc: String,
    pub settings: Vec<Setting>,
    pub fonts: Vec<Font>,
}

#[derive(Debug)]
pub(crate) enum Part {
    Position(Position),
    Mark(char, Value),
    Marks(char, Value),
    Repeat(Repeat),
    Font(Font),
    Setting(Setting),
}

#[derive(Debug)]
pub(crate) struct Position {
    pub shape: Word,
    pub ties: Vec<(Vec<Word>, Value)>,
    pub fonts: Vec<Font>,
}

#[derive(Debug)]
pub(crate) enum Copies {
    /// `4 step 8`.
    Even { count: Value, step: Value },
    /// `at [8, 12, 4]`.
    At(Value),
}

#[derive(Debug)]
pub(crate) struct Repeat {
    pub copies: Copies,
    pub by_pins: bool,
    pub reversing: Option<Value>,
    pub parts: Vec<Part>,
}

#[derive(Debug)]
pub(crate) struct Font {
    pub span: Span,
    /// Each character with its forms, best first.
    pub glyphs: Vec<(char, Vec<Value>)>,
}

#[derive(Debug)]
pub(crate) struct ChipBlock {
    pub name: Word,
    pub doc: String,
    pub lines: Vec<ChipLine>,
}

impl ChipBlock {
    /// Puts the lines of `base` before its own, but for the settings that it gives itself.
    pub fn build_on(&mut self, mut base: Self) {
        for line in &self.lines {
            if let ChipLine::Setting(setting) = line {
                remove_setting(&mut base.lines, &setting.name);
            }
        }
        self.lines.splice(..0, base.lines);
    }
}

fn remove_setting(lines: &mut Vec<ChipLine>, name: &Word) {
    lines.retain_mut(|line| match line {
        // Instructions add up.
        ChipLine::Setting(setting) => !setting.name.is(&name.text) || name.is("instruction"),
        ChipLine::When(_, lines) => {
            remove_setting(lines, name);
            true
        }
        _ => true,
    });
}

#[derive(Debug)]
pub(crate) enum ChipLine {
    Setting(Setting),
    Transfer(Value, Value),
    Evidence { topic: Word, level: Word, source: Word },
    Wiring { topic: Word, fact: Word },
    Control(Control),
    When(Setting, Vec<ChipLine>),
}

#[derive(Debug)]
pub(crate) struct Control {
    pub name: Word,
    pub doc: String,
    /// `control`, `adjustable` or `setting`.
    pub keyword: Word,
    pub bits: Option<Value>,
    pub clauses: Vec<Setting>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Debug)]
pub(crate) struct Alternative {
    pub label: Value,
    pub code: Option<Value>,
    pub clauses: Vec<Setting>,
}

/// The items of one file that parse.
pub(crate) fn parse(text: &str, file: u32, diagnostics: &mut Diagnostics) -> Vec<Item> {
    let Some(item_starts) = diagnostics.keep(brackets::check(text, file)) else { return Vec::new() };
    let mut items = Vec::new();
    let mut offset = 0;
    while !diagnostics.is_full() {
        match Grammar::parse(Rule::next, &text[offset..]) {
            Ok(mut pairs) => {
                let Some(pair) = pairs.next().filter(|pair| pair.as_rule() != Rule::EOI) else { break };
                let end = offset + pair.as_span().end();
                items.extend(build::Builder { text, offset, file, diagnostics }.item(pair));
                offset = end;
            }
            Err(error) => {
                let (diagnostic, at) = expected::explain(text, offset, file, &error);
                diagnostics.push(diagnostic);
                let next = item_starts.partition_point(|&start| start < at.max(offset + 1));
                let Some(&start) = item_starts.get(next) else { break };
                offset = start;
            }
        }
    }
    items
}

/// The `//!` lines at the top of a file.
pub(crate) fn inner_doc(text: &str) -> String {
    let head = text.lines().map(str::trim).take_while(|line| line.is_empty() || line.starts_with("//"));
    head.filter_map(|line| line.strip_prefix("//!")).map(doc_line).collect::<Vec<_>>().join("\n")
}

fn doc_line(line: &str) -> &str {
    line.strip_prefix(' ').unwrap_or(line)
}
