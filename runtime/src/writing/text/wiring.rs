//! Puts a glyph into the frame: shifted as a whole on a grid, or cell by cell from a list.

use crate::frame::bytes::{between, from, item, replace};
use crate::tables::{FieldKind, Grid, WireBit, Wiring};
use crate::writing::field::{KindType, kind_of};

/// Glyph number `index` of a list; 0 past its end.
#[cfg_attr(optimised, inline(always))]
pub(super) const fn glyph_in(glyphs: &[u8], index: usize, glyph_bytes: u8) -> u32 {
    u32::from_le_bytes(match (glyph_bytes, from(glyphs, index.wrapping_mul(glyph_bytes as usize))) {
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
    pub record_len: usize,
}

impl<'a> Positions<'a> {
    /// The positions `start..end` of a field.
    #[cfg_attr(optimised, inline(always))]
    pub const fn of(kind: &FieldKind, wiring: &Wiring<'a>, start: usize, end: usize) -> Self {
        let record_len = kind.record_len(wiring.listed_cells, wiring.has_shapes);
        let origin = wiring.origin as usize;
        Self {
            origin: if record_len == 0 { stepped(&kind.grid, origin, start) } else { origin },
            count: end.wrapping_sub(start),
            records: between(wiring.records, start * record_len, end * record_len),
            record_len,
        }
    }

    /// Takes off the rightmost.
    #[cfg_attr(optimised, inline(always))]
    pub const fn pop(&mut self, kind: &FieldKind) -> Option<Position<'a>> {
        if self.record_len == 0 {
            if self.count == 0 {
                return None;
            }
            self.count -= 1;
            return Some(Position { origin: stepped(&kind.grid, self.origin, self.count), record: &[] });
        }
        let Some(last) = self.records.len().checked_sub(self.record_len) else { return None };
        let record = from(self.records, last);
        self.records = between(self.records, 0, last);
        Some(Position { origin: self.origin + item!(record, 0) as usize, record })
    }
}

#[cfg_attr(optimised, inline(always))]
const fn stepped(grid: &Grid, origin: usize, steps: usize) -> usize {
    origin.wrapping_add(steps.wrapping_mul(grid.step as usize))
}

/// Where one position is, and its shape.
#[derive(Clone, Copy)]
pub(super) struct Position<'a> {
    pub origin: usize,
    pub record: &'a [u8],
}

impl<'a> Position<'a> {
    #[cfg_attr(optimised, inline(always))]
    pub const fn of(kind: &FieldKind, wiring: &Wiring<'a>, index: usize) -> Option<Self> {
        Positions::of(kind, wiring, index, index + 1).pop(kind)
    }

    #[cfg_attr(optimised, inline(always))]
    pub const fn shape(self) -> usize {
        if let [.., shape] = self.record { *shape as usize } else { 0 }
    }

    #[cfg_attr(optimised, inline(always))]
    const fn cells(self) -> &'a [u8] {
        if let [cells @ .., _] = self.record { cells } else { &[] }
    }

    /// Replaces what it shows.
    #[cfg_attr(optimised, inline(always))]
    pub const fn draw<K: KindType>(self, bytes: &mut [u8], glyph: u32, kind: &FieldKind) {
        let mask = glyph_in(kind.grid.masks, self.shape(), kind.glyph_bytes);
        if kind.is_listed() {
            put_listed::<K>(bytes, self.cells(), glyph, kind);
        } else if kind.grid.rows == 1 && kind.grid.is_aligned && kind.glyph_bytes == 1 {
            replace(bytes, self.origin, mask as u8, glyph as u8);
        } else {
            put_on_grid::<K>(bytes, self.origin, mask, glyph, kind);
        }
    }

    /// The cell of one bit of its glyphs.
    #[cfg_attr(optimised, inline(always))]
    pub const fn cell(self, mut glyph_bit: u8, kind: &FieldKind) -> WireBit {
        if kind.is_listed() {
            let listed =
                last_cell(kind, between(self.cells(), 0, (glyph_bit as usize + 1) * kind.cell_len()));
            return if let Some((_, cell)) = listed { cell } else { WireBit::NONE };
        }
        let grid = &kind.grid;
        let (mut byte, shift) = start_of(grid, self.origin);
        while grid.rows > 1 && glyph_bit >= grid.row_bits {
            glyph_bit -= grid.row_bits;
            byte += grid.row_step as usize;
        }
        let bit = shift + glyph_bit as usize;
        let byte = if grid.runs_backwards { byte.wrapping_sub(bit >> 3) } else { byte + (bit >> 3) };
        WireBit((byte << 3 | !bit & 7) as u16)
    }
}

#[inline(never)]
const fn put_on_grid<K: KindType>(
    bytes: &mut [u8],
    origin: usize,
    mut mask: u32,
    mut glyph: u32,
    kind: &FieldKind,
) {
    let grid = &kind_of::<K>(kind).grid;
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
#[cfg_attr(optimised, inline(always))]
const fn start_of(grid: &Grid, origin: usize) -> (usize, usize) {
    match (grid.is_aligned, grid.runs_backwards) {
        (true, _) => (origin, 0),
        (false, false) => (origin >> 3, origin & 7),
        (false, true) => (origin >> 3, !origin & 7),
    }
}

/// Draws a glyph cell by cell. It goes from the last cell to the first, because a Cortex-M0 can test the highest bit of a
/// register without needing another one.
#[inline(never)]
const fn put_listed<K: KindType>(bytes: &mut [u8], mut list: &[u8], glyph: u32, kind: &FieldKind) {
    let kind = kind_of::<K>(kind);
    let mut bits = glyph.rotate_right((list.len() >> kind.is_far as usize) as u32);
    while let Some((rest, cell)) = last_cell(kind, list) {
        cell.write(bytes, bits.cast_signed() < 0);
        bits <<= 1;
        list = rest;
    }
}

#[cfg_attr(optimised, inline(always))]
const fn last_cell<'a>(kind: &FieldKind, list: &'a [u8]) -> Option<(&'a [u8], WireBit)> {
    match (kind.is_far, list) {
        (false, [rest @ .., cell]) => Some((rest, WireBit(*cell as u16))),
        (true, [rest @ .., low, high]) => Some((rest, WireBit(u16::from_le_bytes([*low, *high])))),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tables::Empty;
    use crate::writing::field::AnyKind;

    /// The frame after a glyph is drawn on a lit one, and the cell of the glyph's bit 3.
    fn drawn(kind: FieldKind, position: Position, glyph: u32) -> ([u8; 3], u16) {
        let mut bytes = [0xFF; 3];
        position.draw::<AnyKind>(&mut bytes, glyph, &kind);
        (bytes, position.cell(3, &kind).0)
    }

    #[test]
    fn a_glyph_is_shifted_onto_its_grid() {
        let one_row = Grid { rows: 1, masks: &[0x3F], ..Grid::EMPTY };
        let on = |grid, origin| {
            drawn(
                FieldKind { grid, glyph_bytes: 1, ..FieldKind::EMPTY },
                Position { origin, record: &[] },
                0b00_1001,
            )
        };
        assert_eq!(on(Grid { is_aligned: true, ..one_row }, 1), ([0xFF, 0xC9, 0xFF], 12));
        assert_eq!(on(one_row, 6), ([0x7F, 0xF2, 0xFF], 14));
        assert_eq!(on(Grid { runs_backwards: true, ..one_row }, 9), ([0xF2, 0x7F, 0xFF], 6));
        assert_eq!(on(Grid { rows: 3, row_bits: 2, row_step: 1, ..one_row }, 2), ([0xF7, 0xFB, 0xF3], 12));
    }

    #[test]
    fn a_glyph_follows_its_list_from_the_lowest_bit_on() {
        let near = Position { origin: 0, record: &[23, 0, 9, 8, 0] };
        assert_eq!(drawn(FieldKind::EMPTY, near, 0b0101), ([0x7F, 0x7F, 0xFF], 8));
        let far = Position { origin: 0, record: &[23, 0, 0, 0, 9, 0, 8, 1, 0] };
        assert_eq!(
            drawn(FieldKind { is_far: true, ..FieldKind::EMPTY }, far, 0b0101),
            ([0x7F, 0xFF, 0xFF], 264)
        );
    }
}
