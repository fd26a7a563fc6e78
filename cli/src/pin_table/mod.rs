//! The layout as a vendor would give it: pins by commons.

mod markdown;
mod pins;
mod uses;

pub use markdown::markdown;
pub(crate) use pins::other_job;
pub(crate) use uses::uses;
