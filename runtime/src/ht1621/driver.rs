//! Sends frames to an HT1621.

use core::convert::Infallible;

use embedded_hal::digital::{OutputPin, PinState};

use super::hal::{DelayNs, flavoured};
use crate::Error;
use crate::frame::Shown;
use crate::guard::{Finally, drive};
use crate::ht1621::{DESELECT_NS, Frame, HALF_CLOCK_NS, command_bits, in_order, parts, table_of, write_bits};

/// Keeps an HT1621 showing the frames of type `F` that it is given. The first flush is the start-up.
///
/// Every method fails only with a pin's own error; the next flush then sends everything.
pub struct Driver<F: Frame, CS, WR, DATA, D> {
    cs: CS,
    wr: WR,
    data: DATA,
    delay: D,
    shown: Shown<F>,
}

/// Pins and ports are left out, since many have no `Debug`.
impl<F: Frame, CS, WR, DATA, D> core::fmt::Debug for Driver<F, CS, WR, DATA, D> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Driver").field("knows_picture", &self.shown.known).finish_non_exhaustive()
    }
}

impl<F: Frame, CS, WR, DATA, D> Driver<F, CS, WR, DATA, D> {
    /// A driver that has sent nothing yet.
    pub const fn new(cs: CS, wr: WR, data: DATA, delay: D) -> Self {
        Self { cs, wr, data, delay, shown: Shown::unknown() }
    }

    /// Gives back the pins and the delay.
    pub fn release(self) -> (CS, WR, DATA, D) {
        (self.cs, self.wr, self.data, self.delay)
    }
}

#[flavoured]
impl<F, CS, WR, DATA, D> Driver<F, CS, WR, DATA, D>
where
    F: Frame,
    CS: OutputPin,
    WR: OutputPin<Error = CS::Error>,
    DATA: OutputPin<Error = CS::Error>,
    D: DelayNs,
{
    /// Sends the commands if a control changed, and the RAM if the picture did.
    pub async fn flush(&mut self, frame: &F) -> Result<(), Error<Infallible, CS::Error>> {
        let (ram, commands) = parts(frame.memory(), table_of(frame));
        let unknown = !core::mem::take(&mut self.shown.known);
        if unknown {
            self.cs.set_high().map_err(Error::Pin)?;
            self.wr.set_high().map_err(Error::Pin)?;
        }
        if self.shown.update(frame, ram.len()..ram.len() + commands.len()) || unknown {
            for command in in_order(commands) {
                self.send(command_bits(command)).await.map_err(Error::Pin)?;
            }
        }
        if self.shown.update(frame, 0..ram.len()) || unknown {
            self.send(write_bits(ram)).await.map_err(Error::Pin)?;
        }
        self.shown.known = true;
        Ok(())
    }

    /// Sends the commands and the RAM in any case. This recovers a chip from a brown-out.
    pub async fn refresh(&mut self, frame: &F) -> Result<(), Error<Infallible, CS::Error>> {
        self.shown.known = false;
        self.flush(frame).await
    }

    async fn send(&mut self, bits: impl Iterator<Item = bool>) -> Result<(), CS::Error> {
        self.delay.delay_ns(DESELECT_NS).await;
        let selected = Finally::select(&mut self.cs, PinState::Low)?;
        for bit in bits {
            self.delay.delay_ns(HALF_CLOCK_NS).await;
            self.wr.set_low()?;
            drive(&mut self.data, bit)?;
            self.delay.delay_ns(HALF_CLOCK_NS).await;
            self.wr.set_high()?;
        }
        self.delay.delay_ns(HALF_CLOCK_NS).await;
        selected.finish()
    }
}
