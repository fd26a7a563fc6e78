//! Makes one kind of some like fields, and wires each of them to it.

use std::collections::HashMap;
use std::hash::Hash;

use lcd_layout_tables::{FieldKind, Grid, NUMERALS, WireBit, Wiring};

use super::field::{PlannedField, Position};
use super::glyph::{self, GlyphBits};
use super::grid;
use super::sorting::{LikeFields, PlacedField};
use crate::plan::Planner;

const MOST_NARROW_POSITIONS: usize = 4;

/// How the runtime reaches the cells of one field.
pub(super) struct WiredField<'a> {
    pub kind: &'a FieldKind<'a>,
    pub numeral_wiring: Wiring<'a>,
    pub letter_wiring: Wiring<'a>,
    /// For each position, the bits of its letters' glyphs.
    pub letter_bits: Vec<GlyphBits>,
    /// `numeral_wiring` leaves some cells out.
    pub has_extra_strokes: bool,
}

/// What a number needs to know of a position.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Shape {
    /// On the grid, the glyph with every cell lit.
    mask: u32,
    numerals: Vec<u32>,
}

impl<'a> Planner<'a, '_> {
    /// One for each of the fields. `None` if they have more shapes than a byte can number.
    pub(super) fn wire_as_one_kind(&self, like: &LikeFields) -> Option<Vec<WiredField<'a>>> {
        let listed = like.fields.iter().filter(|placed| placed.on_grid.is_empty());
        let listed_cells = listed.map(|placed| longest_list(placed.field, numeral_cells(placed.field))).max();
        let listed_cells = listed_cells.unwrap_or(0);

        let numeral_bits =
            |placed: &PlacedField| glyph_bits(placed, &like.grid, numeral_cells(placed.field), listed_cells);
        let shapes: Vec<Vec<Shape>> =
            like.fields.iter().map(|placed| shapes(placed, &numeral_bits(placed))).collect();
        let distinct = distinct_shapes(&shapes)?;
        let kind = self.kind(like, &distinct, listed_cells);

        let number_of = |shape| distinct.iter().take_while(|&&known| known != shape).count() as u8;
        let shapes: Vec<Vec<u8>> = shapes.iter().map(|field| field.iter().map(number_of).collect()).collect();
        // If only some fields on a grid had records, firmware would have the digit routine in both forms.
        let has_records = !kind.is_listed()
            && like.fields.iter().zip(&shapes).any(|(placed, shapes)| is_irregular(placed, kind, shapes));

        let mut wired = Vec::new();
        for (placed, shapes) in like.fields.iter().zip(&shapes) {
            let has_shapes = has_records || is_irregular(placed, kind, shapes);
            let letter_cells = longest_list(placed.field, all_cells).max(listed_cells);
            let letter_bits = glyph_bits(placed, &like.grid, all_cells, letter_cells);
            wired.push(WiredField {
                kind,
                numeral_wiring: self.wiring(
                    placed,
                    kind,
                    (shapes, has_shapes),
                    &numeral_bits(placed),
                    listed_cells,
                ),
                letter_wiring: self.wiring(placed, kind, (shapes, has_shapes), &letter_bits, letter_cells),
                has_extra_strokes: letter_bits != numeral_bits(placed),
                letter_bits,
            });
        }
        Some(wired)
    }

    fn kind(&self, like: &LikeFields, shapes: &[&Shape], listed_cells: usize) -> &'a FieldKind<'a> {
        let fields = || like.fields.iter().map(|placed| placed.field);
        let glyph_bytes = grid::glyph_bits(&like.grid).max(listed_cells).div_ceil(8) as u8;
        let stored = |glyphs: Vec<u32>| self.keep(&glyph::stored(glyphs, glyph_bytes));
        let steps = like.fields.iter().filter_map(|placed| grid::step(&placed.on_grid));
        let is_listed = like.grid.rows == 0;
        // Only its blank lights nothing.
        let usual =
            shapes.first().filter(|shape| shape.numerals.iter().filter(|&&glyph| glyph == 0).count() == 1);
        self.arena.alloc(FieldKind {
            glyph_bytes,
            grid: Grid {
                step: commonest(steps.filter(|&step| step != 0)).unwrap_or(1),
                masks: stored(shapes.iter().map(|shape| shape.mask).collect()),
                ..like.grid
            },
            listed_cells: listed_cells as u8,
            is_far: fields().flat_map(PlannedField::position_bits).any(|bit| bit.0 > u8::MAX.into()),
            has_short_letters: glyph_bytes == 1
                && (!is_listed || fields().all(|field| longest_list(field, all_cells) <= 8)),
            is_narrow: fields().all(|field| field.positions.len() <= MOST_NARROW_POSITIONS),
            numerals: stored(shapes.iter().flat_map(|shape| shape.numerals.clone()).collect()),
            usual_numerals: stored(usual.map(|shape| shape.numerals.clone()).unwrap_or_default()),
        })
    }

    fn wiring(
        &self,
        PlacedField { field, on_grid }: &PlacedField,
        kind: &FieldKind,
        (shapes, has_shapes): (&[u8], bool),
        bits: &[GlyphBits],
        listed_cells: usize,
    ) -> Wiring<'a> {
        let mut origins = on_grid.iter().map(|position| position.origin);
        let origin = if has_shapes { origins.min() } else { origins.next() }.unwrap_or(0);

        let mut records = Vec::new();
        for (index, &shape) in shapes.iter().enumerate() {
            if kind.is_listed() {
                let cells = bits[index].0.iter().map(|used| field.positions[index].bits[used.cell]);
                // Only a faulty position has no cells to repeat.
                for cell in cells.chain(std::iter::repeat(WireBit::NONE)).take(listed_cells) {
                    records.extend(&cell.0.to_le_bytes()[..kind.cell_len()]);
                }
                records.push(shape);
            } else if has_shapes {
                records.extend([(on_grid[index].origin - origin) as u8, shape]);
            }
        }
        Wiring {
            origin: origin as u16,
            listed_cells: listed_cells as u8,
            has_shapes,
            records: self.keep(&records),
        }
    }
}

/// Whether a field's positions are unevenly spaced, or not all of the usual shape.
fn is_irregular(PlacedField { on_grid, .. }: &PlacedField, kind: &FieldKind, shapes: &[u8]) -> bool {
    let is_even = on_grid.len() <= 1 || grid::step(on_grid) == Some(kind.grid.step);
    !is_even || shapes.iter().any(|&shape| shape != 0)
}

/// Picks the cells that a position lists.
type CellsToList = fn(&Position) -> Vec<usize>;

fn all_cells(position: &Position) -> Vec<usize> {
    (0..position.bits.len()).collect()
}

/// A large position lists all its cells for numerals too, so that letters need no second list.
fn numeral_cells(field: &PlannedField) -> CellsToList {
    if field.is_small() { |position| position.numeral_cells() } else { all_cells }
}

fn longest_list(field: &PlannedField, cells: CellsToList) -> usize {
    field.positions.iter().map(|position| cells(position).len()).max().unwrap_or(0).max(1)
}

fn glyph_bits(placed: &PlacedField, grid: &Grid, cells: CellsToList, listed_cells: usize) -> Vec<GlyphBits> {
    if placed.on_grid.is_empty() {
        let listed = |position| GlyphBits::listed(cells(position).into_iter(), listed_cells);
        placed.field.positions.iter().map(listed).collect()
    } else {
        placed.on_grid.iter().map(|position| GlyphBits::on_grid(position, grid)).collect()
    }
}

fn shapes(placed: &PlacedField, bits: &[GlyphBits]) -> Vec<Shape> {
    let shape = |(position, bits): (usize, &GlyphBits)| Shape {
        mask: if placed.on_grid.is_empty() { 0 } else { bits.glyph(u32::MAX) },
        numerals: NUMERALS
            .chars()
            .map(|numeral| bits.glyph(placed.field.cells_of(position, numeral)))
            .collect(),
    };
    bits.iter().enumerate().map(shape).collect()
}

/// The first is the usual shape: the one that most positions have, in fields that have no other.
fn distinct_shapes(fields: &[Vec<Shape>]) -> Option<Vec<&Shape>> {
    let of_one_shape = fields.iter().filter(|shapes| shapes.windows(2).all(|pair| pair[0] == pair[1]));
    let mut distinct: Vec<&Shape> = commonest(of_one_shape.flatten()).into_iter().collect();
    for shape in fields.iter().flatten() {
        if !distinct.contains(&shape) {
            u8::try_from(distinct.len()).ok()?;
            distinct.push(shape);
        }
    }
    Some(distinct)
}

/// The item that comes most often; of several, the first.
fn commonest<T: Copy + Eq + Hash>(items: impl Iterator<Item = T>) -> Option<T> {
    let items: Vec<T> = items.collect();
    let mut counts = HashMap::<T, usize>::new();
    for &item in &items {
        *counts.entry(item).or_default() += 1;
    }
    items.into_iter().rev().max_by_key(|item| counts[item])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn masks_in_order(fields: &[&[u32]]) -> Option<Vec<u32>> {
        let shapes = |masks: &&[u32]| masks.iter().map(|&mask| Shape { mask, numerals: vec![] }).collect();
        let fields: Vec<Vec<Shape>> = fields.iter().map(shapes).collect();
        Some(distinct_shapes(&fields)?.iter().map(|shape| shape.mask).collect())
    }

    #[test]
    fn the_usual_shape_is_that_of_whole_fields() {
        assert_eq!(masks_in_order(&[&[1, 2, 2, 2], &[3], &[4, 4]]), Some(vec![4, 1, 2, 3]));
        assert_eq!(masks_in_order(&[&[1, 2]]), Some(vec![1, 2]));
    }

    #[test]
    fn a_byte_numbers_the_shapes() {
        let masks: Vec<u32> = (0..257).collect();
        assert!(masks_in_order(&[&masks[..256]]).is_some() && masks_in_order(&[&masks]).is_none());
    }
}
