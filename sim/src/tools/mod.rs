//! What the `lcd-layout` command and the project's tests need. Not part of the stable API.

#![allow(missing_docs)]

mod replay;
mod sniff;

pub use replay::Replay;
pub use sniff::{Sighting, Sniffer};

pub use crate::chips::key_scan::key_names;
pub use crate::wires::Entry;
