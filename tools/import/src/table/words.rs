//! The words of each line, and where they stand on the screen.

use std::ops::Range;

use unicode_width::UnicodeWidthChar;

use super::clean::cell_text;
use super::model::{Cell, MOST_CELLS, Row, Splitting, Table, too_many_cells};
use crate::Failure;
use crate::import::heading::{Headings, is_unused, takes_number};
use crate::import::labels::names_a_segment;
use crate::import::report::Report;

/// How the author's editor showed the text.
#[derive(Clone, Copy)]
pub(super) struct Spacing {
    tab: usize,
    /// Chinese, Japanese and Korean letters take two columns.
    has_wide_letters: bool,
}

impl Spacing {
    pub fn possible_in(text: &str) -> Vec<Self> {
        let tabs: &[usize] = if text.contains('\t') { &[8, 4] } else { &[8] };
        let widths: &[bool] =
            if text.chars().any(|c| c.width() == Some(2)) { &[true, false] } else { &[true] };
        tabs.iter()
            .flat_map(|&tab| widths.iter().map(move |&has_wide_letters| Self { tab, has_wide_letters }))
            .collect()
    }

    fn after(self, column: usize, c: char) -> usize {
        match c {
            '\t' => (column + 1).next_multiple_of(self.tab),
            _ if self.has_wide_letters => column + c.width().unwrap_or(1),
            _ => column + 1,
        }
    }
}

pub(super) struct Word {
    pub text: String,
    pub span: Range<usize>,
    /// Just one space parts it from the word before, so the two may be one label.
    pub follows_closely: bool,
    /// A comment mark stands before it in the line.
    pub is_remark: bool,
    pub is_pin: bool,
    pub is_common: bool,
    pub is_segment: bool,
}

impl Word {
    /// Whether it is a whole cell whatever stands next to it.
    pub fn stands_alone(&self) -> bool {
        self.is_segment || self.is_common || is_unused(&self.text)
    }
}

pub(super) struct Line {
    pub number: usize,
    pub words: Vec<Word>,
    pub follows_blank: bool,
}

impl Line {
    /// Whether someone has spaced it out.
    pub fn is_padded(&self) -> bool {
        self.words.iter().skip(1).any(|word| !word.follows_closely)
    }
}

/// The lines that have something to read.
pub(super) fn lines(
    text: &str,
    spacing: Spacing,
    headings: &Headings,
    report: &Report,
) -> Result<Vec<Line>, Failure> {
    let mut lines = Vec::new();
    let mut total = 0;
    let mut follows_blank = false;
    for (number, line) in (1..).zip(text.lines()) {
        if !line.contains(char::is_alphanumeric) {
            follows_blank |= line.trim().is_empty();
            continue;
        }
        let mut words = with_numbers_joined(words_of(line, spacing));
        total += words.len();
        if total > MOST_CELLS {
            return Err(too_many_cells(number, report));
        }
        for word in &mut words {
            word.is_pin = headings.pin(&word.text).is_some();
            word.is_common = headings.common(&word.text).is_some();
            word.is_segment = names_a_segment(&word.text);
        }
        lines.push(Line { number, words, follows_blank });
        follows_blank = false;
    }
    Ok(lines)
}

fn words_of(line: &str, spacing: Spacing) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    let mut gap = String::new();
    let mut column = 0;
    let mut letters = line.chars().peekable();
    while let Some(c) = letters.next() {
        let start = column;
        column = spacing.after(column, c);
        let ends_a_cell = c == ',' && letters.peek().is_none_or(|next| next.is_whitespace());
        if c.is_whitespace() || "|{}".contains(c) || ends_a_cell {
            gap.push(c);
        } else if let Some(word) = words.last_mut().filter(|_| gap.is_empty()) {
            word.text.push(c);
            word.span.end = column;
        } else {
            words.push(Word {
                text: c.to_string(),
                span: start..column,
                follows_closely: gap == " ",
                is_remark: false,
                is_pin: false,
                is_common: false,
                is_segment: false,
            });
            gap.clear();
        }
    }
    without_asides(words)
}

/// Drops what stands in brackets after a blank, and marks what follows a comment sign.
fn without_asides(mut words: Vec<Word>) -> Vec<Word> {
    let closes = words.iter().rposition(|word| word.text.ends_with(')'));
    let mut is_remark = false;
    let mut is_bracketed = false;
    let mut index = 0;
    words.retain_mut(|word| {
        is_bracketed |= index > 0 && word.text.starts_with('(') && Some(index) <= closes;
        index += 1;
        let is_sign = ["//", "///", "<-", "<--", "←"].contains(&word.text.as_str()) || is_bracketed;
        is_remark |= is_sign && !is_bracketed;
        is_remark |= word.text.starts_with("//");
        is_bracketed &= !word.text.ends_with(')');
        word.is_remark = is_remark;
        word.text = cell_text(&word.text);
        !is_sign
    });
    words
}

/// `COM 1` is one word, but `PIN 1 2 3` is four.
fn with_numbers_joined(words: Vec<Word>) -> Vec<Word> {
    let is_number = |word: &Word| word.text.parse::<u16>().is_ok();
    let mut joined: Vec<Word> = Vec::new();
    let mut words = words.into_iter().peekable();
    while let Some(word) = words.next() {
        let is_lone_number =
            word.text.trim_end_matches(':').parse::<u16>().is_ok() && !words.peek().is_some_and(is_number);
        match joined.last_mut() {
            Some(last) if word.follows_closely && is_lone_number && takes_number(&last.text) => {
                last.text += &word.text;
                last.span.end = word.span.end;
            }
            _ => joined.push(word),
        }
    }
    joined
}

/// A cell for each word.
pub(super) fn as_table(lines: &[Line]) -> Table {
    let row = |line: &Line| Row {
        line: line.number,
        cells: (1..)
            .zip(&line.words)
            .map(|(column, word)| Cell { text: word.text.clone(), column })
            .collect(),
        follows_blank: line.follows_blank,
        is_unsure: false,
    };
    Table { splitting: Splitting::Words, rows: lines.iter().map(row).collect() }
}
