//! The insides of the `lcd-layout` command, as a library for its tests and fuzzing. Only the command
//! line is stable.

mod artwork;
mod check;
mod chips;
mod content;
mod decode;
pub mod exercise;
mod generate;
mod import;
mod input;
mod json;
pub mod page;
pub mod pin_table;
mod render;
mod report;

use std::io::Write;

use input::{accept, load, open, refuse, unreadable};
use lcd_layout_compiler::count;
pub use report::Failure;
use report::tell;

/// A subcommand with its arguments.
#[derive(clap::Subcommand)]
pub enum Command {
    /// Report a layout's errors, the cells that it uses, and what each position cannot draw
    Check(check::Arguments),
    /// Show content on a layout: as a picture, as bits, or as what goes on the wire
    Render(render::Arguments),
    /// Print a header for firmware in C or C++
    Generate(generate::Arguments),
    /// Tell what the glass showed in a logic-analyser recording
    Decode(decode::Arguments),
    /// Turn a vendor's pin table into a layout
    Import(import::ImportArguments),
    /// Turn notes made with the probe pictures into a layout
    Map(import::MapArguments),
    /// List the built-in chips, or print one's definition
    Chips(chips::Arguments),
    /// Read a workbook for `import`, which runs this as a second process
    #[command(hide = true)]
    ReadWorkbook,
}

impl Command {
    /// Results go to `out`, and all else to `messages`.
    pub fn run(self, out: &mut dyn Write, messages: &mut dyn Write) -> Result<(), Failure> {
        match self {
            Self::Check(arguments) => check::run(&arguments, out, messages),
            Self::Render(arguments) => render::run(&arguments, out, messages),
            Self::Generate(arguments) => generate::run(&arguments, out, messages),
            Self::Decode(arguments) => decode::run(&arguments, out, messages),
            Self::Import(arguments) => import::import(arguments, out, messages),
            Self::Map(arguments) => import::map(arguments, out, messages),
            Self::Chips(arguments) => chips::run(&arguments, out),
            Self::ReadWorkbook => import::read_workbook_for_parent(out),
        }
    }
}
