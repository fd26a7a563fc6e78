//! The transports that fill the shift registers.

use core::convert::Infallible;

use embedded_hal::digital::OutputPin;

use super::hal::{DelayNs, SpiBus, flavoured};
use crate::Error;
use crate::drivers::guard::drive;
use crate::lc7930::HALF_CLOCK_NS;

/// Moves bits over the data line and CLK_SR, which idles low and shifts as it falls.
#[flavoured]
pub trait Bus {
    /// The port's error.
    type BusError;
    /// The pins' error.
    type PinError;

    /// Shifts `bytes` in, highest bit first, at 400 kHz at most. The first `padding` bits may be
    /// left out: they fall off the far end.
    ///
    /// The first rise of CLK_SR selects the row that was just latched, so it must come promptly.
    /// The bits must be out before the next tick.
    async fn shift(&mut self, bytes: &[u8], padding: u8)
    -> Result<(), Error<Self::BusError, Self::PinError>>;

    /// Returns once every bit is out and CLK_SR is low.
    async fn rest(&mut self) -> Result<(), Error<Self::BusError, Self::PinError>>;

    /// Waits at least this long.
    async fn delay_ns(&mut self, ns: u32);
}

/// The data line and CLK_SR on two output pins.
#[derive(Debug)]
pub struct Gpio<DATA, CLK, D> {
    data: DATA,
    clk_sr: CLK,
    delay: D,
}

impl<DATA, CLK, D> Gpio<DATA, CLK, D> {
    /// `data` goes to the first data input of the chain.
    pub const fn new(data: DATA, clk_sr: CLK, delay: D) -> Self {
        Self { data, clk_sr, delay }
    }

    /// Gives back the pins and the delay.
    pub fn release(self) -> (DATA, CLK, D) {
        (self.data, self.clk_sr, self.delay)
    }
}

#[flavoured]
impl<DATA: OutputPin, CLK: OutputPin<Error = DATA::Error>, D: DelayNs> Bus for Gpio<DATA, CLK, D> {
    type BusError = Infallible;
    type PinError = DATA::Error;

    async fn shift(&mut self, bytes: &[u8], mut padding: u8) -> Result<(), Error<Infallible, DATA::Error>> {
        for &byte in bytes {
            // The 1 after the byte counts the bits: when it alone is left, all have gone.
            let mut bits = (u32::from(byte) << 24 | 1 << 23) << (core::mem::take(&mut padding) & 7);
            while bits << 1 != 0 {
                self.clk_sr.set_high().map_err(Error::Pin)?;
                drive(&mut self.data, bits >> 31 != 0).map_err(Error::Pin)?;
                self.delay.delay_ns(HALF_CLOCK_NS).await;
                self.clk_sr.set_low().map_err(Error::Pin)?;
                self.delay.delay_ns(HALF_CLOCK_NS).await;
                bits <<= 1;
            }
        }
        Ok(())
    }

    async fn rest(&mut self) -> Result<(), Error<Infallible, DATA::Error>> {
        self.clk_sr.set_low().map_err(Error::Pin)
    }

    async fn delay_ns(&mut self, ns: u32) {
        self.delay.delay_ns(ns).await;
    }
}

/// The data line and CLK_SR on MOSI and SCK of a port in SPI mode 1, MSB first, at 400 kHz at most.
///
/// A tick does not wait for the port to drain, so with a FIFO it returns at once.
#[derive(Debug)]
pub struct Spi<S, D, E> {
    spi: S,
    delay: D,
    pin_error: core::marker::PhantomData<E>,
}

impl<S, D, E> Spi<S, D, E> {
    /// The port must have no other device on it, since the chip has no select pin.
    pub const fn new(spi: S, delay: D) -> Self {
        Self { spi, delay, pin_error: core::marker::PhantomData }
    }

    /// Gives back the port and the delay.
    pub fn release(self) -> (S, D) {
        (self.spi, self.delay)
    }
}

#[flavoured]
impl<S: SpiBus, D: DelayNs, E> Bus for Spi<S, D, E> {
    type BusError = S::Error;
    type PinError = E;

    async fn shift(&mut self, bytes: &[u8], _: u8) -> Result<(), Error<S::Error, E>> {
        self.spi.write(bytes).await.map_err(Error::Bus)
    }

    async fn rest(&mut self) -> Result<(), Error<S::Error, E>> {
        self.spi.flush().await.map_err(Error::Bus)
    }

    async fn delay_ns(&mut self, ns: u32) {
        self.delay.delay_ns(ns).await;
    }
}
