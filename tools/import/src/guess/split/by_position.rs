//! Finds each word's column from where it stands.

use std::ops::Range;

use super::ruler::{Fit, Ruler};
use super::words::{Line, Word};

impl Ruler {
    /// Puts each word in the column that it stands under, if that leaves no doubt.
    pub fn by_position(&self, line: &Line) -> Option<Fit> {
        let words = &line.words;
        let mut fit = Fit { before: 0, columns: Vec::new() };
        // Whether the words of the last cell reach under its heading.
        let mut is_under = false;
        for (index, word) in words.iter().enumerate() {
            let under = self.columns_over(&word.span);
            let previous = fit.columns.last().copied();
            let may_join =
                word.follows_closely && !word.stands_alone() && index > 0 && !words[index - 1].stands_alone();
            let column = match previous {
                _ if under.len() > 1 => return None,
                _ if under.start == self.columns.len() && self.reaches_after(words, index) => break,
                Some(previous)
                    if may_join && under.is_empty() && self.starts_label(words, index).is_some() =>
                {
                    self.side_of_middle_word(&words[index - 1], previous, &words[index + 1])?
                }
                Some(previous) if may_join && (under.is_empty() || under.start == previous) => previous,
                _ if !under.is_empty() => under.start,
                _ if under.start == 0 && !self.leads_into_first(words, index) => {
                    fit.before += 1;
                    continue;
                }
                _ if under.start == self.columns.len() && !self.is_near(word, under.start - 1) => break,
                _ => self.nearest(words, index)?,
            };
            if previous.is_some_and(|previous| previous > column || (previous == column && !may_join)) {
                return None;
            }
            // Between two cells that lie side by side, one blank leaves no room for a third.
            if previous.is_some_and(|previous| column > previous + 1 && word.follows_closely && is_under) {
                return None;
            }
            is_under = !under.is_empty();
            fit.columns.push(column);
        }
        let just_before = fit.before.checked_sub(1).map(|index| &words[index]);
        let just_after = words.get(fit.before + fit.columns.len());
        let spills = just_before
            .into_iter()
            .chain(just_after)
            .any(|word| word.is_segment && !self.shape.heads_row(word));
        (!spills).then_some(fit)
    }

    /// How far a line's cells are from lining up with their headings, at an edge or at the middle.
    pub fn slack(&self, line: &Line) -> usize {
        let Some(fit) = self.by_position(line) else { return 4 * self.columns.len() };
        let placed: Vec<(&Word, usize)> = line.words[fit.before..].iter().zip(fit.columns).collect();
        let of_cell = |cell: &[(&Word, usize)]| {
            let own = cell[0].0.span.start..cell[cell.len() - 1].0.span.end;
            let heading = &self.columns[cell[0].1];
            let at_middle = (own.start + own.end).abs_diff(heading.start + heading.end) / 2;
            own.start.abs_diff(heading.start).min(own.end.abs_diff(heading.end)).min(at_middle)
        };
        placed.chunk_by(|a, b| a.1 == b.1).map(of_cell).sum()
    }

    /// An empty range lies where the word would come among the columns.
    fn columns_over(&self, span: &Range<usize>) -> Range<usize> {
        let first = self.columns.partition_point(|column| column.end <= span.start);
        first..self.columns.partition_point(|column| column.start < span.end).max(first)
    }

    fn distance(&self, word: &Word, column: usize) -> usize {
        let column = &self.columns[column];
        column.start.saturating_sub(word.span.end).max(word.span.start.saturating_sub(column.end))
    }

    fn is_near(&self, word: &Word, column: usize) -> bool {
        self.distance(word, column) <= usize::from(word.is_segment)
    }

    /// Three plain words in a row are two labels. The edge that lines up with its heading shows where they part.
    fn side_of_middle_word(&self, left: &Word, left_column: usize, right: &Word) -> Option<usize> {
        let right_column = self.columns_over(&right.span).start;
        let starts_cell = right.span.start == self.columns[right_column].start;
        let ends_cell = left.span.end == self.columns[left_column].end;
        match (starts_cell, ends_cell) {
            (true, false) => Some(left_column),
            (false, true) => Some(right_column),
            _ => None,
        }
    }

    /// Whether a word, or the phrase that it starts, stands under a heading after the last column.
    fn reaches_after(&self, words: &[Word], index: usize) -> bool {
        let phrase =
            words[index + 1..].iter().take_while(|next| next.follows_closely && !words[index].stands_alone());
        let last = &self.columns[self.columns.len() - 1];
        let is_left_aligned =
            words[..index].iter().any(|word| word.span.start == last.start && word.span.end != last.end);
        let ends_before = is_left_aligned && phrase.clone().any(|next| next.span.start == self.after_start);
        !ends_before && phrase.last().unwrap_or(&words[index]).span.end > self.after_start
    }

    /// Whether a word to the left of all columns still belongs to the first.
    fn leads_into_first(&self, words: &[Word], index: usize) -> bool {
        let word = &words[index];
        let has_heading_before = words[..index].iter().any(|word| self.shape.heads_row(word));
        (!self.shape.heads_row(word) || has_heading_before)
            && (self.is_near(word, 0) || (word.text.len() > 1 && self.starts_label(words, index) == Some(0)))
    }

    /// The column of the next word, if the two make one label.
    fn starts_label(&self, words: &[Word], index: usize) -> Option<usize> {
        let next = words.get(index + 1).filter(|next| next.follows_closely && !next.stands_alone())?;
        let under = self.columns_over(&next.span);
        (under.len() == 1 && !words[index].stands_alone() && !words[index].is_pin).then_some(under.start)
    }

    /// The column of a word that stands under none.
    fn nearest(&self, words: &[Word], index: usize) -> Option<usize> {
        let word = &words[index];
        let right = self.columns_over(&word.span).start;
        if right == 0 || right == self.columns.len() {
            return Some(right.saturating_sub(1));
        }
        let to_left = self.distance(word, right - 1);
        let to_right = self.distance(word, right);
        let by_distance = if 2 * to_left + 1 < to_right {
            Some(right - 1)
        } else {
            (2 * to_right + 1 < to_left).then_some(right)
        };
        self.starts_label(words, index).or(by_distance)
    }
}
