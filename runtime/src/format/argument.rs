//! The values that `show!` takes.

use super::spec::{Piece, Spec};
use crate::Number;
use crate::buffer::Buffer;
use crate::bytes::at_most;
use crate::numerals::DECIMAL;

/// What const evaluation can know of an argument.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the names say it")]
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

/// A value that `show!` takes.
#[diagnostic::on_unimplemented(
    message = "`show!` cannot show a `{Self}`",
    note = "it takes integers, `f32` with a precision, `Number`, `char` and `&str`; `write!` takes anything"
)]
pub trait Argument {
    /// Its kind.
    const TYPE: Type;
    /// Its width or precision is given at run time.
    const IS_COUNTED: bool = false;

    /// Adds its text.
    fn spell(&self, spec: &Spec, buffer: &mut Buffer);

    /// The number that it stands for, if it is one. For hexadecimal, its bits.
    #[inline(always)]
    fn number(&self, _: &Spec) -> Number {
        Number::OUT_OF_RANGE
    }
}

macro_rules! integers {
    ($($integer:ty as $unsigned:ty),*) => { $(
        impl Argument for $integer {
            const TYPE: Type = Type::Integer { bits: Self::BITS, is_signed: Self::MIN != 0 };

            #[inline(always)]
            fn spell(&self, spec: &Spec, buffer: &mut Buffer) {
                let is_negative = spec.radix == DECIMAL && *self < 1 && *self != 0;
                let magnitude = if is_negative { self.abs_diff(0) } else { *self as $unsigned };
                buffer.push_number(spec, is_negative, &mut magnitude.to_le_bytes(), 0);
            }

            #[inline(always)]
            fn number(&self, spec: &Spec) -> Number {
                let value = if spec.radix == DECIMAL { (*self).try_into().ok() } else { (*self as $unsigned).try_into().ok() };
                value.map_or(Number::OUT_OF_RANGE, Number::integer_64)
            }
        }
    )* };
}

integers!(i8 as u8, i16 as u16, i32 as u32, i64 as u64, i128 as u128, isize as usize);
integers!(u8 as u8, u16 as u16, u32 as u32, u64 as u64, u128 as u128, usize as usize);

impl Argument for f32 {
    const TYPE: Type = Type::Float;

    #[inline(always)]
    fn spell(&self, spec: &Spec, buffer: &mut Buffer) {
        self.number(spec).spell(spec, buffer);
    }

    #[inline(always)]
    fn number(&self, spec: &Spec) -> Number {
        Number::float(*self, float_decimals(spec))
    }
}

#[inline(always)]
pub(super) const fn float_decimals(spec: &Spec) -> u8 {
    match spec.precision {
        Some(precision) => at_most(precision as usize, u8::MAX as usize) as u8,
        None => 0,
    }
}

impl Argument for Number {
    const TYPE: Type = Type::Number;

    #[inline(always)]
    fn spell(&self, spec: &Spec, buffer: &mut Buffer) {
        buffer.push_styled(spec, *self);
    }

    #[inline(always)]
    fn number(&self, _: &Spec) -> Number {
        *self
    }
}

impl Argument for str {
    const TYPE: Type = Type::Text;

    #[inline(always)]
    fn spell(&self, spec: &Spec, buffer: &mut Buffer) {
        if spec.width == 0 && spec.precision.is_none() {
            buffer.push_all(self.as_bytes());
        } else {
            buffer.push_padded(spec, self.as_bytes());
        }
    }
}

impl Argument for char {
    const TYPE: Type = Type::Text;

    #[inline(always)]
    fn spell(&self, spec: &Spec, buffer: &mut Buffer) {
        self.encode_utf8(&mut [0; 4]).spell(spec, buffer);
    }
}

macro_rules! references {
    ($($reference:ty),*) => { $(
        impl<T: Argument + ?Sized> Argument for $reference {
            const TYPE: Type = T::TYPE;

            #[inline(always)]
            fn spell(&self, spec: &Spec, buffer: &mut Buffer) {
                T::spell(self, spec, buffer);
            }

            #[inline(always)]
            fn number(&self, spec: &Spec) -> Number {
                T::number(self, spec)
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

impl<T: Argument> Argument for Counted<T> {
    const TYPE: Type = T::TYPE;
    const IS_COUNTED: bool = true;

    #[inline(always)]
    fn spell(&self, spec: &Spec, buffer: &mut Buffer) {
        let narrow = |count: usize| u16::try_from(count).unwrap_or(u16::MAX);
        let width = self.width.map_or(spec.width, narrow);
        let precision = self.precision.map(narrow).or(spec.precision);
        self.value.spell(&Spec { width, precision, ..*spec }, buffer);
    }
}

/// A value for each placeholder, as a chain of [`Then`] that ends in [`End`].
pub trait Arguments {
    /// Their types.
    const TYPES: Option<&'static Types>;

    /// Adds the text of each piece.
    fn spell(&self, pieces: &[Piece], buffer: &mut Buffer);

    /// The number that one of them stands for.
    fn number(&self, index: usize, spec: &Spec) -> Number;
}

/// An argument, and those after it.
#[derive(Debug)]
pub struct Then<T, Rest>(pub T, pub Rest);

/// No more arguments.
#[derive(Debug)]
pub struct End;

impl<T: Argument, Rest: Arguments> Arguments for Then<T, Rest> {
    const TYPES: Option<&'static Types> =
        Some(&Types { first: T::TYPE, is_counted: T::IS_COUNTED, rest: Rest::TYPES });

    #[inline(always)]
    fn spell(&self, pieces: &[Piece], buffer: &mut Buffer) {
        if let [piece, later @ ..] = pieces {
            if !piece.before.is_empty() {
                buffer.push_all(piece.before.as_bytes());
            }
            self.0.spell(&{ piece.spec }, buffer);
            self.1.spell(later, buffer);
        }
    }

    #[inline(always)]
    fn number(&self, index: usize, spec: &Spec) -> Number {
        if index == 0 { self.0.number(spec) } else { self.1.number(index - 1, spec) }
    }
}

impl Arguments for End {
    const TYPES: Option<&'static Types> = None;

    #[inline(always)]
    fn spell(&self, _: &[Piece], _: &mut Buffer) {}

    #[inline(always)]
    fn number(&self, _: usize, _: &Spec) -> Number {
        Number::OUT_OF_RANGE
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
        assert!(is_integer || spec.radix == DECIMAL, "`show!` writes only integers with `x` or `X`");
        pieces = later;
        types = *rest;
    }
}
