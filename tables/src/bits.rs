//! Places in a frame.

use core::fmt;

use crate::{Constant, Empty};

/// A position in the frame. Bit 0 is the highest bit of byte 0: the first that an MSB-first port sends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WireBit(pub u16);

impl WireBit {
    /// Past the end of every frame: it reads as dark, and a write to it does nothing.
    pub const NONE: Self = Self(u16::MAX);

    /// The index of its byte.
    #[cfg_attr(optimised, inline(always))]
    #[must_use]
    pub const fn byte(self) -> usize {
        (self.0 >> 3) as usize
    }

    /// Its mask within that byte.
    #[cfg_attr(optimised, inline(always))]
    #[must_use]
    pub const fn mask(self) -> u8 {
        // A rotation needs no `& 7`.
        0x8080_8080_u32.rotate_right(self.0 as u32) as u8
    }

    /// Whether it is a real position.
    #[cfg_attr(optimised, inline(always))]
    #[must_use]
    pub const fn exists(self) -> bool {
        self.0 != Self::NONE.0
    }

    /// Whether it is set in `bytes`.
    #[cfg_attr(optimised, inline(always))]
    #[must_use]
    pub const fn read(self, bytes: &[u8]) -> bool {
        self.byte() < bytes.len() && bytes[self.byte()] & self.mask() != 0
    }

    /// Sets or clears it in `bytes`.
    #[cfg_attr(optimised, inline(always))]
    pub const fn write(self, bytes: &mut [u8], on: bool) {
        if self.byte() < bytes.len() {
            let old = bytes[self.byte()];
            bytes[self.byte()] = if on { old | self.mask() } else { old & !self.mask() };
        }
    }
}

impl Constant for WireBit {
    fn write_source(&self, out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "rt::WireBit({})", self.0)
    }
}

impl Empty for WireBit {
    const EMPTY: Self = Self::NONE;
}

tables! {
    /// One step through the bytes that hold an element's bits. A list of them is a *stencil*, and a
    /// *picture* is a byte for each step, with the bits to light.
    pub struct ByteMask {
        /// How far this byte lies after that of the step before, or after the frame's start.
        pub skip: u8,
        /// The element's bits in it.
        pub mask: u8,
    }

    /// A cell that several elements use. Each has a private bit instead, and the cell is lit while
    /// any of those is set.
    pub struct SharedCell {
        /// The cell itself.
        pub cell: WireBit,
        /// The first of the private bits, which lie side by side.
        pub first_claim: WireBit,
        /// How many there are.
        pub claims: u16,
    }

    /// The bits that are worked out from others after each write.
    pub struct Derived<'a> {
        /// The shared cells that the write may change.
        pub shared: &'a [SharedCell],
        /// For active-low outputs, their mask in each byte that is sent. Elements then write to a
        /// copy that follows those bytes.
        pub inverted: &'a [u8],
    }
}
