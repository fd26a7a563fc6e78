//! `lcd-layout import` and `lcd-layout map`: what people know of their glass, as a layout.
//!
//! ```text
//! table ─ grid ─┬─ labels ─ sort ─┐
//! notes ────────┘                 ├─▶ Glass ─ write ─▶ layout
//! list ───────────────────────────┘
//! ```

mod grid;
mod label;
mod list;
mod notes;
mod sort;
mod table;
mod wiring;
mod write;

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;

use lcd_layout_compiler::plan::{Arena, plan};
use lcd_layout_compiler::{compile_text, encoding};

use crate::{Failure, accept, bare_chip, chip_line, open, tell, unreadable};

#[derive(clap::Args)]
pub struct ImportArguments {
    /// The vendor's table, as CSV or pasted text; - for standard input
    table: String,
    #[command(flatten)]
    options: Options,
}

#[derive(clap::Args)]
pub struct MapArguments {
    /// A line for each segment, such as `1A = 1 3 4`: its label, and the probe pictures that light it
    notes: String,
    #[command(flatten)]
    naming: Naming,
}

#[derive(clap::Args, Default)]
pub struct Options {
    #[command(flatten)]
    pub naming: Naming,
    /// The chip's pin that the glass's first segment pin goes to
    #[arg(long, value_name = "PIN")]
    pub first_pin: Option<String>,
    /// Which way the pins run, where the commons are bare numbers
    #[arg(long, value_enum)]
    pub pins: Option<Direction>,
}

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

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Direction {
    Across,
    Down,
}

/// A pin and a common, by the numbers that the source gives them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Spot {
    pin: u32,
    common: u32,
}

/// A line and a column of the source, counted from 1. In a table the column counts cells.
type Place = (usize, usize);

/// What the source calls a spot.
struct Entry {
    label: String,
    spot: Spot,
    place: Place,
}

#[derive(Default)]
struct Field {
    /// Each position's segments, by its number.
    positions: BTreeMap<i64, Vec<(String, Spot)>>,
    /// Marks by the number of the position to their left.
    marks: BTreeMap<(i64, char), Vec<Spot>>,
}

#[derive(Default)]
struct Glass {
    fields: BTreeMap<String, Field>,
    /// By label.
    icons: BTreeMap<String, Vec<Spot>>,
    bars: BTreeMap<String, BTreeMap<u32, Vec<Spot>>>,
    /// Every segment pin and every common, used or not.
    pins: BTreeSet<u32>,
    commons: BTreeSet<u32>,
}

/// The source's name, and what has been assumed of it.
struct Source<'a> {
    name: &'a str,
    assumed: Vec<String>,
}

impl Source<'_> {
    fn fail(&self, (line, column): Place, message: impl std::fmt::Display) -> Failure {
        Failure::Input(format!("{}:{line}:{column}: {message}", self.name))
    }

    fn assume(&mut self, assumption: impl Into<String>) {
        let assumption = assumption.into();
        if self.assumed.len() < 50 && !self.assumed.contains(&assumption) {
            self.assumed.push(assumption);
        }
    }

    /// Prints the layout, once it has passed the compiler.
    fn deliver(self, layout: &str, out: &mut dyn Write, messages: &mut dyn Write) -> Result<(), Failure> {
        self.assumed.iter().for_each(|assumption| tell(messages, format_args!("assumed: {assumption}")));
        accept(compile_text("<the new layout>", layout), "<the new layout>", messages)?;
        Ok(out.write_all(layout.as_bytes())?)
    }
}

fn read(path: &str, messages: &mut dyn Write) -> Result<String, Failure> {
    let bytes = encoding::read_bytes(open(path)?.0).map_err(|error| unreadable(path, &error))?;
    if encoding::is_guessed(&bytes) {
        tell(messages, format_args!("assumed: the file is in Windows-1252 (else save it as UTF-8)"));
    }
    Ok(encoding::decode(&bytes))
}

pub(crate) fn import(
    arguments: &ImportArguments,
    out: &mut dyn Write,
    messages: &mut dyn Write,
) -> Result<(), Failure> {
    let text = read(&arguments.table, messages)?;
    import_text(&arguments.table, &text, &arguments.options, out, messages)
}

/// Imports a table that has been read and decoded.
pub fn import_text(
    name: &str,
    text: &str,
    options: &Options,
    out: &mut dyn Write,
    messages: &mut dyn Write,
) -> Result<(), Failure> {
    let mut source = Source { name, assumed: Vec::new() };
    let tables = table::readings(text, &source)?;
    let (glass, is_list) = match tables.iter().find_map(|table| Some((table, list::Columns::find(table)?))) {
        Some((table, columns)) => (list::read(table, &columns, &options.naming, &mut source)?, true),
        None => (grid::read(&tables, options, &mut source)?, false),
    };
    let (chip, wire) = wiring::choose(&glass, options, is_list, &mut source, messages)?;
    let is_static = glass.commons.len() == 1 && wire.is_static;
    let cell = |spot: Spot| {
        if is_static { format!("PIN{}", spot.pin) } else { format!("PIN{}.COM{}", spot.pin, spot.common) }
    };
    source.deliver(&format!("{chip}\n\n{}{}", wire.block, write::elements(&glass, &cell)), out, messages)
}

pub(crate) fn map(
    arguments: &MapArguments,
    out: &mut dyn Write,
    messages: &mut dyn Write,
) -> Result<(), Failure> {
    let layout = accept(bare_chip(&arguments.naming.chip, "accept = inferred"), "--chip", messages)?;
    let chip = &layout.chip;
    let mut source = Source { name: &arguments.notes, assumed: Vec::new() };
    let entries = notes::read(&read(&arguments.notes, messages)?, chip, &source)?;
    let glass = sort::sort(&entries, &arguments.naming, &mut source)?;
    let elements = write::elements(&glass, &|spot| format!("D{}", spot.pin));
    // The notes may leave out segments that the glass has, and those must be cleared too.
    let named = &arguments.naming.chip;
    let can_leave_cells_out = plan(&Arena::new(), &layout, &[]).cells.contains(&None);
    let settings = if can_leave_cells_out && !named.contains("all_cells") { "all_cells = on" } else { "" };
    source.deliver(&format!("{}\n{elements}", chip_line(named, settings)), out, messages)
}
