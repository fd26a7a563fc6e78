//! Awaits keys, which only the async driver can do.

use embedded_hal::digital::InputPin;
use embedded_hal_async::digital::Wait;

use super::{Bus, Driver};
use crate::Error;
use crate::ccb::{Events, KeyFrame, Keypad};

const POLL_MS: u32 = 5;

impl<F: KeyFrame, B: Bus> Driver<F, B> {
    /// Waits until a key is pressed or released.
    ///
    /// With no key held it sleeps on DO; with one held it looks every 5 ms. It may be raced against
    /// other futures and dropped. Use either this or `poll_keys` on one keypad, not both.
    pub async fn wait_for_keys<P: InputPin<Error = B::PinError> + Wait>(
        &mut self,
        keypad: &mut Keypad<F::Key, P>,
    ) -> Result<Events<F::Key>, Error<B::BusError, B::PinError>> {
        loop {
            let events = self.poll_keys(keypad, keypad.waited_ms).await?;
            if !events.is_empty() {
                return Ok(events);
            }
            if keypad.held().is_empty() {
                keypad.data_out.wait_for_low().await.map_err(Error::Pin)?;
            } else {
                self.bus.delay_ns(POLL_MS * 1_000_000).await;
                keypad.waited_ms = keypad.waited_ms.wrapping_add(POLL_MS);
            }
        }
    }
}
