//! What a transport does.

use embedded_hal::digital::{InputPin, OutputPin};

use super::hal::{DelayNs, flavoured};
use crate::Error;
use crate::ccb::{ClockIdle, EDGE_NS, Frame, OUTPUT_DELAY_NS, transfers};
use crate::drivers::guard::drive;

/// Moves bytes over CE, CL and DI. Every byte goes out highest bit first.
///
/// An implementation keeps 160 ns around every edge, and lowers CE before it returns, if it can.
#[flavoured]
pub trait Bus {
    /// The port's error.
    type BusError;
    /// The pins' error.
    type PinError;

    /// Brings the lines to rest, CE low, from any state. The driver calls it before its first
    /// transfer, and after one that failed or was cancelled.
    async fn rest(&mut self) -> Result<(), Error<Self::BusError, Self::PinError>>;

    /// Sends `address` with CE low, then `payload` with CE high.
    async fn write(
        &mut self,
        address: u8,
        payload: &[u8],
    ) -> Result<(), Error<Self::BusError, Self::PinError>>;

    /// Sends `address` with CE low, then samples DO on 32 rising clocks with CE high. The first
    /// sample is the result's highest bit.
    async fn read(
        &mut self,
        address: u8,
        data_out: &mut impl InputPin<Error = Self::PinError>,
    ) -> Result<u32, Error<Self::BusError, Self::PinError>>;

    /// As [`read`](Self::read), but hands the samples to `keep`. The chip forgets its keys once they
    /// are read, so a transport does that as soon as it has them, before it awaits anything else.
    async fn read_to(
        &mut self,
        address: u8,
        data_out: &mut impl InputPin<Error = Self::PinError>,
        keep: impl FnOnce(u32),
    ) -> Result<(), Error<Self::BusError, Self::PinError>> {
        self.read(address, data_out).await.map(keep)
    }

    /// Waits until DO has recovered from a transfer that has just ended, which takes up to 3.2 µs.
    async fn settle(&mut self) -> Result<(), Error<Self::BusError, Self::PinError>> {
        self.delay_ns(OUTPUT_DELAY_NS).await;
        Ok(())
    }

    /// Where CL rests, which decides where a read has its dummy bit.
    fn clock_idle(&self) -> ClockIdle;

    /// Waits at least this long.
    async fn delay_ns(&mut self, ns: u32);

    /// Sends the whole of `frame` on lines that are at rest, and remembers nothing: the smallest way
    /// to show it. A `Driver` adds the start-up, recovery from errors, and skipping unchanged frames.
    #[cfg_attr(optimised, inline(always))]
    async fn send(&mut self, frame: &impl Frame) -> Result<(), Error<Self::BusError, Self::PinError>> {
        for transfer in transfers(frame) {
            self.write(transfer.address, transfer.payload).await?;
        }
        Ok(())
    }
}

/// Writes a pin often enough to fill `ns` on the fastest core that may use [`NoDelay`](crate::NoDelay),
/// so that the chip's two longer waits hold there as well.
pub(super) fn repeat_level<P: OutputPin>(pin: &mut P, high: bool, ns: u32) -> Result<(), P::Error> {
    let mut filled_ns = 0;
    while filled_ns < ns {
        drive(pin, high)?;
        filled_ns += EDGE_NS;
    }
    Ok(())
}

/// Puts a level on a pin, and waits until DO has followed it.
#[flavoured]
pub(super) async fn wait_for_output<P: OutputPin>(
    pin: &mut P,
    high: bool,
    delay: &mut impl DelayNs,
) -> Result<(), P::Error> {
    repeat_level(pin, high, OUTPUT_DELAY_NS)?;
    delay.delay_ns(OUTPUT_DELAY_NS).await;
    Ok(())
}
