//! `lcd-layout import` and `lcd-layout map`: what people know of their glass, as a layout.

mod arguments;
mod drawing;
mod wording;
mod worker;

use std::io::{Read, Write};

use lcd_layout_compiler::{compile_text, encoding};
use lcd_layout_import::{Error, Imported, is_unreadable};

use crate::{Failure, accept, open, unreadable};
pub use arguments::{ImportArguments, MapArguments};
pub(crate) use worker::work as read_workbook_for_parent;

pub(crate) fn import(
    arguments: ImportArguments,
    out: &mut dyn Write,
    messages: &mut dyn Write,
) -> Result<(), Failure> {
    let imported = lcd_layout_import::import(
        &read(&arguments.table)?,
        &arguments.options.into(),
        worker::read_in_worker,
    );
    deliver(imported, &arguments.table, out, messages)
}

pub(crate) fn map(
    arguments: MapArguments,
    out: &mut dyn Write,
    messages: &mut dyn Write,
) -> Result<(), Failure> {
    let imported = lcd_layout_import::map(&read(&arguments.notes)?, &arguments.naming.into());
    deliver(imported, &arguments.notes, out, messages)
}

fn read(path: &str) -> Result<Vec<u8>, Failure> {
    let mut reader = open(path)?.0;
    // A photograph is named as such, and not as too large.
    let mut start = Vec::new();
    (&mut reader).take(16).read_to_end(&mut start).map_err(|error| unreadable(path, &error))?;
    if is_unreadable(&start) {
        return Ok(start);
    }
    encoding::read_bytes(start.as_slice().chain(reader)).map_err(|error| unreadable(path, &error))
}

/// Prints the layout, once it has passed the compiler.
fn deliver(
    imported: Result<Imported, Error>,
    file: &str,
    out: &mut dyn Write,
    messages: &mut dyn Write,
) -> Result<(), Failure> {
    let imported = imported.map_err(|error| wording::failure(error, file, messages))?;
    wording::tell_remarks(&imported.remarks, messages);
    let layout = accept(compile_text("<the new layout>", &imported.layout), "<the new layout>", messages)?;
    drawing::tell(layout, &imported.digit_names, messages);
    Ok(out.write_all(imported.layout.as_bytes())?)
}
