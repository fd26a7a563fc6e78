//! Writes transfers as lines of text.

use core::fmt::{self, Write};

/// The bits of `bytes`, each byte's highest first.
pub(crate) fn bits_of(bytes: &[u8]) -> impl Iterator<Item = bool> + '_ {
    bytes.iter().flat_map(|&byte| (0..8).map(move |bit| byte << bit & 0x80 != 0))
}

pub(crate) fn write_bit(out: &mut dyn Write, bit: bool) -> fmt::Result {
    out.write_char(if bit { '1' } else { '0' })
}

/// Writes lines with newlines only between them.
pub(crate) struct Lines<'a> {
    out: &'a mut dyn Write,
    started: bool,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(out: &'a mut dyn Write) -> Self {
        Self { out, started: false }
    }

    /// Begins a line.
    pub(crate) fn start(&mut self) -> fmt::Result {
        if core::mem::replace(&mut self.started, true) { self.out.write_char('\n') } else { Ok(()) }
    }

    pub(crate) fn label(&mut self, label: fmt::Arguments) -> fmt::Result {
        self.out.write_fmt(label)
    }

    pub(crate) fn bytes(&mut self, bytes: impl Iterator<Item = u8>) -> fmt::Result {
        for (index, byte) in bytes.enumerate() {
            write!(self.out, "{}{byte:02X}", if index == 0 { "" } else { " " })?;
        }
        Ok(())
    }

    pub(crate) fn bits(&mut self, mut bits: impl Iterator<Item = bool>) -> fmt::Result {
        bits.try_for_each(|bit| write_bit(self.out, bit))
    }

    /// A whole line of bytes.
    pub(crate) fn hex(&mut self, prefix: &str, bytes: impl Iterator<Item = u8>) -> fmt::Result {
        self.start()?;
        self.out.write_str(prefix)?;
        self.bytes(bytes)
    }
}
