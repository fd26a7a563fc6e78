//! Turns the chip's key reports into presses and releases.

use core::marker::PhantomData;

use super::{ClockIdle, Frame};

const KEYS: u32 = 30;

/// The generated enum of a layout's keys.
pub trait Key: Copy {
    /// The key that is KD`number`, if the layout names it.
    fn from_number(number: u8) -> Option<Self>;

    /// The key's KD number.
    fn number(self) -> u8;
}

/// The frame of a chip that scans keys.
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

/// A change of one key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Event<K> {
    /// The key went down.
    Pressed(K),
    /// The key came up.
    Released(K),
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
    fn between(before: u32, after: u32) -> Self {
        Self { released: before & !after, pressed: after & !before, key: PhantomData }
    }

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
    /// The clock of `wait_for_keys`.
    #[cfg(feature = "async")]
    pub(super) waited_ms: u32,
    held: Keys<K>,
    reported_ms: u32,
    asleep: bool,
    reject_ghosts: bool,
}

impl<K: Key, P> Keypad<K, P> {
    /// A keypad with no key down. `data_out` reads the chip's DO pin.
    pub const fn new(data_out: P) -> Self {
        Self {
            data_out,
            #[cfg(feature = "async")]
            waited_ms: 0,
            held: Keys { bits: 0, key: PhantomData },
            reported_ms: 0,
            asleep: false,
            reject_ghosts: false,
        }
    }

    /// Ignores reports of three or more keys. Without a diode at each key, three presses can make
    /// a fourth key seem pressed.
    #[must_use]
    pub const fn reject_ghosts(mut self) -> Self {
        self.reject_ghosts = true;
        self
    }

    /// The keys that are down.
    pub const fn held(&self) -> Keys<K> {
        self.held
    }

    /// Whether the chip was asleep when the keys last reported were pressed: its SA bit.
    pub const fn was_asleep(&self) -> bool {
        self.asleep
    }

    /// Gives back the pin.
    pub fn release(self) -> P {
        self.data_out
    }

    pub(super) fn report(&mut self, samples: u32, clock_idle: ClockIdle, now_ms: u32) -> Events<K> {
        // With CL resting low, the first sample is a dummy bit.
        let bits = samples.reverse_bits() >> u32::from(clock_idle == ClockIdle::Low);
        let keys = bits & ((1 << KEYS) - 1);
        (self.reported_ms, self.asleep) = (now_ms, bits >> KEYS & 1 != 0);
        self.change_to(if self.reject_ghosts && keys.count_ones() >= 3 { self.held.bits } else { keys })
    }

    pub(super) fn silence(&mut self, now_ms: u32, limit_ms: u32) -> Events<K> {
        self.change_to(if now_ms.wrapping_sub(self.reported_ms) > limit_ms { 0 } else { self.held.bits })
    }

    fn change_to(&mut self, keys: u32) -> Events<K> {
        Events::between(core::mem::replace(&mut self.held.bits, keys), keys)
    }
}
