//! The macro's output as plain source, under strict lints.
//!
//! Where the macro expands, a module carries an allowance that spares users future lints, and clippy
//! passes over most of what a macro makes anyway. Here neither holds.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations, unreachable_pub, clippy::pedantic, clippy::nursery)]
#![expect(
    clippy::inline_always,
    reason = "a handle's table is a constant only where its methods are inlined"
)]

include!(concat!(env!("OUT_DIR"), "/generated.rs"));
