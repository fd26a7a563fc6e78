//! The LC7930N: shift registers with LCD outputs, alone or in a cascade.
//!
//! The chip has no memory and no oscillator. **Call [`Driver::tick`] at the frame's `TICK_HZ` for as
//! long as the glass has its drive voltage**: without it the glass sees DC, which destroys it.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, digital::OutputPin};
//! use lcd_layout::lc7930::{Driver, Gpio, Pins};
//!
//! lcd_layout::lcd_layout! { mod meter { chip LC7930 bar level = [Y1..=Y10] } }
//!
//! /// `wait` returns `meter::Frame::TICK_HZ` times a second.
//! fn run<P: OutputPin>([data, clk_sr, clk_la, m]: [P; 4], delay: impl DelayNs, wait: fn()) -> ! {
//!     let mut frame = meter::Frame::new();
//!     frame.level().set(7);
//!     let mut lcd = Driver::new(Gpio::new(data, clk_sr, delay), Pins::new(clk_la, m), frame);
//!     loop {
//!         let _ = lcd.tick();
//!         wait();
//!     }
//! }
//! ```

use crate::tables::{Empty, Framing, Lc7930Table};

#[path = "."]
mod blocking {
    use crate::drivers::flavour::blocking as hal;

    pub(super) mod bus;
    pub(super) mod driver;
}

pub use blocking::bus::{Bus, Gpio, Spi};
pub use blocking::driver::{Driver, Pins};

/// The same items on `embedded-hal-async`, with the feature `async`. A future may be dropped at any await.
#[cfg(feature = "async")]
#[path = "."]
pub mod asynch {
    use crate::drivers::flavour::asynch as hal;

    mod bus;
    mod driver;

    pub use bus::{Bus, Gpio, Spi};
    pub use driver::{Driver, Pins};
}

/// Half a period of CLK_SR at its limit of 400 kHz.
const HALF_CLOCK_NS: u32 = 1_250;
/// The shortest pulse on CLK_LA.
const LATCH_NS: u32 = 800;
/// The shortest time between an edge of CLK_SR and one of CLK_LA.
const CLOCK_SETUP_NS: u32 = 500;
/// Outputs of a channel that scans rows.
const SCAN_OUTPUTS: u8 = 20;

/// The frame of one or more LC7930s.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the frame of an LC7930",
    note = "the LC758xx chips take `ccb::Driver`, the LC7930 `lc7930::Driver` and the LC73101 `lc73101::Driver`",
    note = "the HT1621, TM1637 and all others take `ram::Driver`, with the link that the manual's page on RAM chips names"
)]
pub trait Frame: crate::Frame {}

#[cfg_attr(optimised, inline(always))]
fn table_of(frame: &impl Frame) -> Lc7930Table {
    if let Framing::Lc7930(table) = frame.table().framing { table } else { Empty::EMPTY }
}

/// Stands for the FLM pin of a static display, which has none.
#[derive(Debug)]
pub struct NoPin<E>(core::marker::PhantomData<E>);

impl<E: embedded_hal::digital::Error> embedded_hal::digital::ErrorType for NoPin<E> {
    type Error = E;
}

impl<E: embedded_hal::digital::Error> embedded_hal::digital::OutputPin for NoPin<E> {
    fn set_low(&mut self) -> Result<(), E> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), E> {
        Ok(())
    }
}

/// One row's bytes.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn row(bytes: &[u8], table: Lc7930Table, row: u8) -> &[u8] {
    let length = usize::from(table.columns).div_ceil(8);
    bytes.get(usize::from(row) * length..).and_then(|rest| rest.get(..length)).unwrap_or_default()
}

/// The zeros before a row's first bit.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn padding(table: Lc7930Table) -> u8 {
    (table.columns.wrapping_neg() & 7) as u8
}
