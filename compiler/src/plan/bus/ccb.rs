//! The frame of a CCB chip: its transfers, without their addresses.

use lcd_layout_tables::CcbTable;

use super::builder::Builder;
use super::map::Usage;
use crate::chip::Ccb;
use crate::chip::Slot;

pub(super) fn table<'a>(builder: &mut Builder<'a, '_>, bus: &Ccb, usage: &Usage) -> CcbTable<'a> {
    let is_needed = |slot: &Slot| match slot {
        Slot::Cell(cell) => builder.chip.all_cells || Some(cell) <= usage.needed.last(),
        Slot::Control(_) => true,
        Slot::Fixed(_) | Slot::Ignored => false,
    };
    let last_needed = bus.transfers.iter().rposition(|transfer| transfer.iter().any(is_needed));
    let transfers = last_needed.map_or(0, |last| last + 1).max(bus.required);
    let mut lengths = builder.patterns(&bus.transfers[..transfers]);
    if lengths.iter().all(|&length| length == lengths[0]) {
        lengths.truncate(1);
    }
    CcbTable {
        address: bus.address.reverse_bits(),
        lengths: builder.arena.alloc_slice_copy(&lengths),
        total: builder.bytes.len() as u16,
    }
}
