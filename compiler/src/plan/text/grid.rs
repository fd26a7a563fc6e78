//! Finds where a field's positions lie on a grid.

use lcd_layout_tables::{Grid, WireBit};

use super::field::PlannedField;

/// A row is shifted by up to seven bits within 32.
const MOST_SHIFTED_COLUMNS: usize = 25;
const MOST_COLUMNS: usize = 32;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct GridPosition {
    pub origin: usize,
    pub cells: Vec<GridCell>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct GridCell {
    pub row: u8,
    /// Its bit within the row.
    pub column: u8,
}

/// `None` if a position is too spread out, or if a byte cannot hold the distances between them.
pub(super) fn place_field(field: &PlannedField, grid: &Grid) -> Option<Vec<GridPosition>> {
    let placed = field.positions.iter().map(|position| place(&position.bits, &position.commons, grid));
    let placed: Vec<GridPosition> = placed.collect::<Option<_>>()?;
    let origins = placed.iter().map(|position| position.origin);
    let spread = origins.clone().max()? - origins.min()?;
    (spread <= usize::from(u8::MAX)).then_some(placed)
}

fn place(bits: &[WireBit], commons: &[usize], grid: &Grid) -> Option<GridPosition> {
    let first_common = *commons.iter().min()?;
    let mut rows = Vec::new();
    // Each cell's bit as if it lay in the first row, numbered the way that the grid runs.
    let mut numbers = Vec::new();
    for (bit, common) in bits.iter().zip(commons) {
        let row = if grid.row_step == 0 { 0 } else { common - first_common };
        let wire = usize::from(bit.0).checked_sub(8 * row * usize::from(grid.row_step))?;
        rows.push(u8::try_from(row).ok()?);
        numbers.push(if grid.runs_backwards { wire } else { wire ^ 7 });
    }
    let lowest_bit = match (grid.runs_backwards, grid.is_aligned) {
        (false, false) => *numbers.iter().min()?,
        (false, true) => numbers.iter().min()? & !7,
        (true, false) => *numbers.iter().max()?,
        (true, true) => numbers.iter().max()? | 7,
    };
    let most_columns = if grid.is_aligned { MOST_COLUMNS } else { MOST_SHIFTED_COLUMNS };
    let mut cells = Vec::new();
    for (row, number) in rows.into_iter().zip(numbers) {
        let column = number.abs_diff(lowest_bit);
        cells.push(GridCell { row, column: (column < most_columns).then_some(column as u8)? });
    }
    Some(GridPosition { origin: if grid.is_aligned { lowest_bit / 8 } else { lowest_bit }, cells })
}

/// The distance from each position to the next, if it is always the same; 0 for a single position.
pub(super) fn step(positions: &[GridPosition]) -> Option<i16> {
    let mut steps =
        positions.windows(2).map(|pair| (pair[1].origin as isize - pair[0].origin as isize) as i16);
    let first = steps.next().unwrap_or(0);
    steps.all(|step| step == first).then_some(first)
}

pub(super) fn glyph_bits(grid: &Grid) -> usize {
    usize::from(grid.rows) * usize::from(grid.row_bits)
}

#[cfg(test)]
mod tests {
    use lcd_layout_tables::Empty;

    use super::*;

    fn placed(bits: [u16; 2], commons: [usize; 2], grid: Grid) -> Option<(usize, Vec<(u8, u8)>)> {
        let position = place(&bits.map(WireBit), &commons, &grid)?;
        Some((position.origin, position.cells.iter().map(|cell| (cell.row, cell.column)).collect()))
    }

    #[test]
    fn cells_count_from_the_origin_the_way_that_the_grid_runs() {
        let forwards = Grid::EMPTY;
        let backwards = Grid { runs_backwards: true, ..forwards };
        let aligned = Grid { is_aligned: true, ..forwards };
        assert_eq!(placed([14, 17], [0, 0], backwards), Some((17, vec![(0, 3), (0, 0)])));
        assert_eq!(placed([14, 17], [0, 0], forwards), Some((9, vec![(0, 0), (0, 13)])));
        assert_eq!(placed([14, 17], [0, 0], aligned), Some((1, vec![(0, 1), (0, 14)])));
        assert_eq!(placed([0, 25], [0, 0], backwards), None);
    }

    #[test]
    fn each_common_may_have_a_row() {
        let by_commons = Grid { row_step: 4, runs_backwards: true, ..Grid::EMPTY };
        assert_eq!(placed([35, 100], [1, 3], by_commons), Some((36, vec![(0, 1), (2, 0)])));
    }

    #[test]
    fn only_even_distances_make_a_step() {
        let step_of = |origins: &[usize]| {
            step(&origins.iter().map(|&origin| GridPosition { origin, cells: vec![] }).collect::<Vec<_>>())
        };
        assert_eq!([step_of(&[9, 6, 3]), step_of(&[4]), step_of(&[0, 2, 5])], [Some(-3), Some(0), None]);
    }
}
