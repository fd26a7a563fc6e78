//! From a file to the tables that may be in it.

use lcd_layout_compiler::chip::Chip;

use super::unheaded;
use crate::error::Error;
use crate::file::{self, FileKind, Sheet};
use crate::guess::grid::{self, Source};
use crate::guess::legend::Legend;
use crate::guess::split;
use crate::heading::Headings;
use crate::options::Options;
use crate::place::excerpt;
use crate::report::Report;

/// The file's text or its sheets, and the fields that a legend names.
pub(crate) fn read(
    bytes: &[u8],
    options: &Options,
    headings: &Headings,
    sheets: &dyn Fn() -> Result<Vec<Sheet>, String>,
    report: &mut Report,
) -> Result<(Vec<Source>, Legend), Error> {
    let lines = options.lines.as_ref();
    match file::kind_of(bytes) {
        FileKind::Unreadable(cause) => Err(Error::Unreadable(cause)),
        FileKind::Text => {
            let text =
                split::bare_text(&file::decode(bytes, options.naming.encoding.as_deref(), report)?, lines);
            let legend = Legend::of(&text);
            Ok((vec![Source { sheet: None, tables: split::splittings(&text, headings)?, text }], legend))
        }
        FileKind::Workbook => {
            let mut sheets = sheets().map_err(Error::Unreadable)?;
            if let Some(wanted) = &options.sheet {
                let names: Vec<String> = sheets.iter().take(20).map(|(name, _)| excerpt(name)).collect();
                sheets.retain(|(name, _)| name == wanted);
                if sheets.is_empty() {
                    return Err(Error::Unreadable(format!(
                        "it has no sheet `{wanted}`; it has {}",
                        names.join(", ")
                    )));
                }
            }
            let mut room = split::MOST_CELLS;
            let mut sources = Vec::new();
            for (name, cells) in sheets {
                sources.push(Source {
                    tables: vec![split::of_sheet(&cells, lines, &mut room)?],
                    text: String::new(),
                    sheet: Some(name),
                });
            }
            Ok((sources, Legend::default()))
        }
    }
}

/// A text may list each pin's labels, or map the chip's RAM, and have no heading for the commons. It then gets one.
pub(crate) fn add_missing_headings(
    sources: &mut [Source],
    chip: Option<&Chip>,
    options: &Options,
    headings: &Headings,
    report: &mut Report,
) -> Result<(), Error> {
    let [source] = sources else { return Ok(()) };
    if options.bits.is_none() && grid::has_digits(source, options.pins, headings) {
        return Ok(());
    }
    let rows = unheaded::rows(&source.text);
    let of_ram = unheaded::ram_map(&rows, chip, options.bits, report)?;
    let table = match of_ram {
        None => unheaded::list_per_pin(&rows, &source.text, headings, report)?,
        of_ram => of_ram,
    };
    if let Some(table) = table {
        source.tables = vec![table];
    }
    Ok(())
}
