//! Glass as a source describes it, and places in that source.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;

use lcd_layout_compiler::compile_text;

use crate::{Failure, accept, tell};

/// A pin and a common, by the numbers that the source gives them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Spot {
    pub pin: u32,
    pub common: u32,
}

/// A line and a column of the source, counted from 1. In a table the column counts cells.
pub(super) type Place = (usize, usize);

/// What the source calls a spot.
pub(super) struct Entry {
    pub label: String,
    pub spot: Spot,
    pub place: Place,
}

#[derive(Default)]
pub(super) struct Field {
    /// Each position's segments, by its number.
    pub positions: BTreeMap<i64, Vec<(String, Spot)>>,
    /// Marks by the number of the position to their left.
    pub marks: BTreeMap<(i64, char), Vec<Spot>>,
}

#[derive(Default)]
pub(super) struct Glass {
    pub fields: BTreeMap<String, Field>,
    /// By label.
    pub icons: BTreeMap<String, Vec<Spot>>,
    pub bars: BTreeMap<String, BTreeMap<u32, Vec<Spot>>>,
    /// Every segment pin and every common, used or not.
    pub pins: BTreeSet<u32>,
    pub commons: BTreeSet<u32>,
}

/// The source's name, and what has been assumed of it.
pub(super) struct Source<'a> {
    pub name: &'a str,
    pub assumed: Vec<String>,
}

impl Source<'_> {
    pub fn fail(&self, (line, column): Place, message: impl std::fmt::Display) -> Failure {
        Failure::Input(format!("{}:{line}:{column}: {message}", self.name))
    }

    pub fn assume(&mut self, assumption: impl Into<String>) {
        let assumption = assumption.into();
        if self.assumed.len() < 50 && !self.assumed.contains(&assumption) {
            self.assumed.push(assumption);
        }
    }

    /// Prints the layout, once it has passed the compiler.
    pub fn deliver(self, layout: &str, out: &mut dyn Write, messages: &mut dyn Write) -> Result<(), Failure> {
        for assumption in self.assumed.iter() {
            tell(messages, format_args!("assumed: {assumption}"));
        }
        accept(compile_text("<the new layout>", layout), "<the new layout>", messages)?;
        Ok(out.write_all(layout.as_bytes())?)
    }
}
