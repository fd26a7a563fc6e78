//! A controller inside the microcontroller, or shift registers.

use std::collections::BTreeSet;

use crate::chip::bits::Pin;

/// How cells fall into words.
#[derive(Clone, Debug)]
pub struct Memory {
    /// 8, 16, 32 or 64.
    pub word_bits: usize,
    /// Bit 0 is a word's highest.
    pub highest_first: bool,
    /// Bits from one pin to the next.
    pub pin_step: usize,
    /// Bits from one common to the next.
    pub com_step: usize,
    /// The pins whose segments are lit by a 0.
    pub active_low: BTreeSet<Pin>,
}
