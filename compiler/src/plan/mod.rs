//! Does all the arithmetic: from a model to the tables that the runtime reads.

pub(crate) mod bus;
mod matrix;
mod model;
mod planner;
mod shared;
mod states;
mod stencil;
mod text;

pub use bumpalo::Bump as Arena;
pub use bus::ram::key_table;
use lcd_layout_tables::{FrameTable, WireBit};
pub use model::{Plan, Table};

use crate::chip::Cell;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{Kind, Layout};
use bus::Usage;
use planner::Planner;
use shared::Claims;

fn usage(layout: &Layout, extra: &[Cell], private_len: usize) -> Usage {
    let cells_of = |is_wanted: fn(&Kind) -> bool| {
        layout
            .elements
            .iter()
            .filter(move |element| is_wanted(&element.kind))
            .flat_map(|element| element.cells(&layout.chip))
    };
    let mut needed = layout.cells_on_glass();
    needed.extend(cells_of(|kind| matches!(kind, Kind::Port(_))));
    needed.extend(extra);
    Usage { needed, segments: cells_of(|kind| !matches!(kind, Kind::Matrix(_))).collect(), private_len }
}

/// Refuses a frame that would be past [`limits::FRAME_BYTES`].
pub(crate) fn check_size(layout: &Layout) -> Result<(), Diagnostic> {
    let arena = Arena::new();
    let claim_bytes = Claims::count(layout).div_ceil(8);
    let map = bus::map(&arena, &layout.chip, &usage(layout, &[], 0));
    if map.bytes.len() + claim_bytes + map.notes_len > limits::FRAME_BYTES {
        let message = format!("the frame is past the limit of {} bytes", limits::FRAME_BYTES);
        return Err(Diagnostic::error(message).at(layout.chip_span));
    }
    Ok(())
}

/// Plans a layout. `extra` are cells that the frame must hold although no element uses them.
pub fn plan<'a>(arena: &'a Arena, layout: &Layout, extra: &[Cell]) -> Plan<'a> {
    let claim_bytes = Claims::count(layout).div_ceil(8);
    let map = bus::map(arena, &layout.chip, &usage(layout, extra, claim_bytes));
    let claims = Claims::new(layout, WireBit(8 * map.bytes.len() as u16));
    let picture_len = map.bytes.len() + claim_bytes;
    let planner = Planner { arena, layout, map, claims };

    let elements = planner.elements();
    let controls = &layout.chip.controls;
    let controls = controls.iter().map(|control| control.at_run_time.then(|| planner.control(control)));
    let mut initial = planner.map.bytes.clone();
    initial.resize(picture_len + planner.map.notes_len, 0);
    planner.stop_pulses(&elements, &mut initial);
    Plan {
        initial,
        frame: planner.frame(picture_len),
        picture_len,
        sent_len: planner.map.sent_len,
        controls: controls.collect(),
        elements,
        cells: planner.map.cells,
        control_bits: planner.map.controls,
        claims: planner.claims,
    }
}

impl<'a> Planner<'a, '_> {
    fn elements(&self) -> Vec<Table<'a>> {
        let mut fields = self.text_fields();
        let mut tables = Vec::new();
        for (index, element) in self.layout.elements.iter().enumerate() {
            tables.push(match &element.kind {
                Kind::Icon(cells) => Table::Switch(self.icon(index, cells)),
                Kind::Bar(steps) => Table::Bar(self.bar(index, steps)),
                Kind::Choice(states) => Table::Choice(self.choice(index, states)),
                Kind::Port(port) => self.port(index, port),
                Kind::Text(_) => Table::Text(fields.remove(&index).expect("every text field is planned")),
                Kind::Matrix(matrix) => Table::Matrix(self.matrix(matrix, &matrix.font)),
                Kind::Region(region) => self.region(region, &tables),
            });
        }
        tables
    }

    fn frame(&self, picture_len: usize) -> FrameTable<'a> {
        let chip = &self.layout.chip;
        let mut segments = vec![0; picture_len];
        let on_glass = chip.segment_cells().filter_map(|cell| self.map.cells[cell.0]);
        for bit in on_glass.chain(self.claims.bits()) {
            bit.write(&mut segments, true);
        }
        FrameTable {
            framing: self.map.framing,
            wire_len: self.map.wire_len as u16,
            cells: chip.cell_count() as u16,
            order: self.map.order,
            pages: self.map.pages,
            segments: self.keep(&segments[self.map.pages.bytes()..]),
            inverted: self.map.inverted,
        }
    }
}
