//! Plays the start of a recording into each built-in chip, to see which make sense of it.

use std::collections::BTreeSet;
use std::io::sink;

use lcd_layout_compiler::builtin;
use lcd_layout_compiler::model::Layout;
use lcd_layout_sim::FaultKind;
use lcd_layout_sim::tools::{Entry, Replay};

use super::waveform::{Sample, Wiring};
use crate::decode::channels::{Role, Sampler, role_of};
use crate::decode::listener::{Listener, Output};
use crate::decode::receiver::Receiver;
use crate::input::FOR_DECODING;
use crate::{Failure, bare_chip, chip_line};

const MOST_SAMPLES: usize = 20_000;
const MOST_CHAINED: usize = 8;
/// So many channels are tried for each of a chip's data pins.
const DATA_CHANNELS: usize = 3;

/// The start of a recording.
pub(super) enum Traffic<'a> {
    Edges { samples: &'a [Sample], wiring: &'a Wiring, channels: &'a [String] },
    Lines(&'a [String]),
}

impl Traffic<'_> {
    /// Whether nearly all transfers are latched rows of one length, which is a multiple of `step`.
    fn has_rows_of(&self, step: usize) -> bool {
        let Self::Edges { wiring, .. } = self else { return false };
        let all: usize = wiring.lengths.values().sum();
        wiring.select.is_some()
            && wiring.lengths.iter().any(|(bits, count)| bits % step == 0 && 10 * count >= 9 * all)
    }
}

/// Each pin of a chip, with its channel.
pub(super) type Hookup = Vec<(String, usize)>;

/// A chip that takes the traffic.
pub(super) struct Fit {
    /// As `--chip` takes it.
    pub chip: String,
    pub hookup: Hookup,
    pub tally: Tally,
}

/// What a chip made of the traffic.
#[derive(Default)]
pub(super) struct Tally {
    pub taken: usize,
    pub faults: usize,
    /// The addresses that it did not answer to.
    pub foreign: BTreeSet<u8>,
}

/// A virtual chip that only counts.
struct Trial {
    replay: Replay,
    tally: Tally,
}

impl Trial {
    fn new(layout: &Layout) -> Self {
        Self { replay: Replay::new(layout.clone()), tally: Tally::default() }
    }

    fn count(&mut self) {
        for (_, entry) in self.replay.take_log() {
            match entry {
                Entry::Transfer(_) => self.tally.taken += 1,
                Entry::Fault(fault) if fault.kind != FaultKind::Timing => self.tally.faults += 1,
                Entry::Foreign { address } => _ = self.tally.foreign.insert(address),
                _ => {}
            }
        }
    }

    fn take_line(&mut self, line: &str) {
        self.tally.faults += usize::from(self.replay.line(line).is_err());
        self.count();
    }
}

impl Listener for Trial {
    fn pins(&self) -> (Vec<String>, usize) {
        let (mut pins, needed) = self.replay.pins();
        pins.truncate(needed);
        (pins, needed)
    }

    fn kind_of(&self, pin: usize) -> Option<&'static str> {
        self.replay.kind_of(pin)
    }

    fn preset(&mut self, pin: usize, level: bool) {
        self.replay.preset(pin, level);
    }

    fn change(&mut self, at_ns: u64, pin: usize, level: bool, _: &mut Output) -> Result<(), Failure> {
        self.replay.change(at_ns, pin, level);
        self.count();
        Ok(())
    }

    fn line(&mut self, line: &str, _: &mut Output) -> Result<(), Failure> {
        self.take_line(line);
        Ok(())
    }

    fn finish(&mut self, _: &mut Output) -> Result<(), Failure> {
        Ok(())
    }
}

/// How many more of these lines a chip takes than it faults, and then how many leave anything lit.
pub(in crate::decode) fn sense_of_lines(layout: &Layout, lines: &[String]) -> (i64, usize) {
    let mut trial = Trial::new(layout);
    let mut shown = 0;
    for line in lines {
        trial.take_line(line);
        shown += usize::from(!trial.replay.sim.glass().lit().is_empty());
    }
    (trial.tally.taken as i64 - trial.tally.faults as i64, shown)
}

fn tally_of_lines(layout: &Layout, lines: &[String]) -> Tally {
    let mut trial = Trial::new(layout);
    for line in lines {
        trial.take_line(line);
    }
    trial.tally
}

/// What the trials come to.
#[derive(Default)]
pub(super) struct Verdict {
    /// The chips that find the fewest faults.
    pub fits: Vec<Fit>,
    /// Chips that take any bits, so that only the length of the transfers speaks for them.
    pub shift_registers: Vec<&'static str>,
    /// The I²C addresses that some chip did not answer to.
    pub addresses: BTreeSet<u8>,
}

/// CCB chips are not tried.
pub(super) fn fitting(traffic: &Traffic) -> Verdict {
    let mut verdict = Verdict::default();
    for (name, _) in builtin::CHIPS {
        let Some(layout) = variant(name, "") else { continue };
        let bus = &layout.chip.bus;
        if !bus.has_wires() || bus.has_numbered_transfers() {
            continue;
        }
        if let Some(step) = bus.row_step() {
            verdict.shift_registers.extend(traffic.has_rows_of(step).then_some(*name));
            continue;
        }
        let Some(plain) = best_hookup(name, "", &layout, traffic) else { continue };
        verdict.addresses.extend(&plain.tally.foreign);
        verdict.fits.push(best_variant(name, &layout, plain, traffic));
    }
    let fits = &mut verdict.fits;
    // Real firmware makes some mistakes.
    fits.retain(|fit| fit.tally.taken > 2 * fit.tally.faults);
    let fewest = fits.iter().map(|fit| fit.tally.faults).min();
    fits.retain(|fit| Some(fit.tally.faults) == fewest);
    verdict
}

fn variant(name: &str, settings: &str) -> Option<Layout> {
    bare_chip(&format!("{name} {{ {settings} }}"), FOR_DECODING).into_result().ok()
}

/// Tries another address, another duty and a chain in turn, and keeps each that helps.
fn best_variant(name: &str, layout: &Layout, plain: Fit, traffic: &Traffic) -> Fit {
    let chip = &layout.chip;
    let addresses =
        chip.bus.possible_addresses().iter().filter(|address| plain.tally.foreign.contains(address));
    let duties = chip.control("duty").map(|duty| duty.alternatives.as_slice()).unwrap_or_default();
    let choices: [Vec<String>; 3] = [
        addresses.map(|address| format!("address = {address:#04X}")).collect(),
        duties.iter().map(|duty| format!("duty = {}", duty.label)).collect(),
        (2..=MOST_CHAINED).map(|chips| format!("chips = {chips}")).collect(),
    ];
    let merit = |fit: &Fit| (fit.tally.taken > 0, std::cmp::Reverse(fit.tally.faults));
    let mut best = plain;
    let mut kept = String::new();
    for choices in choices {
        let earlier = kept.clone();
        for choice in choices {
            if merit(&best) == (true, std::cmp::Reverse(0)) {
                return best;
            }
            let settings = if earlier.is_empty() { choice } else { format!("{earlier}, {choice}") };
            let fit =
                variant(name, &settings).and_then(|layout| best_hookup(name, &settings, &layout, traffic));
            if let Some(fit) = fit.filter(|fit| merit(fit) > merit(&best)) {
                best = fit;
                kept = settings;
            }
        }
    }
    best
}

/// `None` if the recording lacks the variant's pins.
fn best_hookup(name: &str, settings: &str, layout: &Layout, traffic: &Traffic) -> Option<Fit> {
    let chip = chip_line(name, settings).trim_start_matches("chip ").to_owned();
    match *traffic {
        Traffic::Lines(lines) => Some(Fit { chip, hookup: Vec::new(), tally: tally_of_lines(layout, lines) }),
        Traffic::Edges { samples, wiring, channels } => {
            let play = |hookup: Hookup| {
                let tally = tally_of_edges(layout, &hookup, samples, channels.len()).ok()?;
                Some(Fit { chip: chip.clone(), hookup, tally })
            };
            let fits = hookups(&Trial::new(layout), wiring).into_iter().filter_map(play);
            fits.min_by_key(|fit| (fit.tally.taken == 0, fit.tally.faults))
        }
    }
}

/// Each way to give the chip's pins channels that do the same job.
fn hookups(trial: &Trial, wiring: &Wiring) -> Vec<Hookup> {
    let mut hookups = vec![Hookup::new()];
    let mut has_select = false;
    for (pin, name) in trial.pins().0.into_iter().enumerate() {
        let role = role_of(trial, pin, &name);
        has_select |= role == Role::Select;
        let channels = match role {
            Role::Select => wiring.select.as_slice(),
            Role::Clock => &[wiring.clock],
            Role::Data => &wiring.data[..wiring.data.len().min(DATA_CHANNELS)],
        };
        let mut longer = Vec::new();
        for hookup in &hookups {
            for &channel in
                channels.iter().filter(|&&channel| hookup.iter().all(|(_, used)| *used != channel))
            {
                longer.push([hookup.clone(), vec![(name.clone(), channel)]].concat());
            }
        }
        hookups = longer;
    }
    if has_select == wiring.select.is_some() { hookups } else { Vec::new() }
}

fn tally_of_edges(
    layout: &Layout,
    hookup: &Hookup,
    samples: &[Sample],
    channels: usize,
) -> Result<Tally, Failure> {
    let output = &mut Output { out: &mut sink(), messages: &mut sink(), file: "", line: 0, warnings: 0 };
    let mut sampler = sampler_for(Trial::new(layout), hookup, channels, output)?;
    let mask = hookup.iter().fold(0, |mask, (_, channel)| mask | 1 << channel);
    let changes = samples.chunk_by(|a, b| (a.levels ^ b.levels) & mask == 0).map(|same| same[0]);
    for sample in changes.take(MOST_SAMPLES) {
        sampler.advance(sample.at_ns, output)?;
        for &(_, channel) in hookup {
            sampler.set(channel, sample.is_high(channel));
        }
    }
    sampler.advance(0, output)?;
    Ok(sampler.listener.tally)
}

/// A sampler that goes by `hookup`, whatever the channels are called.
pub(super) fn sampler_for<L: Listener>(
    listener: L,
    hookup: &Hookup,
    channels: usize,
    output: &Output,
) -> Result<Sampler<L>, Failure> {
    let given: Vec<_> = hookup.iter().map(|(pin, channel)| (pin.clone(), channel.to_string())).collect();
    let mut sampler = Sampler::new(listener, &given);
    sampler.connect(&(0..channels).map(|channel| channel.to_string()).collect::<Vec<_>>(), output)?;
    Ok(sampler)
}
