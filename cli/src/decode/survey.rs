//! Tells the user which bus it is, and what to try next.

use std::io::{self, Write};

use lcd_layout_compiler::count;
use lcd_layout_decode::{Bus, Doubt, Fit, Framing, Hookup, NearMiss, Survey};

use crate::report::quoted;

/// No more lengths or addresses are listed.
const MOST_LISTED: usize = 12;

pub(super) fn print(survey: &Survey, file: &str, out: &mut dyn Write) -> io::Result<()> {
    if let Some(bus) = &survey.bus {
        print_bus(bus, &survey.channels, out)?;
    }
    for ((address, bits), sighting) in &survey.sightings {
        let endings =
            (0..4).filter(|&ending| sighting.endings[ending] > 0).map(|ending| format!("{ending:02b}"));
        let example: Vec<String> = sighting.example.iter().map(|byte| format!("{byte:02X}")).collect();
        writeln!(out, "address {address:02X}H, {bits} bits: {}", count(sighting.count as usize, "transfer"))?;
        if *bits >= 8 {
            writeln!(out, "  ending in {}; the first is {}", listed(endings), example.join(" "))?;
        }
    }
    for fit in &survey.fits {
        writeln!(out, "fits {}{}", fit.chip, caveat(fit))?;
    }
    match survey.fits.first() {
        None => print_misses(survey, out),
        Some(first) if first.is_shift_register || !survey.sightings.is_empty() => Ok(()),
        Some(first) => {
            let channels = channel_option(&first.hookup, &survey.channels);
            writeln!(out, "try: lcd-layout decode {} --chip {}{channels}", quoted(file), quoted(&first.chip))
        }
    }
}

fn print_bus(bus: &Bus, channels: &[String], out: &mut dyn Write) -> io::Result<()> {
    let kind = match bus.framing {
        Framing::SelectLow => "serial, with a select that is active low",
        Framing::SelectHigh => "serial, with a select that is active high",
        // The channels' names have said as much.
        Framing::AddressFirst if bus.hookup.is_empty() => return Ok(()),
        Framing::AddressFirst => "CCB",
        Framing::StartStop => "I²C, or two wires with the same starts and stops",
    };
    let select = bus.select.map_or(String::new(), |select| format!(", the select is `{}`", channels[select]));
    writeln!(out, "bus: {kind}; the clock is `{}`{select}", channels[bus.clock])?;
    if bus.framing == Framing::AddressFirst {
        return writeln!(out, "to decode it, add{}", channel_option(&bus.hookup, channels));
    }
    let transfers = count(bus.lengths.values().sum(), "transfer");
    let part = if bus.is_whole { "" } else { ", at the start of the recording" };
    writeln!(out, "{transfers} of {} bits{part}", listed(bus.lengths.keys().map(usize::to_string)))
}

fn caveat(fit: &Fit) -> String {
    if fit.is_shift_register {
        " by the length of its rows; `chips` and `duty` are for you to give".to_owned()
    } else if fit.missing > 0 {
        format!(", but for {} that it needs and never got", count(fit.missing, "transfer"))
    } else if fit.faults > 0 {
        format!(", but for {}", count(fit.faults, "fault"))
    } else {
        String::new()
    }
}

fn print_misses(survey: &Survey, out: &mut dyn Write) -> io::Result<()> {
    if !survey.addresses.is_empty() {
        writeln!(
            out,
            "as I²C, they go to {}",
            listed(survey.addresses.iter().map(|address| format!("{address:02X}H")))
        )?;
    }
    let mut candidates: Vec<(Doubt, Vec<&str>)> = Vec::new();
    for NearMiss { chip, doubt, .. } in &survey.near_misses {
        match candidates.iter_mut().find(|(known, _)| known == doubt) {
            Some((_, chips)) => chips.push(chip),
            None => candidates.push((*doubt, vec![chip])),
        }
    }
    let described = candidates.iter().map(|(doubt, chips)| {
        let missing = match doubt {
            Doubt::OtherAddress(own) => format!("with an `address` other than its own {own:02X}H"),
            Doubt::NoAlternation => {
                "whose rows have that length, but no channel alternates as its M must".to_owned()
            }
            Doubt::Misnamed => "but only if the channels' names are wrong".to_owned(),
            _ => {
                "but the start-up and a whole picture are missing; record from power-on to be sure".to_owned()
            }
        };
        format!("it may be {}, {missing}", chips.join(" or "))
    });
    let verdict = described.reduce(|one, other| format!("{one}. Or {other}"));
    writeln!(out, "cannot tell which chip this is: {}", verdict.as_deref().unwrap_or("no built-in chip fits"))
}

fn listed(items: impl Iterator<Item = String>) -> String {
    let items: Vec<String> = items.collect();
    items[..items.len().min(MOST_LISTED)].join(", ") + if items.len() > MOST_LISTED { "…" } else { "" }
}

/// Nothing, where the channels have the pins' names.
fn channel_option(hookup: &Hookup, channels: &[String]) -> String {
    if hookup.iter().all(|(pin, channel)| channels[*channel].eq_ignore_ascii_case(pin)) {
        return String::new();
    }
    let pair = |(pin, channel): &(String, usize)| {
        let name = &channels[*channel];
        let is_telling = !name.is_empty()
            && !name.contains(',')
            && channels.iter().filter(|other| other.eq_ignore_ascii_case(name)).count() == 1;
        if is_telling { format!("{pin}={name}") } else { format!("{pin}={channel}") }
    };
    format!(" --channel {}", quoted(&hookup.iter().map(pair).collect::<Vec<_>>().join(",")))
}
