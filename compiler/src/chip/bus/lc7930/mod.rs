//! The LC7930.

mod frame;
mod model;
mod read;

pub(super) use frame::{items, table};
pub use model::Lc7930;
pub(super) use read::{parts, settings_for_size};
