//! A cascade of LC7930s, from the layout's settings.

use super::buses::{Parts, too_large};
use super::{Bus, Common, Lc7930, Pin};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;
use crate::syntax::{Settings, Value, Word};

/// Below this many frames a second, glass flickers.
const FLICKER_HZ: u32 = 60;
/// A period of CLK_SR at 400 kHz.
const BIT_NS: u64 = 2_500;
/// The latch pulse and the setup times round it.
const LATCH_NS: u64 = 1_800;

pub(super) fn parts(
    owner: &Word,
    settings: &Settings,
    diagnostics: &mut Diagnostics,
) -> Result<Parts, Diagnostic> {
    let chips = settings.integer("chips", 1..=limits::CELLS as i64 / 40, 1)? as usize;
    let rows = settings.get("duty").map_or(Ok(1), |duty| denominator(duty, 20))? as usize;
    let scan_chip = (rows > 1).then_some(settings.integer("scan_chip", 1..=chips as i64, 1)? as usize - 1);
    let scans = |output: usize| Some(output / 40) == scan_chip && output % 40 >= 20;
    let pins: Vec<String> =
        (0..40 * chips).filter(|&output| !scans(output)).map(|output| format!("Y{}", output + 1)).collect();
    if pins.len() * rows > limits::CELLS {
        return Err(too_large(owner));
    }

    let lr_high = lr_levels(settings, chips)?;
    // The first row is the output nearest the scanning channel's data input.
    let row_output = |chip: usize, row: usize| 40 * chip + if lr_high[chip][1] { 40 - row } else { 21 + row };
    let common_aliases = scan_chip.iter().flat_map(|&chip| (0..rows).map(move |row| (chip, row)));
    let common_aliases =
        common_aliases.map(|(chip, row)| (format!("Y{}", row_output(chip, row)), Common(row))).collect();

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

    let bus = Bus::Lc7930(Lc7930 { lr_high, scan_chip, bias, frame_rate, backplane: backplane.transpose()? });
    Ok(Parts { pins, commons: (1..=rows).map(|row| format!("COM{row}")).collect(), common_aliases, bus })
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
        let (given, wanted) = (value.members(), chips * channels.len());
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
    let fastest = 1_000_000_000 / (rows as u64 * (columns as u64 * BIT_NS + LATCH_NS));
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
