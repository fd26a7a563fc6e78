//! What the glass shows, by the layout's names.

mod art;
mod cells;
mod listing;
mod questions;
mod read;
mod svg;

pub use cells::Glass;
