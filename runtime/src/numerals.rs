//! Takes numbers apart into digits, without a division.

/// Which numerals a number is written in. It is a number so that it can be a const parameter.
pub type Radix = u8;
/// 0 to 9.
pub const DECIMAL: Radix = 0;
/// 0 to F.
pub const UPPER_HEX: Radix = 1;
/// 0 to f.
pub const LOWER_HEX: Radix = 2;

/// Any number of this many digits is an `i32`.
pub(crate) const I32_DIGITS: usize = 9;
/// The most bits that [`divide_narrow`] takes. A number with more has five digits.
pub(crate) const NARROW_BITS: u32 = 16;

/// How many digits `value` has. In hexadecimal it counts as unsigned.
#[inline(always)]
pub(crate) const fn count(value: i32, radix: Radix) -> usize {
    if radix == DECIMAL { count_in_base(value.unsigned_abs(), 10) } else { count_in_base(value as u32, 16) }
}

#[inline]
const fn count_in_base(magnitude: u32, base: u32) -> usize {
    let mut count = 1;
    let mut power = base;
    while power <= magnitude {
        count += 1;
        // The next power would pass 32 bits, and so any magnitude.
        if power >= 1 << 28 {
            break;
        }
        power = power.wrapping_mul(base);
    }
    count
}

/// Takes the lowest digit off a number of any length, which is given lowest byte first.
pub(crate) const fn split_off_digit(mut number: &mut [u8], radix: Radix) -> u8 {
    let mut remainder = 0;
    while let [lower @ .., highest] = number {
        let dividend = remainder << 8 | *highest as u32;
        let (quotient, left) =
            if radix == DECIMAL { divide_narrow(dividend) } else { (dividend >> 4, dividend & 0xF) };
        *highest = quotient as u8;
        remainder = left;
        number = lower;
    }
    remainder as u8
}

/// `n / 10` and `n % 10`, for up to [`NARROW_BITS`] bits. A Cortex-M0 has no divider.
#[inline(always)]
pub(crate) const fn divide_narrow(n: u32) -> (u32, u32) {
    const FRACTION_BITS: u32 = 19;
    let tenth = n.wrapping_mul((1_u32 << FRACTION_BITS).div_ceil(10));
    let fraction = tenth & ((1 << FRACTION_BITS) - 1);
    (tenth >> FRACTION_BITS, (fraction * 10) >> FRACTION_BITS)
}

/// `n / 10` and `n % 10`, by shifts and adds. A Cortex-M0 has no long multiply either.
#[inline(always)]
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
    #[test]
    fn dividing_by_ten_is_exact() {
        for n in (0..200_000).chain((0..=u32::MAX).step_by(4099)).chain(u32::MAX - 200_000..=u32::MAX) {
            assert_eq!(super::divide_wide(n), (n / 10, n % 10));
        }
        for n in 0..1 << super::NARROW_BITS {
            assert_eq!(super::divide_narrow(n), (n / 10, n % 10));
        }
    }
}
