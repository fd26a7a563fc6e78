//! Rows of cells.

use crate::error::Error;
use crate::options::Direction;
use crate::place::Place;
use crate::rows::Row;

pub(crate) use crate::rows::MOST_CELLS;

pub(super) fn too_many_cells(line: usize) -> Error {
    Error::at(Place { line, column: 1 }, format!("the table has more than the limit of {MOST_CELLS} cells"))
}

/// How the cells were told apart.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Splitting {
    /// They are the cells of a workbook or of an HTML table.
    Sheet,
    Delimiter(u8),
    /// By how they line up under a heading, which makes sense only if the pins run this way.
    Aligned(Direction),
    /// At every blank, which loses empty cells.
    Words,
}

pub(crate) struct Table {
    pub splitting: Splitting,
    /// Without empty rows and ruled lines.
    pub rows: Vec<Row>,
}

impl Table {
    /// Every run of text that could be a label, however the table is meant to be split.
    pub fn pieces(&self) -> Vec<(Place, &str)> {
        let mut pieces = Vec::new();
        for row in &self.rows {
            let texts = row.filled().flat_map(|text| text.split([',', ';', '"', '\'', '*', '`']));
            pieces.extend((1..).zip(texts).map(|(column, text)| (Place { line: row.line, column }, text)));
        }
        pieces
    }
}
