//! Lays a string out over positions and gaps.

use core::fmt;

use super::glyph::{clear, draw_other, draw_plain, index_of};
use super::mark::Marks;
use super::table_of;
use crate::TextError;
use crate::tables::{Baked, TextTable};

/// How a write went.
#[derive(Clone, Copy)]
pub(crate) struct Outcome {
    first_blank: u8,
    too_long: bool,
    mark_missed: bool,
}

impl Outcome {
    pub(crate) const FINE: Self = Self { first_blank: u8::MAX, too_long: false, mark_missed: false };

    #[inline(always)]
    pub(crate) const fn blank_at(&mut self, position: usize) {
        self.first_blank = crate::elements::at_most(self.first_blank as usize, position) as u8;
    }

    #[inline(always)]
    pub(crate) const fn too_long(&mut self) {
        self.too_long = true;
    }

    #[inline(always)]
    pub(crate) const fn scrolled(self) -> Result<bool, TextError> {
        if self.first_blank == u8::MAX {
            Ok(self.too_long)
        } else {
            Err(TextError::Undrawable { position: self.first_blank })
        }
    }

    #[inline(always)]
    pub(crate) const fn result(self) -> Result<(), TextError> {
        match self.scrolled() {
            Ok(false) => Ok(()),
            Ok(true) => Err(TextError::TooLong),
            Err(error) => Err(error),
        }
    }
}

/// Splits off the first character, as the key that the tables use.
#[inline(always)]
pub(crate) const fn next_key(text: &[u8]) -> Option<(u32, &[u8])> {
    let [first, rest @ ..] = text else { return None };
    let (mut key, mut rest) = (*first as u32, rest);
    if *first >= 0x80 {
        while let [byte @ 0x80..=0xBF, after @ ..] = rest {
            key = key << 8 | *byte as u32;
            rest = after;
        }
    }
    Some((key, rest))
}

/// Replaces the field with `text`, from position `start` on.
pub(super) const fn write<F: Baked>(
    bytes: &mut [u8],
    lent: &TextTable,
    mut text: &[u8],
    start: usize,
) -> Outcome {
    let table = table_of::<F>(lent);
    clear::<F>(bytes, lent);
    let (mut outcome, mut position) = (Outcome::FINE, start);
    while let [byte, after_byte @ ..] = text {
        let unread = text;
        text = after_byte;
        // The usual case comes first: a mark's character is never in the font's run.
        if !draw_plain::<F>(bytes, lent, position, *byte) {
            // Where all beyond ASCII is undrawable anyway, a character's first byte stands for it.
            let mut key = *byte as u32;
            if let (false, Some(character)) = (table.is_ascii, next_key(unread)) {
                (key, text) = character;
            }
            let marks = Marks::of::<F>(lent, key);
            if (table.is_ascii && key >> 6 == 0b10) || marks.light(bytes, position) {
                continue;
            }
            if position >= table.positions as usize {
                outcome.too_long();
                break;
            }
            if !draw_other::<F>(bytes, lent, position, key) {
                // A mark with no character to follow, as in ".5" or "...", follows a blank.
                if (position == start || marks.is_in(position)) && marks.is_in(position + 1) {
                    text = unread;
                } else {
                    outcome.blank_at(position);
                    outcome.mark_missed |= table.right && marks.exist();
                }
            }
        }
        position += 1;
    }
    outcome
}

/// Writes `text` at the field's alignment. Aligned right, it goes as far right as lets each of its
/// marks meet one on the glass.
#[inline(always)]
pub(super) const fn aligned<F: Baked>(bytes: &mut [u8], lent: &TextTable, text: &[u8]) -> Outcome {
    if table_of::<F>(lent).right {
        right_aligned::<F>(bytes, lent, text)
    } else {
        write::<F>(bytes, lent, text, 0)
    }
}

const fn right_aligned<F: Baked>(bytes: &mut [u8], lent: &TextTable, text: &[u8]) -> Outcome {
    let table = table_of::<F>(lent);
    // A first guess, which is nearly always right: no mark takes a position, and the last one meets
    // its like on the glass. A minus need not, since a position can draw it.
    let (mut width, mut last_mark, mut unread) = (0, None, text);
    while let (true, Some((key, rest))) = (width < table.positions as usize, next_key(unread)) {
        let marks = Marks::of::<F>(lent, key);
        if !marks.exist() {
            width += 1;
        } else if key != b'-' as u32 {
            last_mark = Some((marks, width));
        }
        unread = rest;
    }
    let mut start = table.positions as usize - width;
    if let Some((marks, before)) = last_mark
        && let Some(gap) = marks.last_up_to(start + before)
        && gap >= before
    {
        start = gap - before;
    }
    let mut rightmost_fit = 0;
    loop {
        let outcome = write::<F>(bytes, lent, text, start);
        if !outcome.too_long && !outcome.mark_missed {
            return outcome;
        }
        if !outcome.too_long && rightmost_fit == 0 {
            rightmost_fit = start;
        }
        if start == 0 {
            return write::<F>(bytes, lent, text, rightmost_fit);
        }
        start -= 1;
    }
}

/// Drops the first `count` positions of `text`, and the marks that follow them.
#[inline(always)]
pub(super) const fn skip<'t, F: Baked>(lent: &TextTable, mut text: &'t [u8], mut count: usize) -> &'t [u8] {
    if count == 0 {
        return text;
    }
    let (mut previous, mut at_start) = (0, true);
    while let Some((key, rest)) = next_key(text) {
        let in_gap = if at_start {
            Marks::of::<F>(lent, key).is_in(0)
        } else {
            key != previous
                && Marks::of::<F>(lent, key).exist()
                && index_of(table_of::<F>(lent).extra, key).is_none()
        };
        if !in_gap {
            if count == 0 {
                break;
            }
            count -= 1;
        }
        (previous, at_start, text) = (key, false, rest);
    }
    text
}

/// Formats on the stack, since aligning needs the whole text, and hands the text to `show`.
#[inline(always)]
pub(crate) fn formatted(
    positions: usize,
    arguments: fmt::Arguments<'_>,
    show: impl FnOnce(&str) -> Result<(), TextError>,
) -> Result<(), TextError> {
    // Six bytes a position hold a three-byte character and its marks.
    match positions {
        0..=8 => buffered::<48>(arguments, show),
        9..=32 => buffered::<192>(arguments, show),
        _ => buffered::<1536>(arguments, show),
    }
}

fn buffered<const N: usize>(
    arguments: fmt::Arguments<'_>,
    show: impl FnOnce(&str) -> Result<(), TextError>,
) -> Result<(), TextError> {
    let mut buffer = Buffer { bytes: [0; N], len: 0, overflowed: false };
    let formatted = fmt::write(&mut buffer, arguments);
    let filled = buffer.bytes.get(..buffer.len).unwrap_or_default();
    // A character cut by the buffer's end is left out.
    show(filled.utf8_chunks().next().map_or("", |chunk| chunk.valid()))?;
    match formatted {
        Ok(()) => Ok(()),
        Err(_) if buffer.overflowed => Err(TextError::TooLong),
        Err(_) => Err(TextError::Format),
    }
}

struct Buffer<const N: usize> {
    bytes: [u8; N],
    len: usize,
    overflowed: bool,
}

impl<const N: usize> fmt::Write for Buffer<N> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes() {
            self.overflowed = self.len == N;
            *self.bytes.get_mut(self.len).ok_or(fmt::Error)? = byte;
            self.len += 1;
        }
        Ok(())
    }
}
