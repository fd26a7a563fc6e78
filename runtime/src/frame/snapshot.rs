//! A frame as text, for snapshots and logs.

use core::fmt;

use crate::frame::bytes::between;
use crate::frame::listing::{Lines, bits_of, write_bit};
use crate::frame::storage::each_cell;
use crate::tables::{FrameTable, Framing};
use crate::{ccb, lc7930, lc73101, ram};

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
        let mut result = Ok(());
        let mut unsent = self.table.cells;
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
        let mut lines = Lines::new(f);
        let bytes = self.bytes;
        match self.framing {
            Framing::Ccb(table) => ccb::Transfers::new(bytes, table).try_for_each(|transfer| {
                let sent = [transfer.address].into_iter().chain(transfer.payload.iter().copied());
                lines.hex("", sent.map(u8::reverse_bits))
            }),
            Framing::Ram(table) => ram::list_start_up(bytes, &table, &mut lines),
            Framing::Lc7930(table) => (0..table.rows).try_for_each(|row| {
                let bits = bits_of(lc7930::row(bytes, table, row));
                lines.start()?;
                lines.bits(bits.skip(usize::from(lc7930::padding(table))))
            }),
            Framing::Lc73101(table) => lc73101::list_start_up(bytes, table, &mut lines),
            Framing::Memory(table) => {
                let size = usize::from(table.word_bytes);
                (0..usize::from(table.words)).try_for_each(|index| {
                    f.write_str(if index == 0 { "" } else { " " })?;
                    between(bytes, index * size, (index + 1) * size)
                        .iter()
                        .try_for_each(|byte| write!(f, "{byte:02X}"))
                })
            }
        }
    }
}
