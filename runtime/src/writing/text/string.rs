//! The text writer: lays a string out over positions and gaps. Like fields share this one routine.

use super::font;
use super::mark::{self, Marks};
use super::outcome::{Fault, Outcome};
use super::span::Span;
use super::wiring::Position;
use crate::frame::bytes::from;
use crate::tables::TextTable;
use crate::writing::field::{KindType, kind_of};

/// What a text is. The optimiser leaves out the code for those that a program does not write.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Content {
    Plain,
    /// It is made by `show!` or `write!`.
    Format,
    /// A window on a text that scrolls past the few gaps that have marks.
    Scrolling,
}

/// What a `-` does at a gap that has such a mark, after the first position.
#[derive(Clone, Copy)]
pub(crate) enum Dash {
    LightsMark,
    TakesPosition,
}

impl Dash {
    /// Whether the character `key` may light a mark before the position `index`.
    #[cfg_attr(optimised, inline(always))]
    pub(super) const fn may_light(self, key: u32, index: usize) -> bool {
        matches!(self, Self::LightsMark) || key != b'-' as u32 || index == 0
    }
}

/// What becomes of a character that has come to a position.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// It is a later byte of a character that is already lost. Only a field that reads byte by byte meets these.
    Skip,
    /// It lights a mark in the gap before the position, and takes no position itself.
    Light,
    /// It is a mark with no character to follow, as in ".5" or "...". The position stays blank, and the next gap has it.
    Wait,
    /// The position draws it with this glyph.
    Draw(u32),
    /// The position cannot draw it.
    Lose,
    /// The positions have run out.
    Overflow,
}

impl Step {
    /// For the character `key` at the position `index`, in a text that begins at `start`. `marks` are the character's.
    #[cfg_attr(optimised, inline(always))]
    #[expect(clippy::too_many_arguments, reason = "it is the body of the writer's loop")]
    pub const fn of<K: KindType>(
        bytes: &[u8],
        table: &TextTable,
        span: Span,
        start: usize,
        index: usize,
        key: u32,
        marks: Marks,
        dash: Dash,
    ) -> Self {
        if table.is_ascii && font::continues(key as u8) {
            return Self::Skip;
        } else if span.has_gap(index) && marks.is_dark(bytes, index) && dash.may_light(key, index) {
            return Self::Light;
        } else if index >= span.end() {
            return Self::Overflow;
        }
        let glyph = font::glyph::<K>(table, index, key);
        if glyph != 0 || font::is_blank(table, key) {
            Self::Draw(glyph)
        } else if marks.has(span, index + 1) && (index == start || marks.has(span, index)) {
            Self::Wait
        } else {
            Self::Lose
        }
    }
}

/// Replaces `span` with `text`, which begins at the position `start`. The positions round the text are drawn blank.
#[inline(never)]
pub(crate) const fn write<K: KindType>(
    bytes: &mut [u8],
    text: &[u8],
    table: &TextTable,
    span: Span,
    start: usize,
    content: Content,
    dash: Dash,
) -> Outcome {
    mark::darken(bytes, table, span);
    let mut outcome = Outcome::FINE;
    let mut index = span.start();
    let mut read = 0;
    loop {
        let mut glyph = 0;
        if index >= start
            && let Some((key, after)) = font::key_at(table, text, read)
        {
            let marks = Marks::of(table, key);
            match Step::of::<K>(bytes, table, span, start, index, key, marks, dash) {
                Step::Skip => {
                    read = after;
                    continue;
                }
                Step::Light => {
                    marks.write(bytes, index, true);
                    read = after;
                    continue;
                }
                Step::Wait => {}
                Step::Draw(drawn) => {
                    glyph = drawn;
                    read = after;
                }
                Step::Lose => {
                    outcome.note(fault_of_losing(from(text, read), marks.exist(), content));
                    read = after;
                    if matches!(content, Content::Scrolling) && marks.exist() {
                        continue;
                    }
                    outcome.note_blank(index - span.start());
                }
                Step::Overflow => {
                    outcome.note(Fault::TOO_LONG);
                    return outcome;
                }
            }
        } else if index >= span.end() {
            return outcome;
        }
        draw::<K>(bytes, table, index, glyph);
        index += 1;
    }
}

#[cfg_attr(optimised, inline(always))]
pub(super) const fn draw<K: KindType>(bytes: &mut [u8], table: &TextTable, index: usize, glyph: u32) {
    let kind = kind_of::<K>(table.kind);
    if let Some(position) = Position::of(kind, &table.wiring, index) {
        position.draw::<K>(bytes, glyph, kind);
    }
}

#[inline]
pub(super) const fn draw_blanks<K: KindType>(
    bytes: &mut [u8],
    table: &TextTable,
    mut index: usize,
    end: usize,
) {
    while index < end {
        draw::<K>(bytes, table, index, 0);
        index += 1;
    }
}

/// What is wrong, besides the blank, if the first character of `text` is not shown.
#[cfg_attr(optimised, inline(always))]
const fn fault_of_losing(text: &[u8], is_mark: bool, content: Content) -> Fault {
    match (content, text) {
        (Content::Scrolling, _) if is_mark => Fault::DROPPED_MARK,
        _ if is_mark => Fault::MISSED_MARK,
        (Content::Format, [b'.', ..]) => Fault::LOST_POINT,
        // The digits, and `,`, `-`, `/` and `:`; then the true minus.
        (Content::Format, [b','..=b':', ..] | [0xE2, 0x88, 0x92, ..]) => Fault::LOST_NUMERAL,
        _ => Fault::NONE,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::TextError;
    use crate::writing::field::AnyKind;
    use crate::writing::test_glass::{CLOCK, Glass, POINTS};

    fn written(glass: Glass, text: &str, start: usize, content: Content) -> (Outcome, [u8; 4]) {
        glass.after(|field| {
            write::<AnyKind>(
                field.bytes(),
                text.as_bytes(),
                glass.table.text,
                glass.whole(),
                start,
                content,
                Dash::LightsMark,
            )
        })
    }

    #[test]
    fn characters_take_positions_and_marks_take_gaps() {
        for (text, start, result, bytes) in [
            ("1.7", 1, Ok(()), [0, 0x86, 0x07, 0]),
            (".1", 0, Ok(()), [0x80, 0x06, 0, 0]),
            ("1..", 0, Ok(()), [0x86, 0x80, 0, 0]),
            ("11111", 0, Err(TextError::TooLong), [0x06; 4]),
            ("1€€1", 0, Err(TextError::Undrawable { position: 1 }), [0x06, 0, 0, 0x06]),
        ] {
            let (outcome, shown) = written(POINTS, text, start, Content::Plain);
            assert_eq!((outcome.result(), shown), (result, bytes), "{text}");
        }
    }

    #[test]
    fn each_lost_character_is_classed() {
        assert!(written(CLOCK, "1:1", 0, Content::Plain).0.has(Fault::MISSED_MARK));
        assert!(written(CLOCK, "€1.1", 0, Content::Format).0.has(Fault::LOST_POINT));
        assert!(written(POINTS, "€1:1", 0, Content::Format).0.has(Fault::LOST_NUMERAL));
        assert!(!written(POINTS, "€1", 0, Content::Format).0.has(Fault::LOST_NUMERAL));
        assert_eq!(written(CLOCK, "1:1", 0, Content::Scrolling).1, [0x06, 0x06, 0, 0]);
    }
}
