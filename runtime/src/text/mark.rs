//! Finds and lights the marks in a field's gaps.

use super::span::Span;
use crate::bytes::{between, from};
use crate::tables::{MarkRow, WireBit, key_of};

/// A row's cell in a gap; [`WireBit::NONE`] if it has none there.
#[inline(always)]
const fn cell_in(row: &MarkRow, gap: usize) -> WireBit {
    match from(row.cells, gap.wrapping_sub(row.first_gap as usize)) {
        [cell, ..] => *cell,
        [] => WireBit::NONE,
    }
}

/// The rows from the first one of a character on; none if it is no mark.
#[inline(always)]
pub(super) const fn find<'a>(mut rows: &'a [MarkRow<'a>], key: u32) -> &'a [MarkRow<'a>] {
    while let [row, rest @ ..] = rows
        && row.key != key
    {
        rows = rest;
    }
    rows
}

/// Just the rows of a character.
pub(crate) const fn rows_of<'a>(rows: &'a [MarkRow<'a>], key: u32) -> &'a [MarkRow<'a>] {
    let rows = find(rows, key);
    let mut count = 0;
    while count < rows.len() && rows[count].key == key {
        count += 1;
    }
    between(rows, 0, count)
}

/// Whether the character that `rows` start with has a mark in a gap of `span`. Its first row has all its gaps.
#[inline(always)]
pub(crate) const fn is_in(rows: &[MarkRow], span: Span, gap: usize) -> bool {
    matches!(rows, [row, ..] if span.has_gap(gap) && cell_in(row, gap).exists())
}

/// Lights a character's mark in a gap, and says whether it has one that was not lit already.
#[inline(always)]
pub(super) const fn light(bytes: &mut [u8], mut rows: &[MarkRow], key: u32, gap: usize) -> bool {
    let mut has_lit = false;
    while let [row, rest @ ..] = rows {
        if row.key == key {
            let cell = cell_in(row, gap);
            if cell.exists() && !cell.read(bytes) {
                cell.write(bytes, true);
                has_lit = true;
            }
        }
        rows = rest;
    }
    has_lit
}

/// Lights or darkens the cell of each of `rows` in a gap.
#[inline(always)]
pub(crate) const fn write(bytes: &mut [u8], rows: &[MarkRow], gap: usize, on: bool) {
    match rows {
        [] => {}
        [row] => cell_in(row, gap).write(bytes, on),
        _ => write_rows(bytes, rows, gap, on),
    }
}

#[inline(never)]
const fn write_rows(bytes: &mut [u8], mut rows: &[MarkRow], gap: usize, on: bool) {
    while let [row, rest @ ..] = rows {
        cell_in(row, gap).write(bytes, on);
        rows = rest;
    }
}

/// Lights or darkens every mark of a character within `span`.
#[inline(always)]
pub(super) const fn write_everywhere(bytes: &mut [u8], mut rows: &[MarkRow], span: Span, key: u32, on: bool) {
    while let [row, rest @ ..] = rows {
        let mut index = 0;
        while row.key == key && index < row.cells.len() {
            if span.has_gap(row.first_gap as usize + index) {
                row.cells[index].write(bytes, on);
            }
            index += 1;
        }
        rows = rest;
    }
}

/// Whether any mark of a character within `span` has all its cells lit.
#[inline]
pub(crate) const fn is_any_lit(bytes: &[u8], rows: &[MarkRow], span: Span, character: char) -> bool {
    let rows = rows_of(rows, key_of(character));
    let mut gap = span.start();
    while gap <= span.end() {
        let mut is_lit = is_in(rows, span, gap);
        let mut unread = rows;
        while let [row, rest @ ..] = unread {
            is_lit &= !cell_in(row, gap).exists() || cell_in(row, gap).read(bytes);
            unread = rest;
        }
        if is_lit {
            return true;
        }
        gap += 1;
    }
    false
}
