//! Lays a RAM chip's messages out in the frame.

use bumpalo::Bump as Arena;
use lcd_layout_tables::{
    BitLevel, Chord, Envelope, KeyTable, LinkTable, Message, RamTable, Splice, occasion,
};

use super::builder::Builder;
use super::map::Usage;
use crate::chip::Control;
use crate::chip::ram::{KeyCode, Keys, Link, LinkKind, Occasion, Ram, Reach, Reply};
use crate::chip::{Cell, Pattern, Slot};

/// Bytes of the frame with what goes around them, before it is known when they are sent.
#[derive(Clone, Copy)]
struct Stored {
    start: usize,
    len: usize,
    envelope: Envelope,
}

struct Planner<'a, 'l, 'b> {
    builder: &'b mut Builder<'a, 'l>,
    ram: &'l Ram,
    /// The chip's `sleep`, if falling asleep changes which messages are sent.
    sleep: Option<&'l Control>,
    messages: Vec<Message>,
    envelopes: Vec<Envelope>,
}

pub(super) fn table<'a, 'l>(builder: &mut Builder<'a, 'l>, ram: &'l Ram, usage: &Usage) -> RamTable<'a> {
    let needs_last_cell =
        builder.chip.all_cells || usage.needed.contains(&Cell(builder.chip.cell_count() - 1));
    let script = &ram.script;
    let sleep = builder.chip.control("sleep").filter(|sleep| {
        let is_special = script.is_deaf_asleep || script.occasions.contains(&Occasion::Sleep);
        is_special
            && !script.is_joined
            && sleep.is_switch()
            && script.commands.iter().any(|command| holds(command, sleep))
    });
    let mut planner = Planner { builder, ram, sleep, messages: Vec::new(), envelopes: Vec::new() };
    let (picture_len, splices) =
        if script.is_joined { planner.joined(needs_last_cell) } else { (planner.separate(), Vec::new()) };
    if planner.envelopes.iter().all(|envelope| *envelope == Envelope::PLAIN) {
        planner.envelopes.clear();
    }
    let arena = planner.builder.arena;
    RamTable {
        link: link_table(&ram.link),
        picture_len: picture_len as u16,
        total_len: planner.builder.bytes.len() as u16,
        messages: arena.alloc_slice_copy(&planner.messages),
        envelopes: arena.alloc_slice_copy(&planner.envelopes),
        splices: arena.alloc_slice_copy(&splices),
        sleep: arena.alloc_slice_copy(planner.sleep_bit().as_slice()),
    }
}

fn holds(command: &[Slot], control: &Control) -> bool {
    command.iter().any(|slot| matches!(slot, Slot::Control(bit) if control.bits.contains(bit)))
}

/// The fixed bits of a pattern as a number.
fn number(pattern: &[Slot]) -> u16 {
    pattern.iter().fold(0, |number, slot| number << 1 | u16::from(*slot == Slot::Fixed(true)))
}

impl Planner<'_, '_, '_> {
    /// Each command and write is a message. Returns how many bytes belong to the picture.
    fn separate(&mut self) -> usize {
        let script = &self.ram.script;
        let targets = if self.ram.cascade.reach == Reach::Chain { 1 } else { self.ram.cascade.chips };
        let mut commands = vec![None; script.commands.len()];
        self.store_commands(&mut commands, |occasion| occasion == Occasion::Picture);
        let writes: Vec<Vec<Stored>> = (0..targets).map(|chip| self.store_writes(chip)).collect();
        let picture_len = self.builder.bytes.len();
        self.store_commands(&mut commands, |occasion| occasion != Occasion::Picture);

        for (chip, writes) in writes.into_iter().enumerate() {
            for index in 0..=commands.len() {
                if index == script.write_after {
                    for &write in &writes {
                        self.send(write, chip, self.occasions(Occasion::Picture, &[]));
                    }
                }
                if let Some(&Some(command)) = commands.get(index) {
                    self.send(
                        command,
                        chip,
                        self.occasions(script.occasions[index], &script.commands[index]),
                    );
                }
            }
        }
        picture_len
    }

    /// The commands and the RAM are one message, which any change sends whole.
    fn joined(&mut self, needs_last_cell: bool) -> (usize, Vec<Splice>) {
        let Ram { script, map, cascade, .. } = self.ram;
        let mut commands = vec![None; script.commands.len()];
        self.store_commands(&mut commands, |occasion| {
            matches!(occasion, Occasion::Controls | Occasion::Picture)
        });
        let ram_start = self.builder.bytes.len();
        let words: Pattern = (0..cascade.chips).flat_map(|chip| self.ram_of(chip)).collect();
        let mut splices = Vec::new();
        let mut len = ram_start;
        if map.word_bits == 3 {
            for pair in words.chunks(6) {
                self.store(pair.iter().cloned().chain(std::iter::repeat(Slot::Ignored)).take(8).collect());
            }
            splices = self.splices(ram_start, needs_last_cell);
        } else {
            len += self.store(words).len;
        }
        let picture_len = self.builder.bytes.len();

        let mut start_up = vec![None; script.commands.len()];
        self.store_commands(&mut start_up, |occasion| occasion == Occasion::Start);
        for command in start_up.into_iter().flatten() {
            self.send(command, 0, occasion::START);
        }
        if script.starts_with_ram {
            let start = ram_start.saturating_sub(script.heading.len() / 8);
            self.send(Stored { start, len: len - start, envelope: Envelope::PLAIN }, 0, occasion::START);
        }
        self.send(Stored { start: 0, len, envelope: Envelope::PLAIN }, 0, occasion::PICTURE);
        (picture_len, splices)
    }

    /// A stored byte holds two words of three bits. Each write adds two bits of the next word.
    fn splices(&self, ram_start: usize, needs_last_cell: bool) -> Vec<Splice> {
        let map = &self.ram.map;
        let words = self.ram.cascade.chips * map.words;
        let splice = |word: usize, pair: usize, up, down| Splice {
            pointer: number(&self.ram.heading(word % map.words)) as u8,
            start: (ram_start + pair) as u16,
            up,
            down,
        };
        let mut splices = Vec::new();
        for word in (0..words).step_by(2) {
            match words - word {
                3.. => splices.push(splice(word, word / 2, 0, 6)),
                _ if needs_last_cell || word == 0 => splices.push(splice(word, word / 2, 0, 8)),
                // One word earlier, the byte ends just before the last cell.
                2 => splices.push(splice(word - 1, word / 2 - 1, 3, 3)),
                _ => {}
            }
        }
        splices
    }

    fn store_commands(&mut self, stored: &mut [Option<Stored>], is_wanted: impl Fn(Occasion) -> bool) {
        let Ram { script, cascade, .. } = self.ram;
        let prefix: Pattern = script.prefix.iter().map(|&level| Slot::Fixed(level)).collect();
        for (index, command) in script.commands.iter().enumerate() {
            let occasion = script.occasions[index];
            if !is_wanted(occasion) || (occasion == Occasion::Sleep && self.sleep.is_none()) {
                continue;
            }
            // What has a head anyway can lie in it whole, and then takes no RAM.
            let fits_head = occasion == Occasion::Sleep && !prefix.is_empty() && command.len() == 8;
            let mut message = if fits_head {
                self.store_after([&prefix[..], command].concat(), Vec::new())
            } else {
                self.store_after(prefix.clone(), command.clone())
            };
            message.envelope.padding_bits = script.padding_bits as u8;
            message.envelope.copies = if cascade.reach == Reach::Chain { cascade.chips as u8 } else { 1 };
            stored[index] = Some(message);
        }
    }

    /// The writes to one chip, or to the whole of a chain.
    fn store_writes(&mut self, chip: usize) -> Vec<Stored> {
        let Ram { script, map, cascade, .. } = self.ram;
        // The bits for the far end of a chain go first.
        let chips =
            if cascade.reach == Reach::Chain { (0..cascade.chips).rev().collect() } else { vec![chip] };
        let rams: Vec<Pattern> = chips.into_iter().map(|chip| self.ram_of(chip)).collect();
        let mut writes = Vec::new();
        for first in (0..map.words).step_by(script.write_words) {
            let heading = self.ram.heading(first);
            let bits = first * map.word_bits..(first + script.write_words).min(map.words) * map.word_bits;
            writes.push(if heading.len().is_multiple_of(8) {
                self.store(rams.iter().flat_map(|ram| [&heading, &ram[bits.clone()]].concat()).collect())
            } else {
                self.store_after(heading, rams[0][bits].to_vec())
            });
        }
        writes
    }

    fn ram_of(&self, chip: usize) -> Pattern {
        let map = &self.ram.map;
        let mut ram = vec![Slot::Ignored; map.words * map.word_bits];
        for (cell, place) in map.places.iter().enumerate().filter(|(_, place)| place.chip == chip) {
            ram[place.bit] = Slot::Cell(Cell(cell));
        }
        ram
    }

    fn store(&mut self, mut bytes: Pattern) -> Stored {
        if self.ram.link.is_mirrored {
            for byte in bytes.chunks_mut(8) {
                byte.reverse();
            }
        }
        let stored =
            Stored { start: self.builder.bytes.len(), len: bytes.len() / 8, envelope: Envelope::PLAIN };
        self.builder.patterns(&[bytes]);
        stored
    }

    fn store_after(&mut self, head: Pattern, bytes: Pattern) -> Stored {
        let envelope = Envelope { head: number(&head), head_bits: head.len() as u8, ..Envelope::PLAIN };
        Stored { envelope, ..self.store(bytes) }
    }

    fn occasions(&self, occasion: Occasion, command: &[Slot]) -> u8 {
        let is_deaf = self.ram.script.is_deaf_asleep;
        let awake = match occasion {
            Occasion::Start => occasion::START,
            Occasion::Controls => occasion::CONTROLS,
            // A chip that wakes has missed the pictures of its sleep.
            Occasion::Picture if is_deaf => occasion::PICTURE | occasion::CONTROLS,
            Occasion::Picture => occasion::PICTURE,
            Occasion::Sleep => return occasion::asleep(occasion::CONTROLS),
        };
        let holds = |name| self.builder.chip.control(name).is_some_and(|control| holds(command, control));
        let is_replaced =
            self.ram.script.occasions.contains(&Occasion::Sleep) && (holds("sleep") || holds("blank"));
        let is_unheard = is_deaf && !holds("sleep");
        if is_replaced || is_unheard { awake } else { awake | occasion::asleep(awake) }
    }

    fn send(&mut self, stored: Stored, chip: usize, occasions: u8) {
        self.messages.push(Message { start: stored.start as u16, len: stored.len as u8, occasions });
        self.envelopes.push(Envelope { chip: chip as u8, ..stored.envelope });
    }

    /// A bit in which `sleep = on` differs from `off`.
    fn sleep_bit(&self) -> Option<BitLevel> {
        let sleep = self.sleep?;
        let both = sleep.levels(sleep.alternatives[0].code).zip(sleep.levels(sleep.alternatives[1].code));
        let mut differing = both.filter(|(off, on)| off != on);
        differing
            .find_map(|(_, (name, level))| Some(BitLevel { bit: *self.builder.controls.get(name)?, level }))
    }
}

pub(crate) fn link_table(link: &Link) -> LinkTable {
    LinkTable {
        address: link.address,
        is_addressed: link.wiring == LinkKind::I2c,
        is_mirrored: link.is_mirrored,
        is_acknowledged: link.is_acknowledged,
        half_clock_ns: link.half_clock_ns,
        // A select pin rises no faster than the clock does.
        deselect_ns: link.deselect_ns.max(link.half_clock_ns),
        hold_ns: link.hold_ns,
        power_on_ns: link.power_on_ns,
        no_op_bytes: link.no_op_bytes,
    }
}

/// How the driver asks for the keys.
pub fn key_table<'a>(arena: &'a Arena, link: &Link, keys: &Keys) -> KeyTable<'a> {
    let on_wire = |byte: u8| if link.is_mirrored { byte.reverse_bits() } else { byte };
    let (each, chords): (Vec<u8>, Vec<Chord>) = match &keys.reply {
        Reply::Bits(_, bits) => {
            (bits.iter().map(|&bit| if link.is_mirrored { bit ^ 7 } else { bit } as u8).collect(), Vec::new())
        }
        Reply::Codes(codes, _) => {
            let (single, chords) = codes.split_at(keys.matrix.count());
            let chord = |chord: &KeyCode| Chord { code: on_wire(chord.code), keys: chord.keys };
            (single.iter().map(|key| on_wire(key.code)).collect(), chords.iter().map(chord).collect())
        }
    };
    KeyTable {
        request: on_wire(keys.request),
        wait_ns: keys.wait_ns,
        reply_len: keys.reply.bytes() as u8,
        is_coded: matches!(keys.reply, Reply::Codes(..)),
        keys: arena.alloc_slice_copy(&each),
        chords: arena.alloc_slice_copy(&chords),
    }
}
