//! The two commands, from their files to a layout.

use std::io::{Read, Write};

use lcd_layout_compiler::plan::{Arena, plan};
use lcd_layout_compiler::{compile_text, encoding};

use super::file::{self, Kind, ReadWorkbook};
use super::glass::{Glass, Spot};
use super::grid::{self, Source};
use super::heading::Headings;
use super::labels::{self, Author, Lettering};
use super::legend::Legend;
use super::list::List;
use super::options::{Naming, Options};
use super::report::{Report, excerpt};
use super::{drawing, notes, table, wiring, write};
use crate::{Failure, accept, bare_chip, chip_line, open, unreadable};

/// What `import` is given.
#[derive(clap::Args)]
pub struct ImportArguments {
    /// The vendor's table: a workbook, CSV, or any text that has it, such as a README; - for standard input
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

fn read(path: &str) -> Result<Vec<u8>, Failure> {
    let mut reader = open(path)?.0;
    // A photograph is named as such, and not as too large.
    let mut start = Vec::new();
    (&mut reader).take(16).read_to_end(&mut start).map_err(|error| unreadable(path, &error))?;
    if matches!(file::kind_of(&start), Kind::Unreadable(_)) {
        return Ok(start);
    }
    encoding::read_bytes(start.as_slice().chain(reader)).map_err(|error| unreadable(path, &error))
}

pub(crate) fn import(
    arguments: &ImportArguments,
    out: &mut dyn Write,
    messages: &mut dyn Write,
) -> Result<(), Failure> {
    let bytes = read(&arguments.table)?;
    import_bytes(&arguments.table, &bytes, &arguments.options, file::read_in_worker, out, messages)
}

/// Imports a file that has been read.
pub fn import_bytes(
    name: &str,
    bytes: &[u8],
    options: &Options,
    read_workbook: ReadWorkbook,
    out: &mut dyn Write,
    messages: &mut dyn Write,
) -> Result<(), Failure> {
    let naming = &options.naming;
    let report = &mut Report::new(name);
    let headings =
        bare_chip(&naming.chip, "").layout.map(|layout| Headings::of(&layout.chip)).unwrap_or_default();
    let (sources, legend) = sources(bytes, options, &headings, read_workbook, report)?;
    let mut author = author(naming, false);
    author.lettering.own_strokes = legend.strokes;
    author.names_its_digits = legend.fields.is_some();
    if author.fields.is_empty() {
        author.fields = legend.fields.as_slice();
    }
    let is_placed = |label: &String| naming.mark.iter().any(|placement| placement.is_of(label));
    for label in legend.icons.into_iter().filter(|label| !is_placed(label)) {
        report.assume(format!("`{label}` is no point, as the file explains it otherwise (else --mark)"));
        author.icons.push(label);
    }

    let list = sources.iter().flat_map(|source| &source.tables).find_map(List::find);
    let (sorted, terminals) = match &list {
        Some(list) => list.read(&headings, &author, report)?,
        None => {
            let reading = grid::choose(&sources, options.pins, &headings, report)?;
            author.advice_on_twins = reading.advice_on_lines();
            (labels::sort(&reading.entries, &author, report)?, reading.terminals)
        }
    };
    let glass = labels::arrange(sorted, &author, report)?;
    let wire = wiring::choose(&terminals, options, list.is_some(), report, messages)?;
    let cell = |Spot { pin, common }: &Spot| {
        if wire.is_static { pin.to_string() } else { format!("{pin}.{common}") }
    };
    let layout = format!("{}\n\n{}{}", wire.chip_line, wire.block, write::elements(&glass, &cell));
    deliver(&layout, &glass, report, out, messages)
}

/// The file's text or its sheets, and the fields that a legend names.
fn sources(
    bytes: &[u8],
    options: &Options,
    headings: &Headings,
    read_workbook: ReadWorkbook,
    report: &mut Report,
) -> Result<(Vec<Source>, Legend), Failure> {
    let name = report.name.clone();
    let refuse = |cause: String| Failure::Input(format!("cannot read `{name}`: {cause}"));
    let lines = options.lines.as_ref();
    match file::kind_of(bytes) {
        Kind::Unreadable(cause) => Err(refuse(cause)),
        Kind::Text => {
            let text =
                table::bare_text(&file::decode(bytes, options.naming.encoding.as_deref(), report)?, lines);
            let legend = Legend::of(&text);
            Ok((vec![Source { sheet: None, tables: table::splittings(&text, headings, report)? }], legend))
        }
        Kind::Workbook => {
            let mut sheets = read_workbook(bytes).map_err(refuse)?;
            if let Some(wanted) = &options.sheet {
                let names: Vec<String> = sheets.iter().take(20).map(|(name, _)| excerpt(name)).collect();
                sheets.retain(|(name, _)| name == wanted);
                if sheets.is_empty() {
                    return Err(refuse(format!("it has no sheet `{wanted}`; it has {}", names.join(", "))));
                }
            }
            let mut room = table::MOST_CELLS;
            let mut sources = Vec::new();
            for (name, cells) in sheets {
                sources.push(Source {
                    tables: vec![table::of_sheet(&cells, lines, &mut room, report)?],
                    sheet: Some(name),
                });
            }
            Ok((sources, Legend::default()))
        }
    }
}

fn author(naming: &Naming, is_user: bool) -> Author<'_> {
    Author {
        is_user,
        names_its_digits: false,
        lettering: Lettering::joined(&naming.lettering),
        fields: &naming.fields,
        marks: &naming.mark,
        icons: naming.icon.clone(),
        right_to_left: naming.right_to_left,
        points_before: naming.points_before,
        points_after: naming.points_after,
        advice_on_twins: String::new(),
    }
}

pub(crate) fn map(
    arguments: &MapArguments,
    out: &mut dyn Write,
    messages: &mut dyn Write,
) -> Result<(), Failure> {
    let naming = &arguments.naming;
    let layout = accept(bare_chip(&naming.chip, "accept = inferred"), "--chip", messages)?;
    let report = &mut Report::new(&arguments.notes);
    let text = file::decode(&read(&arguments.notes)?, naming.encoding.as_deref(), report)?;
    let entries = notes::read(&text, &layout.chip, report)?;
    let author = author(naming, true);
    let glass = labels::arrange(labels::sort(&entries, &author, report)?, &author, report)?;
    let elements = write::elements(&glass, &|spot| spot.pin.to_string());
    // The notes may leave out segments that the glass has, and those must be cleared too.
    let can_leave_cells_out = plan(&Arena::new(), &layout, &[]).cells.contains(&None);
    let settings =
        if can_leave_cells_out && !naming.chip.contains("all_cells") { "all_cells = on" } else { "" };
    deliver(&format!("{}\n{elements}", chip_line(&naming.chip, settings)), &glass, report, out, messages)
}

/// Prints the layout, once it has passed the compiler.
fn deliver(
    text: &str,
    glass: &Glass,
    report: &Report,
    out: &mut dyn Write,
    messages: &mut dyn Write,
) -> Result<(), Failure> {
    report.tell(messages);
    let layout = accept(compile_text("<the new layout>", text), "<the new layout>", messages)?;
    drawing::tell(layout, glass, messages);
    Ok(out.write_all(text.as_bytes())?)
}
