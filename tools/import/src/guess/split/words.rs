//! The words of each line, and where they stand on the screen.

use std::ops::Range;

use unicode_width::UnicodeWidthChar;

use super::clean::cell_text;
use super::model::{MOST_CELLS, Splitting, Table, too_many_cells};
use crate::error::Error;
use crate::heading::{Headings, is_corner, is_unused, takes_number};
use crate::rows::{Cell, Row};
use crate::spelling::sense::names_a_segment;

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

    /// A sentence may name pins and segments too, but most of its words are others, and one space parts them.
    fn may_be_in_table(&self) -> bool {
        let is_heading = |word: &Word| word.is_pin || word.is_common || is_corner(&word.text);
        let known = self.words.iter().filter(|word| is_heading(word) || word.stands_alone()).count();
        let gaps = self.words.iter().skip(1).filter(|word| !word.follows_closely).count();
        2 * known >= self.words.len() || gaps > 1 || self.words.first().is_some_and(is_heading)
    }

    fn make_one_word(&mut self) {
        let text = self.words.iter().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" ");
        self.words.truncate(1);
        if let Some(word) = self.words.first_mut() {
            (word.text, word.is_segment) = (text, false);
        }
    }
}

/// The lines that have something to read.
pub(super) fn lines(text: &str, spacing: Spacing, headings: &Headings) -> Result<Vec<Line>, Error> {
    let mut lines = Vec::new();
    let mut total = 0;
    let mut follows_blank = false;
    for (number, line) in (1..).zip(text.lines()) {
        if !line.contains(char::is_alphanumeric) {
            follows_blank |= line.trim().is_empty();
            continue;
        }
        let mut words = with_numbers_joined(without_asides(words_of(line, spacing), headings));
        total += words.len();
        if total > MOST_CELLS {
            return Err(too_many_cells(number));
        }
        for word in &mut words {
            word.is_pin = headings.pin(&word.text).is_some();
            word.is_common = headings.common(&word.text).is_some();
            word.is_segment = names_a_segment(&word.text);
        }
        lines.push(Line { number, words, follows_blank });
        follows_blank = false;
    }
    for paragraph in lines
        .chunk_by_mut(|_, next| !next.follows_blank)
        .filter(|lines| !lines.iter().any(Line::may_be_in_table))
    {
        paragraph.iter_mut().for_each(Line::make_one_word);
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
                is_pin: false,
                is_common: false,
                is_segment: false,
            });
            gap.clear();
        }
    }
    words
}

/// Takes out what follows a comment sign, and what stands in brackets after a blank. One of the chip's pins in
/// brackets stays with the word before it.
fn without_asides(mut words: Vec<Word>, headings: &Headings) -> Vec<Word> {
    let joined = |words: &[Word]| words.iter().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" ");
    let is_sign =
        |word: &Word| word.text.starts_with("//") || ["<-", "<--", "←"].contains(&word.text.as_str());
    words.truncate(words.iter().skip(1).position(is_sign).map_or(words.len(), |index| index + 1));
    let mut kept: Vec<Word> = Vec::new();
    let mut words = words.into_iter();
    let mut closes = words.as_slice().iter().filter(|word| word.text.ends_with(')')).count();
    while let Some(first) = words.as_slice().first() {
        let is_bracket = first.text.starts_with('(') && !kept.is_empty() && closes > 0;
        let end =
            if is_bracket { words.as_slice().iter().position(|word| word.text.ends_with(')')) } else { None };
        let mut group: Vec<Word> = words.by_ref().take(end.unwrap_or(0) + 1).collect();
        let text = joined(&group);
        closes -= usize::from(text.ends_with(')'));
        match kept.last_mut().filter(|_| is_bracket) {
            Some(last) if headings.pin(&last.text).is_some() && headings.chip_pin(&text).is_some() => {
                last.text += &format!(" {text}")
            }
            Some(_) => {}
            None => kept.extend(group.pop().map(|word| Word { text: cell_text(&word.text), ..word })),
        }
    }
    kept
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

#[cfg(test)]
mod tests {
    use lcd_layout_compiler::compile_chip;

    use super::*;

    #[test]
    fn asides_are_left_out_but_a_chips_pin_stays() {
        let headings = Headings::of(&compile_chip("HT1621", "").layout.unwrap().chip);
        let spacing = Spacing { tab: 8, has_wide_letters: true };
        let line = &lines("5 (SEG20)  COM 1  K (the unit)  1A // fast", spacing, &headings).unwrap()[0];
        assert_eq!(
            line.words.iter().map(|word| &*word.text).collect::<Vec<_>>(),
            ["5 (SEG20)", "COM1", "K", "1A"]
        );
    }
}
