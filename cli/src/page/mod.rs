//! `--format html`: the glass, its pin table and its bits on one page.
//!
//! The Rust here gathers what the page needs as JSON, and `assets/` shows it. The script packs nothing: it flips the
//! bits that `wire_map` has found for each cell.

mod cells;
mod document;
mod drawing;
mod fonts;
mod glass;
mod timeline;
mod transfers;
mod wire_map;
mod wire_text;

pub use document::of_frame;
pub(crate) use document::of_recording;
pub(crate) use timeline::Timeline;
