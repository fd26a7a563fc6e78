//! Where a frame has each display bit and control bit, and what decides that.

use std::collections::{BTreeMap, BTreeSet};

use lcd_layout_tables::{CellOrder, CellRun, Framing, Pages, WireBit};

use crate::chip::Cell;

/// What a layout asks of its bus.
pub(crate) struct Usage {
    /// The cells that must be sent.
    pub needed: BTreeSet<Cell>,
    /// Those of elements other than matrices.
    pub segments: BTreeSet<Cell>,
    /// Bytes that the runtime keeps between the bus's own and the notes of what changed.
    pub private_len: usize,
}

/// The part of a frame that its bus decides.
pub(crate) struct Map<'a> {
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

/// The cells that the frame holds, as runs of even spacing.
pub(super) fn runs(cells: &[Option<WireBit>]) -> Vec<CellRun> {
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
