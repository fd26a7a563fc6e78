//! What a guesser has found.

use std::collections::{BTreeMap, BTreeSet};

use crate::answer::Answer;
use crate::error::Error;
use crate::glass::{Entry, Name};
use crate::plain::{PinRow, PlainTable, Terminal, Text};
use crate::rows::MOST_CELLS;

/// A line's number, and its text or a part of it.
pub(super) type Numbered = (usize, String);

#[derive(Default)]
pub(super) struct Found {
    pub entries: Vec<Entry>,
    pub terminals: Terminals,
    /// The pins have the chip's own numbers.
    pub has_chip_numbers: bool,
    /// All the lines of the text or the sheet.
    pub lines: Vec<Numbered>,
    /// What it has understood besides the labels: headings, and words for an empty cell.
    pub headings: Vec<Numbered>,
    pub ranges: Vec<Answer>,
}

/// Every segment pin and every common of the glass, used or not.
#[derive(Clone, Default)]
pub(super) struct Terminals {
    pub pins: BTreeSet<Name>,
    pub commons: BTreeSet<Name>,
    /// The chip's name for any of them, where the source gives it.
    pub wired: BTreeMap<Name, String>,
    /// The pins as the table lists them.
    pub listed: Vec<Name>,
}

impl Found {
    /// Labels on one spot share its cell.
    pub fn table(&self) -> Result<PlainTable, Error> {
        let Terminals { pins, commons, wired, listed } = &self.terminals;
        if pins.len() * (1 + commons.len()) > MOST_CELLS {
            return Err(Error::TooLarge(format!("the table has more than the limit of {MOST_CELLS} cells")));
        }
        let mut labels = BTreeMap::<(&Name, &Name), Text>::new();
        for Entry { label, spot, place } in &self.entries {
            let words: Vec<&str> = label.split_whitespace().collect();
            let cell = labels
                .entry((&spot.pin, &spot.common))
                .or_insert(Text { text: String::new(), place: *place });
            cell.text += &format!("{}{}", if cell.text.is_empty() { "" } else { ", " }, words.join(" "));
        }
        let terminal = |name: &Name| Terminal { name: name.clone(), of_chip: wired.get(name).cloned() };
        let mut unlisted = pins.clone();
        let rows = listed.iter().filter(|pin| unlisted.remove(pin)).map(|pin| PinRow {
            pin: terminal(pin),
            cells: commons.iter().map(|common| labels.remove(&(pin, common))).collect(),
            remarks: Vec::new(),
        });
        Ok(PlainTable {
            has_chip_numbers: self.has_chip_numbers,
            rows: rows.collect(),
            commons: commons.iter().map(terminal).collect(),
            ..PlainTable::default()
        })
    }
}

impl Terminals {
    pub fn add_pin(&mut self, pin: &Name) {
        self.pins.insert(pin.clone());
        self.listed.push(pin.clone());
    }
}
