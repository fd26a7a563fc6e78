//! Reads what the user noted while looking at the probe pictures.

use std::collections::BTreeSet;

use lcd_layout_compiler::chip::Chip;

use crate::error::Error;
use crate::glass::Name;
use crate::place::Place;
use crate::plain::{PinRow, PlainTable, Terminal, Text};

/// A table with a row for each note, whose pin is its D number.
pub(super) fn read(text: &str, chip: &Chip) -> Result<PlainTable, Error> {
    let cells = chip.cell_count();
    let terminal = |name| Terminal { name, of_chip: None };
    let mut table = PlainTable { commons: vec![terminal(Name::of(""))], ..PlainTable::default() };
    let pictures = cells.ilog2() + 1;
    for (line, text) in (1..)
        .zip(text.lines())
        .filter(|(_, text)| !text.trim().is_empty() && !text.trim_start().starts_with(['#', '/']))
    {
        let text = text.split("//").next().unwrap_or(text);
        let parts =
            text.rsplit_once('=').or(text.rsplit_once(':')).filter(|(label, _)| !label.trim().is_empty());
        let (label, noted) = parts.ok_or_else(|| {
            Error::at(
                Place { line, column: 1 },
                "write a label, `=`, and the pictures that light it, as in `1A = 1 3 4`",
            )
        })?;
        let wrong = |message: String| Error::at(Place { line, column: label.chars().count() + 2 }, message);
        let number = match chip.find_cell(noted.trim()) {
            Some(cell) => usize::from(cell),
            None => {
                let picture = |word: &str| {
                    word.parse().ok().filter(|picture| (1..=pictures).contains(picture)).ok_or_else(|| {
                        wrong(format!(
                            "`{word:.40}` is not a picture: the {} has pictures 1 to {pictures}",
                            chip.name
                        ))
                    })
                };
                let lit: BTreeSet<u32> = noted
                    .split([' ', '\t', ',', ';'])
                    .filter(|word| !word.is_empty())
                    .map(picture)
                    .collect::<Result<_, _>>()?;
                lit.iter().map(|picture| 1 << (picture - 1)).sum()
            }
        };
        if !(1..=cells).contains(&number) {
            return Err(wrong(format!(
                "these pictures make D{number}, and the {} has D1 to D{cells}; look at `{:.40}` again",
                chip.name,
                label.trim()
            )));
        }
        let label = Text { text: label.trim().to_owned(), place: Place { line, column: 1 } };
        table.rows.push(PinRow {
            pin: terminal(Name::new("D", number as u32)),
            cells: vec![Some(label)],
            remarks: Vec::new(),
        });
    }
    if table.rows.is_empty() {
        Err(Error::at(Place::START, "there are no notes; write a line such as `1A = 1 3 4` for each segment"))
    } else {
        Ok(table)
    }
}
