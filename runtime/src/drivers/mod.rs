//! The drivers, which send a frame to its chip and read its keys: a folder for each bus, and what they share.

pub mod ccb;
pub(crate) mod delay;
mod flavour;
mod guard;
pub mod ht1621;
pub(crate) mod key;
pub mod lc73101;
pub mod lc7930;
pub mod pcf8576;
pub mod ram;
