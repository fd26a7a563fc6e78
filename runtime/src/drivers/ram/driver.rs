//! Sends frames to a RAM chip, and reads its keys.

use super::hal::{DelayNs, flavoured};
use super::link::{KeyLink, Link};
use crate::Frame;
use crate::frame::storage::Shown;
use crate::ram::messages::{self, Outgoing};
use crate::ram::{KeyFrame, Keys, table_of};
use crate::tables::{MOST_REPLY_BYTES, occasion};

/// Keeps a chip showing the frames of type `F` that it is given. The first flush is the start-up.
///
/// After an error or a cancel, the next flush sends everything.
pub struct Driver<F: Frame, L> {
    link: L,
    shown: Shown<F>,
}

/// The link is left out, since many pins and ports have no `Debug`.
impl<F: Frame, L> core::fmt::Debug for Driver<F, L> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Driver").field("knows_picture", &self.shown.known).finish_non_exhaustive()
    }
}

impl<F: Frame, L> Driver<F, L> {
    /// A driver that has sent nothing yet.
    pub const fn new(link: L) -> Self {
        Self { link, shown: Shown::unknown() }
    }

    /// Gives back the link.
    pub fn release(self) -> L {
        self.link
    }
}

#[flavoured]
impl<F: Frame, L: Link<F>> Driver<F, L> {
    /// Waits out the chip's power-on reset, then sends `frame`.
    pub async fn start(&mut self, frame: &F, delay: &mut impl DelayNs) -> Result<(), L::Error> {
        delay.delay_ns(table_of(frame).link.power_on_ns).await;
        self.refresh(frame).await
    }

    /// Sends the commands if a control changed, and the RAM if the picture did.
    pub async fn flush(&mut self, frame: &F) -> Result<(), L::Error> {
        let table = table_of(frame);
        let mut changes = 0;
        if !core::mem::take(&mut self.shown.known) {
            self.link.rest(table.link).await?;
            changes = occasion::ANY;
        }
        if self.shown.update(frame, 0..table.picture_len.into()) {
            changes |= occasion::PICTURE;
        }
        if self.shown.update(frame, table.picture_len.into()..table.total_len.into()) {
            changes |= occasion::CONTROLS;
        }

        let occasions = messages::occasions(frame.memory(), &table, changes);
        for index in 0..table.messages.len() {
            if let Some(message) = messages::due(frame.memory(), &table, index, occasions) {
                self.link.send(table.link, message).await?;
            }
        }
        if changes & occasion::PICTURE != 0 {
            for splice in table.splices {
                let bytes = messages::spliced(frame.memory(), splice);
                self.link.send(table.link, Outgoing::plain(&bytes)).await?;
            }
        }
        self.shown.known = true;
        Ok(())
    }

    /// Sends the commands and the RAM in any case. This recovers a chip from a brown-out.
    pub async fn refresh(&mut self, frame: &F) -> Result<(), L::Error> {
        self.shown.known = false;
        self.flush(frame).await
    }
}

#[flavoured]
impl<F: KeyFrame, L: KeyLink<F>> Driver<F, L> {
    /// The keys that the chip reports. Of several chips, the first is asked.
    pub async fn read_keys(&mut self) -> Result<Keys<F::Key>, L::Error> {
        // A request that is cut short may pass for another command.
        let was_known = core::mem::take(&mut self.shown.known);
        if !was_known {
            self.link.rest(F::LINK).await?;
        }
        let mut buffer = [0; MOST_REPLY_BYTES];
        let reply = buffer.get_mut(..F::KEYS.reply_len.into()).unwrap_or_default();
        self.link.ask(F::LINK, F::KEYS.request, F::KEYS.wait_ns, reply).await?;
        self.shown.known = was_known;
        Ok(Keys::of_reply(reply, &F::KEYS))
    }
}
