//! Carries into the table those words beside it that may say what a label means.

use super::left_out::LeftOut;
use crate::answer::Choice;
use crate::glass::ICON;
use crate::options::Options;
use crate::place::Place;
use crate::plain::{PlainTable, Text};
use crate::report::Report;
use crate::spelling::mark_words::{MarkLabel, mark_character};

const MOST_LINES: usize = 500;

/// Only what is said of a mark, or of the order of the digits, can contradict a guess of the second half.
pub(super) fn keep_those_that_matter(
    table: &mut PlainTable,
    left_out: &LeftOut,
    options: &Options,
    report: &mut Report,
) {
    let prose: Vec<_> = left_out.lines.iter().flatten().take(MOST_LINES).collect();
    let icons: Vec<String> = prose.iter().filter_map(|(_, line)| explained(line)).collect();
    let mut marks = Vec::new();
    for row in &mut table.rows {
        for Text { text, place } in
            row.cells.iter_mut().flatten().filter(|label| MarkLabel::parse(&label.text).is_some())
        {
            let is_placed = options.naming.mark.iter().any(|placement| placement.is_of(text));
            if !is_placed && icons.iter().any(|icon| icon.eq_ignore_ascii_case(text)) {
                report.assume_unless(
                    format!("`{text}` is no point, as the file explains it otherwise"),
                    &[Choice::Mark],
                );
                text.insert_str(0, ICON);
                continue;
            }
            let in_its_line = left_out.beside.iter().filter(|(line, _)| *line == place.line).take(MOST_LINES);
            row.remarks.extend(in_its_line.map(|(_, phrase)| phrase.clone()));
            marks.push(text.clone());
        }
        row.remarks.dedup();
    }
    marks.truncate(MOST_LINES);
    let matters =
        |text: &str| text.to_lowercase().contains("digit") || marks.iter().any(|mark| text.contains(mark));
    let as_text =
        |(line, text): &(usize, String)| Text { text: text.clone(), place: Place { line: *line, column: 1 } };
    table.remarks = prose.into_iter().filter(|(_, text)| matters(text)).map(as_text).collect();
}

/// A label such as `P1` that a line explains as something other than a point: `P1 - battery`.
fn explained(line: &str) -> Option<String> {
    let (label, meaning) = line.split_once(['-', '=', ':'])?;
    let label = label.trim();
    let meaning = meaning.trim().trim_matches(['"', '\'']);
    let is_numbered_p = label.strip_prefix(['P', 'p'])?.parse::<u8>().is_ok();
    let words: Vec<&str> = meaning.split_whitespace().collect();
    let is_point = words.iter().any(|word| mark_character(word) == Some('.'));
    let is_short = (1..=4).contains(&words.len())
        && meaning.starts_with(char::is_alphabetic)
        && !meaning.contains(['|', ',', ';']);
    (is_numbered_p && is_short && !is_point).then(|| label.to_owned())
}
