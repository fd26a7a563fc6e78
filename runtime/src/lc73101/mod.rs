//! The LC73101C: 132×80 pixels with RAM, alone or as master and slave.
//!
//! Make a transport ([`Serial`], [`Parallel`] or your own [`Bus`]), give it to a [`Driver`], and
//! flush frames. Contrast, scrolling and the like are controls of the frame; a raw [`Command`] is
//! seldom needed.

mod command;
mod stamp;
mod watch;

use core::convert::Infallible;
use core::fmt;

pub use command::{Bias, Command, Reference, Status, StepUp};

use crate::Error;
use crate::listing::Lines;
use crate::tables::{Empty, Framing, Lc73101Table};

#[path = "."]
mod blocking {
    use crate::flavour::blocking as hal;

    pub(super) mod bus;
    pub(super) mod driver;
    pub(super) mod parallel;
    pub(super) mod picture;
    mod recovery;
}

pub use blocking::bus::{Bus, ReadBus, Serial};
pub use blocking::driver::Driver;
pub use blocking::parallel::Parallel;

/// The same items on `embedded-hal-async`. A future may be dropped at any await.
#[cfg(feature = "async")]
#[path = "."]
pub mod asynch {
    use crate::flavour::asynch as hal;

    mod bus;
    mod driver;
    mod parallel;
    mod picture;
    mod recovery;

    pub use bus::{Bus, ReadBus, Serial};
    pub use driver::Driver;
    pub use parallel::Parallel;
}

const PAGES: u8 = 10;
const PAGE_LEN: usize = 132;
/// The shortest pulse on RES, and the longest reset after it, at the lowest supply.
const RESET_NS: u32 = 1_500;

/// The frame of one or two LC73101s.
pub trait Frame: crate::Frame {}

#[inline(always)]
fn table_of(frame: &impl Frame) -> Lc73101Table<'_> {
    if let Framing::Lc73101(table) = frame.table().framing { table } else { Empty::EMPTY }
}

/// Which of two chips is meant. A lone chip is the master.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Chip {
    /// The chip with M/S high.
    Master,
    /// The chip with M/S low.
    Slave,
}

/// What bytes on the bus are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Kind {
    /// Commands or status: A0 is low.
    Command,
    /// Display data: A0 is high.
    Data,
}

/// D0 to D7 of a parallel bus. embedded-hal has no trait for pins that change direction.
pub trait DataPins {
    /// The port's error.
    type Error;

    /// Makes the pins outputs, and puts `byte` on them.
    fn drive(&mut self, byte: u8) -> Result<(), Self::Error>;

    /// Makes the pins inputs.
    fn float(&mut self) -> Result<(), Self::Error>;

    /// Reads the pins.
    fn sample(&mut self) -> Result<u8, Self::Error>;
}

/// What the driver knows of the chips, which decides how much it sends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Knowledge {
    /// They have had no Reset command yet.
    Unstarted,
    /// Their settings and RAM are unknown.
    Lost,
    /// They hold the settings last sent, but not this frame's RAM.
    Settings,
    /// They hold this frame, but for its noted changes.
    Picture,
}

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
    blocking::picture::send(&mut Listing { lines, prefixes }, bytes, table, &[], Knowledge::Unstarted)
        .map_err(|_| fmt::Error)
}
