//! The wires as a virtual chip sees them, and the log of what it made of their edges.

pub mod circuit;
pub mod line;

use std::collections::HashSet;
use std::time::Duration;

use crate::chips::report::{Fault, FaultKind};
use crate::chips::wires::line::{Line, Party};

/// An index into a device's pins.
pub(crate) type Wire = usize;

/// Something that the chip made of the edges.
#[derive(Clone, Debug)]
pub enum Entry {
    /// One transfer, as the traffic listing shows it.
    Transfer(String),
    /// A key read, with the keys and SA that it gave.
    Keys {
        /// As the traffic listing shows it.
        text: String,
        /// KD1 in the lowest bit.
        keys: u64,
        /// The chip was asleep.
        asleep: bool,
    },
    /// The transfer that follows begins a picture, so the one before is as whole as it gets.
    PictureStart,
    /// The bus has come to a point where the picture may be whole.
    PictureEnd,
    /// In a recording: a transfer filled up to whole bytes, as an SPI port must send it.
    Padded,
    /// A transfer to an address that is not the chip's.
    Foreign {
        /// That address.
        address: u8,
    },
    /// A mistake.
    Fault(Fault),
    /// In a recording: something that tells whether the traffic is meant for this chip.
    Sign(Sign),
}

/// What a transfer does, of the things that a chip's own driver does or avoids.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    /// It writes so many whole bytes to the RAM.
    Data(usize),
    /// With it, all of the RAM has been written once.
    WholePicture,
    /// It switches the display on.
    SwitchesOn,
    /// It sets up the supply of the drive voltages, as a start-up does.
    Supply,
    /// The transfer that follows is only commands.
    Command,
    /// It goes to this page of a pixel chip's RAM.
    Page(u8),
    /// It goes to a column of such a page.
    Column,
    /// It has ones in bits that the chip ignores.
    IgnoredBitsSet,
}

/// What a waveform shows of a wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trace {
    Level(bool),
    Fight,
}

/// What a device sees and may change.
pub(crate) struct Wires {
    /// In nanoseconds.
    pub now: u64,
    pub lines: Vec<Line>,
    pub changed_at: Vec<Option<u64>>,
    /// The edges come from a recording, which also has the chip's outputs.
    pub is_recording: bool,
    pub log: Vec<(u64, Entry)>,
    /// Every change so far; a replay keeps none.
    pub waveform: Vec<(u64, Wire, Trace)>,
    /// What it last showed of each wire.
    traces: Vec<Trace>,
    /// A wire's fault comes back with nearly every bit, so the log has only the first of each kind.
    told: HashSet<(Wire, FaultKind)>,
}

impl Wires {
    pub fn new(pins: &[(String, bool)], is_recording: bool) -> Self {
        Self {
            now: 0,
            lines: pins.iter().map(|(name, level)| Line::new(name, *level)).collect(),
            changed_at: vec![None; pins.len()],
            is_recording,
            log: Vec::new(),
            waveform: Vec::new(),
            traces: pins.iter().map(|&(_, level)| Trace::Level(level)).collect(),
            told: HashSet::new(),
        }
    }

    pub fn is_high(&self, wire: Wire) -> bool {
        self.lines[wire].is_high
    }

    /// Reads a wire that must have settled.
    pub fn sample(&mut self, wire: Wire) -> bool {
        if let Some(detail) = self.lines[wire].unsettled(self.now) {
            self.wire_fault(wire, FaultKind::Unsettled, detail);
        }
        self.is_high(wire)
    }

    /// The time since `wire` last changed, before the edge now being handled.
    pub fn steady_for(&self, wire: Wire) -> u64 {
        self.changed_at[wire].map_or(u64::MAX, |at| self.now.saturating_sub(at))
    }

    /// Sets one of the chip's outputs that drive both levels.
    pub fn output(&mut self, wire: Wire, level: bool) {
        if !self.is_recording {
            self.lines[wire].is_high = level;
            self.trace(wire);
        }
    }

    /// The chip pulls a wire low, or lets go of it.
    pub fn pull_low(&mut self, wire: Wire, is_pulled: bool) {
        if !self.is_recording {
            self.pull(wire, Party::Chip, is_pulled);
        }
    }

    pub fn pull(&mut self, wire: Wire, party: Party, is_pulled: bool) {
        if let Some(detail) = self.lines[wire].pull(party, is_pulled, self.now) {
            self.wire_fault(wire, FaultKind::Unsettled, detail);
        }
        self.trace(wire);
    }

    /// The wire that is next to finish rising, and when.
    pub fn next_rise(&self) -> Option<(u64, Wire)> {
        self.lines.iter().enumerate().filter_map(|(wire, line)| Some((line.high_at()?, wire))).min()
    }

    pub fn finish_rise(&mut self, wire: Wire) {
        self.lines[wire].catch_up(self.now);
        self.trace(wire);
    }

    /// Moves the clock on, while no wire changes. A fight that lasts no longer than `grace_ns` is let pass.
    pub fn pass_time(&mut self, until: u64, grace_ns: u64) {
        for wire in 0..self.lines.len() {
            if self.lines[wire].fights_since().is_some_and(|since| until > since + grace_ns) {
                self.show(wire, Trace::Fight);
                let name = &self.lines[wire].name;
                let detail = format!("the firmware drives {name} high while the chip pulls it low");
                self.wire_fault(wire, FaultKind::Contention, detail);
            }
        }
        self.now = self.now.max(until);
    }

    fn trace(&mut self, wire: Wire) {
        if self.traces[wire] != Trace::Fight || self.lines[wire].fights_since().is_none() {
            self.show(wire, Trace::Level(self.is_high(wire)));
        }
    }

    fn show(&mut self, wire: Wire, trace: Trace) {
        if std::mem::replace(&mut self.traces[wire], trace) != trace && !self.is_recording {
            self.waveform.push((self.now, wire, trace));
        }
    }

    fn wire_fault(&mut self, wire: Wire, kind: FaultKind, detail: String) {
        if self.told.insert((wire, kind)) {
            self.fault(kind, detail);
        }
    }

    pub fn clear_log(&mut self) {
        self.log.clear();
        self.told.clear();
    }

    pub fn note(&mut self, entry: Entry) {
        self.log.push((self.now, entry));
    }

    pub fn sign(&mut self, sign: Sign, holds: bool) {
        if holds && self.is_recording {
            self.note(Entry::Sign(sign));
        }
    }

    pub fn fault(&mut self, kind: FaultKind, detail: impl Into<String>) {
        self.note(Entry::Fault(Fault { at: Duration::from_nanos(self.now), kind, detail: detail.into() }));
    }
}
