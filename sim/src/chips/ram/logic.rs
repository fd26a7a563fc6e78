//! One RAM chip behind its pins: it takes a message apart, and carries it out.

use std::collections::BTreeSet;
use std::rc::Rc;

use lcd_layout_compiler::chip::ram::{ADDRESS, Keys, Place, Ram, Reach, driven_commons};
use lcd_layout_compiler::model::Layout;

use super::instruction::{Decoded, Decoder, Fields, code_of};
use super::keys::{KeyState, keys_of};
use super::listing::Listing;
use super::memory::{Memory, Written, unit_bits};
use crate::chips::bits::{hex_of, number};
use crate::chips::control_register::ControlRegister;
use crate::chips::report::FaultKind;
use crate::chips::wires::{Entry, Sign, Wires};
use crate::words::key_names;

pub(super) struct Logic {
    layout: Rc<Layout>,
    bus: Rc<Ram>,
    /// Which chip of the glass this is, from 0.
    index: usize,
    register: ControlRegister,
    memory: Memory,
    pub keys: KeyState,
    /// The last command asked for the keys.
    is_asked: bool,
    /// The words written, and the bits changed, since the last picture was whole.
    fresh_words: BTreeSet<usize>,
    fresh_bits: BTreeSet<String>,
    /// The message now being carried out undoes part of the picture before it.
    pub begins_picture: bool,
    /// It has made the picture whole.
    pub ends_picture: bool,
}

impl Logic {
    /// A recording may begin with the chip already running.
    pub fn new(layout: Rc<Layout>, bus: Rc<Ram>, index: usize, rubbish: &[bool], is_recording: bool) -> Self {
        let mut bits = vec![false; bus.map.words * bus.map.word_bits];
        for (place, &is_lit) in bus.map.places.iter().zip(rubbish).filter(|(place, _)| place.chip == index) {
            bits[place.bit] = is_lit;
        }
        let first_subaddress =
            layout.chip.control("subaddress").map_or(0, |control| control.value().code as usize);
        let mut chip = Self {
            register: ControlRegister::new(layout.clone()),
            memory: Memory::new(bits, first_subaddress + index),
            layout,
            bus,
            index,
            keys: KeyState::default(),
            is_asked: false,
            fresh_words: BTreeSet::new(),
            fresh_bits: BTreeSet::new(),
            begins_picture: false,
            ends_picture: false,
        };
        chip.reset();
        if is_recording {
            chip.assume_running();
        }
        chip.forget_changes();
        chip
    }

    fn reset(&mut self) {
        let layout = self.layout.clone();
        let bus = self.bus.clone();
        let decoder = Decoder { bus: &bus, controls: &layout.chip.controls };
        for mut command in bus.behaviour.power_on.iter().filter_map(|bits| decoder.command(bits)) {
            command.fields.remove("RESET");
            self.apply(&command.fields);
        }
    }

    fn assume_running(&mut self) {
        for control in &self.layout.chip.controls {
            let code = match control.name.as_str() {
                "blank" | "sleep" if control.is_switch() => control.alternatives[0].code,
                name if name == self.bus.behaviour.commons_control => control.value().code,
                _ => continue,
            };
            if self.register.code(control).is_some() {
                for (bit, level) in control.levels(code) {
                    self.register.set(bit, level);
                }
            }
        }
    }

    pub fn forget_changes(&mut self) {
        self.fresh_words.clear();
        self.fresh_bits.clear();
        self.begins_picture = false;
        self.ends_picture = false;
    }

    /// Carries out one message, without its I²C address.
    pub fn take(&mut self, bits: &[bool], wires: &mut Wires) {
        let layout = self.layout.clone();
        let bus = self.bus.clone();
        let decoder = Decoder { bus: &bus, controls: &layout.chip.controls };
        self.is_asked = self.is_key_request(bits);
        let left_over = match bits.strip_prefix(&bus.script.prefix[..]) {
            _ if self.is_asked || bits.is_empty() => 0,
            _ if bus.script.is_joined => self.joined(&decoder, bits, wires),
            Some(commands) if !bus.script.prefix.is_empty() => self.commands(&decoder, commands, wires),
            _ => self.command_or_write(&decoder, bits, wires),
        };
        let is_padded =
            bus.script.is_bitwise() && bits.len().is_multiple_of(8) && (1..8).contains(&left_over);
        if is_padded && wires.is_recording {
            wires.note(Entry::Padded);
        } else if left_over != 0 {
            let detail = format!("a transfer of {} bits is not a whole command or write", bits.len());
            wires.fault(FaultKind::BitCount, detail);
        }
    }

    /// Commands follow one another after the prefix. Returns how many bits are left over.
    fn commands(&mut self, decoder: &Decoder, mut bits: &[bool], wires: &mut Wires) -> usize {
        loop {
            let command = decoder.command(bits);
            let len = command.as_ref().map_or(8, |command| command.len);
            let Some(rest) = bits.get(len + self.bus.script.padding_bits..) else { return bits.len() };
            self.command(decoder, command, &bits[..len], wires);
            bits = rest;
        }
    }

    fn command_or_write(&mut self, decoder: &Decoder, bits: &[bool], wires: &mut Wires) -> usize {
        let script = &decoder.bus.script;
        let command = decoder.command(bits).filter(|_| script.prefix.is_empty());
        match (command, decoder.fit(&script.heading, bits)) {
            (Some(command), write) if write.is_none() || command.len == bits.len() => {
                let len = command.len;
                self.command(decoder, Some(command), &bits[..len], wires);
                bits.len() - len
            }
            (_, Some(fields)) => {
                wires.sign(Sign::IgnoredBitsSet, decoder.has_ignored_ones(&script.heading, bits));
                self.write(fields, &bits[script.heading.len()..], wires)
            }
            // The HT1621's way to read its RAM, which needs a pin that we do not model.
            _ if script.is_bitwise() && bits.starts_with(&[true, true, false]) => 0,
            _ if script.is_bitwise() || !bits.len().is_multiple_of(8) => bits.len(),
            _ => {
                self.command(decoder, None, bits, wires);
                0
            }
        }
    }

    fn command(&mut self, decoder: &Decoder, command: Option<Decoded>, bits: &[bool], wires: &mut Wires) {
        let Some(command) = command else {
            return wires.fault(
                FaultKind::Protocol,
                format!("{} is not a command for applications", hex_of(bits, 8, " ")),
            );
        };
        let sleep = self.layout.chip.control("sleep");
        if self.is_deaf() && sleep.and_then(|sleep| code_of(sleep, &command.fields)).is_none() {
            return wires.fault(
                FaultKind::Protocol,
                format!("the chip sleeps, and misses the command {}", hex_of(bits, 8, " ")),
            );
        }
        self.obey(&command, wires);
        wires.sign(Sign::Command, true);
        wires.note(Entry::Transfer(format!(
            "command {}: {}",
            hex_of(bits, 8, " "),
            self.listing().describe(&command)
        )));

        if self.register.is_on("sleep") && self.can_sleep() {
            for fault in decoder
                .bus
                .behaviour
                .sleep_faults
                .iter()
                .filter(|fault| decoder.fit(&fault.pattern, bits).is_some())
            {
                wires.fault(FaultKind::Protocol, fault.text.as_deref().unwrap_or("the chip sleeps"));
            }
        }
        if self.layout.chip.control("duty").and_then(|duty| code_of(duty, &command.fields)).is_some()
            && self.has_wrong_duty()
        {
            wires.fault(FaultKind::Protocol, "that is not the number of commons that the glass has");
        }
    }

    fn write(&mut self, mut fields: Fields, bits: &[bool], wires: &mut Wires) -> usize {
        if self.is_deaf() {
            wires.fault(FaultKind::Protocol, "the chip sleeps, and misses a write");
            return 0;
        }
        let bus = self.bus.clone();
        fields.entry(ADDRESS.to_owned()).or_insert(bus.map.first_address);
        self.apply(&fields);
        let written = self.memory.write(&bus, bits);
        let words = hex_of(bits, unit_bits(&bus), if unit_bits(&bus) < 8 { "" } else { " " });
        let text = bus.behaviour.write_text.as_deref().unwrap_or("write from address {ADDRESS}: {RAM}");
        wires.note(Entry::Transfer(self.listing().fill_in(text, &fields).replace("{RAM}", &words)));
        if written.overflowed {
            wires.fault(FaultKind::Protocol, "a write ran past the end of the RAM");
        }
        self.note_written(&written);
        self.judge_write(bits, self.fresh_words.len(), wires);
        bits.len() % unit_bits(&bus)
    }

    fn note_fresh(&mut self, words: &[usize]) {
        if words.iter().any(|word| self.fresh_words.contains(word)) {
            self.begins_picture = true;
            self.fresh_words.clear();
        }
        self.fresh_words.extend(words);
    }

    fn note_written(&mut self, written: &Written) {
        self.note_fresh(&written.words);
        let is_in_one_write = self.bus.script.write_words == self.bus.map.words;
        self.ends_picture |=
            self.fresh_words.len() == self.bus.map.words || (written.reached_end && is_in_one_write);
    }

    /// Commands whose first bit says that another follows, and then words for the RAM.
    fn joined(&mut self, decoder: &Decoder, bits: &[bool], wires: &mut Wires) -> usize {
        let mut text = match decoder.bus.link.address {
            0 => format!("write {}", hex_of(bits, 8, " ")),
            address => format!("write {address:02X} {}", hex_of(bits, 8, " ")),
        };
        let mut rest = &bits[..bits.len() / 8 * 8];
        while let Some(&another_follows) = rest.first() {
            let command = decoder.command(rest);
            match &command {
                Some(command) => {
                    self.obey(command, wires);
                    text += &format!("\n  {}", self.listing().describe(command));
                }
                None => {
                    wires.fault(FaultKind::Protocol, format!("{:02X} is not a command", number(&rest[1..8])));
                    text += "\n  unknown";
                }
            }
            rest =
                rest.get(command.map_or(8, |command| command.len.next_multiple_of(8))..).unwrap_or_default();
            if !another_follows {
                break;
            }
        }
        let written = self.memory.write(decoder.bus, rest);
        wires.note(Entry::Transfer(text));
        // Writes of three-bit words overlap within one picture, so only where they start counts.
        let counted =
            if decoder.bus.map.word_bits == 3 { written.words.len().min(1) } else { written.words.len() };
        self.note_fresh(&written.words[..counted]);
        self.ends_picture |= written.reached_end;
        self.judge_write(rest, written.words.len(), wires);
        let is_last =
            self.index + 1 == decoder.bus.cascade.chips && decoder.bus.cascade.reach == Reach::Subaddress;
        if written.overran && is_last && !self.layout.needs_last_cell() {
            let pin = self.layout.chip.pins.last().map_or("", String::as_str);
            wires.fault(
                FaultKind::Protocol,
                format!("a byte ran past {pin}, into the next chip of a cascade"),
            );
        }
        if !rest.is_empty() && self.has_wrong_duty() {
            wires.fault(
                FaultKind::Protocol,
                "display data came in a drive mode that the glass is not made for",
            );
        }
        bits.len() % 8
    }

    /// `words` are how many of this picture have been written.
    fn judge_write(&self, bits: &[bool], words: usize, wires: &mut Wires) {
        let Ram { map, cascade, behaviour, .. } = &*self.bus;
        wires.sign(Sign::Data(bits.len() / 8), bits.len() >= unit_bits(&self.bus));
        wires.sign(Sign::WholePicture, words >= map.words);
        let chips = if cascade.reach == Reach::Subaddress { cascade.chips } else { 1 };
        let (written, room) = (bits.len() / 8, (chips * map.words * map.word_bits).div_ceil(8));
        // The chip allows it, but in a recording it more likely means that this is another chip.
        if wires.is_recording && behaviour.wraps && written > room {
            wires.fault(
                FaultKind::Protocol,
                format!("a write of {written} bytes is longer than the RAM, which has {room}"),
            );
        }
    }

    fn obey(&mut self, command: &Decoded, wires: &mut Wires) {
        self.apply(&command.fields);
        let sets_blank =
            self.layout.chip.control("blank").and_then(|blank| code_of(blank, &command.fields)).is_some();
        wires.sign(Sign::SwitchesOn, sets_blank && self.darkened_by().is_none());
        wires.sign(Sign::IgnoredBitsSet, command.has_ignored_ones);
    }

    fn apply(&mut self, fields: &Fields) {
        let layout = self.layout.clone();
        let sleep = layout.chip.control("sleep");
        let falls_asleep = sleep.and_then(|sleep| sleep.meaning_of(code_of(sleep, fields)?)) == Some(1);
        if falls_asleep && !self.can_sleep() {
            return;
        }
        for (name, &value) in fields {
            match name.as_str() {
                ADDRESS => self.memory.pointer = value - self.bus.map.first_address,
                "FIXED" => self.memory.is_fixed = value != 0,
                "WRITE_BANK" => self.memory.write_bank = value & 1,
                "SHOWN_BANK" => self.memory.shown_bank = value & 1,
                _ => self.set_bit(name, value != 0),
            }
        }
        if let Some(selected) = layout.chip.control("subaddress").and_then(|control| code_of(control, fields))
        {
            self.memory.selected = selected as usize;
        }
        if fields.get("RESET") == Some(&1) {
            self.reset();
        }
    }

    fn set_bit(&mut self, name: &str, level: bool) {
        if self.register.bit(name) != Some(level)
            && !self.bus.script.is_joined
            && !self.fresh_bits.insert(name.to_owned())
        {
            self.begins_picture = true;
            self.fresh_bits = BTreeSet::from([name.to_owned()]);
        }
        self.register.set(name, level);
    }

    /// An external clock, say, cannot be stopped.
    fn can_sleep(&self) -> bool {
        !self.register.values().any(|value| value.takes.iter().any(|taken| taken == "SLEEP"))
    }

    fn is_deaf(&self) -> bool {
        self.bus.script.is_deaf_asleep && self.register.is_on("sleep")
    }

    fn driven_commons(&self) -> Option<usize> {
        driven_commons(&self.register.label(self.layout.chip.control(&self.bus.behaviour.commons_control)?)?)
    }

    fn has_wrong_duty(&self) -> bool {
        self.bus.behaviour.commons_control == "duty"
            && self.driven_commons().is_some_and(|commons| commons != self.bus.map.commons)
    }

    fn listing(&self) -> Listing<'_> {
        Listing { controls: &self.layout.chip.controls, register: &self.register }
    }

    /// The controls that firmware can change, and the one that counts the commons.
    pub fn controls(&self) -> Vec<(String, String)> {
        self.listing()
            .labels(|control| control.at_run_time || control.name == self.bus.behaviour.commons_control)
    }

    pub fn darkened_by(&self) -> Option<&'static str> {
        let causes = [("sleep", "asleep"), ("blank", "blank"), ("all_off", "blank")];
        let cause =
            causes.into_iter().find_map(|(control, cause)| self.register.is_on(control).then_some(cause));
        cause.filter(|_| !(self.bus.behaviour.test_wins && self.register.is_on("test")))
    }

    /// Whether the chip would light a cell if nothing darkened it.
    pub fn shows(&self, place: &Place) -> bool {
        let is_driven = self.driven_commons().is_none_or(|commons| place.common < commons);
        let size = self.bus.map.word_bits;
        self.register.is_on("test")
            || (is_driven && self.segments_of(place.bit / size) >> (size - 1 - place.bit % size) & 1 != 0)
    }

    /// A word, or its glyph where the chip's own font is on. Bits that the font has no use for pass through.
    fn segments_of(&self, index: usize) -> usize {
        let word = self.memory.shown_word(&self.bus, index);
        let glyphs = &self.bus.behaviour.glyphs;
        let switch = self.bus.behaviour.glyph_switches.get(index);
        if glyphs.is_empty() || switch.and_then(|switch| self.register.bit(switch)) != Some(true) {
            return word;
        }
        let used = glyphs.iter().fold(0, |used, glyph| used | glyph) as usize;
        glyphs[word % glyphs.len()] as usize | word & !used
    }

    pub fn is_key_request(&self, bits: &[bool]) -> bool {
        let is_it = |scan: &Keys| number(bits) as u8 & !scan.ignored_request_bits == scan.request;
        bits.len() == 8 && self.bus.keys.as_ref().is_some_and(is_it)
    }

    /// What the chip sends when it is read.
    pub fn reply(&mut self, now: u64) -> Vec<bool> {
        match &self.bus.keys {
            Some(scan) if self.is_asked => self.keys.reply(scan, now),
            _ => self.memory.bits_from_pointer(&self.bus),
        }
    }

    /// Tells of a read, given the bits that were on the wire.
    pub fn note_read(&self, bits: &[bool], wires: &mut Wires) {
        wires.note(match self.bus.keys.as_ref().filter(|_| self.is_asked) {
            Some(scan) => {
                let keys = keys_of(scan, bits);
                Entry::Keys { text: format!("keys: {}", key_names(keys, &self.layout)), keys, asleep: false }
            }
            None => Entry::Transfer(format!("read {}", hex_of(bits, 8, " "))),
        });
    }
}
