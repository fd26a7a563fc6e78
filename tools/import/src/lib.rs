//! Turns what people know of their LCD glass into a layout: a vendor's pin table, or notes made with the probe pictures.
//!
//! It accounts for all that it reads. A cell is used, or listed among the [`Remark`]s as passed over. What only
//! the glass can settle is a [`Question`], and never a choice.
//!
//! ```
//! use lcd_layout_import::{Options, import, read_workbook};
//!
//! let table = "PIN,1,2\nCOM1,1F,1A\nCOM2,1G,1B\nCOM3,1E,1C\nCOM4,1D,HOT";
//! let imported = import(table.as_bytes(), &Options::for_chip("HT1621"), read_workbook)?;
//! assert!(imported.layout.contains("icon hot = PIN2.COM4"));
//! # Ok::<(), lcd_layout_import::Refusal>(())
//! ```
//!
//! ```text
//! file ─ table ─┬─ grid ─┬─ labels ─▶ glass ─ wiring + write ─▶ layout
//!               └─ list ─┤
//! notes ─────────────────┘
//! ```

mod answer;
mod error;
mod file;
mod glass;
mod guess;
mod heading;
mod labels;
mod names;
mod notes;
mod options;
mod place;
mod report;
mod rows;
mod spelling;
mod trial;
mod wiring;
mod write;

use std::cell::OnceCell;

use lcd_layout_compiler::chip::Chip;
use lcd_layout_compiler::model::Layout;
use lcd_layout_compiler::plan::{Arena, plan};
use lcd_layout_compiler::{compile_chip, with_settings};

pub use answer::{Answer, Choice, Question, Remark, RemarkKind};
pub use error::{Error, Refusal};
pub use file::{ReadWorkbook, Sheet, is_unreadable, read_workbook};
pub use options::{BitOrder, Direction, Naming, Options, parse_lines};
pub use place::Place;
pub use spelling::{field_list::FieldList, lettering::Lettering, mark_words::Placement};

use glass::{Glass, Spot};
use guess::{grid, list::List, sources};
use heading::Headings;
use labels::Author;
use report::Report;
use trial::Trials;

/// What a program needs to write a table that [`import`] reads back.
pub mod conventions {
    pub use crate::glass::ICON;
    pub use crate::guess::legend::{FIELDS, STROKES};
    pub use crate::spelling::{mark_words::mark_character, sense::is_plain_icon};
}

/// A new layout.
#[derive(Debug)]
#[non_exhaustive]
pub struct Imported {
    /// Its source.
    pub layout: String,
    /// What was assumed, then what was passed over, then what is left open.
    pub remarks: Vec<Remark>,
    /// For each of its text fields, what the source calls each digit.
    pub digit_names: Vec<Vec<String>>,
    has_whole_digits: bool,
}

/// Runs one reading of a source, and puts what it has reported into its result.
fn reported(read: impl FnOnce(&mut Report) -> Result<(String, Glass), Error>) -> Result<Imported, Refusal> {
    let mut report = Report::default();
    let (layout, glass) = read(&mut report).map_err(|error| report.refusal(error))?;
    let names =
        |field: &glass::ImportedField| field.digits.iter().map(|digit| digit.name.to_string()).collect();
    let has_whole_digits =
        !glass.fields.is_empty() && glass.fields.iter().flat_map(|field| &field.digits).all(labels::is_usual);
    Ok(Imported {
        layout,
        remarks: report.into_remarks(),
        digit_names: glass.fields.iter().map(names).collect(),
        has_whole_digits,
    })
}

/// Reads a pin table: a workbook, CSV, or any text that has one, such as a README.
///
/// # Errors
/// If there is none, if it has a flaw, or if it leaves questions that `options` do not answer.
pub fn import(bytes: &[u8], options: &Options, read_workbook: ReadWorkbook) -> Result<Imported, Refusal> {
    let sheets = OnceCell::new();
    let sheets = || sheets.get_or_init(|| read_workbook(bytes)).clone();
    Trials::new(bytes.len(), &|options| reported(|report| read_table(bytes, options, &sheets, report)))
        .read(options)
}

fn read_table(
    bytes: &[u8],
    options: &Options,
    sheets: &dyn Fn() -> Result<Vec<Sheet>, String>,
    report: &mut Report,
) -> Result<(String, Glass), Error> {
    let naming = &options.naming;
    let chip: Option<Chip> = compile_chip(&naming.chip, "").layout.map(|layout| layout.chip);
    let headings = chip.as_ref().map(Headings::of).unwrap_or_default();
    let (mut sources, legend) = sources::read(bytes, options, &headings, sheets, report)?;
    let mut author = author(naming, false);
    author.lettering.own_strokes.extend(legend.strokes);
    author.names_its_digits = legend.fields.is_some();
    if author.fields.is_empty() {
        author.fields = legend.fields.as_slice();
    }
    let is_placed = |label: &String| naming.mark.iter().any(|placement| placement.is_of(label));
    for label in legend.icons.into_iter().filter(|label| !is_placed(label)) {
        report.assume_unless(
            format!("`{label}` is no point, as the file explains it otherwise"),
            &[Choice::Mark],
        );
        author.icons.push(label);
    }

    let list =
        sources.iter().flat_map(|source| &source.tables).find_map(|table| List::find(table, &headings));
    let is_list = list.is_some();
    let (sorted, terminals) = match list {
        Some(list) => list.read(&headings, &author, report)?,
        None => {
            sources::add_missing_headings(&mut sources, chip.as_ref(), options, &headings, report)?;
            let reading = grid::choose(&sources, options.pins, &headings, report)?;
            author.remarks = reading.remarks();
            author.prose = reading.prose(&sources);
            let sorted = labels::sort(&reading.entries, &author, report)
                .map_err(|error| reading.with_ranges(error))?;
            (sorted, reading.terminals)
        }
    };
    let glass = labels::arrange(sorted, &author, report)?;
    let wire = wiring::choose(&terminals, options, is_list, report)?;
    let cell = |Spot { pin, common }: &Spot| {
        if wire.is_static { pin.to_string() } else { format!("{pin}.{common}") }
    };
    let layout = format!("chip {}\n\n{}{}", wire.chip, wire.block, write::elements(&glass, &cell));
    Ok((layout, glass))
}

/// Reads notes with a line for each segment, such as `1A = 1 3 4`: its label, and the probe pictures that light it.
///
/// # Errors
/// If a line has another form, or if the labels leave questions that `naming` does not answer.
pub fn map(bytes: &[u8], naming: &Naming) -> Result<Imported, Refusal> {
    let options = Options { naming: naming.clone(), ..Options::default() };
    Trials::new(bytes.len(), &|options| reported(|report| read_notes(bytes, &options.naming, report)))
        .read(&options)
}

fn read_notes(bytes: &[u8], naming: &Naming, report: &mut Report) -> Result<(String, Glass), Error> {
    let bare = bare_layout(&naming.chip, "accept = inferred")?;
    let text = file::decode(bytes, naming.encoding.as_deref(), report)?;
    let entries = notes::read(&text, &bare.chip)?;
    let author = author(naming, true);
    let glass = labels::arrange(labels::sort(&entries, &author, report)?, &author, report)?;
    let elements = write::elements(&glass, &|spot| spot.pin.to_string());
    // The notes may leave out segments that the glass has, and those must be cleared too.
    let can_leave_cells_out = plan(&Arena::new(), &bare, &[]).cells.contains(&None);
    let settings =
        if can_leave_cells_out && !naming.chip.contains("all_cells") { "all_cells = on" } else { "" };
    Ok((format!("chip {}\n{elements}", with_settings(&naming.chip, settings)), glass))
}

fn bare_layout(chip: &str, settings: &str) -> Result<Layout, Error> {
    let compilation = compile_chip(chip, settings);
    let layout = compilation.layout.clone().filter(|_| !compilation.diagnostics.has_errors());
    layout.ok_or_else(|| Error::Chip(Box::new(compilation)))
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
        remarks: Vec::new(),
        prose: Vec::new(),
    }
}
