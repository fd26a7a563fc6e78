//! Gathers the lines of a definition that apply, with the layout's in place of those that it amends.

use std::collections::{BTreeMap, BTreeSet};

use super::controls;
use super::evidence::{Evidence, Support};
use super::model::WiringFact;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax::{self, Budget, ChipBlock, ChipLine, Setting, Value, Word};

/// The names that may stand on many lines, whose order counts.
const LISTED: [&str; 7] =
    ["command", "start", "picture", "sleep_command", "instruction", "power_on", "sleep_fault"];

/// Who gives a line. Each overrides those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Author {
    Family,
    Definition,
    Layout,
}

/// A line with one of the [`LISTED`] names.
pub(super) struct Listed<'a> {
    pub name: &'static str,
    pub value: &'a Value,
    author: Author,
}

/// The blocks that describe a chip.
pub(super) struct Blocks<'a> {
    pub family: Option<&'a ChipBlock>,
    pub definition: &'a ChipBlock,
    pub layout: &'a ChipBlock,
    /// Settings that elements make, such as a port's function.
    pub implied: &'a [Setting],
}

/// The lines that apply to one variant. A line of the layout has replaced the definition's.
#[derive(Default)]
pub(super) struct Lines<'a> {
    pub settings: BTreeMap<String, &'a Setting>,
    pub listed: Vec<Listed<'a>>,
    /// The family's own `bus`, which names its link.
    pub family_bus: Option<&'a Setting>,
    pub transfers: BTreeMap<i64, (&'a Value, bool)>,
    pub controls: Vec<&'a syntax::Control>,
    pub evidence: Vec<Evidence>,
    pub wiring: Vec<WiringFact>,
    /// The settings and transfers that the layout gives.
    pub amended: BTreeMap<String, Span>,
    /// The settings that a `when` looks at.
    pub selectors: BTreeSet<String>,
    /// Each `pins` or `commons` of a `when` that does not hold, with the condition of that `when`.
    pub other_outputs: Vec<(&'a Setting, &'a Value)>,
}

/// Reads the blocks of a definition and of a layout in turn.
struct Walk<'a, 'b> {
    lines: Lines<'a>,
    /// Values for selectors, where they are not the default.
    picked: &'b BTreeMap<String, String>,
    budget: &'b mut Budget,
    defaults: BTreeMap<String, (String, Vec<String>)>,
}

impl<'a> Walk<'a, '_> {
    fn block(&mut self, block: &'a [ChipLine], author: Author) -> Result<(), Diagnostic> {
        // Controls first, so that a `when` may stand above the setting that it looks at.
        for line in block {
            if let ChipLine::Control(control) = line {
                self.lines.controls.retain(|earlier| !earlier.name.is(&control.name.text));
                self.lines.controls.push(control);
                if self.lines.controls.len() > limits::CONTROLS {
                    return Err(Diagnostic::error(format!(
                        "a chip has at most {} controls",
                        limits::CONTROLS
                    ))
                    .at(control.name.span));
                }
            }
        }
        block.iter().try_for_each(|line| self.line(line, author))
    }

    fn line(&mut self, line: &'a ChipLine, author: Author) -> Result<(), Diagnostic> {
        match line {
            ChipLine::Control(_) => {}
            ChipLine::Setting(setting) => {
                let is_control =
                    self.lines.controls.iter().any(|control| control.name.is(&setting.name.text));
                match LISTED.into_iter().find(|name| setting.name.is(name) && !is_control) {
                    Some(name) => {
                        self.list(Listed { name, value: &setting.value, author }, setting.name.span)?
                    }
                    None => self.setting(setting, author)?,
                }
            }
            ChipLine::Transfer(number, bits) => {
                self.lines.transfers.insert(number.integer(1..=64)?, (bits, author == Author::Layout));
            }
            ChipLine::Evidence { topic, level, source } => {
                let support =
                    Support::ALL.into_iter().find(|support| level.is(support.name())).ok_or_else(|| {
                        let error = Diagnostic::error(format!("`{}` is not a kind of evidence", level.text))
                            .at(level.span);
                        error.suggest(&level.text, "the kinds are", Support::ALL.map(Support::name))
                    })?;
                self.budget.spend(self.lines.evidence.len(), topic.span)?;
                self.lines.evidence.retain(|earlier| !topic.is(&earlier.topic));
                self.lines.evidence.push(Evidence {
                    topic: topic.text.to_ascii_lowercase(),
                    support,
                    source: source.text.clone(),
                });
            }
            ChipLine::Wiring { topic, fact } => {
                self.budget.spend(self.lines.wiring.len(), topic.span)?;
                self.lines.wiring.retain(|earlier| !topic.is(&earlier.topic));
                self.lines.wiring.push(WiringFact { topic: topic.text.clone(), text: fact.text.clone() });
            }
            ChipLine::When(condition, block) => {
                if self.holds(condition)? {
                    self.block(block, author)?;
                } else {
                    self.lines.other_outputs.extend(block.iter().filter_map(|line| match line {
                        ChipLine::Setting(Setting { name, value, .. })
                            if name.is("pins") || name.is("commons") =>
                        {
                            Some((condition, value))
                        }
                        _ => None,
                    }));
                }
            }
        }
        Ok(())
    }

    /// An author's lines take the place of those of their name so far; only instructions add up. The family's go last.
    fn list(&mut self, line: Listed<'a>, span: Span) -> Result<(), Diagnostic> {
        let listed = &mut self.lines.listed;
        self.budget.spend(listed.len(), span)?;
        let is_replaced = |other: &Listed| {
            other.name == line.name && other.author < line.author && line.name != "instruction"
        };
        let after_own = listed
            .iter()
            .rposition(|other| other.name == line.name && other.author == Author::Layout)
            .map(|index| index + 1);
        let before_family =
            listed.iter().position(|other| other.author == Author::Family && line.author > Author::Family);
        let index =
            listed.iter().position(is_replaced).or(after_own).or(before_family).unwrap_or(listed.len());
        listed.retain(|other| !is_replaced(other));
        if line.author == Author::Layout {
            self.lines.amended.entry(line.name.to_owned()).or_insert(span);
        }
        listed.insert(index, line);
        Ok(())
    }

    fn setting(&mut self, setting: &'a Setting, author: Author) -> Result<(), Diagnostic> {
        let Word { text, span } = &setting.name;
        if let Some(first) = (author == Author::Layout)
            .then(|| self.lines.amended.insert(text.to_ascii_lowercase(), *span))
            .flatten()
        {
            return Err(Diagnostic::error(format!("`{text}` is set twice"))
                .at(*span)
                .label(first, "first here"));
        }
        self.lines.settings.insert(text.to_ascii_lowercase(), setting);
        Ok(())
    }

    fn holds(&mut self, condition: &Setting) -> Result<bool, Diagnostic> {
        let name = condition.name.text.to_ascii_lowercase();
        if !self.defaults.contains_key(&name) {
            let declared =
                self.lines.controls.iter().find(|control| control.name.is(&name)).ok_or_else(|| {
                    let error = Diagnostic::error(format!("the chip declares no setting `{name}`"))
                        .at(condition.name.span);
                    error.suggest(
                        &name,
                        "it has",
                        self.lines.controls.iter().map(|control| &control.name.text),
                    )
                })?;
            let control = controls::declare(declared, self.budget)?.control;
            let labels = control.alternatives.iter().map(|alternative| alternative.label.clone()).collect();
            self.defaults.insert(name.clone(), (control.value().label.clone(), labels));
        }
        let (default, labels) = &self.defaults[&name];
        let wanted = &labels[condition.value.one_of(&name, labels)?];
        let value = self.picked.get(&name).filter(|label| labels.contains(label)).unwrap_or(default);
        let holds = value == wanted;
        self.lines.selectors.insert(name);
        Ok(holds)
    }
}

impl<'a> Lines<'a> {
    /// `picked` are the values for selectors, where they are not the default.
    pub fn of(
        blocks: &Blocks<'a>,
        picked: &BTreeMap<String, String>,
        budget: &mut Budget,
    ) -> Result<Self, Diagnostic> {
        let mut walk = Walk { lines: Lines::default(), picked, budget, defaults: BTreeMap::new() };
        if let Some(family) = blocks.family {
            walk.block(&family.lines, Author::Family)?;
            walk.lines.family_bus = walk.lines.settings.get("bus").copied();
        }
        walk.block(&blocks.definition.lines, Author::Definition)?;
        walk.block(&blocks.layout.lines, Author::Layout)?;
        for setting in blocks.implied {
            walk.setting(setting, Author::Layout)?;
        }
        Ok(walk.lines)
    }

    /// The values of the lines with this name.
    pub fn all(&self, name: &'static str) -> impl Iterator<Item = &'a Value> {
        self.listed.iter().filter(move |line| line.name == name).map(|line| line.value)
    }
}
