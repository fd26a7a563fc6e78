//! `lcd-layout import` and `lcd-layout map`: what people know of their glass, as a layout.
//!
//! ```text
//! file ─ table ─┬─ grid ─┬─ labels ─▶ glass ─ wiring + write ─▶ layout ─ drawing
//!               └─ list ─┤
//! notes ─────────────────┘
//! ```

mod commands;
mod drawing;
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
mod table;
mod wiring;
mod write;

pub use commands::{ImportArguments, MapArguments, import_bytes};
pub(crate) use commands::{import, map};
pub(crate) use file::work as read_workbook_for_parent;
pub use file::{ReadWorkbook, Sheet, read_workbook};
pub(crate) use glass::ICON;
pub(crate) use labels::{is_plain_icon, mark_character};
pub(crate) use legend::{FIELDS, STROKES};
pub use options::{Direction, Naming, Options};
