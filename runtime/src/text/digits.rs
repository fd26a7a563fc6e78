//! Draws the digits of a number. Like fields share this one routine.

use super::wiring::{Positions, glyph_in, put};
use crate::field::{KindType, kind_of};
use crate::numerals::{DECIMAL, NARROW_BITS, Radix, UPPER_HEX, divide_narrow, divide_wide};
use crate::tables::Kind;

/// More digits are missing than any field has positions.
const NEVER_ENOUGH: i32 = -256;

/// Replaces some [`Positions`] with `value`, or with dashes if it does not fit, and says which.
///
/// Zeros go before the digits until there are `least`, and `trailing` positions after them stay blank.
/// A hexadecimal `value` counts as unsigned.
#[inline(never)]
#[expect(clippy::too_many_arguments, reason = "the optimiser drops each one that all callers agree on")]
pub(super) const fn write<K: KindType, const RADIX: Radix>(
    bytes: &mut [u8],
    value: i32,
    least: usize,
    origin: usize,
    count: usize,
    records: &[u8],
    mut trailing: usize,
    has_shapes: bool,
    kind: &Kind,
) -> bool {
    let kind = kind_of::<K>(kind);
    let (numerals, base) = match RADIX {
        DECIMAL => (&kind.decimal, 10),
        UPPER_HEX => (&kind.upper_hex, 16),
        _ => (&kind.lower_hex, 16),
    };
    // The minus and the blank follow the digits.
    let blank = base + 1;
    let numerals_a_shape = base as usize + 2;

    let mut rest = if RADIX == DECIMAL { value.unsigned_abs() } else { value as u32 };
    let is_narrow = rest >> NARROW_BITS == 0;
    let is_too_wide = RADIX == DECIMAL && kind.is_narrow && !is_narrow;
    // The digits drawn, less those that are due.
    let mut surplus = if is_too_wide { NEVER_ENOUGH } else { -(least as i32) };
    // A bit for each position before the digits, set for a minus. Dashes are a second pass with all set.
    let mut minuses = (RADIX == DECIMAL && value < 0) as i32;
    loop {
        let mut unfilled = Positions { origin, count, records, has_shapes };
        while let Some(position) = unfilled.pop(kind) {
            let mut numeral = blank;
            let mut must_light = false;
            if trailing > 0 {
                trailing -= 1;
            } else if has_digits_left(rest, surplus) {
                (rest, numeral) = match RADIX {
                    DECIMAL if kind.is_narrow || is_narrow => divide_narrow(rest),
                    DECIMAL => divide_wide(rest),
                    _ => (rest >> 4, rest & 0xF),
                };
                must_light = true;
                surplus += 1;
            } else {
                numeral = blank - (minuses & 1) as u32;
                must_light = minuses > 0;
                minuses >>= 1;
            }

            let glyph;
            if has_shapes || !numerals.is_complete {
                let index = position.shape * numerals_a_shape + numeral as usize;
                glyph = glyph_in(numerals.all_shapes, index, kind.glyph_bytes);
                if glyph < must_light as u32 {
                    surplus = -1;
                    break;
                }
            } else {
                glyph = glyph_in(numerals.first_shape, numeral as usize, kind.glyph_bytes);
            }
            put::<K>(bytes, kind, position, glyph);
        }

        if minuses < 0 {
            return false;
        }
        if !has_digits_left(rest | minuses as u32, surplus) {
            return true;
        }
        rest = 0;
        surplus = 0;
        minuses = -1;
    }
}

#[inline(always)]
const fn has_digits_left(rest: u32, surplus: i32) -> bool {
    rest | (surplus < 0) as u32 != 0
}
