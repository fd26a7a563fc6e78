//! Text fields.
//!
//! A program links only the tables that the code it calls can reach. So what numbers, fixed words and
//! single segments need lies outside the [`TextTable`], which goes to the text writer whole.

use crate::{ByteMask, Derived, FieldKind, WireBit, Wiring};

/// In [`FieldTable::points`], for "none".
pub const NO_GAP: u16 = u16::MAX;

/// The *key* by which tables know a character: its UTF-8 bytes, read as a big-endian number. Text
/// then needs no decoding.
#[cfg_attr(optimised, inline(always))]
#[must_use]
pub const fn key_of(character: char) -> u32 {
    // `encode_utf8` would add 1.5 kB of checks to a debug build.
    let code = character as u32;
    let six_bits_a_byte = code & 0x3F | code << 2 & 0x3F00 | code << 4 & 0x3F_0000 | code << 6 & 0x0700_0000;
    match code {
        ..0x80 => code,
        0x80..0x800 => 0xC080 | six_bits_a_byte,
        0x800..0x1_0000 => 0xE0_8080 | six_bits_a_byte,
        _ => 0xF080_8080 | six_bits_a_byte,
    }
}

tables! {
    /// A text field. Its *gaps* are numbered by the positions to their left.
    pub struct FieldTable<'a> {
        /// What the text writer reads.
        pub text: &'a TextTable<'a>,
        /// Where the cells are that numerals light. A digit with extra strokes thus has the usual shape.
        pub numeral_wiring: Wiring<'a>,
        /// For each gap, the nearest gap with a point at or before it.
        pub points: &'a [u16],
        /// The last of the half digits can draw a minus.
        pub half_digit_has_minus: bool,
        /// The positions differ in such a way that a number may fit elsewhere if it does not at the right.
        pub is_uneven: bool,
        /// Where a text lands does not depend on its digits, except on whether a half digit gets a 1.
        pub has_plain_digits: bool,
        /// All the field's bits.
        pub stencil: &'a [ByteMask],
        /// The picture on it with nothing lit.
        pub dark: &'a [u8],
        /// `numeral_wiring` leaves out some strokes, since no numeral lights them.
        pub has_extra_strokes: bool,
        /// For each of the text's styles, which segments its glyph bits light.
        pub strokes: &'a [&'a [Stroke]],
        /// What follows from a write.
        pub derived: Derived<'a>,
    }

    /// The positions, marks and letters of a text field.
    pub struct TextTable<'a> {
        /// What it has in common with like fields.
        pub kind: &'a FieldKind<'a>,
        /// How many positions there are.
        pub positions: u8,
        /// How many of them, from the left, cannot draw a zero. The last never counts.
        pub half_digits: u8,
        /// Text goes to the right end.
        pub is_right_aligned: bool,
        /// A mark or a digit that is lost may be shown if the text moves right.
        pub gains_by_moving: bool,
        /// A `-` mark lies after a position.
        pub has_inner_minus: bool,
        /// The first gap that has a place for a minus at or before it. [`NO_GAP`] if no minus needs more than the position
        /// beside its digits, or a mark before the first position.
        pub first_signed_gap: u16,
        /// Every letter and mark is ASCII.
        pub is_ascii: bool,
        /// Where the positions' cells are.
        pub wiring: Wiring<'a>,
        /// The marks.
        pub marks: &'a MarkTable<'a>,
        /// The characters.
        pub font: &'a Font<'a>,
        /// For each position, its *style*: which of the font's glyph lists it uses. Empty if all
        /// use the first.
        pub styles: &'a [u8],
    }

    /// The marks of a text field.
    pub struct MarkTable<'a> {
        /// The characters.
        pub keys: &'a [u32],
        /// Those that have a mark before the first position.
        pub leading_keys: &'a [u32],
        /// For each of `keys` in turn, the first cell of its mark in each gap, or [`WireBit::NONE`].
        pub cells: &'a [WireBit],
        /// The other cells of marks that have several.
        pub further_cells: &'a [FurtherCell],
        /// All their bits.
        pub stencil: &'a [ByteMask],
    }

    /// A cell of a mark, other than its first.
    pub struct FurtherCell {
        /// The index of the first in [`MarkTable::cells`].
        pub mark: u32,
        /// The cell.
        pub cell: WireBit,
    }

    /// The glyphs of a field's characters.
    pub struct Font<'a> {
        /// The characters, in the order of each list of glyphs.
        pub runs: &'a [CharacterRun],
        /// Characters that are drawn by lighting nothing, besides the space.
        pub blanks: &'a [u32],
        /// Bytes in a glyph, lowest first.
        pub glyph_bytes: u8,
        /// A list for each style. A glyph of 0 means that the style cannot draw the character.
        pub glyphs: &'a [&'a [u8]],
    }

    /// Characters whose keys follow one another.
    pub struct CharacterRun {
        /// The key of the first.
        pub first: u32,
        /// How many there are.
        pub count: u8,
    }

    /// A segment, and a glyph bit that lights it.
    pub struct Stroke {
        /// The number of the segment's bit in a set of segments.
        pub segment: u8,
        /// The number of the bit in a glyph.
        pub glyph_bit: u8,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_key_is_the_bytes_of_utf_8() {
        for character in char::MIN..=char::MAX {
            let key =
                character.encode_utf8(&mut [0; 4]).bytes().fold(0, |key, byte| key << 8 | u32::from(byte));
            assert_eq!(super::key_of(character), key);
        }
    }
}
