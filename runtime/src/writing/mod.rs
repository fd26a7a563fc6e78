//! Writing to a frame: the handles, and the packer behind them. None of it does I/O.
//!
//! The compiler sorts text fields into *kinds*. Those of one kind have positions of about the same size, and reach the frame
//! in the same way: shifted onto a regular grid, or cell by cell from a list. The digit routine and the text writer are
//! compiled once for each kind, with its constants. What differs from field to field is an argument, and the optimiser drops
//! each one on which all callers agree. A handle's methods are inlined, and read the field's table as a constant.
//!
//! All that needs the optimiser. Without it, inlining folds nothing and gives each call its own code and stack. So
//! `inline(always)` depends on `cfg(optimised)`, which the build script sets, and at opt-level 0 all fields share the one
//! packer that reads its tables at run time: see `Text::packer`.
//!
//! A number reaches the glass in one of three ways:
//!
//! | Way | Used for | In |
//! |---|---|---|
//! | The digit routine | Decimal numbers, also those of a format with a plan | `text/digits.rs`, after `text/number.rs` has placed the point and the sign |
//! | The font, digit by digit | Hexadecimal numbers | `text/number.rs` |
//! | Spelled, and written as text | Any other format | `format/spelled.rs` |
//!
//! `format/plan.rs` explains how a format gets a plan, with an example.

pub(crate) mod buffer;
pub(crate) mod elements;
pub(crate) mod field;
pub(crate) mod format;
pub(crate) mod marquee;
pub mod matrix;
pub(crate) mod number;
pub(crate) mod numerals;
pub(crate) mod segments;
#[cfg(test)]
mod test_glass;
pub(crate) mod text;
