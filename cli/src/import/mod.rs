//! `lcd-layout import` and `lcd-layout map`: what people know of their glass, as a layout.

mod arguments;
mod drawing;
mod wording;
mod worker;

use std::io::{Read, Write};

use lcd_layout_compiler::{compile_text, encoding};
use lcd_layout_import::{Imported, Refusal, is_unreadable};

use crate::{Failure, Host, tell, unreadable};
pub use arguments::{ImportArguments, MapArguments};
pub use wording::Offer;
pub(crate) use worker::{read_in_worker, work as read_workbook_for_parent};

pub(crate) fn import(
    arguments: ImportArguments,
    out: &mut dyn Write,
    host: &mut Host,
) -> Result<(), Failure> {
    let imported = lcd_layout_import::import(
        &read(&arguments.table, host)?,
        &arguments.options.into(),
        host.workbook_reader(),
    );
    deliver(imported, &arguments.table, out, host)
}

pub(crate) fn map(arguments: MapArguments, out: &mut dyn Write, host: &mut Host) -> Result<(), Failure> {
    let imported = lcd_layout_import::map(&read(&arguments.notes, host)?, &arguments.naming.into());
    deliver(imported, &arguments.notes, out, host)
}

fn read(path: &str, host: &mut Host) -> Result<Vec<u8>, Failure> {
    let mut reader = host.open(path)?.0;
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
    imported: Result<Imported, Refusal>,
    file: &str,
    out: &mut dyn Write,
    host: &mut Host,
) -> Result<(), Failure> {
    let imported = imported.map_err(|error| wording::failure(error, file, host))?;
    wording::tell_remarks(&imported.remarks, host);
    if !imported.guessed_table.is_empty() {
        tell(
            host,
            format_args!(
                "This is the table as it was read. Compare it with yours:\n\n{}",
                imported.guessed_table
            ),
        );
    }
    let layout = host.accept(compile_text("<the new layout>", &imported.layout), "<the new layout>")?;
    drawing::tell(layout, &imported.digit_names, host);
    Ok(out.write_all(imported.layout.as_bytes())?)
}
