//! What each bus needs a definition to say.

use std::collections::{BTreeSet, HashMap};

use super::controls::names;
use super::lines::Lines;
use super::parts::{Parts, too_large};
use super::pattern::Reader;
use super::ram::{self, Wiring};
use super::{
    Bus, Ccb, Chip, Common, Control, KeyMatrix, KeyScan, Memory, Pattern, Pin, Slot, lc7930, lc73101,
};
use crate::builtin::FAMILIES;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;
use crate::syntax::{Budget, Settings, Word, split_number};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Ccb,
    Ram(Wiring),
    Lc7930,
    Lc73101,
    Memory,
}

pub(super) fn kind(lines: &Lines, owner: &Word) -> Result<Kind, Diagnostic> {
    let Some(setting) = lines.settings.get("bus") else {
        let error = Diagnostic::error(format!("the definition of `{}` has no `bus`", owner.text));
        return Err(error.at(owner.span).help("add `bus = ccb`, say"));
    };
    let mut kinds = vec![
        ("ccb", Kind::Ccb),
        ("lc7930", Kind::Lc7930),
        ("lc73101", Kind::Lc73101),
        ("memory", Kind::Memory),
    ];
    kinds.extend(Wiring::NAMED.map(|(name, wiring)| (name, Kind::Ram(wiring))));
    let names: Vec<&str> =
        kinds.iter().map(|kind| kind.0).chain(FAMILIES.iter().map(|family| family.0)).collect();
    let index = lines.family_bus.unwrap_or(setting).value.one_of("bus", &names)?;
    let kind = kinds.get(index).map(|kind| kind.1);
    kind.ok_or_else(|| Diagnostic::error("a family cannot be named inside `when`").at(setting.value.span))
}

impl Kind {
    /// The names that may be set besides the controls.
    pub fn properties(self) -> String {
        let own = match self {
            Self::Ccb => {
                "address required reset ports_on key_address key_outputs key_inputs key_scan_us key_silence_ms"
            }
            Self::Ram(wiring) => &wiring.properties(),
            Self::Lc7930 => "chips duty bias lr lr1 lr2 scan_chip backplane frame_rate",
            Self::Lc73101 => "chips arrangement supply external_reference external_ratio flags",
            Self::Memory => "word first_bit pin_step com_step active_low",
        };
        let named_pins = if matches!(self, Self::Lc7930 | Self::Lc73101) {
            ""
        } else {
            "pins commons pin_prefix_also common_prefix_also"
        };
        [own, "accept all_cells", named_pins, "bus also"].join(" ")
    }
}

pub(super) fn chip(
    kind: Kind,
    owner: &Word,
    settings: &Settings,
    lines: &Lines,
    mut controls: Vec<Control>,
    budget: &mut Budget,
    diagnostics: &mut Diagnostics,
) -> Result<Chip, Diagnostic> {
    if let (Some((bits, _)), true) = (lines.transfers.values().next(), kind != Kind::Ccb) {
        return Err(Diagnostic::error("only a chip on the CCB bus has transfers").at(bits.span));
    }
    let is_known = |name: &str| matches!(kind, Kind::Ram(_)) || (kind == Kind::Lc73101 && name == "command");
    if let Some(line) = lines.listed.iter().find(|line| !is_known(line.name)) {
        let what = if line.name == "command" { "commands".to_owned() } else { format!("`{}`", line.name) };
        return Err(Diagnostic::error(format!("a chip on this bus has no {what}")).at(line.value.span));
    }
    let Parts { pins, commons, common_aliases, bus } = match kind {
        Kind::Lc7930 => lc7930::parts(owner, settings, diagnostics)?,
        Kind::Lc73101 => lc73101::parts(owner, settings, lines, &mut controls, budget, diagnostics)?,
        _ => segment_parts(kind, owner, settings, lines, &controls, budget, diagnostics)?,
    };
    let pin_names =
        index(&pins, settings.get("pin_prefix_also").map(|prefix| prefix.label()).transpose()?, Pin);
    let mut common_names =
        index(&commons, settings.get("common_prefix_also").map(|prefix| prefix.label()).transpose()?, Common);
    common_names.extend(common_aliases);

    let port_pins = settings.get("ports_on").map_or(Ok(Vec::new()), |value| value.names(budget))?;
    let port = |name: &Word| {
        pin_names
            .get(&name.text)
            .copied()
            .ok_or_else(|| Diagnostic::error(format!("`{}` is not among the pins", name.text)).at(name.span))
    };
    let ports = port_pins.iter().map(port).collect::<Result<_, _>>()?;
    let taken =
        if let Bus::Lc7930(bus) = &bus { bus.backplane.into_iter().collect() } else { BTreeSet::new() };
    let all_cells = settings.one_of("all_cells", &["off", "on"])? == 1;
    let (name, doc, evidence) = (owner.text.clone(), String::new(), Vec::new());
    Ok(Chip {
        name,
        doc,
        pins,
        commons,
        ports,
        taken,
        all_cells,
        bus,
        controls,
        evidence,
        pin_names,
        common_names,
    })
}

fn index<T: Copy>(
    names: &[String],
    other_prefix: Option<String>,
    wrap: fn(usize) -> T,
) -> HashMap<String, T> {
    let other = |(index, name): (usize, &String)| {
        Some((format!("{}{}", other_prefix.as_ref()?.to_uppercase(), split_number(name)?.1), wrap(index)))
    };
    names.iter().enumerate().filter_map(other).chain(names.iter().cloned().zip((0..).map(wrap))).collect()
}

fn segment_parts(
    kind: Kind,
    owner: &Word,
    settings: &Settings,
    lines: &Lines,
    controls: &[Control],
    budget: &mut Budget,
    diagnostics: &mut Diagnostics,
) -> Result<Parts, Diagnostic> {
    let mut distinct = |setting| {
        let value = settings.require(setting)?;
        let names = names(value, budget)?;
        let all_differ = !names.is_empty() && names.iter().collect::<BTreeSet<_>>().len() == names.len();
        if all_differ { Ok(names) } else { Err(value.expected("one name or more, each of them once")) }
    };
    let mut pins = distinct("pins")?;
    let mut commons = distinct("commons")?;
    let cells = pins.len() * commons.len();
    if cells > limits::CELLS {
        return Err(too_large(owner));
    }
    let bus = match kind {
        Kind::Ccb => Bus::Ccb(ccb(owner, settings, lines, &mut Reader::new(controls, cells), budget)?),
        Kind::Ram(wiring) => {
            let definition = ram::Definition { owner, settings, lines, controls };
            Bus::Ram(Box::new(ram::read(wiring, &definition, &mut pins, &mut commons, budget, diagnostics)?))
        }
        _ => Bus::Memory(memory(owner, settings, &pins, commons.len(), budget)?),
    };
    if pins.len() * commons.len() > limits::CELLS {
        return Err(too_large(owner));
    }
    Ok(Parts { pins, commons, common_aliases: Vec::new(), bus })
}

fn ccb(
    owner: &Word,
    settings: &Settings,
    lines: &Lines,
    reader: &mut Reader,
    budget: &mut Budget,
) -> Result<Ccb, Diagnostic> {
    // The definition's transfers are read first, so that a clash is laid at the layout's door.
    let mut in_order: Vec<_> = lines.transfers.iter().collect();
    in_order.sort_by_key(|(_, (_, amended))| *amended);
    let mut transfers = vec![Pattern::new(); in_order.len()];
    for &(&number, &(bits, _)) in &in_order {
        let gap = || {
            Diagnostic::error(format!("transfer {number} follows a gap; they are numbered from 1"))
                .at(bits.span)
        };
        *transfers.get_mut(number as usize - 1).ok_or_else(gap)? = reader.read(bits, 120, budget)?;
    }
    if let Some(cell) = reader.first_unplaced_cell() {
        let amended = in_order.last().filter(|(_, (_, amended))| *amended).map(|(_, (bits, _))| bits.span);
        return Err(Diagnostic::error(format!("no transfer sends {cell}"))
            .at(amended.unwrap_or(owner.span))
            .help("every display bit needs a place"));
    }
    for (later, &(bits, _)) in lines.transfers.values().enumerate() {
        if let Some(earlier) =
            transfers[..later].iter().position(|other| look_alike(other, &transfers[later]))
        {
            let message =
                format!("the chip cannot tell transfer {} from transfer {}", later + 1, earlier + 1);
            let help = "give them different direction bits, such as `0b00` and `0b01` at their ends";
            return Err(Diagnostic::error(message).at(bits.span).help(help));
        }
    }
    let keys = settings.get("key_address").map(|address| {
        let (outputs, inputs) = (
            names(settings.require("key_outputs")?, budget)?,
            names(settings.require("key_inputs")?, budget)?,
        );
        if !(1..=30).contains(&(outputs.len() * inputs.len())) {
            return Err(Diagnostic::error("a key scan has 1 to 30 keys").at(address.span));
        }
        let (scan_us, silence_ms) = (
            settings.integer("key_scan_us", 1..=1_000_000, 16_000)?,
            settings.integer("key_silence_ms", 1..=10_000, 65)?,
        );
        Ok(KeyScan {
            address: address.integer(0..=255)? as u8,
            matrix: KeyMatrix { outputs, inputs },
            scan_us: scan_us as u32,
            silence_ms: silence_ms as u32,
        })
    });
    Ok(Ccb {
        address: settings.require("address")?.integer(0..=255)? as u8,
        required: settings.integer("required", 1..=transfers.len() as i64, transfers.len() as i64)? as usize,
        resets_until_complete: settings.one_of("reset", &["inh", "until_complete"])? == 1,
        keys: keys.transpose()?,
        transfers,
    })
}

/// Whether two transfers have one length, and no fixed bit in which they differ.
fn look_alike(one: &Pattern, other: &Pattern) -> bool {
    let differ = |pair| matches!(pair, (&Slot::Fixed(one), &Slot::Fixed(other)) if one != other);
    one.len() == other.len() && !one.iter().zip(other).any(differ)
}

/// `on` for all the pins, or a list of some.
fn active_low(
    settings: &Settings,
    pins: &[String],
    budget: &mut Budget,
) -> Result<BTreeSet<Pin>, Diagnostic> {
    let Some(value) = settings.get("active_low") else { return Ok(BTreeSet::new()) };
    match value.label().as_deref() {
        Ok("off") => return Ok(BTreeSet::new()),
        Ok("on") => return Ok((0..pins.len()).map(Pin).collect()),
        _ => {}
    }
    let known = index(pins, None, Pin);
    let mut listed = BTreeSet::new();
    for name in value.names(budget)? {
        listed.insert(*known.get(&name.text).ok_or_else(|| {
            let error = Diagnostic::error(format!("`{}` is not among the pins", name.text)).at(name.span);
            error.help("`active_low` takes `on` for all the pins, or a list of some")
        })?);
    }
    Ok(listed)
}

fn memory(
    owner: &Word,
    settings: &Settings,
    pin_names: &[String],
    commons: usize,
    budget: &mut Budget,
) -> Result<Memory, Diagnostic> {
    let pins = pin_names.len();
    let word_bits = 8 << settings.require("word")?.one_of("word", &["8", "16", "32", "64"])?;
    let most = 8 * limits::FRAME_BYTES;
    let pin_step = settings.integer("pin_step", 1..=most as i64, 1)? as usize;
    // Commons fill the room between pins if there is enough; otherwise each starts a new word.
    let usual =
        if pin_step >= commons && commons > 1 { 1 } else { (pins * pin_step).next_multiple_of(word_bits) };
    let com_step = settings.integer("com_step", 1..=most as i64, usual as i64)? as usize;
    if ((pins - 1) * pin_step + (commons - 1) * com_step + 1).next_multiple_of(word_bits) > most {
        return Err(too_large(owner));
    }
    let bits: BTreeSet<usize> =
        (0..pins * commons).map(|cell| cell / commons * pin_step + cell % commons * com_step).collect();
    if bits.len() < pins * commons {
        let error = Diagnostic::error("two cells fall on the same bit")
            .at(settings.get("com_step").map_or(owner.span, |step| step.span));
        return Err(
            error.help("a cell is bit `pin * pin_step + common * com_step`, with both counted from 0")
        );
    }
    Ok(Memory {
        word_bits,
        highest_first: settings.one_of("first_bit", &["lowest", "highest"])? == 1,
        pin_step,
        com_step,
        active_low: active_low(settings, pin_names, budget)?,
    })
}
