//! For tools that get their layout at run time, as the `lcd-layout` command does: frames, replays and drawings.
//!
//! These items follow the compiler's model, which may change with any release. Firmware tests need none of them.

mod drivers;
mod live;
mod replay;
mod spi_bytes;

pub use crate::chips::ccb::survey::{Sighting, Survey};
pub use live::{Content, Live};
pub use replay::Replay;
pub use spi_bytes::SpiFraming;

pub use crate::chips::wires::{Entry, Sign};
pub use crate::pictures::artwork::Artwork;
pub use crate::pictures::glass::{all_lit, field_art, name_of, shapes};
pub use crate::words::key_names;
