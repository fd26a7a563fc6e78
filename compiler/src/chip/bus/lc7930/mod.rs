//! The LC7930.

mod model;
mod read;

pub use model::Lc7930;
pub(super) use read::{parts, settings_for_size};
