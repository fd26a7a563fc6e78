//! Lays a number out over positions, points and the sign.
//!
//! All of this is inlined. The field's table is a constant, so what remains of it in firmware is a
//! call of [`digits::write`] and a bit or two.

use super::digits::{self, DECIMAL, Radix};
use super::span::Span;
use super::{Text, mark, wiring};
use crate::bytes::{at_most, item, write_all};
use crate::tables::NO_GAP;
use crate::{Field, Number, TextError};

/// The digits that always fit an `i32`.
const CHUNK_DIGITS: usize = 9;

impl<F: Field> Text<'_, F> {
    #[inline(always)]
    pub(super) const fn put_number(&mut self, number: Number) -> Result<(), TextError> {
        let table = self.table();
        let span = self.span();
        let decimals = number.decimals as usize;
        let Some(point) = self.point_for(decimals) else { return self.put_dashes(TextError::NoPoint) };
        if number.is_out_of_range {
            return self.put_dashes(TextError::DoesNotFit);
        }

        let uses_sign = number.value < 0 && span.has_first_gap && !table.sign.is_empty();
        let leftmost = self.leftmost_zero(point, number.is_zero_padded, number.value < 0 && !uses_sign);
        let value = if uses_sign { number.value.wrapping_neg() } else { number.value };
        let fits = if value as i32 as i64 == value {
            self.put_digits::<DECIMAL>(span, value as i32, leftmost, point + decimals)
        } else {
            span.len() > CHUNK_DIGITS
                && self.put_long_digits(value < 0, value.unsigned_abs(), leftmost, point + decimals)
        };
        if !fits && value as i32 as i64 != value {
            return self.put_dashes(TextError::DoesNotFit);
        }

        write_all(self.bytes, span.other_cells(table.text), false);
        if decimals > 0 {
            mark::write(self.bytes, table.point_marks, point, fits);
        }
        if uses_sign {
            write_all(self.bytes, table.sign, fits);
        }
        if fits { Ok(()) } else { Err(TextError::DoesNotFit) }
    }

    /// The gap after the whole digits: the last one with a point and room for `decimals`.
    #[inline(always)]
    const fn point_for(&self, decimals: usize) -> Option<usize> {
        let span = self.span();
        if decimals == 0 {
            return Some(span.end());
        }
        let points = self.table().points;
        let Some(limit) = span.end().checked_sub(decimals) else { return None };
        let gap = item!(points, limit);
        if !points.is_empty() && gap != NO_GAP && span.has_gap(gap as usize) {
            Some(gap as usize)
        } else {
            None
        }
    }

    /// How far left zeros are drawn: to one before the point, unless that is a half digit.
    #[inline(always)]
    const fn leftmost_zero(&self, point: usize, is_padded: bool, draws_minus: bool) -> usize {
        let table = self.table();
        let first_whole = self.span().first_whole_digit(table.text);
        let unpadded = if point > first_whole { point - 1 } else { point };
        let half_digit_takes_minus = first_whole > self.span().start() && table.half_digit_has_minus;
        let padded = first_whole + (draws_minus && !half_digit_takes_minus) as usize;
        if is_padded { at_most(unpadded, padded) } else { unpadded }
    }

    /// Replaces the positions of `span`, but not its marks. The digits fill at least `leftmost..end`.
    #[inline(always)]
    pub(crate) const fn put_digits<const RADIX: Radix>(
        &mut self,
        span: Span,
        value: i32,
        leftmost: usize,
        end: usize,
    ) -> bool {
        let table = self.table();
        let own = wiring::narrowed(table.kind, &table.text.wiring, span);
        let leftmost = leftmost.wrapping_sub(span.start());
        let trailing = span.end().wrapping_sub(end);
        span.len() > 0
            && digits::write::<F::Kind, RADIX>(
                self.bytes,
                value,
                span.len(),
                leftmost,
                own.origin,
                trailing,
                own.places,
                own.cells,
                table.kind,
            )
    }

    /// Draws a number beyond 32 bits in chunks, from the right. If it does not fit, the span is left
    /// in no particular state.
    const fn put_long_digits(
        &mut self,
        is_negative: bool,
        mut rest: u64,
        leftmost: usize,
        mut end: usize,
    ) -> bool {
        let span = self.span();
        let mut chunk_end = span.end();
        while rest > i32::MAX as u64 {
            if end < span.start() + CHUNK_DIGITS {
                return false;
            }
            let start = end - CHUNK_DIGITS;
            let chunk = span.part(start - span.start(), chunk_end - span.start());
            if !self.put_digits::<DECIMAL>(chunk, split_off_chunk(&mut rest), start, end) {
                return false;
            }
            end = start;
            chunk_end = start;
        }
        let head = span.part(0, chunk_end - span.start());
        self.put_digits::<DECIMAL>(
            head,
            if is_negative { -(rest as i32) } else { rest as i32 },
            leftmost,
            end,
        )
    }

    /// Shows dashes, and returns `error`.
    #[inline(always)]
    pub(crate) const fn put_dashes(&mut self, error: TextError) -> Result<(), TextError> {
        let span = self.span();
        // No field that is short enough for the first to fail has room for the second.
        if span.len() <= 10 {
            self.put_digits::<DECIMAL>(span, i32::MIN, span.start(), span.end());
        } else {
            self.put_digits::<DECIMAL>(span, 1, span.start(), span.start());
        }
        write_all(self.bytes, span.other_cells(self.table().text), false);
        Err(error)
    }
}

/// Divides `number` by a chunk's power of ten, and returns the remainder.
const fn split_off_chunk(number: &mut u64) -> i32 {
    let mut bytes = number.to_le_bytes();
    let mut chunk = 0;
    let mut weight = 1;
    while weight < 10_i32.pow(CHUNK_DIGITS as u32) {
        chunk += weight * digits::split_off_digit(&mut bytes) as i32;
        weight *= 10;
    }
    *number = u64::from_le_bytes(bytes);
    chunk
}
