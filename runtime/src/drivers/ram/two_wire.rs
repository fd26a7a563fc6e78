//! The link over two wires of the TM1637's kind.

use core::convert::Infallible;

use embedded_hal::digital::{InputPin, OutputPin};

use super::hal::{DelayNs, flavoured};
use super::link::{KeyLink, Link};
use crate::Error;
use crate::drivers::guard::drive;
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
    /// A byte has had its eight clocks, and not the ninth.
    owes_acknowledge: bool,
}

impl<CLK, DIO, D> TwoWire<CLK, DIO, D> {
    /// A link on these pins.
    pub const fn new(clock: CLK, data: DIO, delay: D) -> Self {
        Self { clock, data, delay, owes_acknowledge: false }
    }

    /// Gives back the pins and the delay.
    pub fn release(self) -> (CLK, DIO, D) {
        (self.clock, self.data, self.delay)
    }
}

#[flavoured]
impl<CLK: OutputPin, DIO: OutputPin<Error = CLK::Error>, D: DelayNs> TwoWire<CLK, DIO, D> {
    /// One pulse of the clock, which ends as it rises.
    #[cfg_attr(optimised, inline(always))]
    async fn bit(&mut self, link: LinkTable, level: bool) -> Result<(), CLK::Error> {
        self.delay.delay_ns(link.half_clock_ns).await;
        self.clock.set_low()?;
        // Data that moved before a slow clock line had fallen would be a start or a stop.
        self.delay.delay_ns((link.half_clock_ns / 8).max(RELEASE_NS)).await;
        drive(&mut self.data, level)?;
        self.delay.delay_ns(link.half_clock_ns).await;
        self.clock.set_high()
    }

    /// A zero that follows the clock at once, since a high pin would fight a chip that pulls the line low.
    #[cfg_attr(optimised, inline(always))]
    async fn prompt_zero(&mut self, link: LinkTable) -> Result<(), CLK::Error> {
        self.delay.delay_ns(link.half_clock_ns).await;
        self.clock.set_low()?;
        self.data.set_low()?;
        self.delay.delay_ns(link.half_clock_ns).await;
        self.clock.set_high()
    }

    /// Data that rises under a high clock. If a byte was cut short of its ninth clock, this is only that clock.
    #[cfg_attr(optimised, inline(always))]
    async fn stop(&mut self, link: LinkTable) -> Result<(), CLK::Error> {
        self.prompt_zero(link).await?;
        if !core::mem::take(&mut self.owes_acknowledge) {
            self.delay.delay_ns(link.half_clock_ns).await;
            self.data.set_high()?;
            self.delay.delay_ns(link.half_clock_ns).await;
        }
        Ok(())
    }

    /// Data that falls under a high clock is a start.
    #[cfg_attr(optimised, inline(always))]
    async fn start_and_write(&mut self, link: LinkTable, bytes: &[u8]) -> Result<(), CLK::Error> {
        self.data.set_low()?;
        for &byte in bytes {
            let mut mask = 0x80_u32;
            while mask != 0 {
                self.bit(link, u32::from(byte) & mask != 0).await?;
                mask >>= 1;
            }
            if link.is_acknowledged {
                self.owes_acknowledge = true;
                self.prompt_zero(link).await?;
                self.owes_acknowledge = false;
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
                self.delay.delay_ns(link.half_clock_ns).await;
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
    #[cfg_attr(optimised, inline(always))]
    async fn rest(&mut self, link: LinkTable) -> Result<(), Self::Error> {
        for _ in 0..=MOST_LOW_CLOCKS {
            self.stop(link).await.map_err(Error::Pin)?;
        }
        Ok(())
    }

    #[cfg_attr(optimised, inline(always))]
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
    #[cfg_attr(optimised, inline(always))]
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
