//! Finds and lights the marks in a field's gaps.

use super::span::Span;
use crate::frame::bytes::erase;
use crate::tables::{MarkTable, TextTable, WireBit};

/// The marks of one character. There may be none.
#[derive(Clone, Copy)]
pub(crate) struct Marks<'a> {
    table: &'a MarkTable<'a>,
    /// Where the character's gaps start among the table's cells.
    start: usize,
}

impl<'a> Marks<'a> {
    #[cfg_attr(optimised, inline(always))]
    pub const fn of(table: &TextTable<'a>, key: u32) -> Self {
        let keys = table.marks.keys;
        // The loop runs to its end on purpose. The list is short, and a `break` would take more flash.
        let mut found = keys.len();
        let mut index = 0;
        while index < keys.len() {
            if keys[index] == key {
                found = index;
            }
            index += 1;
        }
        Self::nth(table, found)
    }

    #[cfg_attr(optimised, inline(always))]
    const fn nth(table: &TextTable<'a>, index: usize) -> Self {
        Self { table: table.marks, start: index * (table.positions as usize + 1) }
    }

    /// Whether the character is a mark anywhere in the field.
    #[cfg_attr(optimised, inline(always))]
    pub const fn exist(self) -> bool {
        self.start < self.table.cells.len()
    }

    /// Whether there is one in a gap of `span`.
    #[cfg_attr(optimised, inline(always))]
    pub const fn has(self, span: Span, gap: usize) -> bool {
        span.has_gap(gap) && self.first_cell(gap).exists()
    }

    #[cfg_attr(optimised, inline(always))]
    const fn first_cell(self, gap: usize) -> WireBit {
        let index = self.start + gap;
        if index < self.table.cells.len() { self.table.cells[index] } else { WireBit::NONE }
    }

    /// Whether there is one in a gap, and all its cells are lit.
    #[cfg_attr(optimised, inline(always))]
    pub const fn is_lit(self, bytes: &[u8], gap: usize) -> bool {
        let mut is_lit = self.first_cell(gap).read(bytes);
        let mut further = self.table.further_cells;
        while let [other, rest @ ..] = further {
            is_lit &= other.mark as usize != self.start + gap || other.cell.read(bytes);
            further = rest;
        }
        is_lit
    }

    /// Lights or darkens the one in a gap.
    #[cfg_attr(optimised, inline(always))]
    pub const fn write(self, bytes: &mut [u8], gap: usize, on: bool) {
        self.first_cell(gap).write(bytes, on);
        let mut further = self.table.further_cells;
        while let [other, rest @ ..] = further {
            if other.mark as usize == self.start + gap {
                other.cell.write(bytes, on);
            }
            further = rest;
        }
    }

    /// Whether there is one in a gap that is not lit yet.
    #[cfg_attr(optimised, inline(always))]
    pub const fn is_dark(self, bytes: &[u8], gap: usize) -> bool {
        // Where a gap has no mark, its table gives a cell past the end of the frame. We test for that and do not call `exists`,
        // because the optimiser then knows that the cell is in bounds, and drops the checks in `is_lit` and `write`.
        self.first_cell(gap).byte() < bytes.len() && !self.is_lit(bytes, gap)
    }

    /// Lights or darkens all those within `span`.
    #[cfg_attr(optimised, inline(always))]
    pub const fn write_within(self, bytes: &mut [u8], span: Span, on: bool) {
        let mut gap = span.gaps().start;
        while gap < span.gaps().end {
            self.write(bytes, gap, on);
            gap += 1;
        }
    }

    /// Whether any within `span` is lit.
    #[inline]
    pub const fn is_any_lit(self, bytes: &[u8], span: Span) -> bool {
        let mut gap = span.gaps().start;
        while gap < span.gaps().end && !self.is_lit(bytes, gap) {
            gap += 1;
        }
        gap < span.gaps().end
    }
}

/// Darkens every mark within `span`.
#[cfg_attr(optimised, inline(always))]
pub(super) const fn darken(bytes: &mut [u8], table: &TextTable, span: Span) {
    if span.is_whole() {
        return erase(bytes, table.marks.stencil);
    }
    let mut index = 0;
    while index < table.marks.keys.len() {
        Marks::nth(table, index).write_within(bytes, span, false);
        index += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::writing::test_glass::{CLOCK, POINTS};

    #[test]
    fn a_mark_lights_all_its_cells() {
        let colon = Marks::of(CLOCK.table.text, u32::from(b':'));
        let was_dark = CLOCK.after(|field| {
            [1, 2, 2].map(|gap| {
                let is_dark = colon.is_dark(field.bytes(), gap);
                colon.write(field.bytes(), gap, true);
                is_dark
            })
        });
        assert_eq!(was_dark, ([false, true, false], [0x80, 0x80, 0, 0]));
        assert!(!Marks::of(CLOCK.table.text, u32::from(b'.')).exist());
    }

    #[test]
    fn a_part_darkens_only_the_marks_between_its_positions() {
        let ((), bytes) = POINTS.after(|field| {
            field.mark('.', true);
            darken(field.bytes(), POINTS.table.text, POINTS.whole().part(1, 3));
        });
        assert_eq!(bytes, [0x80, 0, 0x80, 0x80]);
    }
}
