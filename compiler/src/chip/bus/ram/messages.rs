//! Reads the messages that the driver sends, and the table of commands that the virtual chip knows.

use super::model::{ADDRESS, Behaviour, Instruction, Occasion, RamMap, Script};
use crate::chip::bits::{Pattern, Slot};
use crate::chip::controls::{Control, names};
use crate::chip::lines::Lines;
use crate::chip::pattern::{self, Reader};
use crate::diagnostic::Diagnostic;
use crate::syntax::{Budget, Settings, Value, ValueKind, Word};

const MOST_COMMANDS: usize = 32;
const MOST_COMMAND_BYTES: usize = 8;

/// The heading of a `picture` line that ends in `RAM`.
pub(super) fn heading_of(value: &Value) -> Option<&[Value]> {
    let (last, heading) = value.members().split_last()?;
    matches!(&last.kind, ValueKind::Name(name) if name.eq_ignore_ascii_case("RAM")).then_some(heading)
}

pub(super) fn script(
    owner: &Word,
    settings: &Settings,
    lines: &Lines,
    controls: &[Control],
    map: &RamMap,
    budget: &mut Budget,
) -> Result<Script, Diagnostic> {
    let mut reader = Reader::new(controls, 0);
    let mut commands = Vec::new();
    let mut occasions = Vec::new();
    let mut write = None;
    for line in &lines.listed {
        let occasion = match line.name {
            "start" => Occasion::Start,
            "command" => Occasion::Controls,
            "picture" => Occasion::Picture,
            "sleep_command" => Occasion::Sleep,
            _ => continue,
        };
        match heading_of(line.value).filter(|_| occasion == Occasion::Picture) {
            Some(_) if write.is_some() => {
                return Err(Diagnostic::error("only one `picture` line ends in `RAM`").at(line.value.span));
            }
            Some(members) => write = Some((commands.len(), heading(line.value, members, map, budget)?)),
            None if commands.len() == MOST_COMMANDS + 2 => {
                return Err(Diagnostic::error(format!("a chip has at most {MOST_COMMANDS} commands"))
                    .at(line.value.span));
            }
            None => {
                commands.push(reader.read(line.value, MOST_COMMAND_BYTES, budget)?);
                occasions.push(occasion);
            }
        }
    }
    let (write_after, heading) = write.ok_or_else(|| {
        let error = Diagnostic::error(format!("the definition of `{}` sends no picture", owner.text));
        error.at(owner.span).help("add a line such as `picture = [0b1100, ADDRESS*4, RAM]`")
    })?;
    Ok(Script {
        commands,
        occasions,
        write_after,
        heading,
        write_words: settings.integer("write_words", 1..=map.words as i64, map.words as i64)? as usize,
        prefix: settings
            .get("command_prefix")
            .map_or(Ok(Vec::new()), |value| pattern::constant(value, budget))?,
        padding_bits: settings.integer("command_padding", 0..=7, 0)? as usize,
        is_joined: settings.is_on("joined", false)?,
        starts_with_ram: settings.is_on("start_with_ram", false)?,
        is_deaf_asleep: settings.is_on("deaf_asleep", false)?,
    })
}

fn heading(
    line: &Value,
    members: &[Value],
    map: &RamMap,
    budget: &mut Budget,
) -> Result<Pattern, Diagnostic> {
    let heading = pattern::open(members, budget)?;
    if heading.iter().any(|slot| matches!(slot, Slot::Control(name) if name != ADDRESS)) {
        let error = line.expected("only fixed bits and `ADDRESS` before `RAM`");
        return Err(error.help("give a control's bits a `command` of their own"));
    }
    let address_bits = heading.iter().filter(|slot| matches!(slot, Slot::Control(_))).count();
    let last = map.first_address + map.words - 1;
    if heading.len() > 32 || (address_bits > 0 && last >> address_bits != 0) {
        return Err(
            line.expected(&format!("at most 32 bits before `RAM`, with enough `ADDRESS` bits for {last}"))
        );
    }
    Ok(heading)
}

pub(super) fn behaviour(
    settings: &Settings,
    lines: &Lines,
    budget: &mut Budget,
) -> Result<Behaviour, Diagnostic> {
    let mut instructions =
        |name| lines.all(name).map(|value| instruction(value, budget)).collect::<Result<Vec<_>, _>>();
    let sleep_faults = instructions("sleep_fault")?;
    let instructions = instructions("instruction")?;
    let write_text = match settings.get("write_text") {
        Some(Value { kind: ValueKind::Text(text), .. }) => Some(text.clone()),
        Some(other) => return Err(other.expected("text in quotes")),
        None => None,
    };
    let glyphs = settings.get("glyphs").map_or(Ok(Vec::new()), |value| value.integers(0..=0xFFFF))?;
    Ok(Behaviour {
        instructions,
        sleep_faults,
        power_on: lines
            .all("power_on")
            .map(|value| pattern::constant(value, budget))
            .collect::<Result<_, _>>()?,
        write_text,
        wraps: settings.is_on("wraps", true)?,
        test_wins: settings.is_on("test_wins", false)?,
        commons_control: settings.get("commons_control").map_or(Ok("duty".to_owned()), Value::label)?,
        glyphs: glyphs.into_iter().map(|glyph| glyph as u32).collect(),
        glyph_switches: settings
            .get("glyph_switches")
            .map_or(Ok(Vec::new()), |value| names(value, budget))?,
    })
}

fn instruction(value: &Value, budget: &mut Budget) -> Result<Instruction, Diagnostic> {
    let (text, bits) = match value.members() {
        [Value { kind: ValueKind::Text(text), .. }, bits @ ..] => (Some(text.clone()), bits),
        bits => (None, bits),
    };
    let pattern = pattern::open(bits, budget)?;
    if !(1..=8 * MOST_COMMAND_BYTES).contains(&pattern.len()) {
        return Err(value.expected(&format!("1 to {} bits", 8 * MOST_COMMAND_BYTES)));
    }
    Ok(Instruction { text, pattern })
}
