//! `lcd-layout generate`.

use std::io::Write;

use lcd_layout_c::{Origin, Prefix};

use crate::report::quoted;
use crate::{Failure, load};

#[derive(clap::Args)]
pub struct Arguments {
    /// The layout file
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
}

pub(crate) fn run(
    arguments: &Arguments,
    out: &mut dyn Write,
    messages: &mut dyn Write,
) -> Result<(), Failure> {
    let Arguments { layout: path, language: Language::C, name } = arguments;
    let layout = load(path, messages)?;
    let prefix = name.clone().unwrap_or_else(|| Prefix::of_file(path));
    let command = format!("lcd-layout generate {} --language c --name {prefix}", quoted(path));
    let header = lcd_layout_c::header(&layout, &prefix, Origin { layout: path, command: &command });
    Ok(out.write_all(header.map_err(|error| Failure::Input(format!("`{path}`: {error}")))?.as_bytes())?)
}
