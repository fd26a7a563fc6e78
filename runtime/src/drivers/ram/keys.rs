//! The keys that a RAM chip reports.

use core::marker::PhantomData;

use crate::drivers::key::{Event, Key};
use crate::tables::{KeyTable, LinkTable, WireBit};

/// The frame of a RAM chip that scans keys.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the frame of a chip whose keys this driver can read"
)]
pub trait KeyFrame: crate::Frame {
    /// The layout's keys.
    type Key: Key;
    #[doc(hidden)]
    const LINK: LinkTable;
    #[doc(hidden)]
    const KEYS: KeyTable<'static>;
}

/// The keys that were down at one read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keys<K> {
    bits: u64,
    key: PhantomData<K>,
}

impl<K> Default for Keys<K> {
    fn default() -> Self {
        Self::NONE
    }
}

impl<K> Keys<K> {
    /// No key.
    pub const NONE: Self = Self { bits: 0, key: PhantomData };
}

impl<K: Key> Keys<K> {
    pub(super) fn of_reply(reply: &[u8], table: &KeyTable) -> Self {
        let mut bits = 0;
        for &key in table.keys.iter().rev() {
            let is_down = if table.is_coded { reply == [key] } else { WireBit(key.into()).read(reply) };
            bits = bits << 1 | u64::from(is_down);
        }
        let chord = table.chords.iter().find(|chord| reply == [chord.code]);
        Self { bits: chord.map_or(bits, |chord| chord.keys), key: PhantomData }
    }

    /// Whether `key` is down.
    pub fn contains(self, key: K) -> bool {
        self.bits.unbounded_shr(u32::from(key.number()).wrapping_sub(1)) & 1 != 0
    }

    /// Whether no key is down, named or not.
    pub fn is_empty(self) -> bool {
        self.bits == 0
    }

    /// KD1 in the lowest bit and so on, also for the keys that the layout does not name.
    pub fn bits(self) -> u64 {
        self.bits
    }

    /// Those of the layout's keys that are down.
    pub fn iter(self) -> impl Iterator<Item = K> {
        named(self.bits)
    }

    /// What has changed since an earlier read: releases, then presses.
    pub fn since(self, earlier: Self) -> impl Iterator<Item = Event<K>> {
        let released = named(earlier.bits & !self.bits).map(Event::Released);
        released.chain(named(self.bits & !earlier.bits).map(Event::Pressed))
    }
}

fn named<K: Key>(bits: u64) -> impl Iterator<Item = K> {
    (0..64).filter(move |place| bits >> place & 1 != 0).filter_map(|place: u8| K::from_number(place + 1))
}

/// Logs the keys that the layout names.
#[cfg(feature = "defmt")]
impl<K: Key + defmt::Format> defmt::Format for Keys<K> {
    fn format(&self, f: defmt::Formatter<'_>) {
        crate::drivers::key::log_list(f, self.iter());
    }
}
