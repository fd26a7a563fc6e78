//! Rows of cells, and how they are written back for the user to mend.

use unicode_width::UnicodeWidthStr;

use crate::place::Place;

/// Cells in a table, empty ones included.
pub(crate) const MOST_CELLS: usize = 200_000;

#[derive(Clone, Default)]
pub(crate) struct Row {
    /// Counted from 1.
    pub line: usize,
    pub cells: Vec<Cell>,
    pub follows_blank: bool,
    /// Nothing shows which columns its cells are in.
    pub is_unsure: bool,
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

/// What a user can type over when the file has nothing that looks like a label.
pub(crate) const EXAMPLE: &str = "\
PIN | COM1 | COM2 | COM3 | COM4
1   | 1F   | 1G   | 1E   | 1D
2   | 1A   | 1B   | 1C   | 1DP
3   | 2F   | 2G   | 2E   | 2D
4   | 2A   | 2B   | 2C   | -
";

/// The rows as they were split, with a line of `^` under the doubtful cell. Column 1 marks the whole row.
pub(crate) fn with_bars(rows: &[Row], separator: &str, doubtful: Option<Place>) -> String {
    let count = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let width = |index| rows.iter().map(|row| row.text(index).width()).max().unwrap_or(0);
    let columns: Vec<(usize, usize)> =
        (0..count).map(|index| (index, width(index).min(16))).filter(|column| column.1 > 0).collect();
    let mut text = String::new();
    for (number, row) in rows.iter().enumerate() {
        // To fill up a row that lacks cells would hide its flaw.
        let length = if row.is_unsure {
            row.cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1)
        } else {
            row.cells.len()
        };
        let (mut line, mut marked) = (String::new(), None);
        for &(index, width) in columns.iter().take_while(|column| column.0 < length) {
            let cell = row.text(index).replace(char::is_control, " ");
            let cell = if cell.is_empty() { "-" } else { &cell };
            line += if line.is_empty() { "" } else { separator };
            if doubtful == Some(row.place(index))
                && row.place(index).column > 1
                && !row.text(index).is_empty()
            {
                marked = Some((line.width(), cell.width()));
            }
            line += &format!("{cell}{}", " ".repeat(width.saturating_sub(cell.width())));
        }
        text += &format!("{}{}\n", if row.follows_blank && number > 0 { "\n" } else { "" }, line.trim_end());
        let is_last_of_its_line = rows.get(number + 1).is_none_or(|next| next.line != row.line);
        if doubtful.is_some_and(|place| place.line == row.line) && is_last_of_its_line {
            let (start, length) = marked.unwrap_or((0, line.trim_end().width()));
            text += &format!("{}{}\n", "-".repeat(start), "^".repeat(length));
        }
    }
    text
}
