//! Named parts of a matrix. Each write sets every pixel of its region once, so that writing the
//! same thing again changes nothing and is not sent.

use core::fmt;
use core::ops::RangeInclusive;

use super::{CHARACTER_HEIGHT, CHARACTER_WIDTH, Matrix};
use crate::Field;
use crate::TextError;
use crate::bytes::{at_most, item};
use crate::elements::scaled;
use crate::format;
use crate::tables::RegionTable;
use crate::text::font::next_key;
use crate::text::outcome::Outcome;

macro_rules! region {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Debug)]
        #[must_use = "a handle changes nothing until one of its methods is called"]
        pub struct $name<'a, F> {
            matrix: Matrix<'a, F>,
            region: RegionTable<'a>,
        }

        impl<'a, F> $name<'a, F> {
            #[doc(hidden)]
            #[inline(always)]
            pub const fn new(matrix: Matrix<'a, F>, region: RegionTable<'a>) -> Self {
                Self { matrix, region }
            }
        }
    };
}

region! {
    /// One line of text in the built-in font. Numbers go in through [`show!`](crate::show).
    Line
}

impl<F: Field> Line<'_, F> {
    /// How many characters the line shows.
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
        self.show(skip(text.as_bytes(), offset).0, false).scrolled()
    }

    /// Darkens the line.
    pub const fn clear(&mut self) {
        self.show(&[], false);
    }

    /// Makes `write!(line, …)` work. Each `write!` replaces the whole line.
    ///
    /// # Errors
    /// As [`text`](Self::text), and [`TextError::Format`].
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), TextError> {
        format::formatted(self.positions(), arguments, |text| self.put_text(text).result())
    }

    pub(crate) const fn put_text(&mut self, text: &[u8]) -> Outcome {
        self.show(text, self.region.reversed)
    }

    pub(crate) const fn has_room_for(&self, text: &[u8]) -> bool {
        skip(text, self.positions()).0.is_empty()
    }

    /// False if the font is known at build time, and lacks this character.
    pub(crate) const fn may_draw(key: u32) -> bool {
        super::font::glyph(key).is_some()
    }

    const fn show(&mut self, text: &[u8], align_right: bool) -> Outcome {
        let (left, y) = (self.region.x as i32, self.region.y as i32);
        let right = left + self.region.width as i32;
        let (overflow, characters) = skip(text, self.positions());
        let (fitting, _) = match text.split_at_checked(text.len() - overflow.len()) {
            Some(parts) => parts,
            None => (text, overflow),
        };
        let width = (characters * CHARACTER_WIDTH as usize).saturating_sub(1) as i32;
        let start = if align_right { right - width } else { left };
        self.matrix.fill_rect(left, y, start.abs_diff(left), CHARACTER_HEIGHT, false);
        let (mut outcome, end) = self.matrix.draw_text(start, y, fitting, right);
        self.matrix.fill_rect(end, y, right.abs_diff(end), CHARACTER_HEIGHT, false);
        if !overflow.is_empty() {
            outcome.is_too_long = true;
        }
        outcome
    }
}

/// Drops up to `count` characters, and says how many there were.
const fn skip(mut text: &[u8], count: usize) -> (&[u8], usize) {
    let mut skipped = 0;
    while let (true, Some((_, rest))) = (skipped < count, next_key(text)) {
        (text, skipped) = (rest, skipped + 1);
    }
    (text, skipped)
}

region! {
    /// An icon drawn in the layout as rows of characters.
    Picture
}

impl<F: Field> Picture<'_, F> {
    /// Shows the picture, or darkens its rectangle.
    pub const fn set(&mut self, on: bool) {
        let RegionTable { x, y, width, height, picture, .. } = self.region;
        let (mut top, mut index) = (0, 0);
        while top < height {
            let (rows, mut column) = (at_most((height - top) as usize, 8) as u8, 0);
            while column < width {
                let bits = if on { item!(picture, index) } else { 0 };
                self.matrix.draw_column((x + column) as i32, (y + top) as i32, bits, rows);
                (column, index) = (column + 1, index + 1);
            }
            top += 8;
        }
    }
}

region! {
    /// A bar whose steps are rows or columns of pixels.
    Bar
}

impl<F: Field> Bar<'_, F> {
    /// How many steps it has: its length in pixels.
    #[must_use]
    pub const fn steps(&self) -> usize {
        (if self.region.vertical { self.region.height } else { self.region.width }) as usize
    }

    /// Lights the first `level` steps. A level past the end lights them all.
    pub const fn set(&mut self, level: usize) {
        self.light(0, at_most(level, self.steps()));
    }

    /// Lights step `step` alone, counted from 1. Step 0 lights none, a step past the end the last.
    pub const fn single(&mut self, step: usize) {
        let step = at_most(step, self.steps());
        self.light(step.saturating_sub(1), step);
    }

    /// Fills the bar as far as `value` lies along `range`, as [`crate::Bar::scale`] does.
    pub const fn scale(&mut self, value: i32, range: RangeInclusive<i32>) {
        self.set(scaled(value, range, self.steps()));
    }

    /// Darkens every step.
    pub const fn clear(&mut self) {
        self.set(0);
    }

    const fn light(&mut self, from: usize, to: usize) {
        self.fill(0, from, false);
        self.fill(from, to, true);
        self.fill(to, self.steps(), false);
    }

    const fn fill(&mut self, from: usize, to: usize, on: bool) {
        let RegionTable { x, y, width, height, reversed, vertical, .. } = self.region;
        let (start, length) = ((if reversed { self.steps() - to } else { from }) as i32, (to - from) as u32);
        if vertical {
            self.matrix.fill_rect(x as i32, y as i32 + start, width as u32, length, on);
        } else {
            self.matrix.fill_rect(x as i32 + start, y as i32, length, height as u32, on);
        }
    }
}

region! {
    /// Bars side by side, as in a spectrum display.
    Bars
}

impl<F: Field> Bars<'_, F> {
    /// How many bars there are.
    #[must_use]
    pub const fn count(&self) -> usize {
        self.region.count as usize
    }

    /// One of the bars, counted from 0 at the left or the top.
    pub const fn bar(&mut self, index: usize) -> Option<Bar<'_, F>> {
        if index >= self.count() {
            return None;
        }
        let (mut region, offset) = (self.region, index as u16 * self.region.pitch);
        *(if region.vertical { &mut region.x } else { &mut region.y }) += offset;
        Some(Bar::new(self.matrix.reborrow(), region))
    }

    /// Sets each bar to its level. Bars without one go dark, and levels without a bar are ignored.
    pub const fn set(&mut self, levels: &[u8]) {
        let mut index = 0;
        while let Some(mut bar) = self.bar(index) {
            bar.set(item!(levels, index) as usize);
            index += 1;
        }
    }

    /// Darkens every bar.
    pub const fn clear(&mut self) {
        self.set(&[]);
    }
}
