//! Text that is put together at run time.

mod buffer;

pub(crate) use buffer::formatted;
