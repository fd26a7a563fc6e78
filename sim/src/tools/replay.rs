//! Plays a recording into a virtual chip, in constant memory.

use std::cell::RefCell;
use std::rc::Rc;

use lcd_layout_compiler::model::Layout;

use crate::Sim;
use crate::board::Board;
use crate::board::waiting::Clock;
use crate::chips::steps::{STEP_NS, Step};
use crate::chips::wires::Entry;

/// A virtual chip that is fed from a recording.
pub struct Replay {
    /// The chip and its glass.
    pub sim: Sim,
    /// How many lines have been played.
    lines: usize,
}

impl Replay {
    /// The chip may already be running as the recording starts.
    pub fn new(layout: Layout) -> Self {
        Self { sim: Sim(Rc::new(RefCell::new(Board::new(layout, true)))), lines: 0 }
    }

    /// The chip's pins, and how many of the first a recording must have.
    pub fn pins(&self) -> (Vec<String>, usize) {
        let board = self.sim.0.borrow();
        (board.pins.iter().map(|pin| pin.0.clone()).collect(), board.device.needed_pins())
    }

    /// Gives a pin the level that it has as the recording starts.
    pub fn preset(&self, pin: usize, level: bool) {
        self.sim.0.borrow_mut().preset(pin, level);
    }

    /// Takes an edge.
    pub fn change(&self, at_ns: u64, pin: usize, level: bool) {
        let mut board = self.sim.0.borrow_mut();
        board.advance_to(at_ns);
        board.drive(pin, level);
    }

    /// What the chip has made of the edges since the last call, with times.
    pub fn take_log(&self) -> Vec<(u64, Entry)> {
        std::mem::take(&mut self.sim.0.borrow_mut().wires.log)
    }

    /// Whether a transfer has begun and not ended.
    pub fn is_mid_transfer(&self) -> bool {
        self.sim.0.borrow().device.is_mid_transfer()
    }

    /// For each cell, whether the chip would light it if nothing darkened the whole glass.
    pub fn picture(&self) -> Vec<bool> {
        self.sim.0.borrow().device.picture()
    }

    /// The controls that have a value, each with its label.
    pub fn controls(&self) -> Vec<(String, String)> {
        self.sim.0.borrow().device.controls()
    }

    /// Plays one line of the `wire` format. The error says what such a line looks like.
    pub fn line(&mut self, line: &str) -> Result<(), &'static str> {
        let board = &mut *self.sim.0.borrow_mut();
        for step in board.device.steps_of(line, self.lines)?.0 {
            match step {
                Step::Set(pin, level) => {
                    let wire = board.take(&pin);
                    board.drive(wire, level);
                    board.wait(STEP_NS);
                }
                Step::Wait(ns) => board.wait(ns),
                Step::Words(words) => board.device.load_words(&words, &mut board.wires),
            }
        }
        board.device.catch_up(&mut board.wires);
        self.lines += 1;
        Ok(())
    }

    /// A well-known pin that does the same job as this one, if a definition names it.
    pub fn kind_of(&self, pin: usize) -> Option<&'static str> {
        self.sim.0.borrow().device.kind_of(pin)
    }

    /// The pin that carries the chip's replies, if that has no other job.
    pub fn reply_pin(&self) -> Option<usize> {
        self.sim.0.borrow().device.reply_pin()
    }

    /// Whether a recording that starts with this level on the pin starts inside a transfer.
    pub fn is_selected_by(&self, pin: usize, level: bool) -> bool {
        self.sim.0.borrow().device.is_selected_by(pin, level)
    }

    /// Whether the chip tells that a picture is over only once the next has begun.
    pub fn ends_pictures_late(&self) -> bool {
        self.sim.0.borrow().device.ends_pictures_late()
    }
}
