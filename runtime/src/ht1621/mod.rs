//! The Holtek HT1621, on three output pins.

use crate::listing::bits_of;
use crate::tables::{Empty, Framing, Ht1621Table};

#[path = "."]
mod blocking {
    use crate::flavour::blocking as hal;

    pub(super) mod driver;
}

pub use blocking::driver::Driver;

/// The same items on `embedded-hal-async`. A future may be dropped at any await.
#[cfg(feature = "async")]
#[path = "."]
pub mod asynch {
    use crate::flavour::asynch as hal;

    mod driver;

    pub use driver::Driver;
}

/// Half a period of WR. It gives 147 kHz, half the datasheet's limit at 3 V.
const HALF_CLOCK_NS: u32 = 3_400;
/// The high pulse on CS that resets the serial interface.
const DESELECT_NS: u32 = 4_000;
/// 32 addresses of four bits.
const RAM_LEN: usize = 16;

/// The frame of an HT1621.
pub trait Frame: crate::Frame {}

#[inline(always)]
fn table_of(frame: &impl Frame) -> Ht1621Table {
    if let Framing::Ht1621(table) = frame.table().framing { table } else { Empty::EMPTY }
}

/// A frame's RAM and commands.
pub(crate) fn parts(bytes: &[u8], table: Ht1621Table) -> (&[u8], &[u8]) {
    let (ram, rest) = bytes.split_at_checked(RAM_LEN).unwrap_or_default();
    (ram, rest.get(..usize::from(table.commands)).unwrap_or_default())
}

/// The commands to send. Sleep is LCD OFF and then SYS DIS, last of all.
pub(crate) fn in_order(commands: &[u8]) -> impl Iterator<Item = u8> {
    const SYS_DIS: u8 = 0x00;
    const LCD_OFF: u8 = 0x02;
    const LCD_ON: u8 = 0x03;
    let sleeps = commands.contains(&SYS_DIS);
    let others = commands.iter().copied().filter(move |&command| !sleeps || command > LCD_ON);
    others.chain([LCD_OFF, SYS_DIS].into_iter().filter(move |_| sleeps))
}

fn highest_first(value: u16, count: u8) -> impl Iterator<Item = bool> {
    (0..count).rev().map(move |bit| value >> bit & 1 != 0)
}

/// `100`, the code, and a bit that the chip ignores.
pub(crate) fn command_bits(code: u8) -> impl Iterator<Item = bool> {
    highest_first(0b100 << 9 | u16::from(code) << 1, 12)
}

/// `101`, address 0, and the whole RAM.
pub(crate) fn write_bits(ram: &[u8]) -> impl Iterator<Item = bool> {
    highest_first(0b101 << 6, 9).chain(bits_of(ram))
}
