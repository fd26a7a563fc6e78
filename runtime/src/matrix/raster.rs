//! Turns the user's coordinates into bytes of the frame.

use crate::store::{self, PAGE_LEN, item};
use crate::tables::{MatrixTable, Pixels};

type Span = (usize, usize);

/// Cuts a start and a length to `0..size`, and mirrors it if asked.
#[inline(always)]
const fn clip((start, length): (i32, u32), size: u16, flip: bool) -> Option<Span> {
    let size = size as u32;
    let (start, length) =
        if start < 0 { (0, length.saturating_sub(start.unsigned_abs())) } else { (start as u32, length) };
    if start >= size || length == 0 {
        return None;
    }
    let end = if length < size - start { start + length } else { size };
    Some(if flip { ((size - end) as usize, (size - start) as usize) } else { (start as usize, end as usize) })
}

/// The matrix's own columns and rows under a rectangle.
#[inline(always)]
const fn locate(table: &MatrixTable, x: (i32, u32), y: (i32, u32)) -> Option<(Span, Span)> {
    match (clip(x, table.width, table.flip_x), clip(y, table.height, table.flip_y)) {
        (Some(x), Some(y)) => Some(if table.swap { (y, x) } else { (x, y) }),
        _ => None,
    }
}

/// The matrix's own column and row of a pixel.
#[inline(always)]
const fn locate_pixel(table: &MatrixTable, x: i32, y: i32) -> Option<(usize, usize)> {
    let (x, y, width, height) = (x as u32, y as u32, table.width as u32, table.height as u32);
    if x >= width || y >= height {
        return None;
    }
    let (x, y) = (
        (if table.flip_x { width - 1 - x } else { x }) as usize,
        (if table.flip_y { height - 1 - y } else { y }) as usize,
    );
    Some(if table.swap { (y, x) } else { (x, y) })
}

/// The page and the column within it, for a column and row of the chips.
#[inline(always)]
const fn page_of(column: usize, row: usize, side_by_side: bool) -> (usize, usize) {
    if side_by_side && column >= PAGE_LEN { ((row >> 3) + 10, column - PAGE_LEN) } else { (row >> 3, column) }
}

#[inline(always)]
pub(super) const fn get(bytes: &[u8], table: &MatrixTable, x: i32, y: i32) -> bool {
    let Some((column, row)) = locate_pixel(table, x, y) else { return false };
    match table.pixels {
        Pixels::Pages { first_column, first_row, side_by_side } => {
            let row = row + first_row as usize;
            let (page, column) = page_of(column + first_column as usize, row, side_by_side);
            item!(bytes, page * PAGE_LEN + column) >> (row & 7) & 1 != 0
        }
        Pixels::Rows { columns, rows } => store::get(bytes, item!(rows, row) * 8 + item!(columns, column)),
    }
}

#[inline(always)]
pub(super) const fn set(bytes: &mut [u8], table: &MatrixTable, x: i32, y: i32, on: bool) {
    let Some((column, row)) = locate_pixel(table, x, y) else { return };
    match table.pixels {
        Pixels::Pages { first_column, first_row, side_by_side } => {
            let row = row + first_row as usize;
            let (page, column) = page_of(column + first_column as usize, row, side_by_side);
            store::paint(bytes, &table.effects, page, column, 1 << (row & 7), if on { 0xFF } else { 0 });
        }
        Pixels::Rows { columns, rows } => {
            store::set(bytes, &table.effects, item!(rows, row) * 8 + item!(columns, column), on);
        }
    }
}

#[inline(always)]
pub(super) const fn fill(bytes: &mut [u8], table: &MatrixTable, x: (i32, u32), y: (i32, u32), on: bool) {
    let Some(((mut left, right), (top, bottom))) = locate(table, x, y) else { return };
    match table.pixels {
        Pixels::Pages { first_column, first_row, side_by_side } => {
            let (mut left, right) = (left + first_column as usize, right + first_column as usize);
            while left < right {
                let end = if side_by_side && left < PAGE_LEN && right > PAGE_LEN { PAGE_LEN } else { right };
                let (mut row, bottom) = (top + first_row as usize, bottom + first_row as usize);
                while row < bottom {
                    let next = crate::elements::at_most((row | 7) + 1, bottom);
                    let mask = (((1_u32 << (next - row)) - 1) << (row & 7)) as u8;
                    let (page, start) = page_of(left, row, side_by_side);
                    store::paint_run(bytes, &table.effects, page, (start, start + end - left), mask, on);
                    row = next;
                }
                left = end;
            }
        }
        Pixels::Rows { columns, rows } => {
            while left < right {
                let (byte, mut mask) = (item!(columns, left) >> 3, 0);
                while left < right && item!(columns, left) >> 3 == byte {
                    mask |= 0x80 >> (item!(columns, left) & 7);
                    left += 1;
                }
                let mut row = top;
                while row < bottom {
                    let index = (item!(rows, row) + byte) as usize;
                    if index < bytes.len() {
                        bytes[index] = if on { bytes[index] | mask } else { bytes[index] & !mask };
                    }
                    row += 1;
                }
            }
        }
    }
}

/// Replaces `height` (1 to 8) pixels from (`x`, `y`) down, with the lowest of `bits` on top.
#[inline(always)]
pub(super) const fn column(bytes: &mut [u8], table: &MatrixTable, x: i32, y: i32, bits: u8, height: u8) {
    if let (Pixels::Pages { first_column, first_row, side_by_side }, false) = (table.pixels, table.swap) {
        let Some(((column, _), (top, bottom))) = locate(table, (x, 1), (y, height as u32)) else { return };
        let shown = if y < 0 { bits >> (y.unsigned_abs() & 7) } else { bits };
        let shown = if table.flip_y { shown.reverse_bits() >> ((8 - (bottom - top)) & 7) } else { shown };
        let row = top + first_row as usize;
        let (mut page, column) = page_of(column + first_column as usize, row, side_by_side);
        let (mut mask, mut value) =
            (((1_u32 << (bottom - top)) - 1) << (row & 7), (shown as u32) << (row & 7));
        while mask != 0 {
            store::paint(bytes, &table.effects, page, column, mask as u8, value as u8);
            (page, mask, value) = (page + 1, mask >> 8, value >> 8);
        }
    } else {
        let mut row = 0;
        while row < height {
            set(bytes, table, x, y.saturating_add(row as i32), bits >> (row & 7) & 1 != 0);
            row += 1;
        }
    }
}
