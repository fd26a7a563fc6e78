//! The layout as a vendor would give it: pins by commons.

mod markdown;
mod pins;
mod uses;

pub(crate) use markdown::markdown;
