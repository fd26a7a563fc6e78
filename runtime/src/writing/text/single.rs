//! The methods that reach single segments and marks, and leave the rest of the field as it is.

use super::mark::Marks;
use super::{Text, strokes};
use crate::tables::key_of;
use crate::{Field, Segments, TextError};

impl<'a, F: Field> Text<'a, F> {
    /// Lights exactly `segments` of one position, counted from 0, and leaves the others as they
    /// are. A cell lights when any of the segments tied to it is named.
    ///
    /// # Errors
    /// [`TextError::NoSuchPosition`], or [`TextError::Undrawable`] if the position lacks one of the
    /// segments; it then shows the others.
    #[inline]
    pub const fn segments(&mut self, position: usize, segments: Segments) -> Result<(), TextError> {
        let _ = self.put_strokes(position, Segments::from_bits(u64::MAX), false);
        self.put_strokes(position, segments, true)
    }

    /// Lights or darkens some segments of one position, and leaves the others as they are. Segments
    /// that are tied to them follow.
    ///
    /// # Errors
    /// As [`segments`](Self::segments).
    #[cfg_attr(optimised, inline(always))]
    pub const fn segment(&mut self, position: usize, segments: Segments, on: bool) -> Result<(), TextError> {
        self.put_strokes(position, segments, on)
    }

    /// Shows the usual `.gfedcba` byte on one position: `a` is its lowest bit, and the point after the
    /// position its highest.
    ///
    /// # Errors
    /// As [`segments`](Self::segments). A point that the glass lacks counts as a segment.
    #[inline]
    pub const fn byte(&mut self, position: usize, byte: u8) -> Result<(), TextError> {
        let has_point = byte & 0x80 != 0;
        let point = self.mark_after(position, '.', has_point);
        match self.segments(position, Segments::from_byte(byte)) {
            Ok(()) if has_point => point,
            result => result,
        }
    }

    /// The segments that one position has lit; none if there is no such position.
    #[cfg_attr(optimised, inline(always))]
    pub const fn segments_at(&self, position: usize) -> Segments {
        if position >= self.positions() {
            return Segments::NONE;
        }
        strokes::lit::<F::Kind>(self.bytes, self.table(), self.span().start() + position)
    }

    /// Whether any mark of one character is lit.
    #[cfg_attr(optimised, inline(always))]
    #[must_use]
    pub const fn is_marked(&self, character: char) -> bool {
        self.marks_of(character).is_any_lit(self.bytes, self.span())
    }

    /// Lights or darkens every mark of one character, such as each `:`, and leaves the rest as it is.
    #[cfg_attr(optimised, inline(always))]
    pub const fn mark(&mut self, character: char, on: bool) {
        let span = self.span();
        self.marks_of(character).write_within(self.bytes, span, on);
        self.settle();
    }

    /// Lights or darkens the one mark of `character` that follows a position.
    ///
    /// # Errors
    /// [`TextError::NoSuchPosition`], or [`TextError::Undrawable`] if no such mark follows it. A
    /// [part](Self::part) has no mark after its last position.
    #[cfg_attr(optimised, inline(always))]
    pub const fn mark_after(&mut self, position: usize, character: char, on: bool) -> Result<(), TextError> {
        if position >= self.positions() {
            return Err(TextError::NoSuchPosition);
        }
        let marks = self.marks_of(character);
        let gap = self.span().start() + position + 1;
        if !marks.has(self.span(), gap) {
            return Err(TextError::Undrawable { position: position as u8 });
        }
        marks.write(self.bytes, gap, on);
        self.settle();
        Ok(())
    }

    #[cfg_attr(optimised, inline(always))]
    const fn marks_of(&self, character: char) -> Marks<'a> {
        Marks::of(self.table().text, key_of(character))
    }

    #[cfg_attr(optimised, inline(always))]
    const fn put_strokes(&mut self, position: usize, segments: Segments, on: bool) -> Result<(), TextError> {
        if position >= self.positions() {
            return Err(TextError::NoSuchPosition);
        }
        let (table, index) = (self.table(), self.span().start() + position);
        let lacking = strokes::write::<F::Kind>(self.bytes, table, index, segments, on);
        self.settle();
        if lacking.is_empty() { Ok(()) } else { Err(TextError::Undrawable { position: position as u8 }) }
    }
}
