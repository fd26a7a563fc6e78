//! Does all the arithmetic: from a model to the tables that the runtime reads. Each type here
//! owns what the runtime's table of the same name borrows, and that one documents the fields.

mod frame;
mod matrix;
mod text;
mod wiring;

use std::collections::BTreeMap;

pub use frame::{CellOrder, Framing};
pub use matrix::{MatrixTable, Pixels, RegionTable};
pub use text::TextTable;
pub use wiring::Wiring;

use crate::chip::{Bus, Cell, Control};
use crate::limits;
use crate::model::{Kind, Layout, Port};
use frame::Map;

/// A position in the frame: bit 0 is the highest bit of byte 0, the first that an MSB-first port sends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct WireBit(pub u16);

impl WireBit {
    pub fn byte(self) -> usize {
        usize::from(self.0 >> 3)
    }

    /// Its place within the byte, 0 being the lowest.
    pub fn place(self) -> u32 {
        7 - u32::from(self.0 & 7)
    }

    pub fn write(self, bytes: &mut [u8], on: bool) {
        bytes[self.byte()] = bytes[self.byte()] & !(1 << self.place()) | u8::from(on) << self.place();
    }
}

#[derive(Clone, Debug)]
pub struct Plan {
    /// A new frame.
    pub initial: Vec<u8>,
    pub framing: Framing,
    pub wire_len: u16,
    pub order: CellOrder,
    pub segments: Vec<u8>,
    /// With no shares.
    pub effects: Effects,
    /// Bytes before the notes of what changed, which are no part of the picture.
    pub picture_len: usize,
    /// One for each element of the layout.
    pub elements: Vec<Table>,
    /// One for each control of the chip that can be set at run time.
    pub controls: Vec<Option<Table>>,
    /// Each cell's bit, if the frame holds it.
    pub cells: Vec<Option<WireBit>>,
}

#[derive(Clone, Debug)]
pub enum Table {
    Switch(StateTable),
    Bar(StateTable),
    Choice(StateTable),
    Level(LevelTable),
    Pwm(StateTable, LevelTable),
    Text(Box<TextTable>),
    Matrix(MatrixTable),
    Region(RegionTable),
}

#[derive(Clone, Debug, Default)]
pub struct Effects {
    pub shares: Vec<[u16; 3]>,
    pub paged_len: u16,
    pub changes_at: u16,
}

#[derive(Clone, Debug, Default)]
pub struct StateTable {
    pub entries: Vec<[u16; 2]>,
    pub last_state: u16,
    pub is_control: bool,
    pub effects: Effects,
}

#[derive(Clone, Debug)]
pub struct LevelTable {
    pub bits: Vec<u16>,
    pub min: u8,
    pub max: u8,
    pub origin: u8,
}

/// For each cell that is lit through private bits, the elements that have one.
///
/// Shared cells are. So is text on an LC73101: a field is cleared and redrawn, and only by copying
/// the outcome can the frame tell which columns really changed.
fn wishers(layout: &Layout) -> BTreeMap<Cell, Vec<usize>> {
    let mut wishers = BTreeMap::<Cell, Vec<usize>>::new();
    for (index, element) in layout.elements.iter().enumerate() {
        let always = matches!((&element.kind, &layout.chip.bus), (Kind::Text(_), Bus::Lc73101(_)));
        if (always || !layout.shared.is_empty()) && !matches!(element.kind, Kind::Port(_)) {
            for cell in
                element.cells(&layout.chip).into_iter().filter(|cell| always || layout.shared.contains(cell))
            {
                let list = wishers.entry(cell).or_default();
                list.extend((list.last() != Some(&index)).then_some(index));
            }
        }
    }
    wishers
}

pub(crate) fn is_too_large(layout: &Layout) -> bool {
    let wishes: usize = wishers(layout).values().map(Vec::len).sum();
    let map = Map::new(layout, &[]);
    map.bytes.len() + wishes.div_ceil(8) + map.notes_len > limits::FRAME_BYTES
}

/// Finds the bit through which an element lights a cell.
struct Planner {
    map: Map,
    effects: Effects,
    /// The first private bit of each cell that has any, and the elements that own them in turn.
    wishes: BTreeMap<Cell, (u16, Vec<usize>)>,
}

impl Planner {
    fn cell_bit(&self, cell: Cell) -> WireBit {
        self.map.cells[cell.0].expect("the frame holds every cell in use")
    }

    fn bit(&self, element: usize, cell: Cell) -> WireBit {
        let wish = self
            .wishes
            .get(&cell)
            .and_then(|(first, owners)| Some(first + owners.binary_search(&element).ok()? as u16));
        wish.map_or_else(|| self.cell_bit(cell), WireBit)
    }

    fn effects_on(&self, cells: impl IntoIterator<Item = Cell>) -> Effects {
        let share = |cell| {
            self.wishes.get(&cell).map(|(first, owners)| [self.cell_bit(cell).0, *first, owners.len() as u16])
        };
        let mut shares: Vec<_> = cells.into_iter().filter_map(share).collect();
        shares.sort_unstable();
        shares.dedup();
        Effects { shares, ..self.effects.clone() }
    }

    fn states<'a>(
        &self,
        element: usize,
        first: u16,
        states: impl IntoIterator<Item = &'a Vec<Cell>>,
    ) -> StateTable {
        let states: Vec<_> = states.into_iter().collect();
        let entries = states
            .iter()
            .zip(first..)
            .flat_map(|(cells, state)| cells.iter().map(move |&cell| [self.bit(element, cell).0, state]));
        let mut entries: Vec<_> = entries.collect();
        entries.sort_unstable();
        let last_state = (first + states.len() as u16).saturating_sub(1);
        StateTable {
            entries,
            last_state,
            is_control: false,
            effects: self.effects_on(states.into_iter().flatten().copied()),
        }
    }

    /// State n gives a control the nth of `codes`.
    fn codes(&self, control: &Control, codes: impl IntoIterator<Item = u32>) -> StateTable {
        let mut table = StateTable { is_control: true, ..StateTable::default() };
        for (code, state) in codes.into_iter().zip(0..) {
            let set = control.levels(code).filter(|&(_, level)| level);
            table.entries.extend(set.filter_map(|(bit, _)| Some([self.map.controls.get(bit)?.0, state])));
            table.last_state = state;
        }
        // A bit that another control on the same bits may have set is cleared by a state that never comes.
        let bits = control.bits.iter().filter_map(|bit| self.map.controls.get(bit));
        let never: Vec<_> = bits
            .filter(|bit| table.entries.iter().all(|entry| entry[0] != bit.0))
            .map(|bit| [bit.0, u16::MAX - 1])
            .collect();
        table.entries.extend(never);
        table.entries.sort_unstable();
        table
    }

    fn level(&self, control: &Control) -> LevelTable {
        let numbers = || control.offered().filter_map(|(_, value)| value.label.parse().ok());
        let bits = control.bits.iter().filter_map(|bit| Some(self.map.controls.get(bit)?.0)).collect();
        LevelTable {
            bits,
            min: numbers().min().unwrap_or(0),
            max: numbers().max().unwrap_or(0),
            origin: control.origin.unwrap_or(0),
        }
    }

    fn control(&self, control: &Control) -> Table {
        let states = || self.codes(control, control.offered().map(|(_, value)| value.code));
        match control.origin {
            Some(_) => Table::Level(self.level(control)),
            None if control.is_switch() => Table::Switch(states()),
            None => Table::Choice(states()),
        }
    }

    fn port(&self, element: usize, port: &Port, controls: &[Control]) -> Table {
        let function =
            port.function.map(|index| self.codes(&controls[index], [0, controls[index].value().code]));
        match (function, port.width) {
            (Some(function), Some(width)) => Table::Pwm(function, self.level(&controls[width])),
            (Some(function), None) => Table::Switch(function),
            (None, _) => Table::Switch(self.states(element, 1, [&port.cell.into_iter().collect()])),
        }
    }

    fn element(&self, layout: &Layout, index: usize) -> Table {
        let element = &layout.elements[index];
        match &element.kind {
            Kind::Icon(cells) => Table::Switch(self.states(index, 1, [cells])),
            Kind::Bar(steps) => Table::Bar(self.states(index, 1, steps)),
            Kind::Choice(states) => {
                Table::Choice(self.states(index, 0, states.iter().map(|state| &state.cells)))
            }
            Kind::Port(port) => self.port(index, port, &layout.chip.controls),
            Kind::Text(text) => {
                let effects = self.effects_on(element.cells(&layout.chip));
                Table::Text(Box::new(text::plan(
                    text,
                    &|cell| self.bit(index, cell),
                    self.map.bytes.len(),
                    effects,
                )))
            }
            Kind::Matrix(matrix) => Table::Matrix(matrix::plan(
                matrix,
                &layout.chip,
                &|cell| self.cell_bit(cell),
                self.effects.clone(),
            )),
            Kind::Region(region) => Table::Region(matrix::plan_region(region)),
        }
    }
}

/// `extra` are cells that the frame must hold although no element uses them.
pub fn plan(layout: &Layout, extra: &[Cell]) -> Plan {
    let chip = &layout.chip;
    let mut map = Map::new(layout, extra);
    let wire_len = map.bytes.len();
    let mut next = 8 * wire_len as u16;
    let mut wishes = BTreeMap::new();
    for (cell, owners) in wishers(layout) {
        let first = next;
        next += owners.len() as u16;
        wishes.insert(cell, (first, owners));
    }
    let picture_len = usize::from(next).div_ceil(8);
    map.bytes.resize(picture_len + map.notes_len, 0);

    let mut segments = vec![0; picture_len];
    let lights = chip.segment_cells().filter_map(|cell| map.cells[cell.0]);
    lights.chain((8 * wire_len as u16..next).map(WireBit)).for_each(|bit| bit.write(&mut segments, true));
    segments.drain(..map.paged_len);

    let changes_at = if map.paged_len == 0 { 0 } else { picture_len as u16 };
    let effects = Effects { shares: Vec::new(), paged_len: map.paged_len as u16, changes_at };
    let planner = Planner { map, effects, wishes };
    let elements: Vec<Table> =
        (0..layout.elements.len()).map(|index| planner.element(layout, index)).collect();
    let controls =
        chip.controls.iter().map(|control| control.at_run_time.then(|| planner.control(control))).collect();

    let Planner { map, effects, .. } = planner;
    let mut initial = map.bytes;
    // A PWM port starts dark like everything else, unless the layout gives its width.
    for (element, table) in layout.elements.iter().zip(&elements) {
        if let (Kind::Port(Port { width: Some(width), .. }), Table::Pwm(function, _)) = (&element.kind, table)
        {
            function
                .entries
                .iter()
                .filter(|_| !chip.controls[*width].is_set)
                .for_each(|entry| WireBit(entry[0]).write(&mut initial, false));
        }
    }
    let order = CellOrder::of(chip, &map.cells);
    Plan {
        initial,
        framing: map.framing,
        wire_len: wire_len as u16,
        order,
        segments,
        effects,
        picture_len,
        elements,
        controls,
        cells: map.cells,
    }
}
