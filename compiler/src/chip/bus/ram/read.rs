//! Reads the definition of a chip that keeps its picture in a RAM.

use super::map::Outputs;
use super::model::{LinkKind, Ram, Reach};
use super::{keys, link, map, messages};
use crate::chip::bits::{Pattern, Slot};
use crate::chip::controls::Control;
use crate::chip::lines::Lines;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::{Budget, Settings, Word};

/// The longest message, which a byte counts.
const MOST_MESSAGE_BYTES: usize = 255;

impl LinkKind {
    /// What `bus` calls each link.
    pub(in crate::chip::bus) const NAMED: [(&str, Self); 3] =
        [("i2c", Self::I2c), ("serial", Self::Serial), ("two_wire", Self::TwoWire)];

    /// The names that a definition may set besides its controls.
    pub(in crate::chip::bus) fn properties(self) -> String {
        let link = match self {
            Self::I2c => "address addresses",
            Self::Serial => {
                "signals bit_order pulse_ns clock_khz deselect_ns hold_ns chain no_op_bytes command_prefix command_padding"
            }
            Self::TwoWire => "signals bit_order pulse_ns clock_khz acknowledge i2c",
        };
        let map = "word words first_address first_bit pin_step com_step pin_bits";
        let messages = "chips power_on_us write_words joined start_with_ram deaf_asleep";
        let behaviour = "write_text wraps test_wins commons_control glyphs glyph_switches";
        let keys = "key_request key_outputs key_inputs key_wait_ns key_reports key_repeat_us";
        let reply = "key_reply key_codes key_chords no_key_code";
        [link, map, messages, behaviour, keys, reply].join(" ")
    }
}

/// What a definition has to say, and who says it.
pub(in crate::chip::bus) struct Definition<'a> {
    pub owner: &'a Word,
    pub settings: &'a Settings<'a>,
    pub lines: &'a Lines<'a>,
    pub controls: &'a [Control],
}

/// Takes the pins and commons of one chip, and leaves those of all.
pub(in crate::chip::bus) fn read(
    wiring: LinkKind,
    definition: &Definition,
    pins: &mut Vec<String>,
    commons: &mut Vec<String>,
    budget: &mut Budget,
    diagnostics: &mut Diagnostics,
) -> Result<Ram, Diagnostic> {
    let &Definition { owner, settings, lines, controls } = definition;
    let link = link::link(wiring, settings, budget, diagnostics)?;
    let is_joined = settings.is_on("joined", false)?;
    let cascade = link::cascade(&link, is_joined, controls, settings)?;
    let one = Outputs { pins: pins.clone(), commons: commons.clone() };
    let all = one.of_all(cascade.chips, owner)?;
    let map = map::map(owner, settings, &one, &all)?;
    *pins = all.pins;
    *commons = all.commons;
    let ram = Ram {
        bus_name: settings.require("bus")?.label()?,
        link,
        cascade,
        script: messages::script(owner, settings, lines, controls, &map, budget)?,
        map,
        behaviour: messages::behaviour(settings, lines, budget)?,
        keys: keys::keys(settings, budget, diagnostics)?,
    };
    let Some((setting, cause)) = unsendable(&ram) else { return Ok(ram) };
    let write = lines.all("picture").find(|line| messages::heading_of(line).is_some());
    let place = settings.get(setting).or(write).map_or(owner.span, |value| value.span);
    Err(Diagnostic::error(format!("the {}'s messages cannot be sent: {cause}", owner.text)).at(place))
}

/// Why the parts of a definition do not go together, if they do not, after the name of the line to mend.
fn unsendable(Ram { link, cascade, map, script, keys, .. }: &Ram) -> Option<(&'static str, &'static str)> {
    let write_bits = script.heading.len() + script.write_words * map.word_bits;
    let is_addressed = script.heading.iter().any(|slot| matches!(slot, Slot::Control(_)));
    let command_bits: usize = script.commands.iter().map(Vec::len).sum();
    let longest_bits = match cascade.reach {
        _ if script.is_joined => command_bits + cascade.chips * map.words * map.word_bits.next_power_of_two(),
        Reach::Chain => cascade.chips * write_bits,
        _ => write_bits,
    };
    let is_chain = cascade.reach == Reach::Chain;
    let is_write = |message: &Pattern| message.get(7) == Some(&Slot::Fixed(false));
    let is_like_i2c = !link.is_mirrored
        && link.is_acknowledged
        && script.commands.iter().chain([&script.heading]).all(is_write)
        && keys.as_ref().is_none_or(|keys| keys.request & 1 != 0);
    let rules = [
        (
            link.suits_i2c && !is_like_i2c,
            "i2c",
            "`i2c` needs acknowledged bytes, highest bit first, and a first byte that is odd only to ask for keys",
        ),
        (
            script.starts_with_ram && !(script.is_joined && map.word_bits != 3 && !script.heading.is_empty()),
            "start_with_ram",
            "`start_with_ram` is for `joined` chips with an address and whole bytes; otherwise put `picture` first",
        ),
        (
            script.is_bitwise()
                && (link.wiring != LinkKind::Serial || link.is_mirrored || is_chain || script.is_joined),
            "command_prefix",
            "the bits before `RAM` or a command make no whole bytes, which only a plain serial link with the highest bit first can send; check the width of `ADDRESS`",
        ),
        (
            script.is_bitwise() && script.heading.len().max(script.prefix.len() + 8) > 16,
            "command_prefix",
            "at most 16 bits go before `RAM`, and 8 in `command_prefix`",
        ),
        (
            script.padding_bits > 0 && script.prefix.is_empty(),
            "command_padding",
            "`command_padding` needs `command_prefix`",
        ),
        (
            map.word_bits == 3
                && !(script.is_joined && is_addressed && script.heading.len() == 8 && !link.is_mirrored),
            "word",
            "words of 3 bits need `joined = on`, and one byte with `ADDRESS` before `RAM`",
        ),
        (
            script.is_joined && script.write_words < map.words,
            "write_words",
            "`joined` sends the RAM in one write, so remove `write_words`",
        ),
        (
            !script.is_joined && !(script.write_words * map.word_bits).is_multiple_of(8),
            "write_words",
            "`write_words` must make whole bytes",
        ),
        (
            script.write_words < map.words && !is_addressed,
            "picture",
            "several writes need `ADDRESS` bits before `RAM`",
        ),
        (
            is_chain
                && (script.commands.iter().any(|command| command.len() != write_bits)
                    || !map.words.is_multiple_of(script.write_words)),
            "picture",
            "in a chain every command and write has the same length",
        ),
        (
            longest_bits > 8 * MOST_MESSAGE_BYTES,
            "chips",
            "a message has at most 255 bytes, so set `write_words` or fewer `chips`",
        ),
    ];
    rules.into_iter().find_map(|(is_broken, line, cause)| is_broken.then_some((line, cause)))
}
