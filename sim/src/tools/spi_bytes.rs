//! Finds a chip's transfers in the bytes that an SPI analyser lists.

use lcd_layout_compiler::chip::ram::{LinkKind, Reach};
use lcd_layout_compiler::chip::{Bus, Ccb, Slot};

use crate::chips::bits::hex;
use crate::chips::ccb::transfers::{keeps_fixed_bits, wire_bits};

/// A key read is an address and this many bytes.
const KEY_BYTES: usize = 4;

/// How a stream of bytes falls into transfers.
pub enum SpiFraming {
    /// Each is an address and as many bytes as the chip takes there.
    Ccb(Ccb),
    /// Each is what passed while the chip was selected.
    Selected {
        /// The length of every transfer, if they all have one.
        bytes: Option<usize>,
    },
}

impl SpiFraming {
    /// The error says why bytes cannot tell this bus's transfers. `has_packets` says whether the list shows the select.
    pub fn of(bus: &Bus, has_packets: bool) -> Result<Self, &'static str> {
        match bus {
            Bus::Ccb(bus) => Ok(Self::Ccb(bus.clone())),
            Bus::Ram(ram) if ram.link.wiring != LinkKind::Serial => Err("it has two wires, and no SPI"),
            Bus::Ram(ram) if ram.script.is_bitwise() => {
                Err("its transfers are no whole bytes, and an analyser drops the bits that are left over")
            }
            Bus::Ram(ram) if ram.cascade.chips > 1 && ram.cascade.reach == Reach::Apart => {
                Err("they do not show which of the chips was selected")
            }
            Bus::Ram(ram) => {
                let bits = ram.script.heading.len() + ram.script.write_words * ram.map.word_bits;
                let is_fixed =
                    !ram.script.is_joined && ram.script.commands.iter().all(|command| command.len() == bits);
                let bytes = is_fixed.then_some(ram.cascade.chips * bits / 8);
                if is_fixed || has_packets {
                    Ok(Self::Selected { bytes })
                } else {
                    Err(
                        "its transfers differ in length, and this list does not show where the select ends each",
                    )
                }
            }
            Bus::Lc7930(_) => Err("they do not show when a row is latched, or which row it is"),
            Bus::Lc73101(_) => Err("they lack A0, which tells commands from pixels"),
            Bus::Memory(_) => Err("it has no wires"),
        }
    }

    /// The `wire` lines of one packet, whose bytes are as the datasheet writes them.
    pub fn lines_of_packet(&self, packet: &[u8]) -> Vec<String> {
        match self {
            Self::Selected { .. } => vec![hex(packet.iter().copied())],
            // An analyser that listens only while CE is high misses the address.
            Self::Ccb(bus) if bus.transfers.iter().any(|transfer| transfer.len() == 8 * packet.len()) => {
                vec![hex([bus.address].into_iter().chain(packet.iter().copied()))]
            }
            Self::Ccb(_) => {
                let mut rest = packet;
                let mut lines = Vec::new();
                while !rest.is_empty() {
                    let (len, line) = self.next_transfer(rest);
                    lines.extend(line);
                    rest = &rest[len..];
                }
                lines
            }
        }
    }

    /// How many bytes of an unbroken stream go together, at least one, and their `wire` line if they are a write.
    pub fn next_transfer(&self, stream: &[u8]) -> (usize, Option<String>) {
        let len = match self {
            Self::Selected { bytes } => bytes.unwrap_or(stream.len()).min(stream.len()),
            Self::Ccb(bus) if bus.keys.as_ref().is_some_and(|keys| stream.first() == Some(&keys.address)) => {
                return (stream.len().min(1 + KEY_BYTES), None);
            }
            Self::Ccb(bus) => match write_len(bus, stream) {
                Some(len) => len,
                None => return (1, None),
            },
        };
        (len, Some(hex(stream[..len].iter().copied())))
    }
}

/// The length of the write that a stream starts with, going by the address and the fixed bits.
fn write_len(bus: &Ccb, stream: &[u8]) -> Option<usize> {
    let payload = stream.strip_prefix(&[bus.address])?;
    let is_next = |transfer: &&Vec<Slot>| {
        payload.get(..transfer.len() / 8).is_some_and(|bytes| keeps_fixed_bits(transfer, &wire_bits(bytes)))
    };
    bus.transfers.iter().find(is_next).map(|transfer| 1 + transfer.len() / 8)
}
