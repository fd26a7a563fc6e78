//! The sign that a text begins with, where it may stand apart from the rest.

use super::font::{self, key_at};
use super::mark::Marks;
use super::span::Span;
use super::string;
use crate::frame::bytes::{at_least, from};
use crate::tables::{NO_GAP, TextTable, key_of};
use crate::writing::field::KindType;

const MINUS: u32 = key_of('-');
const TRUE_MINUS: u32 = key_of('−');
const POINT: u32 = key_of('.');

/// A minus, or any character that the glass has as a mark before its first position.
#[derive(Clone, Copy)]
pub(super) struct Sign {
    /// The key of its mark.
    key: u32,
    /// The text has U+2212, which lights no mark unless it is split off.
    is_true_minus: bool,
}

/// On other glass, a sign is a character like any other.
#[cfg_attr(optimised, inline(always))]
pub(super) const fn may_stand_apart(table: &TextTable, span: Span) -> bool {
    table.first_signed_gap != NO_GAP || (span.has_first_gap && !table.marks.leading_keys.is_empty())
}

impl Sign {
    /// The first character that is no blank, if it is a sign, and the text after it. A point belongs to its digits, so it
    /// stays in the text, and only the blanks go.
    #[cfg_attr(optimised, inline(always))]
    pub const fn split_off<'t>(
        table: &TextTable,
        span: Span,
        mut text: &'t [u8],
    ) -> Option<(Self, &'t [u8])> {
        while let [b' ', rest @ ..] = text {
            text = rest;
        }
        let Some((first, after)) = key_at(table, text, 0) else { return None };
        let is_true_minus = !table.is_ascii && first == TRUE_MINUS;
        let wanted = if is_true_minus { MINUS } else { first };
        if table.first_signed_gap != NO_GAP && wanted == MINUS {
            return Some((Self { key: MINUS, is_true_minus }, from(text, after)));
        }
        let mut leading_keys = table.marks.leading_keys;
        // The key is taken from the table, where it is a constant.
        while span.has_first_gap
            && let [key, others @ ..] = leading_keys
        {
            if wanted == *key {
                return Some((
                    Self { key: *key, is_true_minus },
                    if *key == POINT { text } else { from(text, after) },
                ));
            }
            leading_keys = others;
        }
        None
    }

    #[cfg_attr(optimised, inline(always))]
    pub const fn is_of_number(self) -> bool {
        self.key == MINUS || self.key == b'+' as u32
    }

    /// Whether it is the `+` or `-` of ASCII.
    #[cfg_attr(optimised, inline(always))]
    pub const fn is_plus_or_minus(self) -> bool {
        self.is_of_number() && !self.is_true_minus
    }

    #[cfg_attr(optimised, inline(always))]
    const fn has_leading_mark(self, table: &TextTable, span: Span) -> bool {
        table.first_signed_gap == NO_GAP || Marks::of(table, self.key).has(span, 0)
    }

    /// How many positions of `span` must stay free before the rest of the text.
    #[cfg_attr(optimised, inline(always))]
    pub const fn positions_needed(self, table: &TextTable, span: Span) -> usize {
        if self.has_leading_mark(table, span) {
            0
        } else {
            at_least((table.first_signed_gap as usize).saturating_sub(span.start()), 1)
        }
    }

    /// Shows it before a text that begins at the position `start`, and says whether there was a place.
    #[cfg_attr(optimised, inline(always))]
    pub const fn put<K: KindType>(
        self,
        bytes: &mut [u8],
        table: &TextTable,
        span: Span,
        start: usize,
    ) -> bool {
        if self.key == POINT {
            return true;
        }
        if self.has_leading_mark(table, span) {
            return self.draw::<K>(bytes, table, span, start) || self.light(bytes, table, span, 0);
        }
        let mut gap = start;
        while !self.light(bytes, table, span, gap) && !self.draw::<K>(bytes, table, span, gap) {
            if gap <= span.start() {
                return false;
            }
            gap -= 1;
        }
        true
    }

    /// Draws it in the position before a gap, if there is one that can.
    #[cfg_attr(optimised, inline(always))]
    const fn draw<K: KindType>(self, bytes: &mut [u8], table: &TextTable, span: Span, gap: usize) -> bool {
        let glyph = if gap > span.start() { font::glyph::<K>(table, gap - 1, self.key) } else { 0 };
        if glyph != 0 {
            string::draw::<K>(bytes, table, gap - 1, glyph);
        }
        glyph != 0
    }

    /// Lights its mark in a gap, if there is one that the rest of the text has not lit.
    #[cfg_attr(optimised, inline(always))]
    const fn light(self, bytes: &mut [u8], table: &TextTable, span: Span, gap: usize) -> bool {
        let marks = Marks::of(table, self.key);
        let is_free = span.has_gap(gap) && marks.is_dark(bytes, gap);
        if is_free {
            marks.write(bytes, gap, true);
        }
        is_free
    }
}
