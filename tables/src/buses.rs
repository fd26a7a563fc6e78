//! What each bus's driver must know of a frame.

use crate::Pages;
use crate::ram::RamTable;

alternatives! {
    /// How a frame goes to its chip.
    pub enum Framing<'a> {
        /// As words that firmware copies.
        Memory(MemoryTable),
        /// In CCB transfers.
        Ccb(CcbTable<'a>),
        /// In messages to a RAM chip.
        Ram(RamTable<'a>),
        /// Row by row, through shift registers.
        Lc7930(Lc7930Table),
        /// Page by page.
        Lc73101(Lc73101Table<'a>),
    }
}

tables! {
    /// The frame is words, each stored big-endian.
    pub struct MemoryTable {
        /// Bytes in a word.
        pub word_bytes: u8,
        /// How many words there are.
        pub words: u16,
    }

    /// The frame is the transfers, without their addresses.
    pub struct CcbTable<'a> {
        /// Mirrored, like the frame: the first bit clocked is the highest.
        pub address: u8,
        /// Bytes in each transfer; the last length holds for all that follow.
        pub lengths: &'a [u8],
        /// Bytes in all of them.
        pub total: u16,
    }

    /// The frame is the rows, each padded to whole bytes at the front.
    pub struct Lc7930Table {
        /// How many rows there are.
        pub rows: u8,
        /// Bits in a row.
        pub columns: u16,
    }

    /// The frame is the pages, then commands, then a byte of flags.
    pub struct Lc73101Table<'a> {
        /// One or two.
        pub chips: u8,
        /// Bytes in each command.
        pub commands: &'a [u8],
        /// The pages of both chips.
        pub pages: Pages,
        /// The bytes that hold segments. Writes to those take no notes, so the driver compares them.
        pub watched: &'a [PageByte],
    }

    /// A byte of the pages.
    pub struct PageByte {
        /// Its page, counted through both chips.
        pub page: u8,
        /// Its column.
        pub column: u8,
    }
}
