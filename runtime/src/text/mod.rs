//! Text fields: the handle that users write through.

mod align;
mod digits;
pub(crate) mod font;
mod inspect;
pub(crate) mod mark;
mod numbers;
pub(crate) mod outcome;
mod scroll;
pub(crate) mod span;
mod string;
pub(crate) mod strokes;
mod wiring;

use core::marker::PhantomData;
use core::ops::Range;

use crate::bytes::{self, at_most};
use crate::field::{AnyField, Field, Part};
use crate::number::FLOAT_DECIMALS;
use crate::tables::{Empty, FieldTable, key_of};
use crate::{Marquee, Number, Segments, TextError};
use outcome::Outcome;
use span::Span;

/// A row of character positions, with marks in the gaps between them.
///
/// A write replaces the whole field and touches nothing else. A failed write says why, and never
/// leaves the old reading. `F` names the field: see [`Field`].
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
        Self { bytes, table: Some(table), span: Span::whole(table.text), field: PhantomData }
    }
}

impl<'a, F: Field> Text<'a, F> {
    #[doc(hidden)]
    #[inline(always)]
    pub const fn new(bytes: &'a mut [u8]) -> Self {
        Self { bytes, table: None, span: Span::whole(table_of::<F>(None).text), field: PhantomData }
    }

    /// The same handle with no field in its type, so that it can stand for any of several.
    #[inline(always)]
    pub const fn into_any(self) -> Text<'a> {
        Text { table: Some(self.table()), span: self.span(), bytes: self.bytes, field: PhantomData }
    }

    /// A handle for some of the positions, counted from 0. It has the marks between them, and not
    /// those at its ends. Positions past the field's end are left out.
    #[inline(always)]
    pub const fn part(&mut self, positions: Range<usize>) -> Text<'_, Part<F>> {
        let span = self.span().part(positions.start, positions.end);
        Text { bytes: self.bytes, table: self.table, span, field: PhantomData }
    }

    /// How many characters the field shows, not counting marks.
    #[inline(always)]
    #[must_use]
    pub const fn positions(&self) -> usize {
        self.span().len()
    }

    /// Shows `text`. A character for which its gap has a mark, such as `.`, takes no position.
    ///
    /// # Errors
    /// [`TextError::TooLong`] or [`TextError::Undrawable`].
    #[inline(always)]
    pub const fn text(&mut self, text: &str) -> Result<(), TextError> {
        self.put_text(text.as_bytes()).result()
    }

    /// Shows the window of `text` that starts `offset` positions in, and says whether the text goes
    /// on past the window's end. A mark that comes to a gap without it is left out.
    ///
    /// # Errors
    /// [`TextError::Undrawable`].
    #[inline]
    pub const fn scroll(&mut self, text: &str, offset: usize) -> Result<bool, TextError> {
        self.put_window(self.skip(text.as_bytes(), offset).0).scrolled()
    }

    /// Shows the window of `text` that `marquee` has come to, and moves it on.
    ///
    /// # Errors
    /// [`TextError::Undrawable`]. The marquee moves on all the same.
    #[inline(always)]
    pub fn marquee(&mut self, marquee: &mut Marquee, text: &str) -> Result<(), TextError> {
        marquee.step(self, text.as_bytes())
    }

    /// Shows a number, aligned right or to a point of the glass.
    ///
    /// # Errors
    /// [`TextError::DoesNotFit`] or [`TextError::NoPoint`].
    #[inline(always)]
    pub const fn number(&mut self, number: Number) -> Result<(), TextError> {
        let result = self.put_number(number);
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
    #[inline(always)]
    pub const fn float(&mut self, value: f32, decimals: u8) -> Result<(), TextError> {
        self.number(Number::float(value, decimals))
    }

    /// Shows a whole number in capital hexadecimal digits. Short for [`Number::hexadecimal`].
    ///
    /// # Errors
    /// [`TextError::DoesNotFit`].
    #[inline(always)]
    pub const fn hexadecimal(&mut self, value: u32) -> Result<(), TextError> {
        self.number(Number::hexadecimal(value))
    }

    /// Shows a number with as many of its decimals as fit, rounded with halves away from zero.
    ///
    /// # Errors
    /// [`TextError::DoesNotFit`].
    #[inline(always)]
    pub const fn number_to_fit(&mut self, number: Number) -> Result<(), TextError> {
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

    /// Lights exactly `segments` of one position, counted from 0, and leaves the others as they
    /// are. A cell lights when any of the segments tied to it is named.
    ///
    /// # Errors
    /// [`TextError::NoSuchPosition`], or [`TextError::Undrawable`] if the position lacks one of the
    /// segments; it then shows the others.
    #[inline]
    pub const fn segments(&mut self, position: usize, segments: Segments) -> Result<(), TextError> {
        let _ = self.put_strokes(position, Segments::from_bits(u64::MAX), false);
        self.put_strokes(position, segments, true)
    }

    /// Lights or darkens some segments of one position, and leaves the others as they are. Segments
    /// that are tied to them follow.
    ///
    /// # Errors
    /// As [`segments`](Self::segments).
    #[inline(always)]
    pub const fn segment(&mut self, position: usize, segments: Segments, on: bool) -> Result<(), TextError> {
        self.put_strokes(position, segments, on)
    }

    /// The segments that one position has lit; none if there is no such position.
    #[inline(always)]
    pub const fn segments_at(&self, position: usize) -> Segments {
        if position >= self.positions() {
            return Segments::NONE;
        }
        strokes::lit::<F::Kind>(self.bytes, self.table(), self.span().start() + position)
    }

    /// Whether any mark of one character is lit.
    #[inline(always)]
    #[must_use]
    pub const fn is_marked(&self, character: char) -> bool {
        mark::is_any_lit(self.bytes, self.table().text.marks, self.span(), character)
    }

    /// Lights or darkens every mark of one character, such as each `:`, and leaves the rest as it is.
    #[inline(always)]
    pub const fn mark(&mut self, character: char, on: bool) {
        mark::write_everywhere(self.bytes, self.table().text.marks, self.span(), key_of(character), on);
        self.settle();
    }

    /// Darkens the field.
    #[inline(always)]
    pub const fn clear(&mut self) {
        self.put_blanks(self.span());
        self.darken_others();
        self.settle();
    }

    #[inline(always)]
    pub(crate) const fn table(&self) -> &'a FieldTable<'a> {
        table_of::<F>(self.table)
    }

    #[inline(always)]
    pub(crate) const fn bytes(&mut self) -> &mut [u8] {
        self.bytes
    }

    #[inline(always)]
    pub(crate) const fn span(&self) -> Span {
        if F::IS_WHOLE { Span::whole(self.table().text) } else { self.span }
    }

    #[inline(always)]
    pub(crate) const fn put_text(&mut self, text: &[u8]) -> Outcome {
        let table = self.table();
        let outcome = align::write::<F::Kind>(self.bytes, text, table.text, self.span(), table.kind);
        self.settle();
        outcome
    }

    /// Whether a text that fails at its alignment gets further tries after the half digits.
    #[inline(always)]
    pub(crate) const fn may_start_later(&self) -> bool {
        align::may_start_later(self.table().text, self.span())
    }

    /// Whether a text begins, blanks aside, with a mark that lies before the first position.
    pub(crate) const fn starts_with_leading_mark(&self, text: &[u8]) -> bool {
        align::split_leading_mark(text, self.table().text, self.span()).is_some()
    }

    #[inline(always)]
    const fn put_strokes(&mut self, position: usize, segments: Segments, on: bool) -> Result<(), TextError> {
        if position >= self.positions() {
            return Err(TextError::NoSuchPosition);
        }
        let table = self.table();
        let in_field = self.span().start() + position;
        let strokes = strokes::of(table, in_field);
        let lacking =
            strokes::write::<F::Kind>(self.bytes, table.text, in_field, strokes, segments, on, table.kind);
        self.settle();
        if lacking.is_empty() { Ok(()) } else { Err(TextError::Undrawable { position: position as u8 }) }
    }

    #[inline(always)]
    pub(crate) const fn settle(&mut self) {
        bytes::settle(self.bytes, &self.table().derived);
    }
}

/// The table that `F` carries, or else the one that is given.
#[inline(always)]
pub(crate) const fn table_of<'a, F: Field>(given: Option<&'a FieldTable<'a>>) -> &'a FieldTable<'a> {
    match (F::TEXT, given) {
        (Some(table), _) | (None, Some(table)) => table,
        (None, None) => Empty::EMPTY,
    }
}
