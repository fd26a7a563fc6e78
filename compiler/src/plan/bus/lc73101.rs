//! The frame of an LC73101: its pages, its commands, and a byte of flags.

use std::collections::BTreeSet;

use lcd_layout_tables::{CellOrder, Lc73101Table, PageByte, PageOrder, Pages, WireBit};

use super::builder::Builder;
use super::map::{Map, Usage};
use crate::chip::Chip;
use crate::chip::Lc73101;

const PAGE_LEN: usize = 132;
const PAGES: usize = 10;

pub(super) fn table<'a>(builder: &mut Builder<'a, '_>, bus: &Lc73101, usage: &Usage) -> Lc73101Table<'a> {
    let byte = |pin: usize, row: usize| (pin / PAGE_LEN * PAGES + row / 8) * PAGE_LEN + pin % PAGE_LEN;
    builder.ram(bus.chips * PAGES * PAGE_LEN, |pin, row| 8 * byte(pin, row) + 7 - row % 8);
    let mut commands = builder.patterns(&bus.commands);
    commands.pop();
    let notes_at = (builder.bytes.len() + usage.private_len) as u16;
    let watched: BTreeSet<usize> =
        usage.segments.iter().filter_map(|cell| builder.cells[cell.0]).map(WireBit::byte).collect();
    let watched = watched
        .iter()
        .map(|byte| PageByte { page: (byte / PAGE_LEN) as u8, column: (byte % PAGE_LEN) as u8 });
    Lc73101Table {
        chips: bus.chips as u8,
        commands: builder.arena.alloc_slice_copy(&commands),
        pages: Pages { count: (bus.chips * PAGES) as u8, columns: PAGE_LEN as u8, notes_at },
        watched: builder.arena.alloc_slice_fill_iter(watched),
    }
}

pub(super) fn add_pages(map: &mut Map, chip: &Chip, bus: &Lc73101, table: &Lc73101Table) {
    map.pages = table.pages;
    map.second_chip_page = if bus.side_by_side { PAGES as u8 } else { 0 };
    let commons = chip.commons.len() as u16;
    map.order = CellOrder::Pages(PageOrder { commons, second_chip_page: map.second_chip_page });
    // A start and an end for each page, and the stamp of the picture that they start from.
    map.notes_len = 2 * usize::from(table.pages.count) + 4;
    map.sent_len = map.wire_len - table.pages.bytes() + table.watched.len();
}
