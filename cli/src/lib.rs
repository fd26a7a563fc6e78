//! The insides of the `lcd-layout` command, as a library for its tests and fuzzing. Only the command
//! line is stable.

#![allow(missing_docs)]

mod check;
mod chips;
mod content;
mod decode;
pub mod exercise;
mod import;
mod json;
pub mod live;
mod render;

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};

use lcd_layout_compiler::model::Layout;
use lcd_layout_compiler::{Compilation, Files, compile_file, compile_text};

#[derive(Debug)]
pub enum Failure {
    Input(String),
    Usage(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

#[derive(clap::Subcommand)]
pub enum Command {
    /// Report a layout's errors, the cells that it uses, and what each position cannot draw
    Check(check::Arguments),
    /// Show content on a layout: as a picture, as bits, or as what goes on the wire
    Render(render::Arguments),
    /// Tell what the glass showed in a logic-analyser recording
    Decode(decode::Arguments),
    /// Turn a vendor's pin table into a layout
    Import(import::ImportArguments),
    /// Turn notes made with the probe pictures into a layout
    Map(import::MapArguments),
    /// List the built-in chips, or print one's definition
    Chips(chips::Arguments),
}

impl Command {
    /// Results go to `out`, and all else to `messages`.
    pub fn run(self, out: &mut dyn Write, messages: &mut dyn Write) -> Result<(), Failure> {
        match self {
            Self::Check(arguments) => check::run(&arguments, out, messages),
            Self::Render(arguments) => render::run(&arguments, out, messages),
            Self::Decode(arguments) => decode::run(&arguments, out, messages),
            Self::Import(arguments) => import::import(&arguments, out, messages),
            Self::Map(arguments) => import::map(&arguments, out, messages),
            Self::Chips(arguments) => chips::run(&arguments, out),
        }
    }
}

/// A message that cannot be delivered is no reason to stop.
fn tell(messages: &mut dyn Write, message: impl std::fmt::Display) {
    let _ = writeln!(messages, "{message}");
}

/// Prints the diagnostics, and gives the layout if it has no errors.
fn accept(compilation: Compilation, name: &str, messages: &mut dyn Write) -> Result<Layout, Failure> {
    let colour =
        io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let _ = messages.write_all(compilation.report(colour).as_bytes());
    let errors = compilation.diagnostics.iter().filter(|diagnostic| diagnostic.is_error).count();
    compilation.into_result().map_err(|_| Failure::Input(format!("`{name}` has {}", count(errors, "error"))))
}

fn load(path: &str, messages: &mut dyn Write) -> Result<Layout, Failure> {
    accept(compile_file(path, &Files::Disk(".".into())), path, messages)
}

/// The layout of a bare chip. `chip` is a name, with or without settings in braces; `more` are added to those.
fn bare_chip(chip: &str, more: &str) -> Compilation {
    compile_text("--chip", &chip_line(chip, more))
}

fn chip_line(chip: &str, more: &str) -> String {
    let (name, own) =
        chip.split_once('{').map_or((chip, ""), |(name, rest)| (name, rest.trim_end().trim_end_matches('}')));
    let settings: Vec<&str> =
        [own.trim(), more].into_iter().filter(|settings| !settings.is_empty()).collect();
    if settings.is_empty() {
        format!("chip {}", name.trim())
    } else {
        format!("chip {} {{ {} }}", name.trim(), settings.join(", "))
    }
}

/// A file, or standard input for `-`, with its size if that is known.
fn open(path: &str) -> Result<(Box<dyn Read>, Option<u64>), Failure> {
    if path == "-" {
        return Ok((Box::new(io::stdin()), None));
    }
    let file = File::open(path).map_err(|error| unreadable(path, &error))?;
    let size = file.metadata().ok().map(|metadata| metadata.len());
    Ok((Box::new(file), size))
}

fn unreadable(path: &str, error: &io::Error) -> Failure {
    Failure::Input(format!("cannot read `{path}`: {error}"))
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
