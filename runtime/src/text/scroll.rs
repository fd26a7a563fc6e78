//! Finds a window on a text that is longer than its field.

use super::font::{is_letter, next_key};
use super::mark;
use super::span::Span;
use crate::tables::TextTable;

/// Drops the first `count` positions of `text`, and the marks that follow them.
#[inline]
pub(super) const fn skip<'t>(
    table: &TextTable,
    span: Span,
    mut text: &'t [u8],
    mut count: usize,
) -> &'t [u8] {
    if count == 0 {
        return text;
    }
    let mut previous = None;
    while let Some((key, rest)) = next_key(text) {
        let marks = mark::find(table.marks, key);
        let is_in_gap = match previous {
            None => mark::is_in(marks, span, span.start()),
            Some(previous) => key != previous && !marks.is_empty() && !is_letter(table, key),
        };
        if !is_in_gap {
            if count == 0 {
                break;
            }
            count -= 1;
        }
        previous = Some(key);
        text = rest;
    }
    text
}
