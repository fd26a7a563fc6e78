//! A cascade of LC7930s, from the layout's settings.

use std::collections::BTreeSet;

use super::model::Lc7930;
use crate::chip::bus::parts::{Parts, too_large};
use crate::chip::{Bus, Common, Pin};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;
use crate::syntax::{Settings, Value, Word};

/// The outputs of one channel.
const CHANNEL: usize = 20;
/// Twelve scanning channels, far past what such glass has contrast for.
const MOST_ROWS: u32 = 240;
/// Below this many frames a second, glass flickers.
const FLICKER_HZ: u32 = 60;
/// A period of CLK_SR at 400 kHz.
const BIT_NS: u64 = 2_500;
/// The latch pulse and the setup times round it.
const LATCH_NS: u64 = 1_800;

pub(in crate::chip::bus) fn parts(
    owner: &Word,
    settings: &Settings,
    diagnostics: &mut Diagnostics,
) -> Result<Parts, Diagnostic> {
    let chips = settings.integer("chips", 1..=limits::CELLS as i64 / 40, 1)? as usize;
    let rows = settings.get("duty").map_or(Ok(1), |duty| denominator(duty, MOST_ROWS))? as usize;
    let scan_chips = scan_chips(settings, chips, rows)?;
    let scans = |output: usize| scan_chips.contains(&(output / 40)) && output % 40 >= CHANNEL;
    let pins: Vec<String> =
        (0..40 * chips).filter(|&output| !scans(output)).map(|output| format!("Y{}", output + 1)).collect();
    if pins.len() * rows > limits::CELLS {
        return Err(too_large(owner));
    }

    let lr_high = lr_levels(settings, chips)?;
    let mut common_aliases = Vec::new();
    for (row, &chip) in scan_chips.iter().flat_map(|chip| [chip; CHANNEL]).take(rows).enumerate() {
        // A channel's first row is the output nearest to its data input.
        let output = if lr_high[chip][1] { 40 - row % CHANNEL } else { 21 + row % CHANNEL };
        common_aliases.push((format!("Y{}", 40 * chip + output), Common(row)));
    }

    let backplane = settings.get("backplane").map(|value| {
        let name = value.label()?;
        let pin = pins.iter().position(|pin| pin.eq_ignore_ascii_case(&name)).filter(|_| rows == 1);
        pin.map(Pin).ok_or_else(|| value.expected("an output such as `Y1`, on static glass only"))
    });
    let best_bias = ((rows as f64).sqrt() + 1.0).round() as u32;
    let bias = settings.get("bias").map_or(Ok(best_bias), |bias| denominator(bias, 16))?;
    if let (Some(value), true) = (settings.get("bias"), rows > 1 && bias == 1) {
        return Err(value.expected("a bias from 1/2 to 1/16 for multiplexed glass"));
    }
    let frame_rate = settings.integer("frame_rate", 1..=1000, 64)? as u32;
    check_frame_rate(owner, frame_rate, (rows, pins.len()), diagnostics);

    let bus =
        Bus::Lc7930(Lc7930 { lr_high, scan_chips, bias, frame_rate, backplane: backplane.transpose()? });
    Ok(Parts { pins, commons: (1..=rows).map(|row| format!("COM{row}")).collect(), common_aliases, bus })
}

/// The chips whose channel 2 scans rows, in the order in which FLM passes them.
fn scan_chips(settings: &Settings, chips: usize, rows: usize) -> Result<Vec<usize>, Diagnostic> {
    let needed = if rows == 1 { 0 } else { rows.div_ceil(CHANNEL) };
    if needed > chips {
        let error =
            Diagnostic::error(format!("1/{rows} duty takes {needed} chips, since each scans {CHANNEL} rows"));
        return Err(error
            .at(settings.require("duty")?.span)
            .help(format!("write `chips = {needed}`, or more")));
    }
    let Some(value) = settings.get("scan_chip") else { return Ok((0..needed).collect()) };
    let number = |member: &Value| member.integer(1..=chips as i64).map(|number| number as usize - 1);
    let given: Vec<usize> = value.members().iter().map(number).collect::<Result<_, _>>()?;
    match given[..] {
        [first] if first + needed <= chips => Ok((first..first + needed).collect()),
        _ if given.len() == needed && given.iter().collect::<BTreeSet<_>>().len() == needed => Ok(given),
        _ => Err(value.expected(&format!(
            "the first of {needed} chips in a row, or a list of {needed} different chips"
        ))),
    }
}

/// The n of `1/n`; `static` is 1.
fn denominator(value: &Value, most: u32) -> Result<u32, Diagnostic> {
    let label = value.label()?;
    let number =
        if label == "static" { Some(1) } else { label.strip_prefix("1/").and_then(|n| n.parse().ok()) };
    number
        .filter(|n| (1..=most).contains(n))
        .ok_or_else(|| value.expected(&format!("`static`, or 1/2 to 1/{most}")))
}

fn lr_levels(settings: &Settings, chips: usize) -> Result<Vec<[bool; 2]>, Diagnostic> {
    let mut levels = vec![[false; 2]; chips];
    for (name, channels) in [("lr", 0..2), ("lr1", 0..1), ("lr2", 1..2)] {
        let Some(value) = settings.get(name) else { continue };
        let given = value.members();
        let wanted = chips * channels.len();
        if given.len() != 1 && given.len() != wanted {
            return Err(value.expected(&format!("`low`, `high`, or a list of {wanted} of them")));
        }
        let targets = levels.iter_mut().flat_map(|chip| &mut chip[channels.clone()]);
        for (level, value) in targets.zip(given.iter().cycle()) {
            *level = value.one_of(name, &["low", "high"])? == 1;
        }
    }
    Ok(levels)
}

fn check_frame_rate(
    owner: &Word,
    frame_rate: u32,
    (rows, columns): (usize, usize),
    diagnostics: &mut Diagnostics,
) {
    // An SPI port sends whole bytes.
    let row_ns = columns.next_multiple_of(8) as u64 * BIT_NS + LATCH_NS;
    let fastest = 1_000_000_000 / (rows as u64 * row_ns);
    let warning = if fastest < u64::from(FLICKER_HZ) {
        Diagnostic::warning(format!("this glass will flicker: at 400 kHz it gets at most {fastest} frames a second, and needs {FLICKER_HZ}"))
            .help("use fewer rows, or split the cascade over two data lines with a layout for each")
    } else if fastest < u64::from(frame_rate) {
        Diagnostic::warning(format!("at 400 kHz this glass gets at most {fastest} frames a second"))
            .help("lower `frame_rate`")
    } else if frame_rate < FLICKER_HZ {
        Diagnostic::warning(format!("this glass will flicker at {frame_rate} frames a second"))
            .help(format!("raise `frame_rate` to {FLICKER_HZ} or more"))
    } else {
        return;
    };
    diagnostics.push(warning.at(owner.span));
}

/// A chip has 40 outputs, and half of them can scan the commons.
pub(in crate::chip::bus) fn settings_for_size(pins: usize, commons: usize) -> Vec<String> {
    let scan_chips = if commons > 1 { commons.div_ceil(20) } else { 0 };
    let chips = (pins + 20 * scan_chips).div_ceil(40).max(scan_chips);
    let duty = if commons == 1 { "static".to_owned() } else { format!("1/{commons}") };
    vec![format!("duty = {duty}"), format!("chips = {chips}")]
}
