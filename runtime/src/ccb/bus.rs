//! What a transport does.

use embedded_hal::digital::InputPin;

use super::hal::flavoured;
use crate::Error;
use crate::ccb::{ClockIdle, Frame, transfers};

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

    /// Where CL rests, which decides where a read has its dummy bit.
    fn clock_idle(&self) -> ClockIdle;

    /// Waits at least this long.
    async fn delay_ns(&mut self, ns: u32);

    /// Sends the whole of `frame` on lines that are at rest, and remembers nothing: the smallest way
    /// to show it. A `Driver` adds the start-up, recovery from errors, and skipping unchanged frames.
    #[inline(always)]
    async fn send(&mut self, frame: &impl Frame) -> Result<(), Error<Self::BusError, Self::PinError>> {
        for transfer in transfers(frame) {
            self.write(transfer.address, transfer.payload).await?;
        }
        Ok(())
    }
}
