//! Pins that take a level when a transfer ends, also by an error or by its future being dropped.

use embedded_hal::digital::{OutputPin, PinState};

/// Gives a pin its `level` at the latest when it is dropped.
pub(crate) struct Finally<'a, P: OutputPin> {
    pin: Option<&'a mut P>,
    level: PinState,
}

impl<'a, P: OutputPin> Finally<'a, P> {
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn new(pin: &'a mut P, level: PinState) -> Self {
        Self { pin: Some(pin), level }
    }

    /// Makes a select pin active until the end.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn select(pin: &'a mut P, active: PinState) -> Result<Self, P::Error> {
        let mut guard = Self::new(pin, !active);
        guard.drive(active)?;
        Ok(guard)
    }

    /// Gives the pin its level now.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn finish(mut self) -> Result<(), P::Error> {
        self.drive(self.level)?;
        self.pin = None;
        Ok(())
    }

    #[cfg_attr(optimised, inline(always))]
    fn drive(&mut self, state: PinState) -> Result<(), P::Error> {
        self.pin.as_mut().map_or(Ok(()), |pin| drive(*pin, state == PinState::High))
    }
}

impl<P: OutputPin> Drop for Finally<'_, P> {
    #[cfg_attr(optimised, inline(always))]
    fn drop(&mut self) {
        // An earlier error is already on its way, and the next flush tries this pin again.
        let _ = self.drive(self.level);
    }
}

/// `set_state`, sure to be inlined.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn drive<P: OutputPin>(pin: &mut P, high: bool) -> Result<(), P::Error> {
    if high { pin.set_high() } else { pin.set_low() }
}
