//! The options of `import` and `map`.

use std::ops::RangeInclusive;

use lcd_layout_import::{BitOrder, Direction, FieldList, Lettering, Naming, Options, Placement, parse_lines};

/// What `import` is given.
#[derive(clap::Args)]
pub struct ImportArguments {
    /// The vendor's table: a workbook, CSV, or any text that has it, such as a README; - for standard input
    pub(super) table: String,
    #[command(flatten)]
    pub(super) options: TableFlags,
}

/// What `map` is given.
#[derive(clap::Args)]
pub struct MapArguments {
    /// A line for each segment, such as `1A = 1 3 4`: its label, and the probe pictures that light it
    pub(super) notes: String,
    #[command(flatten)]
    pub(super) naming: NamingFlags,
}

/// How to read a table.
#[derive(clap::Args)]
pub(super) struct TableFlags {
    /// How to read its labels.
    #[command(flatten)]
    naming: NamingFlags,
    /// The chip's pin that the glass's first segment pin goes to
    #[arg(long, value_name = "PIN")]
    first_pin: Option<String>,
    /// Which way the pins run, where the commons are bare numbers
    #[arg(long, value_enum)]
    pins: Option<Edge>,
    /// For a map of the chip's RAM, with a row for each byte: which bit a row starts with
    #[arg(long, value_enum)]
    bits: Option<FirstBit>,
    /// Read only these lines, as in 12-20, where the file has several tables
    #[arg(long, value_name = "FIRST-LAST", value_parser = parse_lines)]
    lines: Option<RangeInclusive<usize>>,
    /// Read only this sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
}

/// The chip, and what a source's labels mean.
#[derive(clap::Args)]
pub(super) struct NamingFlags {
    /// The chip that drives the glass; it may have settings, as in "LC75879 { duty = 1/3 }"
    #[arg(long)]
    chip: String,
    /// What the vendor's letters mean: a lettering's name, such as st, or pairs, as in h=ul,j=uv,p=dp
    #[arg(long, value_name = "NAME|LETTER=SEGMENT", value_delimiter = ',', value_parser = Lettering::parse)]
    lettering: Vec<Lettering>,
    /// Split the digits into named fields, each from left to right, as in time=1-4,temp=7-5
    #[arg(long, value_name = "NAME=DIGITS", value_parser = FieldList::parse)]
    fields: Vec<FieldList>,
    /// Make a label a mark beside a digit: P1=3. is a point after digit 3, and S2=-1 a minus before digit 1
    #[arg(long, value_name = "LABEL=PLACE", value_parser = Placement::parse)]
    mark: Vec<Placement>,
    /// A label that is an icon, although it looks like a segment or a mark
    #[arg(long, value_name = "LABEL", allow_hyphen_values = true)]
    icon: Vec<String>,
    /// Digit 1 is the rightmost
    #[arg(long)]
    right_to_left: bool,
    /// A digit's point is to its left
    #[arg(long)]
    points_before: bool,
    /// A digit's point is to its right, even where that looks unlikely
    #[arg(long, conflicts_with = "points_before")]
    points_after: bool,
    /// The file's code page, if it is guessed wrongly: gbk, big5, shift_jis, euc-kr, windows-1251 and so on
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Edge {
    /// Along a row
    Across,
    /// Down a column
    Down,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FirstBit {
    HighestFirst,
    LowestFirst,
}

impl From<TableFlags> for Options {
    fn from(flags: TableFlags) -> Self {
        Self {
            naming: flags.naming.into(),
            first_pin: flags.first_pin,
            pins: flags
                .pins
                .map(|edge| if matches!(edge, Edge::Across) { Direction::Across } else { Direction::Down }),
            bits: flags.bits.map(|first| match first {
                FirstBit::HighestFirst => BitOrder::HighestFirst,
                FirstBit::LowestFirst => BitOrder::LowestFirst,
            }),
            lines: flags.lines,
            sheet: flags.sheet,
        }
    }
}

impl From<NamingFlags> for Naming {
    fn from(flags: NamingFlags) -> Self {
        let NamingFlags {
            chip,
            lettering,
            fields,
            mark,
            icon,
            right_to_left,
            points_before,
            points_after,
            encoding,
        } = flags;
        Self { chip, lettering, fields, mark, icon, right_to_left, points_before, points_after, encoding }
    }
}
