//! Awaits keys, which only the async driver can do.

use embedded_hal::digital::InputPin;
use embedded_hal_async::digital::Wait;

use super::{Bus, Driver};
use crate::Error;
use crate::ccb::keys::Naps;
use crate::ccb::{Events, KeyFrame, Keypad};

impl<F: KeyFrame, B: Bus> Driver<F, B> {
    /// Waits until a key is pressed or released. `now_ms` reads any millisecond clock, which may wrap round.
    ///
    /// With no key held it sleeps on DO; with one held it looks every millisecond, on the transport's
    /// delay. It may be raced against other futures and dropped. A read that has had its 32 clocks is
    /// kept for the next call. A cancel before that loses the one report: a key that is still down
    /// is reported again, but a tap that is already over is missed.
    pub async fn wait_for_keys_with_clock<P: InputPin<Error = B::PinError> + Wait>(
        &mut self,
        keypad: &mut Keypad<F::Key, P>,
        mut now_ms: impl FnMut() -> u32,
    ) -> Result<Events<F::Key>, Error<B::BusError, B::PinError>> {
        self.wait(keypad, |_| now_ms()).await
    }

    /// As [`wait_for_keys_with_clock`](Self::wait_for_keys_with_clock), where there is no clock.
    ///
    /// It knows only the time that it has slept itself. So a release is late by the time spent in other
    /// work, and a second tap that follows too soon for it counts as the first one held. Do not mix it
    /// with the methods that have a clock on one keypad.
    pub async fn wait_for_keys<P: InputPin<Error = B::PinError> + Wait>(
        &mut self,
        keypad: &mut Keypad<F::Key, P>,
    ) -> Result<Events<F::Key>, Error<B::BusError, B::PinError>> {
        self.wait(keypad, |slept_ms| slept_ms).await
    }

    /// `now_ms` is given the time slept so far.
    async fn wait<P: InputPin<Error = B::PinError> + Wait>(
        &mut self,
        keypad: &mut Keypad<F::Key, P>,
        mut now_ms: impl FnMut(u32) -> u32,
    ) -> Result<Events<F::Key>, Error<B::BusError, B::PinError>> {
        self.prepare_for_keys().await?;
        loop {
            let slept_ms = keypad.naps.total_ms;
            self.look_at_keys(keypad, || now_ms(slept_ms)).await?;
            let events = keypad.take_events();
            if !events.is_empty() {
                return Ok(events);
            }
            if keypad.held().is_empty() {
                keypad.data_out.wait_for_low().await.map_err(Error::Pin)?;
            } else {
                self.nap(&mut keypad.naps).await;
            }
            // A timer can fall in step with the scan, and cut every read. This lets it fire first.
            if keypad.state.read_was_cut && keypad.data_out.is_low().map_err(Error::Pin)? {
                self.nap(&mut keypad.naps).await;
            }
        }
    }

    async fn nap(&mut self, naps: &mut Naps) {
        let length_ns = naps.begin();
        self.bus.delay_ns(length_ns).await;
        naps.end(length_ns);
    }
}
