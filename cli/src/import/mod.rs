//! `lcd-layout import` and `lcd-layout map`: what people know of their glass, as a layout.
//!
//! ```text
//! table ─ grid ─┬─ labels ─ sort ─┐
//! notes ────────┘                 ├─▶ Glass ─ write ─▶ layout
//! list ───────────────────────────┘
//! ```

mod glass;
mod grid;
mod label;
mod list;
mod notes;
mod options;
mod sort;
mod table;
mod wiring;
mod write;

use std::io::Write;

use lcd_layout_compiler::encoding;
use lcd_layout_compiler::plan::{Arena, plan};

use glass::{Entry, Field, Glass, Place, Source, Spot};
pub use options::{Direction, Naming, Options};

use crate::{Failure, accept, bare_chip, chip_line, open, tell, unreadable};

/// What `import` is given.
#[derive(clap::Args)]
pub struct ImportArguments {
    /// The vendor's table, as CSV or pasted text; - for standard input
    table: String,
    #[command(flatten)]
    options: Options,
}

/// What `map` is given.
#[derive(clap::Args)]
pub struct MapArguments {
    /// A line for each segment, such as `1A = 1 3 4`: its label, and the probe pictures that light it
    notes: String,
    #[command(flatten)]
    naming: Naming,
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
