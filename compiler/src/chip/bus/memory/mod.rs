//! The memory target.

mod frame;
mod model;
mod read;

pub(super) use frame::{invert, items, table};
pub use model::Memory;
pub(super) use read::{read, settings_for_size};
