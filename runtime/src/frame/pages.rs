//! Writes to paged RAM, and notes which columns of each page they change.

use crate::frame::bytes::item;
use crate::tables::Pages;

/// Replaces the `mask` bits of one byte of a page.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn paint(bytes: &mut [u8], pages: Pages, page: usize, column: usize, mask: u8, value: u8) {
    let index = page * pages.columns as usize + column;
    if index < bytes.len() {
        let difference = (bytes[index] ^ value) & mask;
        if difference != 0 {
            bytes[index] ^= difference;
            note_change(bytes, pages, page, column, column + 1);
        }
    }
}

/// Lights or darkens the `mask` bits of a page's columns `start..end`.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn paint_run(
    bytes: &mut [u8],
    pages: Pages,
    page: usize,
    (mut start, mut end): (usize, usize),
    mask: u8,
    on: bool,
) {
    let value = if on { mask } else { 0 };
    let Some((_, row)) = bytes.split_at_mut_checked(page * pages.columns as usize) else { return };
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
    while let [byte, rest @ ..] = run {
        *byte = *byte & !mask | value;
        run = rest;
    }
    note_change(bytes, pages, page, start, end);
}

/// Widens a page's changed columns to take in `start..end`.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn note_change(bytes: &mut [u8], pages: Pages, page: usize, start: usize, end: usize) {
    let Some((_, [first, last, ..])) = bytes.split_at_mut_checked(pages.notes_at as usize + 2 * page) else {
        return;
    };
    if *last == 0 || (start as u8) < *first {
        *first = start as u8;
    }
    if end as u8 > *last {
        *last = end as u8;
    }
}
