//! Matches a recording's channels to a chip's pins, and turns samples into ordered edges.

use lcd_layout_compiler::model::Layout;

use super::listener::Listener;
use super::output::Output;
use super::receiver::Receiver;
use crate::{Error, Problem};

/// What people call each pin, besides its own name.
const OTHER_NAMES: [(&str, &str); 12] = [
    ("CE", "cs en enable ss"),
    ("CL", "clk clock sck scl sclk"),
    ("DI", "mosi din sdi si data"),
    ("DO", "miso dout sdo so"),
    ("CS", "cs ce ss stb load"),
    ("SDA", "sda dio dat data din"),
    ("CS1", "cs ss"),
    ("WR", "clk clock sck sclk"),
    ("DATA", "dat data di din dio mosi ldata ldata1"),
    ("SCL", "scl clk clock sck sclk"),
    ("SI", "mosi sda di data"),
    ("A0", "dc rs"),
];
const CLOCKS: [&str; 6] = ["CL", "WR", "SCL", "CLK_SR", "RD", "E"];
const SELECTS: [&str; 6] = ["CE", "CS", "CS_NEXT", "CS1", "CS1_SLAVE", "CLK_LA"];

/// The user's word on which channel a pin is on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment {
    /// As the datasheet names it.
    pub pin: String,
    /// By its name, or by its number from 0.
    pub channel: String,
}

impl Assignment {
    pub(crate) fn channel_among(&self, channels: &[String]) -> Result<usize, Problem> {
        let by_number = || self.channel.parse().ok().filter(|&number: &usize| number < channels.len());
        let found =
            channels.iter().position(|name| name.eq_ignore_ascii_case(&self.channel)).or_else(by_number);
        found.ok_or_else(|| Problem::NoSuchChannel {
            channel: self.channel.clone(),
            channels: channels.to_vec(),
        })
    }
}

/// What a pin is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    /// It frames or latches a transfer.
    Select,
    Clock,
    Data,
}

/// Whether `name` is that of a pin such as `DO`, or one of its other names.
fn is_name_of(kind: &str, name: &str) -> bool {
    let others =
        OTHER_NAMES.iter().filter(|(known, _)| *known == kind).flat_map(|(_, others)| others.split(' '));
    others.chain([kind]).any(|known| known.eq_ignore_ascii_case(name))
}

/// For a pin of any chip, by one of the names that such pins have.
pub(super) fn role_by_name(pin: &str) -> Option<Role> {
    let roles: [(Role, &[&str]); 3] =
        [(Role::Select, &SELECTS), (Role::Clock, &CLOCKS), (Role::Data, &["DI", "DATA", "SDA", "SI"])];
    roles.into_iter().find(|(_, kinds)| kinds.iter().any(|kind| is_name_of(kind, pin))).map(|(role, _)| role)
}

/// Whether a channel's name says that it is another line than this data pin, such as MISO or D/C for an input.
pub(super) fn name_contradicts(channel: &str, pin: &str) -> bool {
    let other_kinds: &[&str] = if pin == "A0" { &["DO", "DI", "SI"] } else { &["DO", "A0"] };
    !channel.eq_ignore_ascii_case(pin) && other_kinds.iter().any(|kind| is_name_of(kind, channel))
}

pub(super) fn role_of(listener: &impl Listener, pin: usize, name: &str) -> Role {
    let kind = listener.kind_of(pin).unwrap_or(name);
    if SELECTS.contains(&kind) {
        Role::Select
    } else if CLOCKS.contains(&kind) {
        Role::Clock
    } else {
        Role::Data
    }
}

pub(super) struct Sampler<L> {
    pub listener: L,
    given: Vec<Assignment>,
    pins: Vec<String>,
    pin_of_channel: Vec<Option<usize>>,
    levels: Vec<Option<bool>>,
    /// Changes at `now`, as their order, pin and level.
    changes: Vec<(u8, usize, bool)>,
    now: u64,
}

impl<L: Listener> Sampler<L> {
    pub fn new(listener: L, given: &[Assignment]) -> Self {
        let (pins, _) = listener.pins();
        Self {
            listener,
            given: given.to_vec(),
            levels: vec![None; pins.len()],
            pins,
            pin_of_channel: Vec::new(),
            changes: Vec::new(),
            now: 0,
        }
    }

    pub fn channel_of(&self, pin: usize) -> Option<usize> {
        self.pin_of_channel.iter().position(|&other| other == Some(pin))
    }
}

impl<L: Listener> Receiver for Sampler<L> {
    fn layout(&self) -> Option<&Layout> {
        self.listener.layout()
    }

    fn connect(&mut self, channels: &[String], output: &Output) -> Result<(), Error> {
        if self.pins.is_empty() {
            return Err(output.fail(Problem::MemoryHasNoPins));
        }
        self.pin_of_channel = vec![None; channels.len()];
        for given in &self.given {
            let pin = self.pins.iter().position(|known| known.eq_ignore_ascii_case(&given.pin));
            let pin =
                pin.ok_or_else(|| Problem::NoSuchPin { pin: given.pin.clone(), pins: self.pins.clone() })?;
            let channel = given.channel_among(channels).map_err(|problem| output.fail(problem))?;
            if self.channel_of(pin).is_some_and(|other| other != channel) {
                return Err(Problem::ChannelTwice(given.pin.clone()).into());
            } else if self.pin_of_channel[channel].replace(pin).is_some_and(|other| other != pin) {
                return Err(Problem::ChannelTwice(given.channel.clone()).into());
            }
        }
        let needed = self.listener.pins().1;
        for pin in
            (0..self.pins.len()).filter(|pin| !self.pin_of_channel.contains(&Some(*pin))).collect::<Vec<_>>()
        {
            let name = self.pins[pin].as_str();
            let kind = self.listener.kind_of(pin).unwrap_or(name);
            let others =
                OTHER_NAMES.iter().find(|(known, _)| *known == kind).map_or("", |(_, others)| others);
            let free = || (0..channels.len()).filter(|&channel| self.pin_of_channel[channel].is_none());
            let exact: Vec<usize> =
                free().filter(|&channel| channels[channel].eq_ignore_ascii_case(name)).collect();
            let by_word = |words: &str| {
                free()
                    .filter(|&channel| words.split(' ').any(|word| has_word(&channels[channel], word)))
                    .collect::<Vec<_>>()
            };
            // Analysers number their channels D0, D1 and so on, which says nothing of a data bus.
            let is_guessable = pin < needed || !name.ends_with(|c: char| c.is_ascii_digit());
            let found = [exact, by_word(name), by_word(others)]
                .into_iter()
                .find(|found| is_guessable && !found.is_empty())
                .unwrap_or_default();
            match found[..] {
                [channel] => self.pin_of_channel[channel] = Some(pin),
                _ if pin < needed => {
                    let channels = channels.to_vec();
                    return Err(output.fail(Problem::UnclearChannel {
                        pin: name.to_owned(),
                        index: pin,
                        channels,
                    }));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn set(&mut self, channel: usize, level: bool) {
        let Some(pin) = self.pin_of_channel.get(channel).copied().flatten() else { return };
        match self.levels[pin].replace(level) {
            None => self.listener.preset(pin, level),
            Some(before) if before != level => {
                // Within one sample: a clock falls, data moves, a clock rises, and a select pin moves last.
                let order = match role_of(&self.listener, pin, &self.pins[pin]) {
                    Role::Select => 3,
                    Role::Clock => 2 * u8::from(level),
                    Role::Data => 1,
                };
                self.changes.retain(|change| change.1 != pin);
                self.changes.push((order, pin, level));
            }
            Some(_) => {}
        }
    }

    fn advance(&mut self, to_ns: u64, output: &mut Output) -> Result<(), Error> {
        self.changes.sort_by_key(|change| change.0);
        for (_, pin, level) in self.changes.drain(..) {
            self.listener.change(self.now, pin, level, output)?;
        }
        self.now = self.now.max(to_ns);
        Ok(())
    }

    fn line(&mut self, line: &str, at_ns: Option<u64>, output: &mut Output) -> Result<(), Error> {
        self.listener.line(line, at_ns, output)
    }
}

/// Whether `word` stands in a name such as `LCD-CLK` or `top.ce`.
fn has_word(name: &str, word: &str) -> bool {
    let plain = |text: &str| {
        format!(" {} ", text.to_ascii_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), " "))
    };
    !word.is_empty() && plain(name).contains(&plain(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_stands_between_signs() {
        assert_eq!(["LCD-CLK", "top.clk", "sclk"].map(|name| has_word(name, "clk")), [true, true, false]);
    }

    #[test]
    fn a_pins_name_tells_its_job() {
        let roles = ["stb", "SCLK", "DIO", "DO"].map(role_by_name);
        assert_eq!(roles, [Some(Role::Select), Some(Role::Clock), Some(Role::Data), None]);
    }
}
