//! A chip: its definition, with the layout's settings and amendments applied.

mod advice;
mod bits;
mod bus;
mod controls;
mod definition;
mod demands;
mod evidence;
mod lines;
mod lookup;
mod model;
mod pattern;
mod ranges;

pub use bits::{Cell, Common, KeyMatrix, Pattern, Pin, Slot};
pub use bus::ccb::{Ccb, KeyScan};
pub(crate) use bus::check_use;
pub use bus::lc7930::Lc7930;
pub use bus::lc73101::Lc73101;
pub use bus::memory::Memory;
pub use bus::{Bus, Notation, ram, settings_for_size};
pub use controls::{Alternative, Control};
pub(crate) use definition::{Draft, draft};
pub(crate) use demands::Demand;
pub use evidence::{Evidence, Support};
pub use lookup::definition_of;
pub use model::{Chip, WiringFact};
pub use ranges::ranges;
