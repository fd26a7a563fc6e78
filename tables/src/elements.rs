//! Elements and controls that are a set of bits with a few states.

use crate::{ByteMask, Derived, WireBit};

tables! {
    /// A bit, and one of the states that set it.
    pub struct StateBit {
        /// The bit.
        pub bit: WireBit,
        /// The state. A bar's states are its steps, from 1.
        pub state: u16,
    }

    /// An icon, bar, choice or named control.
    pub struct StateTable<'a> {
        /// Sorted by bit.
        pub bits: &'a [StateBit],
        /// The highest state.
        pub last_state: u16,
        /// It is a control, which is on unless its bits say `off`. An icon is on only with all its
        /// cells lit.
        pub is_control: bool,
        /// The stencil of `pictures`.
        pub stencil: &'a [ByteMask],
        /// A picture for each state or level from 0 on, then a dark one. Empty where these would
        /// take more room than `bits`.
        pub pictures: &'a [u8],
        /// What follows from a write.
        pub derived: Derived<'a>,
    }

    /// A control that holds a number.
    pub struct LevelTable<'a> {
        /// Highest bit first.
        pub bits: &'a [WireBit],
        /// The lowest number.
        pub min: u8,
        /// The highest number.
        pub max: u8,
        /// The number that all zeros stand for. Below `min`, the codes wrap round.
        pub origin: u8,
    }

    /// A port that puts out pulses.
    pub struct PwmTable<'a> {
        /// State 1 makes the pin a PWM output, state 0 a plain one.
        pub function: StateTable<'a>,
        /// The width of a pulse.
        pub width: LevelTable<'a>,
    }
}
