//! What hears a chip's pins.

use lcd_layout_compiler::model::Layout;

use crate::Error;
use crate::output::Output;

/// Makes sense of the edges.
pub(super) trait Listener {
    /// The layout of its chip, if it has one.
    fn layout(&self) -> Option<&Layout> {
        None
    }
    /// Its pins, and how many of the first it cannot do without.
    fn pins(&self) -> (Vec<String>, usize);
    /// A well-known pin that does the same job as this one, if a definition names it.
    fn kind_of(&self, _pin: usize) -> Option<&'static str> {
        None
    }
    /// The pin's first level.
    fn preset(&mut self, pin: usize, level: bool);
    fn change(&mut self, at_ns: u64, pin: usize, level: bool, output: &mut Output) -> Result<(), Error>;
    /// One line of the `wire` format; an empty one is a pause. An analyser's results give it a time.
    fn line(&mut self, line: &str, at_ns: Option<u64>, output: &mut Output) -> Result<(), Error>;
}
