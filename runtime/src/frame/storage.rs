//! What every generated frame has in common.

use crate::frame::bytes::{from, settle_inverted};
use crate::frame::pages;
use crate::tables::{CellOrder, FrameTable, PageOrder, WireBit};

/// A picture for one layout, stored as it goes on the wire. [`lcd_layout!`](crate::lcd_layout)
/// implements this; it is not for implementing by hand.
pub trait Frame: Storage {
    /// The bytes that the chip takes, for an MSB-first port. Each driver's page in the manual says
    /// how they are arranged.
    fn as_bytes(&self) -> &[u8] {
        self.memory().get(..usize::from(self.table().wire_len)).unwrap_or_default()
    }

    /// Lights the cells of a bitmap, and darkens all others. D1 is the lowest bit of the first byte, and D9 that of
    /// the second. Ports and controls keep their state.
    fn load_cells(&mut self, bitmap: &[u8])
    where
        Self: Sized,
    {
        light_only(self, |index| {
            bitmap.get(usize::from(index / 8)).is_some_and(|byte| byte >> (index % 8) & 1 != 0)
        });
    }

    /// Fills a bitmap for [`load_cells`](Self::load_cells), as far as it reaches. It needs a bit for each of the
    /// chip's [cells](crate::probe::cells).
    fn store_cells(&self, bitmap: &mut [u8]) {
        bitmap.fill(0);
        let mut index = 0_u16;
        each_cell(&self.table(), |bit| {
            if let Some(byte) = bitmap.get_mut(usize::from(index / 8)) {
                *byte |= u8::from(bit.read(self.memory())) << (index % 8);
            }
            index = index.wrapping_add(1);
        });
    }
}

/// A frame's insides.
#[doc(hidden)]
pub trait Storage {
    /// A driver's record of what it last sent.
    type Sent;
    const NOTHING_SENT: Self::Sent;
    /// `(name, text)` of the layout and each file it uses, for the simulator.
    const SOURCES: &'static [(&'static str, &'static str)];
    /// The layout's drawing, for the simulator. No firmware reads it, so none links it.
    const ARTWORK: &'static [u8] = &[];

    fn table(&self) -> FrameTable<'_>;
    fn memory(&self) -> &[u8];
    fn memory_mut(&mut self) -> (&mut [u8], FrameTable<'_>);
    fn sent_bytes<'a>(&self, sent: &'a mut Self::Sent) -> &'a mut [u8];
}

/// A driver's knowledge of what its chip shows.
#[repr(C)]
pub(crate) struct Shown<F: Frame> {
    bytes: F::Sent,
    /// False until a flush has run to its end, so an error or a cancel leaves it false.
    pub(crate) known: bool,
}

impl<F: Frame> Shown<F> {
    pub(crate) const fn unknown() -> Self {
        Self { bytes: F::NOTHING_SENT, known: false }
    }

    /// Takes over `frame`'s bytes in `range`, and says whether any differed.
    #[inline(never)]
    pub(crate) fn update(&mut self, frame: &F, range: core::ops::Range<usize>) -> bool {
        let sent = frame.sent_bytes(&mut self.bytes);
        let mut differed = false;
        for index in range {
            // A plain copy would become a call to `memcpy`, which is larger than the whole driver.
            if let (Some(old), Some(&new)) = (sent.get_mut(index), frame.memory().get(index))
                && *old != new
            {
                *old = new;
                differed = true;
            }
        }
        differed
    }

    pub(crate) fn bytes(&mut self, frame: &F) -> &mut [u8] {
        frame.sent_bytes(&mut self.bytes)
    }
}

/// Lights or darkens every segment. Ports and controls keep their state.
#[inline]
pub const fn fill(bytes: &mut [u8], table: &FrameTable, on: bool) {
    let mut page = 0;
    while page < table.pages.count as usize {
        pages::paint_run(bytes, table.pages, page, (0, table.pages.columns as usize), 0xFF, on);
        page += 1;
    }
    let mut index = table.pages.bytes();
    let mut masks = table.segments;
    while let [mask, rest @ ..] = masks {
        if index < bytes.len() {
            bytes[index] = if on { bytes[index] | *mask } else { bytes[index] & !*mask };
        }
        index += 1;
        masks = rest;
    }
    settle_inverted(bytes, table.inverted);
}

/// Lights the segments that are wanted, and darkens the rest. `is_wanted` is given 0 for D1.
pub(crate) fn light_only(frame: &mut impl Frame, is_wanted: impl Fn(u16) -> bool) {
    let (bytes, table) = frame.memory_mut();
    fill(bytes, &table, false);
    let mut index = 0_u16;
    each_cell(&table, |bit| {
        let drives_glass = bit.byte() < table.pages.bytes() || bit.read(table.segments);
        if drives_glass && is_wanted(index) {
            bit.write(bytes, true);
        }
        index = index.wrapping_add(1);
    });
    note_raw_writes(bytes, &table);
}

/// Follows writes to bits that belong to no element.
pub fn note_raw_writes(bytes: &mut [u8], table: &FrameTable) {
    for page in 0..table.pages.count {
        pages::note_change(bytes, table.pages, page.into(), 0, table.pages.columns.into());
    }
    settle_inverted(bytes, table.inverted);
}

/// The bytes of word `index` of a memory target's frame.
#[cfg_attr(optimised, inline(always))]
pub const fn word<const N: usize>(bytes: &[u8], index: usize) -> [u8; N] {
    match from(bytes, index * N).first_chunk() {
        Some(word) => *word,
        None => [0; N],
    }
}

/// Calls `visit` with the bit of D1, D2 and so on, as far as the frame holds them.
pub(crate) fn each_cell(table: &FrameTable, mut visit: impl FnMut(WireBit)) {
    match table.order {
        CellOrder::Runs(runs) => {
            for run in runs {
                for index in 0..run.count {
                    visit(WireBit(run.first.0.wrapping_add(index.wrapping_mul(run.step))));
                }
            }
        }
        CellOrder::Pages(PageOrder { commons, second_chip_page }) => {
            let columns = u16::from(table.pages.columns);
            let mut first_page = 0;
            let mut column = 0;
            let mut row = 0;
            for _ in 0..table.cells {
                visit(WireBit(((first_page + (row >> 3)) * columns + column) * 8 + 7 - (row & 7)));
                row += 1;
                if row == commons {
                    row = 0;
                    column += 1;
                }
                if column == columns {
                    column = 0;
                    first_page = second_chip_page.into();
                }
            }
        }
    }
}
