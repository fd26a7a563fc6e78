//! Sends frames to a PCF8576.

use core::convert::Infallible;

use super::hal::{DelayNs, I2c, flavoured};
use crate::Error;
use crate::frame::Shown;
use crate::pcf8576::{Frame, POWER_ON_NS, table_of, writes};

/// Keeps a PCF8576 or PCF85176 showing the frames of type `F` that it is given.
///
/// Every method fails only with the port's own error; the next flush then sends everything.
pub struct Driver<F: Frame, I> {
    i2c: I,
    shown: Shown<F>,
}

/// Pins and ports are left out, since many have no `Debug`.
impl<F: Frame, I> core::fmt::Debug for Driver<F, I> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Driver").field("knows_picture", &self.shown.known).finish_non_exhaustive()
    }
}

impl<F: Frame, I> Driver<F, I> {
    /// A driver that has sent nothing yet. The address comes from the layout.
    pub const fn new(i2c: I) -> Self {
        Self { i2c, shown: Shown::unknown() }
    }

    /// Gives back the port.
    pub fn release(self) -> I {
        self.i2c
    }
}

#[flavoured]
impl<F: Frame, I: I2c> Driver<F, I> {
    /// Waits out the chip's power-on reset, then sends `frame`.
    pub async fn start(
        &mut self,
        frame: &F,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error, Infallible>> {
        delay.delay_ns(POWER_ON_NS).await;
        self.refresh(frame).await
    }

    /// Sends the whole of `frame`, unless the chip already shows it.
    pub async fn flush(&mut self, frame: &F) -> Result<(), Error<I::Error, Infallible>> {
        let unknown = !core::mem::take(&mut self.shown.known);
        if self.shown.update(frame, 0..frame.as_bytes().len()) || unknown {
            let table = table_of(frame);
            for write in writes(frame.memory(), table) {
                self.i2c.write(table.address, write.bytes()).await.map_err(Error::Bus)?;
            }
        }
        self.shown.known = true;
        Ok(())
    }

    /// Sends the whole of `frame` in any case. This recovers a chip from a brown-out.
    pub async fn refresh(&mut self, frame: &F) -> Result<(), Error<I::Error, Infallible>> {
        self.shown.known = false;
        self.flush(frame).await
    }
}
