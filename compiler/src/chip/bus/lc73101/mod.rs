//! The LC73101.

mod frame;
mod model;
mod read;

pub(super) use frame::{add_pages, items, table};
pub use model::Lc73101;
pub(crate) use read::check_use;
pub(super) use read::parts;
