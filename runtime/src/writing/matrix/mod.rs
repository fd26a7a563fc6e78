//! Pixels: a whole [`Matrix`], and the regions that a layout names on it.
//!
//! (0, 0) is the top left corner after the layout's rotation and mirroring. Whatever falls outside
//! the matrix is cut off. With the `graphics` feature a [`Matrix`] is an embedded-graphics
//! `DrawTarget`. In each type, `F` names the matrix: see [`Field`].
//!
//! ```
//! lcd_layout::lcd_layout! { mod panel {
//!     chip LC73101
//!     matrix screen { columns = SEG0..=SEG131, rows = COM0..=COM31, text title { y = 2 } }
//! } }
//!
//! let mut frame = panel::Frame::new();
//! frame.title().text("Track 7")?;
//! frame.screen().fill_rect(0, 20, 66, 4, true);
//! assert!(frame.screen().pixel(65, 23));
//! # Ok::<(), lcd_layout::TextError>(())
//! ```

mod font;
#[cfg(feature = "graphics")]
mod graphics;
mod line;
mod raster;
mod regions;

use core::marker::PhantomData;

pub use line::Line;
pub use regions::{Bar, Bars, Picture};

use crate::Field;
use crate::frame::bytes::{at_most, item};
use crate::tables::{Empty, MatrixTable};
use crate::writing::text::font::next_key;
use crate::writing::text::outcome::{Fault, Outcome};
use crate::{AnyField, TextError};

/// The width of a character of the built-in font, with the gap after it.
pub const CHARACTER_WIDTH: u32 = 6;
/// The height of a character of the built-in font.
pub const CHARACTER_HEIGHT: u32 = 7;

/// A rectangle of pixels.
#[derive(Debug)]
#[must_use = "a handle changes nothing until one of its methods is called"]
pub struct Matrix<'a, F = AnyField> {
    bytes: &'a mut [u8],
    /// The table, where `F` does not carry it.
    table: Option<&'a MatrixTable<'a>>,
    field: PhantomData<F>,
}

impl<'a> Matrix<'a> {
    #[doc(hidden)]
    pub const fn from_table(bytes: &'a mut [u8], table: &'a MatrixTable<'a>) -> Self {
        Self { bytes, table: Some(table), field: PhantomData }
    }
}

impl<'a, F: Field> Matrix<'a, F> {
    #[doc(hidden)]
    #[cfg_attr(optimised, inline(always))]
    pub const fn new(bytes: &'a mut [u8]) -> Self {
        Self { bytes, table: None, field: PhantomData }
    }

    /// The same handle with no matrix in its type, so that it can stand for any of several.
    #[cfg_attr(optimised, inline(always))]
    pub const fn into_any(self) -> Matrix<'a> {
        Matrix { table: Some(self.table()), bytes: self.bytes, field: PhantomData }
    }

    #[cfg_attr(optimised, inline(always))]
    const fn reborrow(&mut self) -> Matrix<'_, F> {
        Matrix { bytes: self.bytes, table: self.table, field: PhantomData }
    }

    #[cfg_attr(optimised, inline(always))]
    const fn table(&self) -> &'a MatrixTable<'a> {
        match (F::MATRIX, self.table) {
            (Some(table), _) | (None, Some(table)) => table,
            (None, None) => Empty::EMPTY,
        }
    }

    /// The width in pixels.
    #[must_use]
    pub const fn width(&self) -> u32 {
        self.table().width as u32
    }

    /// The height in pixels.
    #[must_use]
    pub const fn height(&self) -> u32 {
        self.table().height as u32
    }

    /// Whether a pixel is lit.
    #[must_use]
    pub const fn pixel(&self, x: i32, y: i32) -> bool {
        raster::get(self.bytes, self.table(), x, y)
    }

    /// Lights or darkens a pixel.
    #[inline]
    pub const fn set_pixel(&mut self, x: i32, y: i32, on: bool) {
        let table = self.table();
        raster::set(self.bytes, table, x, y, on);
    }

    /// Lights or darkens a rectangle, a byte at a time.
    pub const fn fill_rect(&mut self, x: i32, y: i32, width: u32, height: u32, on: bool) {
        let table = self.table();
        raster::fill(self.bytes, table, (x, width), (y, height), on);
    }

    /// Lights or darkens every pixel.
    #[inline]
    pub const fn fill(&mut self, on: bool) {
        self.fill_rect(0, 0, self.width(), self.height(), on);
    }

    /// Draws `text` with its top left corner at (`x`, `y`), over a dark ground. Unless the layout gives
    /// another, the font has 5×7 pixels, and printable ASCII, `°`, `µ` and `−`.
    ///
    /// # Errors
    /// [`TextError::Undrawable`] counts characters, up to 254; [`TextError::TooLong`] means that
    /// the text ran off the right edge.
    pub const fn text(&mut self, x: i32, y: i32, text: &str) -> Result<(), TextError> {
        self.draw_text(x, y, text.as_bytes(), self.width() as i32).0.result()
    }

    /// Draws characters until `right`, and returns the x after the last.
    const fn draw_text(&mut self, mut x: i32, y: i32, mut text: &[u8], right: i32) -> (Outcome, i32) {
        let font = self.table().font;
        let mut outcome = Outcome::FINE;
        let mut position = 0;
        while let Some((key, rest)) = next_key(text) {
            let glyph = font::glyph(font, key);
            if glyph.picture.is_empty() {
                outcome.note_blank(at_most(position, 254));
            }
            let is_too_long = x > right - glyph.width as i32;
            let mut column = 0;
            while column < glyph.width + font.spacing as usize && x < right {
                let picture = if column < glyph.width { glyph.picture } else { &[] };
                self.draw_bands(x, y, picture, column, font.width as usize, font.height as usize);
                x += 1;
                column += 1;
            }
            if is_too_long {
                outcome.note(Fault::TOO_LONG);
                break;
            }
            text = rest;
            position += 1;
        }
        (outcome, x)
    }

    /// Replaces the pixels from (`x`, `y`) down with one column of a picture in bands of eight rows.
    #[cfg_attr(optimised, inline(always))]
    const fn draw_bands(
        &mut self,
        x: i32,
        y: i32,
        picture: &[u8],
        column: usize,
        width: usize,
        height: usize,
    ) {
        let mut top = 0;
        while top < height {
            let bits = item!(picture, top / 8 * width + column);
            self.draw_column(x, y.saturating_add(top as i32), bits, at_most(height - top, 8) as u8);
            top += 8;
        }
    }

    /// Replaces up to eight pixels from (`x`, `y`) down, with the lowest of `bits` on top.
    #[inline]
    const fn draw_column(&mut self, x: i32, y: i32, bits: u8, height: u8) {
        let table = self.table();
        raster::column(self.bytes, table, x, y, bits, height);
    }
}

/// Reads a matrix. A frame's [`View`](crate::View) gives one.
#[derive(Debug)]
pub struct MatrixView<'a, F> {
    bytes: &'a [u8],
    field: PhantomData<F>,
}

impl<'a, F: Field> MatrixView<'a, F> {
    #[doc(hidden)]
    #[cfg_attr(optimised, inline(always))]
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, field: PhantomData }
    }

    /// Whether a pixel is lit.
    #[must_use]
    pub const fn pixel(&self, x: i32, y: i32) -> bool {
        matches!(F::MATRIX, Some(table) if raster::get(self.bytes, table, x, y))
    }
}
