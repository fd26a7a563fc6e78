//! The tables that the layout compiler plans and the runtime reads. This is an inner crate, pinned
//! by the others: its API is not stable.
//!
//! Tables borrow their parts. The macro writes them out as constants, through [`Constant`], and the
//! command uses them as they lie in the compiler's memory.

#![no_std]

#[macro_use]
mod constant;
mod bits;
mod buses;
mod elements;
mod frame;
mod kind;
mod matrix;
mod pages;
mod ram;
mod text;

pub use bits::*;
pub use buses::*;
pub use constant::{Constant, Empty};
pub use elements::*;
pub use frame::*;
pub use kind::*;
pub use matrix::*;
pub use pages::*;
pub use ram::*;
pub use text::*;
