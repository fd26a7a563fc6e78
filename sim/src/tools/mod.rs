//! For tools that get their layout at run time, as the `lcd-layout` command does: frames, replays and drawings.
//!
//! Not part of the stable API.

mod drivers;
mod live;
mod replay;
mod spi_bytes;

pub use crate::chips::ccb::survey::{Sighting, Survey};
pub use live::{Content, Live};
pub use replay::Replay;
pub use spi_bytes::SpiFraming;

pub use crate::chips::wires::{Entry, Sign};
pub use crate::pictures::artwork::{Artwork, STAGE_SCRIPT};
pub use crate::pictures::glass::{all_lit, captioned_art, field_art, name_of, shapes};
pub use crate::words::key_names;
