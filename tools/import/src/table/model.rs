//! Rows of cells.

use crate::Error;
use crate::options::Direction;
use crate::report::Place;

/// Cells in a table, empty ones included.
pub(crate) const MOST_CELLS: usize = 200_000;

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

#[derive(Clone, Default)]
pub(crate) struct Row {
    /// Counted from 1.
    pub line: usize,
    pub cells: Vec<Cell>,
    pub follows_blank: bool,
    /// Nothing shows which columns its cells are in.
    pub is_unsure: bool,
    /// Remarks, and words in brackets, which are in no cell.
    pub asides: Vec<String>,
}

#[derive(Clone, Default)]
pub(crate) struct Cell {
    pub text: String,
    /// Which cell or word of its line it is, from 1.
    pub column: usize,
}

impl Row {
    pub fn text(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| &cell.text)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| cell.text.as_str()).filter(|text| !text.is_empty())
    }

    pub fn place(&self, index: usize) -> Place {
        Place { line: self.line, column: self.cells.get(index).map_or(index + 1, |cell| cell.column.max(1)) }
    }

    /// False for an empty row and for a ruled line.
    pub fn has_content(&self) -> bool {
        self.filled().any(|text| text.contains(char::is_alphanumeric))
    }
}
