//! Lets each table write itself as Rust source, so that its fields are listed only once.

use core::fmt::{Result, Write};

/// A value that can write a constant expression for itself. In it, `rt` names this crate's items.
pub trait Constant: Sized {
    /// Writes the expression.
    fn write_source(&self, out: &mut dyn Write) -> Result;

    /// Writes the expression for a slice of such values.
    fn write_slice(items: &[Self], out: &mut dyn Write) -> Result {
        out.write_str("&[")?;
        for item in items {
            item.write_source(out)?;
            out.write_char(',')?;
        }
        out.write_char(']')
    }
}

/// A table of nothing, which stands in where there is no real one.
pub trait Empty {
    /// Zeros and empty slices.
    const EMPTY: Self;
}

impl Constant for u8 {
    fn write_source(&self, out: &mut dyn Write) -> Result {
        write!(out, "{self}")
    }

    /// A byte string is one token however long it is, which keeps the macro quick.
    fn write_slice(bytes: &[Self], out: &mut dyn Write) -> Result {
        write!(out, "b\"{}\"", bytes.escape_ascii())
    }
}

macro_rules! written_as_displayed {
    ($($type:ty),*) => { $(
        impl Constant for $type {
            fn write_source(&self, out: &mut dyn Write) -> Result {
                write!(out, "{self}")
            }
        }
    )* };
}

written_as_displayed!(bool, i16, u16);

impl Constant for u64 {
    fn write_source(&self, out: &mut dyn Write) -> Result {
        let quarter = |index: u64| self >> (16 * index) & 0xFFFF;
        write!(out, "0x{:04X}_{:04X}_{:04X}_{:04X}", quarter(3), quarter(2), quarter(1), quarter(0))
    }
}

impl Constant for u32 {
    fn write_source(&self, out: &mut dyn Write) -> Result {
        write!(out, "0x{:04X}_{:04X}", self >> 16, self & 0xFFFF)
    }
}

impl<T: Constant> Constant for &[T] {
    fn write_source(&self, out: &mut dyn Write) -> Result {
        T::write_slice(self, out)
    }
}

impl<T: Constant> Constant for &T {
    fn write_source(&self, out: &mut dyn Write) -> Result {
        out.write_char('&')?;
        T::write_source(self, out)
    }
}

macro_rules! empty_at_zero {
    ($($type:ty),*) => { $(
        impl Empty for $type {
            const EMPTY: Self = 0;
        }
    )* };
}

empty_at_zero!(u8, i16, u16, u32, u64);

impl Empty for bool {
    const EMPTY: Self = false;
}

impl<T> Empty for &[T] {
    const EMPTY: Self = &[];
}

/// Defines structs with public fields, and makes each [`Constant`] and [`Empty`].
macro_rules! tables {
    ($(
        $(#[$doc:meta])*
        pub struct $name:ident $(<$lifetime:lifetime>)? {
            $($(#[$field_doc:meta])* pub $field:ident: $type:ty,)*
        }
    )*) => { $(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name $(<$lifetime>)? {
            $($(#[$field_doc])* pub $field: $type,)*
        }

        impl $(<$lifetime>)? $crate::Constant for $name $(<$lifetime>)? {
            fn write_source(&self, out: &mut dyn core::fmt::Write) -> core::fmt::Result {
                out.write_str(concat!("rt::", stringify!($name), "{"))?;
                $(
                    out.write_str(concat!(stringify!($field), ":"))?;
                    $crate::Constant::write_source(&self.$field, out)?;
                    out.write_char(',')?;
                )*
                out.write_char('}')
            }
        }

        impl $(<$lifetime>)? $crate::Empty for $name $(<$lifetime>)? {
            const EMPTY: Self = Self { $($field: $crate::Empty::EMPTY,)* };
        }

        impl $(<$lifetime>)? $crate::Empty for &$($lifetime)? $name $(<$lifetime>)? {
            const EMPTY: Self = &<$name as $crate::Empty>::EMPTY;
        }
    )* };
}

/// Defines enums whose variants each hold one table, and makes each [`Constant`]. The first variant
/// serves as [`Empty`].
macro_rules! alternatives {
    ($(
        $(#[$doc:meta])*
        pub enum $name:ident<$lifetime:lifetime> {
            $(#[$first_doc:meta])* $first:ident($first_type:ty),
            $($(#[$variant_doc:meta])* $variant:ident($type:ty),)*
        }
    )*) => { $(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $name<$lifetime> {
            $(#[$first_doc])* $first($first_type),
            $($(#[$variant_doc])* $variant($type),)*
        }

        impl $crate::Constant for $name<'_> {
            fn write_source(&self, out: &mut dyn core::fmt::Write) -> core::fmt::Result {
                out.write_str(concat!("rt::", stringify!($name), "::"))?;
                match self {
                    Self::$first(table) => {
                        out.write_str(concat!(stringify!($first), "("))?;
                        $crate::Constant::write_source(table, out)?;
                    }
                    $(Self::$variant(table) => {
                        out.write_str(concat!(stringify!($variant), "("))?;
                        $crate::Constant::write_source(table, out)?;
                    })*
                }
                out.write_char(')')
            }
        }

        impl $crate::Empty for $name<'_> {
            const EMPTY: Self = Self::$first($crate::Empty::EMPTY);
        }
    )* };
}
