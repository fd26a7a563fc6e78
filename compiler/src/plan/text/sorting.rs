//! Sorts fields into kinds: finds the grid that suits them best, and which of them to put on it.

use std::collections::HashSet;

use lcd_layout_tables::{Empty, Grid};

use super::field::PlannedField;
use super::grid::{self, GridPosition, glyph_bits};
use crate::chip::{Common, Pin};
use crate::plan::Planner;

// Costs are in bytes of flash on a Cortex-M0.
const GRID_CODE: usize = 150;
const SHIFTING_CODE: usize = 16;
const ROWS_CODE: usize = 24;
const LISTING_CODE: usize = 190;
/// For each byte of a glyph, a shape has eleven numerals and a mask.
const SHAPE: usize = 12;
const GRID_RECORD: usize = 2;
/// A listed position is several times slower. This much flash is worth paying to avoid that.
const LISTED_SLOWNESS: usize = 3;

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
            let LikeFields { grid, fields } = cheapest(&same_size, self.row_step());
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
fn cheapest<'f>(fields: &[&'f PlannedField<'f>], row_step: Option<u16>) -> LikeFields<'f> {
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
    candidates.into_iter().min_by_key(cost).expect("listing always works")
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
        let shapes_cost = new_shapes.len().saturating_sub(1) * shape_cost(&grown);
        if glyph_bits(&grown) <= most_bits && shapes_cost <= listed_cost(field) + LISTING_CODE - GRID_CODE {
            grid = grown;
            shapes.extend(new_shapes);
        } else {
            on_grid.clear();
        }
    }
    LikeFields { grid, fields }
}

fn shape_cost(grid: &Grid) -> usize {
    SHAPE * glyph_bits(grid).div_ceil(8)
}

fn listed_cost(field: &PlannedField) -> usize {
    field.positions.iter().map(|position| position.bits.len() + LISTED_SLOWNESS).sum()
}

fn cost(LikeFields { grid, fields }: &LikeFields) -> usize {
    let mut total = 0;
    let mut shapes = HashSet::new();
    for PlacedField { field, on_grid } in fields {
        shapes.extend(on_grid.iter().map(|position| &position.cells));
        let is_one_shape = on_grid.windows(2).all(|pair| pair[0].cells == pair[1].cells);
        if on_grid.is_empty() {
            total += listed_cost(field);
        } else if !is_one_shape || grid::step(on_grid).is_none() {
            total += GRID_RECORD * on_grid.len();
        }
    }
    if fields.iter().any(|placed| placed.on_grid.is_empty()) {
        total += LISTING_CODE + SHAPE;
    }
    if grid.rows > 0 {
        total += GRID_CODE + shapes.len() * shape_cost(grid);
        total += if grid.is_aligned { 0 } else { SHIFTING_CODE };
        total += if grid.rows == 1 { 0 } else { ROWS_CODE };
    }
    total
}
