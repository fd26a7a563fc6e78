//! Puts a glyph into the frame: shifted as a whole on a grid, or cell by cell from a list.

use super::span::Span;
use crate::bytes::{between, from, item, replace};
use crate::field::{KindType, kind_of};
use crate::tables::{Grid, Kind, Place, TextTable, WireBit, Wiring};

/// Glyph number `index` of a list.
#[inline(always)]
pub(super) const fn glyph_in(glyphs: &[u8], index: usize, glyph_bytes: u8) -> u32 {
    let start = index * glyph_bytes as usize;
    let mut glyph = 0;
    let mut byte = glyph_bytes as usize;
    while byte > 0 {
        byte -= 1;
        glyph = glyph << 8 | item!(glyphs, start + byte) as u32;
    }
    glyph
}

/// The wiring of a span, as if it were a field.
#[inline(always)]
pub(super) const fn narrowed<'a>(kind: &Kind, wiring: &Wiring<'a>, span: Span) -> Wiring<'a> {
    let is_stepped = wiring.places.is_empty() && !is_listed(kind, wiring);
    Wiring {
        origin: if is_stepped { place_of(kind, wiring, span.start()).origin as u16 } else { wiring.origin },
        places: between(wiring.places, span.start(), span.end()),
        cells: between(wiring.cells, span.start() * list_len(kind), span.end() * list_len(kind)),
    }
}

/// Where one position is, and its shape.
pub(super) struct Located {
    origin: usize,
    pub shape: usize,
}

#[inline(always)]
pub(super) const fn place_of(kind: &Kind, wiring: &Wiring, position: usize) -> Located {
    let origin = wiring.origin as usize;
    if position < wiring.places.len() {
        let Place { offset, shape } = wiring.places[position];
        Located { origin: origin + offset as usize, shape: shape as usize }
    } else {
        Located { origin: origin.wrapping_add(position.wrapping_mul(kind.grid.step as usize)), shape: 0 }
    }
}

#[inline(always)]
const fn is_listed(kind: &Kind, wiring: &Wiring) -> bool {
    kind.grid.rows == 0 || (kind.listed_cells > 0 && !wiring.cells.is_empty())
}

/// The bytes that list one position's cells.
#[inline(always)]
const fn list_len(kind: &Kind) -> usize {
    (kind.listed_cells as usize) << kind.is_far as usize
}

/// Replaces the cells that the wiring reaches at one position.
#[inline(always)]
pub(super) const fn put<K: KindType>(
    bytes: &mut [u8],
    kind: &Kind,
    wiring: &Wiring,
    position: usize,
    glyph: u32,
) {
    if is_listed(kind, wiring) {
        put_listed::<K>(bytes, kind, wiring.origin, wiring.cells, position, glyph);
    } else {
        let place = place_of(kind, wiring, position);
        let mask = glyph_in(kind.grid.masks, place.shape, kind.glyph_bytes);
        put_on_grid(bytes, &kind.grid, place.origin, mask, glyph);
    }
}

#[inline(always)]
const fn put_on_grid(bytes: &mut [u8], grid: &Grid, origin: usize, mut mask: u32, mut glyph: u32) {
    let (mut first_byte, shift) = start_of(grid, origin);
    let one_row = u32::MAX.wrapping_shr(32 - grid.row_bits as u32);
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

#[inline(never)]
const fn put_listed<K: KindType>(
    bytes: &mut [u8],
    kind: &Kind,
    origin: u16,
    cells: &[u8],
    position: usize,
    mut glyph: u32,
) {
    let kind = kind_of::<K>(kind);
    let Some((own, _)) = from(cells, position * list_len(kind)).split_at_checked(list_len(kind)) else {
        return;
    };
    let mut slot = 0;
    while slot < kind.listed_cells as usize {
        listed_cell(kind, origin, own, slot).write(bytes, glyph & 1 != 0);
        glyph >>= 1;
        slot += 1;
    }
}

#[inline(always)]
const fn listed_cell(kind: &Kind, origin: u16, cells: &[u8], index: usize) -> WireBit {
    WireBit(origin.wrapping_add(glyph_in(cells, index, 1 + kind.is_far as u8) as u16))
}

/// The cells of a position that its wiring leaves out.
#[inline(always)]
const fn left_out<'a>(table: &TextTable<'a>, position: usize) -> &'a [WireBit] {
    match from(table.own_cells, position) {
        [own, ..] => between(table.other_cells, own.start as usize, own.end as usize),
        [] => &[],
    }
}

/// Replaces a position with a glyph of the font, where the cells that its wiring leaves out are dark.
#[inline(always)]
pub(super) const fn put_letter<K: KindType>(
    bytes: &mut [u8],
    kind: &Kind,
    table: &TextTable,
    position: usize,
    glyph: u32,
) {
    put::<K>(bytes, kind, &table.wiring, position, glyph);
    if kind.listed_cells > 0 && table.font.glyph_bytes > kind.glyph_bytes {
        let mut further_bits = glyph.wrapping_shr(8 * kind.glyph_bytes as u32);
        let mut cells = left_out(table, position);
        while let [cell, rest @ ..] = cells {
            cell.write(bytes, further_bits & 1 != 0);
            further_bits >>= 1;
            cells = rest;
        }
    }
}

/// The cell of one bit of a position's glyphs.
#[inline(always)]
pub(super) const fn cell_of(kind: &Kind, table: &TextTable, position: usize, glyph_bit: u8) -> WireBit {
    let wiring = &table.wiring;
    if !is_listed(kind, wiring) {
        return cell_on_grid(&kind.grid, place_of(kind, wiring, position).origin, glyph_bit);
    }
    match glyph_bit.checked_sub(8 * kind.glyph_bytes) {
        None => listed_cell(
            kind,
            wiring.origin,
            wiring.cells,
            position * kind.listed_cells as usize + glyph_bit as usize,
        ),
        Some(further) => match from(left_out(table, position), further as usize) {
            [cell, ..] => *cell,
            [] => WireBit::NONE,
        },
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
