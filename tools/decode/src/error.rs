//! Why a recording cannot be decoded.

use std::collections::BTreeMap;
use std::{fmt, io};

/// A problem, and where the recording has it.
#[derive(Debug)]
pub struct Error {
    /// Counted from 1. `None` if it is the recording's as a whole.
    pub line: Option<u64>,
    /// What is wrong.
    pub problem: Problem,
}

/// What is wrong with a recording, or with what was said of it.
#[derive(Debug)]
#[non_exhaustive]
#[expect(missing_docs, reason = "`Display` says what each one is")]
pub enum Problem {
    /// The [`Observer`](crate::Observer) failed.
    Output(io::Error),
    Unreadable(io::Error),
    Empty,
    NoRecording,
    LongLine,
    NoDefinitions,
    Timescale(String),
    TooManyVariables(usize),
    Logic1Session,
    Logic2Session,
    OtherZip,
    NoLogicChannels,
    /// With the limit that it is past.
    LargeSession(&'static str),
    NoResults,
    /// Channels were assigned, and this is a list of bytes.
    NoChannels,
    NoSuchPin {
        pin: String,
        pins: Vec<String>,
    },
    NoSuchChannel {
        channel: String,
        channels: Vec<String>,
    },
    /// `index` is the pin's among the chip's.
    UnclearChannel {
        pin: String,
        index: usize,
        channels: Vec<String>,
    },
    ChannelTwice(String),
    MemoryHasNoPins,
    ChipIsNotOnI2c,
    SpiNeedsChip,
    SpiCannotServe {
        chip: String,
        cause: &'static str,
    },
    NoBus,
    NoCcbTransfer,
    /// `foreign` has how many transfers went to each other address.
    NothingTaken {
        chip: String,
        foreign: BTreeMap<u8, usize>,
        has_faults: bool,
    },
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self { line: None, problem }
    }
}

impl std::error::Error for Error {}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.line.map_or(Ok(()), |line| write!(f, "line {line}: "))?;
        self.problem.fmt(f)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const EXPORT_CSV: &str = "in Logic, choose File, Export Data, and CSV";
        const EXPORT_CHANNELS: &str = "export the raw channels as CSV instead";
        let listed = |names: &[String]| {
            names.iter().take(32).map(|name| format!("`{name:.40}`")).collect::<Vec<_>>().join(", ")
        };
        f.write_str(&match self {
            Self::Output(error) | Self::Unreadable(error) => error.to_string(),
            Self::Empty => "it is empty".to_owned(),
            Self::NoRecording => "this is not a recording that can be read: give VCD, a sigrok or Saleae CSV export, or `wire` lines".to_owned(),
            Self::LongLine => "this line is longer than the limit of 1 MiB; the recording must be text: VCD, CSV or `wire` lines".to_owned(),
            Self::NoDefinitions => "the file ends before `$enddefinitions`".to_owned(),
            Self::Timescale(scale) => format!("`{scale}` is not a timescale such as `100 ns`"),
            Self::TooManyVariables(most) => format!("there are more than the limit of {most} variables"),
            Self::Logic1Session => format!("it is a Saleae Logic 1 session, a .logicdata file; {EXPORT_CSV}"),
            Self::Logic2Session => format!("it is a Saleae .sal capture; {EXPORT_CSV}"),
            Self::OtherZip => "it is a zip, but no sigrok session; unpack it, and give the recording inside".to_owned(),
            Self::NoLogicChannels => "the session has no logic channels, or more than 64".to_owned(),
            Self::LargeSession(limit) => format!("it is past the limit of {limit}; `sigrok-cli -i FILE -O vcd` makes a file that is read at any size"),
            Self::NoResults => "it has no I²C or SPI results that can be read; export them in hex, or export the raw channels as CSV".to_owned(),
            Self::NoChannels => "it lists bytes, and has no channels to assign".to_owned(),
            Self::NoSuchPin { pin, pins } => format!("the chip has no pin `{pin}`; it has {}", pins.join(", ")),
            Self::NoSuchChannel { channel, channels } => format!("there is no channel `{channel}`; there are {}", listed(channels)),
            Self::UnclearChannel { pin, channels, .. } => format!("cannot tell which channel is {pin}; there are {}", listed(channels)),
            Self::ChannelTwice(name) => format!("`{name}` is assigned twice; a pin has one channel, and a channel one pin"),
            Self::MemoryHasNoPins => "the memory target has no pins; give its words as a `wire` line".to_owned(),
            Self::ChipIsNotOnI2c => "these are I²C results, and the chip has another bus".to_owned(),
            Self::SpiNeedsChip => format!("SPI results do not show which bus it is; {EXPORT_CHANNELS}"),
            Self::SpiCannotServe { chip, cause } => format!("it has SPI results, which cannot be decoded for the {chip}: {cause}; {EXPORT_CHANNELS}"),
            Self::NoBus => "it shows no whole transfer of a bus that is known here, so this cannot tell what it is. Record the clock, the data and any select pin, with at least four samples to a clock".to_owned(),
            Self::NoCcbTransfer => "it has no CCB transfer, and no built-in chip fits".to_owned(),
            Self::NothingTaken { chip, .. } => format!("it has no transfer that the {chip} takes"),
        })
    }
}
