//! The link over a select pin, a clock pin and a data pin.

use core::convert::Infallible;

use embedded_hal::digital::{InputPin, OutputPin, PinState};

use super::hal::{DelayNs, flavoured};
use super::link::{KeyLink, Link};
use crate::Error;
use crate::drivers::guard::{Finally, drive};
use crate::ram::SerialFrame;
use crate::ram::messages::Outgoing;
use crate::tables::LinkTable;

/// A select pin for each of `N` chips, a clock and a data line, bit-banged. The clock idles high.
///
/// To read keys, `DATA` must be an open-drain pin with a pull-up.
#[derive(Debug)]
pub struct Serial<CS, CLK, DATA, D, const N: usize = 1> {
    selects: [CS; N],
    lines: Lines<CLK, DATA, D>,
}

impl<CS, CLK, DATA, D> Serial<CS, CLK, DATA, D> {
    /// For one chip, or for a chain with one select pin.
    pub const fn new(select: CS, clock: CLK, data: DATA, delay: D) -> Self {
        Self::with_selects([select], clock, data, delay)
    }
}

impl<CS, CLK, DATA, D, const N: usize> Serial<CS, CLK, DATA, D, N> {
    /// For the chips of one glass, in the order of their pins.
    pub const fn with_selects(selects: [CS; N], clock: CLK, data: DATA, delay: D) -> Self {
        Self { selects, lines: Lines { clock, data, delay } }
    }

    /// Gives back the pins and the delay.
    pub fn release(self) -> ([CS; N], CLK, DATA, D) {
        (self.selects, self.lines.clock, self.lines.data, self.lines.delay)
    }
}

/// What all the chips share.
#[derive(Debug)]
struct Lines<CLK, DATA, D> {
    clock: CLK,
    data: DATA,
    delay: D,
}

#[flavoured]
impl<CLK: OutputPin, DATA: OutputPin<Error = CLK::Error>, D: DelayNs> Lines<CLK, DATA, D> {
    /// Clocks out the lowest `count` of `bits`, the highest of them first.
    async fn write(&mut self, half_clock_ns: u32, bits: u16, count: u8) -> Result<(), CLK::Error> {
        for place in (0..count).rev() {
            self.delay.delay_ns(half_clock_ns).await;
            self.clock.set_low()?;
            drive(&mut self.data, bits >> (place & 15) & 1 != 0)?;
            self.delay.delay_ns(half_clock_ns).await;
            self.clock.set_high()?;
        }
        Ok(())
    }

    #[cfg_attr(optimised, inline(always))]
    async fn message(
        &mut self,
        select: &mut impl OutputPin<Error = CLK::Error>,
        link: LinkTable,
        message: Outgoing<'_>,
    ) -> Result<(), CLK::Error> {
        let Outgoing { bytes, envelope } = message;
        self.delay.delay_ns(link.deselect_ns).await;
        let selected = Finally::select(select, PinState::Low)?;
        if envelope.head_bits > 0 {
            self.write(link.half_clock_ns, envelope.head, envelope.head_bits).await?;
        }
        for _ in 0..envelope.copies {
            for &byte in bytes {
                self.write(link.half_clock_ns, byte.into(), 8).await?;
            }
        }
        if envelope.padding_bits > 0 {
            self.write(link.half_clock_ns, 0, envelope.padding_bits).await?;
        }
        self.delay.delay_ns(link.hold_ns.max(link.half_clock_ns)).await;
        selected.finish()
    }

    async fn exchange(
        &mut self,
        select: &mut impl OutputPin<Error = CLK::Error>,
        link: LinkTable,
        request: u8,
        wait_ns: u32,
        reply: &mut [u8],
    ) -> Result<(), CLK::Error>
    where
        DATA: InputPin,
    {
        self.delay.delay_ns(link.deselect_ns).await;
        let selected = Finally::select(select, PinState::Low)?;
        self.write(link.half_clock_ns, request.into(), 8).await?;
        self.delay.delay_ns(wait_ns).await;
        for byte in reply {
            for _ in 0..8 {
                // A 1 lets go of the line.
                self.write(link.half_clock_ns, 1, 1).await?;
                *byte = *byte << 1 | u8::from(self.data.is_high()?);
            }
        }
        self.delay.delay_ns(link.hold_ns.max(link.half_clock_ns)).await;
        selected.finish()
    }
}

#[flavoured]
impl<F, CS, CLK, DATA, D, const N: usize> Link<F> for Serial<CS, CLK, DATA, D, N>
where
    F: SerialFrame,
    CS: OutputPin,
    CLK: OutputPin<Error = CS::Error>,
    DATA: OutputPin<Error = CS::Error>,
    D: DelayNs,
{
    type Error = Error<Infallible, CS::Error>;

    #[cfg_attr(optimised, inline(always))]
    async fn rest(&mut self, link: LinkTable) -> Result<(), Self::Error> {
        if link.no_op_bytes > 0 {
            // If a select pin starts low, its rise makes the chip take whatever its shift register holds.
            for _ in 0..link.no_op_bytes {
                self.lines.write(link.half_clock_ns, 0, 8).await.map_err(Error::Pin)?;
            }
            self.lines.delay.delay_ns(link.half_clock_ns).await;
        }
        for select in &mut self.selects {
            select.set_high().map_err(Error::Pin)?;
        }
        self.lines.clock.set_high().map_err(Error::Pin)
    }

    #[cfg_attr(optimised, inline(always))]
    async fn send(&mut self, link: LinkTable, message: Outgoing<'_>) -> Result<(), Self::Error> {
        let select = self.selects.get_mut(usize::from(message.envelope.chip)).ok_or(Error::NoSuchChip)?;
        self.lines.message(select, link, message).await.map_err(Error::Pin)
    }
}

#[flavoured]
impl<F, CS, CLK, DATA, D, const N: usize> KeyLink<F> for Serial<CS, CLK, DATA, D, N>
where
    F: SerialFrame,
    CS: OutputPin,
    CLK: OutputPin<Error = CS::Error>,
    DATA: OutputPin<Error = CS::Error> + InputPin,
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
        let select = self.selects.first_mut().ok_or(Error::NoSuchChip)?;
        self.lines.exchange(select, link, request, wait_ns, reply).await.map_err(Error::Pin)
    }
}
