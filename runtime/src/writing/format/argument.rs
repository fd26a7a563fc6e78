//! The values that `show!` takes.

use core::ops::Deref;

use super::spec::{Piece, Spec};
use super::spell::{Numeral, Spelling};
use crate::Number;
use crate::frame::bytes::at_most;

/// What const evaluation can know of an argument.
#[derive(Clone, Copy, Debug)]
pub enum Type {
    Integer { bits: u32, is_signed: bool },
    Float,
    Number,
    Text,
}

/// The types of all the arguments.
#[derive(Clone, Copy, Debug)]
pub struct Types {
    pub(super) first: Type,
    /// Its width or precision is given at run time.
    pub(super) is_counted: bool,
    pub(super) rest: Option<&'static Types>,
}

/// A value that [`show!`](crate::show) takes: an integer, an `f32`, a [`Number`], a `char` or a `str`. Use it
/// as a bound; it is not for implementing by hand.
///
/// ```
/// use lcd_layout::{Field, Showable, Text, TextError, show};
///
/// fn channel(mut field: Text<'_, impl Field>, name: impl Showable) -> Result<(), TextError> {
///     show!(field, "CH{name:>2}")
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`show!` cannot show a `{Self}`",
    note = "it takes integers, `f32` with a precision, `Number`, `char` and strings; `write!` takes anything",
    note = "a generic type needs the bound `lcd_layout::Showable`"
)]
pub trait Showable {
    #[doc(hidden)]
    const TYPE: Type;
    #[doc(hidden)]
    const IS_COUNTED: bool = false;

    /// Adds its text.
    #[doc(hidden)]
    #[cfg_attr(optimised, inline(always))]
    fn __spell(&self, spec: &Spec, spelling: &mut Spelling) {
        spelling.push_number(spec, self.__number(spec));
    }

    /// The number that it stands for, if it is one.
    #[doc(hidden)]
    #[cfg_attr(optimised, inline(always))]
    fn __number(&self, _: &Spec) -> Number {
        Number::OUT_OF_RANGE
    }
}

/// An argument of `show!` on its way to being [`Showable`]. The macro calls `behind_pointer` on it a few times, which
/// finds the `str` behind a `String` or the like, and then `showable`.
///
/// Rust's own search for a method would do the same, but for a type that cannot be shown it gives no useful error.
#[derive(Debug)]
pub struct Given<'a, T: ?Sized>(pub &'a T);

impl<'a, T: Deref + ?Sized> Given<'a, T> {
    /// What the pointer points to.
    #[cfg_attr(optimised, inline(always))]
    pub fn behind_pointer(self) -> Given<'a, T::Target> {
        Given(self.0)
    }
}

/// Rust turns to this method where the type's own does not apply.
pub trait NoPointer: Sized {
    /// The argument as it is.
    #[cfg_attr(optimised, inline(always))]
    fn behind_pointer(self) -> Self {
        self
    }
}

impl<T: ?Sized> NoPointer for Given<'_, T> {}

impl<'a, T: ?Sized> Given<'a, T> {
    /// The argument, if it can be shown.
    #[cfg_attr(optimised, inline(always))]
    pub fn showable(self) -> &'a T
    where
        T: Showable,
    {
        self.0
    }
}

macro_rules! integers {
    ($($integer:ty as $unsigned:ty),*) => { $(
        impl Showable for $integer {
            const TYPE: Type = Type::Integer { bits: Self::BITS, is_signed: Self::MIN != 0 };

            #[cfg_attr(optimised, inline(always))]
            fn __spell(&self, spec: &Spec, spelling: &mut Spelling) {
                let is_negative = spec.radix.is_decimal() && *self < 1 && *self != 0;
                let magnitude = if is_negative { self.abs_diff(0) } else { *self as $unsigned };
                let mut words = [0; Self::BITS.div_ceil(32) as usize];
                let mut index = 0;
                while index < words.len() {
                    words[index] = (magnitude >> (32 * index)) as u32;
                    index += 1;
                }
                spelling.push_numeral(spec, Numeral { words: &mut words, is_negative, decimals: 0, has_point: false });
            }

            #[cfg_attr(optimised, inline(always))]
            fn __number(&self, _: &Spec) -> Number {
                (*self).try_into().ok().map_or(Number::OUT_OF_RANGE, Number::integer_64)
            }
        }
    )* };
}

integers!(i8 as u8, i16 as u16, i32 as u32, i64 as u64, i128 as u128, isize as usize);
integers!(u8 as u8, u16 as u16, u32 as u32, u64 as u64, u128 as u128, usize as usize);

/// A placeholder's precision, as a number of decimals.
#[cfg_attr(optimised, inline(always))]
pub(super) const fn decimals_of(precision: u16) -> u8 {
    at_most(precision as usize, u8::MAX as usize) as u8
}

impl Showable for f32 {
    const TYPE: Type = Type::Float;

    #[cfg_attr(optimised, inline(always))]
    fn __number(&self, spec: &Spec) -> Number {
        Number::float(*self, spec.precision.map_or(0, decimals_of))
    }
}

impl Showable for Number {
    const TYPE: Type = Type::Number;

    #[cfg_attr(optimised, inline(always))]
    fn __number(&self, spec: &Spec) -> Number {
        match spec.precision {
            Some(precision) => self.rounded(decimals_of(precision)),
            None => *self,
        }
    }
}

impl Showable for str {
    const TYPE: Type = Type::Text;

    #[cfg_attr(optimised, inline(always))]
    fn __spell(&self, spec: &Spec, spelling: &mut Spelling) {
        spelling.push_text(spec, self.as_bytes());
    }
}

impl Showable for char {
    const TYPE: Type = Type::Text;

    #[cfg_attr(optimised, inline(always))]
    fn __spell(&self, spec: &Spec, spelling: &mut Spelling) {
        spelling.push_text(spec, self.encode_utf8(&mut [0; 4]).as_bytes());
    }
}

macro_rules! references {
    ($($reference:ty),*) => { $(
        impl<T: Showable + ?Sized> Showable for $reference {
            const TYPE: Type = T::TYPE;

            #[cfg_attr(optimised, inline(always))]
            fn __spell(&self, spec: &Spec, spelling: &mut Spelling) {
                T::__spell(self, spec, spelling);
            }

            #[cfg_attr(optimised, inline(always))]
            fn __number(&self, spec: &Spec) -> Number {
                T::__number(self, spec)
            }
        }
    )* };
}

references!(&T, &mut T);

/// A value whose width or precision is another argument.
#[derive(Debug)]
pub struct Counted<T> {
    /// The value.
    pub value: T,
    /// The width, if that is an argument.
    pub width: Option<usize>,
    /// The precision, if that is an argument.
    pub precision: Option<usize>,
}

impl<T: Showable> Showable for Counted<T> {
    const TYPE: Type = T::TYPE;
    const IS_COUNTED: bool = true;

    #[cfg_attr(optimised, inline(always))]
    fn __spell(&self, spec: &Spec, spelling: &mut Spelling) {
        let narrow = |count: usize| u16::try_from(count).unwrap_or(u16::MAX);
        let width = self.width.map_or(spec.width, narrow);
        let precision = self.precision.map(narrow).or(spec.precision);
        self.value.__spell(&Spec { width, precision, ..*spec }, spelling);
    }
}

/// A value for each placeholder, as a chain of [`Then`] that ends in [`End`].
pub trait Arguments {
    /// Their types.
    const TYPES: Option<&'static Types> = None;

    /// Adds the text of each piece.
    #[cfg_attr(optimised, inline(always))]
    fn spell(&self, _: &[Piece], _: &mut Spelling) {}

    /// The number that one of them stands for.
    #[cfg_attr(optimised, inline(always))]
    fn number(&self, _index: usize, _: &[Piece]) -> Number {
        Number::OUT_OF_RANGE
    }
}

/// An argument, and those after it.
#[derive(Debug)]
pub struct Then<T, Rest>(pub T, pub Rest);

/// No more arguments.
#[derive(Debug)]
pub struct End;

impl Arguments for End {}

impl<T: Showable, Rest: Arguments> Arguments for Then<T, Rest> {
    const TYPES: Option<&'static Types> =
        Some(&Types { first: T::TYPE, is_counted: T::IS_COUNTED, rest: Rest::TYPES });

    #[cfg_attr(optimised, inline(always))]
    fn spell(&self, pieces: &[Piece], spelling: &mut Spelling) {
        if let [piece, later @ ..] = pieces {
            spelling.buffer.push_all(piece.before.as_bytes());
            self.0.__spell(&piece.spec, spelling);
            self.1.spell(later, spelling);
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn number(&self, index: usize, pieces: &[Piece]) -> Number {
        match pieces {
            [piece, ..] if index == 0 => self.0.__number(&piece.spec),
            [_, later @ ..] => self.1.number(index - 1, later),
            [] => Number::OUT_OF_RANGE,
        }
    }
}

/// Stops the build if a placeholder does not suit its argument. Only const evaluation calls this.
pub(super) const fn check(mut pieces: &[Piece], mut types: Option<&Types>) {
    while let [Piece { spec, .. }, later @ ..] = pieces
        && let Some(Types { first, rest, .. }) = types
    {
        let lacks_precision = matches!(first, Type::Float) && spec.precision.is_none();
        assert!(!lacks_precision, "`show!` needs a precision for an `f32`, as in `{{:.1}}`");
        let is_integer = matches!(first, Type::Integer { .. });
        assert!(is_integer || spec.radix.is_decimal(), "`show!` writes only integers with `x` or `X`");
        pieces = later;
        types = *rest;
    }
}
