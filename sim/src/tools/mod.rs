//! What the `lcd-layout` command and the project's tests need. Not part of the stable API.

mod drivers;
mod replay;
mod spi_bytes;

pub use crate::chips::ccb::survey::{Sighting, Survey};
pub use drivers::{OnAnyBus, after_first_flush};
pub use replay::Replay;
pub use spi_bytes::SpiFraming;

pub use crate::glass::{all_lit, field_art, shapes};
pub use crate::wires::Entry;
pub use crate::words::key_names;
