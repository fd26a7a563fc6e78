//! `lcd-layout generate`.

use std::io::Write;

use lcd_layout_c::{Origin, Prefix};

use crate::report::quoted;
use crate::{Failure, Host};

#[derive(clap::Args)]
pub struct Arguments {
    /// The layout: a file, or the name of a built-in one such as tm1637_clock
    layout: String,
    /// The language of the firmware
    #[arg(long, value_enum)]
    language: Language,
    /// What each name starts with [default: the name of the layout's file]
    #[arg(long)]
    name: Option<Prefix>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Language {
    /// One header, for C99 and C++11
    C,
    /// That header with a class for Arduino, which takes pin numbers or Wire
    Arduino,
}

pub(crate) fn run(arguments: &Arguments, out: &mut dyn Write, host: &mut Host) -> Result<(), Failure> {
    let Arguments { layout: path, language, name } = arguments;
    let layout = host.load(path)?;
    let prefix = name.clone().unwrap_or_else(|| Prefix::of_file(path));
    let (language, word) = match language {
        Language::C => (lcd_layout_c::Language::C, "c"),
        Language::Arduino => (lcd_layout_c::Language::Arduino, "arduino"),
    };
    // Windows takes either slash, and the header is to be the same on every machine.
    let path = &if cfg!(windows) { path.replace('\\', "/") } else { path.clone() };
    let command = format!("lcd-layout generate {} --language {word} --name {prefix}", quoted(path));
    let header = lcd_layout_c::header(&layout, &prefix, language, Origin { layout: path, command: &command });
    Ok(out.write_all(header.map_err(|error| Failure::Input(format!("`{path}`: {error}")))?.text.as_bytes())?)
}
