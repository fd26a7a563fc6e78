//! Plays the start of a recording into each built-in chip, to see which make sense of it.

use std::cmp::Reverse;

use lcd_layout_compiler::model::Layout;
use lcd_layout_compiler::{builtin, with_settings};
use lcd_layout_sim::tools::{Entry, Replay};

use super::findings::{Doubt, Fit, Framing, Hookup, NearMiss, Survey};
use super::tally::{Tally, Verdict};
use super::waveform::{
    ChannelRoles, MOST_CHANNELS, Sample, changes_only_between_bytes, has_alternating_channel,
};
use crate::channels::{Assignment, Role, Sampler, name_contradicts, role_of};
use crate::listener::Listener;
use crate::output::Output;
use crate::receiver::Receiver;
use crate::{Error, bare_layout};

const MOST_SAMPLES: usize = 20_000;
const MOST_CHAINED: usize = 8;
/// So many channels are tried for each of a chip's data pins.
const DATA_CHANNELS: usize = 3;

/// The start of a recording.
pub(super) enum Traffic<'a> {
    /// `data` is the channel that the user says the data is on.
    Edges {
        samples: &'a [Sample],
        wiring: &'a ChannelRoles,
        data: Option<usize>,
        names: &'a [String],
    },
    Lines(&'a [String]),
}

/// How a variant of a chip has taken the traffic.
struct Outcome {
    fit: Fit,
    tally: Tally,
    verdict: Verdict,
}

impl Outcome {
    fn merit(&self) -> (bool, bool, Reverse<usize>) {
        (self.verdict == Verdict::Fits, self.tally.taken > 0, Reverse(self.tally.faults))
    }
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
        let entries: Vec<_> = self.replay.take_log().into_iter().map(|(_, entry)| entry).collect();
        self.tally.add(&entries);
    }

    fn take_line(&mut self, line: &str) {
        self.tally.faults += usize::from(self.replay.line(line).is_err());
        self.count();
    }

    /// Ends a transfer that the recording has cut off, so that its whole bytes count.
    fn close(&mut self) {
        let pins = self.pins().0;
        let pin = |role| (0..pins.len()).find(|&pin| role_of(self, pin, &pins[pin]) == role);
        let edges = match (pin(Role::Select), pin(Role::Clock), pin(Role::Data)) {
            (Some(select), ..) => vec![(select, true)],
            (None, Some(clock), Some(data)) => {
                vec![(clock, false), (data, false), (clock, true), (data, true)]
            }
            _ => Vec::new(),
        };
        for (pin, level) in edges {
            self.replay.change(0, pin, level);
        }
        // A fault in this last transfer may only be due to its being cut off, so it does not count.
        let entries = self.replay.take_log().into_iter().map(|(_, entry)| entry);
        self.tally.add(&entries.filter(|entry| !matches!(entry, Entry::Fault(_))).collect::<Vec<_>>());
    }

    fn outcome(self, chip: &str, layout: &Layout, hookup: Hookup) -> Outcome {
        let verdict = self.tally.verdict(layout, &self.replay);
        Outcome {
            fit: Fit { hookup, faults: self.tally.faults, ..Fit::of(chip) },
            tally: self.tally,
            verdict,
        }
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

    fn change(&mut self, at_ns: u64, pin: usize, level: bool, _: &mut Output) -> Result<(), Error> {
        self.replay.change(at_ns, pin, level);
        self.count();
        Ok(())
    }

    fn line(&mut self, line: &str, _: Option<u64>, _: &mut Output) -> Result<(), Error> {
        self.take_line(line);
        Ok(())
    }
}

/// How many more of these lines a chip takes than it faults, and then how many leave anything lit.
pub(crate) fn sense_of_lines(layout: &Layout, lines: &[String]) -> (i64, usize) {
    let mut trial = Trial::new(layout);
    let mut shown = 0;
    for line in lines {
        trial.take_line(line);
        shown += usize::from(!trial.replay.sim.glass().lit().is_empty());
    }
    (trial.tally.taken as i64 - trial.tally.faults as i64, shown)
}

/// CCB chips are not tried.
pub(super) fn fitting(traffic: &Traffic) -> Survey {
    let mut survey = Survey::default();
    let mut doubts = Vec::new();
    for (name, _) in builtin::CHIPS {
        let Ok(layout) = bare_layout(name, "") else { continue };
        let bus = &layout.chip.bus;
        if !bus.has_wires() || bus.has_numbered_transfers() {
            continue;
        }
        if let Some(step) = bus.row_step() {
            match shift_register(traffic, step) {
                Verdict::Fits => survey.fits.push(Fit { is_shift_register: true, ..Fit::of(name) }),
                Verdict::TooLittle => {
                    doubts.push(NearMiss { chip: (*name).to_owned(), doubt: Doubt::NoAlternation })
                }
                Verdict::Misnamed | Verdict::No => {}
            }
            continue;
        }
        let Some(plain) = best_hookup(name, &layout, traffic) else { continue };
        if bus.i2c_address().is_some() {
            survey.addresses.extend(plain.tally.foreign.keys());
        }
        let Outcome { fit, verdict, .. } = best_variant(name, &layout, plain, traffic);
        match verdict {
            Verdict::Fits => survey.fits.push(fit),
            Verdict::TooLittle => doubts.push(NearMiss { chip: fit.chip, doubt: Doubt::TooLittle }),
            Verdict::Misnamed => doubts.push(NearMiss { chip: fit.chip, doubt: Doubt::Misnamed }),
            Verdict::No => {}
        }
    }
    let fewest = survey.fits.iter().map(|fit| (fit.is_shift_register, fit.faults)).min();
    survey.fits.retain(|fit| Some((fit.is_shift_register, fit.faults)) == fewest);
    if survey.fits.is_empty() {
        survey.near_misses = doubts;
    }
    survey
}

/// A shift register takes any bits. Its driver latches rows of one length, a multiple of `step`, and alternates M.
fn shift_register(traffic: &Traffic, step: usize) -> Verdict {
    let Traffic::Edges { samples, wiring, names, .. } = traffic else { return Verdict::No };
    let is_row = |(bits, count): (&usize, &usize)| bits % step == 0 && 10 * count >= 9 * wiring.transfers();
    if wiring.framing != Framing::SelectLow || !wiring.lengths.iter().any(is_row) {
        Verdict::No
    } else if has_alternating_channel(samples, wiring, names) {
        Verdict::Fits
    } else {
        Verdict::TooLittle
    }
}

/// Tries another address, another duty and a chain in turn, and keeps each that helps.
fn best_variant(name: &str, layout: &Layout, plain: Outcome, traffic: &Traffic) -> Outcome {
    let chip = &layout.chip;
    let addresses =
        chip.bus.possible_addresses().iter().filter(|address| plain.tally.foreign.contains_key(address));
    let duties = chip.control("duty").map(|duty| duty.alternatives.as_slice()).unwrap_or_default();
    let choices: [Vec<String>; 3] = [
        addresses.map(|address| format!("address = {address:#04X}")).collect(),
        duties.iter().map(|duty| format!("duty = {}", duty.label)).collect(),
        (2..=MOST_CHAINED).map(|chips| format!("chips = {chips}")).collect(),
    ];
    let mut best = plain;
    let mut kept = name.to_owned();
    for choices in choices {
        let earlier = kept.clone();
        for choice in choices {
            if best.merit() == (true, true, Reverse(0)) {
                return best;
            }
            let variant = with_settings(&earlier, &choice);
            let outcome =
                bare_layout(&variant, "").ok().and_then(|layout| best_hookup(&variant, &layout, traffic));
            if let Some(outcome) = outcome.filter(|outcome| outcome.merit() > best.merit()) {
                best = outcome;
                kept = variant;
            }
        }
    }
    best
}

/// `None` if the recording lacks the variant's pins.
fn best_hookup(chip: &str, layout: &Layout, traffic: &Traffic) -> Option<Outcome> {
    let mut trial = Trial::new(layout);
    match *traffic {
        Traffic::Lines(lines) => {
            for line in lines {
                trial.take_line(line);
            }
            Some(trial.outcome(chip, layout, Hookup::new()))
        }
        Traffic::Edges { samples, wiring, data, names } => {
            let has_data =
                |hookup: &Hookup| data.is_none_or(|data| hookup.iter().any(|&(_, channel)| channel == data));
            let can_be_a0 = |(pin, channel): &(String, usize)| {
                pin != "A0" || changes_only_between_bytes(samples, wiring.clock, *channel)
            };
            let play = |hookup: Hookup| {
                let is_misnamed = hookup.iter().any(|(pin, channel)| name_contradicts(&names[*channel], pin));
                let mut outcome = play_edges(layout, &hookup, samples).ok()?.outcome(chip, layout, hookup);
                if is_misnamed && outcome.verdict == Verdict::Fits {
                    outcome.verdict = Verdict::Misnamed;
                }
                Some(outcome)
            };
            hookups(&trial, wiring)
                .into_iter()
                .filter(|hookup| has_data(hookup) && hookup.iter().all(can_be_a0))
                .filter_map(play)
                .rev()
                .max_by_key(Outcome::merit)
        }
    }
}

/// Each way to give the chip's pins channels that do the same job.
fn hookups(trial: &Trial, wiring: &ChannelRoles) -> Vec<Hookup> {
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
    let framing = if has_select { Framing::SelectLow } else { Framing::StartStop };
    if wiring.framing == framing { hookups } else { Vec::new() }
}

fn play_edges(layout: &Layout, hookup: &Hookup, samples: &[Sample]) -> Result<Trial, Error> {
    let mut nobody = ();
    let output = &mut Output::new(&mut nobody);
    let mut sampler = sampler_for(Trial::new(layout), hookup, output)?;
    let mask = hookup.iter().fold(0, |mask, (_, channel)| mask | 1 << channel);
    let changes = samples.chunk_by(|a, b| (a.levels ^ b.levels) & mask == 0).map(|same| same[0]);
    for sample in changes.take(MOST_SAMPLES) {
        sampler.advance(sample.at_ns, output)?;
        for &(_, channel) in hookup {
            sampler.set(channel, sample.is_high(channel));
        }
    }
    sampler.advance(0, output)?;
    if sampler.listener.replay.is_mid_transfer() {
        sampler.listener.close();
    }
    Ok(sampler.listener)
}

/// A sampler that goes by `hookup`, whatever the channels are called.
pub(super) fn sampler_for<L: Listener>(
    listener: L,
    hookup: &Hookup,
    output: &Output,
) -> Result<Sampler<L>, Error> {
    let assignment =
        |(pin, channel): &(String, usize)| Assignment { pin: pin.clone(), channel: channel.to_string() };
    let mut sampler = Sampler::new(listener, &hookup.iter().map(assignment).collect::<Vec<_>>());
    sampler.connect(&(0..MOST_CHANNELS).map(|channel| channel.to_string()).collect::<Vec<_>>(), output)?;
    Ok(sampler)
}
