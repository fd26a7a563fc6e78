//! The LC73101.

mod model;
mod read;

pub use model::Lc73101;
pub(super) use read::{check_use, parts};
