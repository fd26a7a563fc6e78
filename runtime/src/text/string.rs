//! Lays a string out over positions and gaps. Like fields share this one routine.

use super::font;
use super::outcome::Outcome;
use super::span::Span;
use super::{mark, wiring};
use crate::field::{KindType, kind_of};
use crate::tables::{Kind, TextTable};

/// What becomes of a mark that comes to a gap without it.
#[derive(Clone, Copy)]
pub(crate) enum MissedMark {
    LeavesBlank,
    /// As when a text scrolls past the few gaps that have marks.
    IsDropped,
}

/// Replaces `span` with `text`, which begins at the position `start`.
#[inline(never)]
pub(crate) const fn write<K: KindType>(
    bytes: &mut [u8],
    mut text: &[u8],
    table: &TextTable,
    span: Span,
    start: usize,
    missed_mark: MissedMark,
    kind: &Kind,
) -> Outcome {
    let kind = kind_of::<K>(kind);
    wiring::darken_others::<K>(bytes, kind, table, span);
    let mut outcome = Outcome::FINE;
    let mut position = span.start();
    loop {
        let mut glyph = 0;
        if position >= start
            && let Some((key, rest)) = font::next_in(table, text)
        {
            let marks = mark::find(table.marks, key);
            if !marks.is_empty() && span.has_gap(position) && mark::light(bytes, marks, key, position) {
                text = rest;
                continue;
            }
            if position >= span.end() {
                outcome.is_too_long = true;
                return outcome;
            }
            if let Some(found) = font::glyph(kind, table, position, key) {
                glyph = found;
                text = rest;
            } else {
                // A mark with no character to follow, as in ".5" or "...", follows a blank.
                let has_no_character = position == start || mark::is_in(marks, span, position);
                if !(has_no_character && mark::is_in(marks, span, position + 1)) {
                    text = rest;
                    if !marks.is_empty() && matches!(missed_mark, MissedMark::IsDropped) {
                        continue;
                    }
                    outcome.note_blank(position - span.start());
                    outcome.has_missed_mark |= !marks.is_empty();
                }
            }
        }
        if position >= span.end() {
            return outcome;
        }
        wiring::put_letter::<K>(bytes, kind, table, position, glyph);
        position += 1;
    }
}
