//! Reads what Saleae's I²C and SPI analysers export: bytes, and not edges.

mod i2c;
mod pauses;
mod read;
mod rows;
mod spi;

pub(super) use read::read;
pub(super) use rows::Columns;
