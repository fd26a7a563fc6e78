//! What the readers of recordings hand their samples to.

use lcd_layout_compiler::model::Layout;

use super::listener::Output;
use crate::Failure;

/// Takes a recording channel by channel, before it is known which pin each is.
pub(super) trait Receiver {
    /// The chip's layout, if the user has named one.
    fn layout(&self) -> Option<&Layout>;
    /// Learns the channels' names, before any level.
    fn connect(&mut self, channels: &[String], output: &Output) -> Result<(), Failure>;
    fn set(&mut self, channel: usize, level: bool);
    /// Ends the sample, and moves to a later time.
    fn advance(&mut self, to_ns: u64, output: &mut Output) -> Result<(), Failure>;
    /// One line of the `wire` format; an empty one is a pause.
    fn line(&mut self, line: &str, output: &mut Output) -> Result<(), Failure>;
    fn finish(&mut self, output: &mut Output) -> Result<(), Failure>;
}
