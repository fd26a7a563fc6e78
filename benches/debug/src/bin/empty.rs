//! What every program has, and none is charged for.

#![no_std]
#![no_main]

debug::main!(core::convert::identity::<u8>);
