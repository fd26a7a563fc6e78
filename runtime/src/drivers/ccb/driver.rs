//! Sends frames and reads keys.

use embedded_hal::digital::{InputPin, OutputPin};

use super::bus::{Bus, repeat_level};
use super::hal::flavoured;
use crate::Error;
use crate::ccb::{Events, Frame, INH_NS, KeyFrame, Keypad};
use crate::frame::storage::Shown;

/// Keeps a CCB chip showing the frames of type `F` that it is given.
///
/// It holds a copy of the bytes that it last sent, so it knows exactly when nothing has changed.
/// Every method fails only with the transport's or a pin's own error; the next flush then sends
/// everything.
pub struct Driver<F: Frame, B> {
    pub(super) bus: B,
    shown: Shown<F>,
}

/// Pins and ports are left out, since many have no `Debug`.
impl<F: Frame, B> core::fmt::Debug for Driver<F, B> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Driver").field("knows_picture", &self.shown.known).finish_non_exhaustive()
    }
}

impl<F: Frame, B> Driver<F, B> {
    /// A driver that has sent nothing yet.
    pub const fn new(bus: B) -> Self {
        Self { bus, shown: Shown::unknown() }
    }

    /// The transport.
    pub const fn bus(&mut self) -> &mut B {
        &mut self.bus
    }

    /// Gives back the transport.
    pub fn release(self) -> B {
        self.bus
    }
}

#[flavoured]
impl<F: Frame, B: Bus> Driver<F, B> {
    /// Starts a chip whose INH pin the microcontroller drives: holds the display off, sends
    /// `frame`, and switches the display on. Without that pin, the first flush is the start-up.
    pub async fn start(
        &mut self,
        frame: &F,
        inh: &mut impl OutputPin<Error = B::PinError>,
    ) -> Result<(), Error<B::BusError, B::PinError>> {
        inh.set_low().map_err(Error::Pin)?;
        self.refresh(frame).await?;
        repeat_level(inh, false, INH_NS).map_err(Error::Pin)?;
        self.bus.delay_ns(INH_NS).await;
        inh.set_high().map_err(Error::Pin)
    }

    /// Sends the whole of `frame`, unless the chip already shows it.
    #[inline]
    pub async fn flush(&mut self, frame: &F) -> Result<(), Error<B::BusError, B::PinError>> {
        let changed = self.shown.update(frame, 0..frame.as_bytes().len());
        if !self.shown.known {
            self.bus.rest().await?;
        } else if !changed {
            return Ok(());
        }
        self.shown.known = false;
        self.bus.send(frame).await?;
        self.shown.known = true;
        Ok(())
    }

    /// Sends the whole of `frame` in any case. This recovers a chip from a brown-out.
    pub async fn refresh(&mut self, frame: &F) -> Result<(), Error<B::BusError, B::PinError>> {
        self.shown.known = false;
        self.flush(frame).await
    }
}

#[flavoured]
impl<F: KeyFrame, B: Bus> Driver<F, B> {
    /// Reads the keys if the chip asks for it, and returns what changed.
    ///
    /// Call it every 10 to 50 ms. `now_ms` is any millisecond clock, and may wrap round: the chip
    /// does not report the release of the last key, so the driver reports it once the chip has been silent for 65 ms.
    pub async fn poll_keys<P: InputPin<Error = B::PinError>>(
        &mut self,
        keypad: &mut Keypad<F::Key, P>,
        now_ms: u32,
    ) -> Result<Events<F::Key>, Error<B::BusError, B::PinError>> {
        self.prepare_for_keys().await?;
        self.look_at_keys(keypad, || now_ms).await?;
        Ok(keypad.take_events())
    }

    /// DO is held high during a transfer, and is slow to come back.
    pub(super) async fn prepare_for_keys(&mut self) -> Result<(), Error<B::BusError, B::PinError>> {
        if !self.shown.known {
            self.bus.rest().await?;
        }
        self.bus.settle().await
    }

    /// Tells the keypad what the chip reports, or that it is silent.
    pub(super) async fn look_at_keys<P: InputPin<Error = B::PinError>>(
        &mut self,
        keypad: &mut Keypad<F::Key, P>,
        mut now_ms: impl FnMut() -> u32,
    ) -> Result<(), Error<B::BusError, B::PinError>> {
        let Keypad { data_out, state, .. } = keypad;
        // The report of a cancelled read goes out before another can replace it.
        if state.has_news() {
            return Ok(());
        }
        if data_out.is_high().map_err(Error::Pin)? {
            state.note_silence(now_ms(), F::KEY_SILENCE_MS);
            return Ok(());
        }
        state.note_request(now_ms());
        let known = core::mem::take(&mut self.shown.known);
        let clock_idle = self.bus.clock_idle();
        self.bus
            .read_to(F::KEY_ADDRESS, data_out, |samples| state.note_report(samples, clock_idle, now_ms()))
            .await?;
        self.shown.known = known;
        Ok(())
    }
}
