//! The bus on plain pins.

use core::convert::Infallible;

use embedded_hal::digital::{InputPin, OutputPin, PinState};

use super::bus::{Bus, wait_for_output};
use super::hal::{DelayNs, flavoured};
use crate::Error;
use crate::ccb::{ClockIdle, EDGE_NS};
use crate::drivers::guard::{Finally, drive};

/// The bus on three output pins. `CL_HIGH` is the level at which CL idles.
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
    /// A bus whose CL idles low.
    pub const fn new(ce: CE, cl: CL, di: DI, delay: D) -> Self {
        Self { ce, lines: Lines { cl, di, delay } }
    }
}

impl<CE, CL, DI, D> Gpio<CE, CL, DI, D, true> {
    /// A bus whose CL idles high.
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
        let byte = u32::from(byte);
        let mut mask = 0x80;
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
    #[cfg_attr(optimised, inline(always))]
    async fn hold(&mut self) {
        if !CL_HIGH {
            self.delay.delay_ns(EDGE_NS).await;
        }
    }

    async fn receive(
        &mut self,
        data_out: &mut impl InputPin<Error = CL::Error>,
        keep: impl FnOnce(u32),
    ) -> Result<(), CL::Error> {
        let mut samples = 0;
        for clock in 1..=32 {
            wait_for_output(&mut self.cl, false, &mut self.delay).await?;
            self.cl.set_high()?;
            samples = samples << 1 | u32::from(data_out.is_high()?);
            if clock < 32 {
                self.delay.delay_ns(EDGE_NS).await;
            }
        }
        keep(samples);
        self.delay.delay_ns(EDGE_NS).await;
        drive(&mut self.cl, CL_HIGH)?;
        self.delay.delay_ns(EDGE_NS).await;
        Ok(())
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
        let enabled = Finally::select(&mut self.ce, PinState::High).map_err(Error::Pin)?;
        self.lines.delay.delay_ns(EDGE_NS).await;
        for &byte in payload {
            self.lines.send(byte).await.map_err(Error::Pin)?;
        }
        self.lines.hold().await;
        enabled.finish().map_err(Error::Pin)?;
        self.delay_ns(EDGE_NS).await;
        Ok(())
    }

    async fn read(
        &mut self,
        address: u8,
        data_out: &mut impl InputPin<Error = CE::Error>,
    ) -> Result<u32, Error<Infallible, CE::Error>> {
        let mut read = 0;
        self.read_to(address, data_out, |samples| read = samples).await?;
        Ok(read)
    }

    async fn read_to(
        &mut self,
        address: u8,
        data_out: &mut impl InputPin<Error = CE::Error>,
        keep: impl FnOnce(u32),
    ) -> Result<(), Error<Infallible, CE::Error>> {
        self.lines.send(address).await.map_err(Error::Pin)?;
        self.lines.hold().await;
        let enabled = Finally::select(&mut self.ce, PinState::High).map_err(Error::Pin)?;
        self.lines.delay.delay_ns(EDGE_NS).await;
        self.lines.receive(data_out, keep).await.map_err(Error::Pin)?;
        enabled.finish().map_err(Error::Pin)?;
        self.settle().await
    }

    async fn settle(&mut self) -> Result<(), Error<Infallible, CE::Error>> {
        wait_for_output(&mut self.ce, false, &mut self.lines.delay).await.map_err(Error::Pin)
    }

    fn clock_idle(&self) -> ClockIdle {
        if CL_HIGH { ClockIdle::High } else { ClockIdle::Low }
    }

    #[cfg_attr(optimised, inline(always))]
    async fn delay_ns(&mut self, ns: u32) {
        self.lines.delay.delay_ns(ns).await;
    }
}
