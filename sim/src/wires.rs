//! The wires as a virtual chip sees them, and the log of what it made of their edges.

use std::time::Duration;

use crate::report::{Fault, FaultKind};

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
}

/// What a device sees and may change.
pub(crate) struct Wires {
    /// In nanoseconds.
    pub now: u64,
    pub levels: Vec<bool>,
    /// What the firmware puts on each wire, and whether the chip pulls it low against that.
    pub driven: Vec<bool>,
    pub pulled_low: Vec<bool>,
    pub changed_at: Vec<Option<u64>>,
    /// The edges come from a recording, which also has the chip's outputs.
    pub is_recording: bool,
    pub log: Vec<(u64, Entry)>,
    /// Every change so far; a replay keeps none.
    pub waveform: Vec<(u64, Wire, bool)>,
}

impl Wires {
    pub fn is_high(&self, wire: Wire) -> bool {
        self.levels[wire]
    }

    /// The time since `wire` last changed, before the edge now being handled.
    pub fn steady_for(&self, wire: Wire) -> u64 {
        self.changed_at[wire].map_or(u64::MAX, |at| self.now.saturating_sub(at))
    }

    /// Sets one of the chip's outputs.
    pub fn output(&mut self, wire: Wire, level: bool) {
        if !self.is_recording && self.levels[wire] != level {
            self.levels[wire] = level;
            self.waveform.push((self.now, wire, level));
        }
    }

    /// Pulls a wire that the firmware also drives, or lets go of it.
    pub fn pull_low(&mut self, wire: Wire, is_pulled: bool) {
        if !self.is_recording {
            self.pulled_low[wire] = is_pulled;
            self.output(wire, self.driven[wire] && !is_pulled);
        }
    }

    pub fn note(&mut self, entry: Entry) {
        self.log.push((self.now, entry));
    }

    pub fn fault(&mut self, kind: FaultKind, detail: impl Into<String>) {
        self.note(Entry::Fault(Fault { at: Duration::from_nanos(self.now), kind, detail: detail.into() }));
    }
}
