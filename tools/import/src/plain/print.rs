//! Writes a plain table in the plain form.

use super::{CHIP_CORNER, CORNER, FIELDS, PinRow, PlainTable, REMARK, STROKES, Terminal, Text};
use crate::heading::PIN;
use crate::place::Place;
use crate::rows::{self, Cell, Row};

impl PlainTable {
    /// A line of `^` goes under the label that came from the place `doubtful`.
    pub fn print(&self, doubtful: Option<Place>) -> String {
        let corner = if self.has_chip_numbers { CHIP_CORNER } else { CORNER };
        let heading = [corner.to_owned()].into_iter().chain(self.commons.iter().map(terminal)).collect();
        let row = |(line, texts): (usize, Vec<String>)| Row {
            line,
            cells: (1..).zip(texts).map(|(column, text)| Cell { text, column }).collect(),
            ..Row::default()
        };
        let rows: Vec<Row> =
            (1..).zip([heading].into_iter().chain(self.rows.iter().map(cells))).map(row).collect();
        let mut text = rows::with_bars(&rows, " | ", doubtful.and_then(|place| self.printed_at(place)));

        for (start, line) in [(FIELDS, &self.legend.fields), (STROKES, &self.legend.strokes)] {
            text.extend(line.iter().map(|line| format!("{start}{}\n", line.text)));
        }
        text.extend(self.remarks.iter().map(|remark| format!("{REMARK} {}\n", escaped(&remark.text))));
        text
    }

    /// Where the label from a place of the source stands in the plain form.
    fn printed_at(&self, place: Place) -> Option<Place> {
        let is_it = |cell: &Option<Text>| cell.as_ref().is_some_and(|cell| cell.place == place);
        (2..)
            .zip(&self.rows)
            .find_map(|(line, row)| Some(Place { line, column: 2 + row.cells.iter().position(is_it)? }))
    }
}

fn cells(row: &PinRow) -> Vec<String> {
    let labels =
        row.cells.iter().map(|cell| cell.as_ref().map_or("-".to_owned(), |label| escaped(&label.text)));
    let mut cells: Vec<String> = [terminal(&row.pin)].into_iter().chain(labels).collect();
    if let Some(last) = cells.last_mut() {
        last.extend(row.remarks.iter().map(|remark| format!(" {REMARK} {}", escaped(remark))));
    }
    cells
}

fn terminal(Terminal { name, of_chip }: &Terminal) -> String {
    let own =
        name.number.filter(|_| &*name.stem == PIN).map_or(name.to_string(), |number| number.to_string());
    of_chip.iter().fold(own, |own, of_chip| format!("{own} ({of_chip})"))
}

fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('|', "\\|").replace(REMARK, "\\/\\/")
}

/// A text in the plain form that cannot be read, as it stands, with a line of `^` under the faulty line.
pub(crate) fn marked(text: &str, faulty: Option<Place>) -> String {
    let mut marked = String::new();
    for (number, line) in
        (1..).zip(text.lines()).filter(|(_, line)| !line.trim_matches([' ', '-', '^']).is_empty())
    {
        marked += &format!("{line}\n");
        if faulty.is_some_and(|place| place.line == number) {
            marked += &format!("{}\n", "^".repeat(line.chars().count()));
        }
    }
    marked
}
