//! Text fields.
//!
//! A program links only the tables that the code it calls can reach. So what numbers, fixed words and
//! single segments need lies outside the [`TextTable`], which goes to the text writer whole.

use crate::{ByteMask, Derived, Kind, WireBit, Wiring};

/// In [`FieldTable::points`], for "none".
pub const NO_GAP: u16 = u16::MAX;

/// The *key* by which tables know a character: its UTF-8 bytes, read as a big-endian number. Text
/// then needs no decoding.
#[inline(always)]
#[must_use]
pub const fn key_of(character: char) -> u32 {
    let mut utf8 = [0; 4];
    let length = character.encode_utf8(&mut utf8).len();
    u32::from_be_bytes(utf8) >> (8 * (4 - length))
}

tables! {
    /// A text field. Its *gaps* are numbered by the positions to their left.
    pub struct FieldTable<'a> {
        /// What it has in common with like fields.
        pub kind: &'a Kind<'a>,
        /// What the text writer reads.
        pub text: &'a TextTable<'a>,
        /// For each gap, the nearest gap with a point at or before it.
        pub points: &'a [u16],
        /// The rows of the point, among the text's marks.
        pub point_marks: &'a [MarkRow<'a>],
        /// The rows of the minus, if it is a mark before the first position.
        pub sign_marks: &'a [MarkRow<'a>],
        /// The last of the half digits can draw a minus.
        pub half_digit_has_minus: bool,
        /// The kind's hexadecimal numerals are the same as the field's letters.
        pub has_plain_hex: bool,
        /// All the field's bits.
        pub stencil: &'a [ByteMask],
        /// For each of the text's styles, which segments its glyph bits light.
        pub strokes: &'a [&'a [Stroke]],
        /// What follows from a write.
        pub derived: Derived<'a>,
    }

    /// The positions, marks and letters of a text field.
    pub struct TextTable<'a> {
        /// How many positions there are.
        pub positions: u8,
        /// How many of them, from the left, cannot draw a zero. The last never counts.
        pub half_digits: u8,
        /// Text goes to the right end.
        pub is_right_aligned: bool,
        /// There is a mark before the first position.
        pub has_leading_mark: bool,
        /// Every letter and mark is ASCII.
        pub is_ascii: bool,
        /// Where the positions are.
        pub wiring: Wiring<'a>,
        /// A list of the cells that `wiring` leaves out, from left to right: marks, and strokes
        /// that no numeral lights.
        pub other_cells: &'a [u8],
        /// For each position, which bytes of `other_cells` are its own. They follow the bytes of the
        /// kind's glyph, as further bits. Empty if `other_cells` is.
        pub own_cells: &'a [Extent],
        /// Sorted by key.
        pub marks: &'a [MarkRow<'a>],
        /// The characters.
        pub font: &'a Font<'a>,
        /// For each position, its *style*: which of the font's glyph lists it uses. Empty if all
        /// use the first.
        pub styles: &'a [u8],
    }

    /// A part of a list.
    pub struct Extent {
        /// The index of its first item.
        pub start: u16,
        /// The index after its last.
        pub end: u16,
    }

    /// A cell for each mark of one character. Marks of several cells take several rows.
    pub struct MarkRow<'a> {
        /// The character.
        pub key: u32,
        /// The gap of the first cell.
        pub first_gap: u8,
        /// From gap to gap; [`WireBit::NONE`] where there is no such mark.
        pub cells: &'a [WireBit],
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
