//! The LC73101.

mod frame;
mod model;
mod read;

pub(super) use frame::{add_pages, items, table};
pub use model::Lc73101;
pub(super) use read::{check_use, parts};
