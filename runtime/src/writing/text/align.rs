//! Finds the position at which a text starts, by writing it from one position after another until it comes out right.
//! On plain glass the first try is right, and the optimiser removes the others.

use super::font::next_key;
use super::mark::Marks;
use super::outcome::{Fault, Outcome};
use super::sign::{self, Sign};
use super::span::Span;
use super::string::{self, Content, Dash};
use crate::frame::bytes::{at_least, at_most};
use crate::tables::TextTable;
use crate::writing::field::KindType;

/// These may go away if the text moves.
const MISPLACED: Fault = Fault::MISSED_MARK.or(Fault::LOST_NUMERAL);

/// Where a text was written in the end, and how that went.
#[derive(Clone, Copy)]
pub(super) struct Try {
    pub outcome: Outcome,
    /// The position of the field at which the text starts.
    pub start: usize,
    pub dash: Dash,
}

/// Replaces `span` with `text`, at the field's alignment.
#[cfg_attr(optimised, inline(always))]
pub(super) const fn write<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    content: Content,
) -> Outcome {
    // All calls on fields of one kind share this copy. It returns only the outcome, so it is smaller than `place`.
    #[inline(never)]
    const fn shared<K: KindType>(
        bytes: &mut [u8],
        text: &[u8],
        table: &TextTable,
        span: Span,
        content: Content,
    ) -> Outcome {
        place::<K>(bytes, text, table, span, content).0.outcome
    }

    if sign::may_stand_apart(table, span) {
        if cfg!(optimised) {
            shared::<K>(bytes, text, table, span, content)
        } else {
            place::<K>(bytes, text, table, span, content).0.outcome
        }
    } else if table.is_right_aligned {
        right_aligned::<K>(bytes, text, table, span, content, Dash::LightsMark).outcome
    } else if !cfg!(optimised) || may_move_right(table, span, content) {
        let room = SignRoom { needed: 0, allowed: 0 };
        left_aligned::<K>(bytes, text, table, span, room, content, Dash::LightsMark).outcome
    } else {
        // This short cut would only add to a debug build.
        string::write::<K>(bytes, text, table, span, span.start(), content, Dash::LightsMark)
    }
}

/// As [`write`], and gives the part of the text that was aligned.
///
/// A text that begins with a sign may be split: the rest is aligned by itself, and the sign goes before it.
#[cfg_attr(optimised, inline(always))]
pub(super) const fn place<'t, K: KindType>(
    bytes: &mut [u8],
    text: &'t [u8],
    table: &TextTable,
    span: Span,
    content: Content,
) -> (Try, &'t [u8]) {
    if let Some((sign, rest)) = Sign::split_off(table, span, text) {
        // Aligned right, a text that is not split would pull its digits to the left, up to the sign's mark.
        if !(table.is_right_aligned && sign.is_plus_or_minus()) {
            let whole = aligned::<K>(bytes, text, table, span, None, content, Dash::LightsMark);
            if whole.outcome.is_fine() {
                return (whole, text);
            }
        }
        let placed = aligned::<K>(bytes, rest, table, span, Some(sign), content, Dash::LightsMark);
        if placed.outcome.is_fine() && sign.put::<K>(bytes, table, span, placed.start) {
            return (placed, rest);
        }
    }
    // A minus that lights a mark in the middle can keep the point after it from meeting its own.
    let mut dash = Dash::LightsMark;
    let mut is_last_try = !table.has_inner_minus;
    loop {
        let whole = aligned::<K>(bytes, text, table, span, None, content, dash);
        if is_last_try || whole.outcome.is_fine() {
            return (whole, text);
        }
        is_last_try = matches!(dash, Dash::TakesPosition);
        dash = if is_last_try { Dash::LightsMark } else { Dash::TakesPosition };
    }
}

/// `sign` is one that has been split off the text, and needs a place before it.
#[cfg_attr(optimised, inline(always))]
const fn aligned<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    sign: Option<Sign>,
    content: Content,
    dash: Dash,
) -> Try {
    if table.is_right_aligned {
        return right_aligned::<K>(bytes, text, table, span, content, dash);
    }
    let (needed, allowed) = match sign {
        Some(sign) => (sign.positions_needed(table, span), sign.is_of_number() as usize),
        None => (0, 0),
    };
    let room = SignRoom { needed: at_most(needed, span.len()), allowed: at_most(allowed, span.len()) };
    left_aligned::<K>(bytes, text, table, span, room, content, dash)
}

#[cfg_attr(optimised, inline(always))]
const fn may_move_right(table: &TextTable, span: Span, content: Content) -> bool {
    span.first_whole_digit(table) > span.start() || seeks_its_place(table, content)
}

/// The author of a format cannot know what its values will be. So a format may be moved until the glass can show it.
#[cfg_attr(optimised, inline(always))]
const fn seeks_its_place(table: &TextTable, content: Content) -> bool {
    table.gains_by_moving && matches!(content, Content::Format)
}

/// The positions that a text which is aligned left leaves for its sign.
#[derive(Clone, Copy)]
struct SignRoom {
    needed: usize,
    /// Besides the half digits.
    allowed: usize,
}

/// The text moves right past half digits that cannot draw it, and a format until the glass can show its marks and digits.
/// If that does not help, it stays at the left.
const fn left_aligned<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    room: SignRoom,
    content: Content,
    dash: Dash,
) -> Try {
    let mut start = span.start() + room.needed;
    while may_move_right(table, span, content) || room.allowed > 0 {
        let outcome = string::write::<K>(bytes, text, table, span, start, content, dash);
        let is_misplaced = seeks_its_place(table, content) && outcome.has(MISPLACED);
        if outcome.is_fine() {
            return Try { outcome, start, dash };
        } else if start >= span.first_whole_digit(table) + room.allowed && !is_misplaced {
            break;
        }
        start += 1;
    }
    let start = span.start();
    Try { outcome: string::write::<K>(bytes, text, table, span, start, content, dash), start, dash }
}

/// The text goes as far right as lets the glass show its marks, and the digits of a format. If there is no such place, it
/// goes as far right as it fits.
const fn right_aligned<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    content: Content,
    dash: Dash,
) -> Try {
    let mut start = latest_start(text, table, span);
    let mut fallback = span.start();
    loop {
        let outcome = string::write::<K>(bytes, text, table, span, start, content, dash);
        if !outcome.has(Fault::TOO_LONG.or(MISPLACED)) {
            return Try { outcome, start, dash };
        } else if !outcome.has(Fault::TOO_LONG) {
            fallback = at_least(fallback, start);
        }
        if start == span.start() {
            let outcome = string::write::<K>(bytes, text, table, span, fallback, content, dash);
            return Try { outcome, start: fallback, dash };
        }
        start -= 1;
    }
}

/// Where the text starts if no mark takes a position and the last one meets one of the glass, or else where it ends at the
/// right. The minus does not count as a mark here. No better place lies further right, and this is nearly always the place.
#[cfg_attr(optimised, inline(always))]
const fn latest_start(mut text: &[u8], table: &TextTable, span: Span) -> usize {
    let mut width = 0;
    let mut last_mark = None;
    while width < span.len()
        && let Some((key, rest)) = next_key(text)
    {
        let marks = Marks::of(table, key);
        if !marks.exist() {
            width += 1;
        } else if key != b'-' as u32 {
            last_mark = Some((marks, width));
        }
        text = rest;
    }
    let rightmost = span.end() - width;
    let Some((marks, positions_before)) = last_mark else { return rightmost };
    let mut start = rightmost;
    while !marks.has(span, start + positions_before) {
        if start == span.start() {
            return rightmost;
        }
        start -= 1;
    }
    start
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::writing::test_glass::{CLOCK, METER, POINTS};

    #[test]
    fn a_text_starts_where_the_glass_can_show_it() {
        for (glass, text, content, start, is_fine) in [
            (POINTS, "7", Content::Plain, 0, true),
            (CLOCK, "7", Content::Plain, 3, true),
            (CLOCK, "7:7", Content::Plain, 1, true),
            (CLOCK, "777:7", Content::Plain, 0, false),
            (METER, "17", Content::Plain, 0, true),
            (METER, "77", Content::Plain, 1, true),
            (METER, "7.7", Content::Plain, 0, false),
            (METER, "7.7", Content::Format, 2, true),
            (METER, " -77.7", Content::Plain, 1, true),
            (METER, "-7.7", Content::Plain, 1, true),
        ] {
            let (placed, _) = glass.after(|field| field.place(text.as_bytes(), content));
            assert_eq!((placed.start.position, placed.outcome.is_fine()), (start, is_fine), "{text}");
        }
    }
}
