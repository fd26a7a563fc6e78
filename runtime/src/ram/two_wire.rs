//! The link over two wires of the TM1637's kind.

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

/// The longest that a chip takes to let go of the data line after the clock has fallen.
const RELEASE_NS: u32 = 300;

/// A clock and a data line, bit-banged, with start and stop conditions but no address.
///
/// The chip's acknowledge is not read, so any output pins do: `DIO` goes low with the very next pin write after
/// the clock edge at which the chip pulls it low. To read keys, it must be an open-drain pin with a pull-up.
#[derive(Debug)]
pub struct TwoWire<CLK, DIO, D> {
    clock: CLK,
    data: DIO,
    delay: D,
    /// How often the clock has risen in this byte. After the eighth time, the chip is about to acknowledge.
    clocks: u8,
}

impl<CLK, DIO, D> TwoWire<CLK, DIO, D> {
    /// A link on these pins.
    pub const fn new(clock: CLK, data: DIO, delay: D) -> Self {
        Self { clock, data, delay, clocks: 0 }
    }

    /// Gives back the pins and the delay.
    pub fn release(self) -> (CLK, DIO, D) {
        (self.clock, self.data, self.delay)
    }
}

#[flavoured]
impl<CLK: OutputPin, DIO: OutputPin<Error = CLK::Error>, D: DelayNs> TwoWire<CLK, DIO, D> {
    /// One pulse of the clock, which ends high.
    async fn bit(&mut self, link: LinkTable, level: bool) -> Result<(), CLK::Error> {
        self.clock.set_low()?;
        if self.is_acknowledge(link) {
            // A high pin would fight the chip.
            self.data.set_low()?;
        }
        // Data that moved before a slow clock line had fallen would be a start or a stop.
        self.delay.delay_ns((link.half_clock_ns / 8).max(RELEASE_NS)).await;
        drive(&mut self.data, level)?;
        self.delay.delay_ns(link.half_clock_ns).await;
        self.clock.set_high()?;
        self.clocks = if self.is_acknowledge(link) { 0 } else { self.clocks.wrapping_add(1) };
        self.delay.delay_ns(link.half_clock_ns).await;
        Ok(())
    }

    /// Whether the next pulse is the ninth of a byte.
    #[inline(always)]
    fn is_acknowledge(&self, link: LinkTable) -> bool {
        link.is_acknowledged && self.clocks == 8
    }

    /// Data that falls under a high clock is a start, and data that rises a stop.
    #[inline(always)]
    async fn condition(&mut self, link: LinkTable, level: bool) -> Result<(), CLK::Error> {
        drive(&mut self.data, level)?;
        self.clocks = 0;
        self.delay.delay_ns(link.half_clock_ns).await;
        Ok(())
    }

    #[inline(always)]
    async fn stop(&mut self, link: LinkTable) -> Result<(), CLK::Error> {
        self.bit(link, false).await?;
        self.condition(link, true).await
    }

    #[inline(always)]
    async fn start_and_write(&mut self, link: LinkTable, bytes: &[u8]) -> Result<(), CLK::Error> {
        self.condition(link, false).await?;
        for &byte in bytes {
            // The ninth bit is a zero, so that no pin works against the chip's acknowledge.
            let mut bits = byte;
            for _ in 0..8 + u8::from(link.is_acknowledged) {
                self.bit(link, bits & 0x80 != 0).await?;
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
                self.bit(link, true).await?;
                *byte = *byte << 1 | u8::from(self.data.is_high()?);
            }
            if link.is_acknowledged {
                // As on I²C, a one says that no more is wanted.
                self.bit(link, true).await?;
            }
        }
        self.stop(link).await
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
        if self.is_acknowledge(link) {
            self.bit(link, false).await.map_err(Error::Pin)?;
        }
        for _ in 0..=MOST_LOW_CLOCKS {
            self.stop(link).await.map_err(Error::Pin)?;
        }
        Ok(())
    }

    #[inline(always)]
    async fn send(&mut self, link: LinkTable, message: Outgoing<'_>) -> Result<(), Self::Error> {
        self.start_and_write(link, message.bytes).await.map_err(Error::Pin)?;
        self.stop(link).await.map_err(Error::Pin)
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
