//! What the user says of a table.

use std::ops::RangeInclusive;

use super::labels::{FieldList, Lettering, Placement};

/// How to read a table.
#[derive(clap::Args, Default)]
pub struct Options {
    /// How to read its labels.
    #[command(flatten)]
    pub naming: Naming,
    /// The chip's pin that the glass's first segment pin goes to
    #[arg(long, value_name = "PIN")]
    pub first_pin: Option<String>,
    /// Which way the pins run, where the commons are bare numbers
    #[arg(long, value_enum)]
    pub pins: Option<Direction>,
    /// Read only these lines, as in 12-20, where the file has several tables
    #[arg(long, value_name = "FIRST-LAST", value_parser = parse_lines)]
    pub lines: Option<RangeInclusive<usize>>,
    /// Read only this sheet of a workbook
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
}

/// The chip, and what a source's labels mean.
#[derive(clap::Args, Default)]
pub struct Naming {
    /// The chip that drives the glass; it may have settings, as in 'LC75879 { duty = 1/3 }'
    #[arg(long)]
    pub chip: String,
    /// What the vendor's letters mean: a lettering's name, such as st, or pairs, as in h=ul,j=uv,p=dp
    #[arg(long, value_name = "NAME|LETTER=SEGMENT", value_delimiter = ',', value_parser = Lettering::parse)]
    pub(super) lettering: Vec<Lettering>,
    /// Split the digits into named fields, each from left to right, as in time=1-4,temp=7-5
    #[arg(long, value_name = "NAME=DIGITS", value_parser = FieldList::parse)]
    pub(super) fields: Vec<FieldList>,
    /// Make a label a mark beside a digit: P1=3. is a point after digit 3, and S2=-1 a minus before digit 1
    #[arg(long, value_name = "LABEL=PLACE", value_parser = Placement::parse)]
    pub(super) mark: Vec<Placement>,
    /// A label that is an icon, although it looks like a segment or a mark
    #[arg(long, value_name = "LABEL", allow_hyphen_values = true)]
    pub icon: Vec<String>,
    /// Digit 1 is the rightmost
    #[arg(long)]
    pub right_to_left: bool,
    /// A digit's point is to its left
    #[arg(long)]
    pub points_before: bool,
    /// A digit's point is to its right, even where that looks unlikely
    #[arg(long, conflicts_with = "points_before")]
    pub points_after: bool,
    /// The file's code page, if it is guessed wrongly: gbk, big5, shift_jis, euc-kr, windows-1251 and so on
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
}

impl Naming {
    /// The chip, and nothing said of the labels.
    pub fn for_chip(chip: &str) -> Self {
        Self { chip: chip.to_owned(), ..Self::default() }
    }
}

/// Which way something runs in a table.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Direction {
    /// Along a row
    Across,
    /// Down a column
    Down,
}

fn parse_lines(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let ends = text.split_once('-').and_then(|(first, last)| Some(first.parse().ok()?..=last.parse().ok()?));
    ends.filter(|lines| !lines.is_empty()).ok_or("write the first and the last line, as in 12-20")
}
