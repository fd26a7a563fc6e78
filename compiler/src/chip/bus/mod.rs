//! The buses, a folder each. The files here join them to the rest, which names none.

mod builder;
pub(super) mod ccb;
mod frame;
pub(super) mod lc73101;
pub(super) mod lc7930;
mod map;
pub(super) mod memory;
mod model;
mod parts;
pub mod ram;
mod read;
mod sizing;

pub(crate) use frame::{items, map};
pub(crate) use map::{Map, Usage};
pub use model::{Bus, Notation};
pub(crate) use read::check_use;
pub(super) use read::{chip, kind};
pub use sizing::settings_for_size;
