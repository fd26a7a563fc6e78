//! Reads characters, and looks them up.

use super::mark;
use super::wiring::glyph_in;
use crate::bytes::{from, item};
use crate::tables::{CharacterRun, Kind, TextTable};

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

/// As [`next_key`]. Where a field knows only ASCII, the first byte of any other character serves as
/// its key.
#[inline(always)]
pub(super) const fn next_in<'t>(table: &TextTable, text: &'t [u8]) -> Option<(u32, &'t [u8])> {
    if !table.is_ascii {
        return next_key(text);
    }
    let mut unread = text;
    while let [byte, rest @ ..] = unread {
        if !matches!(byte, 0x80..=0xBF) {
            return Some((*byte as u32, rest));
        }
        unread = rest;
    }
    None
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
pub(super) const fn glyph(kind: &Kind, table: &TextTable, position: usize, key: u32) -> Option<u32> {
    let font = table.font;
    // On a grid the two are equal, and the kind's is a constant.
    let glyph_bytes = if kind.is_listed() { font.glyph_bytes } else { kind.glyph_bytes };
    if let Some(slot) = slot_of(font.runs, key)
        && let [glyphs, ..] = from(font.glyphs, item!(table.styles, position) as usize)
        && let glyph @ 1.. = glyph_in(glyphs, slot, glyph_bytes)
    {
        return Some(glyph);
    }
    if is_blank(table, key) { Some(0) } else { None }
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

/// Whether a character is anywhere a letter, a blank or a mark.
pub(crate) const fn knows(table: &TextTable, key: u32) -> bool {
    is_letter(table, key) || is_blank(table, key) || !mark::find(table.marks, key).is_empty()
}

#[inline(always)]
const fn is_blank(table: &TextTable, key: u32) -> bool {
    let mut blanks = table.font.blanks;
    while let [blank, rest @ ..] = blanks {
        if *blank == key {
            return true;
        }
        blanks = rest;
    }
    key == b' ' as u32
}
