//! Handles for everything that is a set of bits with a few states: icons, bars, choices, controls.

use core::ops::RangeInclusive;

use crate::frame::bytes::{at_most, from, settle, stamp};
use crate::frame::readings;
use crate::tables::{LevelTable, PwmTable, StateBit, StateTable};

/// Shows state `high`, which lights the bits of the states `low..=high`.
#[cfg_attr(optimised, inline(always))]
const fn show_state(bytes: &mut [u8], table: &StateTable, low: u16, high: u16) {
    if let [only] = table.bits {
        only.bit.write(bytes, low <= only.state && only.state <= high);
    } else if table.pictures.is_empty() {
        select(bytes, table.bits, low, high);
    } else {
        let picture = at_most(high as usize, table.last_state as usize + 1);
        stamp(bytes, table.stencil, from(table.pictures, picture * table.stencil.len()));
    }
    settle(bytes, &table.derived);
}

/// Sets the bits of the states `low..=high` and clears the rest, writing each bit once.
#[inline]
const fn select(bytes: &mut [u8], mut bits: &[StateBit], low: u16, high: u16) {
    let mut on = false;
    while let [entry, rest @ ..] = bits {
        on |= low <= entry.state && entry.state <= high;
        if !matches!(rest, [next, ..] if next.bit.0 == entry.bit.0) {
            entry.bit.write(bytes, on);
            on = false;
        }
        bits = rest;
    }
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
            #[cfg_attr(optimised, inline(always))]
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
    #[cfg_attr(optimised, inline(always))]
    pub const fn set(&mut self, on: bool) {
        show_state(self.bytes, self.table, on as u16, on as u16);
    }

    /// Whether it is on.
    #[cfg_attr(optimised, inline(always))]
    #[must_use]
    pub const fn is_on(&self) -> bool {
        readings::is_on(self.bytes, self.table)
    }

    /// Switches it over.
    #[cfg_attr(optimised, inline(always))]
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
    #[cfg_attr(optimised, inline(always))]
    #[must_use]
    pub const fn steps(&self) -> usize {
        self.table.last_state as usize
    }

    /// The highest step that is lit, counted from 1; 0 if none is.
    #[cfg_attr(optimised, inline(always))]
    #[must_use]
    pub const fn level(&self) -> usize {
        readings::level(self.bytes, self.table)
    }

    /// Lights the first `level` steps. A level past the end lights them all.
    #[cfg_attr(optimised, inline(always))]
    pub const fn set(&mut self, level: usize) {
        show_state(self.bytes, self.table, 1, at_most(level, self.steps()) as u16);
    }

    /// Lights step `step` alone, counted from 1. Step 0 lights none, a step past the end the last.
    #[cfg_attr(optimised, inline(always))]
    pub const fn single(&mut self, step: usize) {
        let step = at_most(step, self.steps()) as u16;
        select(self.bytes, self.table.bits, step, step);
        settle(self.bytes, &self.table.derived);
    }

    /// Switches one step and keeps the others. It is counted as in [`single`](Self::single).
    pub const fn step(&mut self, step: usize, on: bool) {
        let step = at_most(step, self.steps()) as u16;
        let mut bits = self.table.bits;
        while let [entry, rest @ ..] = bits {
            if entry.state == step {
                entry.bit.write(self.bytes, on);
            }
            bits = rest;
        }
        settle(self.bytes, &self.table.derived);
    }

    /// Fills the bar as far as `value` lies along `range`, to the nearest step. The range may
    /// descend, and a value outside it counts as the nearer end.
    #[cfg_attr(optimised, inline(always))]
    pub const fn scale(&mut self, value: i32, range: RangeInclusive<i32>) {
        self.set(scaled(value, range, self.steps()));
    }

    /// Darkens every step.
    #[cfg_attr(optimised, inline(always))]
    pub const fn clear(&mut self) {
        self.set(0);
    }
}

/// `value`'s place in `range` as 0 to `steps`, by additions: a Cortex-M0 cannot divide.
pub(crate) const fn scaled(value: i32, range: RangeInclusive<i32>, steps: usize) -> usize {
    let empty = *range.start();
    let full = *range.end();
    let (before, beyond) =
        if empty <= full { (value <= empty, value >= full) } else { (value >= empty, value <= full) };
    if beyond {
        return steps;
    } else if before {
        return 0;
    }
    let span = full.abs_diff(empty);
    let part = value.abs_diff(empty);
    let mut level = 0;
    let mut carry = span / 2;
    let mut step = 0;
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
    /// The index of the state that it shows.
    #[cfg_attr(optimised, inline(always))]
    #[must_use]
    pub const fn state(&self) -> Option<u16> {
        readings::state(self.bytes, self.table)
    }

    /// Shows the state with this index; an index of no state shows none.
    #[cfg_attr(optimised, inline(always))]
    pub const fn select(&mut self, state: u16) {
        show_state(self.bytes, self.table, state, state);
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

    /// The number that it holds.
    #[cfg_attr(optimised, inline(always))]
    #[must_use]
    pub const fn get(&self) -> u8 {
        readings::number(self.bytes, self.table)
    }

    /// Sets it. A number outside [`range`](Self::range) counts as the nearer end.
    #[inline]
    pub const fn set(&mut self, value: u8) {
        let value = if value < self.table.min {
            self.table.min
        } else {
            at_most(value as usize, self.table.max as usize) as u8
        };
        let mut code = value.abs_diff(self.table.origin);
        let mut bits = self.table.bits;
        while let [rest @ .., bit] = bits {
            bit.write(self.bytes, code & 1 != 0);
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

    /// The width of its pulses.
    #[cfg_attr(optimised, inline(always))]
    #[must_use]
    pub const fn get(&self) -> u8 {
        readings::pulse_width(self.bytes, self.table)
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
