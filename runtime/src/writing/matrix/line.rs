//! A line of text on a matrix.

use core::fmt;

use super::regions::region;
use super::{Matrix, font};
use crate::tables::RegionTable;
use crate::writing::buffer;
use crate::writing::marquee::Window;
use crate::writing::text::font::next_key;
use crate::writing::text::outcome::{Fault, Outcome};
use crate::{Field, Marquee, TextError};

region! {
    /// One line of text. Numbers go in through [`show!`](crate::show).
    Line
}

impl<F: Field> Line<'_, F> {
    /// How many characters the line shows, at the least.
    #[must_use]
    pub const fn positions(&self) -> usize {
        self.region.count as usize
    }

    /// Replaces the line with `text`.
    ///
    /// # Errors
    /// [`TextError::TooLong`] or [`TextError::Undrawable`].
    pub const fn text(&mut self, text: &str) -> Result<(), TextError> {
        self.put_text(text.as_bytes()).result()
    }

    /// Shows the window of `text` that starts `offset` characters in, and says whether the text
    /// goes on past the window's end.
    ///
    /// # Errors
    /// [`TextError::Undrawable`].
    pub const fn scroll(&mut self, text: &str, offset: usize) -> Result<bool, TextError> {
        self.draw(skip(text.as_bytes(), offset).0, false).scrolled()
    }

    /// Shows the window of `text` that `marquee` has come to, and moves it on.
    ///
    /// # Errors
    /// [`TextError::Undrawable`]. The marquee moves on all the same.
    #[cfg_attr(optimised, inline(always))]
    pub fn marquee(&mut self, marquee: &mut Marquee, text: &str) -> Result<(), TextError> {
        marquee.step(self, text.as_bytes())
    }

    /// Darkens the line.
    pub const fn clear(&mut self) {
        self.draw(&[], false);
    }

    /// Makes `write!(line, …)` work. Each `write!` replaces the whole line.
    ///
    /// # Errors
    /// As [`text`](Self::text), and [`TextError::Format`].
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), TextError> {
        buffer::formatted(self.positions(), arguments, |text| self.put_text(text).result())
    }

    pub(crate) const fn put_text(&mut self, text: &[u8]) -> Outcome {
        self.draw(text, self.region.reversed)
    }

    pub(crate) const fn has_room_for(&self, text: &[u8]) -> bool {
        font::fitting(self.matrix.table().font, text, self.region.width as usize).0.len() == text.len()
    }

    /// False if the font is known at build time, and lacks this character.
    pub(crate) const fn may_draw(key: u32) -> bool {
        !matches!(F::MATRIX, Some(table) if font::glyph(table.font, key).picture.is_empty())
    }

    const fn draw(&mut self, text: &[u8], align_right: bool) -> Outcome {
        let font = self.matrix.table().font;
        let left = self.region.x as i32;
        let right = left + self.region.width as i32;
        let y = self.region.y as i32;
        let (fitting, width) = font::fitting(font, text, self.region.width as usize);
        let start = if align_right { right - width as i32 } else { left };
        self.matrix.fill_rect(left, y, start.abs_diff(left), font.height as u32, false);
        let (mut outcome, end) = self.matrix.draw_text(start, y, fitting, right);
        self.matrix.fill_rect(end, y, right.abs_diff(end), font.height as u32, false);
        if fitting.len() < text.len() {
            outcome.note(Fault::TOO_LONG);
        }
        outcome
    }
}

impl<F: Field> Window for Line<'_, F> {
    fn positions(&self) -> usize {
        Line::positions(self)
    }

    fn measure(&self, text: &[u8]) -> usize {
        skip(text, usize::MAX).1
    }

    fn skip<'t>(&self, text: &'t [u8], count: usize) -> &'t [u8] {
        skip(text, count).0
    }

    fn show(&mut self, text: &[u8]) -> Outcome {
        self.draw(text, false)
    }
}

/// Drops up to `count` characters, and says how many there were.
const fn skip(mut text: &[u8], count: usize) -> (&[u8], usize) {
    let mut skipped = 0;
    while skipped < count
        && let Some((_, rest)) = next_key(text)
    {
        text = rest;
        skipped += 1;
    }
    (text, skipped)
}
