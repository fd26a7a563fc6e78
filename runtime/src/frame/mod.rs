//! The frame: a chip's bytes, and what can be read from them.

pub(crate) mod bytes;
pub(crate) mod listing;
pub(crate) mod pages;
pub mod probe;
pub(crate) mod readings;
pub(crate) mod snapshot;
pub(crate) mod storage;
pub(crate) mod view;
