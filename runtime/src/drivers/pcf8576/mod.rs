//! A shorthand for [`ram::Driver`](crate::ram::Driver) on an I²C port, as the PCF8576 has it.
//!
//! ```
//! lcd_layout::lcd_layout! { mod meter { chip PCF8576 icon volts = S0.BP0 } }
//!
//! fn show(port: impl embedded_hal::i2c::I2c, frame: &meter::Frame) {
//!     lcd_layout::pcf8576::Driver::new(port).flush(frame).unwrap();
//! }
//! ```

pub use crate::ram::I2cFrame as Frame;

#[path = "."]
mod blocking {
    use crate::drivers::flavour::blocking as hal;
    use crate::ram;

    pub(super) mod driver;
}

pub use blocking::driver::Driver;

/// The same items on `embedded-hal-async`, with the feature `async`. A future may be dropped at any await.
#[cfg(feature = "async")]
#[path = "."]
pub mod asynch {
    use crate::drivers::flavour::asynch as hal;
    use crate::ram::asynch as ram;

    mod driver;

    pub use driver::Driver;
}
