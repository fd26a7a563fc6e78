//! The sheet of a workbook as a table.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use super::clean::cell_text;
use super::model::{Splitting, Table, too_many_cells};
use crate::error::Error;
use crate::file::plain_character;
use crate::rows::{Cell, Row};

/// `cells` have their row and column from 0. Rows outside `wanted` are left out, and so are empty columns.
/// `room` is how many more cells the workbook may have.
pub(crate) fn of_sheet(
    cells: &[(u32, u32, String)],
    wanted: Option<&RangeInclusive<usize>>,
    room: &mut usize,
) -> Result<Table, Error> {
    let columns: Vec<u32> =
        cells.iter().map(|&(_, column, _)| column).collect::<BTreeSet<_>>().into_iter().collect();
    let mut rows = BTreeMap::<usize, Row>::new();
    for (row, column, text) in cells {
        let line = *row as usize + 1;
        if wanted.is_some_and(|wanted| !wanted.contains(&line)) {
            continue;
        }
        let follows_blank = !rows.contains_key(&(line - 1));
        let row = rows.entry(line).or_insert_with(|| Row { line, follows_blank, ..Row::default() });
        let index = columns.partition_point(|earlier| earlier < column);
        if index >= row.cells.len() {
            *room = room.checked_sub(index + 1 - row.cells.len()).ok_or_else(|| too_many_cells(line))?;
            row.cells.resize(index + 1, Cell::default());
        }
        let text: String = text.chars().map(plain_character).collect();
        row.cells[index] = Cell { text: cell_text(&text), column: *column as usize + 1 };
    }
    Ok(Table { splitting: Splitting::Sheet, rows: rows.into_values().filter(Row::has_content).collect() })
}
