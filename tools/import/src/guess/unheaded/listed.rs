//! Lines that start with something numbered, and go on with labels.

use std::collections::BTreeMap;

use crate::glass::{Entry, Spot};
use crate::guess::split::cell_text;
use crate::heading::is_unused;
use crate::place::Place;
use crate::rows::{Cell, Row};
use crate::spelling::sense::names_a_segment;

/// As many as a digit has.
const FEWEST_SEGMENTS: usize = 7;

/// A line that starts with something numbered, and goes on with labels.
pub(super) struct Listed {
    pub line: usize,
    pub head: String,
    pub labels: Vec<String>,
}

pub(super) fn rows(text: &str) -> Vec<Listed> {
    let row = |(line, text): (usize, &str)| {
        let text = text.trim();
        let number = text.find(|c: char| c.is_ascii_digit())?;
        let end = number + text[number..].find([' ', '\t', ':', '=', '('])?;
        let rest = text[end..].trim_start_matches([' ', '\t', ':', '=']);
        let rest = &rest[..start_of_remark(rest)];
        let rest = rest.trim_end().trim_end_matches([',', ';']);
        let rest = rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(rest);
        // In `1A 1B 1C/1D 1E` the slash joins two segments of one cell. In `1A/1B/1C` the slashes separate the cells.
        let is_list = |&delimiter: &char| match rest.matches(delimiter).count() {
            1 => rest.split(delimiter).all(|label| label.split_whitespace().count() < 3),
            count => {
                count > 1
                    && rest
                        .split(delimiter)
                        .skip(1)
                        .take(count - 1)
                        .all(|label| label.split_whitespace().count() < 3)
            }
        };
        let labels: Vec<&str> = match [',', '/'].into_iter().find(is_list) {
            Some(delimiter) => rest.split(delimiter).collect(),
            None => rest.split_whitespace().collect(),
        };
        Some(Listed {
            line,
            head: text[..end].to_owned(),
            labels: labels.into_iter().take(33).map(cell_text).collect(),
        })
    };
    (1..).zip(text.lines()).filter_map(row).take(2_000).collect()
}

/// A remark starts with a comment sign, or with a bracket after the labels. With no heading, nothing else shows where a row ends.
fn start_of_remark(row: &str) -> usize {
    let follows_a_segment =
        |&start: &usize| row[..start].split([' ', '\t', ',', '/', '(']).any(names_a_segment);
    let bracket = row.rfind(" (").filter(|_| row.ends_with(')')).filter(follows_a_segment);
    [" //", "\t//", " # ", " <-"]
        .iter()
        .filter_map(|sign| row.find(sign))
        .chain(bracket)
        .min()
        .unwrap_or(row.len())
}

/// The rows that have as many labels as most rows with segments have, if there is a digit's worth of those.
pub(super) fn of_usual_length<'r>(rows: impl Iterator<Item = &'r Listed> + Clone) -> Option<Vec<&'r Listed>> {
    let mut segments = BTreeMap::<usize, usize>::new();
    for row in rows.clone() {
        *segments.entry(row.labels.len()).or_default() +=
            row.labels.iter().filter(|label| names_a_segment(label)).count();
    }
    let (length, _) = segments
        .into_iter()
        .filter(|&(_, count)| count >= FEWEST_SEGMENTS)
        .max_by_key(|&(_, count)| count)?;
    Some(rows.filter(|row| row.labels.len() == length).collect())
}

impl Listed {
    /// A row of another length counts too if it has segments, so that it is complained of.
    pub fn belongs(&self, usual_length: usize) -> bool {
        self.labels.len() == usual_length || self.labels.iter().any(|label| names_a_segment(label))
    }

    /// Of its head for 0, and of its labels from 1 on.
    pub fn place(&self, index: usize) -> Place {
        Place { line: self.line, column: index + 1 }
    }

    /// `None` for an empty cell.
    pub fn entry(&self, index: usize, spot: Spot) -> Option<Entry> {
        let label = self.labels[index].clone();
        (!is_unused(&label)).then(|| Entry { label, spot, place: self.place(index + 1) })
    }

    /// Its head, and its words for empty cells.
    pub fn headings(&self) -> impl Iterator<Item = (usize, String)> {
        let empty = self.labels.iter().filter(|label| is_unused(label));
        [&self.head].into_iter().chain(empty).map(|text| (self.line, text.clone()))
    }

    pub fn as_row(&self) -> Row {
        let texts = [&self.head].into_iter().chain(&self.labels).cloned();
        Row {
            line: self.line,
            cells: (1..).zip(texts).map(|(column, text)| Cell { text, column }).collect(),
            ..Row::default()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_is_a_head_and_its_labels_however_they_are_separated() {
        for text in [" 5  (1F/1G/low bat)", "5: 1F, 1G, low bat,", "5 = 1F / 1G / low bat"] {
            assert_eq!(
                rows(text).iter().map(|row| (&*row.head, row.labels.join("|"))).next(),
                Some(("5", "1F|1G|low bat".to_owned()))
            );
        }
    }
}
