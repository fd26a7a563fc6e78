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
//! # Ok::<(), lcd_layout_import::Error>(())
//! ```
//!
//! ```text
//! file ─ table ─┬─ grid ─┬─ labels ─▶ glass ─ wiring + write ─▶ layout
//!               └─ list ─┤
//! notes ─────────────────┘
//! ```

mod error;
mod file;
mod glass;
mod grid;
mod heading;
mod labels;
mod legend;
mod list;
mod names;
mod notes;
mod options;
mod report;
mod sources;
mod table;
mod wiring;
mod write;

use lcd_layout_compiler::chip::Chip;
use lcd_layout_compiler::model::Layout;
use lcd_layout_compiler::plan::{Arena, plan};
use lcd_layout_compiler::{compile_chip, with_settings};

pub use error::Error;
pub use file::{ReadWorkbook, Sheet, is_unreadable, read_workbook};
pub use labels::{FieldList, Lettering, Placement};
pub use options::{BitOrder, Direction, Naming, Options};
pub use report::{Answer, Choice, Place, Question, Remark, RemarkKind};

use glass::{Glass, Spot};
use heading::Headings;
use labels::Author;
use list::List;
use report::Report;

/// What a program needs to write a table that [`import`] reads back.
pub mod conventions {
    pub use crate::glass::ICON;
    pub use crate::labels::{is_plain_icon, mark_character};
    pub use crate::legend::{FIELDS, STROKES};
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
}

impl Imported {
    fn new(layout: String, glass: &Glass, report: Report) -> Self {
        let names = |field: &glass::Field| field.digits.iter().map(|digit| digit.name.to_string()).collect();
        Self { layout, remarks: report.into_remarks(), digit_names: glass.fields.iter().map(names).collect() }
    }
}

/// Reads a pin table: a workbook, CSV, or any text that has one, such as a README.
///
/// # Errors
/// If there is none, if it has a flaw, or if it leaves questions that `options` do not answer.
pub fn import(bytes: &[u8], options: &Options, read_workbook: ReadWorkbook) -> Result<Imported, Error> {
    let naming = &options.naming;
    let mut report = Report::default();
    let chip: Option<Chip> = compile_chip(&naming.chip, "").layout.map(|layout| layout.chip);
    let headings = chip.as_ref().map(Headings::of).unwrap_or_default();
    let (mut sources, legend) = sources::read(bytes, options, &headings, read_workbook, &mut report)?;
    let mut author = author(naming, false);
    author.lettering.own_strokes = legend.strokes;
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
        Some(list) => list.read(&headings, &author, &mut report)?,
        None => {
            sources::add_missing_headings(&mut sources, chip.as_ref(), options, &headings, &mut report)?;
            let reading = grid::choose(&sources, options.pins, &headings, &mut report)?;
            author.advice_on_twins = reading.advice_on_lines();
            (labels::sort(&reading.entries, &author, &mut report)?, reading.terminals)
        }
    };
    let glass = labels::arrange(sorted, &author, &mut report)?;
    let wire = wiring::choose(&terminals, options, is_list, &mut report)?;
    let cell = |Spot { pin, common }: &Spot| {
        if wire.is_static { pin.to_string() } else { format!("{pin}.{common}") }
    };
    let layout = format!("chip {}\n\n{}{}", wire.chip, wire.block, write::elements(&glass, &cell));
    Ok(Imported::new(layout, &glass, report))
}

/// Reads notes with a line for each segment, such as `1A = 1 3 4`: its label, and the probe pictures that light it.
///
/// # Errors
/// If a line has another form, or if the labels leave questions that `naming` does not answer.
pub fn map(bytes: &[u8], naming: &Naming) -> Result<Imported, Error> {
    let bare = bare_layout(&naming.chip, "accept = inferred")?;
    let mut report = Report::default();
    let text = file::decode(bytes, naming.encoding.as_deref(), &mut report)?;
    let entries = notes::read(&text, &bare.chip)?;
    let author = author(naming, true);
    let glass = labels::arrange(labels::sort(&entries, &author, &mut report)?, &author, &mut report)?;
    let elements = write::elements(&glass, &|spot| spot.pin.to_string());
    // The notes may leave out segments that the glass has, and those must be cleared too.
    let can_leave_cells_out = plan(&Arena::new(), &bare, &[]).cells.contains(&None);
    let settings =
        if can_leave_cells_out && !naming.chip.contains("all_cells") { "all_cells = on" } else { "" };
    Ok(Imported::new(format!("chip {}\n{elements}", with_settings(&naming.chip, settings)), &glass, report))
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
        advice_on_twins: Vec::new(),
    }
}
