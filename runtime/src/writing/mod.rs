//! Writing to a frame: the handles, and the packer behind them. None of it does I/O.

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
