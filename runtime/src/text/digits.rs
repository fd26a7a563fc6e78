//! Draws the digits of a number. Like fields share this one routine.

use super::wiring::{glyph_in, place_of, put};
use crate::field::{KindType, kind_of};
use crate::tables::{Kind, Place, Wiring};

/// Which numerals a number is written in. It is a number so that it can be a const parameter.
pub(crate) type Radix = u8;
pub(crate) const DECIMAL: Radix = 0;
pub(crate) const UPPER_HEX: Radix = 1;
pub(crate) const LOWER_HEX: Radix = 2;

/// Past this, a number is too wide for a narrow field, and for [`narrow_tenth`].
const NARROW_BITS: u32 = 17;

/// Replaces `count` positions with `value`, or with dashes if it does not fit, and says which.
///
/// The last `trailing` positions stay blank. Zeros reach at least as far left as `leftmost`.
/// A hexadecimal `value` counts as unsigned.
#[inline(never)]
#[expect(clippy::too_many_arguments, reason = "the optimiser drops an argument that all callers agree on")]
pub(super) const fn write<K: KindType, const RADIX: Radix>(
    bytes: &mut [u8],
    value: i32,
    count: usize,
    leftmost: usize,
    origin: u16,
    trailing: usize,
    places: &[Place],
    cells: &[u8],
    kind: &Kind,
) -> bool {
    let kind = kind_of::<K>(kind);
    let wiring = Wiring { origin, places, cells };
    let numerals = match RADIX {
        DECIMAL => &kind.decimal,
        UPPER_HEX => &kind.upper_hex,
        _ => &kind.lower_hex,
    };
    let base = if RADIX == DECIMAL { 10 } else { 16 };
    let minus = base;

    let mut needs_minus = RADIX == DECIMAL && value < 0;
    let mut rest = if RADIX == DECIMAL { value.unsigned_abs() } else { value as u32 };
    let mut shows_dashes = RADIX == DECIMAL && kind.is_narrow && rest >> NARROW_BITS != 0;
    loop {
        let mut is_drawable = true;
        let mut position = count;
        while position > 0 {
            position -= 1;
            let numeral = if shows_dashes {
                Some(minus)
            } else if trailing > 0 && position + trailing >= count {
                None
            } else if rest != 0 || position >= leftmost {
                let higher = match RADIX {
                    DECIMAL if kind.is_narrow => narrow_tenth(rest),
                    DECIMAL => tenth(rest),
                    _ => rest >> 4,
                };
                let digit = rest.wrapping_sub(higher * base as u32);
                rest = higher;
                Some(digit as usize)
            } else if needs_minus {
                needs_minus = false;
                Some(minus)
            } else {
                None
            };
            let mut glyph = 0;
            if let Some(numeral) = numeral {
                glyph = if places.is_empty() {
                    glyph_in(numerals.first_shape, numeral, kind.glyph_bytes)
                } else {
                    let shape = place_of(kind, &wiring, position).shape;
                    glyph_in(numerals.all_shapes, shape * (base + 1) + numeral, kind.glyph_bytes)
                };
                is_drawable &= glyph != 0 || (places.is_empty() && numerals.is_complete);
            }
            put::<K>(bytes, kind, &wiring, position, glyph);
        }
        if shows_dashes {
            return false;
        }
        if rest == 0 && !needs_minus && is_drawable {
            return true;
        }
        shows_dashes = true;
    }
}

/// Divides a number of any length, given lowest byte first, by ten, and returns the remainder.
pub(crate) const fn split_off_digit(mut number: &mut [u8]) -> u8 {
    let mut remainder = 0;
    while let [lower @ .., highest] = number {
        let dividend = remainder << 8 | *highest as u32;
        *highest = narrow_tenth(dividend) as u8;
        remainder = dividend - 10 * *highest as u32;
        number = lower;
    }
    remainder as u8
}

/// `n / 10` for up to [`NARROW_BITS`] bits. A Cortex-M0 has no divider.
#[inline(always)]
const fn narrow_tenth(n: u32) -> u32 {
    (n >> 1).wrapping_mul(52_429) >> 18
}

/// `n / 10` by shifts and adds. A Cortex-M0 has no long multiply either.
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
    fn tenths_equal_division() {
        for n in (0..200_000).chain((0..=u32::MAX).step_by(4099)).chain(u32::MAX - 200_000..=u32::MAX) {
            assert_eq!(super::tenth(n), n / 10, "{n}");
        }
        for n in 0..1 << super::NARROW_BITS {
            assert_eq!(super::narrow_tenth(n), n / 10, "{n}");
        }
    }
}
