//! Sanyo's CCB bus.

mod model;
mod read;

pub use model::{Ccb, KeyScan};
pub(super) use read::read;
