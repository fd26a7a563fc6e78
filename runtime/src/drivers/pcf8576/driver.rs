//! The RAM driver and its port in one.

use core::convert::Infallible;

use super::hal::{DelayNs, I2c, flavoured};
use super::ram;
use crate::Error;
use crate::ram::I2cFrame as Frame;

/// Keeps a PCF8576 or PCF85176 showing the frames of type `F` that it is given.
///
/// Every method fails only with the port's own error; the next flush then sends everything.
pub struct Driver<F: Frame, I>(ram::Driver<F, ram::I2c<I>>);

impl<F: Frame, I> core::fmt::Debug for Driver<F, I> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.0.fmt(f)
    }
}

impl<F: Frame, I> Driver<F, I> {
    /// A driver that has sent nothing yet. The address comes from the layout.
    pub const fn new(i2c: I) -> Self {
        Self(ram::Driver::new(ram::I2c::new(i2c)))
    }

    /// Gives back the port.
    pub fn release(self) -> I {
        self.0.release().release()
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
        self.0.start(frame, delay).await
    }

    /// Sends the whole of `frame`, unless the chip already shows it.
    pub async fn flush(&mut self, frame: &F) -> Result<(), Error<I::Error, Infallible>> {
        self.0.flush(frame).await
    }

    /// Sends the whole of `frame` in any case. This recovers a chip from a brown-out.
    pub async fn refresh(&mut self, frame: &F) -> Result<(), Error<I::Error, Infallible>> {
        self.0.refresh(frame).await
    }
}
