//! The positions and gaps that a write may touch.

use core::ops::Range;

use crate::frame::bytes::{at_least, at_most};
use crate::tables::TextTable;

/// Some positions of a field, and the gaps between them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    start: u8,
    end: u8,
    /// It also has the field's first gap.
    pub has_first_gap: bool,
    /// It also has the field's last gap.
    pub has_last_gap: bool,
}

impl Span {
    #[cfg_attr(optimised, inline(always))]
    pub const fn whole(table: &TextTable) -> Self {
        Self { start: 0, end: table.positions, has_first_gap: true, has_last_gap: true }
    }

    /// Its own positions `start..end`, as far as it has them, without the gaps at either end.
    #[cfg_attr(optimised, inline(always))]
    pub const fn part(self, start: usize, end: usize) -> Self {
        let end = at_most(end, self.len());
        let start = at_most(start, end);
        Self {
            start: self.start + start as u8,
            end: self.start + end as u8,
            has_first_gap: false,
            has_last_gap: false,
        }
    }

    /// The field's positions `start..end`, which lie within it. If it had the field's first or last gap, so has the result.
    #[cfg_attr(optimised, inline(always))]
    pub const fn between(self, start: usize, end: usize) -> Self {
        Self { start: start as u8, end: end as u8, ..self }
    }

    /// Its gaps as far as this one, and the positions between them.
    #[cfg_attr(optimised, inline(always))]
    pub const fn through_gap(self, gap: usize) -> Self {
        Self { end: gap as u8, has_last_gap: true, ..self }
    }

    #[cfg_attr(optimised, inline(always))]
    pub const fn start(self) -> usize {
        self.start as usize
    }

    #[cfg_attr(optimised, inline(always))]
    pub const fn end(self) -> usize {
        self.end as usize
    }

    #[cfg_attr(optimised, inline(always))]
    pub const fn len(self) -> usize {
        self.end().wrapping_sub(self.start())
    }

    /// `==` as a `const fn`.
    #[cfg_attr(optimised, inline(always))]
    pub const fn is(self, other: Self) -> bool {
        self.start == other.start && self.end == other.end && self.is_whole() == other.is_whole()
    }

    /// Whether it is a whole field, and no part.
    #[cfg_attr(optimised, inline(always))]
    pub const fn is_whole(self) -> bool {
        self.has_first_gap && self.has_last_gap
    }

    #[cfg_attr(optimised, inline(always))]
    pub const fn has_gap(self, gap: usize) -> bool {
        (self.has_first_gap || gap > self.start()) && (self.has_last_gap || gap < self.end())
    }

    #[cfg_attr(optimised, inline(always))]
    pub const fn gaps(self) -> Range<usize> {
        self.start() + !self.has_first_gap as usize..self.end() + self.has_last_gap as usize
    }

    /// The first position that is not a half digit, or else the last.
    #[cfg_attr(optimised, inline(always))]
    pub const fn first_whole_digit(self, table: &TextTable) -> usize {
        at_least(at_most(table.half_digits as usize, self.end().saturating_sub(1)), self.start())
    }
}
