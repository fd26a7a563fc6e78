//! Chips that keep their picture in a RAM.

mod keys;
mod link;
mod map;
mod messages;
mod model;
mod read;
mod scanned;

pub use model::*;
pub(super) use read::{Definition, read};
pub(super) use scanned::check_use;
pub use scanned::driven_commons;
