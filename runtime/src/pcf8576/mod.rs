//! The NXP PCF8576 and PCF85176, on I²C.

use crate::tables::{Empty, Framing, Pcf8576Table};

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

/// The chip must not be addressed for this long after power-on.
const POWER_ON_NS: u32 = 1_000_000;

/// The frame of a PCF8576.
pub trait Frame: crate::Frame {}

#[inline(always)]
fn table_of(frame: &impl Frame) -> Pcf8576Table {
    if let Framing::Pcf8576(table) = frame.table().framing { table } else { Empty::EMPTY }
}

pub(crate) enum Write<'a> {
    Stored(&'a [u8]),
    PointerAndByte([u8; 2]),
}

impl Write<'_> {
    pub(crate) fn bytes(&self) -> &[u8] {
        match self {
            Self::Stored(bytes) => bytes,
            Self::PointerAndByte(bytes) => bytes,
        }
    }
}

/// The I²C writes of one whole picture.
///
/// At 1:3 a byte fills two pins and two thirds of the next, and the chip then moves on, skipping a
/// cell. So each byte is aimed at its own pair of pins, and repeats the next pair's first two cells.
pub(crate) fn writes(bytes: &[u8], table: Pcf8576Table) -> impl Iterator<Item = Write<'_>> {
    let commands = usize::from(table.commands);
    let whole = bytes.get(..commands + usize::from(table.data_len)).unwrap_or_default();
    let (first, pairs) =
        if table.triplex { whole.split_at_checked(commands).unwrap_or_default() } else { (whole, &[][..]) };
    let pair = move |(index, &byte): (usize, &u8)| {
        let pin = index as u8 * 2;
        match table.pins.saturating_sub(pin) {
            3.. => {
                Some(Write::PointerAndByte([pin, byte | pairs.get(index + 1).map_or(0, |next| next >> 6)]))
            }
            _ if table.sends_last_cell || pin == 0 => Some(Write::PointerAndByte([pin, byte])),
            // One pin earlier, the byte ends just before the last cell.
            2 => Some(Write::PointerAndByte([pin - 1, pairs.get(index - 1)? << 3 & 0xE0 | byte >> 3])),
            _ => None,
        }
    };
    [Write::Stored(first)].into_iter().chain(pairs.iter().enumerate().filter_map(pair))
}
