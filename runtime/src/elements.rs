//! Handles for everything that is a set of bits with a few states: icons, bars, choices, controls.

use core::ops::RangeInclusive;

use crate::store;
use crate::tables::{Effects, LevelTable, PwmTable, StateTable};

/// Sets the bits of the states `low..=high` and clears the rest, writing each bit once.
#[inline(always)]
const fn select(bytes: &mut [u8], table: &StateTable, low: u16, high: u16) {
    let (mut entries, mut on) = (table.entries, false);
    while let [[bit, state], rest @ ..] = entries {
        on |= low <= *state && *state <= high;
        if !matches!(rest, [[next, _], ..] if *next == *bit) {
            store::set(bytes, &table.effects, *bit, on);
            on = false;
        }
        entries = rest;
    }
    store::settle(bytes, &table.effects);
}

macro_rules! handle {
    ($(#[$doc:meta])* $name:ident, $table:ident) => {
        $(#[$doc])*
        #[derive(Debug)]
        #[must_use = "a handle changes nothing until one of its methods is called"]
        pub struct $name<'a> {
            bytes: &'a mut [u8],
            table: &'a $table<'a>,
        }

        impl<'a> $name<'a> {
            #[doc(hidden)]
            #[inline(always)]
            pub const fn new(bytes: &'a mut [u8], table: &'a $table<'a>) -> Self {
                Self { bytes, table }
            }
        }
    };
}

handle! {
    /// Something that is on or off: an icon, an output port, or a control such as `blank`.
    Switch, StateTable
}

impl Switch<'_> {
    /// Switches it on or off.
    #[inline(always)]
    pub const fn set(&mut self, on: bool) {
        select(self.bytes, self.table, on as u16, on as u16);
    }

    /// Whether it is on.
    #[inline(always)]
    #[must_use]
    pub const fn is_on(&self) -> bool {
        if self.table.is_control { !self.is_in(0) } else { self.is_in(1) }
    }

    #[inline(always)]
    const fn is_in(&self, wanted: u16) -> bool {
        let mut entries = self.table.entries;
        let mut set = false;
        while let [[bit, state], rest @ ..] = entries {
            set |= *state == wanted;
            if !matches!(rest, [[next, _], ..] if *next == *bit) {
                if store::get(self.bytes, *bit) != set {
                    return false;
                }
                set = false;
            }
            entries = rest;
        }
        true
    }

    /// Switches it over.
    #[inline(always)]
    pub const fn toggle(&mut self) {
        self.set(!self.is_on());
    }
}

handle! {
    /// A row of steps that light in order.
    Bar, StateTable
}

impl Bar<'_> {
    /// How many steps it has.
    #[must_use]
    pub const fn steps(&self) -> usize {
        self.table.last_state as usize
    }

    /// Lights the first `level` steps. A level past the end lights them all.
    #[inline]
    pub const fn set(&mut self, level: usize) {
        select(self.bytes, self.table, 1, at_most(level, self.steps()) as u16);
    }

    /// Lights step `step` alone, counted from 1. Step 0 lights none, a step past the end the last.
    #[inline]
    pub const fn single(&mut self, step: usize) {
        let step = at_most(step, self.steps()) as u16;
        select(self.bytes, self.table, step, step);
    }

    /// Fills the bar as far as `value` lies along `range`, to the nearest step. The range may
    /// descend, and a value outside it counts as the nearer end.
    #[inline]
    pub const fn scale(&mut self, value: i32, range: RangeInclusive<i32>) {
        self.set(scaled(value, range, self.steps()));
    }

    /// Darkens every step.
    #[inline]
    pub const fn clear(&mut self) {
        self.set(0);
    }
}

#[inline(always)]
pub(crate) const fn at_most(value: usize, limit: usize) -> usize {
    if value < limit { value } else { limit }
}

/// `value`'s place in `range` as 0 to `steps`, by additions: a Cortex-M0 cannot divide.
pub(crate) const fn scaled(value: i32, range: RangeInclusive<i32>, steps: usize) -> usize {
    let (empty, full) = (*range.start(), *range.end());
    let (before, beyond) =
        if empty <= full { (value <= empty, value >= full) } else { (value >= empty, value <= full) };
    if beyond {
        return steps;
    } else if before {
        return 0;
    }
    let (span, part) = (full.abs_diff(empty), value.abs_diff(empty));
    let (mut level, mut carry, mut step) = (0, span / 2, 0);
    while step < steps {
        if carry >= span - part {
            carry -= span - part;
            level += 1;
        } else {
            carry += part;
        }
        step += 1;
    }
    level
}

handle! {
    /// Backs the generated handle of a choice or a named control.
    Choice, StateTable
}

impl Choice<'_> {
    /// Shows the state with this index; an index of no state shows none.
    #[inline(always)]
    pub const fn select(&mut self, state: u16) {
        select(self.bytes, self.table, state, state);
    }
}

handle! {
    /// A control that holds a number, such as `contrast`.
    Level, LevelTable
}

impl Level<'_> {
    /// The numbers that it takes.
    #[must_use]
    pub const fn range(&self) -> RangeInclusive<u8> {
        self.table.min..=self.table.max
    }

    /// Sets it. A number outside [`range`](Self::range) counts as the nearer end.
    #[inline]
    pub const fn set(&mut self, value: u8) {
        let value = if value < self.table.min {
            self.table.min
        } else {
            at_most(value as usize, self.table.max as usize) as u8
        };
        let (mut code, mut bits) = (value.abs_diff(self.table.origin), self.table.bits);
        while let [rest @ .., bit] = bits {
            store::set(self.bytes, &Effects::NONE, *bit, code & 1 != 0);
            code >>= 1;
            bits = rest;
        }
    }
}

handle! {
    /// A port that puts out pulses.
    Pwm, PwmTable
}

impl Pwm<'_> {
    /// The width that keeps the pin high all the time.
    #[must_use]
    pub const fn max(&self) -> u8 {
        self.table.width.max
    }

    /// Keeps the pin high for `width` parts in [`max`](Self::max). Width 0 holds it low.
    #[inline]
    pub const fn set(&mut self, width: u8) {
        // The chip's narrowest pulse is not zero, so "off" makes the pin a plain output.
        Switch::new(self.bytes, &self.table.function).set(width != 0);
        if width != 0 {
            Level::new(self.bytes, &self.table.width).set(width);
        }
    }
}
