//! What each bus needs a definition to say.

use std::collections::BTreeSet;

use super::model::Bus;
use super::parts::{Parts, index, too_large};
use super::ram::{self, LinkKind};
use super::{ccb, lc7930, lc73101, memory};
use crate::builtin::FAMILIES;
use crate::chip::bits::{Cell, Common, Pin};
use crate::chip::controls::{Control, names};
use crate::chip::lines::Lines;
use crate::chip::model::Chip;
use crate::chip::pattern::Reader;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;
use crate::source::Span;
use crate::syntax::{Budget, Settings, Word};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::chip) enum BusKind {
    Ccb,
    Ram(LinkKind),
    Lc7930,
    Lc73101,
    Memory,
}

pub(in crate::chip) fn kind(lines: &Lines, owner: &Word) -> Result<BusKind, Diagnostic> {
    let Some(setting) = lines.settings.get("bus") else {
        let error = Diagnostic::error(format!("the definition of `{}` has no `bus`", owner.text));
        return Err(error.at(owner.span).help("add `bus = ccb`, say"));
    };
    let mut kinds = vec![
        ("ccb", BusKind::Ccb),
        ("lc7930", BusKind::Lc7930),
        ("lc73101", BusKind::Lc73101),
        ("memory", BusKind::Memory),
    ];
    kinds.extend(LinkKind::NAMED.map(|(name, wiring)| (name, BusKind::Ram(wiring))));
    let names: Vec<&str> =
        kinds.iter().map(|kind| kind.0).chain(FAMILIES.iter().map(|family| family.0)).collect();
    let index = lines.family_bus.unwrap_or(setting).value.one_of("bus", &names)?;
    let kind = kinds.get(index).map(|kind| kind.1);
    kind.ok_or_else(|| Diagnostic::error("a family cannot be named inside `when`").at(setting.value.span))
}

impl BusKind {
    /// Those of the properties that describe a board. The others describe the chip, and belong in its definition.
    pub fn board_properties(self) -> &'static str {
        match self {
            Self::Ccb => "accept all_cells",
            Self::Ram(LinkKind::I2c) => "address chips all_cells",
            Self::Ram(LinkKind::Serial) => "chips clock_khz all_cells",
            Self::Ram(LinkKind::TwoWire) => "clock_khz all_cells",
            Self::Lc7930 => "chips duty bias lr lr1 lr2 scan_chip backplane frame_rate all_cells",
            Self::Lc73101 => "chips arrangement supply external_reference external_ratio all_cells",
            Self::Memory => "pins commons word first_bit pin_step com_step active_low",
        }
    }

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

pub(in crate::chip) fn chip(
    kind: BusKind,
    owner: &Word,
    settings: &Settings,
    lines: &Lines,
    mut controls: Vec<Control>,
    budget: &mut Budget,
    diagnostics: &mut Diagnostics,
) -> Result<Chip, Diagnostic> {
    if let (Some((bits, _)), true) = (lines.transfers.values().next(), kind != BusKind::Ccb) {
        return Err(Diagnostic::error("only a chip on the CCB bus has transfers").at(bits.span));
    }
    let is_known =
        |name: &str| matches!(kind, BusKind::Ram(_)) || (kind == BusKind::Lc73101 && name == "command");
    if let Some(line) = lines.listed.iter().find(|line| !is_known(line.name)) {
        let what = if line.name == "command" { "commands".to_owned() } else { format!("`{}`", line.name) };
        return Err(Diagnostic::error(format!("a chip on this bus has no {what}")).at(line.value.span));
    }
    let Parts { pins, commons, common_aliases, bus } = match kind {
        BusKind::Lc7930 => lc7930::parts(owner, settings, diagnostics)?,
        BusKind::Lc73101 => lc73101::parts(owner, settings, lines, &mut controls, budget, diagnostics)?,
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
    let all_cells = settings.is_on("all_cells", false)?;
    let name = owner.text.clone();
    let doc = String::new();
    let evidence = Vec::new();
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
        wiring: lines.wiring.clone(),
        usual_settings: Vec::new(),
        pin_names,
        settings_with: Default::default(),
        common_names,
    })
}

fn segment_parts(
    kind: BusKind,
    owner: &Word,
    settings: &Settings,
    lines: &Lines,
    controls: &[Control],
    budget: &mut Budget,
    diagnostics: &mut Diagnostics,
) -> Result<Parts, Diagnostic> {
    let mut distinct = |setting| {
        let value = settings.require(setting)?;
        let names = names(value, budget).map_err(|error| match value.integer(2..=16) {
            Ok(count) if setting == "commons" && controls.iter().any(|control| control.name == "duty") => {
                error.help(format!("for {count} commons, write `duty = 1/{count}` in its place"))
            }
            _ => error,
        })?;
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
        BusKind::Ccb => Bus::Ccb(ccb::read(
            owner,
            settings,
            lines,
            &mut Reader::new(controls, cells),
            budget,
            diagnostics,
        )?),
        BusKind::Ram(wiring) => {
            let definition = ram::Definition { owner, settings, lines, controls };
            Bus::Ram(Box::new(ram::read(wiring, &definition, &mut pins, &mut commons, budget, diagnostics)?))
        }
        _ => Bus::Memory(memory::read(owner, settings, &pins, commons.len(), budget)?),
    };
    if pins.len() * commons.len() > limits::CELLS {
        return Err(too_large(owner));
    }
    Ok(Parts { pins, commons, common_aliases: Vec::new(), bus })
}

/// Warns of elements that the chip's settings leave dark. Each of `uses` is one's name, place and cells.
pub(crate) fn check_use<'a>(
    chip: &Chip,
    uses: impl Iterator<Item = (&'a str, Span, Vec<Cell>)>,
    diagnostics: &mut Diagnostics,
) {
    for (name, span, cells) in uses {
        lc73101::check_use(chip, (name, span, &cells), diagnostics);
        ram::check_use(chip, (name, span, &cells), diagnostics);
    }
}
