//! What hears a chip's pins, and where it tells of them.

use std::io::Write;

use lcd_layout_compiler::model::Layout;

use crate::{Failure, tell};

/// After this many warnings the rest are only counted.
pub(super) const MOST_WARNINGS: usize = 20;

/// Where results and warnings go.
pub(super) struct Output<'a> {
    pub out: &'a mut dyn Write,
    pub messages: &'a mut dyn Write,
    pub file: &'a str,
    pub line: u64,
    pub warnings: usize,
}

impl Output<'_> {
    pub fn warn(&mut self, message: impl std::fmt::Display) {
        self.warnings += 1;
        if self.warnings <= MOST_WARNINGS {
            // A sigrok session has no lines.
            let place = if self.line == 0 { String::new() } else { format!(":{}:1", self.line) };
            tell(self.messages, format_args!("warning: {}{place}: {message}", self.file));
        }
    }

    pub fn fail(&self, message: impl std::fmt::Display) -> Failure {
        Failure::Input(format!("{}:{}:1: {message}", self.file, self.line.max(1)))
    }
}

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
    fn change(&mut self, at_ns: u64, pin: usize, level: bool, output: &mut Output) -> Result<(), Failure>;
    /// One line of the `wire` format; an empty one is a pause.
    fn line(&mut self, line: &str, output: &mut Output) -> Result<(), Failure>;
    fn finish(&mut self, output: &mut Output) -> Result<(), Failure>;
}
