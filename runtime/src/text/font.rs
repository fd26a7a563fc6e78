//! Reads characters, and looks them up.

use super::wiring::glyph_in;
use crate::bytes::{from, item};
use crate::tables::{CharacterRun, TextTable};

/// Splits off the first character, as the key that the tables use.
#[inline(always)]
pub(crate) const fn next_key(text: &[u8]) -> Option<(u32, &[u8])> {
    let [first, rest @ ..] = text else { return None };
    let mut key = *first as u32;
    let mut rest = rest;
    while let [byte @ 0x80..=0xBF, after @ ..] = rest {
        key = key << 8 | *byte as u32;
        rest = after;
    }
    Some((key, rest))
}

/// A character's place in a list of glyphs.
#[inline(always)]
pub(crate) const fn slot_of(mut runs: &[CharacterRun], key: u32) -> Option<usize> {
    let mut slots_before = 0;
    while let [run, rest @ ..] = runs {
        let index = key.wrapping_sub(run.first);
        if index < run.count as u32 {
            return Some(slots_before + index as usize);
        }
        slots_before += run.count as usize;
        runs = rest;
    }
    None
}

/// The glyph with which a position draws a character, if it can.
#[inline(always)]
pub(super) const fn glyph(table: &TextTable, position: usize, key: u32) -> Option<u32> {
    let font = table.font;
    if let Some(slot) = slot_of(font.runs, key)
        && let [glyphs, ..] = from(font.glyphs, item!(table.styles, position) as usize)
        && let glyph @ 1.. = glyph_in(glyphs, slot, font.glyph_bytes)
    {
        return Some(glyph);
    }
    if key == b' ' as u32 || contains(font.blanks, key) { Some(0) } else { None }
}

/// Whether any position lights something for a character.
pub(super) const fn is_letter(table: &TextTable, key: u32) -> bool {
    let Some(slot) = slot_of(table.font.runs, key) else { return false };
    let mut lists = table.font.glyphs;
    while let [glyphs, rest @ ..] = lists {
        if glyph_in(glyphs, slot, table.font.glyph_bytes) != 0 {
            return true;
        }
        lists = rest;
    }
    false
}

#[inline(always)]
const fn contains(mut keys: &[u32], key: u32) -> bool {
    while let [first, rest @ ..] = keys {
        if *first == key {
            return true;
        }
        keys = rest;
    }
    false
}
