//! The types that tell a handle which field it writes to.

use core::marker::PhantomData;

use crate::tables::{FieldKind, FieldTable, MatrixTable};

/// Names a text field or a matrix in the type of its handle. Use it as the bound of a function that
/// draws on any of them.
///
/// ```
/// use lcd_layout::{Field, Text, TextError};
///
/// fn draw(mut field: Text<'_, impl Field>) -> Result<(), TextError> {
///     field.integer(7)
/// }
/// ```
///
/// Such a function is compiled for each field that it is called with. One that takes a plain
/// `Text<'_>` is compiled once: see [`AnyField`].
///
/// [`lcd_layout!`](crate::lcd_layout) implements this trait; it is not for implementing by hand.
pub trait Field {
    /// Fields of one kind share their code.
    #[doc(hidden)]
    type Kind: KindType;
    /// The table, if it is known at build time.
    #[doc(hidden)]
    const TEXT: Option<&'static FieldTable<'static>> = None;
    #[doc(hidden)]
    const MATRIX: Option<&'static MatrixTable<'static>> = None;
    /// The handle is known at build time to have all the field's positions.
    #[doc(hidden)]
    const IS_WHOLE: bool = true;
}

/// Stands for a field that is chosen at run time. A handle's `into_any` gives one of this type.
///
/// Such a handle reads the field's tables as it goes. It is slower, and links all of them.
#[derive(Debug)]
pub enum AnyField {}

impl Field for AnyField {
    type Kind = AnyKind;
    const IS_WHOLE: bool = false;
}

/// Stands for some positions of the field `F`, as [`Text::part`](crate::Text::part) gives them.
#[derive(Debug)]
pub struct Part<F>(PhantomData<F>);

impl<F: Field> Field for Part<F> {
    type Kind = F::Kind;
    const TEXT: Option<&'static FieldTable<'static>> = F::TEXT;
    const IS_WHOLE: bool = false;
}

/// Carries a kind of field in a type, so that the packer is compiled with its constants.
pub trait KindType {
    /// The kind, if it is known at build time.
    const KIND: Option<&'static FieldKind<'static>>;
}

/// The kind is given at run time.
#[derive(Debug)]
pub enum AnyKind {}

impl KindType for AnyKind {
    const KIND: Option<&'static FieldKind<'static>> = None;
}

/// The kind that `K` carries, or else the one that is given.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn kind_of<'a, K: KindType>(given: &'a FieldKind<'a>) -> &'a FieldKind<'a> {
    match K::KIND {
        Some(kind) => kind,
        None => given,
    }
}
