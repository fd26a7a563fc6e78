//! Puts single glyphs and marks into the frame.

use super::table_of;
use crate::store::{self, item};
use crate::tables::{Baked, Effects, TextTable, Wiring};

/// Darkens the field, so that drawing only ever has to set bits.
#[inline(never)]
pub(super) const fn clear<F: Baked>(bytes: &mut [u8], lent: &TextTable) {
    let table = table_of::<F>(lent);
    let Some((_, field)) = bytes.split_at_mut_checked(table.keep_at as usize) else { return };
    let mut index = table.keep.len();
    if index <= field.len() {
        while index > 0 {
            index -= 1;
            field[index] &= table.keep[index];
        }
    }
}

/// Draws a character on a dark position, and says whether the position can.
#[inline(never)]
pub(super) const fn draw<F: Baked>(bytes: &mut [u8], lent: &TextTable, position: usize, key: u32) -> bool {
    let table = table_of::<F>(lent);
    if position >= table.positions as usize {
        return false;
    }
    let glyph = glyph(table, position, key);
    if glyph == 0 {
        return key == b' ' as u32 || index_of(table.blanks, key).is_some();
    }
    place(bytes, table, position, glyph, true);
    true
}

#[inline(always)]
const fn index_of(keys: &[u32], key: u32) -> Option<usize> {
    let mut index = 0;
    while index < keys.len() {
        if keys[index] == key {
            return Some(index);
        }
        index += 1;
    }
    None
}

/// The cells that a position lights for a character; 0 if it has no form for it.
#[inline(always)]
pub(super) const fn glyph(table: &TextTable, position: usize, key: u32) -> u32 {
    let mut slot = key.wrapping_sub(table.first as u32) as usize;
    if key.wrapping_sub(table.first as u32) >= table.run as u32 {
        let Some(index) = index_of(table.extra, key) else { return 0 };
        slot = table.run as usize + index;
    }
    let (planes, height) = (table.cells.div_ceil(8) as usize, table.run as usize + table.extra.len());
    let (mut glyph, mut plane) = (0, planes);
    while plane > 0 {
        plane -= 1;
        let column = if table.columns.is_empty() {
            plane
        } else {
            item!(table.columns, position * planes + plane) as usize
        };
        glyph = glyph << 8 | item!(table.font, column * height + slot) as u32;
    }
    glyph
}

/// Sets or clears the cells of `glyph` at a position.
#[inline(always)]
pub(super) const fn place(bytes: &mut [u8], table: &TextTable, position: usize, glyph: u32, on: bool) {
    match table.wiring {
        Wiring::Window { records } => {
            let cells = table.cells as usize;
            let Some((_, record)) = records.split_at_checked(position * (cells + 1)) else { return };
            let mut window = 0;
            // Unrolled by hand: size-optimised builds keep a loop, which takes twice as long.
            macro_rules! gather {
                ($($cell:literal)*) => { $(
                    if $cell < cells {
                        window |= (glyph & 1 << $cell).rotate_right(item!(record, $cell + 1) as u32);
                    }
                )* };
            }
            gather!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
            if let Some((_, [a, b, c, d, ..])) = bytes.split_at_mut_checked(item!(record, 0) as usize) {
                merge(a, window, on);
                merge(b, window >> 8, on);
                merge(c, window >> 16, on);
                merge(d, window >> 24, on);
            }
        }
        Wiring::Steps { each, steps } => {
            let mut step = 0;
            while step < each as usize {
                let index = position * each as usize + step;
                if index < steps.len() {
                    let [low, high, rotation, mask] = steps[index];
                    let byte = if bytes.len() > 256 {
                        u16::from_le_bytes([low, high]) as usize
                    } else {
                        low as usize
                    };
                    if byte < bytes.len() {
                        merge(&mut bytes[byte], glyph.rotate_right(rotation as u32) & mask as u32, on);
                    }
                }
                step += 1;
            }
        }
    }
}

#[inline(always)]
const fn merge(byte: &mut u8, bits: u32, on: bool) {
    *byte = if on { *byte | bits as u8 } else { *byte & !(bits as u8) };
}

/// Whether any gap has this mark.
#[inline(always)]
pub(super) const fn is_mark(table: &TextTable, key: u32) -> bool {
    last_gap_with(table, key, usize::MAX).is_some()
}

/// The rightmost gap, up to `limit`, that has this mark.
#[inline(always)]
pub(super) const fn last_gap_with(table: &TextTable, key: u32, limit: usize) -> Option<usize> {
    let mut marks = table.marks;
    while let [rest @ .., [mark, place]] = marks {
        if *mark == key && (*place >> 16) as usize <= limit {
            return Some((*place >> 16) as usize);
        }
        marks = rest;
    }
    None
}

/// Lights a gap's mark, and says whether the gap has it.
#[inline(always)]
pub(super) const fn light_mark(bytes: &mut [u8], table: &TextTable, gap: usize, key: u32) -> bool {
    if table.marks.len() > 1 && table.mark_filter.rotate_right(key) & 1 == 0 {
        return false;
    }
    let (mut marks, mut found) = (table.marks, false);
    while let [[mark, place], rest @ ..] = marks {
        if *mark == key && (*place >> 16) as usize == gap {
            store::set(bytes, &Effects::NONE, *place as u16, true);
            found = true;
        }
        marks = rest;
    }
    found
}
