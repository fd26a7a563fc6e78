//! Chooses the chip's duty, and which of its pins the glass's go to.

use std::collections::HashMap;

use lcd_layout_compiler::chip::{Chip, definition_of, ranges, settings_for_size};
use lcd_layout_compiler::{count, with_settings};

use crate::answer::Choice;
use crate::bare_layout;
use crate::error::Error;
use crate::glass::{Name, Terminals};
use crate::heading::{COMMON, is_port};
use crate::options::Options;
use crate::report::Report;

pub(super) struct Wire {
    /// With its settings.
    pub chip: String,
    pub block: String,
    pub is_static: bool,
}

/// A name of the glass's, and the chip's that it goes to.
type Joint = (Name, Name);

pub(super) fn choose(
    terminals: &Terminals,
    options: &Options,
    is_list: bool,
    report: &mut Report,
) -> Result<Wire, Error> {
    let number = |name: Option<&Name>| name.and_then(|name| name.number).unwrap_or(1);
    let highest = number(terminals.commons.last());
    // A list may leave a common or a pin out; a table has a line for each.
    let commons: Vec<Name> = if is_list && highest < 256 {
        (number(terminals.commons.first()).min(1)..=highest).map(|number| Name::new(COMMON, number)).collect()
    } else {
        terminals.commons.iter().cloned().collect()
    };
    let pin_count =
        if is_list { number(terminals.pins.last()) as usize + 1 } else { terminals.pins.len().max(1) };
    let named = &options.naming.chip;
    let settings = settings(named, pin_count, commons.len());
    let chip = bare_layout(named, &settings)?.chip;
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

    let (pins, commons) = match as_written(terminals, &commons, &chip).filter(|_| options.first_pin.is_none())
    {
        Some(joints) => {
            report
                .assume_unless("the table's names for the chip's pins give the wiring", &[Choice::FirstPin]);
            joints
        }
        None => (
            pins(terminals, &chip, options, is_list, report)?,
            commons.into_iter().zip(chip.commons.iter().map(|name| Name::of(name))).collect(),
        ),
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

/// The joints of the pins and of the commons, if the table gives the chip's very names for them all.
fn as_written(terminals: &Terminals, commons: &[Name], chip: &Chip) -> Option<(Vec<Joint>, Vec<Joint>)> {
    let written = |name: &Name| terminals.wired.get(name).cloned().unwrap_or_else(|| name.to_string());
    let joint = |name: &Name, known: &[String]| {
        known.contains(&written(name)).then(|| (name.clone(), Name::of(&written(name))))
    };
    let is_wired = !terminals.wired.is_empty();
    // A pin that the table gives no chip's pin for has no segments.
    let pins = terminals
        .pins
        .iter()
        .filter(|pin| !is_wired || terminals.wired.contains_key(pin) || chip.pin(&pin.to_string()).is_some());
    let pins = pins.map(|pin| joint(pin, &chip.pins)).collect::<Option<_>>()?;
    let in_order = || commons.iter().cloned().zip(chip.commons.iter().map(|name| Name::of(name))).collect();
    // Headings have been read as COM and a number, whatever the chip calls its commons.
    let by_number = |common: &Name| {
        let number = Name::of(terminals.wired.get(common)?).number;
        let of_chip = chip.commons.iter().map(|name| Name::of(name)).find(|name| name.number == number)?;
        Some((common.clone(), of_chip))
    };
    let commons = commons.iter().map(|common| joint(common, &chip.commons).or_else(|| by_number(common)));
    let commons = commons.collect::<Option<_>>();
    Some((pins, commons.or_else(|| is_wired.then(in_order))?))
}

fn pins(
    terminals: &Terminals,
    chip: &Chip,
    options: &Options,
    is_list: bool,
    report: &mut Report,
) -> Result<Vec<Joint>, Error> {
    let of_chip: Vec<Name> = chip.pins.iter().map(|name| Name::of(name)).collect();
    let by_number: HashMap<_, _> = of_chip.iter().map(|name| (name.number, name)).collect();
    let same: Option<Vec<Joint>> = terminals
        .pins
        .iter()
        .map(|pin| Some((pin.clone(), (*by_number.get(&pin.number)?).clone())))
        .collect();
    if let Some(joints) = same.filter(|_| is_list && options.first_pin.is_none()) {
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
    if terminals.pins.len() > available.len() {
        return Err(Error::TooLarge(format!(
            "the glass has {} segment pins, and the {} has {} from {} on",
            terminals.pins.len(),
            chip.title(),
            available.len(),
            available[0]
        )));
    }
    report.assume_unless(
        format!(
            "the glass's segment pins go in order to the chip's, from {} on; the `wire` block says so",
            available[0]
        ),
        &[Choice::FirstPin],
    );
    // Names such as PA4 and PB0 have no order of their own.
    let mut pins: Vec<&Name> = terminals.pins.iter().collect();
    if pins.iter().any(|pin| is_port(pin) || pin.stem != pins[0].stem) {
        pins.sort_by_cached_key(|&pin| terminals.listed.iter().position(|listed| listed == pin));
    }
    Ok(pins.into_iter().cloned().zip(available.iter().cloned()).collect())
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
