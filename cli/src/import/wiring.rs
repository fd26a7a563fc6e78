//! Chooses the chip's duty, and which of its pins the glass's go to.

use std::io::Write;

use lcd_layout_compiler::chip::{Chip, definition_of, ranges, settings_for_size};

use super::{Glass, Options, Source};
use crate::{Failure, accept, bare_chip, chip_line, count};

pub(super) struct Wire {
    pub block: String,
    pub is_static: bool,
}

fn number_of(name: &str) -> Option<u32> {
    name.trim_start_matches(|c: char| !c.is_ascii_digit()).parse().ok()
}

/// The `chip` line and the `wire` block.
pub(super) fn choose(
    glass: &Glass,
    options: &Options,
    is_list: bool,
    source: &mut Source,
    messages: &mut dyn Write,
) -> Result<(String, Wire), Failure> {
    let lowest = glass.commons.first().copied().unwrap_or(1).min(1);
    let highest = glass.commons.last().copied().unwrap_or(1);
    // A list may leave a common out; a table has a row for each.
    let commons: Vec<u32> = if is_list && highest < 256 {
        (lowest..=highest).collect()
    } else {
        glass.commons.iter().copied().collect()
    };
    let named = &options.naming.chip;
    let settings = settings(glass, options, commons.len(), is_list);
    let compilation = bare_chip(named, &settings);
    let chip = match compilation.layout.clone() {
        Some(layout) if !compilation.diagnostics.has_errors() => layout.chip,
        _ => accept(compilation, "--chip", messages)?.chip,
    };
    if commons.len() > chip.commons.len() {
        return Err(Failure::Input(format!(
            "the glass has {}, and the {} has {}",
            count(commons.len(), "common"),
            chip.title(),
            chip.commons.len()
        )));
    }
    if commons.len() < chip.commons.len() {
        source.assume(format!(
            "the glass can be driven at 1/{} duty, as the chip has no 1/{}",
            chip.commons.len(),
            commons.len()
        ));
    }

    let pins = pins(glass, &chip, options, is_list, source)?;
    let mut block =
        String::from("// The glass's own pins are on the left, the chip's on the right.\nwire {\n");
    let commons =
        commons.iter().zip(&chip.commons).map(|(&glass, chip)| (glass, chip.as_str())).collect::<Vec<_>>();
    for (prefix, pairs) in [("PIN", pins), ("COM", commons)] {
        for run in pairs.chunk_by(|a, b| {
            a.0 + 1 == b.0 && number_of(a.1).is_some_and(|number| number_of(b.1) == Some(number + 1))
        }) {
            let ((first, chip_first), (last, chip_last)) = (run[0], run[run.len() - 1]);
            block += &if first == last {
                format!("    {prefix}{first} = {chip_first}\n")
            } else {
                format!("    {prefix}{first}..={prefix}{last} = {chip_first}..={chip_last}\n")
            };
        }
    }
    Ok((chip_line(named, &settings), Wire { block: block + "}\n", is_static: chip.commons.len() == 1 }))
}

/// What the chip must be told so that it suits the glass, unless `--chip` says it.
fn settings(glass: &Glass, options: &Options, commons: usize, is_list: bool) -> String {
    let named = &options.naming.chip;
    let duty = format!("duty = {}", if commons == 1 { "static".to_owned() } else { format!("1/{commons}") });
    let pins = if is_list {
        glass.pins.last().map_or(1, |&last| last as usize + 1)
    } else {
        glass.pins.len().max(1)
    };
    let definition = definition_of(named.split('{').next().unwrap_or(named).trim());
    let wanted =
        definition.and_then(|(chip, _)| settings_for_size(chip, pins, commons)).unwrap_or_else(|| {
            let has_duty =
                bare_chip(named, &duty).into_result().is_ok_and(|layout| !layout.chip.bus.is_paged());
            has_duty.then_some(duty).into_iter().collect()
        });
    wanted
        .into_iter()
        .filter(|setting| !named.contains(setting.split(' ').next().unwrap_or("")))
        .collect::<Vec<_>>()
        .join(", ")
}

fn pins<'c>(
    glass: &Glass,
    chip: &'c Chip,
    options: &Options,
    is_list: bool,
    source: &mut Source,
) -> Result<Vec<(u32, &'c str)>, Failure> {
    let by_number: std::collections::HashMap<u32, &str> =
        chip.pins.iter().filter_map(|name| Some((number_of(name)?, name.as_str()))).collect();
    let same: Option<Vec<_>> = glass.pins.iter().map(|&pin| Some((pin, *by_number.get(&pin)?))).collect();
    if let Some(pairs) = same.filter(|_| is_list && options.first_pin.is_none()) {
        source.assume("the list's pin numbers are the chip's own (else --first-pin)");
        return Ok(pairs);
    }
    let first = options.first_pin.as_ref().map_or(Ok(0), |name| {
        let pin = chip.pin(name).ok_or_else(|| {
            Failure::Input(format!(
                "the {} has no segment pin `{name}`; it has {}",
                chip.title(),
                ranges(&chip.pins)
            ))
        })?;
        Ok::<_, Failure>(pin.0)
    })?;
    let available = &chip.pins[first..];
    if glass.pins.len() > available.len() {
        return Err(Failure::Input(format!(
            "the glass has {} segment pins, and the {} has {} from {} on",
            glass.pins.len(),
            chip.title(),
            available.len(),
            available[0]
        )));
    }
    source.assume(format!("the glass's segment pins go in order to the chip's, from {} on (else --first-pin, or edit the `wire` block)", available[0]));
    Ok(glass.pins.iter().copied().zip(available.iter().map(String::as_str)).collect())
}
