//! Describe custom LCD glass once, and get the exact bit stream of its driver chip.
//!
//! [`lcd_layout!`] compiles a layout into a module with a `Frame`: the chip's bytes, with one
//! method for each element of the glass. Writing to a frame does no I/O; a driver sends it.
//!
//! ```
//! lcd_layout::lcd_layout! {
//!     mod meter {
//!         chip LC75853
//!         icon volts = D24
//!         text value {
//!             seg7 { a = D1, b = D2, c = D3, d = D4, e = D5, f = D6, g = D7 }
//!             mark '.' = D8
//!             seg7 { a = D9, b = D10, c = D11, d = D12, e = D13, f = D14, g = D15 }
//!         }
//!     }
//! }
//!
//! let mut frame = meter::Frame::new();
//! frame.value().fixed(17, 1)?;
//! frame.volts().set(true);
//! assert!(frame.wire().to_string().starts_with("42 86 07 80 00 00 00 00"));
//! # Ok::<(), lcd_layout::TextError>(())
//! ```
//!
//! | To | See |
//! |---|---|
//! | read a frame | [`View`] |
//! | write to segments | [`Text`], [`show!`], [`Switch`], [`Bar`], [`Level`], [`Pwm`] |
//! | draw pixels | [`matrix`] |
//! | send a frame | [`ccb`], [`lc7930`], [`lc73101`], [`ram`] |
//! | map unknown glass | [`probe`] |
//!
//! Features: `async` adds an `asynch` module to each driver, `graphics` makes a matrix an
//! embedded-graphics `DrawTarget`, and `defmt` makes frames, choices, errors and keys loggable.
//!
//! Nothing here panics, allocates or uses `unsafe`.

#![no_std]
#![deny(clippy::panic, clippy::unwrap_used, clippy::expect_used)]
// Each driver's source is compiled twice, as blocking and as async: see `flavour`.
#![allow(clippy::duplicate_mod, async_fn_in_trait)]
// A result spells out the port's and the pins' error types, which an alias would hide.
#![allow(clippy::type_complexity)]
// Only an optimised build calls the planner of formats.
#![cfg_attr(not(optimised), allow(dead_code))]

mod drivers;
mod error;
mod frame;
mod writing;

use lcd_layout_tables as tables;

pub use drivers::delay::{NoDelay, SpinDelay};
pub use drivers::{ccb, ht1621, lc7930, lc73101, pcf8576, ram};
pub use error::{Error, TextError};
pub use frame::probe;
pub use frame::snapshot::{Bits, Wire};
pub use frame::storage::Frame;
pub use frame::view::{TextView, View};
pub use writing::elements::{Bar, Level, Pwm, Switch};
pub use writing::field::{AnyField, Field, Part};
pub use writing::format::Showable;
pub use writing::marquee::Marquee;
pub use writing::matrix;
pub use writing::number::Number;
pub use writing::segments::Segments;
pub use writing::text::Text;

/// For a tool that makes frames at run time, from tables of `lcd-layout-tables` that are not constants.
/// Not part of the stable API.
#[doc(hidden)]
pub mod dynamic {
    pub use crate::frame::storage::{Storage, fill, note_raw_writes};
    pub use crate::writing::elements::Choice;
}

/// What generated code needs. Not part of the stable API.
#[doc(hidden)]
pub mod __private {
    pub use crate::drivers::key::Key;
    pub use crate::frame::readings::*;
    pub use crate::frame::storage::{Storage, fill, note_raw_writes, word};
    pub use crate::writing::elements::Choice;
    pub use crate::writing::field::{AnyKind, KindType};
    pub use crate::writing::format::{
        Align, Arguments, Counted, End, Format, Given, NoPointer, OnAFrame, Piece, Spec, Then,
    };
    pub use crate::writing::numerals::Radix;
    #[cfg(feature = "defmt")]
    pub use defmt;
    pub use lcd_layout_macros::{expand, expand_show};
    pub use lcd_layout_tables::*;
}

/// Compiles a layout into a module.
///
/// The layout is a file, named relative to the crate's `Cargo.toml`:
///
/// ```text
/// lcd_layout::lcd_layout!(pub mod radio = "layouts/radio.lcd");
/// ```
///
/// or stands inline:
///
/// ```
/// lcd_layout::lcd_layout! { mod probe { chip LC75853 icon fm = D104 } }
///
/// let mut frame = probe::Frame::new();
/// frame.fm().set(true);
/// assert_eq!(frame.bits().to_string().find('1'), Some(103));
/// ```
///
/// The module holds `Frame`, an enum for each choice, and `Key` if the chip scans keys.
/// Editing the layout, or a file that it uses, rebuilds the crate.
#[macro_export]
macro_rules! lcd_layout {
    ($($input:tt)*) => { $crate::__private::expand! { [$crate] $($input)* } };
}

/// Makes a generated type loggable when the `defmt` feature is on. It logs as what `$shown` gives.
#[cfg(feature = "defmt")]
#[doc(hidden)]
#[macro_export]
macro_rules! __loggable {
    ($type:ty, |$value:ident| $shown:expr) => {
        impl $crate::__private::defmt::Format for $type {
            fn format(&self, f: $crate::__private::defmt::Formatter<'_>) {
                let $value = self;
                $crate::__private::defmt::Format::format($shown, f);
            }
        }
    };
}

#[cfg(not(feature = "defmt"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __loggable {
    ($($ignored:tt)*) => {};
}
