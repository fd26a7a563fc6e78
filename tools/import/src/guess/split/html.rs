//! Splits the `<table>` elements that READMEs and saved web pages have.

use super::clean::cell_text;
use super::model::{MOST_CELLS, Splitting, Table, too_many_cells};
use crate::error::Error;
use crate::rows::{Cell, Row};

const WIDEST_SPAN: usize = 256;

#[derive(Default)]
struct Reader {
    rows: Vec<Row>,
    /// For each column, how many more rows a cell from above covers.
    covered: Vec<usize>,
    /// The column of the cell that is being read, and its text so far.
    open: Option<(usize, String)>,
    cells: usize,
    follows_table: bool,
}

/// `None` if the text has no such table.
pub(super) fn split(text: &str) -> Result<Option<Table>, Error> {
    let mut reader = Reader::default();
    let mut line = 1;
    for (index, piece) in text.split('<').enumerate() {
        match piece.split_once('>').filter(|_| index > 0) {
            Some((tag, after)) => {
                reader.tag(&tag.to_ascii_lowercase(), line);
                reader.text(after);
            }
            None => reader.text(piece),
        }
        if reader.cells > MOST_CELLS {
            return Err(too_many_cells(line));
        }
        line += piece.matches('\n').count();
    }
    reader.close();
    reader.rows.retain(Row::has_content);
    Ok((!reader.rows.is_empty()).then_some(Table { splitting: Splitting::Sheet, rows: reader.rows }))
}

impl Reader {
    fn tag(&mut self, tag: &str, line: usize) {
        match tag.split(|c: char| c.is_whitespace()).next().unwrap_or("") {
            "tr" => {
                self.close();
                self.rows.push(Row {
                    line,
                    follows_blank: std::mem::take(&mut self.follows_table),
                    ..Row::default()
                });
                for rows in &mut self.covered {
                    *rows = rows.saturating_sub(1);
                }
                self.cells += self.covered.len();
            }
            "td" | "th" => {
                self.close();
                self.start_cell(span(tag, "colspan"), span(tag, "rowspan"));
            }
            "/td" | "/th" | "/tr" => self.close(),
            "/table" => {
                self.close();
                self.covered.clear();
                self.follows_table = true;
            }
            "br" | "br/" | "p" => self.text(" "),
            _ => {}
        }
    }

    /// A cell that spans several has its text in the first, as in a workbook.
    fn start_cell(&mut self, columns: usize, rows: usize) {
        let Some(row) = self.rows.last_mut() else { return };
        let is_covered = |column: &usize| self.covered.get(*column).is_some_and(|&rows| rows > 0);
        let first = row.cells.len() + (row.cells.len()..).take_while(is_covered).count();
        let end = first + columns;
        self.cells += end - row.cells.len();
        row.cells.resize(end, Cell::default());
        self.covered.resize(self.covered.len().max(end), 0);
        self.covered[first..end].fill(rows);
        self.open = Some((first, String::new()));
    }

    fn text(&mut self, text: &str) {
        if let Some((_, so_far)) = &mut self.open {
            so_far.push_str(text);
        }
    }

    fn close(&mut self) {
        if let (Some((index, text)), Some(row)) = (self.open.take(), self.rows.last_mut()) {
            let words: Vec<&str> = text.split_whitespace().collect();
            row.cells[index] = Cell { text: cell_text(&words.join(" ")), column: index + 1 };
        }
    }
}

fn span(tag: &str, attribute: &str) -> usize {
    let value =
        tag.split_once(attribute).map_or("", |(_, rest)| rest.trim_start_matches([' ', '=', '"', '\'']));
    let digits = value.split(|c: char| !c.is_ascii_digit()).next().unwrap_or("");
    digits.parse().unwrap_or(1).clamp(1, WIDEST_SPAN)
}
