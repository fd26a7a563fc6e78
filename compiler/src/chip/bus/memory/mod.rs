//! The memory target.

mod model;
mod read;

pub use model::Memory;
pub(super) use read::{read, settings_for_size};
