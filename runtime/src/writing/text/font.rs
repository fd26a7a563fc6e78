//! Reads characters, and looks them up.

use super::mark::Marks;
use super::wiring::glyph_in;
use crate::frame::bytes::{from, item};
use crate::tables::{CharacterRun, TextTable};
use crate::writing::field::{KindType, kind_of};

/// Splits off the first character, as the key that the tables use.
#[cfg_attr(optimised, inline(always))]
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

/// The key of the character at `index`, and the index after it. A field that knows only ASCII takes a byte at a
/// time, as it will lose any longer character.
#[cfg_attr(optimised, inline(always))]
pub(super) const fn key_at(table: &TextTable, text: &[u8], index: usize) -> Option<(u32, usize)> {
    if index >= text.len() {
        return None;
    }
    let mut key = text[index] as u32;
    let mut next = index + 1;
    while !table.is_ascii && next < text.len() && continues(text[next]) {
        key = key << 8 | text[next] as u32;
        next += 1;
    }
    Some((key, next))
}

/// Whether a byte of UTF-8 is not the first of its character.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn continues(byte: u8) -> bool {
    byte >> 6 == 0b10
}

/// A character's place in a list of glyphs.
#[cfg_attr(optimised, inline(always))]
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

/// The glyph with which a position draws a character; 0 if it cannot, or if the character is a blank.
#[cfg_attr(optimised, inline(always))]
pub(super) const fn glyph<K: KindType>(table: &TextTable, position: usize, key: u32) -> u32 {
    let font = table.font;
    let glyph_bytes = if kind_of::<K>(table.kind).has_short_letters { 1 } else { font.glyph_bytes };
    match (slot_of(font.runs, key), from(font.glyphs, item!(table.styles, position) as usize)) {
        (Some(slot), [glyphs, ..]) => glyph_in(glyphs, slot, glyph_bytes),
        _ => 0,
    }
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
    is_letter(table, key) || is_blank(table, key) || Marks::of(table, key).exist()
}

/// Whether a character is drawn by lighting nothing.
#[cfg_attr(optimised, inline(always))]
pub(super) const fn is_blank(table: &TextTable, key: u32) -> bool {
    let mut blanks = table.font.blanks;
    while let [blank, rest @ ..] = blanks {
        if *blank == key {
            return true;
        }
        blanks = rest;
    }
    key == b' ' as u32
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tables::key_of;

    #[test]
    fn a_key_is_a_whole_character() {
        for (text, first) in [("a€", 'a'), ("€a", '€'), ("😀", '😀')] {
            assert_eq!(
                next_key(text.as_bytes()),
                Some((key_of(first), &text.as_bytes()[first.len_utf8()..]))
            );
        }
    }

    #[test]
    fn slots_count_on_from_run_to_run() {
        let runs = [CharacterRun { first: 48, count: 10 }, CharacterRun { first: 65, count: 2 }];
        assert_eq!(
            [47, 57, 58, 66, 67].map(|key| slot_of(&runs, key)),
            [None, Some(9), None, Some(11), None]
        );
    }
}
