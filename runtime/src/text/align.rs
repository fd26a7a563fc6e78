//! Finds the position at which a text starts.

use super::font::next_key;
use super::outcome::Outcome;
use super::span::Span;
use super::{mark, string};
use crate::field::KindType;
use crate::tables::{Kind, TextTable};

/// Replaces `span` with `text`, at the field's alignment.
#[inline(always)]
pub(crate) const fn write<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    kind: &Kind,
) -> Outcome {
    if table.is_right_aligned {
        right_aligned::<K>(bytes, text, table, span, kind)
    } else {
        write_from::<K>(bytes, text, table, span, span.start(), kind)
    }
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
    let mut outcome = string::write::<K>(bytes, text, table, span, start, kind);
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
