//! The frame as a whole.

use crate::{Framing, Pages, WireBit};

tables! {
    /// A frame: the bytes that go to the chip, then what the runtime keeps for itself.
    pub struct FrameTable<'a> {
        /// How the bytes go to the chip.
        pub framing: Framing<'a>,
        /// How many bytes go to the chip.
        pub wire_len: u16,
        /// How many display bits the chip has.
        pub cells: u16,
        /// Where D1…Dn are.
        pub order: CellOrder<'a>,
        /// The pages that the frame starts with, if any. All their bits light segments.
        pub pages: Pages,
        /// Masks of the other bits that light segments, from the end of the pages on.
        pub segments: &'a [u8],
        /// As [`Derived::inverted`](crate::Derived::inverted).
        pub inverted: &'a [u8],
    }

    /// Display bits that lie evenly spaced in the frame.
    pub struct CellRun {
        /// The first of them.
        pub first: WireBit,
        /// How many there are.
        pub count: u16,
        /// From one to the next, wrapping.
        pub step: u16,
    }

    /// Display bits that run down each column of the pages in turn.
    pub struct PageOrder {
        /// The rows of a column.
        pub commons: u16,
        /// The page that columns past a page's end go on in.
        pub second_chip_page: u8,
    }
}

alternatives! {
    /// Where D1…Dn are.
    pub enum CellOrder<'a> {
        /// In these runs. Cells after the last are not in the frame.
        Runs(&'a [CellRun]),
        /// In pages.
        Pages(PageOrder),
    }
}
