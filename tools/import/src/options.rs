//! What the user says of a table.

use std::ops::RangeInclusive;

use crate::answer::{Answer, Choice};
use crate::spelling::field_list::FieldList;
use crate::spelling::lettering::Lettering;
use crate::spelling::mark_words::Placement;

/// How to read a table.
#[derive(Clone, Default)]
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

    /// These options and those of an answer, unless the answer leaves a value to the user.
    pub(crate) fn with(&self, answer: &Answer) -> Option<Self> {
        let mut all = self.clone();
        for (choice, value) in &answer.choices {
            let naming = &mut all.naming;
            match (choice, value.as_deref()) {
                (Choice::Pins, Some(way)) => {
                    all.pins = Some(if way == "down" { Direction::Down } else { Direction::Across })
                }
                (Choice::Bits, Some("highest-first")) => all.bits = Some(BitOrder::HighestFirst),
                (Choice::Bits, Some(_)) => all.bits = Some(BitOrder::LowestFirst),
                (Choice::Lines, Some(lines)) => all.lines = Some(parse_lines(lines).ok()?),
                (Choice::Sheet, Some(name)) => all.sheet = Some(name.to_owned()),
                (Choice::Lettering, Some(text)) => {
                    naming.lettering.push(Lettering::with_blanks_filled(text)?)
                }
                (Choice::Fields, Some(text)) => naming.fields.push(FieldList::parse(text).ok()?),
                (Choice::Mark, Some(text)) => naming.mark.push(Placement::parse(text).ok()?),
                (Choice::Icon, Some(label)) => naming.icon.push(label.to_owned()),
                (Choice::RightToLeft, _) => naming.right_to_left = true,
                (Choice::PointsBefore, _) => naming.points_before = true,
                (Choice::PointsAfter, _) => naming.points_after = true,
                _ => return None,
            }
        }
        Some(all)
    }
}

/// The chip, and what a source's labels mean.
#[derive(Clone, Default)]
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

/// From `12-20`. The error says what to write.
pub fn parse_lines(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let ends = text.split_once('-').and_then(|(first, last)| Some(first.parse().ok()?..=last.parse().ok()?));
    ends.filter(|lines| !lines.is_empty()).ok_or("write the first and the last line, as in 12-20")
}
