//! Numbers: what they are, and how they are laid out.

use super::glyph::{clear, draw_minus, draw_plain};
use super::mark::Marks;
use super::table_of;
use crate::TextError;
use crate::tables::{Baked, TextTable};

const MINUS: u32 = b'-' as u32;
const POINT: u32 = b'.' as u32;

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
    digits: u32,
    decimals: u8,
    negative: bool,
    zero_padded: bool,
    out_of_range: bool,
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
        Self { digits: value, ..Self::integer(0) }
    }

    /// `value` with a point before its last `decimals` digits: 879 and 1 make 87.9.
    #[inline(always)]
    pub const fn fixed(value: i32, decimals: u8) -> Self {
        Self {
            digits: value.unsigned_abs(),
            decimals,
            negative: value < 0,
            zero_padded: false,
            out_of_range: false,
        }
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
        let out_of_range = digits > u32::MAX as u64;
        Self {
            digits: digits as u32,
            decimals,
            negative: negative && digits != 0,
            zero_padded: false,
            out_of_range,
        }
    }

    /// Fills the positions before the number with zeros. A minus sign goes before them.
    #[inline(always)]
    pub const fn zero_padded(self) -> Self {
        Self { zero_padded: true, ..self }
    }
}

#[inline]
pub(super) const fn write<F: Baked>(
    bytes: &mut [u8],
    lent: &TextTable,
    number: Number,
) -> Result<(), TextError> {
    let result = write_digits::<F>(bytes, lent, number);
    if result.is_err() {
        clear::<F>(bytes, lent);
        let mut position = table_of::<F>(lent).positions as usize;
        while position > 0 {
            position -= 1;
            draw_minus::<F>(bytes, lent, position);
        }
    }
    result
}

#[inline(always)]
const fn write_digits<F: Baked>(bytes: &mut [u8], lent: &TextTable, number: Number) -> Result<(), TextError> {
    let table = table_of::<F>(lent);
    let (decimals, half_digits) = (number.decimals as usize, table.half_digits as usize);
    let narrow = table.positions <= 4;
    if number.out_of_range || (narrow && number.digits > u16::MAX as u32) {
        return Err(TextError::DoesNotFit);
    }
    clear::<F>(bytes, lent);

    let mut point = table.positions as usize;
    if decimals > 0 {
        let Some(limit) = point.checked_sub(decimals) else { return Err(TextError::NoPoint) };
        let points = Marks::of::<F>(lent, POINT);
        let Some(gap) = points.last_up_to(limit) else { return Err(TextError::NoPoint) };
        points.light(bytes, gap);
        point = gap;
    }
    let minus_needs_position = number.negative && !Marks::of::<F>(lent, MINUS).light(bytes, 0);

    // Zeros are drawn as far left as here: one before the point, unless that is a half digit.
    let mut leftmost = if point > half_digits { point - 1 } else { point };
    if number.zero_padded {
        let free = if half_digits == 0 { minus_needs_position as usize } else { half_digits };
        leftmost = crate::elements::at_most(leftmost, free);
    }

    // Past the left end the position wraps round, and drawing refuses it.
    let (mut position, mut digits) = (point + decimals, number.digits);
    while digits != 0 || position > leftmost {
        let rest = if narrow { (digits * 52_429) >> 19 } else { tenth(digits) };
        position = position.wrapping_sub(1);
        if !draw_plain::<F>(bytes, lent, position, b'0' + (digits - rest * 10) as u8) {
            return Err(TextError::DoesNotFit);
        }
        digits = rest;
    }
    if minus_needs_position && !draw_minus::<F>(bytes, lent, position.wrapping_sub(1)) {
        return Err(TextError::DoesNotFit);
    }
    Ok(())
}

/// `n / 10` by shifts and adds, since a Cortex-M0 has neither a divider nor a long multiply.
#[inline(always)]
const fn tenth(n: u32) -> u32 {
    // 0.8 is 0.110011… in binary. The sum falls short by less than one tenth, made up at the end.
    let mut estimate = (n >> 1) + (n >> 2);
    estimate += estimate >> 4;
    estimate += estimate >> 8;
    estimate += estimate >> 16;
    estimate >>= 3;
    estimate + ((n - estimate * 10 + 6) >> 4)
}

#[cfg(test)]
mod tests {
    #[test]
    fn tenth_equals_division() {
        for n in (0..200_000).chain((0..=u32::MAX).step_by(4099)).chain(u32::MAX - 200_000..=u32::MAX) {
            assert_eq!(super::tenth(n), n / 10, "{n}");
        }
    }
}
