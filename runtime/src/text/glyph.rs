//! Puts glyphs into the frame.

use super::table_of;
use crate::store::item;
use crate::tables::{Baked, TextTable, Wiring};

/// Darkens the field, so that drawing only ever has to set bits.
#[inline(never)]
pub(super) const fn clear<F: Baked>(bytes: &mut [u8], lent: &TextTable) {
    let table = table_of::<F>(lent);
    let Some((_, field)) = bytes.split_at_mut_checked(table.keep_at as usize) else { return };
    let (masks, mut index) = (table.keep, 0);
    if masks.len() > field.len() {
        return;
    }
    // A short field's masks become constants in the code, which halves the time.
    macro_rules! unrolled {
        ($($index:literal)*) => { $(
            if $index < masks.len() {
                field[$index] &= masks[$index];
            }
        )* };
    }
    if masks.len() <= 12 {
        unrolled!(0 1 2 3 4 5 6 7 8 9 10 11);
        return;
    }
    while index < masks.len() {
        field[index] &= masks[index];
        index += 1;
    }
}

/// Draws a slot of the font on a dark position, and says whether there is a glyph for that.
#[inline(never)]
const fn draw_slot<F: Baked>(bytes: &mut [u8], lent: &TextTable, position: usize, slot: usize) -> bool {
    let table = table_of::<F>(lent);
    if position >= table.positions as usize || slot >= table.run as usize + table.extra.len() {
        return false;
    }
    let glyph = glyph(table, position, slot);
    if glyph != 0 {
        place(bytes, table, position, glyph, true);
    }
    glyph != 0
}

/// Draws a character of the font's run, and says whether that was possible.
#[inline(always)]
pub(super) const fn draw_plain<F: Baked>(
    bytes: &mut [u8],
    lent: &TextTable,
    position: usize,
    byte: u8,
) -> bool {
    let table = table_of::<F>(lent);
    let slot = (byte as usize).wrapping_sub(table.first as usize);
    (table.extra.is_empty() || slot < table.run as usize) && draw_slot::<F>(bytes, lent, position, slot)
}

/// Draws any other character, and says whether that was possible.
#[inline(always)]
pub(super) const fn draw_other<F: Baked>(
    bytes: &mut [u8],
    lent: &TextTable,
    position: usize,
    key: u32,
) -> bool {
    let table = table_of::<F>(lent);
    key == b' ' as u32
        || matches!(index_of(table.extra, key), Some(index) if draw_slot::<F>(bytes, lent, position, table.run as usize + index))
        || index_of(table.blanks, key).is_some()
}

#[inline(always)]
pub(super) const fn draw_minus<F: Baked>(bytes: &mut [u8], lent: &TextTable, position: usize) -> bool {
    draw_slot::<F>(bytes, lent, position, table_of::<F>(lent).minus as usize)
}

#[inline(always)]
pub(super) const fn index_of(keys: &[u32], key: u32) -> Option<usize> {
    let mut index = 0;
    while index < keys.len() {
        if keys[index] == key {
            return Some(index);
        }
        index += 1;
    }
    None
}

/// The cells that a position lights for a slot of the font; 0 if it has no form for it.
#[inline(always)]
const fn glyph(table: &TextTable, position: usize, slot: usize) -> u32 {
    let (planes, height) = (table.cells.div_ceil(8) as usize, table.run as usize + table.extra.len());
    let mut glyph = 0;
    macro_rules! planes {
        ($($plane:literal)*) => { $(
            if $plane < planes {
                let column = if table.columns.is_empty() { $plane } else { item!(table.columns, position * planes + $plane) as usize };
                glyph |= (item!(table.font, column * height + slot) as u32) << (8 * $plane);
            }
        )* };
    }
    planes!(0 1 2 3);
    glyph
}

/// Sets or clears the cells of `glyph` at a position.
#[inline(always)]
pub(super) const fn place(bytes: &mut [u8], table: &TextTable, position: usize, glyph: u32, on: bool) {
    let planes = table.cells.div_ceil(8) as usize;
    match table.wiring {
        Wiring::Direct { starts } => merge(bytes, item!(starts, position) as usize, glyph, planes, on),
        Wiring::Window { span, groups, records } => {
            let (groups, size) = (groups as usize, planes + 1);
            let Some((_, record)) = records.split_at_checked(position * (groups * size + 1)) else { return };
            let mut window = 0;
            // Unrolled by hand: size-optimised builds keep a loop, which takes twice as long.
            macro_rules! gather {
                ($($group:literal)*) => { $(
                    if $group < groups {
                        window |= (glyph & mask(record, $group * size + 1, planes)).rotate_right(item!(record, ($group + 1) * size) as u32);
                    }
                )* };
            }
            gather!(0 1 2 3 4 5 6 7);
            merge(bytes, item!(record, 0) as usize, window, span as usize, on);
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
                    merge(bytes, byte, glyph.rotate_right(rotation as u32) & mask as u32, 1, on);
                }
                step += 1;
            }
        }
    }
}

#[inline(always)]
const fn mask(record: &[u8], at: usize, planes: usize) -> u32 {
    item!(record, at) as u32 | if planes > 1 { (item!(record, at + 1) as u32) << 8 } else { 0 }
}

/// Sets or clears `bits` in `count` bytes, the lowest in the last.
#[inline(always)]
const fn merge(bytes: &mut [u8], start: usize, bits: u32, count: usize, on: bool) {
    // A table's `start` always fits. Saying so with a minimum and not a branch saves a register.
    let Some(last_start) = bytes.len().checked_sub(count) else { return };
    let start = crate::elements::at_most(start, last_start);
    macro_rules! bytes {
        ($($index:literal)*) => { $(
            if $index < count {
                let (old, part) = (bytes[start + $index], (bits >> (8 * (count - 1 - $index))) as u8);
                bytes[start + $index] = if on { old | part } else { old & !part };
            }
        )* };
    }
    bytes!(0 1 2 3);
}
