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
//! It has two halves, with the plain table between them. The second never asks where a table came from.
//!
//! ```text
//! any other file ─ guess ─┐
//! the plain form ─ plain ─┼─▶ the plain table ─ labels ─ wiring + write ─▶ layout
//! probe notes ──── notes ─┘
//! ```

mod answer;
mod error;
mod file;
mod glass;
mod guess;
mod heading;
mod imported;
mod labels;
mod names;
mod notes;
mod options;
mod place;
mod plain;
mod report;
mod rows;
mod spelling;
mod trial;
mod wiring;
mod write;

use std::cell::OnceCell;

use lcd_layout_compiler::plan::{Arena, plan};
use lcd_layout_compiler::{compile_chip, with_settings};

pub use answer::{Answer, Choice, Question, Remark, RemarkKind};
pub use error::{Error, Refusal};
pub use file::{ReadWorkbook, Sheet, is_unreadable, read_workbook};
pub use imported::Imported;
pub use options::{BitOrder, Direction, Naming, Options, parse_lines};
pub use place::Place;
pub use spelling::{field_list::FieldList, lettering::Lettering, mark_words::Placement};

use file::FileKind;
use glass::Spot;
use guess::Guess;
use heading::Headings;
use plain::PlainTable;
use report::Report;
use trial::Trials;

/// What a program needs to write a table that [`import`] reads back.
pub mod conventions {
    pub use crate::glass::ICON;
    pub use crate::plain::{FIELDS, STROKES};
    pub use crate::spelling::{mark_words::mark_character, sense::is_plain_icon};
}

/// Reads a pin table: the plain form, a workbook, CSV, or any text that has one, such as a README.
///
/// # Errors
/// If there is none, if it has a flaw, or if it leaves questions that `options` do not answer.
pub fn import(bytes: &[u8], options: &Options, read_workbook: ReadWorkbook) -> Result<Imported, Refusal> {
    let sheets = OnceCell::new();
    let sheets = || sheets.get_or_init(|| read_workbook(bytes)).clone();
    Trials::new(bytes.len(), &|options| import_once(bytes, options, &sheets)).read(options)
}

fn import_once(
    bytes: &[u8],
    options: &Options,
    sheets: &dyn Fn() -> Result<Vec<Sheet>, String>,
) -> Result<Imported, Refusal> {
    let mut report = Report::default();
    let chip = compile_chip(&options.naming.chip, "").layout.map(|layout| layout.chip);
    let headings = chip.as_ref().map(Headings::of).unwrap_or_default();
    let sources = match file::kind_of(bytes) {
        FileKind::Unreadable(cause) => return Err(Error::Unreadable(cause).into()),
        FileKind::Workbook => guess::of_sheets(sheets().map_err(Error::Unreadable)?, options)?,
        FileKind::Text => {
            let text = file::decode(bytes, options.naming.encoding.as_deref(), &mut report)?;
            let text = file::plain_lines(&text, options.lines.as_ref());
            if let Some(table) = plain::read(&text, &headings).filter(|_| options.bits.is_none()) {
                let table = table.map_err(|error| error.with_table(|place| plain::marked(&text, place)))?;
                return layout_of(&table, options, report);
            }
            guess::of_text(&text, &headings)?
        }
    };
    let Guess { table, ranges } = guess::guess(&sources, options, chip.as_ref(), &headings, &mut report)?;
    match layout_of(&table, options, report) {
        Ok(imported) => Ok(Imported { guessed_table: table.print(None), ..imported }),
        Err(mut refusal) => {
            if let Error::Flaw { answers, .. } = &mut refusal.error {
                answers.extend(ranges);
            }
            Err(refusal)
        }
    }
}

/// The second half.
fn layout_of(table: &PlainTable, options: &Options, mut report: Report) -> Result<Imported, Refusal> {
    let refuse = |error: Error| error.with_table(|place| table.print(place));
    let glass = labels::glass(table, &options.naming, false, &mut report).map_err(refuse)?;
    let wire = wiring::choose(table, options, &mut report).map_err(refuse)?;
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
pub fn map(bytes: &[u8], naming: &Naming) -> Result<Imported, Refusal> {
    let options = Options { naming: naming.clone(), ..Options::default() };
    Trials::new(bytes.len(), &|options| Ok(map_once(bytes, &options.naming)?)).read(&options)
}

fn map_once(bytes: &[u8], naming: &Naming) -> Result<Imported, Error> {
    let mut report = Report::default();
    let bare = wiring::bare_layout(&naming.chip, "accept = inferred")?;
    let table = notes::read(&file::decode(bytes, naming.encoding.as_deref(), &mut report)?, &bare.chip)?;
    let glass = labels::glass(&table, naming, true, &mut report)?;
    let elements = write::elements(&glass, &|spot| spot.pin.to_string());
    // The notes may leave out segments that the glass has, and those must be cleared too.
    let can_leave_cells_out = plan(&Arena::new(), &bare, &[]).cells.contains(&None);
    let settings =
        if can_leave_cells_out && !naming.chip.contains("all_cells") { "all_cells = on" } else { "" };
    Ok(Imported::new(format!("chip {}\n{elements}", with_settings(&naming.chip, settings)), &glass, report))
}
