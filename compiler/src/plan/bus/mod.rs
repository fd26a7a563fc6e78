//! Has each bus lay out its frame.

mod builder;
mod ccb;
mod lc73101;
mod lc7930;
mod map;
pub(crate) mod memory;
pub(crate) mod ram;

use std::collections::BTreeMap;

use bumpalo::Bump as Arena;
use lcd_layout_tables::{CellOrder, Empty, Framing, Pages};

use crate::chip::{Bus, Chip};
use builder::Builder;
use map::runs;
pub(super) use map::{Map, Usage};

/// The part of a frame that its bus decides.
pub(super) fn map<'a>(arena: &'a Arena, chip: &Chip, usage: &Usage) -> Map<'a> {
    let mut builder = Builder {
        arena,
        chip,
        bytes: Vec::new(),
        cells: vec![None; chip.cell_count()],
        controls: BTreeMap::new(),
    };
    let framing = match &chip.bus {
        Bus::Ccb(bus) => Framing::Ccb(ccb::table(&mut builder, bus, usage)),
        Bus::Ram(bus) => Framing::Ram(ram::table(&mut builder, bus, usage)),
        Bus::Lc7930(bus) => Framing::Lc7930(lc7930::table(&mut builder, bus)),
        Bus::Lc73101(bus) => Framing::Lc73101(lc73101::table(&mut builder, bus, usage)),
        Bus::Memory(bus) => Framing::Memory(memory::table(&mut builder, bus)),
    };
    let Builder { mut bytes, cells, controls, .. } = builder;
    // Where two controls have the same bits, the one that the layout sets goes last.
    let (set, unset): (Vec<_>, Vec<_>) = chip.controls.iter().partition(|control| control.is_set);
    for (name, level) in unset.into_iter().chain(set).flat_map(|control| control.levels(control.value().code))
    {
        if let Some(bit) = controls.get(name) {
            bit.write(&mut bytes, level);
        }
    }
    let mut map = Map {
        wire_len: bytes.len(),
        sent_len: bytes.len(),
        bytes,
        order: CellOrder::Runs(arena.alloc_slice_copy(&runs(&cells))),
        cells,
        controls,
        framing,
        pages: Pages::EMPTY,
        second_chip_page: 0,
        inverted: &[],
        notes_len: 0,
    };
    match (&chip.bus, framing) {
        (Bus::Lc73101(bus), Framing::Lc73101(table)) => lc73101::add_pages(&mut map, chip, bus, &table),
        (Bus::Memory(bus), _) if !bus.active_low.is_empty() => {
            memory::invert(&mut map, arena, chip, &bus.active_low)
        }
        _ => {}
    }
    map
}
