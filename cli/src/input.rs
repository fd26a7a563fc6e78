//! Opens the files and layouts that a command is given.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};

use lcd_layout_compiler::model::Layout;
use lcd_layout_compiler::{Compilation, Files, compile_file, compile_text};

use crate::report::{Failure, count};

/// Prints the diagnostics, and gives the layout if it has no errors.
pub(crate) fn accept(
    compilation: Compilation,
    name: &str,
    messages: &mut dyn Write,
) -> Result<Layout, Failure> {
    let colour =
        io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let _ = messages.write_all(compilation.report(colour).as_bytes());
    let errors = compilation.diagnostics.iter().filter(|diagnostic| diagnostic.is_error).count();
    compilation.into_result().map_err(|_| Failure::Input(format!("`{name}` has {}", count(errors, "error"))))
}

pub(crate) fn load(path: &str, messages: &mut dyn Write) -> Result<Layout, Failure> {
    accept(compile_file(path, &Files::Disk(".".into())), path, messages)
}

/// The settings with which a bare chip shows all that a recording sends it.
pub(crate) const FOR_DECODING: &str = "accept = inferred, all_cells = on";

/// The layout of a bare chip. `chip` is a name, with or without settings in braces; `more` are added to those.
pub(crate) fn bare_chip(chip: &str, more: &str) -> Compilation {
    compile_text("--chip", &chip_line(chip, more))
}

pub(crate) fn chip_line(chip: &str, more: &str) -> String {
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
pub(crate) fn open(path: &str) -> Result<(Box<dyn Read>, Option<u64>), Failure> {
    if path == "-" {
        return Ok((Box::new(io::stdin()), None));
    }
    let file = File::open(path).map_err(|error| unreadable(path, &error))?;
    let size = file.metadata().ok().map(|metadata| metadata.len());
    Ok((Box::new(file), size))
}

pub(crate) fn unreadable(path: &str, error: &io::Error) -> Failure {
    Failure::Input(format!("cannot read `{path}`: {error}"))
}
