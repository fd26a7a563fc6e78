//! Reads the plain form.

use std::collections::{BTreeMap, BTreeSet};

use lcd_layout_compiler::count;

use super::{CHIP_CORNER, CORNER, FIELDS, Legend, PinRow, PlainTable, REMARK, STROKES, Terminal, Text};
use crate::error::Error;
use crate::glass::Name;
use crate::heading::Headings;
use crate::place::{Place, excerpt};
use crate::rows::MOST_CELLS;
use crate::spelling::sense::names_a_segment;

const NOT_CONNECTED: [&str; 4] = ["NC", "N/C", "N.C.", "N/A"];

/// One line, split at its bars.
struct Line {
    number: usize,
    cells: Vec<String>,
    remarks: Vec<String>,
}

/// `None` if the text is not in the plain form.
pub(crate) fn read(text: &str, headings: &Headings) -> Option<Result<PlainTable, Error>> {
    let is_legend = |line: &str| [FIELDS, STROKES].iter().any(|start| line.starts_with(start));
    let is_marker = |line: &str| line.chars().all(|c| "-^".contains(c));
    let lines =
        (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !is_marker(line) && !is_legend(line));
    let (remarks, lines): (Vec<Line>, Vec<Line>) = lines.map(split).partition(|line| line.cells == [""]);

    let (heading, rows) = lines.split_first()?;
    let (corner, commons) = heading.cells.split_first()?;
    let has_chip_numbers = corner.eq_ignore_ascii_case(CHIP_CORNER);
    let commons: Vec<Terminal> =
        commons.iter().map(|cell| terminal(cell, |name| headings.common(name))).collect::<Option<_>>()?;
    if !(has_chip_numbers || corner.eq_ignore_ascii_case(CORNER))
        || commons.is_empty()
        || rows.iter().any(|row| is_of_another_form(row, corner, headings))
    {
        return None;
    }

    let as_text =
        |line: Line| Text { text: line.remarks.join(" "), place: Place { line: line.number, column: 1 } };
    let remarks = remarks.into_iter().map(as_text).collect();
    let table = PlainTable { has_chip_numbers, commons, rows: Vec::new(), legend: legend(text), remarks };
    Some(with_rows(table, heading, rows, headings))
}

/// The legend of any text, in the plain form or not.
pub(crate) fn legend(text: &str) -> Legend {
    let line = |start: &str| {
        (1..).zip(text.lines()).find_map(|(line, text)| {
            Some(Text { text: text.trim().strip_prefix(start)?.to_owned(), place: Place { line, column: 1 } })
        })
    };
    Legend { fields: line(FIELDS), strokes: line(STROKES) }
}

/// A sentence, a second heading, Markdown's ruled line, or a pin with more words than its name.
fn is_of_another_form(Line { cells, .. }: &Line, corner: &str, headings: &Headings) -> bool {
    let pin = &cells[0];
    let is_wordy = terminal(pin, |name| headings.pin(name)).is_none() && headings.pin(pin).is_some();
    let is_sentence = cells.len() == 1 && headings.pin(pin).is_none();
    is_sentence || is_wordy || pin == corner || !cells.concat().contains(char::is_alphanumeric)
}

fn split((number, text): (usize, &str)) -> Line {
    let mut line = Line { number, cells: vec![String::new()], remarks: Vec::new() };
    let mut rest = text;
    while let Some(character) = rest.chars().next() {
        let is_escape = character == '\\' && rest[1..].starts_with(['\\', '|', '/']);
        let (piece, after) = match rest.strip_prefix(REMARK) {
            Some(after) => ("", after),
            None if is_escape => rest[1..].split_at(1),
            None => rest.split_at(character.len_utf8()),
        };
        match (piece, line.remarks.last_mut(), line.cells.last_mut()) {
            ("", ..) => line.remarks.push(String::new()),
            ("|", None, _) if !is_escape => line.cells.push(String::new()),
            (_, Some(open), _) | (_, _, Some(open)) => *open += piece,
            _ => {}
        }
        rest = after;
    }
    for text in line.cells.iter_mut().chain(&mut line.remarks) {
        *text = text.trim().to_owned();
    }
    line
}

/// From `SEG3`, `5` or `5 (SEG20)`.
fn terminal(cell: &str, name_of: impl Fn(&str) -> Option<Name>) -> Option<Terminal> {
    let (own, of_chip) = match cell.strip_suffix(')').and_then(|cell| cell.split_once(" (")) {
        Some((own, of_chip)) => (own, Some(of_chip)),
        None => (cell, None),
    };
    let is_one_word = |text: &str| !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric());
    let name = name_of(own).filter(|_| is_one_word(own) && of_chip.is_none_or(is_one_word))?;
    Some(Terminal { name, of_chip: of_chip.map(str::to_ascii_uppercase) })
}

fn with_rows(
    mut table: PlainTable,
    heading: &Line,
    rows: &[Line],
    headings: &Headings,
) -> Result<PlainTable, Error> {
    let at = |line: &Line, index: usize| Place { line: line.number, column: index + 1 };
    if rows.is_empty() || rows.len() * heading.cells.len() > MOST_CELLS {
        return Err(Error::at(
            at(heading, 0),
            format!("a table has 1 to {MOST_CELLS} cells under its heading"),
        ));
    }
    let mut commons = BTreeSet::new();
    if let Some(index) = table.commons.iter().position(|common| !commons.insert(common.name.clone())) {
        let cause = format!("{} stands twice among the commons", excerpt(&heading.cells[index + 1]));
        return Err(Error::at(at(heading, index + 1), cause));
    }
    let mut first_lines = BTreeMap::new();
    for line in rows {
        let pin = terminal(&line.cells[0], |name| headings.pin(name)).ok_or_else(|| {
            Error::at(at(line, 0), format!("{} is not the number of a pin", excerpt(&line.cells[0])))
        })?;
        if line.cells.len() != heading.cells.len() {
            let cause = format!(
                "this row does not have one cell for each heading: it has {} for {}; write `-` in an empty one",
                line.cells.len() - 1,
                count(commons.len(), "common")
            );
            return Err(Error::at(at(line, 0), cause));
        }
        if let Some(first) = first_lines.insert(pin.name.clone(), line.number) {
            return Err(Error::at(
                at(line, 0),
                format!("{} is given twice, first in line {first}", pin.name),
            ));
        }
        let label = |(index, cell): (usize, &String)| {
            (!is_empty(cell)).then(|| Text { text: cell.clone(), place: at(line, index) })
        };
        let cells: Vec<Option<Text>> = line.cells.iter().enumerate().skip(1).map(label).collect();

        // The pin of a common has that common's name as its only label, and drives no segment.
        let is_common = |label: &&Text| {
            headings.common(&label.text).is_some_and(|name| commons.contains(&name))
                && !names_a_segment(&label.text)
        };
        match cells.iter().flatten().partition::<Vec<&Text>, _>(is_common) {
            (own, _) if own.is_empty() => {
                table.rows.push(PinRow { pin, cells, remarks: line.remarks.clone() })
            }
            (_, others) if others.is_empty() => {}
            (own, _) => {
                let cause = format!(
                    "{} makes this the pin of a common, but it has other labels too",
                    excerpt(&own[0].text)
                );
                return Err(Error::at(own[0].place, cause));
            }
        }
    }
    Ok(table)
}

fn is_empty(cell: &str) -> bool {
    cell.chars().all(|c| "-–—_".contains(c))
        || NOT_CONNECTED.iter().any(|word| cell.eq_ignore_ascii_case(word))
}
