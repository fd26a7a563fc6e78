//! Reads and writes a frame's bits, keeping shared cells and changed pages up to date.

use crate::tables::Effects;

/// Bytes in an LC73101 page.
pub(crate) const PAGE_LEN: usize = 132;

#[inline(always)]
const fn mask_of(bit: u16) -> u8 {
    0x80 >> (bit & 7)
}

/// `items[index]`, or 0 past the end: `get` is not a `const fn`.
macro_rules! item {
    ($items:expr, $index:expr) => {{
        let index: usize = $index;
        if index < $items.len() { $items[index] } else { 0 }
    }};
}
pub(crate) use item;

#[inline(always)]
pub(crate) const fn get(bytes: &[u8], bit: u16) -> bool {
    item!(bytes, bit as usize >> 3) & mask_of(bit) != 0
}

#[inline(always)]
pub(crate) const fn set(bytes: &mut [u8], effects: &Effects, bit: u16, on: bool) {
    let (index, mask) = (bit as usize >> 3, mask_of(bit));
    let value = if on { mask } else { 0 };
    if index < effects.paged_len as usize {
        // Divides by 132, exactly for two chips' pages, without a division routine.
        let page = ((index as u32 * 993) >> 17) as usize;
        paint(bytes, effects, page, index - page * PAGE_LEN, mask, value);
    } else if index < bytes.len() {
        bytes[index] = bytes[index] & !mask | value;
    }
}

/// Replaces the `mask` bits of one byte of a page.
#[inline(always)]
pub(crate) const fn paint(
    bytes: &mut [u8],
    effects: &Effects,
    page: usize,
    column: usize,
    mask: u8,
    value: u8,
) {
    let index = page * PAGE_LEN + column;
    if index < bytes.len() {
        let difference = (bytes[index] ^ value) & mask;
        if difference != 0 {
            bytes[index] ^= difference;
            note_change(bytes, effects, page, column, column + 1);
        }
    }
}

/// Replaces the `mask` bits of a page's columns `start..end`.
#[inline(always)]
pub(crate) const fn paint_run(
    bytes: &mut [u8],
    effects: &Effects,
    page: usize,
    (mut start, mut end): (usize, usize),
    mask: u8,
    on: bool,
) {
    let value = if on { mask } else { 0 };
    let Some((_, row)) = bytes.split_at_mut_checked(page * PAGE_LEN) else { return };
    if end > row.len() {
        return;
    }
    while start < end && row[start] & mask == value {
        start += 1;
    }
    while start < end && item!(row, end - 1) & mask == value {
        end -= 1;
    }
    let Some((row, _)) = row.split_at_mut_checked(end) else { return };
    let Some((_, mut run)) = row.split_at_mut_checked(start) else { return };
    if run.is_empty() {
        return;
    }
    while let [a, b, c, d, rest @ ..] = run {
        (*a, *b, *c, *d) = (*a & !mask | value, *b & !mask | value, *c & !mask | value, *d & !mask | value);
        run = rest;
    }
    while let [byte, rest @ ..] = run {
        *byte = *byte & !mask | value;
        run = rest;
    }
    note_change(bytes, effects, page, start, end);
}

#[inline(always)]
const fn note_change(bytes: &mut [u8], effects: &Effects, page: usize, start: usize, end: usize) {
    let Some((_, [first, last, ..])) = bytes.split_at_mut_checked(effects.changes_at as usize + 2 * page)
    else {
        return;
    };
    if *last == 0 || (start as u8) < *first {
        *first = start as u8;
    }
    if end as u8 > *last {
        *last = end as u8;
    }
}

/// Lights each shared cell that some element wishes lit, and darkens the others.
#[inline(always)]
pub(crate) const fn settle(bytes: &mut [u8], effects: &Effects) {
    let mut shares = effects.shares;
    while let [[cell, first, count], rest @ ..] = shares {
        let (mut on, mut wish) = (false, 0);
        while wish < *count {
            on |= get(bytes, *first + wish);
            wish += 1;
        }
        set(bytes, effects, *cell, on);
        shares = rest;
    }
}
