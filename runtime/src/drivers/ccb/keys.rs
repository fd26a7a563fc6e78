//! Turns the chip's key reports into presses and releases.

use core::marker::PhantomData;

use super::{ClockIdle, Frame};
use crate::drivers::key::{Event, Key};

const KEYS: u32 = 30;

/// The frame of a chip that scans keys.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the frame of a chip whose keys this driver can read"
)]
pub trait KeyFrame: Frame {
    /// The layout's keys.
    type Key: Key;
    #[doc(hidden)]
    const KEY_ADDRESS: u8;
    #[doc(hidden)]
    const KEY_SILENCE_MS: u32;
}

/// A set of keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keys<K> {
    bits: u32,
    key: PhantomData<K>,
}

impl<K: Key> Keys<K> {
    /// Whether `key` is in the set.
    pub fn contains(self, key: K) -> bool {
        self.bits.checked_shr(u32::from(key.number()).wrapping_sub(1)).is_some_and(|bits| bits & 1 != 0)
    }

    /// Whether the set has no key, named or not.
    pub fn is_empty(self) -> bool {
        self.bits == 0
    }

    /// KD1 in the lowest bit to KD30, also those that the layout does not name.
    pub fn bits(self) -> u32 {
        self.bits
    }
}

/// Logs the keys that the layout names.
#[cfg(feature = "defmt")]
impl<K: Key + defmt::Format> defmt::Format for Keys<K> {
    fn format(&self, f: defmt::Formatter<'_>) {
        let mut bits = self.bits;
        crate::drivers::key::log_list(f, core::iter::from_fn(|| take_lowest::<K>(&mut bits)));
    }
}

#[cfg(feature = "defmt")]
impl<K: Key + defmt::Format> defmt::Format for Events<K> {
    fn format(&self, f: defmt::Formatter<'_>) {
        crate::drivers::key::log_list(f, self.clone());
    }
}

/// The changes that one poll found among the layout's keys: releases, then presses.
#[derive(Clone, Debug)]
#[must_use]
pub struct Events<K> {
    released: u32,
    pressed: u32,
    key: PhantomData<K>,
}

impl<K: Key> Events<K> {
    /// Whether there is no event left.
    pub fn is_empty(&self) -> bool {
        self.clone().next().is_none()
    }
}

fn take_lowest<K: Key>(bits: &mut u32) -> Option<K> {
    while *bits != 0 {
        let number = bits.trailing_zeros() as u8 + 1;
        *bits &= *bits - 1;
        if let Some(key) = K::from_number(number) {
            return Some(key);
        }
    }
    None
}

impl<K: Key> Iterator for Events<K> {
    type Item = Event<K>;

    fn next(&mut self) -> Option<Event<K>> {
        take_lowest(&mut self.released)
            .map(Event::Released)
            .or_else(|| take_lowest(&mut self.pressed).map(Event::Pressed))
    }
}

/// The chip's DO pin, and which keys are down. A driver's `poll_keys` brings it up to date.
#[derive(Debug)]
pub struct Keypad<K, P> {
    pub(super) data_out: P,
    pub(super) state: State,
    #[cfg(feature = "async")]
    pub(super) naps: Naps,
    key: PhantomData<K>,
}

impl<K: Key, P> Keypad<K, P> {
    /// A keypad with no key down. `data_out` reads the chip's DO pin.
    pub const fn new(data_out: P) -> Self {
        Self {
            data_out,
            state: State::NO_KEY,
            #[cfg(feature = "async")]
            naps: Naps::NONE,
            key: PhantomData,
        }
    }

    /// Ignores reports of three or more keys. Without a diode at each key, three presses can make
    /// a fourth key seem pressed.
    #[must_use]
    pub const fn reject_ghosts(mut self) -> Self {
        self.state.rejects_ghosts = true;
        self
    }

    /// The keys that are down.
    pub const fn held(&self) -> Keys<K> {
        Keys { bits: self.state.held, key: PhantomData }
    }

    /// Whether the chip was asleep when it last reported keys: its SA bit. A flush between the press
    /// and the read changes that bit to the flushed frame's mode.
    pub const fn was_asleep(&self) -> bool {
        self.state.was_asleep
    }

    /// Gives back the pin.
    pub fn release(self) -> P {
        self.data_out
    }

    pub(super) fn take_events(&mut self) -> Events<K> {
        let released = core::mem::take(&mut self.state.released);
        let pressed = core::mem::take(&mut self.state.pressed);
        Events { released, pressed, key: PhantomData }
    }
}

/// What is known of the keys. KD1 is the lowest bit of each set.
#[derive(Debug)]
pub(super) struct State {
    held: u32,
    /// The changes that firmware has yet to be told of.
    released: u32,
    pressed: u32,
    reported_ms: u32,
    /// Since the last report, DO has been high for longer than the slowest scan takes.
    missed_a_scan: bool,
    /// A read has begun and given no report.
    pub read_was_cut: bool,
    was_asleep: bool,
    rejects_ghosts: bool,
}

impl State {
    const NO_KEY: Self = Self {
        held: 0,
        released: 0,
        pressed: 0,
        reported_ms: 0,
        missed_a_scan: false,
        read_was_cut: false,
        was_asleep: false,
        rejects_ghosts: false,
    };

    pub fn has_news(&self) -> bool {
        self.released | self.pressed != 0
    }

    /// The chip scans afresh even after a read that is cut short, so its silence counts from here.
    pub fn note_request(&mut self, now_ms: u32) {
        self.reported_ms = now_ms;
        self.read_was_cut = true;
    }

    pub fn note_report(&mut self, samples: u32, clock_idle: ClockIdle, now_ms: u32) {
        // With CL idling low, the first sample is a dummy bit.
        let bits = samples.reverse_bits() >> u32::from(clock_idle == ClockIdle::Low);
        let keys = bits & ((1 << KEYS) - 1);
        self.reported_ms = now_ms;
        self.read_was_cut = false;
        self.was_asleep = bits >> KEYS & 1 != 0;
        // Only a change makes a report late. If the keys are the same, they came up and went down again.
        if core::mem::take(&mut self.missed_a_scan) && keys == self.held {
            self.change_to(0);
        }
        if !self.rejects_ghosts || keys.count_ones() < 3 {
            self.change_to(keys);
        }
    }

    /// `limit_ms` is the time of two scans at the slowest clock: a change of keys makes the chip scan again.
    pub fn note_silence(&mut self, now_ms: u32, limit_ms: u32) {
        let silence_ms = now_ms.wrapping_sub(self.reported_ms);
        self.missed_a_scan |= self.held != 0 && silence_ms > limit_ms.div_ceil(2);
        if silence_ms > limit_ms {
            self.change_to(0);
        }
    }

    fn change_to(&mut self, keys: u32) {
        self.released |= self.held & !keys;
        self.pressed |= keys & !self.held;
        self.held = keys;
    }
}

/// The clock of `wait_for_keys`: the sum of the sleeps that were not cancelled. It never runs fast.
#[cfg(feature = "async")]
#[derive(Debug)]
pub(super) struct Naps {
    pub total_ms: u32,
    remainder_ns: u32,
    next_ns: u32,
}

#[cfg(feature = "async")]
impl Naps {
    const NONE: Self = Self { total_ms: 0, remainder_ns: 0, next_ns: Self::LONGEST_NS };
    const LONGEST_NS: u32 = 1_000_000;
    const SHORTEST_NS: u32 = 1_000;

    /// The length of the next nap. Each one that is cancelled halves it, until one gets through.
    pub fn begin(&mut self) -> u32 {
        let length_ns = self.next_ns;
        self.next_ns = (length_ns / 2).max(Self::SHORTEST_NS);
        length_ns
    }

    pub fn end(&mut self, length_ns: u32) {
        self.next_ns = (length_ns + length_ns / 4).min(Self::LONGEST_NS);
        self.remainder_ns += length_ns;
        if self.remainder_ns >= 1_000_000 {
            self.remainder_ns -= 1_000_000;
            self.total_ms = self.total_ms.wrapping_add(1);
        }
    }
}
