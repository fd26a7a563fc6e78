//! The frame of a memory target: its words, each with its highest byte first.

use std::collections::BTreeSet;

use bumpalo::Bump as Arena;
use lcd_layout_tables::{CellOrder, MemoryTable};
use proc_macro2::TokenStream;
use quote::quote;

use super::model::Memory;
use crate::chip::bits::{Cell, Pin};
use crate::chip::bus::builder::Builder;
use crate::chip::bus::map::{Map, runs};
use crate::chip::model::Chip;

fn index(bus: &Memory, pin: usize, common: usize) -> usize {
    pin * bus.pin_step + common * bus.com_step
}

fn words(chip: &Chip, bus: &Memory) -> usize {
    index(bus, chip.pins.len() - 1, chip.commons.len() - 1) / bus.word_bits + 1
}

pub(in crate::chip::bus) fn table(builder: &mut Builder, bus: &Memory) -> MemoryTable {
    let words = words(builder.chip, bus);
    let mirror = if bus.highest_first { 0 } else { bus.word_bits - 1 };
    builder.ram(words * bus.word_bits / 8, |pin, common| index(bus, pin, common) ^ mirror);
    MemoryTable { word_bytes: (bus.word_bits / 8) as u8, words: words as u16 }
}

/// Moves the cells to a copy after the bytes that are sent. Those are the copy with some bits inverted.
pub(in crate::chip::bus) fn invert<'a>(
    map: &mut Map<'a>,
    arena: &'a Arena,
    chip: &Chip,
    pins: &BTreeSet<Pin>,
) {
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

pub(in crate::chip::bus) fn items(chip: &Chip, bus: &Memory) -> TokenStream {
    let word = quote::format_ident!("u{}", bus.word_bits);
    let count = words(chip, bus);
    quote! {
        impl Frame {
            /// The words to copy to the controller's registers.
            #[must_use]
            pub const fn words(&self) -> [#word; #count] {
                let mut words = [0; #count];
                let mut index = 0;
                while index < #count {
                    words[index] = #word::from_be_bytes(rt::word(&self.0, index));
                    index += 1;
                }
                words
            }
        }
    }
}
