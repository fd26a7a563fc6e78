//! Tells what bus a recording has, and which chips fit it, when the user names none.

mod ccb;
mod hold;
mod trial;
mod verdict;
mod waveform;

pub(super) use hold::Survey;
pub(super) use trial::sense_of_lines;
