//! Returns a select pin to rest when a transfer fails or its future is dropped.

use embedded_hal::digital::{OutputPin, PinState};

pub(crate) struct Selected<'a, P: OutputPin> {
    pin: Option<&'a mut P>,
    rest: PinState,
}

impl<'a, P: OutputPin> Selected<'a, P> {
    #[inline(always)]
    pub(crate) fn new(pin: &'a mut P, active: PinState) -> Result<Self, P::Error> {
        let mut guard = Self { pin: Some(pin), rest: !active };
        guard.drive(active)?;
        Ok(guard)
    }

    #[inline(always)]
    pub(crate) fn release(mut self) -> Result<(), P::Error> {
        self.drive(self.rest)?;
        self.pin = None;
        Ok(())
    }

    #[inline(always)]
    fn drive(&mut self, state: PinState) -> Result<(), P::Error> {
        self.pin.as_mut().map_or(Ok(()), |pin| drive(*pin, state == PinState::High))
    }
}

impl<P: OutputPin> Drop for Selected<'_, P> {
    #[inline(always)]
    fn drop(&mut self) {
        // An earlier error is already on its way, and the next flush tries this pin again.
        let _ = self.drive(self.rest);
    }
}

/// `set_state`, sure to be inlined.
#[inline(always)]
pub(crate) fn drive<P: OutputPin>(pin: &mut P, high: bool) -> Result<(), P::Error> {
    if high { pin.set_high() } else { pin.set_low() }
}
