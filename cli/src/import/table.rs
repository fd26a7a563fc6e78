//! Splits text into rows and cells, in each way that it might be meant.

use super::Source;
use crate::Failure;

/// Cells in a table, empty ones included.
const MOST_CELLS: usize = 200_000;

pub(super) struct Table {
    /// A space stands for any run of blanks.
    pub delimiter: u8,
    /// Rows that are not empty, each with its line number.
    pub rows: Vec<(usize, Vec<String>)>,
}

pub(super) fn readings(text: &str, source: &Source) -> Result<Vec<Table>, Failure> {
    // Drawings from China and Japan often have full-width letters and digits.
    let narrowed = |c: char| match c {
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xFEE0) as u8),
        '\u{3000}' | '\0' => ' ',
        _ => c,
    };
    let text = &text.chars().map(narrowed).collect::<String>();
    let delimiters =
        [b'\t', b';', b',', b'|', b' '].into_iter().filter(|&delimiter| text.as_bytes().contains(&delimiter));
    delimiters.map(|delimiter| read(text, delimiter, source)).collect()
}

fn read(text: &str, delimiter: u8, source: &Source) -> Result<Table, Failure> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut rows = Vec::new();
    let mut total = 0;
    for record in reader.records().map_while(Result::ok) {
        // The reader's position is before any empty lines that it skipped.
        let (line, byte) =
            record.position().map_or((1, 0), |position| (position.line() as usize, position.byte() as usize));
        let line = line + text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
        let cells = record.iter().filter(|cell| delimiter != b' ' || !cell.is_empty());
        total += cells.clone().count();
        if total > MOST_CELLS {
            return Err(
                source.fail((line, 1), format!("the table has more than the limit of {MOST_CELLS} cells"))
            );
        }
        let mut cells: Vec<String> =
            cells.map(|cell| cell.trim().trim_matches(['"', '“', '”']).trim().to_owned()).collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        if !cells.is_empty() {
            rows.push((line, cells));
        }
    }
    Ok(Table { delimiter, rows })
}

/// The number in a cell such as `12`, `Pin 12`, `SEG12` or `12.0`, after one of `prefixes`.
fn numbered(cell: &str, prefixes: &[&str]) -> Option<u32> {
    let cell = cell.strip_suffix(".0").or(cell.strip_suffix(",0")).unwrap_or(cell);
    let prefix = cell.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = cell[prefix.len()..].parse().ok().filter(|&number| number < 100_000)?;
    prefixes
        .iter()
        .any(|known| prefix.trim_end_matches([' ', '_', '.', '#']).eq_ignore_ascii_case(known))
        .then_some(number)
}

pub(super) fn bare_number(cell: &str) -> Option<u32> {
    numbered(cell, &[""])
}

pub(super) fn pin_number(cell: &str) -> Option<u32> {
    numbered(cell, &["", "pin", "seg", "s", "p", "no", "y"])
}

/// The one common of static glass needs no number.
pub(super) fn common_number(cell: &str) -> Option<u32> {
    const NAMES: [&str; 3] = ["com", "common", "bp"];
    numbered(cell, &NAMES).or(NAMES.iter().any(|name| cell.eq_ignore_ascii_case(name)).then_some(1))
}

pub(super) fn is_unused(cell: &str) -> bool {
    cell.chars().all(|c| "-–—−/\\_ ".contains(c))
        || ["nc", "n/c", "n.c.", "n.c", "n/a"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}
