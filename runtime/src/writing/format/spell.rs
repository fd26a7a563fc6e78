//! Spells numbers and pads text, as std does.

use core::fmt;
use core::ops::Range;

use super::spec::{Align, Spec};
use crate::frame::bytes::{at_least, at_most, between, from};
use crate::writing::buffer::Buffer;
use crate::writing::numerals::{Radix, pop_digit};
use crate::writing::text::font::{continues, next_key};
use crate::writing::text::outcome::{Fault, Outcome};
use crate::{Number, TextError};

/// A format's text so far, and what is known of it.
///
/// Its methods are inlined and the buffer's are not, so that a placeholder's unused options cost nothing.
#[derive(Debug)]
pub struct Spelling<'a, 'b> {
    pub(super) buffer: &'a mut Buffer<'b>,
    has_number: bool,
    /// A number is hexadecimal, or has a plus.
    has_letters_in_number: bool,
    /// A number is not finite, or has too many digits.
    has_unwritable_number: bool,
    /// Where the first number's digits start, if it has decimals.
    first_decimal_number: Option<usize>,
}

/// A number of any length.
pub(super) struct Numeral<'a> {
    /// Its digits, lowest word first. Spelling uses them up.
    pub words: &'a mut [u32],
    pub is_negative: bool,
    pub decimals: usize,
    pub has_point: bool,
}

impl<'a, 'b> Spelling<'a, 'b> {
    #[cfg_attr(optimised, inline(always))]
    pub(super) const fn new(buffer: &'a mut Buffer<'b>) -> Self {
        Self {
            buffer,
            has_number: false,
            has_letters_in_number: false,
            has_unwritable_number: false,
            first_decimal_number: None,
        }
    }

    /// Takes out the zero of a first number such as 0.5, and says whether there was one.
    #[cfg_attr(optimised, inline(always))]
    pub(super) const fn omit_zero(&mut self) -> bool {
        let Some(start) = self.first_decimal_number else { return false };
        let is_sound = !self.buffer.is_full() && !self.has_unwritable_number;
        let has_zero = is_sound && matches!(from(self.buffer.text(), start), [b'0', b'.', ..]);
        if has_zero {
            self.buffer.remove(start);
        }
        has_zero
    }

    /// If a text that was written with this outcome could be misread as another number, gives the error to return.
    /// The field must then show dashes.
    #[cfg_attr(optimised, inline(always))]
    pub(super) const fn misleads(&self, outcome: Outcome) -> Option<TextError> {
        let lost = if self.has_letters_in_number { Fault::BLANK } else { Fault::LOST_NUMERAL };
        if !self.has_number {
            None
        } else if outcome.has(Fault::TOO_LONG.or(Fault::MISSED_MARK)) || self.has_unwritable_number {
            Some(TextError::DoesNotFit)
        } else if outcome.has(Fault::LOST_POINT) {
            Some(TextError::NoPoint)
        } else if outcome.has(lost) {
            Some(TextError::DoesNotFit)
        } else {
            None
        }
    }

    /// Adds a number, and says where in the text its digits are. It is spelled from the right, and turned round.
    #[cfg_attr(optimised, inline(always))]
    pub(super) const fn push_numeral(&mut self, spec: &Spec, numeral: Numeral) -> Range<usize> {
        let Numeral { words, is_negative, decimals, has_point } = numeral;
        self.has_letters_in_number |= spec.has_plus || !spec.radix.is_decimal();

        let has_sign = is_negative || spec.has_plus;
        let has_prefix = spec.has_prefix && !spec.radix.is_decimal();
        let after_point = if has_point { decimals } else { 0 };
        let others = has_sign as usize + 2 * has_prefix as usize + (after_point > 0) as usize;
        let padded = if spec.is_zero_padded { (spec.width as usize).saturating_sub(others) } else { 0 };

        let start = self.buffer.len();
        push_digits_backwards(self.buffer, words, at_least(decimals + 1, padded), after_point, spec.radix);
        let digits_len = self.buffer.len() - start;
        if has_prefix {
            self.buffer.push_all(b"x0");
        }
        if has_sign {
            self.buffer.push(if is_negative { b'-' } else { b'+' });
        }
        let padding = spec.padding(self.buffer.len() - start, Align::Right);
        let fill_start = self.buffer.len();
        self.push_fill(spec, padding.before);
        if spec.fill.len() > 1 {
            // The whole number is reversed below. The fill is reversed here first, so that its UTF-8 ends up the right way round.
            self.buffer.reverse_from(fill_start);
        }
        self.buffer.reverse_from(start);
        let end = self.buffer.len();
        self.push_fill(spec, padding.after);
        if !self.has_number && after_point > 0 {
            self.first_decimal_number = Some(end - digits_len);
        }
        self.has_number = true;
        end - digits_len..end
    }

    /// Adds a [`Number`]. Its own padding and alignment count within the placeholder's width.
    #[cfg_attr(optimised, inline(always))]
    pub(super) const fn push_number(&mut self, spec: &Spec, number: Number) -> Range<usize> {
        let spec = Spec {
            is_zero_padded: spec.is_zero_padded || number.is_zero_padded,
            align: if number.is_left_aligned { Align::Left } else { spec.align },
            radix: number.radix,
            ..*spec
        };
        self.has_unwritable_number |= number.is_out_of_range;
        let high = (number.magnitude() >> 32) as u32;
        let low = number.magnitude() as u32;
        let numeral = Numeral {
            words: if high == 0 { &mut [low] } else { &mut [low, high] },
            is_negative: number.is_negative(),
            decimals: number.decimals as usize,
            has_point: number.has_point,
        };
        self.push_numeral(&spec, numeral)
    }

    /// Adds a text, cut to the placeholder's precision and padded to its width.
    #[cfg_attr(optimised, inline(always))]
    pub(super) const fn push_text(&mut self, spec: &Spec, mut text: &[u8]) {
        if let Some(most) = spec.precision {
            text = first_characters(text, most as usize);
        }
        let padding = spec.padding(if spec.width > 0 { count_characters(text) } else { 0 }, Align::Left);
        self.push_fill(spec, padding.before);
        self.buffer.push_repeated(text, 1);
        self.push_fill(spec, padding.after);
    }

    #[cfg_attr(optimised, inline(always))]
    const fn push_fill(&mut self, spec: &Spec, count: usize) {
        if count > 0 {
            self.buffer.push_repeated(spec.fill.as_bytes(), count);
        }
    }
}

/// Adds at least `least` digits, the lowest first, with a point after `after_point` of them.
const fn push_digits_backwards(
    buffer: &mut Buffer,
    words: &mut [u32],
    least: usize,
    after_point: usize,
    radix: Radix,
) {
    let mut count = 0;
    loop {
        buffer.push(radix.character(pop_digit(words, radix)));
        count += 1;
        if count == after_point {
            buffer.push(b'.');
        }
        if count >= least && is_zero(words) {
            return;
        }
    }
}

const fn is_zero(mut words: &[u32]) -> bool {
    while let [0, rest @ ..] = words {
        words = rest;
    }
    words.is_empty()
}

const fn count_characters(mut text: &[u8]) -> usize {
    let mut count = 0;
    while let [byte, rest @ ..] = text {
        count += !continues(*byte) as usize;
        text = rest;
    }
    count
}

/// Up to `most` characters of a text.
pub(super) const fn first_characters(text: &[u8], mut most: usize) -> &[u8] {
    let mut unread = text;
    while most > 0
        && let Some((_, rest)) = next_key(unread)
    {
        most -= 1;
        unread = rest;
    }
    between(text, 0, text.len() - unread.len())
}

/// Writes what [`show!`](crate::show) would, with at most 255 zeros of padding. A number that fits no field is `NaN`.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = f.width().unwrap_or(0);
        let is_zero_padded = f.sign_aware_zero_pad() || self.is_zero_padded;
        // The width may be larger than the buffer, so padding with blanks is done below, straight into the formatter.
        let width_of_zeros = if is_zero_padded { at_most(width, u8::MAX.into()) as u16 } else { 0 };
        let spec = Spec {
            has_plus: f.sign_plus(),
            has_prefix: f.alternate(),
            is_zero_padded,
            width: width_of_zeros,
            ..Spec::PLAIN
        };
        let number = f.precision().map_or(*self, |most| self.rounded(at_most(most, u8::MAX.into()) as u8));
        let bytes = &mut [0; 264];
        let buffer = &mut Buffer::new(bytes);
        Spelling::new(buffer).push_number(&spec, number);
        let text = if self.is_out_of_range {
            "NaN"
        } else {
            core::str::from_utf8(buffer.text()).map_err(|_| fmt::Error)?
        };

        let align = match f.align() {
            _ if self.is_left_aligned => Align::Left,
            Some(fmt::Alignment::Left) => Align::Left,
            Some(fmt::Alignment::Center) => Align::Centre,
            Some(fmt::Alignment::Right) | None => Align::Right,
        };
        let padding =
            Spec { align, width: at_most(width, u16::MAX.into()) as u16, ..spec }.padding(text.len(), align);
        let fill = |f: &mut fmt::Formatter<'_>, count| {
            (0..count).try_for_each(|_| fmt::Write::write_char(f, f.fill()))
        };
        fill(f, padding.before)?;
        f.write_str(text)?;
        fill(f, padding.after)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_spelled_and_its_digits_are_found() {
        let wide = Spec { width: 6, ..Spec::PLAIN };
        for (spec, number, text, digits) in [
            (Spec::PLAIN, Number::fixed(-5, 2), "-0.05", 1..5),
            (Spec { is_zero_padded: true, has_plus: true, ..wide }, Number::fixed(15, 1), "+001.5", 1..6),
            (Spec { fill: "°", align: Align::Centre, ..wide }, Number::integer(-12), "°-12°°", 3..5),
            (Spec { has_prefix: true, ..wide }, Number::hexadecimal(0xAB), "  0xAB", 4..6),
            (Spec::PLAIN, Number::integer_64(5_000_000_000), "5000000000", 0..10),
        ] {
            let bytes = &mut [0; 16];
            let buffer = &mut Buffer::new(bytes);
            assert_eq!(Spelling::new(buffer).push_number(&spec, number), digits, "{text}");
            assert_eq!(buffer.text(), text.as_bytes());
        }
    }

    #[test]
    fn a_text_is_cut_and_padded_by_characters() {
        let bytes = &mut [0; 16];
        let buffer = &mut Buffer::new(bytes);
        Spelling::new(buffer)
            .push_text(&Spec { width: 3, precision: Some(2), ..Spec::PLAIN }, "é€x".as_bytes());
        assert_eq!(buffer.text(), "é€ ".as_bytes());
    }
}
