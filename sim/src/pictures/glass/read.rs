//! Reads lit segments back as text.

use std::cmp::Reverse;

use lcd_layout_compiler::model::{Mark, Position, Text};

use super::cells::Glass;

/// The best reading of a position, and its reading as a letter.
type Reading = (char, Option<char>);

/// What to make of numerals that stand among letters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Likely<'a> {
    Words,
    Digits,
    /// Each position is read as the next of these characters that it can be.
    AsAsked(&'a str),
}

impl Glass {
    /// A mark whose cells are part of a larger lit one, as a minus is of a plus, does not count. Of marks
    /// on the very same cells one counts: a point, or else the first.
    pub(super) fn lit_marks<'a>(&self, text: &'a Text) -> impl Iterator<Item = &'a Mark> {
        let mut lit: Vec<&Mark> = text.marks.iter().filter(|mark| self.all(&mark.cells)).collect();
        lit.sort_by_key(|mark| (Reverse(mark.cells.len()), mark.character != '.'));
        let mut counted: Vec<&Mark> = Vec::new();
        for mark in lit {
            let covers = |other: &&Mark| {
                other.gap == mark.gap && mark.cells.iter().all(|cell| other.cells.contains(cell))
            };
            if !counted.iter().any(covers) {
                counted.push(mark);
            }
        }
        text.marks.iter().filter(move |&mark| counted.iter().any(|&other| std::ptr::eq(mark, other)))
    }

    fn glyph(&self, position: &Position) -> u32 {
        let strokes = position.cells.iter().rev().map(|&(stroke, _)| self.is_stroke_lit(position, stroke));
        strokes.fold(0, |glyph, is_lit| glyph << 1 | u32::from(is_lit))
    }

    fn reading(&self, position: &Position) -> Reading {
        let lit = self.glyph(position);
        let mut candidates: Vec<char> = position
            .glyphs
            .cells
            .iter()
            .filter(|&(character, &glyph)| glyph == lit && !position.glyphs.borrowed.contains(character))
            .map(|(&character, _)| character)
            .collect();
        candidates.sort_by_key(|c| (!matches!(c, ' ' | '0'..='9' | '-' | '°'), !c.is_ascii_alphabetic()));
        (candidates.first().copied().unwrap_or('▯'), candidates.into_iter().find(char::is_ascii_alphabetic))
    }

    pub(super) fn read(&self, text: &Text) -> String {
        self.read_as(text, Likely::Words)
    }

    pub(super) fn read_positions(&self, text: &Text, likely: Likely) -> Vec<char> {
        let mut readings: Vec<Reading> =
            text.positions.iter().map(|position| self.reading(position)).collect();
        if let Likely::AsAsked(mut asked) = likely {
            for (position, (best, _)) in text.positions.iter().zip(&mut readings) {
                let lit = self.glyph(position);
                let is_shown = |&(_, character): &(usize, char)| {
                    lit != 0 && position.glyphs.cells.get(&character) == Some(&lit)
                };
                if let Some((index, character)) = asked.char_indices().find(is_shown) {
                    (*best, asked) = (character, &asked[index + character.len_utf8()..]);
                }
            }
        }
        if self.lit_marks(text).next().is_none() && likely == Likely::Words {
            for word in readings.split_mut(|(best, _)| !best.is_ascii_alphanumeric()) {
                if word.iter().all(|(_, letter)| letter.is_some())
                    && word.iter().any(|(best, _)| best.is_ascii_alphabetic())
                {
                    for (best, letter) in word.iter_mut() {
                        *best = letter.unwrap_or(*best);
                    }
                }
            }
        }
        readings.into_iter().map(|(best, _)| best).collect()
    }

    pub(super) fn read_as(&self, text: &Text, likely: Likely) -> String {
        let readings = self.read_positions(text, likely);
        let marks: Vec<&Mark> = self.lit_marks(text).collect();
        let mut read = String::new();
        for gap in 0..=readings.len() {
            read.extend(marks.iter().filter(|mark| mark.gap == gap).map(|mark| mark.character));
            read.extend(readings.get(gap));
        }
        read.trim_end().to_owned()
    }
}
