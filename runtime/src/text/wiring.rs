//! Puts a glyph into the frame: shifted as a whole on a grid, or cell by cell from a list.

use super::span::Span;
use crate::bytes::{between, from, item, replace};
use crate::field::{KindType, kind_of};
use crate::tables::{Grid, Kind, TextTable, WireBit, Wiring};

/// Glyph number `index` of a list.
#[inline(always)]
pub(super) const fn glyph_in(glyphs: &[u8], index: usize, glyph_bytes: u8) -> u32 {
    let Some((_, onwards)) = glyphs.split_at_checked(index.wrapping_mul(glyph_bytes as usize)) else {
        return 0;
    };
    u32::from_le_bytes(match (glyph_bytes, onwards) {
        (1, &[a, ..]) => [a, 0, 0, 0],
        (2, &[a, b, ..]) => [a, b, 0, 0],
        (3, &[a, b, c, ..]) => [a, b, c, 0],
        (4, &[a, b, c, d, ..]) => [a, b, c, d],
        _ => [0; 4],
    })
}

/// Some neighbouring positions of a field.
#[derive(Clone, Copy)]
pub(super) struct Positions<'a> {
    /// On a grid, the origin that they count from.
    pub origin: usize,
    /// How many there are. It is read only if they have no records.
    pub count: usize,
    pub records: &'a [u8],
    pub has_shapes: bool,
}

/// Where one position is, and its shape.
#[derive(Clone, Copy)]
pub(super) struct Position<'a> {
    origin: usize,
    cells: &'a [u8],
    pub shape: usize,
}

impl<'a> Positions<'a> {
    /// The positions `start..end` of a field.
    #[inline(always)]
    pub const fn of(kind: &Kind, wiring: &Wiring<'a>, start: usize, end: usize) -> Self {
        let record_len = kind.record_len(wiring.has_shapes);
        let origin = wiring.origin as usize;
        Self {
            origin: if record_len == 0 { stepped(&kind.grid, origin, start) } else { origin },
            count: end.wrapping_sub(start),
            records: between(wiring.records, start * record_len, end * record_len),
            has_shapes: wiring.has_shapes,
        }
    }

    /// Takes off the rightmost.
    #[inline(always)]
    pub const fn pop(&mut self, kind: &Kind) -> Option<Position<'a>> {
        let record_len = kind.record_len(self.has_shapes);
        if record_len == 0 {
            if self.count == 0 {
                return None;
            }
            self.count -= 1;
            return Some(Position {
                origin: stepped(&kind.grid, self.origin, self.count),
                cells: &[],
                shape: 0,
            });
        }
        let Some(last) = self.records.len().checked_sub(record_len) else { return None };
        let (before, record) = self.records.split_at(last);
        self.records = before;
        let shape = item!(record, record_len - 1) as usize;
        let cells = between(record, 0, kind.listed_cells as usize * kind.cell_len());
        Some(Position { origin: self.origin + item!(record, 0) as usize, cells, shape })
    }
}

#[inline(always)]
const fn stepped(grid: &Grid, origin: usize, steps: usize) -> usize {
    origin.wrapping_add(steps.wrapping_mul(grid.step as usize))
}

/// Replaces the cells that the wiring reaches at one position.
#[inline(always)]
pub(super) const fn put<K: KindType>(bytes: &mut [u8], kind: &Kind, position: Position, glyph: u32) {
    if kind.is_listed() {
        put_listed::<K>(bytes, position.cells, glyph, kind);
    } else {
        let mask = glyph_in(kind.grid.masks, position.shape, kind.glyph_bytes);
        put_on_grid(bytes, &kind.grid, position.origin, mask, glyph);
    }
}

#[inline(always)]
const fn put_on_grid(bytes: &mut [u8], grid: &Grid, origin: usize, mut mask: u32, mut glyph: u32) {
    let (mut first_byte, shift) = start_of(grid, origin);
    let one_row = if grid.rows == 1 { u32::MAX } else { (1_u32 << (grid.row_bits & 31)) - 1 };
    let mut row = 0;
    while row < grid.rows {
        let mut index = first_byte;
        let mut row_mask = (mask & one_row) << shift;
        let mut row_glyph = (glyph & one_row) << shift;
        loop {
            replace(bytes, index, row_mask as u8, row_glyph as u8);
            row_mask >>= 8;
            row_glyph >>= 8;
            if row_mask == 0 {
                break;
            }
            index = if grid.runs_backwards { index.wrapping_sub(1) } else { index + 1 };
        }
        mask = mask.wrapping_shr(grid.row_bits as u32);
        glyph = glyph.wrapping_shr(grid.row_bits as u32);
        first_byte += grid.row_step as usize;
        row += 1;
    }
}

/// The byte with the lowest bit of a position's first row, and that bit's number in it.
#[inline(always)]
const fn start_of(grid: &Grid, origin: usize) -> (usize, usize) {
    match (grid.is_aligned, grid.runs_backwards) {
        (true, _) => (origin, 0),
        (false, false) => (origin >> 3, origin & 7),
        (false, true) => (origin >> 3, !origin & 7),
    }
}

/// Gives each cell of a list one of `bits`: the last cell the lowest.
#[inline(never)]
const fn put_listed<K: KindType>(bytes: &mut [u8], mut list: &[u8], bits: u32, kind: &Kind) {
    const HIGHEST: u32 = 1 << 31;
    let kind = kind_of::<K>(kind);
    let cells = list.len() >> kind.is_far as usize;
    let mut bits = bits.rotate_right(cells as u32);
    while let Some((cell, rest)) = next_cell(kind, list) {
        cell.write(bytes, bits & HIGHEST != 0);
        bits <<= 1;
        list = rest;
    }
}

#[inline(always)]
const fn next_cell<'a>(kind: &Kind, list: &'a [u8]) -> Option<(WireBit, &'a [u8])> {
    match (kind.is_far, list) {
        (false, [cell, rest @ ..]) => Some((WireBit(*cell as u16), rest)),
        (true, [low, high, rest @ ..]) => Some((WireBit(u16::from_le_bytes([*low, *high])), rest)),
        _ => None,
    }
}

/// Darkens the marks and extra strokes of `span`.
#[inline(always)]
pub(super) const fn darken_others<K: KindType>(bytes: &mut [u8], kind: &Kind, table: &TextTable, span: Span) {
    let list = span.other_cells(table);
    match next_cell(kind, list) {
        None => {}
        Some((only, [])) => only.write(bytes, false),
        Some(_) => put_listed::<K>(bytes, list, 0, kind),
    }
}

/// The list of the cells of a position that its wiring leaves out.
#[inline(always)]
const fn left_out<'a>(table: &TextTable<'a>, index: usize) -> &'a [u8] {
    match from(table.own_cells, index) {
        [own, ..] => between(table.other_cells, own.start as usize, own.end as usize),
        [] => &[],
    }
}

#[inline(always)]
const fn position_at<'a>(kind: &Kind, table: &TextTable<'a>, index: usize) -> Option<Position<'a>> {
    Positions::of(kind, &table.wiring, index, index + 1).pop(kind)
}

/// Replaces a position with a glyph of the font, where the cells that its wiring leaves out are dark.
#[inline(always)]
pub(super) const fn put_letter<K: KindType>(
    bytes: &mut [u8],
    kind: &Kind,
    table: &TextTable,
    index: usize,
    glyph: u32,
) {
    if let Some(position) = position_at(kind, table, index) {
        put::<K>(bytes, kind, position, glyph);
    }
    if kind.is_listed()
        && let Some(further_bits @ 1..) = glyph.checked_shr(8 * kind.glyph_bytes as u32)
    {
        put_listed::<K>(bytes, left_out(table, index), further_bits, kind);
    }
}

/// The cell of one bit of a position's glyphs.
#[inline(always)]
pub(super) const fn cell_of(kind: &Kind, table: &TextTable, index: usize, glyph_bit: u8) -> WireBit {
    let Some(position) = position_at(kind, table, index) else { return WireBit::NONE };
    if !kind.is_listed() {
        return cell_on_grid(&kind.grid, position.origin, glyph_bit);
    }
    let (list, number) = match glyph_bit.checked_sub(8 * kind.glyph_bytes) {
        Some(further) => (left_out(table, index), further),
        None => (position.cells, glyph_bit),
    };
    match next_cell(kind, from(list, list.len().wrapping_sub((number as usize + 1) * kind.cell_len()))) {
        Some((cell, _)) => cell,
        None => WireBit::NONE,
    }
}

#[inline(always)]
const fn cell_on_grid(grid: &Grid, origin: usize, mut glyph_bit: u8) -> WireBit {
    let (mut byte, shift) = start_of(grid, origin);
    let mut row = 1;
    while row < grid.rows && glyph_bit >= grid.row_bits {
        glyph_bit -= grid.row_bits;
        byte += grid.row_step as usize;
        row += 1;
    }
    let bit = shift + glyph_bit as usize;
    let byte = if grid.runs_backwards { byte.wrapping_sub(bit >> 3) } else { byte + (bit >> 3) };
    WireBit((byte << 3 | !bit & 7) as u16)
}
