//! Takes numbers apart into digits, without a division. A Cortex-M0 has no divider.

/// Which numerals a number is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Radix {
    /// 0 to 9.
    Decimal,
    /// 0 to F.
    UpperHex,
    /// 0 to f.
    LowerHex,
}

impl Radix {
    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn is_decimal(self) -> bool {
        matches!(self, Self::Decimal)
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn character(self, digit: u8) -> u8 {
        match self {
            Self::UpperHex if digit > 9 => b'A' + (digit - 10),
            Self::LowerHex if digit > 9 => b'a' + (digit - 10),
            _ => b'0' + digit,
        }
    }
}

/// Any number of this many digits is an `i32`.
pub(crate) const I32_DIGITS: usize = 9;
/// The most that [`divide_narrow`] takes. It has five digits.
pub(crate) const MOST_NARROW: u32 = u16::MAX as u32;

/// How many decimal digits a number has. Zero has none.
pub(crate) const fn count_digits(magnitude: u32) -> usize {
    let mut count = 0;
    let mut power = 1;
    while power <= magnitude {
        count += 1;
        // The next power would pass 32 bits, and so any magnitude.
        if count > I32_DIGITS {
            break;
        }
        power *= 10;
    }
    count
}

/// Takes the lowest digit off a number of 64 bits.
#[inline]
pub(crate) const fn pop_long_digit(number: &mut u64) -> u8 {
    let mut words = [*number as u32, (*number >> 32) as u32];
    let digit = pop_digit(&mut words, Radix::Decimal);
    *number = (words[1] as u64) << 32 | words[0] as u64;
    digit
}

/// Takes the lowest digit off a number of any length, which is given lowest word first.
#[inline]
pub(crate) const fn pop_digit(mut words: &mut [u32], radix: Radix) -> u8 {
    let mut remainder = 0;
    if let [only] = words {
        (*only, remainder) = divide(*only, radix);
        return remainder as u8;
    }
    // Long division, by halves of a word so that each step stays within 32 bits.
    while let [lower @ .., word] = words {
        let (upper_half, carried) = divide(remainder << 16 | *word >> 16, radix);
        let (lower_half, left) = divide(carried << 16 | *word & 0xFFFF, radix);
        *word = upper_half << 16 | lower_half;
        remainder = left;
        words = lower;
    }
    remainder as u8
}

#[cfg_attr(optimised, inline(always))]
const fn divide(n: u32, radix: Radix) -> (u32, u32) {
    if radix.is_decimal() { divide_wide(n) } else { (n >> 4, n & 0xF) }
}

/// `n / 10` and `n % 10`, up to [`MOST_NARROW`].
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn divide_narrow(n: u32) -> (u32, u32) {
    const FRACTION_BITS: u32 = 19;
    let tenth = n.wrapping_mul((1_u32 << FRACTION_BITS).div_ceil(10));
    let fraction = tenth & ((1 << FRACTION_BITS) - 1);
    (tenth >> FRACTION_BITS, (fraction * 10) >> FRACTION_BITS)
}

/// `n / 10` and `n % 10`, by shifts and adds. A Cortex-M0 has no long multiply either.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn divide_wide(n: u32) -> (u32, u32) {
    // 0.8 is 0.110011… in binary. The sum falls short by less than one tenth, made up at the end.
    let mut estimate = (n >> 1) + (n >> 2);
    estimate += estimate >> 4;
    estimate += estimate >> 8;
    estimate += estimate >> 16;
    estimate >>= 3;
    let (shortfall, remainder) = divide_narrow(n - estimate * 10);
    (estimate + shortfall, remainder)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dividing_by_ten_is_exact() {
        for n in (0..200_000).chain((0..=u32::MAX).step_by(4099)).chain(u32::MAX - 200_000..=u32::MAX) {
            assert_eq!(divide_wide(n), (n / 10, n % 10));
        }
        for n in 0..=MOST_NARROW {
            assert_eq!(divide_narrow(n), (n / 10, n % 10));
        }
    }

    #[test]
    fn long_division_is_exact() {
        for value in (0..64).flat_map(|shift| [u64::MAX >> shift, 1 << shift]) {
            let mut rest = value;
            let digit = pop_long_digit(&mut rest);
            assert_eq!((rest, u64::from(digit)), (value / 10, value % 10));
        }
        let mut words = [0x7654_3210, 0xFEDC_BA98, 1];
        assert_eq!((pop_digit(&mut words, Radix::UpperHex), words), (0, [0x8765_4321, 0x1FED_CBA9, 0]));
    }

    #[test]
    fn digits_are_counted() {
        assert_eq!(
            [0, 1, 9, 10, 999_999_999, 1_000_000_000, u32::MAX].map(count_digits),
            [0, 1, 1, 2, 9, 10, 10]
        );
    }
}
