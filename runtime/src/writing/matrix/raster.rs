//! Turns the user's coordinates into bytes of the frame.

use crate::frame::bytes::{at_most, between, item, replace};
use crate::frame::pages;
use crate::tables::{MatrixTable, PixelPages, PixelRows, Pixels, WireBit};

type Span = (usize, usize);

/// Cuts a start and a length to `0..size`, and mirrors it if asked.
#[cfg_attr(optimised, inline(always))]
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
#[cfg_attr(optimised, inline(always))]
const fn locate(table: &MatrixTable, x: (i32, u32), y: (i32, u32)) -> Option<(Span, Span)> {
    match (clip(x, table.width, table.flip_x), clip(y, table.height, table.flip_y)) {
        (Some(x), Some(y)) => Some(if table.swap { (y, x) } else { (x, y) }),
        _ => None,
    }
}

/// The matrix's own column and row of a pixel.
#[cfg_attr(optimised, inline(always))]
const fn locate_pixel(table: &MatrixTable, x: i32, y: i32) -> Option<(usize, usize)> {
    let x = x as u32;
    let y = y as u32;
    let width = table.width as u32;
    let height = table.height as u32;
    if x >= width || y >= height {
        return None;
    }
    let x = (if table.flip_x { width - 1 - x } else { x }) as usize;
    let y = (if table.flip_y { height - 1 - y } else { y }) as usize;
    Some(if table.swap { (y, x) } else { (x, y) })
}

/// The page and the column within it, for a column and row of the chips.
#[cfg_attr(optimised, inline(always))]
const fn page_of(paged: &PixelPages, column: usize, row: usize) -> (usize, usize) {
    let columns = paged.pages.columns as usize;
    if paged.second_chip_page > 0 && column >= columns {
        ((row >> 3) + paged.second_chip_page as usize, column - columns)
    } else {
        (row >> 3, column)
    }
}

#[cfg_attr(optimised, inline(always))]
const fn bit_of(pixels: &PixelRows, column: usize, row: usize) -> WireBit {
    if column < pixels.columns.len() {
        WireBit(item!(pixels.rows, row) * 8 + pixels.columns[column].0)
    } else {
        WireBit::NONE
    }
}

#[cfg_attr(optimised, inline(always))]
pub(super) const fn get(bytes: &[u8], table: &MatrixTable, x: i32, y: i32) -> bool {
    let Some((column, row)) = locate_pixel(table, x, y) else { return false };
    match &table.pixels {
        Pixels::Pages(paged) => {
            let row = row + paged.first_row as usize;
            let (page, column) = page_of(paged, column + paged.first_column as usize, row);
            item!(bytes, page * paged.pages.columns as usize + column) >> (row & 7) & 1 != 0
        }
        Pixels::Rows(pixels) => bit_of(pixels, column, row).read(bytes),
    }
}

#[cfg_attr(optimised, inline(always))]
pub(super) const fn set(bytes: &mut [u8], table: &MatrixTable, x: i32, y: i32, on: bool) {
    let Some((column, row)) = locate_pixel(table, x, y) else { return };
    match &table.pixels {
        Pixels::Pages(paged) => {
            let row = row + paged.first_row as usize;
            let (page, column) = page_of(paged, column + paged.first_column as usize, row);
            pages::paint(bytes, paged.pages, page, column, 1 << (row & 7), if on { 0xFF } else { 0 });
        }
        Pixels::Rows(pixels) => bit_of(pixels, column, row).write(bytes, on),
    }
}

#[cfg_attr(optimised, inline(always))]
pub(super) const fn fill(bytes: &mut [u8], table: &MatrixTable, x: (i32, u32), y: (i32, u32), on: bool) {
    let Some((columns, rows)) = locate(table, x, y) else { return };
    match &table.pixels {
        Pixels::Pages(paged) => fill_pages(bytes, paged, columns, rows, on),
        Pixels::Rows(pixels) => fill_rows(bytes, pixels, columns, rows, on),
    }
}

#[cfg_attr(optimised, inline(always))]
const fn fill_pages(bytes: &mut [u8], paged: &PixelPages, columns: Span, rows: Span, on: bool) {
    let page_end = paged.pages.columns as usize;
    let right = columns.1 + paged.first_column as usize;
    let bottom = rows.1 + paged.first_row as usize;
    let mut left = columns.0 + paged.first_column as usize;
    while left < right {
        let crosses_chips = paged.second_chip_page > 0 && left < page_end && right > page_end;
        let end = if crosses_chips { page_end } else { right };
        let mut row = rows.0 + paged.first_row as usize;
        while row < bottom {
            let next = at_most((row | 7) + 1, bottom);
            let mask = (((1_u32 << (next - row)) - 1) << (row & 7)) as u8;
            let (page, start) = page_of(paged, left, row);
            pages::paint_run(bytes, paged.pages, page, (start, start + end - left), mask, on);
            row = next;
        }
        left = end;
    }
}

#[cfg_attr(optimised, inline(always))]
const fn fill_rows(bytes: &mut [u8], pixels: &PixelRows, (left, right): Span, (top, bottom): Span, on: bool) {
    let mut columns = between(pixels.columns, left, right);
    while let [first, ..] = columns {
        let mut mask = 0;
        while let [column, rest @ ..] = columns
            && column.byte() == first.byte()
        {
            mask |= column.mask();
            columns = rest;
        }
        let mut row = top;
        while row < bottom {
            replace(bytes, item!(pixels.rows, row) as usize + first.byte(), mask, if on { mask } else { 0 });
            row += 1;
        }
    }
}

/// Replaces `height` (1 to 8) pixels from (`x`, `y`) down, with the lowest of `bits` on top.
#[cfg_attr(optimised, inline(always))]
pub(super) const fn column(bytes: &mut [u8], table: &MatrixTable, x: i32, y: i32, bits: u8, height: u8) {
    if let Pixels::Pages(paged) = &table.pixels
        && !table.swap
    {
        let Some(((column, _), (top, bottom))) = locate(table, (x, 1), (y, height as u32)) else { return };
        let shown = if y < 0 { bits >> (y.unsigned_abs() & 7) } else { bits };
        let shown = if table.flip_y { shown.reverse_bits() >> ((8 - (bottom - top)) & 7) } else { shown };
        let row = top + paged.first_row as usize;
        let (mut page, column) = page_of(paged, column + paged.first_column as usize, row);
        let mut mask = ((1_u32 << (bottom - top)) - 1) << (row & 7);
        let mut value = (shown as u32) << (row & 7);
        while mask != 0 {
            pages::paint(bytes, paged.pages, page, column, mask as u8, value as u8);
            page += 1;
            mask >>= 8;
            value >>= 8;
        }
    } else {
        let mut row = 0;
        while row < height {
            set(bytes, table, x, y.saturating_add(row as i32), bits >> (row & 7) & 1 != 0);
            row += 1;
        }
    }
}
