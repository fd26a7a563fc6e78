//! Finds the position at which a text starts. Only glass that needs further tries links them.

use super::font::{key_at, next_key};
use super::mark::Marks;
use super::outcome::{Fault, Outcome};
use super::span::Span;
use super::string::{self, Content};
use crate::frame::bytes::{at_least, from};
use crate::tables::TextTable;
use crate::writing::field::KindType;

/// The try that the field shows.
#[derive(Clone, Copy)]
pub(crate) struct Placed {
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
) -> Placed {
    if !table.marks.leading_keys.is_empty() && span.has_first_gap {
        with_leading_mark::<K>(bytes, text, table, span, content)
    } else if table.is_right_aligned || may_move_right(table, span, content) {
        aligned::<K>(bytes, text, table, span, content)
    } else {
        write_from::<K>(bytes, text, table, span, span.start(), content)
    }
}

/// A sign before the first position serves a text that starts further on, as it serves a number.
const fn with_leading_mark<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    content: Content,
) -> Placed {
    let placed = aligned::<K>(bytes, text, table, span, content);
    if placed.outcome.is_fine() {
        return placed;
    }
    let Some((key, rest)) = after_blanks(table, text) else { return placed };
    let mut signs = table.marks.leading_keys;
    while let [sign, others @ ..] = signs {
        if key == *sign {
            let placed = aligned::<K>(bytes, rest, table, span, content);
            let is_shown = placed.outcome.is_fine() && Marks::of(table, *sign).light(bytes, 0);
            return if is_shown { placed } else { aligned::<K>(bytes, text, table, span, content) };
        }
        signs = others;
    }
    placed
}

/// The first character that is no blank, and the text after it.
#[cfg_attr(optimised, inline(always))]
pub(super) const fn after_blanks<'t>(table: &TextTable, mut text: &'t [u8]) -> Option<(u32, &'t [u8])> {
    while let [b' ', rest @ ..] = text {
        text = rest;
    }
    if let Some((key, next)) = key_at(table, text, 0) { Some((key, from(text, next))) } else { None }
}

#[cfg_attr(optimised, inline(always))]
const fn aligned<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    content: Content,
) -> Placed {
    if table.is_right_aligned {
        right_aligned::<K>(bytes, text, table, span, content)
    } else {
        left_aligned::<K>(bytes, text, table, span, content)
    }
}

#[cfg_attr(optimised, inline(always))]
const fn write_from<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    start: usize,
    content: Content,
) -> Placed {
    Placed { outcome: string::write::<K>(bytes, text, table, span, start, content), start }
}

#[cfg_attr(optimised, inline(always))]
const fn may_move_right(table: &TextTable, span: Span, content: Content) -> bool {
    span.first_whole_digit(table) > span.start() || seeks_marks(table, content)
}

/// Whoever writes a format does not know how wide its values will be, so its marks must find their gaps.
#[cfg_attr(optimised, inline(always))]
const fn seeks_marks(table: &TextTable, content: Content) -> bool {
    table.has_sparse_marks && matches!(content, Content::Format)
}

/// The text moves right past half digits that cannot draw it, and a format until its marks meet those of the
/// glass. If that does not help, it stays at the left.
const fn left_aligned<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    content: Content,
) -> Placed {
    let mut start = span.start();
    while may_move_right(table, span, content) {
        let placed = write_from::<K>(bytes, text, table, span, start, content);
        let has_missed_mark = seeks_marks(table, content) && placed.outcome.has(Fault::MISSED_MARK);
        if placed.outcome.is_fine() {
            return placed;
        } else if start >= span.first_whole_digit(table) && !has_missed_mark {
            break;
        }
        start += 1;
    }
    write_from::<K>(bytes, text, table, span, span.start(), content)
}

/// The text goes as far right as lets each of its marks meet one on the glass. If there is no such place, it
/// goes as far right as it fits.
const fn right_aligned<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    content: Content,
) -> Placed {
    let mut start = latest_start(text, table, span);
    let mut fallback = span.start();
    loop {
        let placed = write_from::<K>(bytes, text, table, span, start, content);
        if !placed.outcome.has(Fault::TOO_LONG.or(Fault::MISSED_MARK)) {
            return placed;
        } else if !placed.outcome.has(Fault::TOO_LONG) {
            fallback = at_least(fallback, start);
        }
        if start == span.start() {
            return write_from::<K>(bytes, text, table, span, fallback, content);
        }
        start -= 1;
    }
}

/// Where the text starts if no mark takes a position, and the last one meets its like on the glass. A minus
/// need not, since a position can draw it. This is nearly always the place.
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
        ] {
            let (placed, _) = glass.after(|field| field.place(text.as_bytes(), content));
            assert_eq!((placed.start, placed.outcome.is_fine()), (start, is_fine), "{text}");
        }
    }
}
