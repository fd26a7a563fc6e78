//! What text fields take in flash, in bytes on a Cortex-M0. The prices are fitted to the programs of `benches/planner`.

use std::collections::HashSet;

use lcd_layout_tables::Grid;

use super::field::PlannedField;
use super::grid::{self, GridPosition, glyph_bits};
use super::sorting::{LikeFields, PlacedField};

const GRID_CODE: usize = 150;
const SHIFTING_CODE: usize = 8;
const ROWS_CODE: usize = 64;
const WIDE_GLYPH_CODE: usize = 64;
/// Positions that differ in shape or spacing each have a record, and the digit routine can no longer be folded.
const GRID_RECORDS_CODE: usize = 150;
const GRID_RECORD: usize = 2;

const LISTING_CODE: usize = 224;
const LISTED_SHAPES_CODE: usize = 136;

/// For each byte of a glyph, a shape has eleven numerals and a mask.
const SHAPE: usize = 12;

/// All the fields, whether they lie on the grid or list their cells.
pub(super) fn of_all(LikeFields { grid, fields }: &LikeFields) -> usize {
    let (listed, on_grid): (Vec<&PlacedField>, Vec<_>) =
        fields.iter().partition(|placed| placed.on_grid.is_empty());
    let listed: Vec<_> = listed.iter().map(|placed| placed.field).collect();
    let on_grid: Vec<_> = on_grid.iter().map(|placed| placed.on_grid.as_slice()).collect();
    of_listing(&listed) + of_grid(grid, &on_grid)
}

pub(super) fn of_a_shape(grid: &Grid) -> usize {
    SHAPE * glyph_bits(grid).div_ceil(8)
}

pub(super) fn of_listing(fields: &[&PlannedField]) -> usize {
    let cell_counts: Vec<usize> =
        fields.iter().flat_map(|field| &field.positions).map(|position| position.bits.len()).collect();
    let shapes = cell_counts.iter().collect::<HashSet<_>>().len();
    let code = match shapes {
        0 => 0,
        1 => LISTING_CODE,
        _ => LISTING_CODE + LISTED_SHAPES_CODE,
    };
    code + shapes * SHAPE + cell_counts.iter().sum::<usize>()
}

fn of_grid(grid: &Grid, fields: &[&[GridPosition]]) -> usize {
    if fields.is_empty() {
        return 0;
    }
    let positions = || fields.iter().copied().flatten();
    let shapes = positions().map(|position| &position.cells).collect::<HashSet<_>>().len();
    let steps: HashSet<_> =
        fields.iter().map(|field| grid::step(field)).filter(|&step| step != Some(0)).collect();
    let has_records = shapes > 1 || steps.len() > 1 || steps.contains(&None);

    let extras = [
        (!grid.is_aligned, SHIFTING_CODE),
        (grid.rows > 1, ROWS_CODE),
        (glyph_bits(grid) > 8, WIDE_GLYPH_CODE),
        (has_records, GRID_RECORDS_CODE + GRID_RECORD * positions().count()),
    ];
    let extras: usize = extras.iter().filter(|(applies, _)| *applies).map(|(_, price)| price).sum();
    GRID_CODE + shapes * of_a_shape(grid) + extras
}
