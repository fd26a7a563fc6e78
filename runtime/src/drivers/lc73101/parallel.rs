//! The Intel and Motorola parallel interfaces, on plain pins.

use embedded_hal::digital::{OutputPin, PinState};

use super::bus::{Bus, ReadBus};
use super::hal::{DelayNs, flavoured};
use crate::Error;
use crate::drivers::guard::{Finally, drive};
use crate::lc73101::parts::{Chip, DataPins, Kind};

/// Half of the bus cycle at the lowest supply. It covers every pulse, setup and access time.
const HALF_CYCLE_NS: u32 = 500;

/// A parallel interface. `cs` has the active-low CS1 pin of each chip, the master's first.
#[derive(Debug)]
pub struct Parallel<P, CS, A0, RD, WR, D, const CHIPS: usize> {
    cs: [CS; CHIPS],
    lines: Lines<P, A0, RD, WR, D>,
}

#[derive(Debug)]
struct Lines<P, A0, RD, WR, D> {
    data: P,
    a0: A0,
    rd: RD,
    wr: WR,
    delay: D,
    motorola: bool,
}

impl<P, CS, A0, RD, WR, D, const CHIPS: usize> Parallel<P, CS, A0, RD, WR, D, CHIPS> {
    /// The interface with C86 low: RD and WR are active-low strobes.
    pub const fn intel(data: P, cs: [CS; CHIPS], a0: A0, rd: RD, wr: WR, delay: D) -> Self {
        Self { cs, lines: Lines { data, a0, rd, wr, delay, motorola: false } }
    }

    /// The interface with C86 high: E is an active-high strobe, and R/W gives the direction.
    pub const fn motorola(data: P, cs: [CS; CHIPS], a0: A0, e: RD, rw: WR, delay: D) -> Self {
        Self { cs, lines: Lines { data, a0, rd: e, wr: rw, delay, motorola: true } }
    }

    /// Gives back the pins and the delay, in the constructors' order.
    pub fn release(self) -> (P, [CS; CHIPS], A0, RD, WR, D) {
        let Lines { data, a0, rd, wr, delay, .. } = self.lines;
        (data, self.cs, a0, rd, wr, delay)
    }
}

impl<P, A0: OutputPin, RD: OutputPin<Error = A0::Error>, WR: OutputPin<Error = A0::Error>, D>
    Lines<P, A0, RD, WR, D>
{
    /// Deselects every chip before the strobes go to rest, which could otherwise end a half-done cycle.
    fn select<'a, CS: OutputPin<Error = A0::Error>, B>(
        &mut self,
        cs: &'a mut [CS],
        (chip, kind): (Chip, Kind),
        reading: bool,
    ) -> Result<Finally<'a, CS>, Error<B, A0::Error>> {
        cs.iter_mut().try_for_each(OutputPin::set_high).map_err(Error::Pin)?;
        drive(&mut self.rd, !self.motorola).map_err(Error::Pin)?;
        drive(&mut self.wr, !self.motorola || reading).map_err(Error::Pin)?;
        drive(&mut self.a0, kind == Kind::Data).map_err(Error::Pin)?;
        Finally::select(cs.get_mut(chip as usize).ok_or(Error::NoSuchChip)?, PinState::Low)
            .map_err(Error::Pin)
    }

    fn strobe(&mut self, reading: bool, active: bool) -> Result<(), A0::Error> {
        match (self.motorola, reading) {
            (true, _) => drive(&mut self.rd, active),
            (false, true) => drive(&mut self.rd, !active),
            (false, false) => drive(&mut self.wr, !active),
        }
    }
}

#[flavoured]
impl<P, CS, A0, RD, WR, D, const CHIPS: usize> Bus for Parallel<P, CS, A0, RD, WR, D, CHIPS>
where
    P: DataPins,
    A0: OutputPin,
    CS: OutputPin<Error = A0::Error>,
    RD: OutputPin<Error = A0::Error>,
    WR: OutputPin<Error = A0::Error>,
    D: DelayNs,
{
    type BusError = P::Error;
    type PinError = A0::Error;

    async fn write(
        &mut self,
        chip: Chip,
        kind: Kind,
        bytes: &[u8],
    ) -> Result<(), Error<P::Error, A0::Error>> {
        let lines = &mut self.lines;
        let selected = lines.select(&mut self.cs, (chip, kind), false)?;
        for &byte in bytes {
            lines.data.drive(byte).map_err(Error::Bus)?;
            lines.strobe(false, true).map_err(Error::Pin)?;
            lines.delay.delay_ns(HALF_CYCLE_NS).await;
            lines.strobe(false, false).map_err(Error::Pin)?;
            lines.delay.delay_ns(HALF_CYCLE_NS).await;
        }
        selected.finish().map_err(Error::Pin)
    }
}

#[flavoured]
impl<P, CS, A0, RD, WR, D, const CHIPS: usize> ReadBus for Parallel<P, CS, A0, RD, WR, D, CHIPS>
where
    P: DataPins,
    A0: OutputPin,
    CS: OutputPin<Error = A0::Error>,
    RD: OutputPin<Error = A0::Error>,
    WR: OutputPin<Error = A0::Error>,
    D: DelayNs,
{
    async fn read(
        &mut self,
        chip: Chip,
        kind: Kind,
        bytes: &mut [u8],
    ) -> Result<(), Error<P::Error, A0::Error>> {
        let lines = &mut self.lines;
        lines.data.float().map_err(Error::Bus)?;
        let selected = lines.select(&mut self.cs, (chip, kind), true)?;
        for byte in bytes {
            lines.strobe(true, true).map_err(Error::Pin)?;
            lines.delay.delay_ns(HALF_CYCLE_NS).await;
            *byte = lines.data.sample().map_err(Error::Bus)?;
            lines.strobe(true, false).map_err(Error::Pin)?;
            lines.delay.delay_ns(HALF_CYCLE_NS).await;
        }
        selected.finish().map_err(Error::Pin)
    }
}
