//! A shorthand for [`ram::Driver`](crate::ram::Driver) on an I²C port, as the PCF8576 has it.

pub use crate::ram::I2cFrame as Frame;

#[path = "."]
mod blocking {
    use crate::drivers::flavour::blocking as hal;
    use crate::ram;

    pub(super) mod driver;
}

pub use blocking::driver::Driver;

/// The same items on `embedded-hal-async`. A future may be dropped at any await.
#[cfg(feature = "async")]
#[path = "."]
pub mod asynch {
    use crate::drivers::flavour::asynch as hal;
    use crate::ram::asynch as ram;

    mod driver;

    pub use driver::Driver;
}
