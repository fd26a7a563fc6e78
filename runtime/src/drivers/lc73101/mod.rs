//! The LC73101C: 132×80 pixels with RAM, alone or as master and slave.
//!
//! Make a transport ([`Serial`], [`Parallel`] or your own [`Bus`]), give it to a [`Driver`], and
//! flush frames. Contrast, scrolling and the like are controls of the frame; a raw [`Command`] is
//! seldom needed.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
//! use lcd_layout::lc73101::{Driver, Serial};
//!
//! lcd_layout::lcd_layout!(mod player = "lc73101_player");
//!
//! fn greet<P: OutputPin>(spi: impl SpiDevice, a0: P, mut res: P, mut delay: impl DelayNs) {
//!     let mut lcd = Driver::new(Serial::new(spi, a0));
//!     let mut frame = player::Frame::new();
//!     lcd.start(&mut frame, &mut res, &mut delay).unwrap();
//!     frame.screen().text(0, 0, "Hello").unwrap();
//!     lcd.flush(&mut frame).unwrap();
//! }
//! ```

mod command;
mod listing;
mod parts;
mod stamp;
mod watch;

pub use command::{Bias, Command, Reference, Status, StepUp};
pub(crate) use listing::list_start_up;
pub use parts::{Chip, DataPins, Frame, Kind};

#[path = "."]
mod blocking {
    use crate::drivers::flavour::blocking as hal;

    pub(super) mod bus;
    pub(super) mod driver;
    pub(super) mod parallel;
    pub(super) mod picture;
    mod recovery;
}

pub use blocking::bus::{Bus, ReadBus, Serial};
pub use blocking::driver::Driver;
pub use blocking::parallel::Parallel;

/// The same items on `embedded-hal-async`, with the feature `async`. A future may be dropped at any await.
#[cfg(feature = "async")]
#[path = "."]
pub mod asynch {
    use crate::drivers::flavour::asynch as hal;

    mod bus;
    mod driver;
    mod parallel;
    mod picture;
    mod recovery;

    pub use bus::{Bus, ReadBus, Serial};
    pub use driver::Driver;
    pub use parallel::Parallel;
}
