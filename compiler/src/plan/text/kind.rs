//! Makes one kind of a group of like fields, and wires each of them to it.

use std::collections::HashMap;
use std::hash::Hash;

use lcd_layout_tables::{Grid, Kind, Numerals, WireBit, Wiring};

use super::draft::{Draft, DraftPosition, GlyphOrder, glyph_bytes};
use super::grid::{self, Group, Seat};
use crate::plan::Planner;

const DECIMAL: &str = "0123456789- ";
const UPPER_HEX: &str = "0123456789ABCDEF- ";
const LOWER_HEX: &str = "0123456789abcdef- ";
const NARROW_POSITIONS: usize = 4;

/// A field as a member of its kind.
pub(super) struct Member<'a> {
    pub wiring: Wiring<'a>,
    /// One for each position.
    pub orders: Vec<GlyphOrder>,
    pub has_plain_hex: bool,
}

/// What a number needs to know of a position.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Shape {
    /// On the grid, the glyph with every cell lit.
    mask: u32,
    decimal: Vec<u32>,
}

/// A field whose glyph bits are settled.
struct Ordered<'d> {
    draft: &'d Draft<'d>,
    /// Empty if it lists its cells.
    seats: &'d [Seat],
    orders: Vec<GlyphOrder>,
    shapes: Vec<Shape>,
}

impl<'a> Planner<'a, '_> {
    /// `None` if the fields have more shapes than a byte can number.
    pub(super) fn kind(&self, group: &Group) -> Option<(&'a Kind<'a>, Vec<Member<'a>>)> {
        let drafts: Vec<&Draft> = group.fields.iter().map(|&(draft, _)| draft).collect();
        let is_listed = group.grid.rows == 0;
        let are_small = drafts.iter().all(|draft| draft.is_small());
        let listed = drafts.iter().flat_map(|draft| &draft.positions).filter(|_| is_listed);
        let listed_cells =
            listed.map(|position| cells_to_list(position, are_small).len().max(1)).max().unwrap_or(0);
        let bytes_each = grid::glyph_bits(&group.grid).max(listed_cells).div_ceil(8);
        let is_far = drafts.iter().flat_map(|draft| draft.bits()).any(|bit| bit.0 > u8::MAX.into());

        let mut fields = Vec::new();
        for (draft, seats) in &group.fields {
            let orders = if is_listed {
                let order = |position| order_in_list(position, are_small, listed_cells, bytes_each);
                draft.positions.iter().map(order).collect()
            } else {
                seats.iter().map(|seat| order_on_grid(seat, &group.grid)).collect()
            };
            fields.push(Ordered::new(draft, seats, orders));
        }

        let shapes = Shapes::of(&fields)?;
        let steps = fields.iter().filter_map(|field| grid::step(field.seats)).filter(|&step| step != 0);
        let masks: Vec<u32> =
            shapes.examples.iter().map(|&(field, index)| field.shapes[index].mask).collect();
        let kind = self.arena.alloc(Kind {
            glyph_bytes: bytes_each as u8,
            grid: Grid {
                step: commonest(steps).unwrap_or(1),
                masks: self.keep(&glyph_bytes(&masks, bytes_each)),
                ..group.grid
            },
            listed_cells: listed_cells as u8,
            is_far,
            is_narrow: drafts.iter().all(|draft| draft.positions.len() <= NARROW_POSITIONS),
            decimal: self.numerals(&shapes, DECIMAL, bytes_each),
            upper_hex: self.numerals(&shapes, UPPER_HEX, bytes_each),
            lower_hex: self.numerals(&shapes, LOWER_HEX, bytes_each),
        });
        let members = fields.iter().map(|field| Member {
            wiring: self.wiring(field, kind, &shapes),
            orders: field.orders.clone(),
            has_plain_hex: shapes.draw_hex_of(field, bytes_each),
        });
        Some((kind, members.collect()))
    }

    fn numerals(&self, shapes: &Shapes, characters: &str, bytes_each: usize) -> Numerals<'a> {
        let of_each: Vec<_> =
            shapes.examples.iter().map(|&(field, index)| field.glyphs(index, characters)).collect();
        let first = of_each.first().map_or(&[][..], Vec::as_slice);
        Numerals {
            first_shape: self.keep(&glyph_bytes(first, bytes_each)),
            is_complete: first.iter().filter(|&&glyph| glyph == 0).count() == 1,
            all_shapes: self.keep(&glyph_bytes(&of_each.concat(), bytes_each)),
        }
    }

    fn wiring(&self, field: &Ordered, kind: &Kind, shapes: &Shapes) -> Wiring<'a> {
        let numbers: Vec<u8> = field.shapes.iter().map(|shape| shapes.numbers[shape]).collect();
        let is_even = field.seats.len() <= 1 || grid::step(field.seats) == Some(kind.grid.step);
        let has_shapes = !is_even || numbers.iter().any(|&number| number != 0);
        let origins = field.seats.iter().map(|seat| seat.origin);
        let origin = if has_shapes { origins.min() } else { origins.take(1).next() }.unwrap_or(0);

        let mut records = Vec::new();
        for (index, number) in numbers.into_iter().enumerate() {
            if kind.is_listed() {
                records.extend(cell_list(&field.listed_bits(index, kind), kind));
                records.push(number);
            } else if has_shapes {
                records.extend([(field.seats[index].origin - origin) as u8, number]);
            }
        }
        Wiring { origin: origin as u16, has_shapes, records: self.keep(&records) }
    }
}

impl<'d> Ordered<'d> {
    fn new(draft: &'d Draft<'d>, seats: &'d [Seat], orders: Vec<GlyphOrder>) -> Self {
        let mut field = Self { draft, seats, orders, shapes: Vec::new() };
        for (index, order) in field.orders.iter().enumerate() {
            let mask = if seats.is_empty() { 0 } else { order.glyph(u32::MAX) };
            let decimal = field.glyphs(index, DECIMAL);
            field.shapes.push(Shape { mask, decimal });
        }
        field
    }

    /// The cell of each glyph bit that a position lists. Only a faulty position has none.
    fn listed_bits(&self, position: usize, kind: &Kind) -> Vec<WireBit> {
        let cells =
            self.orders[position].bits.iter().map(|&(_, cell)| self.draft.positions[position].bits[cell]);
        cells.chain(std::iter::repeat(WireBit::NONE)).take(kind.listed_cells.into()).collect()
    }

    fn glyphs(&self, position: usize, characters: &str) -> Vec<u32> {
        let cells = characters.chars().map(|character| self.draft.cells_of(position, character));
        cells.map(|cells| self.orders[position].glyph(cells)).collect()
    }
}

/// The distinct shapes of a kind.
struct Shapes<'f> {
    numbers: HashMap<&'f Shape, u8>,
    /// For each number, a field and a position with that shape.
    examples: Vec<(&'f Ordered<'f>, usize)>,
}

impl<'f> Shapes<'f> {
    /// Shape 0 is the one that spares the most positions their places.
    fn of(fields: &'f [Ordered<'f>]) -> Option<Self> {
        let uniform = fields.iter().filter(|field| field.shapes.windows(2).all(|pair| pair[0] == pair[1]));
        let favourite = commonest(uniform.flat_map(|field| &field.shapes));
        let mut positions: Vec<(&Ordered, usize)> = fields
            .iter()
            .flat_map(|field| (0..field.shapes.len()).map(move |index| (field, index)))
            .collect();
        positions.sort_by_key(|&(field, index)| Some(&field.shapes[index]) != favourite);

        let mut shapes = Self { numbers: HashMap::new(), examples: Vec::new() };
        for (field, index) in positions {
            if !shapes.numbers.contains_key(&field.shapes[index]) {
                shapes.numbers.insert(&field.shapes[index], u8::try_from(shapes.examples.len()).ok()?);
                shapes.examples.push((field, index));
            }
        }
        Some(shapes)
    }

    /// Whether the shapes' hexadecimal numerals are whole, and the same as the field's own letters.
    fn draw_hex_of(&self, field: &Ordered, bytes_each: usize) -> bool {
        const LETTERS: &str = "ABCDEFabcdef";
        field.shapes.iter().enumerate().all(|(index, shape)| {
            let (example, position) = self.examples[usize::from(self.numbers[shape])];
            let own = field.glyphs(index, LETTERS);
            own == example.glyphs(position, LETTERS)
                && own.iter().all(|&glyph| u64::from(glyph) >> (8 * bytes_each) == 0)
        })
    }
}

fn order_on_grid(seat: &Seat, grid: &Grid) -> GlyphOrder {
    let bits = seat.cells.iter().map(|&(row, place)| row * grid.row_bits + place);
    GlyphOrder { bits: bits.zip(0..).collect(), left_out: Vec::new() }
}

/// A small position lists only what numerals light, so that a digit with extra strokes has the same
/// shape as a plain one.
fn cells_to_list(position: &DraftPosition, is_small: bool) -> Vec<usize> {
    if is_small { position.numeral_cells() } else { (0..position.bits.len()).collect() }
}

/// A position with fewer than `count` cells to list repeats them.
fn order_in_list(position: &DraftPosition, is_small: bool, count: usize, bytes_each: usize) -> GlyphOrder {
    let listed = cells_to_list(position, is_small);
    let left_out: Vec<usize> = (0..position.bits.len()).filter(|cell| !listed.contains(cell)).collect();
    let mut bits: Vec<(u8, usize)> = (0..count as u8).zip(listed.into_iter().cycle()).collect();
    bits.extend((8 * bytes_each as u8..).zip(left_out.iter().copied()));
    GlyphOrder { bits, left_out }
}

/// Cells as a list, which ends with the first of them.
pub(super) fn cell_list(bits: &[WireBit], kind: &Kind) -> Vec<u8> {
    bits.iter().rev().flat_map(|bit| bit.0.to_le_bytes().into_iter().take(kind.cell_len())).collect()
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
