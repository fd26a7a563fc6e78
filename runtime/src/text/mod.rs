//! Text fields: the handle that users write through.

mod glyph;
mod mark;
mod number;
mod segments;
pub(crate) mod string;

use core::fmt;
use core::marker::PhantomData;

pub use number::Number;
pub use segments::Segments;

use crate::tables::{Baked, TextTable};
use crate::{TextError, store};

/// A row of character positions, with marks in the gaps between them.
///
/// A write replaces the whole field and touches nothing else. A failed write says why, and never
/// leaves the old reading. `F` is a generated type that names the field.
#[derive(Debug)]
#[must_use = "a handle changes nothing until one of its methods is called"]
pub struct Text<'a, F> {
    bytes: &'a mut [u8],
    lent: &'a TextTable<'a>,
    field: PhantomData<F>,
}

#[inline(always)]
const fn table_of<'a, F: Baked>(lent: &'a TextTable<'a>) -> &'a TextTable<'a> {
    match F::TEXT {
        Some(baked) => baked,
        None => lent,
    }
}

impl<'a, F: Baked> Text<'a, F> {
    #[doc(hidden)]
    #[inline(always)]
    pub const fn new(bytes: &'a mut [u8], lent: &'a TextTable<'a>) -> Self {
        Self { bytes, lent, field: PhantomData }
    }

    /// How many characters the field shows, not counting marks.
    #[must_use]
    pub const fn positions(&self) -> usize {
        table_of::<F>(self.lent).positions as usize
    }

    /// Shows `text`. A character for which its gap has a mark, such as `.`, takes no position.
    ///
    /// # Errors
    /// [`TextError::TooLong`] or [`TextError::Undrawable`].
    #[inline(always)]
    pub const fn text(&mut self, text: &str) -> Result<(), TextError> {
        let outcome = string::aligned::<F>(self.bytes, self.lent, text.as_bytes());
        self.settle();
        outcome.result()
    }

    /// Shows the window of `text` that starts `offset` positions in, and says whether the text goes
    /// on past the window's end.
    ///
    /// # Errors
    /// [`TextError::Undrawable`].
    #[inline]
    pub const fn scroll(&mut self, text: &str, offset: usize) -> Result<bool, TextError> {
        let window = string::skip::<F>(self.lent, text.as_bytes(), offset);
        let outcome = string::write::<F>(self.bytes, self.lent, window, 0);
        self.settle();
        outcome.scrolled()
    }

    /// Shows a number, aligned right or to a point of the glass.
    ///
    /// # Errors
    /// [`TextError::DoesNotFit`] or [`TextError::NoPoint`].
    #[inline(always)]
    pub const fn number(&mut self, number: Number) -> Result<(), TextError> {
        let result = number::write::<F>(self.bytes, self.lent, number);
        self.settle();
        result
    }

    /// Shows a whole number. Short for [`Number::integer`].
    ///
    /// # Errors
    /// [`TextError::DoesNotFit`].
    #[inline(always)]
    pub const fn integer(&mut self, value: i32) -> Result<(), TextError> {
        self.number(Number::integer(value))
    }

    /// Shows `value` with a point before its last `decimals` digits. Short for [`Number::fixed`].
    ///
    /// # Errors
    /// [`TextError::DoesNotFit`] or [`TextError::NoPoint`].
    #[inline(always)]
    pub const fn fixed(&mut self, value: i32, decimals: u8) -> Result<(), TextError> {
        self.number(Number::fixed(value, decimals))
    }

    /// Shows `value` rounded to `decimals` places. Short for [`Number::float`].
    ///
    /// # Errors
    /// [`TextError::DoesNotFit`] or [`TextError::NoPoint`].
    #[inline]
    pub const fn float(&mut self, value: f32, decimals: u8) -> Result<(), TextError> {
        self.number(Number::float(value, decimals))
    }

    /// Shows `value` with as many decimals as fit, up to nine.
    ///
    /// # Errors
    /// [`TextError::DoesNotFit`].
    pub const fn float_to_fit(&mut self, value: f32) -> Result<(), TextError> {
        let mut decimals = crate::elements::at_most(self.positions(), 9) as u8;
        loop {
            let result = self.float(value, decimals);
            if result.is_ok() || decimals == 0 {
                return result;
            }
            decimals -= 1;
        }
    }

    /// Lights exactly `segments` of one position, counted from 0, and leaves the others as they
    /// are. A cell lights when any of the segments tied to it is named.
    ///
    /// # Errors
    /// [`TextError::NoSuchPosition`], or [`TextError::Undrawable`] if the position lacks one of the
    /// segments; it then shows the others.
    pub const fn segments(&mut self, position: usize, segments: Segments) -> Result<(), TextError> {
        let result = segments::write(self.bytes, table_of::<F>(self.lent), position, segments);
        self.settle();
        result
    }

    /// Darkens the field.
    #[inline]
    pub const fn clear(&mut self) {
        glyph::clear::<F>(self.bytes, self.lent);
        self.settle();
    }

    /// Makes `write!(field, …)` work. Each `write!` replaces the whole field.
    ///
    /// # Errors
    /// As [`text`](Self::text), and [`TextError::Format`].
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), TextError> {
        string::formatted(self.positions(), arguments, |text| self.text(text))
    }

    #[inline(always)]
    const fn settle(&mut self) {
        store::settle(self.bytes, &table_of::<F>(self.lent).effects);
    }
}
