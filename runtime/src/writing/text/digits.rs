//! The digit routine: draws a decimal number. Like fields share it.

use super::span::Span;
use super::wiring::{Position, Positions, glyph_in};
use crate::tables::{FieldKind, NUMERALS, Wiring};
use crate::writing::field::{KindType, kind_of};
use crate::writing::numerals::{MOST_NARROW, divide_narrow, divide_wide};

// Indices of `NUMERALS`, after the digits.
const MINUS: u32 = 10;
const BLANK: u32 = 11;

/// How a number lies on its positions. From the right come blanks, the digits, any minus, and blanks again. The minus
/// passes over positions that cannot draw it.
#[derive(Clone, Copy)]
pub(crate) struct Room {
    pub trailing_blanks: usize,
    /// Zeros go before the digits until there are this many.
    pub least: usize,
}

/// Shows `value` on the positions of `span`, or dashes if it does not fit, and says which. If they are dark
/// already, it passes over the leading blanks.
#[cfg_attr(optimised, inline(always))]
pub(super) const fn write<K: KindType>(
    bytes: &mut [u8],
    wiring: &Wiring,
    span: Span,
    value: i32,
    room: Room,
    is_dark: bool,
    kind: &FieldKind,
) -> bool {
    let Positions { origin, count, records, .. } = Positions::of(kind, wiring, span.start(), span.end());
    shared::<K>(bytes, value, room, origin, count, records, wiring.has_shapes, is_dark, kind)
}

#[inline(never)]
#[expect(
    clippy::too_many_arguments,
    reason = "apart, the optimiser drops each one that all callers agree on"
)]
const fn shared<K: KindType>(
    bytes: &mut [u8],
    value: i32,
    room: Room,
    origin: usize,
    count: usize,
    records: &[u8],
    has_shapes: bool,
    is_dark: bool,
    kind: &FieldKind,
) -> bool {
    let kind = kind_of::<K>(kind);
    let positions =
        Positions { origin, count, records, record_len: kind.record_len(kind.listed_cells, has_shapes) };
    let fits = draw::<K>(bytes, positions, value, room, has_shapes, is_dark, kind);
    if !fits {
        shared_dashes::<K>(bytes, origin, count, records, has_shapes, kind);
    }
    fits
}

#[cfg_attr(optimised, inline(always))]
const fn draw<K: KindType>(
    bytes: &mut [u8],
    mut positions: Positions,
    value: i32,
    room: Room,
    has_shapes: bool,
    is_dark: bool,
    kind: &FieldKind,
) -> bool {
    let mut rest = value.unsigned_abs();
    let is_narrow = rest <= MOST_NARROW;
    if kind.is_narrow && !is_narrow {
        return false;
    }
    let mut blanks_due = room.trailing_blanks;
    let mut digits_due = room.least as u32;
    let mut minuses_due = (value < 0) as u32;
    while let Some(position) = positions.pop(kind) {
        let mut numeral = BLANK;
        let mut minuses_tried = 0;
        if blanks_due > 0 {
            blanks_due -= 1;
        } else if rest | digits_due != 0 {
            (rest, numeral) =
                if kind.is_narrow || is_narrow { divide_narrow(rest) } else { divide_wide(rest) };
            digits_due = digits_due.saturating_sub(1);
        } else if is_dark && minuses_due == 0 {
            return true;
        } else {
            numeral = BLANK - minuses_due;
            (minuses_tried, minuses_due) = (minuses_due, 0);
        }
        if !draw_numeral::<K>(bytes, position.origin, position.record, numeral, has_shapes, kind) {
            if minuses_tried == 0 {
                return false;
            }
            minuses_due = minuses_tried;
        }
    }
    rest | digits_due | minuses_due == 0
}

/// Shows a minus on each of the positions of `span` that can draw one.
#[cfg_attr(optimised, inline(always))]
pub(super) const fn dashes<K: KindType>(bytes: &mut [u8], wiring: &Wiring, span: Span, kind: &FieldKind) {
    let Positions { origin, count, records, .. } = Positions::of(kind, wiring, span.start(), span.end());
    shared_dashes::<K>(bytes, origin, count, records, wiring.has_shapes, kind);
}

#[inline(never)]
const fn shared_dashes<K: KindType>(
    bytes: &mut [u8],
    origin: usize,
    count: usize,
    records: &[u8],
    has_shapes: bool,
    kind: &FieldKind,
) {
    let kind = kind_of::<K>(kind);
    let mut positions =
        Positions { origin, count, records, record_len: kind.record_len(kind.listed_cells, has_shapes) };
    while let Some(position) = positions.pop(kind) {
        draw_numeral::<K>(bytes, position.origin, position.record, MINUS, has_shapes, kind);
    }
}

/// Says whether the position can draw it.
const fn draw_numeral<K: KindType>(
    bytes: &mut [u8],
    origin: usize,
    record: &[u8],
    numeral: u32,
    has_shapes: bool,
    kind: &FieldKind,
) -> bool {
    let kind = kind_of::<K>(kind);
    let position = Position { origin, record };
    if !has_shapes && !kind.usual_numerals.is_empty() {
        position.draw::<K>(bytes, glyph_in(kind.usual_numerals, numeral as usize, kind.glyph_bytes), kind);
        return true;
    }
    let glyph =
        glyph_in(kind.numerals, position.shape() * NUMERALS.len() + numeral as usize, kind.glyph_bytes);
    position.draw::<K>(bytes, glyph, kind);
    glyph != 0 || numeral == BLANK
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::writing::test_glass::{METER, POINTS};

    #[test]
    fn blanks_digits_and_the_minus_come_from_the_right() {
        for (value, trailing_blanks, least, fits, bytes) in [
            (12, 0, 1, true, [0, 0, 0x06, 0x5B]),
            (-7, 0, 2, true, [0, 0x40, 0x3F, 0x07]),
            (-7, 2, 1, true, [0x40, 0x07, 0, 0]),
            (0, 0, 0, true, [0; 4]),
            (-1000, 0, 1, false, [0x40; 4]),
            (1, 0, 5, false, [0x40; 4]),
            (i32::MIN, 0, 1, false, [0x40; 4]),
        ] {
            let room = Room { trailing_blanks, least };
            let shown =
                POINTS.after(|field| field.put_numerals(POINTS.whole(), crate::Number::integer(value), room));
            assert_eq!(shown, (fits, bytes), "{value}");
        }
    }

    #[test]
    fn a_half_digit_takes_only_a_one() {
        assert_eq!(METER.after(|field| field.integer(1000).is_ok()), (true, [0x01, 0x3F, 0x3F, 0x3F]));
        assert_eq!(METER.after(|field| field.integer(2000).is_ok()), (false, [0, 0x40, 0x40, 0x40]));
    }
}
