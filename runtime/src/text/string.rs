//! Lays a string out over positions and gaps.

use core::fmt;

use super::glyph::{clear, draw, glyph, is_mark, light_mark};
use super::table_of;
use crate::TextError;
use crate::tables::{Baked, TextTable};

/// How a write went, in one register: flags, over the first blank position counted from 1.
#[derive(Clone, Copy)]
pub(crate) struct Outcome(u32);

impl Outcome {
    pub(crate) const FINE: Self = Self(0);
    const TOO_LONG: u32 = 1 << 8;
    const MARK_MISSED: u32 = 1 << 9;

    #[inline(always)]
    pub(crate) const fn blank_at(&mut self, position: usize) {
        if self.0 as u8 == 0 {
            self.0 |= (position as u32 + 1) & 0xFF;
        }
    }

    #[inline(always)]
    pub(crate) const fn too_long(&mut self) {
        self.0 |= Self::TOO_LONG;
    }

    #[inline(always)]
    pub(crate) const fn scrolled(self) -> Result<bool, TextError> {
        match self.0 as u8 {
            0 => Ok(self.0 & Self::TOO_LONG != 0),
            number => Err(TextError::Undrawable { position: number - 1 }),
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

/// Replaces the field with `text`, from `position` on.
pub(super) const fn write<F: Baked>(
    bytes: &mut [u8],
    lent: &TextTable,
    mut text: &[u8],
    mut position: usize,
) -> Outcome {
    /// In place of the last mark: the gap follows a character, or opens the text.
    const AFTER_CHARACTER: u32 = 0;
    const AT_START: u32 = 1;

    let table = table_of::<F>(lent);
    clear::<F>(bytes, lent);
    let (mut outcome, mut last_mark) = (Outcome::FINE, AT_START);
    while let Some((key, rest)) = next_key(text) {
        text = rest;
        if key != last_mark && light_mark(bytes, table, position, key) {
            last_mark = key;
            continue;
        }
        if position >= table.positions as usize {
            outcome.too_long();
            break;
        }
        if draw::<F>(bytes, lent, position, key) {
            last_mark = AFTER_CHARACTER;
        } else if last_mark != AFTER_CHARACTER && light_mark(bytes, table, position + 1, key) {
            // A mark with no character to follow, as in ".5" or "...", follows a blank.
            last_mark = key;
        } else {
            outcome.blank_at(position);
            if table.right && is_mark(table, key) {
                outcome.0 |= Outcome::MARK_MISSED;
            }
            last_mark = AFTER_CHARACTER;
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
    let (mut start, mut unread) = (table.positions as usize, text);
    while let (1.., Some((key, rest))) = (start, next_key(unread)) {
        start -= !is_mark(table, key) as usize;
        unread = rest;
    }
    let mut rightmost_fit = 0;
    loop {
        let outcome = write::<F>(bytes, lent, text, start);
        if outcome.0 & (Outcome::TOO_LONG | Outcome::MARK_MISSED) == 0 {
            return outcome;
        }
        if outcome.0 & Outcome::TOO_LONG == 0 && rightmost_fit == 0 {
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
pub(super) const fn skip<'t>(table: &TextTable, mut text: &'t [u8], mut count: usize) -> &'t [u8] {
    if count == 0 {
        return text;
    }
    let (mut previous, mut at_start) = (0, true);
    while let Some((key, rest)) = next_key(text) {
        let in_gap = if at_start {
            super::glyph::last_gap_with(table, key, 0).is_some()
        } else {
            key != previous && is_mark(table, key) && glyph(table, table.positions as usize / 2, key) == 0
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
