//! A shorthand for [`ram::Driver`](crate::ram::Driver) on three output pins, as the HT1621 has them.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, digital::OutputPin};
//!
//! lcd_layout::lcd_layout!(mod module = "pdc6x1_module");
//!
//! fn show<P: OutputPin>(cs: P, wr: P, data: P, delay: impl DelayNs, frame: &module::Frame) {
//!     lcd_layout::ht1621::Driver::new(cs, wr, data, delay).flush(frame).unwrap();
//! }
//! ```

pub use crate::ram::SerialFrame as Frame;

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
