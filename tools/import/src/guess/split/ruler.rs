//! A heading line, whose words show where the columns of the lines below it are.

use std::collections::BTreeSet;
use std::ops::Range;

use super::words::{Line, Word};
use crate::heading::{bare_number, doubtful_common, is_bare_common, is_corner, is_unused};
use crate::options::Direction;

/// What heads the columns and the rows of a table.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub pins: Direction,
    /// No word says COM, so bare numbers may be the commons.
    pub has_doubtful_commons: bool,
}

impl Shape {
    fn is_common(self, word: &Word) -> bool {
        word.is_common || (self.has_doubtful_commons && doubtful_common(&word.text).is_some())
    }

    fn heads_column(self, word: &Word) -> bool {
        match self.pins {
            Direction::Across => word.is_pin,
            Direction::Down => self.is_common(word) && !is_bare_common(&word.text),
        }
    }

    pub fn heads_row(self, word: &Word) -> bool {
        match self.pins {
            Direction::Across => self.is_common(word),
            Direction::Down => word.is_pin,
        }
    }
}

/// Which column each word of a line is in.
#[derive(Clone, PartialEq)]
pub(super) struct Fit {
    /// How many words stand before the first column.
    pub before: usize,
    /// The column of each word from there on. The rest stand after the last.
    pub columns: Vec<usize>,
}

#[derive(Clone)]
pub(super) struct Ruler {
    pub shape: Shape,
    pub columns: Vec<Range<usize>>,
    /// The heading's own words.
    pub fit: Fit,
    /// How many headings stand after the last column.
    pub after: usize,
    /// Where the first of those starts.
    pub after_start: usize,
}

impl Ruler {
    pub fn of(line: &Line, shape: Shape) -> Option<Self> {
        let words = &line.words;
        let keys = longest_run(words, shape)?;
        let before = &words[..keys.start];
        let has_corner = before.iter().any(|word| is_corner(&word.text));
        let commons = words.iter().filter(|word| word.is_common && !is_bare_common(&word.text));
        let commons: BTreeSet<&String> = commons.map(|word| &word.text).collect();
        let is_data = match shape.pins {
            Direction::Across => commons.len() == 1 || before.last().is_some_and(|word| word.is_segment),
            Direction::Down => before.last().is_some_and(|word| word.is_pin) && !has_corner,
        };
        let has_enough =
            keys.len() >= 2 || (shape.pins == Direction::Across && (words.len() <= 2 || has_corner));
        let is_label = |word: &Word| word.is_segment && !shape.heads_column(word);
        let has_labels = words[keys.start..].iter().filter(|word| is_label(word)).count()
            >= if shape.has_doubtful_commons { 1 } else { 2 };
        (has_enough && !is_data && !has_labels).then(|| Self {
            shape,
            columns: words[keys.clone()].iter().map(|word| word.span.clone()).collect(),
            fit: Fit { before: keys.start, columns: (0..keys.len()).collect() },
            after_start: words.get(keys.end).map_or(usize::MAX, |word| word.span.start),
            after: words.len() - keys.end,
        })
    }

    /// Adds a column for each number of a row, such as an address, that stands well between two headings.
    pub fn with_unheaded_columns(mut self, row: &Line) -> Self {
        for word in row.words.iter().filter(|word| bare_number(&word.text).is_some()) {
            let index = self.columns.partition_point(|column| column.end + 1 < word.span.start);
            if index > 0 && self.columns.get(index).is_some_and(|next| word.span.end + 1 < next.start) {
                self.columns.insert(index, word.span.clone());
                for column in self.fit.columns.iter_mut().filter(|column| **column >= index) {
                    *column += 1;
                }
            }
        }
        self
    }

    /// The same columns where a row has them, if it has one word for each.
    pub fn moved_to(&self, row: &Line) -> Option<Self> {
        let fit = self.by_order(row, false).filter(|fit| fit.columns.len() == self.columns.len())?;
        let (cells, after) = row.words[fit.before..].split_at(self.columns.len());
        let may_be_one_label =
            |pair: &[Word]| pair[1].follows_closely && !pair.iter().any(Word::stands_alone);
        (!row.words[fit.before..].windows(2).any(may_be_one_label)).then(|| Self {
            columns: cells.iter().map(|word| word.span.clone()).collect(),
            after_start: after.first().map_or(usize::MAX, |word| word.span.start),
            ..self.clone()
        })
    }
}

/// The words from the first key to the last. A drawing beside the heading may have numbers of its own.
fn longest_run(words: &[Word], shape: Shape) -> Option<Range<usize>> {
    let is_heading = |word: &Word| {
        shape.heads_column(word)
            || word.is_pin
            || word.is_common
            || is_corner(&word.text)
            || is_unused(&word.text)
    };
    let mut runs: Vec<Vec<usize>> = Vec::new();
    let mut others = usize::MAX;
    for (index, word) in words.iter().enumerate() {
        if !shape.heads_column(word) {
            // The heading of a further column, such as `RAM address`, may stand among the commons.
            others = others.saturating_add(usize::from(!is_heading(word)));
            continue;
        }
        let allowed = if shape.pins == Direction::Down { 2 } else { 0 };
        match runs.last_mut().filter(|_| others <= allowed) {
            Some(run) => run.push(index),
            None => runs.push(vec![index]),
        }
        others = 0;
    }
    let run = runs.into_iter().max_by_key(Vec::len)?;
    Some(run[0]..run[run.len() - 1] + 1)
}
