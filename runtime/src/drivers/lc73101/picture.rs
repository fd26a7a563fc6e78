//! The commands and data that bring the chips from what they hold to a frame.

use super::bus::Bus;
use super::hal::flavoured;
use crate::Error;
use crate::lc73101::parts::{Chip, Kind, Knowledge, PAGE_LEN, PAGES};
use crate::lc73101::stamp;
use crate::tables::Lc73101Table;

/// The byte of flags after the settings.
const BLANK: u8 = 1;
const SLEEP: u8 = 2;

/// `sent` is the settings and flags as last sent.
#[flavoured]
pub(crate) async fn send<B: Bus>(
    bus: &mut B,
    bytes: &[u8],
    table: Lc73101Table<'_>,
    sent: &[u8],
    knowledge: Knowledge,
) -> Result<(), Error<B::BusError, B::PinError>> {
    let settings = bytes.get(usize::from(table.chips * PAGES) * PAGE_LEN..).unwrap_or_default();
    let sent = if matches!(knowledge, Knowledge::Unstarted | Knowledge::Lost) { &[] } else { sent };
    if knowledge == Knowledge::Unstarted {
        // Reset, the NOP that ends it, and display off until the RAM holds the picture.
        to_all(bus, table, &[0xE2, 0xE3, 0xAE]).await?;
    }

    let mut start = 0;
    for &length in table.commands {
        let range = start..start + usize::from(length);
        start = range.end;
        let command = settings.get(range.clone()).unwrap_or_default();
        if !sent.get(range).is_some_and(|sent| sent.iter().eq(command)) {
            to_all(bus, table, command).await?;
        }
    }

    for index in 0..table.chips * PAGES {
        let (chip, page) = if index < PAGES { (Chip::Master, index) } else { (Chip::Slave, index - PAGES) };
        if let (first, data @ [_, ..]) = stamp::to_send(bytes, table, index, knowledge == Knowledge::Picture)
        {
            // The column stops at 83H and the page never moves on, so each page is addressed.
            bus.write(chip, Kind::Command, &[0xB0 | page, 0x10 | first >> 4, first & 0xF]).await?;
            bus.write(chip, Kind::Data, data).await?;
        }
    }

    let flags = settings.get(start).copied().unwrap_or(0);
    if sent.get(start) != Some(&flags) {
        // In this order, going to sleep and waking never show all pixels lit.
        let display = if flags & SLEEP != 0 { [0xAE, 0xA5] } else { [0xA4, 0xAF ^ flags & BLANK] };
        to_all(bus, table, &display).await?;
    }
    Ok(())
}

#[flavoured]
async fn to_all<B: Bus>(
    bus: &mut B,
    table: Lc73101Table<'_>,
    command: &[u8],
) -> Result<(), Error<B::BusError, B::PinError>> {
    bus.write(Chip::Master, Kind::Command, command).await?;
    if table.chips > 1 {
        bus.write(Chip::Slave, Kind::Command, command).await?;
    }
    Ok(())
}
