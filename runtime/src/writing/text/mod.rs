//! Text fields: the handle that users write through.

mod align;
pub(crate) mod digits;
pub(crate) mod font;
mod inspect;
pub(crate) mod mark;
mod number;
pub(crate) mod outcome;
mod scroll;
mod sign;
mod single;
pub(crate) mod span;
pub(crate) mod string;
pub(crate) mod strokes;
mod wiring;

use core::marker::PhantomData;
use core::ops::Range;

use crate::frame::bytes::{self, at_most};
use crate::tables::{Empty, FieldTable};
use crate::writing::field::{AnyField, Field, Part};
use crate::writing::number::FLOAT_DECIMALS;
use crate::{Marquee, Number, TextError};
use outcome::Outcome;
use span::Span;
use string::Content;

/// A row of character positions, with marks in the gaps between them.
///
/// Text or a number replaces the whole field and touches nothing else. If that fails, it says why, and
/// the old reading is gone all the same. `F` names the field: see [`Field`].
///
/// ```
/// use lcd_layout::TextError;
///
/// lcd_layout::lcd_layout!(mod module = "pdc6x1_module");
///
/// let mut frame = module::Frame::new();
/// frame.main().text("HELLO")?;
/// frame.main().fixed(-125, 1)?; // -12.5
/// frame.main().part(0..2).text("Ch")?; // Ch-12.5
/// assert_eq!(frame.main().integer(1_000_000), Err(TextError::DoesNotFit)); // ------
/// # Ok::<(), TextError>(())
/// ```
#[derive(Debug)]
#[must_use = "a handle changes nothing until one of its methods is called"]
pub struct Text<'a, F = AnyField> {
    bytes: &'a mut [u8],
    /// The table, where `F` does not carry it.
    table: Option<&'a FieldTable<'a>>,
    span: Span,
    field: PhantomData<F>,
}

impl<'a> Text<'a> {
    #[doc(hidden)]
    pub const fn from_table(bytes: &'a mut [u8], table: &'a FieldTable<'a>) -> Self {
        Self::from_span(bytes, table, Span::whole(table.text))
    }

    pub(crate) const fn from_span(bytes: &'a mut [u8], table: &'a FieldTable<'a>, span: Span) -> Self {
        Self { bytes, table: Some(table), span, field: PhantomData }
    }
}

impl<'a, F: Field> Text<'a, F> {
    #[doc(hidden)]
    #[cfg_attr(optimised, inline(always))]
    pub const fn new(bytes: &'a mut [u8]) -> Self {
        Self { bytes, table: None, span: Span::whole(table_of::<F>(None).text), field: PhantomData }
    }

    /// The same handle with no field in its type, so that it can stand for any of several.
    #[cfg_attr(optimised, inline(always))]
    pub const fn into_any(self) -> Text<'a> {
        Text { table: Some(self.table()), span: self.span(), bytes: self.bytes, field: PhantomData }
    }

    /// A handle for some of the positions, counted from 0. It has the marks between them, and not
    /// those at its ends. Positions past the field's end are left out.
    ///
    /// A `const fn` can take only one type of range. For `0..=1` write `0..2`, and for `2..` write `2..usize::MAX`.
    // rustc quotes the line of the signature when it is given another type, so the comment there reaches the user.
    #[cfg_attr(optimised, inline(always))]
    #[rustfmt::skip]
    pub const fn part(&mut self, positions: Range<usize>) -> Text<'_, Part<F>> { // Write start..end, as in `part(2..4)`.
        let span = self.span().part(positions.start, positions.end);
        Text { bytes: self.bytes, table: self.table, span, field: PhantomData }
    }

    /// How many characters the field shows, not counting marks.
    #[cfg_attr(optimised, inline(always))]
    #[must_use]
    pub const fn positions(&self) -> usize {
        self.span().len()
    }

    /// Shows `text`. A character for which its gap has a mark, such as `.`, takes no position.
    ///
    /// # Errors
    /// [`TextError::TooLong`] or [`TextError::Undrawable`].
    #[cfg_attr(optimised, inline(always))]
    pub const fn text(&mut self, text: &str) -> Result<(), TextError> {
        self.packer().put_text(text.as_bytes(), Content::Plain).result()
    }

    /// Shows the window of `text` that starts `offset` positions in, and says whether the text goes
    /// on past the window's end. A mark that comes to a gap without it is left out, but not in the last window:
    /// that one, and a text that fits, keep their marks as [`text`](Self::text) does, or fail.
    ///
    /// # Errors
    /// [`TextError::Undrawable`], or those of `text`.
    #[inline]
    pub const fn scroll(&mut self, text: &str, offset: usize) -> Result<bool, TextError> {
        self.packer().put_scrolled(text.as_bytes(), offset)
    }

    /// Shows the window of `text` that `marquee` has come to, and moves it on.
    ///
    /// # Errors
    /// As [`scroll`](Self::scroll). The marquee moves on all the same.
    #[cfg_attr(optimised, inline(always))]
    pub fn marquee(&mut self, marquee: &mut Marquee, text: &str) -> Result<(), TextError> {
        self.packer().put_step(marquee, text.as_bytes())
    }

    /// Shows a number, aligned right or to a point of the glass.
    ///
    /// # Errors
    /// [`TextError::DoesNotFit`] or [`TextError::NoPoint`].
    #[cfg_attr(optimised, inline(always))]
    pub const fn number(&mut self, number: Number) -> Result<(), TextError> {
        let result = self.packer().put_number(number);
        self.settle();
        result
    }

    /// Shows a whole number. Short for [`Number::integer`].
    ///
    /// # Errors
    /// [`TextError::DoesNotFit`].
    #[cfg_attr(optimised, inline(always))]
    pub const fn integer(&mut self, value: i32) -> Result<(), TextError> {
        self.number(Number::integer(value))
    }

    /// Shows `value` with a point before its last `decimals` digits. Short for [`Number::fixed`].
    ///
    /// # Errors
    /// [`TextError::DoesNotFit`] or [`TextError::NoPoint`].
    #[cfg_attr(optimised, inline(always))]
    pub const fn fixed(&mut self, value: i32, decimals: u8) -> Result<(), TextError> {
        // A whole field's calls share the code that finds the point and the sign.
        const fn shared<F: Field>(bytes: &mut [u8], value: i32, decimals: u8) -> Result<(), TextError> {
            Text::<F>::new(bytes).number(Number::fixed(value, decimals))
        }

        if cfg!(optimised) && F::IS_WHOLE {
            shared::<F>(self.bytes, value, decimals)
        } else {
            self.number(Number::fixed(value, decimals))
        }
    }

    /// Shows `value` rounded to `decimals` places. Short for [`Number::float`].
    ///
    /// # Errors
    /// [`TextError::DoesNotFit`] or [`TextError::NoPoint`].
    #[cfg_attr(optimised, inline(always))]
    pub const fn float(&mut self, value: f32, decimals: u8) -> Result<(), TextError> {
        self.number(Number::float(value, decimals))
    }

    /// Shows a whole number in capital hexadecimal digits. Short for [`Number::hexadecimal`].
    ///
    /// # Errors
    /// [`TextError::DoesNotFit`].
    #[cfg_attr(optimised, inline(always))]
    pub const fn hexadecimal(&mut self, value: u32) -> Result<(), TextError> {
        self.number(Number::hexadecimal(value))
    }

    /// Shows a number with as many of its decimals as fit, rounded with halves away from zero. A number
    /// [without a point](Number::without_point) keeps them all, since nothing would show that some are gone.
    ///
    /// # Errors
    /// [`TextError::DoesNotFit`].
    #[cfg_attr(optimised, inline(always))]
    pub const fn number_to_fit(&mut self, number: Number) -> Result<(), TextError> {
        if !number.has_point {
            return self.number(number);
        }
        let mut decimals = at_most(number.decimals as usize, self.positions()) as u8;
        loop {
            let result = self.number(number.rounded(decimals));
            if result.is_ok() || decimals == 0 {
                return result;
            }
            decimals -= 1;
        }
    }

    /// Shows `value`, which has `decimals` places, with as many of them as fit: 12345 and 3 make 12.35
    /// on four digits.
    ///
    /// # Errors
    /// [`TextError::DoesNotFit`].
    pub const fn fixed_to_fit(&mut self, value: i32, decimals: u8) -> Result<(), TextError> {
        self.number_to_fit(Number::fixed(value, decimals))
    }

    /// Shows `value` with as many decimals as fit, up to nine, and none past an `f32`'s seven digits.
    ///
    /// # Errors
    /// [`TextError::DoesNotFit`].
    pub const fn float_to_fit(&mut self, value: f32) -> Result<(), TextError> {
        const EIGHT_DIGITS: u64 = 10_000_000;
        let mut decimals = at_most(self.positions(), FLOAT_DECIMALS as usize) as u8;
        loop {
            let number = Number::float(value, decimals);
            if decimals == 0 || number.magnitude() < EIGHT_DIGITS {
                let result = self.number(number);
                if result.is_ok() || decimals == 0 {
                    return result;
                }
            }
            decimals -= 1;
        }
    }

    /// Darkens the field.
    #[cfg_attr(optimised, inline(always))]
    pub const fn clear(&mut self) {
        self.packer().put_nothing();
        self.settle();
    }

    /// The handle to call the packer on. The optimiser folds this field's table into the code.
    #[cfg(optimised)]
    #[inline(always)]
    pub(crate) const fn packer(&mut self) -> &mut Self {
        self
    }

    /// Without the optimiser nothing folds, so all fields share the one packer that reads its table as it goes.
    #[cfg(not(optimised))]
    pub(crate) const fn packer(&mut self) -> Text<'_> {
        let (table, span) = (self.table(), self.span());
        Text::from_span(self.bytes, table, span)
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn table(&self) -> &'a FieldTable<'a> {
        table_of::<F>(self.table)
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn bytes(&mut self) -> &mut [u8] {
        self.bytes
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn span(&self) -> Span {
        if F::IS_WHOLE { Span::whole(self.table().text) } else { self.span }
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn put_text(&mut self, text: &[u8], content: Content) -> Outcome {
        let outcome = self.put_aligned(text, content);
        self.settle();
        outcome
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn put_aligned(&mut self, text: &[u8], content: Content) -> Outcome {
        let span = self.span();
        align::write::<F::Kind>(self.bytes, text, self.table().text, span, content)
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn settle(&mut self) {
        bytes::settle(self.bytes, &self.table().derived);
    }
}

/// The table that `F` carries, or else the one that is given.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn table_of<'a, F: Field>(given: Option<&'a FieldTable<'a>>) -> &'a FieldTable<'a> {
    match (F::TEXT, given) {
        (Some(table), _) | (None, Some(table)) => table,
        (None, None) => Empty::EMPTY,
    }
}
