//! The insides of the `lcd-layout` command, as a library for its tests, fuzzing and the playground. Only the command
//! line is stable.

mod artwork;
mod check;
mod chips;
mod content;
mod decode;
pub mod exercise;
mod extension;
mod generate;
mod host;
mod import;
mod json;
mod layouts;
pub mod page;
pub mod pin_table;
mod render;
mod report;

use std::io::Write;
use std::path::PathBuf;

pub use host::Host;
use host::unreadable;
pub use import::Offer;
use lcd_layout_compiler::count;
pub use report::Failure;
use report::tell;

/// Describe custom LCD glass once, and get the exact bit stream of its driver chip.
#[derive(clap::Parser)]
#[command(
    name = "lcd-layout",
    version,
    after_help = "Exits with 0 on success, 1 when the input is at fault, and 2 for a wrong call."
)]
pub struct Arguments {
    /// What to do.
    #[command(subcommand)]
    pub command: Command,
    /// Write the result to this file, in UTF-8. If the command fails, or the result is the same, the file stays as it is
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

/// A subcommand with its arguments.
#[derive(clap::Subcommand)]
pub enum Command {
    /// Report a layout's errors, the cells that it uses, and what each position cannot draw
    Check(check::Arguments),
    /// Show content on a layout: as a picture, as bits, or as what goes on the wire
    Render(render::Arguments),
    /// Print a header for firmware in C, or for an Arduino sketch
    Generate(generate::Arguments),
    /// Print what the glass showed in a logic-analyser recording
    Decode(decode::Arguments),
    /// Turn a vendor's pin table into a layout
    Import(import::ImportArguments),
    /// Turn notes made with the probe pictures into a layout
    Map(import::MapArguments),
    /// List the built-in chips, or print one's definition
    Chips(chips::Arguments),
    /// List the built-in layouts, or print one to start from
    Layouts(layouts::Arguments),
    /// Read a workbook for `import`, which runs this as a second process
    #[command(hide = true)]
    ReadWorkbook,
}

impl Command {
    /// Results go to `out`, and messages to the host.
    pub fn run(self, out: &mut dyn Write, host: &mut Host) -> Result<(), Failure> {
        match self {
            Self::Check(arguments) => check::run(&arguments, out, host),
            Self::Render(arguments) => render::run(&arguments, out, host),
            Self::Generate(arguments) => generate::run(&arguments, out, host),
            Self::Decode(arguments) => decode::run(&arguments, out, host),
            Self::Import(arguments) => import::import(arguments, out, host),
            Self::Map(arguments) => import::map(arguments, out, host),
            Self::Chips(arguments) => chips::run(&arguments, out),
            Self::Layouts(arguments) => layouts::run(&arguments, out),
            Self::ReadWorkbook => import::read_workbook_for_parent(out),
        }
    }
}
