//! Finds each word's column by counting.

use super::ruler::{Fit, Ruler};
use super::words::{Line, Word};
use crate::heading::{bare_number, is_unused};
use crate::options::Direction;

impl Ruler {
    /// Puts the words in the columns in turn, if there is one for each. Where there are too many, each pair of
    /// plain words is one label.
    pub fn by_order(&self, line: &Line, is_heading: bool) -> Option<Fit> {
        let words = &line.words;
        let before = words.len().checked_sub(self.columns.len() + self.after)?;
        if is_heading || self.can_start_at(words, before) {
            return Some(Fit { before, columns: (0..self.columns.len()).collect() });
        }
        let before =
            (1..before).find(|&before| self.can_start_at(words, before)).filter(|_| self.after == 0)?;
        let is_plain =
            |word: &Word| !word.stands_alone() && word.text.chars().all(|c| c.is_ascii_alphabetic());
        let mut columns = vec![0];
        for pair in words[before..].windows(2) {
            let is_one_label = pair[1].follows_closely && pair.iter().all(is_plain);
            columns.push(columns[columns.len() - 1] + usize::from(!is_one_label));
        }
        let ends_in_remark = is_plain(&words[words.len() - 1]) && !is_plain(&words[words.len() - 2]);
        (columns.last() == Some(&(self.columns.len() - 1)) && !ends_in_remark)
            .then_some(Fit { before, columns })
    }

    /// Whether the cells of a row can start after so many of its words.
    fn can_start_at(&self, words: &[Word], before: usize) -> bool {
        let is_across = self.shape.pins == Direction::Across;
        let first = &words[before];
        match words[..before].split_last() {
            // The row's heading is among its cells or after them, unless a cell is missing.
            None => (is_across || self.after > 0) && !self.shape.heads_row(first),
            Some((last, [])) if is_across && is_unused(&last.text) => true,
            Some((last, rest)) => {
                // `S1` and `P3` are more often labels, and `5` and `SEG5` headings.
                let is_like_heading =
                    bare_number(&first.text).is_some() || (first.is_pin && first.text.len() > 3);
                let may_be_heading = !is_across && before < self.fit.before && is_like_heading;
                self.shape.heads_row(last) && self.has_room_before(rest) && !may_be_heading
            }
        }
    }

    /// Whether these words can stand before a row's heading, and are not its first cells.
    fn has_room_before(&self, words: &[Word]) -> bool {
        let has_heading = words.iter().any(|word| self.shape.heads_row(word));
        match self.shape.pins {
            // A sketch of a digit may stand left of the table. But a common there would be the real heading of the row.
            Direction::Across => !has_heading && words.last().is_none_or(|word| !word.is_segment),
            Direction::Down => {
                words.iter().all(|word| !word.is_segment) && (!has_heading || words.len() < self.fit.before)
            }
        }
    }
}
