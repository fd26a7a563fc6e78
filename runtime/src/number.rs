//! Numbers, apart from any field.

/// A decimal number for [`Text::number`](crate::Text::number), of up to 32 bits without its point.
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
#[must_use]
pub struct Number {
    /// The digits, without the point.
    pub(crate) value: i64,
    pub(crate) decimals: u8,
    pub(crate) is_zero_padded: bool,
    /// It is not finite, or has too many digits.
    pub(crate) is_out_of_range: bool,
}

impl Number {
    /// A whole number.
    #[inline(always)]
    pub const fn integer(value: i32) -> Self {
        Self::fixed(value, 0)
    }

    /// A whole number that may exceed `i32::MAX`.
    #[inline(always)]
    pub const fn unsigned(value: u32) -> Self {
        Self { value: value as i64, ..Self::integer(0) }
    }

    /// `value` with a point before its last `decimals` digits: 879 and 1 make 87.9.
    #[inline(always)]
    pub const fn fixed(value: i32, decimals: u8) -> Self {
        Self { value: value as i64, decimals, is_zero_padded: false, is_out_of_range: false }
    }

    /// `value` rounded to `decimals` places, at most nine, with halves away from zero. It uses
    /// integer arithmetic only. NaN and the infinities fit no field.
    pub const fn float(value: f32, decimals: u8) -> Self {
        let bits = value.to_bits();
        // value = mantissa / 2^shift. Subnormals get a wrong mantissa, and still round to zero.
        let (mut scaled, shift) = ((bits & 0x7F_FFFF | 0x80_0000) as u64, 150 - (bits >> 23 & 0xFF) as i32);
        let mut place = 0;
        while place < decimals && place < 9 {
            scaled = (scaled << 3) + (scaled << 1);
            place += 1;
        }
        let rounded = match shift {
            64.. => 0,
            1.. => ((scaled >> (shift - 1)) + 1) >> 1,
            -8.. => scaled << -shift,
            _ => u64::MAX,
        };
        Self::from_parts(bits >> 31 != 0, if decimals > 9 { u64::MAX } else { rounded }, decimals)
    }

    #[doc(hidden)]
    pub const fn from_parts(negative: bool, digits: u64, decimals: u8) -> Self {
        let value = if negative { (digits as i64).wrapping_neg() } else { digits as i64 };
        Self { value, decimals, is_zero_padded: false, is_out_of_range: digits > u32::MAX as u64 }
    }

    /// Fills the positions before the number with zeros. A minus sign goes before them.
    #[inline(always)]
    pub const fn zero_padded(self) -> Self {
        Self { is_zero_padded: true, ..self }
    }
}
