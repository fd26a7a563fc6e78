//! The buses, a folder each: how a definition describes one. The files here join them to the rest, which names none.

pub(super) mod ccb;
pub(super) mod lc73101;
pub(super) mod lc7930;
pub(super) mod memory;
mod model;
mod parts;
pub mod ram;
mod read;
mod sizing;

pub use model::{Bus, Notation};
pub(crate) use read::check_use;
pub(super) use read::{chip, kind};
pub use sizing::settings_for_size;
