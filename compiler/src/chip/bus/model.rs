//! The buses, and what the later stages may ask of any.

use super::ccb::Ccb;
use super::lc7930::Lc7930;
use super::lc73101::Lc73101;
use super::memory::Memory;
use super::ram::{LinkKind, Ram};
use crate::chip::bits::{KeyMatrix, Pattern};

/// How a chip takes its picture.
#[derive(Clone, Debug)]
pub enum Bus {
    /// In transfers that hold display bits and control bits alike.
    Ccb(Ccb),
    /// In commands, and writes to a RAM.
    Ram(Box<Ram>),
    /// Row by row, through shift registers.
    Lc7930(Lc7930),
    /// Page by page.
    Lc73101(Lc73101),
    /// As words that firmware copies.
    Memory(Memory),
}

/// How a line of the `wire` format is written.
#[derive(Clone, Copy, Debug, Default)]
pub struct Notation {
    /// As 0 and 1, and not in hex.
    pub is_binary: bool,
    /// Its first word says what kind of line it is.
    pub is_labelled: bool,
    /// Its first byte is the chip's address.
    pub is_addressed: bool,
    /// The lowest bit of each byte is clocked first.
    pub is_lowest_first: bool,
}

impl Bus {
    /// How its transfers are written as text.
    pub fn notation(&self) -> Notation {
        let plain = Notation::default();
        match self {
            Self::Ccb(_) => Notation { is_addressed: true, is_lowest_first: true, ..plain },
            Self::Ram(ram) => Notation {
                is_binary: ram.script.is_bitwise(),
                is_addressed: ram.link.wiring == LinkKind::I2c,
                is_lowest_first: ram.link.is_mirrored && !ram.script.is_bitwise(),
                ..plain
            },
            Self::Lc7930(_) => Notation { is_binary: true, ..plain },
            Self::Lc73101(_) => Notation { is_labelled: true, ..plain },
            Self::Memory(_) => plain,
        }
    }

    /// Every transfer or command.
    pub fn patterns(&self) -> &[Pattern] {
        match self {
            Self::Ccb(Ccb { transfers: patterns, .. })
            | Self::Lc73101(Lc73101 { commands: patterns, .. }) => patterns,
            Self::Ram(ram) => &ram.script.commands,
            Self::Lc7930(_) | Self::Memory(_) => &[],
        }
    }

    /// The lines of the key scan, if the chip has one.
    pub fn key_matrix(&self) -> Option<&KeyMatrix> {
        match self {
            Self::Ccb(bus) => Some(&bus.keys.as_ref()?.matrix),
            Self::Ram(ram) => Some(&ram.keys.as_ref()?.matrix),
            _ => None,
        }
    }

    /// The first chip's address, if it is on I²C.
    pub fn i2c_address(&self) -> Option<u8> {
        match self {
            Self::Ram(ram) if ram.link.wiring == LinkKind::I2c => Some(ram.link.address),
            _ => None,
        }
    }

    /// The addresses that the chip can be strapped to, where its definition lists them.
    pub fn possible_addresses(&self) -> &[u8] {
        if let Self::Ram(ram) = self { &ram.link.possible_addresses } else { &[] }
    }

    /// As a definition's `bus` gives it.
    pub fn name(&self) -> &str {
        match self {
            Self::Ccb(_) => "ccb",
            Self::Ram(ram) => &ram.bus_name,
            Self::Lc7930(_) => "lc7930",
            Self::Lc73101(_) => "lc73101",
            Self::Memory(_) => "memory",
        }
    }

    /// Whether the chip can drive a matrix of pixels.
    pub fn drives_matrices(&self) -> bool {
        matches!(self, Self::Lc7930(_) | Self::Lc73101(_))
    }

    /// Whether its RAM is in pages, so that a matrix needs unbroken ranges and the commons are fixed.
    pub fn is_paged(&self) -> bool {
        matches!(self, Self::Lc73101(_))
    }

    /// Whether the duty may be any, and is no control.
    pub fn has_free_duty(&self) -> bool {
        matches!(self, Self::Lc7930(_))
    }

    /// For a bare shift register: the bits of a row are a multiple of this.
    pub fn row_step(&self) -> Option<usize> {
        matches!(self, Self::Lc7930(_)).then_some(20)
    }

    /// Whether the datasheet splits a picture into a fixed set of transfers.
    pub fn has_numbered_transfers(&self) -> bool {
        matches!(self, Self::Ccb(_))
    }

    /// Whether there are wires to draw and to record.
    pub fn has_wires(&self) -> bool {
        !matches!(self, Self::Memory(_))
    }

    /// How many cells there are, where that is for the layout to say.
    pub fn open_size(&self) -> Option<&'static str> {
        match self {
            Self::Memory(_) => Some("as the layout says"),
            Self::Lc7930(_) => Some("40 outputs a chip, static to 1/240"),
            _ => None,
        }
    }

    /// Whether a topic of the definition's evidence bears on the chip as it is wired.
    pub fn rests_on(&self, topic: &str) -> bool {
        topic != "lr_high"
            || matches!(self, Self::Lc7930(bus) if bus.lr_high.iter().flatten().any(|&high| high))
    }
}
