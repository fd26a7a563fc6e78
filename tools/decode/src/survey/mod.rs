//! Tells what bus a recording has, and which chips fit it, when the user names none.

mod ccb;
mod findings;
mod hold;
mod tally;
mod trial;
mod waveform;

pub use findings::{Bus, Doubt, Fit, Framing, Hookup, NearMiss, Survey};
pub(crate) use hold::Surveyor;
pub(crate) use trial::sense_of_lines;
