//! What the one driver of all RAM chips must know.

use crate::WireBit;

tables! {
    /// The frame is the bytes of the picture's messages, then those of the other commands. On a link
    /// that takes the lowest bit first, each byte is stored mirrored.
    pub struct RamTable<'a> {
        /// How bits cross the wires.
        pub link: LinkTable,
        /// Bytes of the picture's messages.
        pub picture_len: u16,
        /// Bytes of all messages.
        pub total_len: u16,
        /// In the order of sending.
        pub messages: &'a [Message],
        /// One for each message, or none if all are [`Envelope::PLAIN`].
        pub envelopes: &'a [Envelope],
        /// Sent after the messages, with each picture.
        pub splices: &'a [Splice],
        /// The bit of `sleep`, if the messages differ in sleep.
        pub sleep: &'a [BitLevel],
    }

    /// The framing and the timing of a link.
    pub struct LinkTable {
        /// The first chip's 7-bit address on I²C, and 0 on other links.
        pub address: u8,
        /// The link is I²C.
        pub is_addressed: bool,
        /// The datasheet's bytes go lowest bit first.
        pub is_mirrored: bool,
        /// A ninth clock follows each byte.
        pub is_acknowledged: bool,
        /// Half a period of the clock.
        pub half_clock_ns: u32,
        /// How long the select pin stays high between messages.
        pub deselect_ns: u32,
        /// From the last clock to the end of the selection.
        pub hold_ns: u32,
        /// How long the chip is deaf after power-on.
        pub power_on_ns: u32,
        /// Zeros to clock in before the select pin first rises, since the chip then takes whatever it holds.
        pub no_op_bytes: u8,
    }

    /// Bytes of the frame that cross the link in one go.
    pub struct Message {
        /// Where they start.
        pub start: u16,
        /// How many there are.
        pub len: u8,
        /// The [`occasion`]s on which they are sent.
        pub occasions: u8,
    }

    /// Where a message goes, and the bits around it that make no whole bytes.
    pub struct Envelope {
        /// The chip, from 0.
        pub chip: u8,
        /// How often the bytes are repeated, to reach each chip of a chain.
        pub copies: u8,
        /// Sent before the bytes, in its lowest bits.
        pub head: u16,
        /// How many bits the head has.
        pub head_bits: u8,
        /// How many zeros follow the bytes.
        pub padding_bits: u8,
    }

    /// A write of one byte that is put together from two neighbours. With three bits to a word, a
    /// byte ends in mid-word and the chip skips the rest, so the writes have to overlap.
    pub struct Splice {
        /// The command that aims the write.
        pub pointer: u8,
        /// Where the first of the two bytes is.
        pub start: u16,
        /// How far the first is shifted up.
        pub up: u8,
        /// How far the second is shifted down.
        pub down: u8,
    }

    /// A bit of the frame, and the level that counts.
    pub struct BitLevel {
        /// The bit.
        pub bit: WireBit,
        /// The level.
        pub level: bool,
    }

    /// How to ask for the keys, and what the reply means. Bytes are as an MSB-first port has them.
    pub struct KeyTable<'a> {
        /// The command that asks.
        pub request: u8,
        /// From that to the first clock of the reply.
        pub wait_ns: u32,
        /// Bytes in the reply, at most [`MOST_REPLY_BYTES`].
        pub reply_len: u8,
        /// The reply is the code of one key, and not a bit for each.
        pub is_coded: bool,
        /// For KD1, KD2 and so on: its code, or its bit of the reply.
        pub keys: &'a [u8],
        /// The codes that stand for several keys.
        pub chords: &'a [Chord],
    }

    /// A reply that says that several keys are down.
    pub struct Chord {
        /// The reply.
        pub code: u8,
        /// KD1 in the lowest bit.
        pub keys: u64,
    }
}

/// The longest reply to a request for keys.
pub const MOST_REPLY_BYTES: usize = 8;
/// The most chips under one glass.
pub const MOST_RAM_CHIPS: usize = 16;

impl Envelope {
    /// The bytes alone, to the first chip.
    pub const PLAIN: Self = Self { chip: 0, copies: 1, head: 0, head_bits: 0, padding_bits: 0 };
}

/// The bits of [`Message::occasions`], as they are while the chip is to be awake.
pub mod occasion {
    /// The chip's state is unknown.
    pub const START: u8 = 1;
    /// A control has changed.
    pub const CONTROLS: u8 = 2;
    /// The picture has changed.
    pub const PICTURE: u8 = 4;
    /// All three.
    pub const ANY: u8 = START | CONTROLS | PICTURE;

    /// The same occasions while the chip is to sleep.
    #[cfg_attr(optimised, inline(always))]
    #[must_use]
    pub const fn asleep(occasions: u8) -> u8 {
        occasions << 4
    }
}
