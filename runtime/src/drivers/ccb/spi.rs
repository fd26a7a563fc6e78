//! The bus on an SPI port.

use embedded_hal::digital::{InputPin, OutputPin};

use super::bus::{Bus, wait_for_output};
use super::hal::{CAN_BE_CANCELLED, DelayNs, SpiBus, flavoured};
use crate::Error;
use crate::ccb::{ClockIdle, EDGE_NS};

/// A port gets 2 ms to empty its FIFO after a cancel. The wait is cut into naps, so that it gets on even if it is
/// cancelled too.
const DRAINING_NAPS: u8 = 8;
const NAP_NS: u32 = 250_000;

/// The bus on an ordinary MSB-first SPI port and a CE pin.
///
/// SCK drives CL and MOSI drives DI, at 3.1 MHz at most. For keys, DO goes to MISO as well as to the
/// keypad's pin, and the clock is 150 kHz at most, or 300 kHz on a short wire. The port may be a `&mut`
/// borrowed for one flush.
///
/// CE must not fall while the port is still sending, and a dropped future cannot wait for that. So
/// after a cancel CE may stay high until the next call, which can be [`Bus::rest`]. On embassy-rp and
/// embassy-stm32 nothing tells when the port is done, so that call first waits 2 ms on the delay. That
/// is enough for a FIFO of 16 bytes at 70 kHz.
#[derive(Debug)]
pub struct Spi<S, CE, D> {
    spi: S,
    ce: CE,
    delay: D,
    clock_idle: ClockIdle,
    /// CE is known to be low.
    is_at_rest: bool,
    /// More than 0 while the port may be sending bytes that its `flush` does not know of.
    naps_left: u8,
}

impl<S, CE, D> Spi<S, CE, D> {
    /// A bus on a port in SPI mode 0, so that CL idles low.
    pub const fn new(spi: S, ce: CE, delay: D) -> Self {
        Self { spi, ce, delay, clock_idle: ClockIdle::Low, is_at_rest: false, naps_left: 0 }
    }

    /// A bus on a port in SPI mode 3, so that CL idles high.
    pub const fn idle_high(spi: S, ce: CE, delay: D) -> Self {
        Self { spi, ce, delay, clock_idle: ClockIdle::High, is_at_rest: false, naps_left: 0 }
    }

    /// The port, for talking to other devices between flushes. The chip ignores it while CE is low.
    pub const fn port(&mut self) -> &mut S {
        &mut self.spi
    }

    /// Gives back the port, the pin and the delay.
    pub fn release(self) -> (S, CE, D) {
        (self.spi, self.ce, self.delay)
    }
}

#[flavoured]
impl<S: SpiBus, CE: OutputPin, D: DelayNs> Spi<S, CE, D> {
    /// Notes that a call of the port begins or has ended. One that is cancelled never ends.
    #[cfg_attr(optimised, inline(always))]
    fn set_busy(&mut self, is_busy: bool) {
        if CAN_BE_CANCELLED {
            self.naps_left = if is_busy { DRAINING_NAPS } else { 0 };
        }
    }

    /// Sends the address with CE low.
    async fn address(&mut self, address: u8) -> Result<(), Error<S::Error, CE::Error>> {
        if !self.is_at_rest {
            self.rest().await?;
        }
        self.spi.write(&[address]).await.map_err(Error::Bus)?;
        self.spi.flush().await.map_err(Error::Bus)?;
        self.delay.delay_ns(EDGE_NS).await;
        self.is_at_rest = false;
        Ok(())
    }

    async fn payload(&mut self, payload: &[u8]) -> Result<(), Error<S::Error, CE::Error>> {
        self.ce.set_high().map_err(Error::Pin)?;
        self.delay.delay_ns(EDGE_NS).await;
        self.set_busy(true);
        self.spi.write(payload).await.map_err(Error::Bus)?;
        self.set_busy(false);
        self.rest().await
    }

    async fn reply(&mut self, keep: impl FnOnce(u32)) -> Result<(), Error<S::Error, CE::Error>> {
        wait_for_output(&mut self.ce, true, &mut self.delay).await.map_err(Error::Pin)?;
        let mut samples = [0; 4];
        self.set_busy(true);
        self.spi.read(&mut samples).await.map_err(Error::Bus)?;
        self.set_busy(false);
        keep(u32::from_be_bytes(samples));
        self.rest().await?;
        self.settle().await
    }

    /// Brings the lines to rest after an error, which is the one to report.
    async fn end(
        &mut self,
        result: Result<(), Error<S::Error, CE::Error>>,
    ) -> Result<(), Error<S::Error, CE::Error>> {
        if result.is_err() && self.rest().await.is_err() {
            // A port that keeps failing will not drain.
            let _ = self.ce.set_low();
        }
        result
    }
}

#[flavoured]
impl<S: SpiBus, CE: OutputPin, D: DelayNs> Bus for Spi<S, CE, D> {
    type BusError = S::Error;
    type PinError = CE::Error;

    async fn rest(&mut self) -> Result<(), Error<S::Error, CE::Error>> {
        while CAN_BE_CANCELLED && self.naps_left > 0 {
            self.delay.delay_ns(NAP_NS).await;
            self.naps_left -= 1;
        }
        self.spi.flush().await.map_err(Error::Bus)?;
        self.delay.delay_ns(EDGE_NS).await;
        self.ce.set_low().map_err(Error::Pin)?;
        self.delay.delay_ns(EDGE_NS).await;
        self.is_at_rest = true;
        Ok(())
    }

    async fn write(&mut self, address: u8, payload: &[u8]) -> Result<(), Error<S::Error, CE::Error>> {
        self.address(address).await?;
        let result = self.payload(payload).await;
        self.end(result).await
    }

    async fn read(
        &mut self,
        address: u8,
        data_out: &mut impl InputPin<Error = CE::Error>,
    ) -> Result<u32, Error<S::Error, CE::Error>> {
        let mut read = 0;
        self.read_to(address, data_out, |samples| read = samples).await?;
        Ok(read)
    }

    async fn read_to(
        &mut self,
        address: u8,
        _: &mut impl InputPin<Error = CE::Error>,
        keep: impl FnOnce(u32),
    ) -> Result<(), Error<S::Error, CE::Error>> {
        self.address(address).await?;
        let result = self.reply(keep).await;
        self.end(result).await
    }

    async fn settle(&mut self) -> Result<(), Error<S::Error, CE::Error>> {
        wait_for_output(&mut self.ce, false, &mut self.delay).await.map_err(Error::Pin)
    }

    fn clock_idle(&self) -> ClockIdle {
        self.clock_idle
    }

    async fn delay_ns(&mut self, ns: u32) {
        self.delay.delay_ns(ns).await;
    }
}
