//! Text that is put together from pieces, by [`show!`](crate::show) or `write!`.
//!
//! `show!` means: [spell] the pieces into a buffer, and show that text. [`spelled`] does just that. Const
//! evaluation runs it ahead where it can, so that the firmware needs neither the text writer nor the font:
//!
//! - [`word`]: a format without arguments is a stored picture.
//! - [`planned`]: decimal numbers go into known positions of a stored picture.
//!
//! A build without the optimiser makes no plans. It would link the spelled way beside them in any case, and const
//! evaluation of a plan takes longer than compiling the call.

#[macro_use]
mod stored;
mod argument;
mod plan;
mod planned;
#[cfg(test)]
mod planned_tests;
mod samples;
mod sketch;
mod spec;
mod spell;
mod spelled;
mod word;

pub use argument::{Arguments, Counted, End, Given, NoPointer, Showable, Then};
pub use spec::{Align, Format, Piece, Spec};

use crate::matrix::Line;
use crate::writing::buffer::formatted;
use crate::writing::text::span::Span;
use crate::writing::text::string::Content;
use crate::{Field, Frame, Text, TextError};
use sketch::Target;

/// Shows formatted text on a field, as `write!` does, without `core::fmt`.
///
/// ```
/// use lcd_layout::{Number, show};
/// # lcd_layout::lcd_layout! { mod glass { chip LC75853 text value { align = right repeat 4 step 8 {
/// #     seg7 { a = D1, b = D2, c = D3, d = D4, e = D5, f = D6, g = D7 } mark '.' = D8 } } } }
/// # let mut frame = glass::Frame::new();
/// let (hours, minutes) = (9, 5);
/// show!(frame.value(), "{hours:2}.{minutes:02}")?;
/// show!(frame.value(), "{}°", Number::fixed(215, 1))?;
/// show!(frame.value(), "{:04X}", 0xA50)?;
/// show!(frame.value(), "Err")?;
/// # Ok::<(), lcd_layout::TextError>(())
/// ```
///
/// The field is a [`Text`] or a [`Line`]. The arguments are integers of any width, `f32` with a
/// precision, [`Number`](crate::Number), `char` and strings: see [`Showable`]. A placeholder takes std's fill,
/// alignment, `+`, `#`, `0`, width and precision, and `x` or `X`.
///
/// It returns what [`Text::text`] would, but numbers keep their rules. Halves round away from zero,
/// and zero has no minus. A text with a number shows dashes if it is too long, or if it would lose a digit, a
/// minus, a mark, or any of `.,:/`.
///
/// A format without arguments is packed at build time, and may stand in a `const`. If the field
/// cannot show it, `cargo build` stops and names the character:
///
/// ```compile_fail,E0080
/// # lcd_layout::lcd_layout! { mod glass { chip LC75853 text value { repeat 4 step 8 {
/// #     seg7 { a = D1, b = D2, c = D3, d = D4, e = D5, f = D6, g = D7 } } } } }
/// let _ = lcd_layout::show!(glass::Frame::new().value(), "WAIT");
/// ```
#[macro_export]
macro_rules! show {
    ($field:expr, $format:expr $(, $argument:expr)* $(,)?) => {
        $crate::__private::expand_show! { [$crate] ($field) ($format) $(($argument))* }
    };
}

/// The positions that the format `W` is shown on, if they are known at build time.
const fn target_of<F: Field, W: Format>() -> Option<Target> {
    match (F::TEXT, W::PART) {
        (Some(table), _) if F::IS_WHOLE => Some(Target { table, span: Span::whole(table.text) }),
        (Some(table), Some(part)) => {
            Some(Target { table, span: Span::whole(table.text).part(part.start, part.end) })
        }
        _ => None,
    }
}

impl<F: Field> Text<'_, F> {
    /// Makes `write!(field, …)` work. Each `write!` replaces the whole field.
    ///
    /// # Errors
    /// As [`text`](Self::text), and [`TextError::Format`].
    pub fn write_fmt(&mut self, arguments: core::fmt::Arguments<'_>) -> Result<(), TextError> {
        formatted(self.positions(), arguments, |text| self.packer().put_text(text, Content::Format).result())
    }

    #[doc(hidden)]
    #[cfg_attr(optimised, inline(always))]
    pub fn __show<W: Format, A: Arguments>(&mut self, _: W, arguments: A) -> Result<(), TextError> {
        const { argument::check(W::PIECES, A::TYPES) };
        #[cfg(optimised)]
        let planned = self.put_planned::<W, A>(&arguments);
        #[cfg(not(optimised))]
        let planned = None;
        let result = match planned {
            Some(result) => result,
            None => self.packer().put_spelled::<W>(&arguments),
        };
        self.settle();
        result
    }

    /// The macro only saw the words `part(…)`, which may have been those of a part of a part.
    #[cfg_attr(optimised, inline(always))]
    const fn is_target_of<W: Format>(&self) -> bool {
        matches!(const { target_of::<F, W>() }, Some(target) if target.span.is(self.span()))
    }
}

impl<F: Field> Line<'_, F> {
    #[doc(hidden)]
    #[cfg_attr(optimised, inline(always))]
    pub fn __show<W: Format, A: Arguments>(&mut self, _: W, arguments: A) -> Result<(), TextError> {
        const { argument::check(W::PIECES, A::TYPES) };
        self.put_spelled::<W>(&arguments)
    }
}

/// Gives `show!` on a whole frame an error that says what to do.
pub trait OnAFrame: Frame {
    /// No call of it compiles.
    fn __show<W: NeedsAField, A>(&mut self, _: W, _: A) -> Result<(), TextError> {
        Err(TextError::NoSuchPosition)
    }

    /// No call of it compiles.
    fn __show_word<W: NeedsAField>(&mut self, _: W) -> Result<(), TextError> {
        Err(TextError::NoSuchPosition)
    }
}

impl<F: Frame> OnAFrame for F {}

/// Nothing implements this.
#[diagnostic::on_unimplemented(
    message = "`show!` writes to a field, and not to a whole frame",
    label = "name the field, as in `show!(frame.main(), …)`"
)]
pub trait NeedsAField {}
