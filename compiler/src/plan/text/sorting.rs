//! Sorts fields into kinds: finds the grid that suits them best, and which of them to put on it.

use std::collections::HashSet;

use lcd_layout_tables::{Empty, Grid};

use super::field::PlannedField;
use super::grid::{self, GridPosition, glyph_bits};
use super::price;
use crate::chip::{Common, Pin};
use crate::model::ReachOfCells;
use crate::plan::Planner;

/// Fields that are to be of one kind.
pub(super) struct LikeFields<'f> {
    /// Without its step and masks. It has no rows if the fields list their cells.
    pub grid: Grid<'static>,
    pub fields: Vec<PlacedField<'f>>,
}

#[derive(Clone)]
pub(super) struct PlacedField<'f> {
    pub field: &'f PlannedField<'f>,
    /// Empty if it lists its cells.
    pub on_grid: Vec<GridPosition>,
}

impl LikeFields<'_> {
    pub fn split_off_half(&mut self) -> Self {
        Self { grid: self.grid, fields: self.fields.split_off(self.fields.len() / 2) }
    }
}

impl Planner<'_, '_> {
    /// Small and large positions never share a kind. Of each size, some fields lie on a grid, and the rest
    /// list their cells.
    pub(super) fn sort_into_kinds<'f>(&self, fields: &'f [PlannedField<'f>]) -> Vec<LikeFields<'f>> {
        let (small, large): (Vec<_>, Vec<_>) = fields.iter().partition(|field| field.is_small());
        let mut kinds = Vec::new();
        for same_size in [small, large] {
            let LikeFields { grid, fields } =
                cheapest(&same_size, self.row_step(), self.layout.reach_of_cells);
            let (listed, on_grid) = fields.into_iter().partition(|placed| placed.on_grid.is_empty());
            kinds.extend([
                LikeFields { grid, fields: on_grid },
                LikeFields { grid: Grid::EMPTY, fields: listed },
            ]);
        }
        kinds.retain(|like| !like.fields.is_empty());
        kinds
    }

    /// The bytes from one common to the next, in a frame where each has bytes of its own.
    fn row_step(&self) -> Option<u16> {
        let chip = &self.layout.chip;
        let bit_of = |common| self.map.cells[chip.cell(Pin(0), Common(common)).0];
        if chip.commons.len() < 2 {
            return None;
        }
        let distance = bit_of(1)?.0.checked_sub(bit_of(0)?.0)?;
        distance.is_multiple_of(8).then_some(distance / 8)
    }
}

/// Tries no grid, and then each sort of grid with glyphs of one to four bytes.
fn cheapest<'f>(
    fields: &[&'f PlannedField<'f>],
    row_step: Option<u16>,
    reach: ReachOfCells,
) -> LikeFields<'f> {
    let listed = fields.iter().map(|&field| PlacedField { field, on_grid: Vec::new() });
    let mut candidates = vec![LikeFields { grid: Grid::EMPTY, fields: listed.collect() }];
    for row_step in [0].into_iter().chain(row_step) {
        for (is_aligned, runs_backwards) in [(true, false), (true, true), (false, false), (false, true)] {
            let grid = Grid { row_step, is_aligned, runs_backwards, ..Grid::EMPTY };
            let place =
                |&field| PlacedField { field, on_grid: grid::place_field(field, &grid).unwrap_or_default() };
            let placed: Vec<PlacedField> = fields.iter().map(place).collect();
            candidates.extend([8, 16, 24, 32].map(|bits| keep_if_worthwhile(placed.clone(), grid, bits)));
        }
    }
    let rank = |like: &LikeFields| {
        let listed = like.fields.iter().filter(|placed| placed.on_grid.is_empty()).count();
        let unwanted = match reach {
            ReachOfCells::Cheapest => 0,
            ReachOfCells::Listed => like.fields.len() - listed,
            ReachOfCells::OnGrid => listed,
        };
        (unwanted, price::of_all(like))
    };
    candidates.into_iter().min_by_key(rank).expect("listing always works")
}

/// Leaves on the grid each field whose glyphs then take at most `most_bits`, and that gains by it.
fn keep_if_worthwhile<'f>(
    mut fields: Vec<PlacedField<'f>>,
    mut grid: Grid<'static>,
    most_bits: usize,
) -> LikeFields<'f> {
    let mut shapes = HashSet::new();
    for PlacedField { field, on_grid } in &mut fields {
        let mut grown = grid;
        for cell in on_grid.iter().flat_map(|position| &position.cells) {
            grown.rows = grown.rows.max(cell.row.saturating_add(1));
            grown.row_bits = grown.row_bits.max(cell.column + 1);
        }
        let own_shapes = on_grid.iter().map(|position| &position.cells);
        let new_shapes: HashSet<_> = own_shapes.filter(|&cells| !shapes.contains(cells)).cloned().collect();
        // Listing the field would take one shape too.
        let shapes_price = new_shapes.len().saturating_sub(1) * price::of_a_shape(&grown);
        if glyph_bits(&grown) <= most_bits && shapes_price <= price::of_listing(&[field]) {
            grid = grown;
            shapes.extend(new_shapes);
        } else {
            on_grid.clear();
        }
    }
    LikeFields { grid, fields }
}
