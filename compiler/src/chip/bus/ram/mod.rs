//! Chips that keep their picture in a RAM.

mod frame;
mod keys;
mod link;
mod map;
mod messages;
mod model;
mod read;

pub(super) use frame::{items, table};
pub use model::*;
pub(super) use read::{Definition, read};
