//! The RAM driver and its pins in one.

use core::convert::Infallible;

use embedded_hal::digital::OutputPin;

use super::hal::{DelayNs, flavoured};
use super::ram;
use crate::Error;
use crate::ram::SerialFrame as Frame;

/// Keeps an HT1621 showing the frames of type `F` that it is given. The first flush is the start-up.
///
/// After an error the next flush sends everything.
pub struct Driver<F: Frame, CS, WR, DATA, D>(ram::Driver<F, ram::Serial<CS, WR, DATA, D>>);

impl<F: Frame, CS, WR, DATA, D> core::fmt::Debug for Driver<F, CS, WR, DATA, D> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.0.fmt(f)
    }
}

impl<F: Frame, CS, WR, DATA, D> Driver<F, CS, WR, DATA, D> {
    /// A driver that has sent nothing yet.
    pub const fn new(cs: CS, wr: WR, data: DATA, delay: D) -> Self {
        Self(ram::Driver::new(ram::Serial::new(cs, wr, data, delay)))
    }

    /// Gives back the pins and the delay.
    pub fn release(self) -> (CS, WR, DATA, D) {
        let ([cs], wr, data, delay) = self.0.release().release();
        (cs, wr, data, delay)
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
        self.0.flush(frame).await
    }

    /// Sends the commands and the RAM in any case. This recovers a chip from a brown-out.
    pub async fn refresh(&mut self, frame: &F) -> Result<(), Error<Infallible, CS::Error>> {
        self.0.refresh(frame).await
    }
}
