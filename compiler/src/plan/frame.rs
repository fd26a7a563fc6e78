//! Where each bus wants each display bit and control bit.

use std::collections::{BTreeMap, BTreeSet};

use lcd_layout_tables::{
    CcbTable, CellOrder, CellRun, Empty, Framing, Lc7930Table, Lc73101Table, MemoryTable, PageByte,
    PageOrder, Pages, WireBit,
};

use super::builder::Builder;
use super::{Arena, ram};
use crate::chip::{Bus, Cell, Chip, Lc7930, Pin, Slot};
use crate::model::{Kind, Layout};

const PAGE_LEN: usize = 132;
const PAGES: usize = 10;

/// The part of a frame that its bus decides.
pub(super) struct Map<'a> {
    /// With fixed bits and the controls' values in place.
    pub bytes: Vec<u8>,
    /// How many of them go on the wire.
    pub wire_len: usize,
    pub cells: Vec<Option<WireBit>>,
    pub controls: BTreeMap<String, WireBit>,
    pub framing: Framing<'a>,
    pub order: CellOrder<'a>,
    pub pages: Pages,
    /// With two chips side by side, the page that columns past a page's end go on in; else 0.
    pub second_chip_page: u8,
    pub inverted: &'a [u8],
    /// Bytes that the driver needs at the frame's end, for noting changes.
    pub notes_len: usize,
    /// Bytes that the driver keeps of what it last sent.
    pub sent_len: usize,
}

fn runs(cells: &[Option<WireBit>]) -> Vec<CellRun> {
    let mut runs: Vec<CellRun> = Vec::new();
    for &bit in cells.iter().map_while(Option::as_ref) {
        match runs.last_mut() {
            Some(run) if run.count == 1 => {
                run.count = 2;
                run.step = bit.0.wrapping_sub(run.first.0);
            }
            Some(run) if run.first.0.wrapping_add(run.count.wrapping_mul(run.step)) == bit.0 => {
                run.count += 1
            }
            _ => runs.push(CellRun { first: bit, count: 1, step: 0 }),
        }
    }
    runs
}

impl<'a> Builder<'a, '_> {
    fn framing(&mut self, layout: &Layout, extra: &[Cell], private_len: usize) -> Framing<'a> {
        let (chip, commons) = (self.chip, self.chip.commons.len());
        match &chip.bus {
            Bus::Ccb(bus) => {
                let ports = layout
                    .elements
                    .iter()
                    .filter(|element| matches!(element.kind, Kind::Port(_)))
                    .flat_map(|port| port.cells(chip));
                let highest =
                    layout.cells_on_glass().into_iter().chain(ports).chain(extra.iter().copied()).max();
                let is_needed = |slot: &Slot| match slot {
                    Slot::Cell(cell) => chip.all_cells || Some(*cell) <= highest,
                    Slot::Control(_) => true,
                    Slot::Fixed(_) | Slot::Ignored => false,
                };
                let needed = bus
                    .transfers
                    .iter()
                    .rposition(|transfer| transfer.iter().any(is_needed))
                    .map_or(0, |last| last + 1);
                let transfers = needed.max(bus.required);
                let mut lengths = self.patterns(&bus.transfers[..transfers]);
                if lengths.iter().all(|&length| length == lengths[0]) {
                    lengths.truncate(1);
                }
                Framing::Ccb(CcbTable {
                    address: bus.address.reverse_bits(),
                    lengths: self.arena.alloc_slice_copy(&lengths),
                    total: self.bytes.len() as u16,
                })
            }
            Bus::Ram(bus) => {
                let needs_last_cell =
                    layout.needs_last_cell() || extra.contains(&Cell(chip.cell_count() - 1));
                Framing::Ram(ram::table(self, bus, needs_last_cell))
            }
            Bus::Lc7930(bus) => {
                let (columns, clocks) = (chip.pins.len(), clock_of_each_pin(bus));
                let row_bits = columns.next_multiple_of(8);
                self.ram(commons * row_bits / 8, |pin, row| (row + 1) * row_bits - columns + clocks[pin]);
                Framing::Lc7930(Lc7930Table { rows: commons as u8, columns: columns as u16 })
            }
            Bus::Lc73101(bus) => {
                let byte =
                    |pin: usize, row: usize| (pin / PAGE_LEN * PAGES + row / 8) * PAGE_LEN + pin % PAGE_LEN;
                self.ram(bus.chips * PAGES * PAGE_LEN, |pin, row| 8 * byte(pin, row) + 7 - row % 8);
                let mut commands = self.patterns(&bus.commands);
                commands.pop();
                let notes_at = (self.bytes.len() + private_len) as u16;
                Framing::Lc73101(Lc73101Table {
                    chips: bus.chips as u8,
                    commands: self.arena.alloc_slice_copy(&commands),
                    pages: Pages { count: (bus.chips * PAGES) as u8, columns: PAGE_LEN as u8, notes_at },
                    watched: self.arena.alloc_slice_copy(&self.bytes_with_segments(layout)),
                })
            }
            Bus::Memory(bus) => {
                let (size, index) =
                    (bus.word_bits, |pin: usize, common: usize| pin * bus.pin_step + common * bus.com_step);
                let words = index(chip.pins.len() - 1, commons - 1) / size + 1;
                self.ram(words * size / 8, |pin, common| {
                    if bus.highest_first { index(pin, common) } else { index(pin, common) ^ (size - 1) }
                });
                Framing::Memory(MemoryTable { word_bytes: (size / 8) as u8, words: words as u16 })
            }
        }
    }

    fn bytes_with_segments(&self, layout: &Layout) -> Vec<PageByte> {
        let segments = layout.elements.iter().filter(|element| !matches!(element.kind, Kind::Matrix(_)));
        let bits =
            segments.flat_map(|element| element.cells(self.chip)).filter_map(|cell| self.cells[cell.0]);
        let bytes: BTreeSet<usize> = bits.map(WireBit::byte).collect();
        bytes
            .iter()
            .map(|byte| PageByte { page: (byte / PAGE_LEN) as u8, column: (byte % PAGE_LEN) as u8 })
            .collect()
    }
}

/// For each segment pin of a cascade, on which clock of a row its bit goes in.
fn clock_of_each_pin(bus: &Lc7930) -> Vec<usize> {
    // Pins in the order in which the data passes them.
    let (mut chain, mut first_pin) = (Vec::new(), 0);
    for (chip, lr_high) in bus.lr_high.iter().enumerate() {
        let channels = if bus.scan_chips.contains(&chip) { 1 } else { 2 };
        let mut outputs: Vec<Vec<usize>> =
            (0..channels).map(|channel| (0..20).map(|n| first_pin + 20 * channel + n).collect()).collect();
        outputs.iter_mut().zip(lr_high).filter(|(_, high)| **high).for_each(|(channel, _)| channel.reverse());
        if *lr_high == [true; 2] {
            outputs.reverse();
        }
        chain.extend(outputs.concat());
        first_pin += 20 * channels;
    }
    let mut clocks = vec![0; chain.len()];
    chain.into_iter().rev().enumerate().for_each(|(clock, pin)| clocks[pin] = clock);
    clocks
}

impl<'a> Map<'a> {
    /// `private_len` bytes lie between the map's own and the notes.
    pub fn new(arena: &'a Arena, layout: &Layout, extra: &[Cell], private_len: usize) -> Self {
        let chip = &layout.chip;
        let mut builder = Builder {
            arena,
            chip,
            bytes: Vec::new(),
            cells: vec![None; chip.cell_count()],
            controls: BTreeMap::new(),
        };
        let framing = builder.framing(layout, extra, private_len);
        let Builder { mut bytes, cells, controls, .. } = builder;
        // Where two controls have the same bits, the one that the layout sets goes last.
        let (set, unset): (Vec<_>, Vec<_>) = chip.controls.iter().partition(|control| control.is_set);
        for (name, level) in
            unset.into_iter().chain(set).flat_map(|control| control.levels(control.value().code))
        {
            controls.get(name).inspect(|bit| bit.write(&mut bytes, level));
        }
        let mut map = Self {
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
        if let (Framing::Lc73101(table), Bus::Lc73101(bus)) = (framing, &chip.bus) {
            map.pages = table.pages;
            map.second_chip_page = if bus.side_by_side { PAGES as u8 } else { 0 };
            let commons = chip.commons.len() as u16;
            map.order = CellOrder::Pages(PageOrder { commons, second_chip_page: map.second_chip_page });
            // A start and an end for each page, and the stamp of the picture that they start from.
            map.notes_len = 2 * usize::from(table.pages.count) + 4;
            map.sent_len = map.wire_len - table.pages.bytes() + table.watched.len();
        }
        if let Bus::Memory(bus) = &chip.bus
            && !bus.active_low.is_empty()
        {
            map.invert(arena, chip, &bus.active_low);
        }
        map
    }

    /// Moves the cells to a copy after the bytes that are sent. Those are the copy with some bits inverted.
    fn invert(&mut self, arena: &'a Arena, chip: &Chip, pins: &BTreeSet<Pin>) {
        for (index, bit) in self.cells.iter_mut().enumerate() {
            if let Some(bit) = bit {
                bit.write(&mut self.bytes, pins.contains(&chip.crossing(Cell(index)).0));
                // A frame that is too large is refused before it is used.
                bit.0 = bit.0.wrapping_add(8 * self.wire_len as u16);
            }
        }
        self.inverted = arena.alloc_slice_copy(&self.bytes);
        self.order = CellOrder::Runs(arena.alloc_slice_copy(&runs(&self.cells)));
        self.bytes.resize(2 * self.wire_len, 0);
    }
}
