//! Looks bits up in a chip's table of commands.

use std::collections::BTreeMap;

use lcd_layout_compiler::chip::ram::{ADDRESS, Ram};
use lcd_layout_compiler::chip::{Control, Slot};

/// The named bits of a command. Bits of one name make a number, the first one highest.
pub(super) type Fields = BTreeMap<String, usize>;

/// A command that the chip knows.
pub(super) struct Decoded<'a> {
    /// How many bits it has.
    pub len: usize,
    pub fields: Fields,
    pub text: Option<&'a str>,
    /// In each line that fits, some ignored bit is a one.
    pub has_ignored_ones: bool,
}

pub(super) struct Decoder<'a> {
    pub bus: &'a Ram,
    pub controls: &'a [Control],
}

impl<'a> Decoder<'a> {
    /// The command that `bits` start with. Every line that fits it adds its fields.
    pub fn command(&self, bits: &[bool]) -> Option<Decoded<'a>> {
        let Ram { script, behaviour, .. } = self.bus;
        let listed = behaviour.instructions.iter().map(|line| (&line.pattern, line.text.as_deref()));
        // A chip without a table knows the commands that its driver sends.
        let pointer = script.is_joined.then_some(&script.heading).filter(|heading| !heading.is_empty());
        let sent = pointer.into_iter().chain(&script.commands).map(|pattern| (pattern, None));
        let known = if behaviour.instructions.is_empty() { usize::MAX } else { behaviour.instructions.len() };

        let mut found: Option<Decoded> = None;
        for (index, (pattern, text)) in listed.chain(sent).enumerate() {
            let Some(fields) = self.fit(pattern, bits) else { continue };
            let has_ignored_ones = self.has_ignored_ones(pattern, bits);
            match &mut found {
                Some(found) if found.len == pattern.len() => {
                    found.fields.extend(fields);
                    found.text = found.text.or(text);
                    found.has_ignored_ones &= has_ignored_ones;
                }
                None if index < known => {
                    found = Some(Decoded { len: pattern.len(), fields, text, has_ignored_ones })
                }
                _ => {}
            }
        }
        found
    }

    pub fn has_ignored_ones(&self, pattern: &[Slot], bits: &[bool]) -> bool {
        // The first bit of a joined command says that another follows.
        let mut slots = pattern.iter().zip(bits).skip(self.bus.script.is_joined.into());
        slots.any(|(slot, &bit)| bit && *slot == Slot::Ignored)
    }

    /// The fields of `pattern`, if `bits` start with it, and each field has a value that exists.
    pub fn fit(&self, pattern: &[Slot], bits: &[bool]) -> Option<Fields> {
        let mut fields = Fields::new();
        for (index, (slot, &bit)) in pattern.iter().zip(bits.get(..pattern.len())?).enumerate() {
            let says_more_follow = index == 0 && self.bus.script.is_joined;
            match slot {
                Slot::Fixed(level) if *level != bit && !says_more_follow => return None,
                Slot::Control(name) => {
                    let field = fields.entry(name.clone()).or_default();
                    *field = *field << 1 | usize::from(bit);
                }
                _ => {}
            }
        }
        let map = &self.bus.map;
        let is_in_ram =
            |address: &usize| (map.first_address..map.first_address + map.words).contains(address);
        let has_meaning = |control: &Control| {
            code_of(control, &fields).is_none_or(|code| control.meaning_of(code).is_some())
        };
        (fields.get(ADDRESS).is_none_or(is_in_ram) && self.controls.iter().all(has_meaning)).then_some(fields)
    }
}

/// The code that `fields` give a control, if they have all its bits.
pub(super) fn code_of(control: &Control, fields: &Fields) -> Option<u32> {
    let code = control.bits.iter().try_fold(0, |code, bit| Some(code << 1 | (*fields.get(bit)? & 1) as u32));
    code.filter(|_| !control.bits.is_empty())
}

/// Whether any command or write can begin with these bits.
pub(super) fn starts_a_message(bus: &Ram, bits: &[bool]) -> bool {
    let listed = bus.behaviour.instructions.iter().map(|line| &line.pattern);
    let mut patterns = listed.chain(&bus.script.commands).chain([&bus.script.heading]);
    patterns.any(|pattern| pattern.iter().zip(bits).all(|(slot, &bit)| *slot != Slot::Fixed(!bit)))
}
