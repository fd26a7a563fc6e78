//! Finds the grid of pins and commons among a table's rows, and judges which reading of it makes sense.
//!
//! The commons stand in a line or on a diagonal: an *axis*. The pins stand in a line that crosses it. Together they
//! frame a *block*, and the blocks of a table make a *reading*.

mod axis;
mod block;
mod judge;
mod pin_line;
mod reading;
mod view;

pub(crate) use judge::Source;
pub(super) use judge::{choose, has_headed_table};
