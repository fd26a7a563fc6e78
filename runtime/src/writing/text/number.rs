//! Decides where a number's digits, point and sign go.
//!
//! This is inlined. The field's table is a constant, so what remains in firmware is a call of the
//! [digit routine](super::digits) and a bit or two.

use super::digits::{self, Room};
use super::mark::{self, Marks};
use super::span::Span;
use super::{Text, font, string};
use crate::frame::bytes::{at_least, erase_known, item, stamp};
use crate::tables::NO_GAP;
use crate::writing::numerals::{I32_DIGITS, Radix, pop_long_digit};
use crate::{Field, Number, TextError};

impl<F: Field> Text<'_, F> {
    #[cfg_attr(optimised, inline(always))]
    pub(super) const fn put_number(&mut self, number: Number) -> Result<(), TextError> {
        // The digits of a part, and padded ones, belong in certain positions. On even glass, a number that does not fit at the
        // right fits nowhere.
        let may_move = number.is_left_aligned || (self.span().is_whole() && self.table().is_uneven);
        if may_move && !number.is_zero_padded {
            self.put_anywhere(number)
        } else {
            self.put_number_before(number, self.span().end(), self.leading_sign())
        }
    }

    /// The gap of a `-` mark before the first position, which is the sign of every number.
    #[cfg_attr(optimised, inline(always))]
    const fn leading_sign(&self) -> Option<usize> {
        if Marks::of(self.table().text, b'-' as u32).has(self.span(), 0) { Some(0) } else { None }
    }

    /// Takes the first place that works, from the right or from the left.
    const fn put_anywhere(&mut self, number: Number) -> Result<(), TextError> {
        let (table, span) = (self.table().text, self.span());
        let mut moves = 0;
        while moves <= span.len() {
            let limit = if number.is_left_aligned { span.start() + moves } else { span.end() - moves };
            if self.put_number_before(number, limit, self.leading_sign()).is_ok() {
                return Ok(());
            }
            // If no position can take the minus, the nearest mark may.
            let mut gap =
                if table.has_inner_minus && number.is_negative() && span.is_whole() { limit } else { 0 };
            while gap > 0 {
                if Marks::of(table, b'-' as u32).has(span, gap)
                    && self.put_number_before(number, limit, Some(gap)).is_ok()
                {
                    return Ok(());
                }
                gap -= 1;
            }
            moves += 1;
        }
        let has_point = self.point_for(number.digits_after_point(), span.end()).is_some();
        self.put_dashes(if has_point || number.is_out_of_range {
            TextError::DoesNotFit
        } else {
            TextError::NoPoint
        })
    }

    /// Shows a number as far right as it goes before the position `limit`. Its minus lights the mark in `sign_gap`, and
    /// without one takes a position.
    #[cfg_attr(optimised, inline(always))]
    const fn put_number_before(
        &mut self,
        number: Number,
        limit: usize,
        sign_gap: Option<usize>,
    ) -> Result<(), TextError> {
        let table = self.table();
        let span = self.span();
        let after_point = number.digits_after_point();
        let Some(point) = self.point_for(after_point, limit) else {
            return self.put_dashes(if number.is_out_of_range {
                TextError::DoesNotFit
            } else {
                TextError::NoPoint
            });
        };
        let is_negative = number.is_negative();
        let number = if sign_gap.is_some() { number.without_sign() } else { number };
        let end = point + after_point;
        let room = Room { trailing_blanks: span.end() - end, least: self.least_digits(number, point, end) };
        let digits_start = if let Some(gap) = sign_gap { gap } else { span.start() };
        if digits_start > point {
            return Err(TextError::DoesNotFit);
        }

        // Old marks are normally darkened after the digits are drawn, which lets the optimiser merge that with lighting the
        // point. Extra strokes must be darkened first, since a digit may light some of their cells.
        if table.has_extra_strokes {
            self.darken_others();
        }
        if digits_start > span.start() {
            self.put_blanks(span.between(span.start(), digits_start));
        }
        let fits = self.put_numerals(span.between(digits_start, span.end()), number, room);
        if !table.has_extra_strokes {
            self.darken_others();
        }
        if after_point > 0 {
            Marks::of(table.text, b'.' as u32).write(self.bytes, point, fits);
        }
        if let Some(gap) = sign_gap {
            Marks::of(table.text, b'-' as u32).write(self.bytes, gap, fits && is_negative);
        }
        if fits { Ok(()) } else { Err(TextError::DoesNotFit) }
    }

    /// The gap after the whole digits: the last one with a point, and room for the decimals before `limit`.
    #[cfg_attr(optimised, inline(always))]
    const fn point_for(&self, decimals: usize, limit: usize) -> Option<usize> {
        if decimals == 0 {
            return Some(limit);
        }
        let points = self.table().points;
        let Some(latest) = limit.checked_sub(decimals) else { return None };
        let gap = item!(points, latest);
        let is_own = !points.is_empty() && gap != NO_GAP && self.span().has_gap(gap as usize);
        if is_own { Some(gap as usize) } else { None }
    }

    /// The last gap with a point that has only half digits before it, or no position at all.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn point_without_zero(&self) -> Option<usize> {
        self.point_for(1, self.span().first_whole_digit(self.table().text) + 1)
    }

    /// The decimals and a digit before them, unless that would be a zero on a half digit. Zero padding
    /// fills every whole digit, but leaves a minus its place.
    #[cfg_attr(optimised, inline(always))]
    const fn least_digits(&self, number: Number, point: usize, end: usize) -> usize {
        let table = self.table();
        let first_whole = self.span().first_whole_digit(table.text);
        let may_omit_zero = point < end && point <= first_whole;
        let unpadded = number.decimals as usize + !may_omit_zero as usize;
        let half_digit_takes_minus = first_whole > self.span().start() && table.half_digit_has_minus;
        let first_zero = first_whole + (number.is_negative() && !half_digit_takes_minus) as usize;
        if number.is_zero_padded { at_least(unpadded, end.saturating_sub(first_zero)) } else { unpadded }
    }

    /// Shows a number without its marks on the positions of `span`, or dashes if it does not fit, and says which.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn put_numerals(&mut self, span: Span, number: Number, room: Room) -> bool {
        let fits = match number.to_i32() {
            _ if !number.radix.is_decimal() => self.put_hexadecimal(span, number.magnitude(), room),
            Some(value) => return self.put_digits(span, value, room),
            // The number is past 32 bits, so it cannot fit. Neither can `i32::MAX`, which gives the same dashes with no 64-bit code.
            None if self.positions() <= I32_DIGITS => return self.put_digits(span, i32::MAX, room),
            None => !number.is_out_of_range && self.put_long(span, number, room),
        };
        if !fits {
            let _ = self.put_dashes(TextError::DoesNotFit);
        }
        fits
    }

    /// Draws the lowest digits one by one, until the rest is an `i32`.
    const fn put_long(&mut self, mut span: Span, number: Number, mut room: Room) -> bool {
        let mut rest = number.magnitude();
        while rest > i32::MAX as u64 {
            if span.len() <= room.trailing_blanks {
                return false;
            }
            let position = span.end() - room.trailing_blanks - 1;
            let digit = pop_long_digit(&mut rest) as i32;
            if !self.put_digits(span.between(position, span.end()), digit, Room { least: 1, ..room }) {
                return false;
            }
            span = span.between(span.start(), position);
            room = Room { trailing_blanks: 0, least: room.least.saturating_sub(1) };
        }
        self.put_digits(span, if number.is_negative() { -(rest as i32) } else { rest as i32 }, room)
    }

    /// Takes its digits from the font, since letters may need strokes that no decimal digit has.
    const fn put_hexadecimal(&mut self, span: Span, mut rest: u64, room: Room) -> bool {
        let table = self.table().text;
        let end = span.end() - room.trailing_blanks;
        let mut fits = room.least <= end - span.start();
        let mut index = span.end();
        while index > span.start() {
            index -= 1;
            let mut glyph = 0;
            if index < end && (rest != 0 || end - index <= room.least) {
                glyph =
                    font::glyph::<F::Kind>(table, index, Radix::UpperHex.character(rest as u8 & 0xF) as u32);
                fits &= glyph != 0;
                rest >>= 4;
            }
            string::draw::<F::Kind>(self.bytes, table, index, glyph);
        }
        fits && rest == 0
    }

    /// Shows dashes, and returns `error`.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn put_dashes(&mut self, error: TextError) -> Result<(), TextError> {
        self.darken_others();
        self.put_minuses(self.span());
        Err(error)
    }

    #[cfg_attr(optimised, inline(always))]
    pub(super) const fn put_nothing(&mut self) {
        if self.span().is_whole() {
            let stencil = self.table().stencil;
            erase_known(self.bytes, stencil);
        } else {
            self.darken_others();
            self.put_blanks(self.span());
        }
    }

    /// Darkens the positions of `span`, but not its marks and extra strokes.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn put_blanks(&mut self, span: Span) {
        self.put_digits(span, 0, Room { trailing_blanks: 0, least: 0 });
    }

    #[cfg_attr(optimised, inline(always))]
    const fn put_digits(&mut self, span: Span, value: i32, room: Room) -> bool {
        let table = self.table();
        let is_dark = table.has_extra_strokes;
        digits::write::<F::Kind>(
            self.bytes,
            &table.numeral_wiring,
            span,
            value,
            room,
            is_dark,
            table.text.kind,
        )
    }

    #[cfg_attr(optimised, inline(always))]
    const fn put_minuses(&mut self, span: Span) {
        let table = self.table();
        digits::dashes::<F::Kind>(self.bytes, &table.numeral_wiring, span, table.text.kind);
    }

    /// Darkens what the digit routine leaves: the marks, and strokes that no numeral lights. Where there are such
    /// strokes, it darkens everything.
    #[cfg_attr(optimised, inline(always))]
    pub(super) const fn darken_others(&mut self) {
        let table = self.table();
        let span = self.span();
        if table.has_extra_strokes && span.is_whole() {
            return stamp(self.bytes, table.stencil, table.dark);
        }
        mark::darken(self.bytes, table.text, span);
        if table.has_extra_strokes {
            string::draw_blanks::<F::Kind>(self.bytes, table.text, span.start(), span.end());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::writing::test_glass::{CLOCK, METER, POINTS};

    #[test]
    fn the_point_is_the_last_that_leaves_the_decimals_room() {
        let point = |glass: crate::writing::test_glass::Glass, decimals| {
            glass.after(|field| field.point_for(decimals, 4)).0
        };
        assert_eq!([0, 1, 3, 4].map(|decimals| point(POINTS, decimals)), [Some(4), Some(3), Some(1), None]);
        assert_eq!([point(METER, 1), point(METER, 2), point(CLOCK, 2)], [Some(3), None, None]);
    }

    #[test]
    fn zeros_leave_room_for_a_minus_and_keep_off_a_half_digit() {
        let padded = |value| Number::integer(value).zero_padded();
        assert_eq!(POINTS.after(|field| field.least_digits(padded(7), 4, 4)).0, 4);
        assert_eq!(POINTS.after(|field| field.least_digits(padded(-7), 4, 4)).0, 3);
        assert_eq!(METER.after(|field| field.least_digits(padded(7), 4, 4)).0, 3);
        assert_eq!(METER.after(|field| field.least_digits(Number::fixed(5, 1), 3, 4)).0, 2);
    }
}
