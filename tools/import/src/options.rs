//! What the user says of a table.

use std::ops::RangeInclusive;

use super::labels::{FieldList, Lettering, Placement};

/// How to read a table.
#[derive(Default)]
pub struct Options {
    /// How to read its labels.
    pub naming: Naming,
    /// The chip's pin that the glass's first segment pin goes to.
    pub first_pin: Option<String>,
    /// Which way the pins run, where the commons are bare numbers.
    pub pins: Option<Direction>,
    /// The table maps the chip's RAM, and each row starts with this bit.
    pub bits: Option<BitOrder>,
    /// The only lines to read.
    pub lines: Option<RangeInclusive<usize>>,
    /// The only sheet of a workbook to read.
    pub sheet: Option<String>,
}

impl Options {
    /// The chip, and nothing said of the table.
    pub fn for_chip(chip: &str) -> Self {
        Self { naming: Naming { chip: chip.to_owned(), ..Naming::default() }, ..Self::default() }
    }
}

/// The chip, and what a source's labels mean.
#[derive(Default)]
pub struct Naming {
    /// The chip that drives the glass, with any settings in braces.
    pub chip: String,
    /// What the vendor's letters mean.
    pub lettering: Vec<Lettering>,
    /// Splits the digits into named fields.
    pub fields: Vec<FieldList>,
    /// Makes labels marks beside digits.
    pub mark: Vec<Placement>,
    /// Labels that are icons, although they look like segments or marks.
    pub icon: Vec<String>,
    /// Digit 1 is the rightmost.
    pub right_to_left: bool,
    /// A digit's point is to its left.
    pub points_before: bool,
    /// A digit's point is to its right, even where that looks unlikely.
    pub points_after: bool,
    /// The file's code page, if it is guessed wrongly.
    pub encoding: Option<String>,
}

/// Which way something runs in a table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    /// Along a row.
    Across,
    /// Down a column.
    Down,
}

/// Of the bits of a byte. Where a chip takes no bytes, the highest bit is the one that is sent first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BitOrder {
    /// From bit 7 down.
    HighestFirst,
    /// From bit 0 up.
    LowestFirst,
}
