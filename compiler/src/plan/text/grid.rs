//! Finds the grid that suits some like fields best, and which of them to put on it.

use std::collections::HashSet;

use lcd_layout_tables::{Empty, Grid};

use super::draft::{Draft, DraftPosition};
use crate::chip::{Common, Pin};
use crate::plan::Planner;

// Costs are in bytes of flash on a Cortex-M0.
const GRID_CODE: usize = 150;
const SHIFTING_CODE: usize = 16;
const ROWS_CODE: usize = 24;
const LISTING_CODE: usize = 190;
/// For each byte of a glyph, a shape has eleven numerals and a mask.
const SHAPE: usize = 12;
const PLACE: usize = 2;
/// A listed position is several times slower. This much flash is worth paying to avoid that.
const LISTED_SLOWNESS: usize = 3;

/// A position on a grid.
#[derive(Clone)]
pub(super) struct Seat {
    pub origin: usize,
    /// For each cell, its row and its bit within the row.
    pub cells: Vec<(u8, u8)>,
}

/// Fields that are to be of one kind.
pub(super) struct Group<'d> {
    /// Without its step and masks. It has no rows if the fields list their cells.
    pub grid: Grid<'static>,
    /// Each with its seats on the grid, if there is one.
    pub fields: Vec<(&'d Draft<'d>, Vec<Seat>)>,
}

impl Group<'_> {
    pub fn split_off_half(&mut self) -> Self {
        Self { grid: self.grid, fields: self.fields.split_off(self.fields.len() / 2) }
    }
}

/// A grid, and the seats of each field that lies on it.
struct Choice {
    grid: Grid<'static>,
    fields: Vec<Option<Vec<Seat>>>,
}

impl Planner<'_, '_> {
    /// Sorts fields, which are all small or all large, into those on a grid and the rest.
    pub(super) fn groups<'d>(&self, fields: &[&'d Draft<'d>]) -> Vec<Group<'d>> {
        let choice = choose(fields, self.row_step());
        let mut on_grid = Group { grid: choice.grid, fields: Vec::new() };
        let mut listed = Group { grid: Grid::EMPTY, fields: Vec::new() };
        for (&field, seats) in fields.iter().zip(choice.fields) {
            let group = if seats.is_some() { &mut on_grid } else { &mut listed };
            group.fields.push((field, seats.unwrap_or_default()));
        }
        [on_grid, listed].into_iter().filter(|group| !group.fields.is_empty()).collect()
    }

    /// The bytes from one common to the next, in a frame where each has bytes of its own.
    fn row_step(&self) -> Option<usize> {
        let chip = &self.layout.chip;
        let bit_of = |common| self.map.cells[chip.cell(Pin(0), Common(common)).0];
        if chip.commons.len() < 2 {
            return None;
        }
        let distance = usize::from(bit_of(1)?.0.checked_sub(bit_of(0)?.0)?);
        distance.is_multiple_of(8).then_some(distance / 8)
    }
}

fn choose(fields: &[&Draft], row_step: Option<usize>) -> Choice {
    let mut best = Choice { grid: Grid::EMPTY, fields: vec![None; fields.len()] };
    let mut lowest = cost(fields, &best);
    for row_step in [0].into_iter().chain(row_step) {
        for is_aligned in [true, false] {
            for runs_backwards in [false, true] {
                let grid = Grid { row_step: row_step as u16, is_aligned, runs_backwards, ..Grid::EMPTY };
                let seats: Vec<_> = fields.iter().map(|field| seats(field, &grid)).collect();
                for bits in [8, 16, 24, 32] {
                    let choice = admit(fields, &seats, grid, bits);
                    let cost = cost(fields, &choice);
                    if cost < lowest {
                        best = choice;
                        lowest = cost;
                    }
                }
            }
        }
    }
    best
}

fn seats(field: &Draft, grid: &Grid) -> Option<Vec<Seat>> {
    let seats: Vec<Seat> =
        field.positions.iter().map(|position| seat(position, grid)).collect::<Option<_>>()?;
    let origins = seats.iter().map(|seat| seat.origin);
    let spread = origins.clone().max()? - origins.min()?;
    (spread <= usize::from(u8::MAX)).then_some(seats)
}

fn seat(position: &DraftPosition, grid: &Grid) -> Option<Seat> {
    let first_common = *position.commons.iter().min()?;
    let mut rows = Vec::new();
    // Each cell's bit as if it lay in the first row, numbered the way that the grid runs.
    let mut numbers = Vec::new();
    for (bit, common) in position.bits.iter().zip(&position.commons) {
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
    // A row is shifted by up to seven bits within 32.
    let widest = if grid.is_aligned { 32 } else { 25 };
    let mut cells = Vec::new();
    for (row, number) in rows.into_iter().zip(numbers) {
        let place = number.abs_diff(lowest_bit);
        cells.push((row, (place < widest).then_some(place as u8)?));
    }
    Some(Seat { origin: if grid.is_aligned { lowest_bit / 8 } else { lowest_bit }, cells })
}

/// Puts each field on the grid whose glyphs then take at most `bits`, and that gains by it.
fn admit(fields: &[&Draft], seats: &[Option<Vec<Seat>>], mut grid: Grid<'static>, bits: usize) -> Choice {
    let mut patterns = HashSet::new();
    let mut admitted = vec![None; fields.len()];
    for (index, seats) in seats.iter().enumerate() {
        let Some(seats) = seats else { continue };
        let mut grown = grid;
        for &(row, place) in seats.iter().flat_map(|seat| &seat.cells) {
            grown.rows = grown.rows.max(row.saturating_add(1));
            grown.row_bits = grown.row_bits.max(place + 1);
        }
        let new: HashSet<_> =
            seats.iter().map(|seat| &seat.cells).filter(|cells| !patterns.contains(cells)).collect();
        // Listing the field would take one shape too.
        let shapes_cost = new.len().saturating_sub(1) * SHAPE * glyph_bits(&grown).div_ceil(8);
        if glyph_bits(&grown) <= bits && shapes_cost <= listed_cost(fields[index]) + LISTING_CODE - GRID_CODE
        {
            grid = grown;
            patterns.extend(new);
            admitted[index] = Some(seats.clone());
        }
    }
    Choice { grid, fields: admitted }
}

pub(super) fn glyph_bits(grid: &Grid) -> usize {
    usize::from(grid.rows) * usize::from(grid.row_bits)
}

fn listed_cost(field: &Draft) -> usize {
    field.positions.iter().map(|position| position.bits.len() + LISTED_SLOWNESS).sum()
}

fn cost(fields: &[&Draft], choice: &Choice) -> usize {
    let grid = &choice.grid;
    let mut total = 0;
    let mut patterns = HashSet::new();
    for (field, seats) in fields.iter().zip(&choice.fields) {
        match seats {
            Some(seats) => {
                patterns.extend(seats.iter().map(|seat| &seat.cells));
                let is_even = seats.iter().all(|seat| seat.cells == seats[0].cells) && step(seats).is_some();
                total += if is_even { 0 } else { PLACE * seats.len() };
            }
            None => total += listed_cost(field),
        }
    }
    if choice.fields.iter().any(Option::is_none) {
        total += LISTING_CODE + SHAPE;
    }
    if grid.rows > 0 {
        total += GRID_CODE + patterns.len() * SHAPE * glyph_bits(grid).div_ceil(8);
        total += if grid.is_aligned { 0 } else { SHIFTING_CODE };
        total += if grid.rows == 1 { 0 } else { ROWS_CODE };
    }
    total
}

/// The distance from each position to the next, if it is always the same; 0 for a single position.
pub(super) fn step(seats: &[Seat]) -> Option<i16> {
    let mut steps = seats.windows(2).map(|pair| (pair[1].origin as isize - pair[0].origin as isize) as i16);
    let first = steps.next().unwrap_or(0);
    steps.all(|step| step == first).then_some(first)
}
