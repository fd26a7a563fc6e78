//! What a survey finds.

use std::collections::{BTreeMap, BTreeSet};

use lcd_layout_sim::tools::Sighting;

/// Each pin of a chip, with its channel.
pub type Hookup = Vec<(String, usize)>;

/// What can be shown of a recording without being told its chip.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Survey {
    /// The names of its channels.
    pub channels: Vec<String>,
    /// `None` for `wire` lines.
    pub bus: Option<Bus>,
    /// On CCB, the transfers by their address and their number of bits.
    pub sightings: BTreeMap<(u8, usize), Sighting>,
    /// On I²C, the addresses that some built-in chip did not answer to.
    pub addresses: BTreeSet<u8>,
    /// The built-in chips that take nearly all of the traffic, where that does what their drivers must do.
    pub fits: Vec<Fit>,
    /// If none does, those that come close.
    pub near_misses: Vec<NearMiss>,
}

/// How a bus shows where a transfer starts and ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Framing {
    /// The clock runs while a select pin is high.
    SelectHigh,
    /// The clock runs while a select pin is low.
    SelectLow,
    /// CCB: eight clocks while a select pin is low, and then the rest while it is high.
    AddressFirst,
    /// Data that moves under a high clock starts and stops a transfer.
    StartStop,
}

/// What the waveforms show.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bus {
    /// Its kind.
    pub framing: Framing,
    /// The channel of the clock.
    pub clock: usize,
    /// That of the select pin, if there is one.
    pub select: Option<usize>,
    /// How many whole transfers have each number of bits.
    pub lengths: BTreeMap<usize, usize>,
    /// Those are of all the recording, and not just of its start.
    pub is_whole: bool,
    /// On CCB, the pins' channels if their names do not tell them.
    pub hookup: Hookup,
}

/// A chip that fits.
#[derive(Debug)]
#[non_exhaustive]
pub struct Fit {
    /// Its name, and any settings in braces.
    pub chip: String,
    /// Empty where the recording has no channels, and on CCB.
    pub hookup: Hookup,
    /// How many transfers it finds a mistake in.
    pub faults: usize,
    /// How many kinds of transfer that it needs are cut off.
    pub missing: usize,
    /// It takes any bits, so its settings cannot be told.
    pub is_shift_register: bool,
}

impl Fit {
    pub(super) fn of(chip: &str) -> Self {
        Self { chip: chip.to_owned(), hookup: Hookup::new(), faults: 0, missing: 0, is_shift_register: false }
    }
}

/// A chip of which this cannot be told.
#[derive(Debug)]
#[non_exhaustive]
pub struct NearMiss {
    /// Its name, and any settings in braces.
    pub chip: String,
    /// What speaks against it.
    pub doubt: Doubt,
}

/// Why a chip that takes the traffic is not said to fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Doubt {
    /// Nothing switches it on or sets it up, and no picture is whole.
    TooLittle,
    /// It would take its data from a channel whose name, such as MISO, says that it is another line.
    Misnamed,
    /// The rows have its length, but no channel could be the signal that keeps DC off the glass.
    NoAlternation,
    /// The transfers go to another address than this, which is its own.
    OtherAddress(u8),
}
