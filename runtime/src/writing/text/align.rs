//! Finds the position at which a text starts, by writing it from one position after another until it comes out right.
//! On plain glass the first try is right, and the optimiser removes the others.

use super::font::{self, key_at, next_key};
use super::mark::Marks;
use super::outcome::{Fault, Outcome};
use super::span::Span;
use super::string::{self, Content};
use crate::frame::bytes::{at_least, from};
use crate::tables::TextTable;
use crate::writing::field::KindType;

/// Where a text was written in the end, and how that went.
#[derive(Clone, Copy)]
pub(super) struct Try {
    pub outcome: Outcome,
    /// The position of the field at which the text starts.
    pub start: usize,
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

    if !table.marks.leading_keys.is_empty() && span.has_first_gap {
        shared::<K>(bytes, text, table, span, content)
    } else if table.is_right_aligned {
        right_aligned::<K>(bytes, text, table, span, content).outcome
    } else if may_move_right(table, span, content) {
        left_aligned::<K>(bytes, text, table, span, 0, content).outcome
    } else {
        string::write::<K>(bytes, text, table, span, span.start(), content)
    }
}

/// As [`write`], and gives the part of the text that was aligned.
///
/// Glass may have a mark before its first position, which is usually a sign. A text that begins with that character may
/// be split: the rest is aligned by itself, and the sign goes beside it.
#[cfg_attr(optimised, inline(always))]
pub(super) const fn place<'t, K: KindType>(
    bytes: &mut [u8],
    text: &'t [u8],
    table: &TextTable,
    span: Span,
    content: Content,
) -> (Try, &'t [u8]) {
    if span.has_first_gap
        && let Some((key, rest)) = leading_mark(table, text)
    {
        // Aligned right, a text that is not split would pull its digits to the left, up to the sign.
        if !(table.is_right_aligned && is_sign(key)) {
            let whole = aligned::<K>(bytes, text, table, span, 0, content);
            if whole.outcome.is_fine() {
                return (whole, text);
            }
        }
        let placed = aligned::<K>(bytes, rest, table, span, is_sign(key) as usize, content);
        if placed.outcome.is_fine() && put_sign::<K>(bytes, table, key, placed.start) {
            return (placed, rest);
        }
    }
    (aligned::<K>(bytes, text, table, span, 0, content), text)
}

#[cfg_attr(optimised, inline(always))]
const fn is_sign(key: u32) -> bool {
    key == b'-' as u32 || key == b'+' as u32
}

/// Draws a sign in the position before `start` if there is one that can, and otherwise lights its mark. It fails if the
/// rest of the text has lit that mark already.
#[cfg_attr(optimised, inline(always))]
const fn put_sign<K: KindType>(bytes: &mut [u8], table: &TextTable, key: u32, start: usize) -> bool {
    let glyph = if start > 0 { font::glyph::<K>(table, start - 1, key) } else { 0 };
    if glyph != 0 {
        string::draw::<K>(bytes, table, start - 1, glyph);
        return true;
    }
    let marks = Marks::of(table, key);
    let is_free = marks.is_dark(bytes, 0);
    marks.write(bytes, 0, true);
    is_free
}

/// The first character that is no blank, and the text after it, if the glass has it as a mark before the first position.
#[cfg_attr(optimised, inline(always))]
const fn leading_mark<'t>(table: &TextTable, mut text: &'t [u8]) -> Option<(u32, &'t [u8])> {
    while let [b' ', rest @ ..] = text {
        text = rest;
    }
    let Some((key, after)) = key_at(table, text, 0) else { return None };
    let mut leading_keys = table.marks.leading_keys;
    while let [leading, others @ ..] = leading_keys {
        if key == *leading {
            return Some((key, from(text, after)));
        }
        leading_keys = others;
    }
    None
}

#[cfg_attr(optimised, inline(always))]
const fn aligned<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    sign_room: usize,
    content: Content,
) -> Try {
    if table.is_right_aligned {
        right_aligned::<K>(bytes, text, table, span, content)
    } else {
        left_aligned::<K>(bytes, text, table, span, sign_room, content)
    }
}

#[cfg_attr(optimised, inline(always))]
const fn may_move_right(table: &TextTable, span: Span, content: Content) -> bool {
    span.first_whole_digit(table) > span.start() || seeks_marks(table, content)
}

/// The author of a format cannot know how wide its values will be. So a format may be moved until its marks meet the glass's.
#[cfg_attr(optimised, inline(always))]
const fn seeks_marks(table: &TextTable, content: Content) -> bool {
    table.has_sparse_marks && matches!(content, Content::Format)
}

/// The text moves right past half digits that cannot draw it, and a format until its marks meet those of the
/// glass. It may also leave `sign_room` positions for a sign. If none of that helps, it stays at the left.
const fn left_aligned<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    sign_room: usize,
    content: Content,
) -> Try {
    let mut start = span.start();
    while may_move_right(table, span, content) || sign_room > 0 {
        let outcome = string::write::<K>(bytes, text, table, span, start, content);
        let has_missed_mark = seeks_marks(table, content) && outcome.has(Fault::MISSED_MARK);
        if outcome.is_fine() {
            return Try { outcome, start };
        } else if start >= span.first_whole_digit(table) + sign_room && !has_missed_mark {
            break;
        }
        start += 1;
    }
    Try { outcome: string::write::<K>(bytes, text, table, span, span.start(), content), start: span.start() }
}

/// The text goes as far right as lets each of its marks meet one of the glass. If there is no such place, it goes as far
/// right as it fits.
const fn right_aligned<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    content: Content,
) -> Try {
    let mut start = latest_start(text, table, span);
    let mut fallback = span.start();
    loop {
        let outcome = string::write::<K>(bytes, text, table, span, start, content);
        if !outcome.has(Fault::TOO_LONG.or(Fault::MISSED_MARK)) {
            return Try { outcome, start };
        } else if !outcome.has(Fault::TOO_LONG) {
            fallback = at_least(fallback, start);
        }
        if start == span.start() {
            return Try {
                outcome: string::write::<K>(bytes, text, table, span, fallback, content),
                start: fallback,
            };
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
