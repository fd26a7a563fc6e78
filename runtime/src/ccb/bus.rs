//! The transports.

use core::convert::Infallible;

use embedded_hal::digital::{InputPin, OutputPin, PinState};

use super::hal::{DelayNs, SpiBus, flavoured};
use crate::Error;
use crate::ccb::{ClockIdle, EDGE_NS, Frame, OUTPUT_DELAY_NS, transfers};
use crate::guard::{Selected, drive};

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

/// The bus on three output pins. `CL_HIGH` is the level at which CL rests.
#[derive(Debug)]
pub struct Gpio<CE, CL, DI, D, const CL_HIGH: bool = false> {
    ce: CE,
    lines: Lines<CL, DI, D, CL_HIGH>,
}

#[derive(Debug)]
struct Lines<CL, DI, D, const CL_HIGH: bool> {
    cl: CL,
    di: DI,
    delay: D,
}

impl<CE, CL, DI, D> Gpio<CE, CL, DI, D> {
    /// A bus whose CL rests low.
    pub const fn new(ce: CE, cl: CL, di: DI, delay: D) -> Self {
        Self { ce, lines: Lines { cl, di, delay } }
    }
}

impl<CE, CL, DI, D> Gpio<CE, CL, DI, D, true> {
    /// A bus whose CL rests high.
    pub const fn idle_high(ce: CE, cl: CL, di: DI, delay: D) -> Self {
        Self { ce, lines: Lines { cl, di, delay } }
    }
}

impl<CE, CL, DI, D, const CL_HIGH: bool> Gpio<CE, CL, DI, D, CL_HIGH> {
    /// Gives back the pins and the delay.
    pub fn release(self) -> (CE, CL, DI, D) {
        (self.ce, self.lines.cl, self.lines.di, self.lines.delay)
    }
}

#[flavoured]
impl<CL: OutputPin, DI: OutputPin<Error = CL::Error>, D: DelayNs, const CL_HIGH: bool>
    Lines<CL, DI, D, CL_HIGH>
{
    async fn send(&mut self, byte: u8) -> Result<(), CL::Error> {
        let (byte, mut mask) = (u32::from(byte), 0x80);
        while mask != 0 {
            if CL_HIGH {
                self.cl.set_low()?;
            }
            drive(&mut self.di, byte & mask != 0)?;
            self.delay.delay_ns(EDGE_NS).await;
            self.cl.set_high()?;
            self.delay.delay_ns(EDGE_NS).await;
            if !CL_HIGH {
                self.cl.set_low()?;
            }
            mask >>= 1;
        }
        Ok(())
    }

    /// Waits until CE may move: a high CL has already been held long enough.
    #[inline(always)]
    async fn hold(&mut self) {
        if !CL_HIGH {
            self.delay.delay_ns(EDGE_NS).await;
        }
    }

    async fn receive(&mut self, data_out: &mut impl InputPin<Error = CL::Error>) -> Result<u32, CL::Error> {
        let mut samples = 0;
        for _ in 0..32 {
            self.cl.set_low()?;
            self.delay.delay_ns(OUTPUT_DELAY_NS).await;
            self.cl.set_high()?;
            samples = samples << 1 | u32::from(data_out.is_high()?);
            self.delay.delay_ns(EDGE_NS).await;
        }
        drive(&mut self.cl, CL_HIGH)?;
        self.delay.delay_ns(EDGE_NS).await;
        Ok(samples)
    }
}

#[flavoured]
impl<CE, CL, DI, D, const CL_HIGH: bool> Bus for Gpio<CE, CL, DI, D, CL_HIGH>
where
    CE: OutputPin,
    CL: OutputPin<Error = CE::Error>,
    DI: OutputPin<Error = CE::Error>,
    D: DelayNs,
{
    type BusError = Infallible;
    type PinError = CE::Error;

    async fn rest(&mut self) -> Result<(), Error<Infallible, CE::Error>> {
        self.delay_ns(EDGE_NS).await;
        self.ce.set_low().map_err(Error::Pin)?;
        self.delay_ns(EDGE_NS).await;
        drive(&mut self.lines.cl, CL_HIGH).map_err(Error::Pin)?;
        self.delay_ns(EDGE_NS).await;
        Ok(())
    }

    #[inline(never)]
    async fn write(&mut self, address: u8, payload: &[u8]) -> Result<(), Error<Infallible, CE::Error>> {
        self.lines.send(address).await.map_err(Error::Pin)?;
        self.lines.hold().await;
        let enabled = Selected::new(&mut self.ce, PinState::High).map_err(Error::Pin)?;
        self.lines.delay.delay_ns(EDGE_NS).await;
        for &byte in payload {
            self.lines.send(byte).await.map_err(Error::Pin)?;
        }
        self.lines.hold().await;
        enabled.release().map_err(Error::Pin)?;
        self.delay_ns(EDGE_NS).await;
        Ok(())
    }

    async fn read(
        &mut self,
        address: u8,
        data_out: &mut impl InputPin<Error = CE::Error>,
    ) -> Result<u32, Error<Infallible, CE::Error>> {
        self.lines.send(address).await.map_err(Error::Pin)?;
        self.lines.hold().await;
        let enabled = Selected::new(&mut self.ce, PinState::High).map_err(Error::Pin)?;
        self.lines.delay.delay_ns(EDGE_NS).await;
        let samples = self.lines.receive(data_out).await.map_err(Error::Pin)?;
        enabled.release().map_err(Error::Pin)?;
        self.delay_ns(OUTPUT_DELAY_NS).await;
        Ok(samples)
    }

    fn clock_idle(&self) -> ClockIdle {
        if CL_HIGH { ClockIdle::High } else { ClockIdle::Low }
    }

    #[inline(always)]
    async fn delay_ns(&mut self, ns: u32) {
        self.lines.delay.delay_ns(ns).await;
    }
}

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
        let enabled = Selected::new(&mut self.ce, PinState::High).map_err(Error::Pin)?;
        self.delay.delay_ns(settle_ns).await;
        let moved = if reply.is_empty() { self.spi.write(payload).await } else { self.spi.read(reply).await };
        moved.map_err(Error::Bus)?;
        self.spi.flush().await.map_err(Error::Bus)?;
        self.delay.delay_ns(EDGE_NS).await;
        enabled.release().map_err(Error::Pin)?;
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
