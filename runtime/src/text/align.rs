//! Finds the position at which a text starts.

use super::font::next_key;
use super::outcome::Outcome;
use super::span::Span;
use super::string::MissedMark;
use super::{mark, string};
use crate::field::KindType;
use crate::tables::{Kind, TextTable};

/// Replaces `span` with `text`, at the field's alignment.
///
/// Glass with half digits or a leading mark gets further tries, and only such glass links them.
/// If none succeeds, the field shows the first.
#[inline(always)]
pub(crate) const fn write<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    kind: &Kind,
) -> Outcome {
    if table.has_leading_mark && span.has_first_gap {
        with_leading_mark_apart::<K>(bytes, text, table, span, kind)
    } else {
        aligned::<K>(bytes, text, table, span, kind)
    }
}

#[inline(always)]
const fn aligned<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    kind: &Kind,
) -> Outcome {
    if table.is_right_aligned {
        right_aligned::<K>(bytes, text, table, span, kind)
    } else if may_start_later(table, span) {
        after_half_digits::<K>(bytes, text, table, span, kind)
    } else {
        write_from::<K>(bytes, text, table, span, span.start(), kind)
    }
}

/// A sign before the first position serves a text that starts further on, as it serves a number.
const fn with_leading_mark_apart<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    kind: &Kind,
) -> Outcome {
    let mut apart = None;
    let mut is_last_try = false;
    loop {
        let shown = if let Some((_, rest)) = apart { rest } else { text };
        let outcome = aligned::<K>(bytes, shown, table, span, kind);
        match apart {
            Some((key, _)) if outcome.is_fine() && mark::light(bytes, table.marks, key, 0) => return outcome,
            Some(_) => {
                apart = None;
                is_last_try = true;
            }
            None => {
                apart = split_leading_mark(text, table, span);
                if is_last_try || outcome.is_fine() || apart.is_none() {
                    return outcome;
                }
            }
        }
    }
}

/// The key of the mark that a text begins with, blanks aside, and the text after it; but only if that
/// mark lies before the first position.
#[inline(always)]
pub(super) const fn split_leading_mark<'t>(
    mut text: &'t [u8],
    table: &TextTable,
    span: Span,
) -> Option<(u32, &'t [u8])> {
    while let [b' ', rest @ ..] = text {
        text = rest;
    }
    match next_key(text) {
        Some((key, rest)) if mark::is_in(mark::find(table.marks, key), span, 0) => Some((key, rest)),
        _ => None,
    }
}

#[inline(always)]
pub(super) const fn may_start_later(table: &TextTable, span: Span) -> bool {
    !table.is_right_aligned && span.first_whole_digit(table) > span.start()
}

/// The text passes over as many half digits as it must.
const fn after_half_digits<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    kind: &Kind,
) -> Outcome {
    let mut start = span.start();
    while start <= span.first_whole_digit(table) {
        let outcome = write_from::<K>(bytes, text, table, span, start, kind);
        if outcome.is_fine() {
            return outcome;
        }
        start += 1;
    }
    write_from::<K>(bytes, text, table, span, span.start(), kind)
}

#[inline(always)]
const fn write_from<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    start: usize,
    kind: &Kind,
) -> Outcome {
    let mut outcome = string::write::<K>(bytes, text, table, span, start, MissedMark::LeavesBlank, kind);
    outcome.start = start as u8;
    outcome
}

/// The text goes as far right as lets each of its marks meet one on the glass. If there is no such
/// place, it goes as far right as it fits.
const fn right_aligned<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    kind: &Kind,
) -> Outcome {
    let mut start = likely_start(text, table, span);
    let mut rightmost_fit = span.start();
    let mut is_last_try = false;
    loop {
        let outcome = write_from::<K>(bytes, text, table, span, start, kind);
        if is_last_try || (!outcome.is_too_long && !outcome.has_missed_mark) {
            return outcome;
        }
        if !outcome.is_too_long && start > rightmost_fit {
            rightmost_fit = start;
        }
        is_last_try = start <= span.start();
        start = if is_last_try { rightmost_fit } else { start - 1 };
    }
}

/// A first guess, which is nearly always right: no mark takes a position, and the last one meets its
/// like on the glass. A minus need not, since a position can draw it.
#[inline(always)]
const fn likely_start(mut text: &[u8], table: &TextTable, span: Span) -> usize {
    let mut width = 0;
    let mut last_marks = &[] as &[_];
    let mut before_last_mark = 0;
    while width < span.len()
        && let Some((key, rest)) = next_key(text)
    {
        let marks = mark::find(table.marks, key);
        if marks.is_empty() {
            width += 1;
        } else if key != b'-' as u32 {
            last_marks = marks;
            before_last_mark = width;
        }
        text = rest;
    }
    let rightmost = span.end() - width;
    let mut start = rightmost;
    while !mark::is_in(last_marks, span, start + before_last_mark) {
        if last_marks.is_empty() || start <= span.start() {
            return rightmost;
        }
        start -= 1;
    }
    start
}
