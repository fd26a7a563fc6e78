//! Tells from the edges alone how a bus frames its transfers, and which channel does what.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::findings::Framing;
use crate::channels::{Role, name_contradicts, role_by_name};

pub(super) const MOST_CHANNELS: usize = 64;
/// So many of the busiest channels are tried as the clock, and so many for the other jobs.
const CLOCKS: usize = 3;
const OTHERS: usize = 12;
/// A glitch or a cut may spoil a few transfers. A wrong reading spoils more than one in so many.
const TRANSFERS_TO_A_STRAY: usize = 6;
/// Other devices may share the clock, but a bus of ours has at least one in so many of its pulses.
const PULSES_TO_OUR_PULSE: usize = 4;
/// A reading with this percentage of the pulses has the clock to itself, but for transfers that are cut off.
const NEARLY_ALL_PULSES: usize = 90;

/// The levels from a moment on, with channel 0 in the lowest bit.
#[derive(Clone, Copy, Default)]
pub(super) struct Sample {
    pub at_ns: u64,
    pub levels: u64,
}

impl Sample {
    pub fn is_high(self, channel: usize) -> bool {
        self.levels >> channel & 1 != 0
    }
}

/// The channels that the user has named.
#[derive(Clone, Copy, Default)]
pub(super) struct Known {
    pub clock: Option<usize>,
    pub select: Option<usize>,
    pub data: Option<usize>,
}

/// What each channel does.
#[derive(Debug)]
pub(super) struct ChannelRoles {
    pub framing: Framing,
    pub clock: usize,
    pub select: Option<usize>,
    /// The channels that may carry data, the likeliest first. There is at least one.
    pub data: Vec<usize>,
    /// How many whole transfers have each number of bits.
    pub lengths: BTreeMap<usize, usize>,
    /// The clocks that this reading accounts for.
    clocks: usize,
    /// How many transfers do not keep to the framing.
    strays: usize,
}

/// Of the readings whose transfers keep to their framing, the one that accounts for the most clocks. Where the user
/// has named a channel, any reading is better than none.
pub(super) fn wiring_of(samples: &[Sample], known: Known, names: &[String]) -> Option<ChannelRoles> {
    let edges = edges_of_each_channel(samples);
    let named: Vec<usize> = [known.clock, known.select, known.data].into_iter().flatten().collect();
    let mut busiest: Vec<usize> =
        (0..MOST_CHANNELS).filter(|channel| edges[*channel] > 0 && !named.contains(channel)).collect();
    busiest.sort_by_key(|&channel| Reverse(edges[channel]));
    busiest.truncate(OTHERS);
    let mut readings = Vec::new();
    for clock in known.clock.map_or(busiest.iter().copied().take(CLOCKS).collect(), |clock| vec![clock]) {
        let others: Vec<usize> = busiest.iter().copied().filter(|&other| other != clock).collect();
        if known.select.is_none() {
            let data = known.data.map_or(others.clone(), |data| vec![data]);
            readings.extend(data.into_iter().map(|data| start_stop(samples, clock, data)));
        }
        // A data line has no more edges than the clock. Of those lines, the one whose bits vary most is the likeliest.
        let mut likely_data: Vec<usize> =
            others.iter().copied().filter(|&other| edges[other] <= edges[clock]).collect();
        let at_clock: Vec<Sample> =
            samples.windows(2).filter(|pair| rises(pair, clock)).map(|pair| pair[1]).collect();
        let changes_of_bit = edges_of_each_channel(&at_clock);
        likely_data.sort_by_key(|&channel| Reverse(changes_of_bit[channel]));
        for select in known.select.map_or(others, |select| vec![select]) {
            let data: Vec<usize> = known
                .data
                .into_iter()
                .chain(likely_data.iter().copied().filter(|&data| data != select))
                .collect();
            let phases = phases(samples, clock, select);
            for framing in [Framing::SelectHigh, Framing::SelectLow, Framing::AddressFirst] {
                readings.extend(
                    (!data.is_empty())
                        .then(|| ChannelRoles::new(framing, clock, Some(select), &data).of_phases(&phases)),
                );
            }
        }
    }
    let pulses = |wiring: &ChannelRoles| edges[wiring.clock] / 2;
    let is_sound = |wiring: &ChannelRoles| {
        TRANSFERS_TO_A_STRAY * wiring.strays <= wiring.transfers()
            && PULSES_TO_OUR_PULSE * wiring.clocks >= pulses(wiring)
    };
    readings.retain(|wiring| wiring.transfers() > 0 && (is_sound(wiring) || !named.is_empty()));
    readings.into_iter().max_by_key(|wiring| Merit {
        is_sound: is_sound(wiring),
        agrees_with_names: wiring.agrees_with(names, &edges),
        has_most_clocks: 100 * wiring.clocks >= NEARLY_ALL_PULSES * pulses(wiring),
        clocks: wiring.clocks,
        framing: wiring.framing,
        has_calmer_select: Reverse(wiring.select.map_or(0, |select| edges[select])),
    })
}

/// How good a reading is. The fields are compared in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    is_sound: bool,
    agrees_with_names: bool,
    /// A busy channel of something else has more clocks, but most of them outside any transfer.
    has_most_clocks: bool,
    clocks: usize,
    framing: Framing,
    has_calmer_select: Reverse<usize>,
}

/// Whether a channel that has no other job could be an LC7930's M: it changes only between rows, and at even times.
pub(super) fn has_alternating_channel(samples: &[Sample], wiring: &ChannelRoles, names: &[String]) -> bool {
    let is_free = |channel: &usize| {
        let is_named_otherwise =
            role_by_name(&names[*channel]).is_some() || name_contradicts(&names[*channel], "M");
        !is_named_otherwise
            && ![Some(wiring.clock), wiring.select, Some(wiring.data[0])].contains(&Some(*channel))
    };
    let row_bits = wiring.lengths.keys().next().copied().unwrap_or(1);
    // The latch may add one clock to each row.
    let is_whole_rows = |phase: &Phase| {
        let (rows, clocks_left_over) = (phase.clocks / row_bits, phase.clocks % row_bits);
        clocks_left_over <= rows
    };
    (0..names.len().min(MOST_CHANNELS)).filter(is_free).any(|channel| {
        let phases = phases(samples, wiring.clock, channel);
        alternates_evenly(samples, channel) && phases[1..phases.len() - 1].iter().all(is_whole_rows)
    })
}

/// Whether a channel has changed at least twice, and has never held one level for twice as long as another time.
fn alternates_evenly(samples: &[Sample], channel: usize) -> bool {
    let changes = samples.windows(2).filter(|pair| pair[0].is_high(channel) != pair[1].is_high(channel));
    let times: Vec<u64> = changes.map(|pair| pair[1].at_ns).collect();
    let lengths = times.windows(2).map(|pair| pair[1] - pair[0]);
    lengths.clone().min().zip(lengths.max()).is_some_and(|(shortest, longest)| longest / 2 <= shortest)
}

/// Whether a channel holds its level through each byte, as the pin that tells commands from data must.
pub(super) fn changes_only_between_bytes(samples: &[Sample], clock: usize, channel: usize) -> bool {
    let phases = phases(samples, clock, channel);
    phases.iter().skip(1).rev().skip(1).all(|phase| phase.clocks % 8 == 0)
}

fn rises(pair: &[Sample], channel: usize) -> bool {
    !pair[0].is_high(channel) && pair[1].is_high(channel)
}

fn edges_of_each_channel(samples: &[Sample]) -> [usize; MOST_CHANNELS] {
    let mut edges = [0; MOST_CHANNELS];
    for pair in samples.windows(2) {
        let mut changed = pair[0].levels ^ pair[1].levels;
        while changed != 0 {
            edges[changed.trailing_zeros() as usize] += 1;
            changed &= changed - 1;
        }
    }
    edges
}

/// A time in which a channel is steady.
#[derive(Clone, Copy)]
struct Phase {
    is_high: bool,
    clocks: usize,
}

/// The first and the last may be cut off.
fn phases(samples: &[Sample], clock: usize, channel: usize) -> Vec<Phase> {
    let mut phases = Vec::new();
    let mut phase = Phase { is_high: samples.first().is_some_and(|first| first.is_high(channel)), clocks: 0 };
    for pair in samples.windows(2) {
        phase.clocks += usize::from(rises(pair, clock));
        if pair[1].is_high(channel) != phase.is_high {
            phases.push(phase);
            phase = Phase { is_high: !phase.is_high, clocks: 0 };
        }
    }
    phases.push(phase);
    phases
}

impl ChannelRoles {
    fn new(framing: Framing, clock: usize, select: Option<usize>, data: &[usize]) -> Self {
        Self { framing, clock, select, data: data.to_vec(), lengths: BTreeMap::new(), clocks: 0, strays: 0 }
    }

    /// False if a channel's name gives it another job, or if this ignores a select although one is busy.
    fn agrees_with(&self, names: &[String], edges: &[usize]) -> bool {
        let named_role = |channel: usize| role_by_name(names.get(channel)?);
        let suits = |channel: usize, role| named_role(channel).is_none_or(|named| named == role);
        let has_busy_select = || {
            (0..MOST_CHANNELS).any(|channel| edges[channel] > 0 && named_role(channel) == Some(Role::Select))
        };
        suits(self.clock, Role::Clock)
            && match self.select {
                Some(select) => suits(select, Role::Select),
                // A clock named SCL is of a bus of its own, whatever else was recorded.
                None => {
                    names.get(self.clock).is_some_and(|name| name.eq_ignore_ascii_case("SCL"))
                        || !has_busy_select()
                }
            }
    }

    pub fn transfers(&self) -> usize {
        self.lengths.values().sum()
    }

    /// `clocks` are those that it accounts for, or `None` for a stray.
    fn count_transfer(&mut self, bits: usize, clocks: Option<usize>) {
        *self.lengths.entry(bits).or_default() += 1;
        self.clocks += clocks.unwrap_or(0);
        self.strays += usize::from(clocks.is_none());
    }

    /// A data line that is taken for a select makes short transfers, with a few clocks between them.
    fn of_phases(mut self, phases: &[Phase]) -> Self {
        let has_address = self.framing == Framing::AddressFirst;
        let is_active_high = self.framing != Framing::SelectLow;
        let clocks_of = |index: usize| phases.get(index).map(|phase| phase.clocks);
        let active = phases
            .iter()
            .enumerate()
            .filter(|(_, phase)| phase.is_high == is_active_high && phase.clocks > 0);
        for (index, &Phase { clocks, .. }) in active {
            let before = clocks_of(index.wrapping_sub(1)).unwrap_or(0);
            let address = if has_address { before.min(8) } else { 0 };
            if index + 1 == phases.len() || (index == 0 && phases.len() > 2) {
                self.clocks += address + clocks;
                continue;
            }
            let beside = match before {
                // What came before the recording is not known.
                _ if index <= 1 => Some(address),
                _ if has_address => (before == 8).then_some(8),
                // Other devices may share the clock.
                0 | 8.. => Some(0),
                // A shift register may get one more clock with its latch.
                1 if clocks_of(index - 2) == Some(clocks) || index == 2 => Some(1),
                _ => None,
            };
            self.count_transfer(clocks, beside.filter(|_| clocks >= 8).map(|beside| beside + clocks));
        }
        self
    }
}

fn start_stop(samples: &[Sample], clock: usize, data: usize) -> ChannelRoles {
    let mut counts = Vec::new();
    let mut clocks_since_start = None;
    let mut has_a_one = false;
    for pair in samples.windows(2).filter(|pair| pair[1].is_high(clock)) {
        if !pair[0].is_high(clock) {
            clocks_since_start = clocks_since_start.map(|clocks| clocks + 1);
            has_a_one |= clocks_since_start.is_some() && pair[1].is_high(data);
        } else if pair[0].is_high(data) != pair[1].is_high(data) {
            counts.extend(clocks_since_start.filter(|clocks| *clocks > 1));
            clocks_since_start = (!pair[1].is_high(data)).then_some(0);
        }
    }
    // A select that moves while the clock rests high makes starts and stops too, but stays low between them.
    if !has_a_one {
        counts.clear();
    }
    // A byte has nine clocks, or eight where nothing acknowledges it. The clock rises once more for the stop.
    let whole_bytes =
        |clocks_a_byte: usize| counts.iter().filter(|&&clocks| clocks % clocks_a_byte == 1).count();
    let clocks_a_byte = if whole_bytes(8) > whole_bytes(9) { 8 } else { 9 };
    let mut wiring = ChannelRoles::new(Framing::StartStop, clock, None, &[data]);
    for clocks in counts {
        let bits = clocks / clocks_a_byte * 8 + (clocks % clocks_a_byte).saturating_sub(1);
        wiring.count_transfer(bits, (clocks % clocks_a_byte == 1).then_some(clocks));
    }
    wiring
}

#[cfg(test)]
mod tests {
    use super::*;

    const SELECT: usize = 0;
    const CLOCK: usize = 1;
    const DATA: usize = 2;

    /// `L` and `H` move the select, and `0` and `1` are clocked bits. `S` and `P` move the data under a high clock.
    fn samples(script: &str) -> Vec<Sample> {
        let mut samples =
            vec![Sample { at_ns: 0, levels: if script.starts_with('L') { 0b111 } else { 0b110 } }];
        for step in script.chars().filter(|step| *step != ' ') {
            let edges: &[(usize, bool)] = match step {
                'L' | 'H' => &[(SELECT, step == 'H')],
                'S' | 'P' => &[(DATA, step == 'P')],
                _ => &[(CLOCK, false), (DATA, step == '1'), (CLOCK, true)],
            };
            for &(channel, level) in edges {
                let levels =
                    samples[samples.len() - 1].levels & !(1 << channel) | u64::from(level) << channel;
                samples.push(Sample { at_ns: 0, levels });
            }
        }
        samples
    }

    fn reading(script: &str, known: Known) -> Option<(Framing, Option<usize>, Vec<usize>)> {
        let wiring = wiring_of(&samples(script), known, &[])?;
        Some((wiring.framing, wiring.select, wiring.lengths.into_keys().collect()))
    }

    #[test]
    fn each_framing_is_told_from_the_others() {
        for (script, framing, select, bits) in [
            ("L 00000000 10000000 H L 00000001 00000000 H", Framing::SelectLow, Some(SELECT), 16),
            ("H 00000000 10000000 L H 00000001 00000000 L", Framing::SelectHigh, Some(SELECT), 16),
            ("01000010 H 00000100 L 01000010 H 00000000 L", Framing::AddressFirst, Some(SELECT), 8),
            ("S 011100000 001000010 0P S 011100000 100000000 0P", Framing::StartStop, None, 16),
            ("L 10100000000000010 H L 10100000000000110 H", Framing::SelectLow, Some(SELECT), 17),
            ("S 00000010 0P S 00000011 0P", Framing::StartStop, None, 8),
        ] {
            assert_eq!(reading(script, Known::default()), Some((framing, select, vec![bits])), "{script}");
        }
    }

    #[test]
    fn a_transfer_that_is_cut_off_is_not_listed() {
        let cut = reading("L 00000010 H L 00000011 00000000 11111111 000", Known::default());
        assert_eq!(cut, Some((Framing::SelectLow, Some(SELECT), vec![8])));
    }

    #[test]
    fn short_bursts_are_no_bus_unless_the_user_says_so() {
        let script = "L 010 H 1 L 01 H 11 L 0110 H";
        assert_eq!(reading(script, Known::default()), None);
        let known = Known { select: Some(SELECT), ..Known::default() };
        assert_eq!(reading(script, known).map(|(_, select, _)| select), Some(Some(SELECT)));
    }
}
