//! The tables of a field's marks.

use std::collections::BTreeMap;

use lcd_layout_tables::{MarkRow, NO_GAP, WireBit, key_of};

use super::draft::Draft;
use crate::plan::Planner;

impl<'a> Planner<'a, '_> {
    /// A row for the nth cells of all the marks of one character.
    pub(super) fn mark_rows(&self, draft: &Draft) -> &'a [MarkRow<'a>] {
        let mut by_row = BTreeMap::<(char, usize), Vec<(usize, WireBit)>>::new();
        for mark in &draft.marks {
            for (nth, &bit) in mark.bits.iter().enumerate() {
                by_row.entry((mark.character, nth)).or_default().push((mark.gap, bit));
            }
        }
        let mut rows = Vec::new();
        for ((character, _), marks) in by_row {
            let first_gap = marks[0].0;
            let mut cells = Vec::new();
            for (gap, bit) in marks {
                cells.resize(gap - first_gap, WireBit::NONE);
                cells.push(bit);
            }
            rows.push(MarkRow {
                key: key_of(character),
                first_gap: first_gap as u8,
                cells: self.keep(&cells),
            });
        }
        self.keep(&rows)
    }
}

/// For each gap, the nearest one with a point at or before it. Empty if there is no point.
pub(super) fn nearest_points(draft: &Draft) -> Vec<u16> {
    let mut nearest = Vec::new();
    for mark in draft.marks.iter().filter(|mark| mark.character == '.' && !mark.bits.is_empty()) {
        nearest.resize(draft.positions.len() + 1, NO_GAP);
        nearest[mark.gap..].fill(mark.gap as u16);
    }
    nearest
}
