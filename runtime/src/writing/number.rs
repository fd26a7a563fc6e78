//! Numbers, apart from any field.

use crate::writing::numerals::{Radix, count_digits, pop_long_digit};

/// The most decimals of a float.
pub(crate) const FLOAT_DECIMALS: u8 = 9;

/// A number for [`Text::number`](crate::Text::number) or [`show!`](crate::show), of up to 64 bits
/// without its point.
///
/// ```
/// # lcd_layout::lcd_layout! { mod glass { chip LC75853 text value { repeat 4 step 8 {
/// #     seg7 { a = D1, b = D2, c = D3, d = D4, e = D5, f = D6, g = D7 } mark '.' = D8 } } } }
/// # let (mut frame, mut expected) = (glass::Frame::new(), glass::Frame::new());
/// use lcd_layout::Number;
///
/// frame.value().number(Number::integer(-7).zero_padded())?;
/// expected.value().text("-007")?;
/// assert_eq!(frame, expected);
/// # Ok::<(), lcd_layout::TextError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Number {
    /// The digits, without the point.
    value: i64,
    /// `value` holds the bits of a number above `i64::MAX`.
    is_huge: bool,
    pub(crate) decimals: u8,
    pub(crate) radix: Radix,
    /// Its decimals follow a point.
    pub(crate) has_point: bool,
    pub(crate) is_zero_padded: bool,
    pub(crate) is_left_aligned: bool,
    /// It is not finite, or has too many digits.
    pub(crate) is_out_of_range: bool,
}

impl Number {
    pub(crate) const OUT_OF_RANGE: Self = Self { is_out_of_range: true, ..Self::integer(0) };

    /// A whole number.
    #[cfg_attr(optimised, inline(always))]
    pub const fn integer(value: i32) -> Self {
        Self::fixed(value, 0)
    }

    /// A whole number that may exceed `i32::MAX`.
    #[cfg_attr(optimised, inline(always))]
    pub const fn unsigned(value: u32) -> Self {
        Self::integer_64(value as i64)
    }

    /// `value` with a point before its last `decimals` digits: 879 and 1 make 87.9.
    #[cfg_attr(optimised, inline(always))]
    pub const fn fixed(value: i32, decimals: u8) -> Self {
        Self::fixed_64(value as i64, decimals)
    }

    /// A whole number in capital hexadecimal digits.
    #[cfg_attr(optimised, inline(always))]
    pub const fn hexadecimal(value: u32) -> Self {
        Self::hexadecimal_64(value as u64)
    }

    /// As [`integer`](Self::integer), for 64 bits.
    #[cfg_attr(optimised, inline(always))]
    pub const fn integer_64(value: i64) -> Self {
        Self::fixed_64(value, 0)
    }

    /// As [`unsigned`](Self::unsigned), for 64 bits.
    #[cfg_attr(optimised, inline(always))]
    pub const fn unsigned_64(value: u64) -> Self {
        Self { is_huge: value > i64::MAX as u64, ..Self::integer_64(value as i64) }
    }

    /// As [`fixed`](Self::fixed), for 64 bits.
    #[cfg_attr(optimised, inline(always))]
    pub const fn fixed_64(value: i64, decimals: u8) -> Self {
        Self {
            value,
            is_huge: false,
            decimals,
            radix: Radix::Decimal,
            has_point: true,
            is_zero_padded: false,
            is_left_aligned: false,
            is_out_of_range: false,
        }
    }

    /// As [`hexadecimal`](Self::hexadecimal), for 64 bits.
    #[cfg_attr(optimised, inline(always))]
    pub const fn hexadecimal_64(value: u64) -> Self {
        Self { radix: Radix::UpperHex, ..Self::unsigned_64(value) }
    }

    /// `value` rounded to `decimals` places, at most nine, with halves away from zero. It uses
    /// integer arithmetic only. NaN and the infinities fit no field.
    #[cfg_attr(optimised, inline(always))]
    pub const fn float(value: f32, decimals: u8) -> Self {
        match scaled_and_rounded(value, decimals) {
            Some(digits) => Self::fixed_64(digits, decimals),
            None => Self { decimals, ..Self::OUT_OF_RANGE },
        }
    }

    /// Fills the positions before the number with zeros. A minus sign goes before them.
    #[cfg_attr(optimised, inline(always))]
    pub const fn zero_padded(self) -> Self {
        Self { is_zero_padded: true, ..self }
    }

    /// Puts the number as far left as the glass can show it. Zero padding leaves it no room to move.
    #[cfg_attr(optimised, inline(always))]
    pub const fn left_aligned(self) -> Self {
        Self { is_left_aligned: true, ..self }
    }

    /// Leaves the point out, for glass that sets decimals apart by their size: 5 with two decimals is `005`.
    #[cfg_attr(optimised, inline(always))]
    pub const fn without_point(self) -> Self {
        Self { has_point: false, ..self }
    }

    /// The same number with at most `decimals` places. Halves round away from zero.
    #[cfg_attr(optimised, inline(always))]
    pub const fn rounded(self, decimals: u8) -> Self {
        if self.decimals <= decimals {
            return self;
        }
        let mut magnitude = self.magnitude();
        let mut highest_shed = 0;
        let mut places = self.decimals;
        while places > decimals {
            highest_shed = pop_long_digit(&mut magnitude);
            places -= 1;
        }
        let magnitude = magnitude as i64 + (highest_shed >= 5) as i64;
        Self {
            value: if self.is_negative() { -magnitude } else { magnitude },
            is_huge: false,
            decimals,
            ..self
        }
    }

    /// The number with these digits, if it is within range.
    #[doc(hidden)]
    pub const fn from_parts(is_negative: bool, digits: Option<u64>, decimals: u8) -> Self {
        match digits {
            Some(digits) if !is_negative => Self { decimals, ..Self::unsigned_64(digits) },
            Some(digits) if digits <= i64::MIN.unsigned_abs() => {
                Self::fixed_64((digits as i64).wrapping_neg(), decimals)
            }
            _ => Self { decimals, ..Self::OUT_OF_RANGE },
        }
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn is_negative(self) -> bool {
        self.value < 0 && !self.is_huge
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn magnitude(self) -> u64 {
        if self.is_huge { self.value as u64 } else { self.value.unsigned_abs() }
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn without_sign(self) -> Self {
        let Self { value, is_huge, .. } = Self::unsigned_64(self.magnitude());
        Self { value, is_huge, ..self }
    }

    /// The digits, if they are an `i32`.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn to_i32(self) -> Option<i32> {
        let is_short = self.value as i32 as i64 == self.value;
        if is_short && !self.is_huge && !self.is_out_of_range { Some(self.value as i32) } else { None }
    }

    /// How many decimal digits it has. Zero has none.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn count_digits(self) -> usize {
        let mut rest = self.magnitude();
        let mut count = 0;
        while rest > u32::MAX as u64 {
            pop_long_digit(&mut rest);
            count += 1;
        }
        count + count_digits(rest as u32)
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn digits_after_point(self) -> usize {
        if self.has_point { self.decimals as usize } else { 0 }
    }

    /// It is decimal, and has no style of its own.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn is_plain(self) -> bool {
        self.radix.is_decimal() && self.has_point && !self.is_zero_padded && !self.is_left_aligned
    }
}

/// `value` times ten to the power of `decimals`, rounded.
const fn scaled_and_rounded(value: f32, decimals: u8) -> Option<i64> {
    if decimals > FLOAT_DECIMALS {
        return None;
    }
    // The value is mantissa / 2^shift. Subnormals get a wrong mantissa, and still round to zero.
    let bits = value.to_bits();
    let shift = 150 - (bits >> 23 & 0xFF) as i32;
    let mut scaled = (bits & 0x7F_FFFF | 0x80_0000) as i64;
    let mut place = 0;
    while place < decimals {
        scaled = (scaled << 3) + (scaled << 1);
        place += 1;
    }
    let mut doublings = -shift;
    while doublings > 0 {
        scaled = match scaled.checked_add(scaled) {
            Some(doubled) => doubled,
            None => return None,
        };
        doublings -= 1;
    }
    let rounded = match shift {
        64.. => 0,
        1.. => ((scaled >> (shift - 1)) + 1) >> 1,
        _ => scaled,
    };
    Some(if bits >> 31 != 0 { -rounded } else { rounded })
}
