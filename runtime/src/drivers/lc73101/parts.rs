//! The sizes and types that the transports and the driver have in common.

use crate::tables::{Empty, Framing, Lc73101Table};

pub(super) const PAGES: u8 = 10;
pub(super) const PAGE_LEN: usize = 132;
/// The shortest pulse on RES, and the longest reset after it, at the lowest supply.
pub(super) const RESET_NS: u32 = 1_500;

/// The frame of one or two LC73101s.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the frame of an LC73101",
    note = "the LC758xx chips take `ccb::Driver`, the LC7930 `lc7930::Driver` and the LC73101 `lc73101::Driver`",
    note = "the HT1621, TM1637 and all others take `ram::Driver`, with the link that the manual's page on RAM chips names"
)]
pub trait Frame: crate::Frame {}

#[cfg_attr(optimised, inline(always))]
pub(super) fn table_of(frame: &impl Frame) -> Lc73101Table<'_> {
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
pub(super) enum Knowledge {
    /// They have had no Reset command yet.
    Unstarted,
    /// Their settings and RAM are unknown.
    Lost,
    /// They hold the settings last sent, but not this frame's RAM.
    Settings,
    /// They hold this frame, but for its noted changes.
    Picture,
}
