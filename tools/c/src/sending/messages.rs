//! The table of a RAM chip's messages.

use lcd_layout_compiler::chip::Slot;
use lcd_layout_compiler::chip::ram::{LinkKind, Ram};
use lcd_layout_tables::{Envelope, RamTable, occasion};

use crate::records::Records;

/// Arduino's `Wire` drops what is past this many bytes, and reports success.
pub(super) const MOST_I2C_BYTES: usize = 32;
/// For the smallest processors, whose `Wire` has 16 bytes and may keep the address there too.
pub(super) const FEW_I2C_BYTES: usize = 15;

/// The bits of the occasions, as `ram_tables.h` has them.
pub(super) const AT_START: u8 = 1;
const WHILE_AWAKE: u8 = 2;
const WHILE_ASLEEP: u8 = 4;

#[derive(Clone, Copy)]
pub(super) struct Message {
    start: usize,
    count: usize,
    pub occasions: u8,
    pub envelope: Envelope,
}

/// For each message, whether it belongs to the start-up: the first flush of a new frame, as far as the last message
/// that only the first flush has. So the header's driver needs no state, and still sends those in their place.
fn start_up(table: &RamTable, initial: &[u8]) -> Vec<bool> {
    let is_asleep = table.sleep.iter().any(|sleep| sleep.bit.read(initial) == sleep.level);
    let as_now = |occasions| if is_asleep { occasion::asleep(occasions) } else { occasions };
    let last = table.messages.iter().rposition(|message| message.occasions & as_now(occasion::START) != 0);
    let messages = table.messages.iter().enumerate();
    messages
        .map(|(index, message)| Some(index) <= last && message.occasions & as_now(occasion::ANY) != 0)
        .collect()
}

pub(super) fn messages(bus: &Ram, table: &RamTable, initial: &[u8], most_bytes: usize) -> Vec<Message> {
    const CHANGES: u8 = occasion::CONTROLS | occasion::PICTURE;
    let start_up = start_up(table, initial);
    let mut messages = Vec::new();
    let mut writes_so_far = vec![0; bus.cascade.chips];
    for (index, stored) in table.messages.iter().enumerate() {
        let when = |occasions, bit| if stored.occasions & occasions != 0 { bit } else { 0 };
        let message = Message {
            start: stored.start.into(),
            count: stored.len.into(),
            occasions: if start_up[index] { AT_START } else { 0 }
                | when(CHANGES, WHILE_AWAKE)
                | when(occasion::asleep(CHANGES), WHILE_ASLEEP),
            envelope: table.envelopes.get(index).copied().unwrap_or(Envelope::PLAIN),
        };
        if bus.link.wiring != LinkKind::I2c || message.count <= most_bytes {
            messages.push(message);
        } else if bus.script.is_joined {
            messages.extend(in_pieces(bus, message, 0..bus.cascade.chips * bus.map.words, most_bytes));
        } else {
            // Only a write of the RAM is this long. Each chip gets its writes in the order of their addresses.
            let first = writes_so_far[usize::from(message.envelope.chip)] * bus.script.write_words;
            messages.extend(in_pieces(
                bus,
                message,
                first..bus.map.words.min(first + bus.script.write_words),
                most_bytes,
            ));
            writes_so_far[usize::from(message.envelope.chip)] += 1;
        }
    }
    messages
}

/// Cuts a message that ends in these words of the RAM. Each later piece gets a head with its address. A message stays whole
/// if the chip has no address for a later piece, or one that is too long for a head.
fn in_pieces(bus: &Ram, message: Message, words: std::ops::Range<usize>, most_bytes: usize) -> Vec<Message> {
    let word_bits = bus.map.word_bits;
    let head_bits = bus.script.heading.len();
    let is_addressed = bus.script.heading.iter().any(|slot| matches!(slot, Slot::Control(_)));
    let before_ram = message.count - words.len() * word_bits / 8;
    let unit = word_bits.div_ceil(8);
    if !is_addressed || head_bits > 16 || before_ram + unit > most_bytes {
        return vec![message];
    }
    let whole_words = |bytes: usize| bytes / unit * unit;
    let mut pieces = vec![Message { count: before_ram + whole_words(most_bytes - before_ram), ..message }];
    let mut sent = pieces[0].count;
    while sent < message.count {
        let word = (words.start + (sent - before_ram) * 8 / word_bits) % bus.map.words;
        let head =
            bus.heading(word).iter().fold(0, |head, slot| head << 1 | u16::from(*slot == Slot::Fixed(true)));
        let count = whole_words(most_bytes - head_bits / 8).min(message.count - sent);
        let envelope = Envelope { head, head_bits: head_bits as u8, ..message.envelope };
        pieces.push(Message { start: message.start + sent, count, envelope, ..message });
        sent += count;
    }
    pieces
}

pub(super) fn longest(messages: &[Message]) -> usize {
    messages
        .iter()
        .map(|message| message.count + usize::from(message.envelope.head_bits / 8))
        .max()
        .unwrap_or(0)
}

pub(super) fn records(messages: &[Message]) -> Records {
    let envelopes = || messages.iter().map(|message| message.envelope);
    let head_from_top =
        |envelope: Envelope| format!("{:#X}", u32::from(envelope.head) << (16 - envelope.head_bits));
    Records::new("glass_message_")
        .number("uint16_t", "head", envelopes().map(head_from_top))
        .number("glass_index_", "start", messages.iter().map(|message| message.start))
        .number("uint8_t", "count", messages.iter().map(|message| message.count))
        .number("uint8_t", "occasions", messages.iter().map(|message| message.occasions))
        .number("uint8_t", "chip", envelopes().map(|envelope| envelope.chip))
        .number("uint8_t", "copies", envelopes().map(|envelope| envelope.copies))
        .number("uint8_t", "head_bits", envelopes().map(|envelope| envelope.head_bits))
        .number("uint8_t", "padding_bits", envelopes().map(|envelope| envelope.padding_bits))
}
