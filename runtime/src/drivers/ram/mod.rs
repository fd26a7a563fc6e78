//! Chips that keep the picture in a RAM and take commands: the HT1621, PCF8576, TM1637, MAX7219 and their like.
//!
//! Make the link that the chip is on, give it to a [`Driver`], and flush frames.
//!
//! | Link | Chips |
//! |---|---|
//! | [`I2c`] | PCF8576, PCF85176, BU9796, HT16K33, TM1650 |
//! | [`Serial`], on pins | HT1621, HT1622, TM1628, TM1638, PT6964, MAX7219 |
//! | [`Spi`] | TM1628, TM1638, PT6964, MAX7219 |
//! | [`TwoWire`] | TM1637, TM1640, TM1650 |
//!
//! ```
//! use embedded_hal::{delay::DelayNs, digital::OutputPin};
//! use lcd_layout::ram::{Driver, TwoWire};
//!
//! lcd_layout::lcd_layout!(mod clock = "tm1637_clock");
//!
//! fn show_noon<P: OutputPin>(clk: P, dio: P, delay: impl DelayNs) {
//!     let mut display = Driver::new(TwoWire::new(clk, dio, delay));
//!     let mut frame = clock::Frame::new();
//!     frame.main().text("12:00").unwrap();
//!     display.flush(&frame).unwrap();
//! }
//! ```

mod keys;
mod messages;

pub use keys::{KeyFrame, Keys};
pub(crate) use messages::list_start_up;

pub use crate::drivers::key::{Event, Key};
use crate::tables::{Empty, Framing, RamTable};

#[path = "."]
mod blocking {
    use crate::drivers::flavour::blocking as hal;

    pub(super) mod driver;
    pub(super) mod i2c;
    pub(super) mod link;
    pub(super) mod serial;
    pub(super) mod spi;
    pub(super) mod two_wire;
}

pub use blocking::driver::Driver;
pub use blocking::i2c::I2c;
pub use blocking::link::{KeyLink, Link};
pub use blocking::serial::Serial;
pub use blocking::spi::Spi;
pub use blocking::two_wire::TwoWire;

/// The same items on `embedded-hal-async`, with the feature `async`. A future may be dropped at any await.
#[cfg(feature = "async")]
#[path = "."]
pub mod asynch {
    use crate::drivers::flavour::asynch as hal;

    mod driver;
    mod i2c;
    mod link;
    mod serial;
    mod spi;
    mod two_wire;

    pub use driver::Driver;
    pub use i2c::I2c;
    pub use link::{KeyLink, Link};
    pub use serial::Serial;
    pub use spi::Spi;
    pub use two_wire::TwoWire;
}

/// The frame of a chip on I²C.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the frame of a chip that takes the link `ram::I2c`",
    note = "the LC758xx chips take `ccb::Driver`, the LC7930 `lc7930::Driver` and the LC73101 `lc73101::Driver`",
    note = "the HT1621, TM1637 and all others take `ram::Driver`, with the link that the manual's page on RAM chips names"
)]
pub trait I2cFrame: crate::Frame {}

/// The frame of a chip with a select pin, a clock and a data line.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the frame of a chip that takes the link `ram::Serial`",
    note = "the LC758xx chips take `ccb::Driver`, the LC7930 `lc7930::Driver` and the LC73101 `lc73101::Driver`",
    note = "the HT1621, TM1637 and all others take `ram::Driver`, with the link that the manual's page on RAM chips names"
)]
pub trait SerialFrame: crate::Frame {}

/// The frame of a chip with a select pin whose messages are whole bytes, as an SPI port sends them.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the frame of a chip that takes the link `ram::Spi`",
    note = "the LC758xx chips take `ccb::Driver`, the LC7930 `lc7930::Driver` and the LC73101 `lc73101::Driver`",
    note = "the HT1621, TM1637 and all others take `ram::Driver`, with the link that the manual's page on RAM chips names"
)]
pub trait SpiFrame: crate::Frame {}

/// The frame of a chip on two wires, with start and stop conditions but no address.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the frame of a chip that takes the link `ram::TwoWire`",
    note = "the LC758xx chips take `ccb::Driver`, the LC7930 `lc7930::Driver` and the LC73101 `lc73101::Driver`",
    note = "the HT1621, TM1637 and all others take `ram::Driver`, with the link that the manual's page on RAM chips names"
)]
pub trait TwoWireFrame: crate::Frame {}

#[cfg_attr(optimised, inline(always))]
fn table_of(frame: &impl crate::Frame) -> RamTable<'_> {
    if let Framing::Ram(table) = frame.table().framing { table } else { Empty::EMPTY }
}
