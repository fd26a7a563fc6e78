//! Lays a number out over positions, points and the sign.
//!
//! The usual cases are inlined. The field's table is a constant, so what remains of them in firmware
//! is a call of [`digits::write`] and a bit or two.

use super::span::Span;
use super::string::MissedMark;
use super::wiring::Positions;
use super::{Text, digits, mark, string, wiring};
use crate::bytes::{at_most, item};
use crate::numerals::{self, DECIMAL, I32_DIGITS, Radix, UPPER_HEX};
use crate::tables::NO_GAP;
use crate::{Field, Number, TextError};

/// Where a number's digits go: they end before `end`, and fill at least `leftmost..end`.
#[derive(Clone, Copy)]
struct Room {
    leftmost: usize,
    end: usize,
}

impl<F: Field> Text<'_, F> {
    #[inline(always)]
    pub(super) const fn put_number(&mut self, number: Number) -> Result<(), TextError> {
        if number.is_left_aligned && !number.is_zero_padded {
            self.put_left_aligned(number)
        } else {
            self.put_number_before(number, self.span().end())
        }
    }

    /// Tries the number in ever more positions from the left.
    const fn put_left_aligned(&mut self, number: Number) -> Result<(), TextError> {
        let mut end = self.span().start();
        loop {
            end = at_most(end + 1, self.span().end());
            let result = self.put_number_before(number, end);
            if result.is_ok() || end == self.span().end() {
                return result;
            }
        }
    }

    /// Shows a number as far right as it goes without passing the position `end`.
    #[inline(always)]
    const fn put_number_before(&mut self, number: Number, end: usize) -> Result<(), TextError> {
        let table = self.table();
        let span = self.span();
        let decimals = number.decimals as usize;
        let Some(point) = self.point_for(decimals, end) else {
            return self.put_dashes(if number.is_out_of_range {
                TextError::DoesNotFit
            } else {
                TextError::NoPoint
            });
        };
        let uses_sign = number.is_negative() && span.has_first_gap && !table.sign_marks.is_empty();
        let draws_minus = number.is_negative() && !uses_sign;
        let room = Room { leftmost: self.leftmost_zero(point, number, draws_minus), end: point + decimals };

        let fits = if number.radix != DECIMAL {
            self.put_hexadecimal(number.magnitude(), room)
        } else if span.len() <= I32_DIGITS
            || (number.is_i32() && !(uses_sign && number.value == i32::MIN as i64))
        {
            let value = if uses_sign { number.to_i32().wrapping_neg() } else { number.to_i32() };
            self.put_digits::<DECIMAL>(span, value, room.leftmost, room.end)
        } else {
            (!number.is_out_of_range && self.put_long_digits(draws_minus, number.magnitude(), room))
                || self.put_dashes(TextError::DoesNotFit).is_ok()
        };
        self.darken_others();
        if decimals > 0 {
            mark::write(self.bytes, table.point_marks, point, fits);
        }
        if uses_sign {
            mark::write(self.bytes, table.sign_marks, 0, fits);
        }
        if fits { Ok(()) } else { Err(TextError::DoesNotFit) }
    }

    /// The gap after the whole digits: the last one with a point and room for `decimals` before `end`.
    #[inline(always)]
    const fn point_for(&self, decimals: usize, end: usize) -> Option<usize> {
        if decimals == 0 {
            return Some(end);
        }
        let points = self.table().points;
        let Some(limit) = end.checked_sub(decimals) else { return None };
        let gap = item!(points, limit);
        if !points.is_empty() && gap != NO_GAP && self.span().has_gap(gap as usize) {
            Some(gap as usize)
        } else {
            None
        }
    }

    /// How far left zeros are drawn: to one before the point, unless that is a half digit.
    #[inline(always)]
    const fn leftmost_zero(&self, point: usize, number: Number, draws_minus: bool) -> usize {
        let table = self.table();
        let span = self.span();
        let first_whole = span.first_whole_digit(table.text);
        let may_omit_zero = number.decimals > 0 && point <= first_whole;
        let unpadded = if may_omit_zero { point } else { point.wrapping_sub(1) };
        let half_digit_takes_minus = first_whole > span.start() && table.half_digit_has_minus;
        let padded = first_whole + (draws_minus && !half_digit_takes_minus) as usize;
        if number.is_zero_padded { at_most(unpadded, padded) } else { unpadded }
    }

    /// Replaces the positions of `span`, but not its marks, with a number or dashes, and says which.
    /// The digits end before `end`, and fill at least `leftmost..end`.
    #[inline(always)]
    pub(crate) const fn put_digits<const RADIX: Radix>(
        &mut self,
        span: Span,
        value: i32,
        leftmost: usize,
        end: usize,
    ) -> bool {
        let table = self.table();
        let Positions { origin, count, records, has_shapes } =
            Positions::of(table.kind, &table.text.wiring, span.start(), span.end());
        let least = end.wrapping_sub(leftmost);
        let trailing = span.end().wrapping_sub(end);
        digits::write::<F::Kind, RADIX>(
            self.bytes, value, least, origin, count, records, trailing, has_shapes, table.kind,
        )
    }

    /// Darkens the marks and the strokes that no numeral lights.
    #[inline(always)]
    pub(crate) const fn darken_others(&mut self) {
        let table = self.table();
        let span = self.span();
        wiring::darken_others::<F::Kind>(self.bytes, table.kind, table.text, span);
    }

    /// Darkens the positions of `span`, but not its marks.
    #[inline(always)]
    pub(crate) const fn put_blanks(&mut self, span: Span) {
        self.put_digits::<DECIMAL>(span, 0, span.end(), span.end());
    }

    /// Shows dashes, and returns `error`.
    #[inline(always)]
    pub(crate) const fn put_dashes(&mut self, error: TextError) -> Result<(), TextError> {
        let span = self.span();
        // One digit more than there are positions never fits.
        self.put_digits::<DECIMAL>(span, 0, span.start().wrapping_sub(1), span.end());
        self.darken_others();
        Err(error)
    }

    /// Draws a number beyond 32 bits in chunks, from the right. If it does not fit, the positions are
    /// left in no particular state.
    const fn put_long_digits(&mut self, draws_minus: bool, mut rest: u64, mut room: Room) -> bool {
        let mut unfilled = self.span();
        while rest > i32::MAX as u64 {
            if room.end < unfilled.start() + I32_DIGITS {
                return false;
            }
            let start = room.end - I32_DIGITS;
            let chunk = unfilled.between(start, unfilled.end());
            if !self.put_digits::<DECIMAL>(chunk, split_off_chunk(&mut rest), start, room.end) {
                return false;
            }
            room.end = start;
            unfilled = unfilled.between(unfilled.start(), start);
        }
        let head = if draws_minus { -(rest as i32) } else { rest as i32 };
        self.put_digits::<DECIMAL>(unfilled, head, at_most(room.leftmost, room.end), room.end)
    }

    #[inline(always)]
    const fn put_hexadecimal(&mut self, value: u64, room: Room) -> bool {
        if self.table().has_plain_hex && value <= u32::MAX as u64 {
            self.put_digits::<UPPER_HEX>(self.span(), value as i32, room.leftmost, room.end)
        } else {
            self.put_hexadecimal_letters(value, room) || self.put_dashes(TextError::DoesNotFit).is_ok()
        }
    }

    /// Draws each digit as text. If they do not fit, the positions are left in no particular state.
    const fn put_hexadecimal_letters(&mut self, mut rest: u64, room: Room) -> bool {
        let table = self.table();
        let span = self.span();
        let mut position = span.end();
        while position > span.start() {
            position -= 1;
            let mut character = b' ';
            if position < room.end && (rest != 0 || position >= room.leftmost) {
                character = b"0123456789ABCDEF"[rest as usize & 0xF];
                rest >>= 4;
            }
            let own = span.part(position - span.start(), position - span.start() + 1);
            if !string::write::<F::Kind>(
                self.bytes,
                &[character],
                table.text,
                own,
                position,
                MissedMark::LeavesBlank,
                table.kind,
            )
            .is_fine()
            {
                return false;
            }
        }
        rest == 0 && span.len() > 0
    }
}

/// Takes the lowest [`I32_DIGITS`] digits off `number`.
const fn split_off_chunk(number: &mut u64) -> i32 {
    let mut bytes = number.to_le_bytes();
    let mut chunk = 0;
    let mut weight = 1;
    while weight < 10_i32.pow(I32_DIGITS as u32) {
        chunk += weight * numerals::split_off_digit(&mut bytes, DECIMAL) as i32;
        weight *= 10;
    }
    *number = u64::from_le_bytes(bytes);
    chunk
}
