//! Tells from the edges alone how a bus frames its transfers, and which channel does what.

use std::cmp::Reverse;
use std::collections::BTreeMap;

pub(super) const MOST_CHANNELS: usize = 64;
/// So many of the busiest channels are tried as the clock, and so many for the other jobs.
const CLOCKS: usize = 3;
const OTHERS: usize = 12;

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

/// How a bus shows where a transfer starts and ends.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Framing {
    /// The clock runs only while a select pin is low.
    SelectLow,
    /// Eight clocks while a select pin is low, and then the rest while it is high.
    AddressFirst,
    /// Data that moves under a high clock starts and stops a transfer, and each byte has nine clocks.
    StartStop,
}

/// What each channel does.
pub(super) struct Wiring {
    pub framing: Framing,
    pub clock: usize,
    pub select: Option<usize>,
    /// The channels that may carry data, the likeliest first. There is at least one.
    pub data: Vec<usize>,
    /// How many transfers have each number of bits.
    pub lengths: BTreeMap<usize, usize>,
    /// The clocks that this reading accounts for.
    clocks: usize,
}

/// The reading that accounts for the most clocks, if that is a good part of them.
pub(super) fn wiring_of(samples: &[Sample]) -> Option<Wiring> {
    let edges = edges_of_each_channel(samples);
    let mut busiest: Vec<usize> = (0..MOST_CHANNELS).filter(|&channel| edges[channel] > 0).collect();
    busiest.sort_by_key(|&channel| Reverse(edges[channel]));
    busiest.truncate(OTHERS);
    let mut readings = Vec::new();
    for &clock in busiest.iter().take(CLOCKS) {
        let others: Vec<usize> = busiest.iter().copied().filter(|&other| other != clock).collect();
        // Data changes at most twice to a clock, and makes the most varied bits.
        let mut likely_data: Vec<usize> =
            others.iter().copied().filter(|&other| edges[other] <= edges[clock]).collect();
        let at_clock: Vec<Sample> =
            samples.windows(2).filter(|pair| rises(pair, clock)).map(|pair| pair[1]).collect();
        let changes_of_bit = edges_of_each_channel(&at_clock);
        likely_data.sort_by_key(|&channel| Reverse(changes_of_bit[channel]));
        for other in others {
            readings.push(start_stop(samples, clock, other));
            let data: Vec<usize> = likely_data.iter().copied().filter(|&data| data != other).collect();
            if !data.is_empty() {
                readings.extend(selected(samples, clock, other, &data));
            }
        }
    }
    readings.retain(|wiring| wiring.clocks > 0 && 8 * wiring.clocks >= edges[wiring.clock]);
    readings.into_iter().rev().max_by_key(|wiring| (wiring.clocks, wiring.framing))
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

impl Wiring {
    fn new(framing: Framing, clock: usize, select: Option<usize>, data: &[usize]) -> Self {
        Self { framing, clock, select, data: data.to_vec(), lengths: BTreeMap::new(), clocks: 0 }
    }

    fn count_transfer(&mut self, bits: usize, clocks: usize) {
        *self.lengths.entry(bits).or_default() += 1;
        self.clocks += clocks;
    }
}

fn start_stop(samples: &[Sample], clock: usize, data: usize) -> Wiring {
    let mut wiring = Wiring::new(Framing::StartStop, clock, None, &[data]);
    let mut clocks_since_start = None;
    for pair in samples.windows(2).filter(|pair| pair[1].is_high(clock)) {
        if !pair[0].is_high(clock) {
            clocks_since_start = clocks_since_start.map(|clocks| clocks + 1);
        } else if pair[0].is_high(data) != pair[1].is_high(data) {
            // The clock rises once more for the stop.
            if let Some(clocks) = clocks_since_start.filter(|clocks| *clocks > 9 && clocks % 9 == 1) {
                wiring.count_transfer(clocks / 9 * 8, clocks);
            }
            clocks_since_start = (!pair[1].is_high(data)).then_some(0);
        }
    }
    wiring
}

/// The readings with this select pin: active low, and with an address before it rises.
fn selected(samples: &[Sample], clock: usize, select: usize, data: &[usize]) -> [Wiring; 2] {
    // The clocks of each time that the pin is steady, starting with a high one.
    let mut runs = vec![0; if samples[0].is_high(select) { 1 } else { 2 }];
    for pair in samples.windows(2) {
        let last = runs.len() - 1;
        runs[last] += usize::from(rises(pair, clock));
        if pair[0].is_high(select) != pair[1].is_high(select) {
            runs.push(0);
        }
    }
    let mut active_low = Wiring::new(Framing::SelectLow, clock, Some(select), data);
    let mut address_first = Wiring::new(Framing::AddressFirst, clock, Some(select), data);
    for pair in runs[1..].chunks_exact(2) {
        match (pair[0], pair[1]) {
            // A shift register may get one more clock with its latch.
            (low @ 8.., high @ (0 | 1)) => active_low.count_transfer(low, low + high),
            (8, high) if high % 8 == 0 => address_first.count_transfer(high, 8 + high),
            _ => {}
        }
    }
    [active_low, address_first]
}
