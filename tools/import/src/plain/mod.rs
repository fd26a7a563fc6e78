//! The plain table, which lies between the two halves of the importer, and its form as text.
//!
//! [`read`] and [`PlainTable::print`] are inverses, and neither guesses.

mod print;
mod read;

pub(crate) use print::marked;
pub(crate) use read::{legend, read};

use crate::glass::{Entry, Name, Spot};
use crate::place::Place;

/// The start of the line that names the fields.
pub const FIELDS: &str = "Fields: ";
/// The start of the line that lists strokes with names of their own.
pub const STROKES: &str = "Strokes: ";
const CORNER: &str = "PIN";
/// The corner of a table whose pins have the chip's own numbers.
const CHIP_CORNER: &str = "CHIP PIN";
const REMARK: &str = "//";

/// Pins, commons, and a label or none in each cell.
#[derive(Clone, Debug, Default)]
pub(crate) struct PlainTable {
    /// Each pin goes to the chip's pin of the same number.
    pub has_chip_numbers: bool,
    pub commons: Vec<Terminal>,
    pub rows: Vec<PinRow>,
    pub legend: Legend,
    /// Remarks on the whole table.
    pub remarks: Vec<Text>,
}

/// A pin or a common of the glass.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Terminal {
    pub name: Name,
    /// The chip's name for it, where the source gives one.
    pub of_chip: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct PinRow {
    pub pin: Terminal,
    /// One for each common.
    pub cells: Vec<Option<Text>>,
    pub remarks: Vec<String>,
}

/// Words of the source, and where they stand in it.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub text: String,
    pub place: Place,
}

/// The lines that start with [`FIELDS`] and [`STROKES`], without those words.
#[derive(Clone, Debug, Default)]
pub(crate) struct Legend {
    pub fields: Option<Text>,
    pub strokes: Option<Text>,
}

impl PlainTable {
    /// Every label with its spot, row by row.
    pub fn entries(&self) -> Vec<Entry> {
        let mut entries = Vec::new();
        for row in &self.rows {
            for (common, cell) in self.commons.iter().zip(&row.cells) {
                let spot = Spot { pin: row.pin.name.clone(), common: common.name.clone() };
                entries.extend(cell.clone().map(|Text { text, place }| Entry { label: text, spot, place }));
            }
        }
        entries
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::heading::Headings;

    const AWKWARD: [&str; 12] =
        ["1A", "[]", "a|b", "a // b", "//", "\\", "\\|", "?", "LOW BAT", "**x**", "PIN", "Fields: x"];

    fn random_table(random: &mut Rng) -> PlainTable {
        let text = |text: &str| Text { text: text.to_owned(), place: Place::START };
        let terminal = |stem: &str, number: u32, of_chip: Option<String>| Terminal {
            name: Name::new(stem, number),
            of_chip,
        };
        let commons: Vec<Terminal> = (0..random.u32(1..=8))
            .map(|n| terminal("COM", n, random.bool().then(|| format!("COM{}", 7 - n))))
            .collect();
        let stem = random.choice(["PIN", "SEG", "PA"]).unwrap();
        let mut table = PlainTable { has_chip_numbers: random.bool(), commons, ..PlainTable::default() };
        for number in 0..random.u32(1..6) {
            table.rows.push(PinRow {
                pin: terminal(stem, 3 * number, random.bool().then(|| format!("SEG{number}"))),
                cells: table
                    .commons
                    .iter()
                    .map(|_| random.choice(AWKWARD).filter(|_| random.bool()).map(text))
                    .collect(),
                remarks: (0..random.usize(..3)).map(|_| random.choice(AWKWARD).unwrap().to_owned()).collect(),
            });
        }
        table.legend.fields = random.bool().then(|| text("main=1-4"));
        table.remarks.extend(random.choice(AWKWARD).map(text));
        table
    }

    #[test]
    fn a_table_reads_back_as_it_was_printed_whatever_is_marked() {
        let said = |table: &PlainTable| {
            let labels: Vec<_> = table.entries().into_iter().map(|entry| (entry.spot, entry.label)).collect();
            let rows: Vec<_> = table.rows.iter().map(|row| (&row.pin, &row.remarks)).collect();
            let rest: Vec<_> =
                table.legend.fields.iter().chain(&table.remarks).map(|line| &line.text).collect();
            format!("{:?}", (table.has_chip_numbers, &table.commons, rows, labels, rest))
        };
        for seed in 0..500 {
            let table = random_table(&mut Rng::with_seed(seed));
            let printed = table.print(Some(Place::START));
            let back = read(&printed, &Headings::default()).expect(&printed).expect(&printed);
            assert_eq!(said(&back), said(&table), "{printed}");
        }
    }
}
