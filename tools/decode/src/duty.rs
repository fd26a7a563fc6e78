//! Lets a recording choose the duty of a bare chip, since that decides which bit is which cell.

use lcd_layout_compiler::model::Layout;
use lcd_layout_sim::tools::{Entry, Replay};

use super::changes::{Changes, Summary};
use super::listener::Listener;
use super::output::Output;
use crate::Error;

/// Firmware sets the duty at start-up, or with each picture.
const MOST_HELD: usize = 100_000;

enum Input {
    Preset(usize, bool),
    Change(u64, usize, bool),
    Line(String, Option<u64>),
}

/// Holds the start of a recording back, until it has set a duty or shown that it sets none.
pub(super) struct DutyFinder<F> {
    changes: Changes,
    /// Until then: a chip that only listens, and the inputs with their lines.
    waiting: Option<(Replay, Vec<(u64, Input)>)>,
    usual_duty: Option<String>,
    with_duty: Option<F>,
}

impl<F: Fn(&str) -> Option<Layout>> DutyFinder<F> {
    /// `with_duty` makes the layout for another duty, if the recording may choose one.
    pub fn new(changes: Changes, with_duty: Option<F>) -> Self {
        let layout = &changes.layout;
        let duty = layout
            .chip
            .control("duty")
            .filter(|duty| with_duty.is_some() && !duty.is_set && !duty.bits.is_empty());
        Self {
            usual_duty: duty.map(|duty| duty.value().label.clone()),
            waiting: duty.map(|_| (Replay::new(layout.clone()), Vec::new())),
            changes,
            with_duty,
        }
    }

    pub fn finish(mut self, output: &mut Output) -> Result<Summary, Error> {
        self.release(output)?;
        self.changes.finish(output)
    }

    fn take(&mut self, input: Input, output: &mut Output) -> Result<(), Error> {
        let Some((probe, held)) = &mut self.waiting else { return self.pass(input, output) };
        match &input {
            &Input::Preset(pin, level) => probe.preset(pin, level),
            &Input::Change(at_ns, pin, level) => probe.change(at_ns, pin, level),
            // An error here can be ignored: the line is read again when it is decoded, and is reported then.
            Input::Line(line, _) => probe.line(line).unwrap_or(()),
        }
        held.push((output.line, input));
        let log = probe.take_log();
        let has_picture =
            log.iter().any(|(_, entry)| matches!(entry, Entry::PictureStart | Entry::PictureEnd));
        let controls = if log.is_empty() { Vec::new() } else { probe.controls() };
        let other = controls
            .into_iter()
            .find(|(name, value)| name == "duty" && Some(value) != self.usual_duty.as_ref());
        if let Some(layout) = other.and_then(|(_, duty)| self.with_duty.as_ref()?(&duty)) {
            self.changes = Changes::new(layout);
        } else if !has_picture && held.len() < MOST_HELD {
            return Ok(());
        }
        self.release(output)
    }

    fn release(&mut self, output: &mut Output) -> Result<(), Error> {
        let now = output.line;
        for (line, input) in self.waiting.take().map(|(_, held)| held).unwrap_or_default() {
            output.line = line;
            self.pass(input, output)?;
        }
        output.line = now;
        Ok(())
    }

    fn pass(&mut self, input: Input, output: &mut Output) -> Result<(), Error> {
        match input {
            Input::Preset(pin, level) => self.changes.preset(pin, level),
            Input::Change(at_ns, pin, level) => self.changes.change(at_ns, pin, level, output)?,
            Input::Line(line, at_ns) => self.changes.line(&line, at_ns, output)?,
        }
        Ok(())
    }
}

impl<F: Fn(&str) -> Option<Layout>> Listener for DutyFinder<F> {
    fn layout(&self) -> Option<&Layout> {
        self.changes.layout()
    }

    fn pins(&self) -> (Vec<String>, usize) {
        self.changes.pins()
    }

    fn kind_of(&self, pin: usize) -> Option<&'static str> {
        self.changes.kind_of(pin)
    }

    fn preset(&mut self, pin: usize, level: bool) {
        match &mut self.waiting {
            Some((probe, held)) => {
                probe.preset(pin, level);
                held.push((0, Input::Preset(pin, level)));
            }
            None => self.changes.preset(pin, level),
        }
    }

    fn change(&mut self, at_ns: u64, pin: usize, level: bool, output: &mut Output) -> Result<(), Error> {
        self.take(Input::Change(at_ns, pin, level), output)
    }

    fn line(&mut self, line: &str, at_ns: Option<u64>, output: &mut Output) -> Result<(), Error> {
        self.take(Input::Line(line.to_owned(), at_ns), output)
    }
}
