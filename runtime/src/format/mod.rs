//! Text that is put together from pieces, by [`show!`](crate::show) or `write!`.
//!
//! `show!` means: spell the pieces into a buffer, and show that text. It has three short cuts, each
//! worked out by const evaluation and taken only where it gives the same picture:
//!
//! - [`word`]: a format without arguments is a stored picture.
//! - [`planned`]: on a whole field, numbers go into known positions of a stored picture.
//! - [`filling`]: on a part, numbers of fixed widths fill it.

#[macro_use]
mod stored;
mod argument;
mod filling;
mod plan;
mod planned;
mod spec;
mod spell;
mod spelled;
mod word;

pub use argument::{Argument, Arguments, Counted, End, Then, Type};
pub use spec::{Align, Format, Piece, Spec};

use crate::buffer::formatted;
use crate::matrix::Line;
use crate::{Field, Text, TextError};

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
/// precision, [`Number`](crate::Number), `char` and `&str`. A placeholder takes std's fill,
/// alignment, `+`, `#`, `0`, width and precision, and `x` or `X`.
///
/// It returns what [`Text::text`] would, but numbers keep their rules. Halves round away from zero,
/// and zero has no minus. If a text with a number is too long, if one of its marks misses its gap, or
/// if the number cannot be drawn, the field shows dashes.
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
    ($field:expr, $format:literal $(, $argument:expr)* $(,)?) => {
        $crate::__private::expand_show! { [$crate] ($field) ($format) $(($argument))* }
    };
}

impl<F: Field> Text<'_, F> {
    /// Makes `write!(field, …)` work. Each `write!` replaces the whole field.
    ///
    /// # Errors
    /// As [`text`](Self::text), and [`TextError::Format`].
    pub fn write_fmt(&mut self, arguments: core::fmt::Arguments<'_>) -> Result<(), TextError> {
        formatted(self.positions(), arguments, |text| self.put_text(text).result())
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __show<W: Format, A: Arguments>(&mut self, _: W, arguments: A) -> Result<(), TextError> {
        const { argument::check(W::PIECES, A::TYPES) };
        let shortened = if F::IS_WHOLE {
            self.put_planned::<W, A>(&arguments)
        } else {
            self.put_filling::<W, A>(&arguments)
        };
        let result = match shortened {
            Some(result) => result,
            None => self.put_spelled::<W, A>(&arguments),
        };
        self.settle();
        result
    }
}

impl<F: Field> Line<'_, F> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn __show<W: Format, A: Arguments>(&mut self, _: W, arguments: A) -> Result<(), TextError> {
        const { argument::check(W::PIECES, A::TYPES) };
        self.put_spelled::<W, A>(&arguments)
    }
}
