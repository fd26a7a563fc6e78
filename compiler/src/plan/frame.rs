//! Where each bus wants each display bit and control bit.

use std::collections::BTreeMap;

use super::WireBit;
use crate::chip::{Bus, Cell, Chip, Lc7930, Pattern, Slot};
use crate::model::{Kind, Layout};

const PAGE_LEN: usize = 132;
const PAGES: usize = 10;

#[derive(Clone, Debug)]
pub enum Framing {
    /// The address is mirrored for an MSB-first port.
    Ccb {
        address: u8,
        transfers: usize,
        /// Bytes in each transfer; the last length holds for all that follow.
        lengths: Vec<u8>,
    },
    Ht1621 {
        commands: u8,
    },
    Pcf8576 {
        address: u8,
        commands: u8,
        data_len: u8,
        triplex: bool,
        pins: u8,
        sends_last_cell: bool,
    },
    Lc7930 {
        rows: u8,
        columns: u16,
    },
    Lc73101 {
        chips: u8,
        commands: Vec<u8>,
    },
    Memory {
        word_bytes: u8,
        words: u16,
    },
}

#[derive(Clone, Debug)]
pub enum CellOrder {
    Runs(Vec<[u16; 3]>),
    Pages { commons: u16 },
}

impl CellOrder {
    pub(super) fn of(chip: &Chip, cells: &[Option<WireBit>]) -> Self {
        if let Bus::Lc73101(_) = chip.bus {
            return Self::Pages { commons: chip.commons.len() as u16 };
        }
        let mut runs: Vec<[u16; 3]> = Vec::new();
        for &WireBit(bit) in cells.iter().map_while(Option::as_ref) {
            match runs.last_mut() {
                Some([first, count @ 1, step]) => (*count, *step) = (2, bit.wrapping_sub(*first)),
                Some([first, count, step]) if first.wrapping_add(count.wrapping_mul(*step)) == bit => {
                    *count += 1
                }
                _ => runs.push([bit, 1, 0]),
            }
        }
        Self::Runs(runs)
    }
}

/// The part of a frame that goes on the wire.
pub(super) struct Map {
    /// With fixed bits and the controls' values in place.
    pub bytes: Vec<u8>,
    pub cells: Vec<Option<WireBit>>,
    pub controls: BTreeMap<String, WireBit>,
    pub framing: Framing,
    pub paged_len: usize,
    /// Bytes that the driver needs at the end, for noting changes.
    pub notes_len: usize,
}

struct Builder<'a> {
    chip: &'a Chip,
    bytes: Vec<u8>,
    cells: Vec<Option<WireBit>>,
    controls: BTreeMap<String, WireBit>,
}

impl Builder<'_> {
    /// Appends transfers or commands, and returns their lengths in bytes.
    fn patterns(&mut self, patterns: &[Pattern]) -> Vec<u8> {
        let start = 8 * self.bytes.len();
        self.bytes
            .resize(self.bytes.len() + patterns.iter().map(|pattern| pattern.len() / 8).sum::<usize>(), 0);
        for (slot, position) in patterns.iter().flatten().zip(start..) {
            let bit = WireBit(position as u16);
            match slot {
                Slot::Cell(cell) => self.cells[cell.0] = Some(bit),
                Slot::Control(name) => drop(self.controls.insert(name.clone(), bit)),
                Slot::Fixed(level) => bit.write(&mut self.bytes, *level),
                Slot::Ignored => {}
            }
        }
        patterns.iter().map(|pattern| (pattern.len() / 8) as u8).collect()
    }

    /// Appends display RAM, given the offset in it of each pin and common.
    fn ram(&mut self, length: usize, offset: impl Fn(usize, usize) -> usize) {
        let start = 8 * self.bytes.len();
        self.bytes.resize(self.bytes.len() + length, 0);
        for (index, bit) in self.cells.iter_mut().enumerate() {
            let (pin, common) = self.chip.crossing(Cell(index));
            *bit = Some(WireBit((start + offset(pin.0, common.0)) as u16));
        }
    }

    fn framing(&mut self, layout: &Layout, extra: &[Cell]) -> Framing {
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
                Framing::Ccb { address: bus.address.reverse_bits(), transfers, lengths }
            }
            Bus::Ht1621 { commands } => {
                self.ram(16, |pin, common| 4 * pin + common);
                Framing::Ht1621 { commands: self.patterns(commands).len() as u8 }
            }
            Bus::Pcf8576 { address, commands } => {
                let (commands, pins_a_byte) = (self.patterns(commands).len() as u8, 8 / commons);
                let data_len = chip.pins.len().div_ceil(pins_a_byte);
                self.ram(data_len, |pin, common| {
                    pin / pins_a_byte * 8 + pin % pins_a_byte * commons + common
                });
                Framing::Pcf8576 {
                    address: *address,
                    commands,
                    data_len: data_len as u8,
                    triplex: commons == 3,
                    pins: chip.pins.len() as u8,
                    sends_last_cell: layout.needs_last_cell() || extra.contains(&Cell(chip.cell_count() - 1)),
                }
            }
            Bus::Lc7930(bus) => {
                let (columns, clocks) = (chip.pins.len(), clock_of_each_pin(bus));
                let row_bits = columns.next_multiple_of(8);
                self.ram(commons * row_bits / 8, |pin, row| (row + 1) * row_bits - columns + clocks[pin]);
                Framing::Lc7930 { rows: commons as u8, columns: columns as u16 }
            }
            Bus::Lc73101(bus) => {
                let byte =
                    |pin: usize, row: usize| (pin / PAGE_LEN * PAGES + row / 8) * PAGE_LEN + pin % PAGE_LEN;
                self.ram(bus.chips * PAGES * PAGE_LEN, |pin, row| 8 * byte(pin, row) + 7 - row % 8);
                let mut commands = self.patterns(&bus.commands);
                commands.pop();
                Framing::Lc73101 { chips: bus.chips as u8, commands }
            }
            Bus::Memory(bus) => {
                let (size, index) =
                    (bus.word_bits, |pin: usize, common: usize| pin * bus.pin_step + common * bus.com_step);
                let words = index(chip.pins.len() - 1, commons - 1) / size + 1;
                self.ram(words * size / 8, |pin, common| {
                    if bus.highest_first { index(pin, common) } else { index(pin, common) ^ (size - 1) }
                });
                Framing::Memory { word_bytes: (size / 8) as u8, words: words as u16 }
            }
        }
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

impl Map {
    pub fn new(layout: &Layout, extra: &[Cell]) -> Self {
        let chip = &layout.chip;
        let mut builder = Builder {
            chip,
            bytes: Vec::new(),
            cells: vec![None; chip.cell_count()],
            controls: BTreeMap::new(),
        };
        let framing = builder.framing(layout, extra);
        let Builder { mut bytes, cells, controls, .. } = builder;
        // Where two controls have the same bits, the one that the layout sets goes last.
        let (set, unset): (Vec<_>, Vec<_>) = chip.controls.iter().partition(|control| control.is_set);
        for (name, level) in
            unset.into_iter().chain(set).flat_map(|control| control.levels(control.value().code))
        {
            controls.get(name).inspect(|bit| bit.write(&mut bytes, level));
        }
        let pages = if let Bus::Lc73101(bus) = &chip.bus { bus.chips * PAGES } else { 0 };
        // A start and an end for each page, and the stamp of the picture that they start from.
        let notes_len = if pages == 0 { 0 } else { 2 * pages + 4 };
        Self { bytes, cells, controls, framing, paged_len: pages * PAGE_LEN, notes_len }
    }
}
