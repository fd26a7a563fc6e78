//! Brings the chips out of whatever an error or a cancel left half sent.

use super::bus::Bus;
use super::hal::flavoured;
use crate::Error;
use crate::lc73101::parts::{Chip, Kind};

const RESET: u8 = 0xE2;
const NOP: u8 = 0xE3;
const END: u8 = 0xEE;
/// Completes a two-byte command with the lowest contrast or the default bias, and is otherwise a
/// column address.
const HARMLESS: u8 = 0x00;

/// What a chip was being sent when its driver last stopped short.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Unfinished {
    Nothing,
    /// A Reset, which a NOP must follow at once.
    Reset,
    Other,
}

/// A transport that notes what it is in the middle of.
pub(crate) struct Recovering<B> {
    pub inner: B,
    unfinished: [Unfinished; 2],
}

impl<B> Recovering<B> {
    pub const fn new(inner: B) -> Self {
        Self { inner, unfinished: [Unfinished::Nothing; 2] }
    }

    pub fn note_finished(&mut self) {
        self.unfinished = [Unfinished::Nothing; 2];
    }
}

#[flavoured]
impl<B: Bus> Recovering<B> {
    pub async fn recover(&mut self) -> Result<(), Error<B::BusError, B::PinError>> {
        for chip in [Chip::Master, Chip::Slave] {
            let commands: &[u8] = match self.unfinished[chip as usize] {
                Unfinished::Nothing => continue,
                Unfinished::Reset => &[NOP, END],
                Unfinished::Other => &[HARMLESS, NOP, END],
            };
            self.inner.write(chip, Kind::Command, commands).await?;
            self.unfinished[chip as usize] = Unfinished::Nothing;
        }
        Ok(())
    }
}

#[flavoured]
impl<B: Bus> Bus for Recovering<B> {
    type BusError = B::BusError;
    type PinError = B::PinError;

    async fn write(
        &mut self,
        chip: Chip,
        kind: Kind,
        bytes: &[u8],
    ) -> Result<(), Error<B::BusError, B::PinError>> {
        let is_reset = kind == Kind::Command && bytes.first() == Some(&RESET);
        self.unfinished[chip as usize] = if is_reset { Unfinished::Reset } else { Unfinished::Other };
        let result = self.inner.write(chip, kind, bytes).await;
        if let Err(Error::NoSuchChip) = result {
            self.unfinished[chip as usize] = Unfinished::Nothing;
        }
        result
    }
}
