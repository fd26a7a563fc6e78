//! Tells the user which bus it is, and what to try next.

use super::trial::{Fit, Hookup, Verdict};
use super::waveform::{Framing, Wiring};
use crate::decode::listener::Output;
use crate::report::quoted;
use crate::{Failure, count};

/// No more lengths or addresses are listed.
const MOST_LISTED: usize = 12;

pub(super) fn tell_bus(wiring: &Wiring, channels: &[String], output: &mut Output) -> Result<(), Failure> {
    let bus = match wiring.framing {
        Framing::SelectLow => "serial, with a select that is active low",
        Framing::AddressFirst => "CCB",
        Framing::StartStop => "I²C, or two wires with the same starts and stops",
    };
    let select =
        wiring.select.map_or(String::new(), |select| format!(", the select is `{}`", channels[select]));
    writeln!(output.out, "bus: {bus}; the clock is `{}`{select}", channels[wiring.clock])?;
    Ok(())
}

pub(super) fn tell_lengths(wiring: &Wiring, is_whole: bool, output: &mut Output) -> Result<(), Failure> {
    let transfers = count(wiring.lengths.values().sum(), "transfer");
    let lengths = listed(wiring.lengths.keys().map(usize::to_string));
    let part = if is_whole { "" } else { ", at the start of the recording" };
    Ok(writeln!(output.out, "{transfers} of {lengths} bits{part}")?)
}

fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = if items.len() > MOST_LISTED { "…" } else { "" };
    items.take(MOST_LISTED).collect::<Vec<_>>().join(", ") + more
}

pub(super) fn tell_chips(
    Verdict { fits, shift_registers, addresses }: &Verdict,
    channels: &[String],
    output: &mut Output,
) -> Result<(), Failure> {
    for Fit { chip, tally, .. } in fits {
        let faults = match tally.faults {
            0 => String::new(),
            faults => format!(", but for {}", count(faults, "fault")),
        };
        writeln!(output.out, "fits {chip}{faults}")?;
    }
    for name in shift_registers {
        writeln!(
            output.out,
            "fits {name} by the length of its rows; `chips` and `duty` are for you to give"
        )?;
    }
    let Some(first) = fits.first() else {
        if !shift_registers.is_empty() {
            return Ok(());
        }
        if !addresses.is_empty() {
            let addresses = listed(addresses.iter().map(|address| format!("{address:02X}H")));
            writeln!(output.out, "as I²C, they go to {addresses}")?;
        }
        return Ok(writeln!(output.out, "no built-in chip fits")?);
    };
    let options = format!("--chip {}{}", quoted(&first.chip), channel_option(&first.hookup, channels));
    Ok(writeln!(output.out, "try: lcd-layout decode {} {options}", quoted(output.file))?)
}

/// Nothing, where the channels have the pins' names.
pub(super) fn channel_option(hookup: &Hookup, channels: &[String]) -> String {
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
