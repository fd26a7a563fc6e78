//! Reads lit segments back as text.

use lcd_layout_compiler::model::{Mark, Position, Text};

use super::Glass;

/// The best reading of a position, and its reading as a letter.
type Reading = (char, Option<char>);

impl Glass {
    /// A mark whose cells are part of a larger lit one, as a minus is of a plus, does not count.
    pub(super) fn lit_marks<'a>(&'a self, text: &'a Text) -> impl Iterator<Item = &'a Mark> {
        let lit = || text.marks.iter().filter(|mark| self.all(&mark.cells));
        let covers = |big: &Mark, small: &Mark| {
            big.gap == small.gap
                && big.cells.len() > small.cells.len()
                && small.cells.iter().all(|cell| big.cells.contains(cell))
        };
        lit().filter(move |mark| !lit().any(|other| covers(other, mark)))
    }

    fn reading(&self, position: &Position) -> Reading {
        let lit =
            position.cells.iter().rev().fold(0, |glyph, (_, cell)| glyph << 1 | u32::from(self.lit[cell.0]));
        let mut candidates: Vec<char> = position
            .glyphs
            .iter()
            .filter(|&(_, &glyph)| glyph == lit)
            .map(|(&character, _)| character)
            .collect();
        candidates.sort_by_key(|c| (!matches!(c, ' ' | '0'..='9' | '-' | '°'), !c.is_ascii_alphabetic()));
        (candidates.first().copied().unwrap_or('▯'), candidates.into_iter().find(char::is_ascii_alphabetic))
    }

    pub(super) fn read(&self, text: &Text) -> String {
        let mut readings: Vec<Reading> =
            text.positions.iter().map(|position| self.reading(position)).collect();
        let marks: Vec<&Mark> = self.lit_marks(text).collect();
        if marks.is_empty() {
            for word in readings.split_mut(|(best, _)| !best.is_ascii_alphanumeric()) {
                if word.iter().all(|(_, letter)| letter.is_some())
                    && word.iter().any(|(best, _)| best.is_ascii_alphabetic())
                {
                    word.iter_mut().for_each(|(best, letter)| *best = letter.unwrap_or(*best));
                }
            }
        }
        let mut read = String::new();
        for gap in 0..=readings.len() {
            read.extend(marks.iter().filter(|mark| mark.gap == gap).map(|mark| mark.character));
            read.extend(readings.get(gap).map(|(best, _)| best));
        }
        read.trim_end().to_owned()
    }
}
