//! A shorthand for [`ram::Driver`](crate::ram::Driver) on three output pins, as the HT1621 has them.

pub use crate::ram::SerialFrame as Frame;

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
