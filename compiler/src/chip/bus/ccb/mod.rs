//! Sanyo's CCB bus.

mod frame;
mod model;
mod read;

pub(super) use frame::{items, table};
pub use model::{Ccb, KeyScan};
pub(super) use read::read;
