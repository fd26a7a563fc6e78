//! A chip: its definition, with the layout's settings and amendments applied.

mod bits;
mod buses;
mod controls;
mod definition;
mod demands;
mod evidence;
mod lc73101;
mod lc7930;
mod lines;
mod lookup;
mod model;
mod parts;
mod pattern;
pub mod ram;
mod ranges;

pub use bits::{Cell, Common, KeyMatrix, Pattern, Pin, Slot};
pub use controls::{Alternative, Control};
pub(crate) use definition::{Draft, draft};
pub(crate) use demands::Demand;
pub use evidence::{Evidence, Support};
pub(crate) use lc73101::check_use;
pub use lookup::definition_of;
pub use model::{Bus, Ccb, Chip, KeyScan, Lc7930, Lc73101, Memory};
pub use ranges::ranges;
