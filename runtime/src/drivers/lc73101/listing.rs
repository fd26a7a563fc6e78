//! A first flush as text.

use core::convert::Infallible;
use core::fmt;

use super::blocking::bus::Bus;
use super::blocking::picture;
use super::parts::{Chip, Kind, Knowledge};
use crate::Error;
use crate::frame::listing::Lines;
use crate::tables::Lc73101Table;

/// Lists a first flush by running the driver's own code on a bus that prints.
pub(crate) fn list_start_up(bytes: &[u8], table: Lc73101Table, lines: &mut Lines) -> fmt::Result {
    struct Listing<'a, 'b> {
        lines: &'a mut Lines<'b>,
        prefixes: [[&'static str; 2]; 2],
    }

    impl Bus for Listing<'_, '_> {
        type BusError = fmt::Error;
        type PinError = Infallible;

        fn write(
            &mut self,
            chip: Chip,
            kind: Kind,
            bytes: &[u8],
        ) -> Result<(), Error<fmt::Error, Infallible>> {
            self.lines
                .hex(self.prefixes[chip as usize][kind as usize], bytes.iter().copied())
                .map_err(Error::Bus)
        }
    }

    let prefixes = if table.chips == 1 { [["C ", "D "]; 2] } else { [["C1 ", "D1 "], ["C2 ", "D2 "]] };
    picture::send(&mut Listing { lines, prefixes }, bytes, table, &[], Knowledge::Unstarted)
        .map_err(|_| fmt::Error)
}
