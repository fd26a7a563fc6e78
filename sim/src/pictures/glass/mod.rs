//! What the glass shows, by the layout's names.

mod art;
mod cells;
mod listing;
mod questions;
mod read;
mod read_pixels;
pub mod shapes;
mod svg;

pub use art::{captioned_art, field_art};
pub use cells::{Glass, all_lit, name_of};
pub(crate) use svg::labelled_drawing;
