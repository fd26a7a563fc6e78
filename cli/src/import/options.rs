//! What the user says of a table.

use super::label;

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
}

/// The chip, and what a source's labels mean.
#[derive(clap::Args, Default)]
pub struct Naming {
    /// The chip that drives the glass; it may have settings, as in 'LC75879 { duty = 1/3 }'
    #[arg(long)]
    pub chip: String,
    /// What the vendor's letters mean, as in h=ul,j=uv,k=ur,l=lr,m=lv,n=ll,p=dp
    #[arg(long, value_name = "LETTER=SEGMENT", value_delimiter = ',', value_parser = label::parse_lettering)]
    pub lettering: Vec<(String, String)>,
    /// A label that is an icon, although it looks like a segment
    #[arg(long, value_name = "LABEL")]
    pub icon: Vec<String>,
    /// Digit 1 is the rightmost
    #[arg(long)]
    pub right_to_left: bool,
    /// A digit's point is to its left
    #[arg(long)]
    pub points_before: bool,
}

/// Which way something runs in a table.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Direction {
    /// Along a row
    Across,
    /// Down a column
    Down,
}
