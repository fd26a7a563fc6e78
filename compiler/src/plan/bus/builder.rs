//! Appends bits to a frame, and notes where cells and controls land.

use std::collections::BTreeMap;

use bumpalo::Bump as Arena;
use lcd_layout_tables::WireBit;

use crate::chip::Chip;
use crate::chip::{Cell, Pattern, Slot};

/// A frame that grows.
pub(super) struct Builder<'a, 'l> {
    pub arena: &'a Arena,
    pub chip: &'l Chip,
    pub bytes: Vec<u8>,
    pub cells: Vec<Option<WireBit>>,
    pub controls: BTreeMap<String, WireBit>,
}

impl<'a> Builder<'a, '_> {
    /// Appends transfers or commands, and returns their lengths in bytes.
    pub fn patterns(&mut self, patterns: &[Pattern]) -> Vec<u8> {
        let start = 8 * self.bytes.len();
        self.bytes
            .resize(self.bytes.len() + patterns.iter().map(|pattern| pattern.len() / 8).sum::<usize>(), 0);
        for (slot, position) in patterns.iter().flatten().zip(start..) {
            let bit = WireBit(position as u16);
            match slot {
                Slot::Cell(cell) => self.cells[cell.0] = Some(bit),
                Slot::Control(name) => {
                    self.controls.insert(name.clone(), bit);
                }
                Slot::Fixed(level) => bit.write(&mut self.bytes, *level),
                Slot::Ignored => {}
            }
        }
        patterns.iter().map(|pattern| (pattern.len() / 8) as u8).collect()
    }

    /// Appends display RAM, given the offset in it of each pin and common.
    pub fn ram(&mut self, length: usize, offset: impl Fn(usize, usize) -> usize) {
        let start = 8 * self.bytes.len();
        self.bytes.resize(self.bytes.len() + length, 0);
        for (index, bit) in self.cells.iter_mut().enumerate() {
            let (pin, common) = self.chip.crossing(Cell(index));
            *bit = Some(WireBit((start + offset(pin.0, common.0)) as u16));
        }
    }
}
