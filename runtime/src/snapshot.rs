//! A frame as text, for snapshots and logs.

use core::fmt::{self, Write};

use crate::frame::{each_cell, word};
use crate::tables::{FrameTable, Framing};
use crate::{ccb, ht1621, lc7930, lc73101, pcf8576};

/// Displays a frame's display bits D1…Dn as one line of 0 and 1.
#[derive(Clone, Copy, Debug)]
pub struct Bits<'a> {
    bytes: &'a [u8],
    table: FrameTable<'a>,
}

impl<'a> Bits<'a> {
    #[doc(hidden)]
    pub const fn new(bytes: &'a [u8], table: FrameTable<'a>) -> Self {
        Self { bytes, table }
    }
}

impl fmt::Display for Bits<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut result, mut unsent) = (Ok(()), self.table.cells);
        each_cell(&self.table, |bit| {
            result = result.and_then(|()| write_bit(f, bit.read(self.bytes)));
            unsent = unsent.saturating_sub(1);
        });
        result?;
        (0..unsent).try_for_each(|_| write_bit(f, false))
    }
}

/// Displays what the first flush of a frame sends, a line for each transfer, with no newline after
/// the last. It is the text of `lcd-layout render --format wire`.
#[derive(Clone, Copy, Debug)]
pub struct Wire<'a> {
    bytes: &'a [u8],
    framing: Framing<'a>,
}

impl<'a> Wire<'a> {
    #[doc(hidden)]
    pub const fn new(bytes: &'a [u8], framing: Framing<'a>) -> Self {
        Self { bytes, framing }
    }
}

impl fmt::Display for Wire<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut lines, bytes) = (Lines { out: f, started: false }, self.bytes);
        match self.framing {
            Framing::Ccb(table) => ccb::Transfers::new(bytes, table).try_for_each(|transfer| {
                let sent = [transfer.address].into_iter().chain(transfer.payload.iter().copied());
                lines.hex("", sent.map(u8::reverse_bits))
            }),
            Framing::Ht1621(table) => {
                let (ram, commands) = ht1621::parts(bytes, table);
                ht1621::in_order(commands)
                    .try_for_each(|command| lines.bits(ht1621::command_bits(command)))?;
                lines.bits(ht1621::write_bits(ram))
            }
            Framing::Pcf8576(table) => pcf8576::writes(bytes, table)
                .try_for_each(|write| lines.hex("", [table.address].iter().chain(write.bytes()).copied())),
            Framing::Lc7930(table) => (0..table.rows).try_for_each(|row| {
                let bits = bits_of(lc7930::row(bytes, table, row));
                lines.bits(bits.skip(usize::from(lc7930::padding(table))))
            }),
            Framing::Lc73101(table) => lc73101::list_start_up(bytes, table, &mut lines),
            Framing::Memory(table) => {
                let size = usize::from(table.word_bytes);
                (0..usize::from(table.words)).try_for_each(|index| {
                    let space = if index == 0 { "" } else { " " };
                    write!(f, "{space}{:01$X}", word(bytes, index, size), size * 2)
                })
            }
        }
    }
}

/// The bits of `bytes`, each byte's highest first.
pub(crate) fn bits_of(bytes: &[u8]) -> impl Iterator<Item = bool> + '_ {
    bytes.iter().flat_map(|&byte| (0..8).map(move |bit| byte << bit & 0x80 != 0))
}

fn write_bit(out: &mut dyn Write, bit: bool) -> fmt::Result {
    out.write_char(if bit { '1' } else { '0' })
}

/// Writes lines with newlines only between them.
pub(crate) struct Lines<'a> {
    out: &'a mut dyn Write,
    started: bool,
}

impl Lines<'_> {
    fn start(&mut self) -> fmt::Result {
        if core::mem::replace(&mut self.started, true) { self.out.write_char('\n') } else { Ok(()) }
    }

    pub(crate) fn hex(&mut self, prefix: &str, bytes: impl Iterator<Item = u8>) -> fmt::Result {
        self.start()?;
        self.out.write_str(prefix)?;
        bytes
            .enumerate()
            .try_for_each(|(n, byte)| write!(self.out, "{}{byte:02X}", if n == 0 { "" } else { " " }))
    }

    fn bits(&mut self, mut bits: impl Iterator<Item = bool>) -> fmt::Result {
        self.start()?;
        bits.try_for_each(|bit| write_bit(self.out, bit))
    }
}
