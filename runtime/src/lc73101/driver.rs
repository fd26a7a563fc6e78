//! Sends frames, and gives raw access to the chips.

use embedded_hal::digital::OutputPin;

use super::bus::{Bus, ReadBus};
use super::hal::{DelayNs, flavoured};
use super::picture;
use crate::Error;
use crate::frame::Shown;
use crate::lc73101::{Chip, Command, Frame, Kind, Knowledge, PAGES, RESET_NS, Status};
use crate::store::PAGE_LEN;

/// Safe whatever an interrupted transfer left behind. 00H completes a two-byte command with the
/// lowest contrast or the default bias, and is otherwise a column address. NOP then ends a reset,
/// and End a read/modify/write.
const RECOVERY: [u8; 3] = [0x00, 0xE3, 0xEE];

/// Keeps one or two LC73101s showing the frames of type `F` that it is given.
///
/// Every method fails only with the transport's or a pin's own error. The next call then brings the
/// chips out of any half-sent command, and the next flush sends everything.
pub struct Driver<F: Frame, B> {
    bus: B,
    settings: Shown<F>,
    knowledge: Knowledge,
    /// For each chip: a transfer began and did not end.
    interrupted: [bool; 2],
    /// Counts flushes. A frame's noted changes are all there is to send only if it holds this number.
    flushes: u32,
}

impl<F: Frame, B> Driver<F, B> {
    /// A driver that has sent nothing yet.
    pub const fn new(bus: B) -> Self {
        Self {
            bus,
            settings: Shown::unknown(),
            knowledge: Knowledge::Unstarted,
            interrupted: [false; 2],
            flushes: 0,
        }
    }

    /// The transport.
    pub const fn bus(&mut self) -> &mut B {
        &mut self.bus
    }

    /// Gives back the transport.
    pub fn release(self) -> B {
        self.bus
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
        let table = frame.lc73101();
        let (changes_at, pages) = (usize::from(table.changes_at), usize::from(table.chips * PAGES));
        let stamp = frame.memory().get(changes_at + 2 * pages..).and_then(<[u8]>::first_chunk);
        let other_frame = stamp.map(|&stamp| u32::from_le_bytes(stamp)) != Some(self.flushes);
        let knowledge = if known == Knowledge::Picture && other_frame { Knowledge::Settings } else { known };

        self.recover().await?;
        self.interrupted = [true, table.chips > 1];
        let sent = self.settings.bytes(frame);
        picture::send(&mut self.bus, frame.memory(), table, sent, knowledge).await?;
        sent.iter_mut().zip(frame.memory().iter().skip(pages * PAGE_LEN)).for_each(|(old, new)| *old = *new);

        // A new frame holds 0, so that is skipped.
        self.flushes = self.flushes.wrapping_add(1).max(1);
        let notes = frame.memory_mut().0.iter_mut().skip(changes_at);
        let clean = core::iter::repeat_n(0, 2 * pages).chain(self.flushes.to_le_bytes());
        notes.zip(clean).for_each(|(note, value)| *note = value);
        (self.interrupted, self.knowledge) = ([false; 2], Knowledge::Picture);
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
        let known = self.begin(chip).await?;
        self.send(chip, command).await?;
        self.end(chip, if command == Command::Reset { self.knowledge } else { known });
        Ok(())
    }

    /// Writes to the RAM, from `column` of `page` on. The frame does not learn of it. Bytes past the
    /// end of the page are left out.
    pub async fn write(
        &mut self,
        chip: Chip,
        page: u8,
        column: u8,
        data: &[u8],
    ) -> Result<(), Error<B::BusError, B::PinError>> {
        let known = self.begin(chip).await?;
        self.address(chip, page, column).await?;
        self.bus.write(chip, Kind::Data, data.get(..room_after(column)).unwrap_or(data)).await?;
        self.end(chip, known);
        Ok(())
    }

    async fn recover(&mut self) -> Result<(), Error<B::BusError, B::PinError>> {
        for chip in [Chip::Master, Chip::Slave] {
            if self.interrupted[chip as usize] {
                self.bus.write(chip, Kind::Command, &RECOVERY).await?;
                self.interrupted[chip as usize] = false;
            }
        }
        Ok(())
    }

    async fn begin(&mut self, chip: Chip) -> Result<Knowledge, Error<B::BusError, B::PinError>> {
        let known = self.forget();
        self.recover().await?;
        // An empty write finds a missing chip now, so that recovery is never owed to one.
        if chip == Chip::Slave {
            self.bus.write(chip, Kind::Command, &[]).await?;
        }
        self.interrupted[chip as usize] = true;
        Ok(known)
    }

    fn end(&mut self, chip: Chip, known: Knowledge) {
        (self.interrupted[chip as usize], self.knowledge) = (false, known);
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
        self.bus.read(chip, Kind::Command, &mut status).await?;
        Ok(Status(status[0]))
    }

    /// Reads the RAM, from `column` of `page` on, after the dummy read that the chip needs. Bytes
    /// past the end of the page are left as they are.
    pub async fn read(
        &mut self,
        chip: Chip,
        page: u8,
        column: u8,
        data: &mut [u8],
    ) -> Result<(), Error<B::BusError, B::PinError>> {
        let known = self.begin(chip).await?;
        self.address(chip, page, column).await?;
        self.bus.read(chip, Kind::Data, &mut [0]).await?;
        let length = data.len().min(room_after(column));
        self.bus.read(chip, Kind::Data, data.get_mut(..length).unwrap_or_default()).await?;
        self.end(chip, known);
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
        let known = self.begin(chip).await?;
        self.address(chip, page, column).await?;
        self.send(chip, Command::ReadModifyWrite).await?;
        for _ in 0..count.min(room_after(column)) {
            let mut dummy_and_byte = [0; 2];
            self.bus.read(chip, Kind::Data, &mut dummy_and_byte).await?;
            self.bus.write(chip, Kind::Data, &[change(dummy_and_byte[1])]).await?;
        }
        self.send(chip, Command::End).await?;
        self.end(chip, known);
        Ok(())
    }
}

fn room_after(column: u8) -> usize {
    PAGE_LEN.saturating_sub(usize::from(column))
}
