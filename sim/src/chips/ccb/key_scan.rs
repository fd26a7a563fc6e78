//! The key matrix of a CCB chip, and its DO pin.

use lcd_layout_compiler::chip;
use lcd_layout_compiler::model::Layout;

use super::pins::{CE, DO};
use crate::FaultKind;
use crate::chips::bits::Shifted;
use crate::chips::wires::{Entry, Wires};
use crate::words::key_names;

pub(super) const OUTPUT_DELAY_NS: u64 = 1_500;
const KEYS: usize = 30;

pub(super) struct KeyScan {
    scan: chip::KeyScan,
    pressed: u32,
    /// For each output line, whether it is scanned.
    lines: Vec<bool>,
    asleep: bool,
    scan_ends_at: Option<u64>,
    /// KD1 to KD30, waiting to be read.
    report: Option<u32>,
    /// During a read, the bits from the one now on DO.
    reading: Option<u64>,
    /// The level that DO is on its way to.
    settling: Option<(u64, bool)>,
}

impl KeyScan {
    pub fn new(scan: chip::KeyScan) -> Self {
        Self {
            scan,
            pressed: 0,
            lines: Vec::new(),
            asleep: false,
            scan_ends_at: None,
            report: None,
            reading: None,
            settling: None,
        }
    }

    pub fn address(&self) -> u8 {
        self.scan.address
    }

    /// In a recording, DO's own level says so; but it may rise in the same sample as CE.
    pub fn is_requesting(&self, wires: &Wires) -> bool {
        if wires.is_recording { wires.steady_for(DO) == 0 } else { self.report.is_some() }
    }

    pub fn is_settling(&self, wires: &Wires) -> bool {
        self.settling.is_some() && !wires.is_recording
    }

    /// The keys that a scan finds. Without diodes, current also flows back through pressed keys.
    fn seen(&self) -> u32 {
        let inputs = self.scan.matrix.inputs.len();
        let rows: Vec<u32> =
            (0..self.lines.len()).map(|line| self.pressed >> (line * inputs) & ((1 << inputs) - 1)).collect();
        let reached = |row: u32| {
            (0..rows.len()).fold(row, |reached, _| {
                rows.iter().filter(|&other| other & reached != 0).fold(reached, |all, other| all | other)
            })
        };
        (0..rows.len())
            .filter(|&line| self.lines[line])
            .fold(0, |keys, line| keys | reached(rows[line]) << (line * inputs))
    }

    pub fn configure(&mut self, lines: Vec<bool>, asleep: bool, wires: &mut Wires) {
        self.lines = lines;
        self.asleep = asleep;
        self.update(wires);
    }

    pub fn set_key(&mut self, number: u8, down: bool, wires: &mut Wires) {
        self.pressed = self.pressed & !(1 << (number - 1)) | u32::from(down) << (number - 1);
        // Two scans must agree, so a change starts them again.
        self.scan_ends_at = None;
        self.update(wires);
    }

    pub fn begin_read(&mut self) {
        // SA follows a mode that is written while the report waits.
        let report = self.report.map_or(0, |keys| keys | u32::from(self.asleep) << KEYS);
        // The dummy bit comes first.
        self.reading = Some(u64::from(report) << 1 | 1);
    }

    pub fn next_bit(&mut self, wires: &mut Wires) {
        self.reading = self.reading.map(|bits| bits >> 1);
        self.update(wires);
    }

    pub fn end_read(&mut self, samples: &Shifted, clock_high: bool, layout: &Layout, wires: &mut Wires) {
        self.reading = None;
        self.report = None;
        // With CL resting high, it falls before the first sample and the dummy is never seen.
        let Some(bits) = samples
            .bits
            .get(usize::from(!clock_high)..)
            .and_then(|bits| bits.get(..=KEYS))
            .filter(|_| samples.count >= 32)
        else {
            return wires.fault(
                FaultKind::BitCount,
                format!("a key read had {} clocks, and needs 32", samples.count),
            );
        };
        let keys = bits[..KEYS].iter().rev().fold(0, |keys, &bit| keys << 1 | u32::from(bit));
        let text = format!(
            "read {:02X}\n  keys: {}\n  sleep acknowledge = {}",
            self.scan.address,
            key_names(keys.into(), layout),
            u8::from(bits[KEYS])
        );
        wires.note(Entry::Keys { text, keys: keys.into(), asleep: bits[KEYS] });
    }

    pub fn next_event(&self) -> Option<u64> {
        self.scan_ends_at.into_iter().chain(self.settling.map(|(at, _)| at)).min()
    }

    pub fn wake(&mut self, wires: &mut Wires) {
        if let Some((_, level)) = self.settling.take_if(|(at, _)| *at <= wires.now) {
            wires.pull_low(DO, !level);
        }
        if self.scan_ends_at.take_if(|at| *at <= wires.now).is_some() && self.seen() != 0 {
            self.report = Some(self.seen());
        }
        self.update(wires);
    }

    fn update(&mut self, wires: &mut Wires) {
        if wires.is_recording {
            return;
        }
        if self.report.is_none() && self.scan_ends_at.is_none() && self.seen() != 0 {
            self.scan_ends_at = Some(wires.now + 1_000 * u64::from(self.scan.scan_us));
        }
        let level = if wires.is_high(CE) {
            self.reading.is_none_or(|bits| bits & 1 != 0)
        } else {
            self.report.is_none()
        };
        let present = !wires.lines[DO].is_pulled_by_chip;
        if level != self.settling.map_or(present, |(_, level)| level) {
            self.settling = (level != present).then_some((wires.now + OUTPUT_DELAY_NS, level));
        }
    }
}
