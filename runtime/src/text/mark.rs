//! Finds and lights the marks in a field's gaps.

use super::table_of;
use crate::store;
use crate::tables::{Baked, Effects, NO_MARK, TextTable};

/// The marks of one character.
#[derive(Clone, Copy)]
pub(super) struct Marks<'a> {
    /// From the character's first row on; empty if it is no mark.
    rows: &'a [[u32; 4]],
    table: &'a TextTable<'a>,
}

#[inline(always)]
const fn search<'a>(table: &TextTable<'a>, key: u32) -> &'a [[u32; 4]] {
    let mut rows = table.marks;
    while let [row, rest @ ..] = rows
        && row[0] != key
    {
        rows = rest;
    }
    rows
}

#[inline(never)]
const fn search_once<'a, F: Baked>(lent: &'a TextTable<'a>, key: u32) -> &'a [[u32; 4]] {
    search(table_of::<F>(lent), key)
}

impl<'a> Marks<'a> {
    /// With one row, all of this folds into a comparison or two. With more, the search is shared.
    #[inline(always)]
    pub const fn of<F: Baked>(lent: &'a TextTable<'a>, key: u32) -> Self {
        let table = table_of::<F>(lent);
        let rows = match table.marks.len() {
            0 | 1 => search(table, key),
            _ if table.mark_filter.rotate_right(key) & 1 == 0 => &[],
            _ => search_once::<F>(lent, key),
        };
        Self { rows, table }
    }

    #[inline(always)]
    pub const fn exist(self) -> bool {
        !self.rows.is_empty()
    }

    #[inline(always)]
    const fn bit_in(self, gap: usize) -> u16 {
        let [[_, first_gap, gaps, offset], ..] =
            *(if self.table.marks.len() == 1 && self.exist() { self.table.marks } else { self.rows })
        else {
            return NO_MARK;
        };
        let (index, bits) = (gap.wrapping_sub(first_gap as usize), self.table.mark_bits);
        if index < gaps as usize && offset as usize + index < bits.len() {
            bits[offset as usize + index]
        } else {
            NO_MARK
        }
    }

    #[inline(always)]
    pub const fn is_in(self, gap: usize) -> bool {
        self.bit_in(gap) != NO_MARK
    }

    /// The rightmost gap, up to `limit`, that has one.
    #[inline(always)]
    pub const fn last_up_to(self, limit: usize) -> Option<usize> {
        let [[_, first_gap, gaps, _], ..] = *self.rows else { return None };
        let mut end = crate::elements::at_most((first_gap + gaps) as usize, limit + 1);
        while end > first_gap as usize {
            end -= 1;
            if self.is_in(end) {
                return Some(end);
            }
        }
        None
    }

    /// Lights the one in `gap`, and says whether there is one that was not lit already.
    #[inline(always)]
    pub const fn light(mut self, bytes: &mut [u8], gap: usize) -> bool {
        let mut lit = false;
        while let [row, rest @ ..] = self.rows {
            let bit = self.bit_in(gap);
            if bit != NO_MARK {
                lit |= !store::get(bytes, bit);
                store::set(bytes, &Effects::NONE, bit, true);
            }
            if self.table.marks.len() == 1 || !matches!(rest, [next, ..] if next[0] == row[0]) {
                break;
            }
            self.rows = rest;
        }
        lit
    }
}
