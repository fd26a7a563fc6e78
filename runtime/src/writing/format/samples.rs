//! Numbers that stand for all the values that a format's arguments can have. None of this reaches the firmware.
//!
//! Where a text lands depends only on the sign of each number, on how many digits it has, and on whether a half
//! digit gets a 1. So a sample is a row of ones or of eights. On glass that has no room for the zero of 0.5, the first number
//! also has samples with no digit before the point.

use super::argument::{Type, Types, decimals_of};
use super::spec::{Piece, Spec};
use super::spell::Spelling;
use crate::Number;
use crate::frame::bytes::at_most;
use crate::writing::buffer::Buffer;

pub(super) const MOST_NUMBERS: usize = 4;

/// What the samples depend on of a field.
#[derive(Clone, Copy, Default)]
pub(super) struct Shape {
    pub positions: usize,
    pub has_half_digit: bool,
    /// No position before one of its points can draw a zero.
    pub may_omit_zero: bool,
}

/// The sample of one argument.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub digits: usize,
    pub is_negative: bool,
    pub decimals: u8,
    spec: Spec,
    most_digits: usize,
    is_signed: bool,
    /// It also stands for numbers such as 0.5, whose zero the glass may lack the room for.
    has_fractions: bool,
}

impl Sample {
    /// The digits that any number of its sign is spelled with, zeros included.
    pub const fn fewest_digits(&self) -> usize {
        let bytes = &mut [0; 64];
        let buffer = &mut Buffer::new(bytes);
        let smallest = Number::fixed(if self.is_negative { -1 } else { 1 }, self.decimals);
        let spelled = Spelling::new(buffer).push_number(&self.spec, smallest);
        spelled.end - spelled.start - (self.decimals > 0) as usize
    }

    const fn first_digits(&self) -> usize {
        let fewest = self.fewest_digits();
        if self.has_fractions && fewest == self.decimals as usize + 1 { fewest - 1 } else { fewest }
    }

    /// Steps on to more digits, and then to the negative numbers. After the last it starts again, and says so.
    const fn wraps_round(&mut self, has_room: bool) -> bool {
        if has_room && self.digits < self.most_digits {
            self.digits += 1;
            return false;
        }
        self.is_negative = self.is_signed && !self.is_negative;
        self.digits = self.first_digits();
        !self.is_negative
    }
}

/// A sample for each argument. They count on like the wheels of an odometer.
#[derive(Clone, Copy)]
pub(super) struct Samples {
    pub each: [Sample; MOST_NUMBERS],
    pub count: usize,
    /// 1 or 8.
    digit: u8,
    has_half_digit: bool,
    /// Of all the samples together. More can never fit.
    most_digits: usize,
}

impl Samples {
    /// The shortest positive ones, if all the arguments are decimal numbers whose widths are fixed. Each
    /// [`Number`] is taken to have `number_decimals`.
    pub const fn first(
        mut pieces: &[Piece],
        mut types: Option<&Types>,
        number_decimals: u8,
        shape: Shape,
    ) -> Option<Self> {
        let Shape { positions, has_half_digit, .. } = shape;
        let unused = Sample {
            digits: 0,
            is_negative: false,
            decimals: 0,
            spec: Spec::PLAIN,
            most_digits: 0,
            is_signed: false,
            has_fractions: false,
        };
        let mut samples =
            Self { each: [unused; MOST_NUMBERS], count: 0, digit: 1, has_half_digit, most_digits: positions };
        while let [Piece { spec, .. }, later @ ..] = pieces
            && let Some(Types { first, is_counted, rest }) = types
        {
            if samples.count == MOST_NUMBERS || *is_counted || !spec.radix.is_decimal() {
                return None;
            }
            let any = Sample { spec: *spec, most_digits: positions, is_signed: true, ..unused };
            let mut sample = match (*first, spec.precision) {
                (Type::Integer { bits, is_signed }, _) => {
                    Sample { most_digits: at_most(bits as usize * 3 / 10 + 1, positions), is_signed, ..any }
                }
                (Type::Float, Some(precision)) => Sample { decimals: decimals_of(precision), ..any },
                (Type::Number, _) => Sample { decimals: number_decimals, ..any },
                _ => return None,
            };
            // In `{:04}`, a minus counts towards the width. If it lights a mark, it takes no position, so one more digit may fit.
            samples.most_digits += (sample.is_signed && spec.is_zero_padded) as usize;
            sample.has_fractions = shape.may_omit_zero && samples.count == 0 && sample.decimals > 0;
            sample.digits = sample.first_digits();
            samples.each[samples.count] = sample;
            samples.count += 1;
            pieces = later;
            types = *rest;
        }
        if samples.digits() > positions { None } else { Some(samples) }
    }

    /// The next ones. Those that are far too long are left out.
    pub const fn next(mut self) -> Option<Self> {
        if self.has_half_digit && self.digit == 1 {
            return Some(Self { digit: 8, ..self });
        }
        self.digit = 1;
        let mut wheel = 0;
        while wheel < self.count {
            let has_room = self.digits() < self.most_digits;
            if !self.each[wheel].wraps_round(has_room) {
                return Some(self);
            }
            wheel += 1;
        }
        None
    }

    /// How many sets there are from this one on, up to `most`.
    pub const fn count_all(mut self, most: usize) -> usize {
        let mut count = 1;
        while count < most
            && let Some(next) = self.next()
        {
            self = next;
            count += 1;
        }
        count
    }

    pub const fn number(&self, index: usize) -> Number {
        let Sample { digits, is_negative, decimals, .. } = self.each[index];
        let ones = (10_i64.pow(digits as u32) - 1) / 9;
        Number::fixed_64(ones * self.digit as i64 * if is_negative { -1 } else { 1 }, decimals)
    }

    const fn digits(&self) -> usize {
        let [a, b, c, d] = &self.each;
        a.digits + b.digits + c.digits + d.digits
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::writing::format::{Arguments, End, Then};

    fn all<A: Arguments>(
        spec: Spec,
        positions: usize,
        has_half_digit: bool,
    ) -> impl Iterator<Item = Samples> {
        let first = Samples::first(
            &[Piece { before: "", spec }; 2],
            A::TYPES,
            0,
            Shape { positions, has_half_digit, may_omit_zero: false },
        );
        core::iter::successors(first, |samples| samples.next())
    }

    #[test]
    fn there_is_a_sample_for_each_sign_and_length() {
        let values = |samples: Samples| samples.number(0).to_i32().unwrap_or(0);
        assert!(all::<Then<i8, End>>(Spec::PLAIN, 4, false).map(values).eq([1, 11, 111, -1, -11, -111]));
        let padded = Spec { width: 2, is_zero_padded: true, ..Spec::PLAIN };
        assert!(all::<Then<u16, End>>(padded, 3, true).map(values).eq([11, 88, 111, 888]));
    }

    #[test]
    fn those_that_cannot_fit_together_are_left_out() {
        let lengths = |samples: Samples| (samples.each[0].digits, samples.each[1].digits);
        assert!(all::<Then<u8, Then<u8, End>>>(Spec::PLAIN, 3, false).map(lengths).eq([
            (1, 1),
            (2, 1),
            (1, 2)
        ]));
        assert_eq!(all::<Then<char, End>>(Spec::PLAIN, 3, false).count(), 0);
    }
}
