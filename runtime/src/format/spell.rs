//! Spells numbers and pads text, as std does.

use core::fmt;

use super::spec::{Align, Spec};
use crate::Number;
use crate::buffer::Buffer;
use crate::bytes::{at_least, between, item};
use crate::numerals::{DECIMAL, UPPER_HEX, split_off_digit};
use crate::text::font::next_key;

/// The digits of a `u128`.
const MOST_DIGITS: usize = 39;

impl Buffer<'_> {
    /// Adds a number with a point before its last `decimals` digits. `magnitude` has its lowest byte
    /// first, and is used up.
    #[inline(never)]
    pub(super) const fn push_number(
        &mut self,
        spec: &Spec,
        is_negative: bool,
        magnitude: &mut [u8],
        decimals: u8,
    ) {
        let decimals = decimals as usize;
        let mut digits = [0; MOST_DIGITS];
        let mut count = 0;
        while count < MOST_DIGITS && !is_zero(magnitude) {
            digits[count] = split_off_digit(magnitude, spec.radix);
            count += 1;
        }
        let has_sign = is_negative || spec.has_plus;
        let has_prefix = spec.has_prefix && spec.radix != DECIMAL;
        let others = has_sign as usize + 2 * has_prefix as usize + (decimals > 0) as usize;
        let padded = if spec.is_zero_padded { (spec.width as usize).saturating_sub(others) } else { 0 };
        let mut place = at_least(at_least(count, decimals + 1), padded);

        let padding = spec.padding(place + others, true);
        self.push_fill(spec, padding.before);
        self.begin_number();
        if has_sign {
            self.push(if is_negative { b'-' } else { b'+' });
        }
        if has_prefix {
            self.push_all(b"0x");
        }
        let ten = if spec.radix == UPPER_HEX { b'A' } else { b'a' };
        while place > 0 {
            if place == decimals {
                self.push(b'.');
            }
            place -= 1;
            let digit = item!(digits, place);
            self.push(if digit < 10 { b'0' + digit } else { ten + (digit - 10) });
        }
        self.end_number();
        self.push_fill(spec, padding.after);
    }

    /// Adds a [`Number`]. Its own padding and alignment count within the placeholder's width.
    #[inline(always)]
    pub(crate) const fn push_styled(&mut self, spec: &Spec, number: Number) {
        let spec = Spec {
            is_zero_padded: spec.is_zero_padded || number.is_zero_padded,
            align: if number.is_left_aligned { Align::Left } else { spec.align },
            radix: number.radix,
            ..*spec
        };
        self.has_unwritable_number |= number.is_out_of_range;
        self.push_number(&spec, number.is_negative(), &mut number.magnitude().to_le_bytes(), number.decimals);
    }

    /// Adds a text, cut to the placeholder's precision and padded to its width.
    pub(super) const fn push_padded(&mut self, spec: &Spec, text: &[u8]) {
        let mut characters = 0;
        let mut unread = text;
        while !matches!(spec.precision, Some(most) if characters >= most as usize)
            && let Some((_, rest)) = next_key(unread)
        {
            characters += 1;
            unread = rest;
        }
        let padding = spec.padding(characters, false);
        self.push_fill(spec, padding.before);
        self.push_all(between(text, 0, text.len() - unread.len()));
        self.push_fill(spec, padding.after);
    }

    pub(super) const fn push_fill(&mut self, spec: &Spec, mut count: usize) {
        while count > 0 {
            self.push_all(spec.fill.as_bytes());
            count -= 1;
        }
    }
}

const fn is_zero(mut bytes: &[u8]) -> bool {
    while let [0, rest @ ..] = bytes {
        bytes = rest;
    }
    bytes.is_empty()
}

/// Writes the digits, within the formatter's width. A number that fits no field is `NaN`.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_out_of_range {
            return f.pad("NaN");
        }
        let mut bytes = [0; u8::MAX as usize + 3];
        let mut buffer = Buffer::new(&mut bytes);
        buffer.push_styled(&Spec::PLAIN, *self);
        let text = core::str::from_utf8(buffer.text()).map_err(|_| fmt::Error)?;
        f.pad_integral(!self.is_negative(), "", text.trim_start_matches('-'))
    }
}
