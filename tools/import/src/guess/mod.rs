//! Finds a pin table in any other file.

pub(crate) mod grid;
pub(crate) mod legend;
pub(crate) mod list;
pub(crate) mod sources;
mod split;
mod unheaded;
