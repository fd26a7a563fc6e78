//! The tables of a field's marks.

use std::collections::BTreeSet;

use lcd_layout_tables::{FurtherCell, MarkTable, NO_GAP, WireBit, key_of};

use super::field::PlannedField;
use crate::plan::Planner;
use crate::plan::stencil::Stencil;

impl<'a> Planner<'a, '_> {
    pub(super) fn marks(&self, field: &PlannedField) -> &'a MarkTable<'a> {
        let keys: Vec<u32> = characters(field).into_iter().map(key_of).collect();
        let gaps = field.positions.len() + 1;
        let mut cells = vec![WireBit::NONE; keys.len() * gaps];
        let mut further_cells = Vec::new();
        for mark in &field.marks {
            // Only a faulty mark has no cell.
            let Some((&first, further)) = mark.bits.split_first() else { continue };
            let index = keys.partition_point(|&key| key < key_of(mark.character)) * gaps + mark.gap;
            cells[index] = first;
            further_cells.extend(further.iter().map(|&cell| FurtherCell { mark: index as u32, cell }));
        }
        let leading = field.marks.iter().filter(|mark| mark.gap == 0);
        self.arena.alloc(MarkTable {
            keys: self.keep(&keys),
            leading_keys: self.keep(&leading.map(|mark| key_of(mark.character)).collect::<Vec<_>>()),
            cells: self.keep(&cells),
            further_cells: self.keep(&further_cells),
            stencil: self.keep(&Stencil::of(field.mark_bits()).steps),
        })
    }
}

fn characters(field: &PlannedField) -> BTreeSet<char> {
    field.marks.iter().map(|mark| mark.character).collect()
}

/// For each gap, the nearest one with a point at or before it. Empty if there is no point.
pub(super) fn nearest_points(field: &PlannedField) -> Vec<u16> {
    let mut nearest = Vec::new();
    for mark in field.marks.iter().filter(|mark| mark.character == '.' && !mark.bits.is_empty()) {
        nearest.resize(field.positions.len() + 1, NO_GAP);
        nearest[mark.gap..].fill(mark.gap as u16);
    }
    nearest
}

/// Whether a mark that no position can draw is missing from some gap between two positions.
pub(super) fn are_sparse(field: &PlannedField) -> bool {
    let positions = field.positions.len();
    characters(field).into_iter().any(|character| {
        let is_lacking = |gap| !field.has_mark(character, gap) && !field.draws(gap, character);
        (1..positions).any(is_lacking)
    })
}
