//! The link over the TM1637's two wires.

use core::convert::Infallible;

use embedded_hal::digital::{InputPin, OutputPin};

use super::hal::{DelayNs, flavoured};
use super::link::{KeyLink, Link};
use crate::Error;
use crate::guard::drive;
use crate::ram::TwoWireFrame;
use crate::ram::messages::Outgoing;
use crate::tables::LinkTable;

/// The longest that a chip keeps the data line low: an acknowledge, a byte of zeros, and another acknowledge.
const MOST_LOW_CLOCKS: u8 = 10;

/// A clock and a data line, bit-banged, with start and stop conditions but no address.
///
/// The chip's acknowledge is not read, so any output pins do. To read keys, `DIO` must be an
/// open-drain pin with a pull-up.
#[derive(Debug)]
pub struct TwoWire<CLK, DIO, D> {
    clock: CLK,
    data: DIO,
    delay: D,
}

impl<CLK, DIO, D> TwoWire<CLK, DIO, D> {
    /// A link on these pins.
    pub const fn new(clock: CLK, data: DIO, delay: D) -> Self {
        Self { clock, data, delay }
    }

    /// Gives back the pins and the delay.
    pub fn release(self) -> (CLK, DIO, D) {
        (self.clock, self.data, self.delay)
    }
}

#[flavoured]
impl<CLK: OutputPin, DIO: OutputPin<Error = CLK::Error>, D: DelayNs> TwoWire<CLK, DIO, D> {
    /// One pulse of the clock, which ends high.
    #[inline(always)]
    async fn bit(&mut self, half_clock_ns: u32, level: bool) -> Result<(), CLK::Error> {
        self.clock.set_low()?;
        // Data that moved before a slow clock line had fallen would be a start or a stop.
        self.delay.delay_ns(half_clock_ns.div_ceil(2)).await;
        drive(&mut self.data, level)?;
        self.delay.delay_ns(half_clock_ns.div_ceil(2)).await;
        self.clock.set_high()?;
        self.delay.delay_ns(half_clock_ns).await;
        Ok(())
    }

    /// Data that falls under a high clock is a start, and data that rises a stop.
    #[inline(always)]
    async fn condition(&mut self, half_clock_ns: u32, level: bool) -> Result<(), CLK::Error> {
        drive(&mut self.data, level)?;
        self.delay.delay_ns(half_clock_ns).await;
        Ok(())
    }

    #[inline(always)]
    async fn stop(&mut self, half_clock_ns: u32) -> Result<(), CLK::Error> {
        self.bit(half_clock_ns, false).await?;
        self.condition(half_clock_ns, true).await
    }

    #[inline(always)]
    async fn start_and_write(&mut self, link: LinkTable, bytes: &[u8]) -> Result<(), CLK::Error> {
        self.condition(link.half_clock_ns, false).await?;
        for &byte in bytes {
            // The ninth bit is a zero, so that no pin works against the chip's acknowledge.
            let mut bits = byte;
            for _ in 0..8 + u8::from(link.is_acknowledged) {
                self.bit(link.half_clock_ns, bits & 0x80 != 0).await?;
                bits <<= 1;
            }
        }
        Ok(())
    }

    async fn exchange(
        &mut self,
        link: LinkTable,
        request: u8,
        wait_ns: u32,
        reply: &mut [u8],
    ) -> Result<(), CLK::Error>
    where
        DIO: InputPin,
    {
        self.start_and_write(link, &[request]).await?;
        self.delay.delay_ns(wait_ns).await;
        for byte in reply {
            for _ in 0..8 {
                self.bit(link.half_clock_ns, true).await?;
                *byte = *byte << 1 | u8::from(self.data.is_high()?);
            }
            if link.is_acknowledged {
                self.bit(link.half_clock_ns, false).await?;
            }
        }
        self.stop(link.half_clock_ns).await
    }
}

#[flavoured]
impl<F: TwoWireFrame, CLK: OutputPin, DIO: OutputPin<Error = CLK::Error>, D: DelayNs> Link<F>
    for TwoWire<CLK, DIO, D>
{
    type Error = Error<Infallible, CLK::Error>;

    /// A chip that holds the data line low misses a stop, so this makes enough of them.
    #[inline(always)]
    async fn rest(&mut self, link: LinkTable) -> Result<(), Self::Error> {
        for _ in 0..=MOST_LOW_CLOCKS {
            self.stop(link.half_clock_ns).await.map_err(Error::Pin)?;
        }
        Ok(())
    }

    #[inline(always)]
    async fn send(&mut self, link: LinkTable, message: Outgoing<'_>) -> Result<(), Self::Error> {
        self.start_and_write(link, message.bytes).await.map_err(Error::Pin)?;
        self.stop(link.half_clock_ns).await.map_err(Error::Pin)
    }
}

#[flavoured]
impl<F, CLK, DIO, D> KeyLink<F> for TwoWire<CLK, DIO, D>
where
    F: TwoWireFrame,
    CLK: OutputPin,
    DIO: OutputPin<Error = CLK::Error> + InputPin,
    D: DelayNs,
{
    #[inline(always)]
    async fn ask(
        &mut self,
        link: LinkTable,
        request: u8,
        wait_ns: u32,
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        self.exchange(link, request, wait_ns, reply).await.map_err(Error::Pin)
    }
}
