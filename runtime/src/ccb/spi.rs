//! The bus on an SPI port.

use embedded_hal::digital::{InputPin, OutputPin, PinState};

use super::bus::Bus;
use super::hal::{DelayNs, SpiBus, flavoured};
use crate::Error;
use crate::ccb::{ClockIdle, EDGE_NS, OUTPUT_DELAY_NS};
use crate::guard::Finally;

/// The bus on an ordinary MSB-first SPI port and a CE pin.
///
/// SCK drives CL and MOSI drives DI, at 3.1 MHz at most. For keys, DO goes to MISO as well as to the
/// keypad's pin, and the clock is 330 kHz at most. The port may be a `&mut` borrowed for one flush.
#[derive(Debug)]
pub struct Spi<S, CE, D> {
    spi: S,
    ce: CE,
    delay: D,
    clock_idle: ClockIdle,
}

impl<S, CE, D> Spi<S, CE, D> {
    /// A bus on a port in SPI mode 0, so that CL rests low.
    pub const fn new(spi: S, ce: CE, delay: D) -> Self {
        Self { spi, ce, delay, clock_idle: ClockIdle::Low }
    }

    /// A bus on a port in SPI mode 3, so that CL rests high.
    pub const fn idle_high(spi: S, ce: CE, delay: D) -> Self {
        Self { spi, ce, delay, clock_idle: ClockIdle::High }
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
    async fn exchange(
        &mut self,
        address: u8,
        payload: &[u8],
        reply: &mut [u8],
    ) -> Result<(), Error<S::Error, CE::Error>> {
        let settle_ns = if reply.is_empty() { EDGE_NS } else { OUTPUT_DELAY_NS };
        self.spi.write(&[address]).await.map_err(Error::Bus)?;
        self.spi.flush().await.map_err(Error::Bus)?;
        self.delay.delay_ns(EDGE_NS).await;
        let enabled = Finally::select(&mut self.ce, PinState::High).map_err(Error::Pin)?;
        self.delay.delay_ns(settle_ns).await;
        let moved = if reply.is_empty() { self.spi.write(payload).await } else { self.spi.read(reply).await };
        moved.map_err(Error::Bus)?;
        self.spi.flush().await.map_err(Error::Bus)?;
        self.delay.delay_ns(EDGE_NS).await;
        enabled.finish().map_err(Error::Pin)?;
        self.delay.delay_ns(settle_ns).await;
        Ok(())
    }
}

#[flavoured]
impl<S: SpiBus, CE: OutputPin, D: DelayNs> Bus for Spi<S, CE, D> {
    type BusError = S::Error;
    type PinError = CE::Error;

    async fn rest(&mut self) -> Result<(), Error<S::Error, CE::Error>> {
        self.spi.flush().await.map_err(Error::Bus)?;
        self.delay.delay_ns(EDGE_NS).await;
        self.ce.set_low().map_err(Error::Pin)?;
        self.delay.delay_ns(EDGE_NS).await;
        Ok(())
    }

    async fn write(&mut self, address: u8, payload: &[u8]) -> Result<(), Error<S::Error, CE::Error>> {
        self.exchange(address, payload, &mut []).await
    }

    async fn read(
        &mut self,
        address: u8,
        _: &mut impl InputPin<Error = CE::Error>,
    ) -> Result<u32, Error<S::Error, CE::Error>> {
        let mut samples = [0; 4];
        self.exchange(address, &[], &mut samples).await?;
        Ok(u32::from_be_bytes(samples))
    }

    fn clock_idle(&self) -> ClockIdle {
        self.clock_idle
    }

    async fn delay_ns(&mut self, ns: u32) {
        self.delay.delay_ns(ns).await;
    }
}
