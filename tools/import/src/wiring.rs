//! Chooses the chip's duty, and which of its pins the glass's go to.

use std::collections::HashMap;

use lcd_layout_compiler::chip::{Chip, definition_of, ranges, settings_for_size};
use lcd_layout_compiler::model::Layout;
use lcd_layout_compiler::{compile_chip, count, with_settings};

use crate::answer::Choice;
use crate::error::Error;
use crate::glass::Name;
use crate::heading::is_port;
use crate::options::Options;
use crate::plain::{PlainTable, Terminal};
use crate::report::Report;

pub(super) struct Wire {
    /// With its settings.
    pub chip: String,
    pub block: String,
    pub is_static: bool,
}

/// A name of the glass's, and the chip's that it goes to.
type Joint = (Name, Name);

pub(super) fn choose(table: &PlainTable, options: &Options, report: &mut Report) -> Result<Wire, Error> {
    let mut commons = table.commons.clone();
    commons.sort_by(|a, b| a.name.cmp(&b.name));
    let mut terminals: Vec<&Terminal> = table.rows.iter().map(|row| &row.pin).collect();
    // Names such as PA4 and PB0 have no order of their own.
    if !terminals.iter().any(|pin| is_port(&pin.name) || pin.name.stem != terminals[0].name.stem) {
        terminals.sort_by_key(|pin| &pin.name);
    }

    let named = &options.naming.chip;
    let sized = |pins: usize| {
        let settings = settings(named, pins, commons.len());
        bare_layout(named, &settings).map(|layout| (layout.chip, settings))
    };
    // A chip whose size is ours to choose needs its unused pins too, if the table has the chip's names or numbers.
    let highest =
        terminals.iter().filter_map(|pin| Name::of(&written(pin)).number).max().unwrap_or(0) as usize;
    let has_its_names = |(chip, _): &(Chip, String)| as_written(&terminals, &commons, chip).is_some();
    let (chip, settings) = match sized(terminals.len().max(1)) {
        _ if table.has_chip_numbers => sized(highest + 1)?,
        Ok(least) if !has_its_names(&least) => sized(highest + 1).ok().filter(has_its_names).unwrap_or(least),
        least => least?,
    };
    if commons.len() > chip.commons.len() {
        let wanted = count(commons.len(), "common");
        return Err(Error::TooLarge(format!(
            "the glass has {wanted}, and the {} has {}",
            chip.title(),
            chip.commons.len()
        )));
    }
    if commons.len() < chip.commons.len() {
        let (offered, wanted) = (chip.commons.len(), commons.len());
        report.assume(format!("the glass can be driven at 1/{offered} duty, as the chip has no 1/{wanted}"));
    }

    let (pins, commons) = match as_written(&terminals, &commons, &chip)
        .filter(|_| options.first_pin.is_none())
    {
        Some(joints) => {
            report
                .assume_unless("the table's names for the chip's pins give the wiring", &[Choice::FirstPin]);
            joints
        }
        None => (pins(table, &terminals, &chip, options, report)?, in_order(&commons, &chip)),
    };
    let block = format!(
        "// The glass's own pins are on the left, the chip's on the right.\nwire {{\n{}{}}}\n",
        lines(&pins),
        lines(&commons)
    );
    Ok(Wire { chip: with_settings(named, &settings), block, is_static: chip.commons.len() == 1 })
}

/// What the chip must be told so that it suits the glass, unless `--chip` says it.
fn settings(named: &str, pins: usize, commons: usize) -> String {
    let duty = format!("duty = {}", if commons == 1 { "static".to_owned() } else { format!("1/{commons}") });
    let definition = definition_of(named.split('{').next().unwrap_or(named).trim());
    let mut wanted =
        definition.and_then(|(chip, _)| settings_for_size(chip, pins, commons)).unwrap_or_else(|| {
            let has_duty = bare_layout(named, &duty).is_ok_and(|layout| !layout.chip.bus.is_paged());
            has_duty.then_some(duty).into_iter().collect()
        });
    wanted.retain(|setting| !named.contains(setting.split(' ').next().unwrap_or("")));
    wanted.join(", ")
}

pub(super) fn bare_layout(chip: &str, settings: &str) -> Result<Layout, Error> {
    let compilation = compile_chip(chip, settings);
    let layout = compilation.layout.clone().filter(|_| !compilation.diagnostics.has_errors());
    layout.ok_or_else(|| Error::Chip(Box::new(compilation)))
}

/// The chip's name for a terminal if the table gives one, or else its own.
fn written(terminal: &Terminal) -> String {
    terminal.of_chip.clone().unwrap_or_else(|| terminal.name.to_string())
}

fn in_order(commons: &[Terminal], chip: &Chip) -> Vec<Joint> {
    commons
        .iter()
        .map(|common| common.name.clone())
        .zip(chip.commons.iter().map(|name| Name::of(name)))
        .collect()
}

/// The joints of the pins and of the commons, if the table gives the chip's very names for them all.
fn as_written(pins: &[&Terminal], commons: &[Terminal], chip: &Chip) -> Option<(Vec<Joint>, Vec<Joint>)> {
    let joint = |terminal: &Terminal, known: &[String]| {
        let names = [written(terminal), terminal.name.to_string()];
        names.iter().find(|name| known.contains(name)).map(|name| (terminal.name.clone(), Name::of(name)))
    };
    let is_wired = pins.iter().copied().chain(commons).any(|terminal| terminal.of_chip.is_some());
    // A pin that the table gives no chip's pin for has no segments.
    let pins =
        pins.iter().filter(|pin| !is_wired || pin.of_chip.is_some() || chip.pin(&written(pin)).is_some());
    let pins = pins.map(|pin| joint(pin, &chip.pins)).collect::<Option<_>>()?;
    // Headings have been read as COM and a number, whatever the chip calls its commons.
    let by_number = |common: &Terminal| {
        let number = Name::of(common.of_chip.as_ref()?).number;
        let of_chip = chip.commons.iter().map(|name| Name::of(name)).find(|name| name.number == number)?;
        Some((common.name.clone(), of_chip))
    };
    let joints = commons.iter().map(|common| by_number(common).or_else(|| joint(common, &chip.commons)));
    Some((pins, joints.collect::<Option<_>>().or_else(|| is_wired.then(|| in_order(commons, chip)))?))
}

fn pins(
    table: &PlainTable,
    pins: &[&Terminal],
    chip: &Chip,
    options: &Options,
    report: &mut Report,
) -> Result<Vec<Joint>, Error> {
    let names = || pins.iter().map(|pin| pin.name.clone());
    let of_chip: Vec<Name> = chip.pins.iter().map(|name| Name::of(name)).collect();
    let by_number: HashMap<_, _> = of_chip.iter().map(|name| (name.number, name)).collect();
    let same: Option<Vec<Joint>> =
        names().map(|pin| by_number.get(&pin.number).map(|&own| (pin, own.clone()))).collect();
    if let Some(joints) = same.filter(|_| table.has_chip_numbers && options.first_pin.is_none()) {
        report.assume_unless("the list's pin numbers are the chip's own", &[Choice::FirstPin]);
        return Ok(joints);
    }
    let first = match &options.first_pin {
        Some(name) => chip.pin(name).map(|pin| pin.0).ok_or_else(|| {
            Error::WrongOption(
                Choice::FirstPin,
                format!(
                    "is wrong: the {} has no segment pin `{name}`; it has {}",
                    chip.title(),
                    ranges(&chip.pins)
                ),
            )
        })?,
        None => 0,
    };
    let available = &of_chip[first..];
    if pins.len() > available.len() {
        let mut cause = format!(
            "the glass has {} segment pins, and the {} has {} from {} on",
            pins.len(),
            chip.title(),
            available.len(),
            available[0]
        );
        let empty = table.rows.iter().filter(|row| row.cells.iter().all(Option::is_none)).count();
        if empty > 0 {
            cause += &format!(
                "; {empty} of them are empty, and their rows may go if they are not wired to the chip"
            );
        }
        return Err(Error::TooLarge(cause));
    }
    report.assume_unless(
        format!(
            "the glass's segment pins go in order to the chip's, from {} on; the `wire` block says so",
            available[0]
        ),
        &[Choice::FirstPin],
    );
    Ok(names().zip(available.iter().cloned()).collect())
}

/// The lines of a `wire` block, with a range wherever both sides count up.
fn lines(joints: &[Joint]) -> String {
    let mut lines = String::new();
    for run in joints.chunk_by(|a, b| a.0.distance_to(&b.0) == Some(1) && a.1.distance_to(&b.1) == Some(1)) {
        lines += &match run {
            [(first, chip_first), .., (last, chip_last)] => {
                format!("    {first}..={last} = {chip_first}..={chip_last}\n")
            }
            _ => format!("    {} = {}\n", run[0].0, run[0].1),
        };
    }
    lines
}
