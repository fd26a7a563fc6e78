//! Sends frames, and gives raw access to the chips.

use embedded_hal::digital::OutputPin;

use super::bus::{Bus, ReadBus};
use super::hal::{DelayNs, flavoured};
use super::picture;
use super::recovery::Recovering;
use crate::Error;
use crate::frame::storage::Shown;
use crate::lc73101::parts::{Chip, Frame, Kind, Knowledge, PAGE_LEN, PAGES, RESET_NS, table_of};
use crate::lc73101::{Command, Status, stamp, watch};

/// Keeps one or two LC73101s showing the frames of type `F` that it is given.
///
/// Every method fails only with the transport's or a pin's own error. The next call then brings the
/// chips out of any half-sent command, and the next flush sends everything.
pub struct Driver<F: Frame, B> {
    bus: Recovering<B>,
    settings: Shown<F>,
    knowledge: Knowledge,
    /// The stamp of the picture that the chips hold. A frame's noted changes are all there is to
    /// send only if it has the same.
    stamp: u32,
}

/// Pins and ports are left out, since many have no `Debug`.
impl<F: Frame, B> core::fmt::Debug for Driver<F, B> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Driver")
            .field("knows_picture", &(self.knowledge == Knowledge::Picture))
            .finish_non_exhaustive()
    }
}

impl<F: Frame, B> Driver<F, B> {
    /// A driver that has sent nothing yet.
    pub const fn new(bus: B) -> Self {
        Self {
            bus: Recovering::new(bus),
            settings: Shown::unknown(),
            knowledge: Knowledge::Unstarted,
            stamp: 0,
        }
    }

    /// The transport.
    pub const fn bus(&mut self) -> &mut B {
        &mut self.bus.inner
    }

    /// Gives back the transport.
    pub fn release(self) -> B {
        self.bus.inner
    }

    fn forget(&mut self) -> Knowledge {
        let known = self.knowledge;
        if known != Knowledge::Unstarted {
            self.knowledge = Knowledge::Lost;
        }
        known
    }
}

#[flavoured]
impl<F: Frame, B: Bus> Driver<F, B> {
    /// Pulses RES, as the chip needs after power-on, then starts it up showing `frame`. Where the
    /// board's reset drives RES, the first flush is the start-up.
    pub async fn start(
        &mut self,
        frame: &mut F,
        res: &mut impl OutputPin<Error = B::PinError>,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::BusError, B::PinError>> {
        self.knowledge = Knowledge::Unstarted;
        res.set_low().map_err(Error::Pin)?;
        delay.delay_ns(RESET_NS).await;
        res.set_high().map_err(Error::Pin)?;
        delay.delay_ns(RESET_NS).await;
        self.flush(frame).await
    }

    /// Sends the controls that changed, and the changed columns of each page. The frame notes its
    /// own changes, hence `&mut`; a frame other than the last one flushed is sent whole.
    pub async fn flush(&mut self, frame: &mut F) -> Result<(), Error<B::BusError, B::PinError>> {
        let known = self.forget();
        let sent = self.settings.bytes(frame);
        watch::note_changes(frame, sent);
        let table = table_of(frame);
        let changes_at = usize::from(table.pages.notes_at);
        let pages = usize::from(table.chips * PAGES);
        let other_frame = stamp::of(frame.memory(), table) != self.stamp;
        let knowledge = if known == Knowledge::Picture && other_frame { Knowledge::Settings } else { known };

        self.bus.recover().await?;
        picture::send(&mut self.bus, frame.memory(), table, sent, knowledge).await?;
        for (old, new) in sent.iter_mut().zip(frame.as_bytes().iter().skip(pages * PAGE_LEN)) {
            *old = *new;
        }

        self.stamp = stamp::after_flush(frame.memory(), table, knowledge == Knowledge::Picture);
        let notes = frame.memory_mut().0.iter_mut().skip(changes_at);
        let clean = core::iter::repeat_n(0, 2 * pages).chain(self.stamp.to_le_bytes());
        for (note, value) in notes.zip(clean) {
            *note = value;
        }
        self.bus.note_finished();
        self.knowledge = Knowledge::Picture;
        Ok(())
    }

    /// Sends every setting and the whole picture. This recovers chips from a brown-out, and undoes
    /// raw commands and writes.
    pub async fn refresh(&mut self, frame: &mut F) -> Result<(), Error<B::BusError, B::PinError>> {
        self.forget();
        self.flush(frame).await
    }

    /// Sends a raw command. Its effect lasts until a flush sets the same thing.
    pub async fn command(
        &mut self,
        chip: Chip,
        command: Command,
    ) -> Result<(), Error<B::BusError, B::PinError>> {
        let known = self.begin().await?;
        self.send(chip, command).await?;
        self.end(if command == Command::Reset { self.knowledge } else { known });
        Ok(())
    }

    /// Writes to the RAM, from `column` of `page` on. The frame does not learn of it. Bytes past the
    /// end of the page or of the RAM are left out.
    pub async fn write(
        &mut self,
        chip: Chip,
        page: u8,
        column: u8,
        data: &[u8],
    ) -> Result<(), Error<B::BusError, B::PinError>> {
        let data @ [_, ..] = data.get(..room_after(page, column)).unwrap_or(data) else { return Ok(()) };
        let known = self.begin().await?;
        self.address(chip, page, column).await?;
        self.bus.write(chip, Kind::Data, data).await?;
        self.end(known);
        Ok(())
    }

    async fn begin(&mut self) -> Result<Knowledge, Error<B::BusError, B::PinError>> {
        let known = self.forget();
        self.bus.recover().await?;
        Ok(known)
    }

    fn end(&mut self, known: Knowledge) {
        self.bus.note_finished();
        self.knowledge = known;
    }

    async fn send(&mut self, chip: Chip, command: Command) -> Result<(), Error<B::BusError, B::PinError>> {
        let (bytes, length) = command.encode();
        self.bus.write(chip, Kind::Command, bytes.get(..length).unwrap_or_default()).await
    }

    async fn address(
        &mut self,
        chip: Chip,
        page: u8,
        column: u8,
    ) -> Result<(), Error<B::BusError, B::PinError>> {
        self.send(chip, Command::Page(page)).await?;
        self.send(chip, Command::Column(column)).await
    }
}

#[flavoured]
impl<F: Frame, B: ReadBus> Driver<F, B> {
    /// Reads the status.
    pub async fn status(&mut self, chip: Chip) -> Result<Status, Error<B::BusError, B::PinError>> {
        let mut status = [0];
        self.bus.inner.read(chip, Kind::Command, &mut status).await?;
        Ok(Status(status[0]))
    }

    /// Reads the RAM, from `column` of `page` on, after the dummy read that the chip needs. Bytes
    /// past the end of the page or of the RAM are left as they are.
    pub async fn read(
        &mut self,
        chip: Chip,
        page: u8,
        column: u8,
        data: &mut [u8],
    ) -> Result<(), Error<B::BusError, B::PinError>> {
        let length = data.len().min(room_after(page, column));
        let Some(data @ [_, ..]) = data.get_mut(..length) else { return Ok(()) };
        let known = self.begin().await?;
        self.address(chip, page, column).await?;
        self.bus.inner.read(chip, Kind::Data, &mut [0]).await?;
        self.bus.inner.read(chip, Kind::Data, data).await?;
        self.end(known);
        Ok(())
    }

    /// Passes `count` bytes of the RAM through `change`, in read/modify/write mode. The frame does
    /// not learn of it. It stops at the end of the page.
    pub async fn modify(
        &mut self,
        chip: Chip,
        page: u8,
        column: u8,
        count: usize,
        mut change: impl FnMut(u8) -> u8,
    ) -> Result<(), Error<B::BusError, B::PinError>> {
        let known = self.begin().await?;
        self.address(chip, page, column).await?;
        self.send(chip, Command::ReadModifyWrite).await?;
        for _ in 0..count.min(room_after(page, column)) {
            let mut dummy_and_byte = [0; 2];
            self.bus.inner.read(chip, Kind::Data, &mut dummy_and_byte).await?;
            self.bus.write(chip, Kind::Data, &[change(dummy_and_byte[1])]).await?;
        }
        self.send(chip, Command::End).await?;
        self.end(known);
        Ok(())
    }
}

fn room_after(page: u8, column: u8) -> usize {
    if page < PAGES { PAGE_LEN.saturating_sub(usize::from(column)) } else { 0 }
}
