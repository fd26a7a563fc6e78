//! Opens the files and layouts that a command is given.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};

use lcd_layout_compiler::model::Layout;
use lcd_layout_compiler::{Compilation, Files, compile_file, count};

use crate::report::Failure;

/// Prints the diagnostics, and gives the layout if it has no errors.
pub(crate) fn accept(
    compilation: Compilation,
    name: &str,
    messages: &mut dyn Write,
) -> Result<Layout, Failure> {
    if compilation.diagnostics.has_errors() {
        return Err(refuse(&compilation, name, messages));
    }
    print_diagnostics(&compilation, messages);
    compilation.into_result().map_err(Failure::Input)
}

/// Prints the diagnostics of a layout that has errors.
pub(crate) fn refuse(compilation: &Compilation, name: &str, messages: &mut dyn Write) -> Failure {
    print_diagnostics(compilation, messages);
    let errors = compilation.diagnostics.iter().filter(|diagnostic| diagnostic.is_error).count();
    Failure::Input(format!("`{name}` has {}", count(errors, "error")))
}

fn print_diagnostics(compilation: &Compilation, messages: &mut dyn Write) {
    let colour =
        io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let _ = messages.write_all(compilation.report(colour).as_bytes());
}

pub(crate) fn load(path: &str, messages: &mut dyn Write) -> Result<Layout, Failure> {
    accept(compile_file(path, &Files::Disk(".".into())), path, messages)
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
