//! Chips on Sanyo's CCB bus: the LC75853, LC75873, LC75879 and their relatives.
//!
//! Make a transport ([`Gpio`], [`Spi`] or your own [`Bus`]), give it to a [`Driver`], and flush
//! frames. A [`Keypad`] reads the keys of a chip that scans them.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, digital::OutputPin};
//! use lcd_layout::ccb::{Driver, Gpio};
//!
//! lcd_layout::lcd_layout! { mod radio { chip LC75853 icon fm = D104 } }
//!
//! fn light_fm<P: OutputPin>(ce: P, cl: P, di: P, delay: impl DelayNs) {
//!     let mut lcd = Driver::new(Gpio::new(ce, cl, di, delay));
//!     let mut frame = radio::Frame::new();
//!     frame.fm().set(true);
//!     lcd.flush(&frame).unwrap();
//! }
//! ```

mod keys;

pub use keys::{Events, KeyFrame, Keypad, Keys};

pub use crate::drivers::key::{Event, Key};
use crate::tables::{CcbTable, Empty, Framing};

#[path = "."]
mod blocking {
    use crate::drivers::flavour::blocking as hal;

    pub(super) mod bus;
    pub(super) mod driver;
    pub(super) mod gpio;
    pub(super) mod spi;
}

pub use blocking::bus::Bus;
pub use blocking::driver::Driver;
pub use blocking::gpio::Gpio;
pub use blocking::spi::Spi;

/// The same items on `embedded-hal-async`, with the feature `async`. A future may be dropped at any await.
#[cfg(feature = "async")]
#[path = "."]
pub mod asynch {
    use crate::drivers::flavour::asynch as hal;

    mod bus;
    mod driver;
    mod gpio;
    mod spi;
    mod wait;

    pub use bus::Bus;
    pub use driver::Driver;
    pub use gpio::Gpio;
    pub use spi::Spi;
}

/// The shortest setup time, hold time and clock pulse.
const EDGE_NS: u32 = 160;
/// The longest that DO takes to follow CL or CE: the chip's 1.5 µs, and the rise of 100 pF through 10 kΩ.
const OUTPUT_DELAY_NS: u32 = 3_200;
/// The shortest time from the last transfer to the rise of INH.
const INH_NS: u32 = 10_000;

/// The level at which CL idles between transfers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ClockIdle {
    /// As in SPI mode 0.
    Low,
    /// As in SPI mode 3.
    High,
}

/// The frame of a CCB chip.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the frame of a CCB chip",
    note = "the LC758xx chips take `ccb::Driver`, the LC7930 `lc7930::Driver` and the LC73101 `lc73101::Driver`",
    note = "the HT1621, TM1637 and all others take `ram::Driver`, with the link that the manual's page on RAM chips names"
)]
pub trait Frame: crate::Frame {}

#[cfg_attr(optimised, inline(always))]
fn table_of(frame: &impl Frame) -> CcbTable<'_> {
    if let Framing::Ccb(table) = frame.table().framing { table } else { Empty::EMPTY }
}

/// The transfers of one whole picture, for sending by DMA or other means of your own.
///
/// ```
/// lcd_layout::lcd_layout! { mod radio { chip LC75853 } }
///
/// let frame = radio::Frame::new();
/// assert!(lcd_layout::ccb::transfers(&frame).map(|transfer| transfer.payload.len()).eq([7, 7, 7]));
/// ```
#[cfg_attr(optimised, inline(always))]
pub fn transfers(frame: &impl Frame) -> Transfers<'_> {
    Transfers::new(frame.memory(), table_of(frame))
}

/// One transfer, with each byte as an MSB-first port must send it: mirrored from the datasheet's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transfer<'a> {
    /// Sent while CE is low.
    pub address: u8,
    /// Sent while CE is high.
    pub payload: &'a [u8],
}

/// The iterator that [`transfers`] returns.
#[derive(Clone, Debug)]
pub struct Transfers<'a> {
    bytes: &'a [u8],
    table: CcbTable<'a>,
}

impl<'a> Transfers<'a> {
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn new(bytes: &'a [u8], table: CcbTable<'a>) -> Self {
        Self { bytes: bytes.get(..usize::from(table.total)).unwrap_or_default(), table }
    }
}

impl<'a> Iterator for Transfers<'a> {
    type Item = Transfer<'a>;

    #[cfg_attr(optimised, inline(always))]
    fn next(&mut self) -> Option<Transfer<'a>> {
        let (&length, lengths) = self.table.lengths.split_first()?;
        let (payload, bytes) = self.bytes.split_at_checked(usize::from(length))?;
        self.bytes = bytes;
        if !lengths.is_empty() {
            self.table.lengths = lengths;
        }
        Some(Transfer { address: self.table.address, payload })
    }
}
