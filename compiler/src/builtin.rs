//! The chips that come with the compiler.

/// Each chip's name and definition.
pub const CHIPS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/chips.rs"));
