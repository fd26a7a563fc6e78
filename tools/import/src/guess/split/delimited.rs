//! Splits lines at a delimiter.

use super::clean::cell_text;
use super::model::{MOST_CELLS, Splitting, Table, too_many_cells};
use crate::error::Error;
use crate::heading::{Headings, bare_number};
use crate::rows::{Cell, Row};

pub(super) fn split(text: &str, delimiter: u8, headings: &Headings) -> Result<Table, Error> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .quoting(delimiter != b'|')
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut rows = Vec::new();
    let mut total = 0;
    let mut follows_blank = false;
    for record in reader.records().map_while(Result::ok) {
        // The reader's position is before any empty lines that it skipped.
        let (line, byte) = record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let skipped = text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
        total += record.len();
        if total > MOST_CELLS {
            return Err(too_many_cells(line + skipped));
        }
        let cells = (1..).zip(&record).map(|(column, cell)| Cell { text: cell_text(cell), column });
        follows_blank |= skipped > 0;
        let row = Row { line: line + skipped, cells: cells.collect(), follows_blank, ..Row::default() };
        if row.has_content() {
            rows.push(row);
            follows_blank = false;
        } else {
            follows_blank |= row.filled().next().is_none();
        }
    }
    for index in 0..rows.len() {
        if lacks_corner(&rows[index], &rows[index + 1..], headings) {
            rows[index].cells.insert(0, Cell::default());
        }
    }
    Ok(Table { splitting: Splitting::Delimiter(delimiter), rows })
}

/// A heading without a corner cell starts over the names of the rows below it.
fn lacks_corner(heading: &Row, below: &[Row], headings: &Headings) -> bool {
    let is_pin = |cell: &str| headings.pin(cell).is_some() && headings.common(cell).is_none();
    let is_common = |cell: &str| headings.common(cell).is_some();
    let starts = || below.iter().take(2).map(|row| row.text(0));
    let has_longer_row = below.iter().take(4).any(|row| row.cells.len() > heading.cells.len());
    let is_over_commons = is_pin(heading.text(0)) && heading.filled().all(is_pin) && starts().all(is_common);
    let is_over_pins = is_common(heading.text(0))
        && heading.filled().all(is_common)
        && starts().all(|cell| bare_number(cell).is_some() || is_pin(cell));
    has_longer_row && (is_over_commons || is_over_pins)
}
