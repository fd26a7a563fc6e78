//! The frame of a memory target: its words, each with its highest byte first.

use std::collections::BTreeSet;

use bumpalo::Bump as Arena;
use lcd_layout_tables::{CellOrder, MemoryTable};

use super::builder::Builder;
use super::map::{Map, runs};
use crate::chip::Chip;
use crate::chip::Memory;
use crate::chip::{Cell, Pin};

fn index(bus: &Memory, pin: usize, common: usize) -> usize {
    pin * bus.pin_step + common * bus.com_step
}

pub(crate) fn words(chip: &Chip, bus: &Memory) -> usize {
    index(bus, chip.pins.len() - 1, chip.commons.len() - 1) / bus.word_bits + 1
}

pub(super) fn table(builder: &mut Builder, bus: &Memory) -> MemoryTable {
    let words = words(builder.chip, bus);
    let mirror = if bus.highest_first { 0 } else { bus.word_bits - 1 };
    builder.ram(words * bus.word_bits / 8, |pin, common| index(bus, pin, common) ^ mirror);
    MemoryTable { word_bytes: (bus.word_bits / 8) as u8, words: words as u16 }
}

/// Moves the cells to a copy after the bytes that are sent. Those are the copy with some bits inverted.
pub(super) fn invert<'a>(map: &mut Map<'a>, arena: &'a Arena, chip: &Chip, pins: &BTreeSet<Pin>) {
    for (index, bit) in map.cells.iter_mut().enumerate() {
        if let Some(bit) = bit {
            bit.write(&mut map.bytes, pins.contains(&chip.crossing(Cell(index)).0));
            // A frame that is too large is refused before it is used.
            bit.0 = bit.0.wrapping_add(8 * map.wire_len as u16);
        }
    }
    map.inverted = arena.alloc_slice_copy(&map.bytes);
    map.order = CellOrder::Runs(arena.alloc_slice_copy(&runs(&map.cells)));
    map.bytes.resize(2 * map.wire_len, 0);
}
