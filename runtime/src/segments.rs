//! Sets of segments.

use core::ops::{BitOr, BitOrAssign};

use crate::bytes::item;

/// A set of segments, for [`Text::segments`](crate::Text::segments). Join them with `|`, or with
/// [`with`](Self::with) in a `const`. Strokes that a layout names itself are in its `strokes` module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Segments(u64);

macro_rules! segments {
    ($($name:ident = $bits:literal, $doc:literal;)*) => {
        impl Segments {
            $(#[doc = $doc] pub const $name: Self = Self($bits);)*
        }
    };
}

segments! {
    NONE = 0, "No segment.";
    A = 0x0003, "The top.";
    A1 = 0x0001, "The left half of the top.";
    A2 = 0x0002, "The right half of the top.";
    B = 0x0004, "The upper right side.";
    C = 0x0008, "The lower right side.";
    D = 0x0030, "The bottom.";
    D1 = 0x0010, "The left half of the bottom.";
    D2 = 0x0020, "The right half of the bottom.";
    E = 0x0040, "The lower left side.";
    F = 0x0080, "The upper left side.";
    G = 0x0300, "The middle.";
    G1 = 0x0100, "The left half of the middle.";
    G2 = 0x0200, "The right half of the middle.";
    UL = 0x0400, "The upper left diagonal.";
    UV = 0x0800, "The upper centre stroke.";
    UR = 0x1000, "The upper right diagonal.";
    LL = 0x2000, "The lower left diagonal.";
    LV = 0x4000, "The lower centre stroke.";
    LR = 0x8000, "The lower right diagonal.";
}

impl Segments {
    /// Both sets together.
    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[doc(hidden)]
    pub const fn from_bits(bits: u64) -> Self {
        Self(bits)
    }

    /// Whether it has the segment of this number. Going by bytes spares a 64-bit shift.
    #[inline(always)]
    pub(crate) const fn has(self, segment: u8) -> bool {
        item!(self.0.to_le_bytes(), segment as usize >> 3) >> (segment & 7) & 1 != 0
    }

    /// Adds or removes the segment of this number.
    #[inline(always)]
    pub(crate) const fn flip(&mut self, segment: u8) {
        let mut bytes = self.0.to_le_bytes();
        bytes[segment as usize >> 3 & 7] ^= 1 << (segment & 7);
        self.0 = u64::from_le_bytes(bytes);
    }

    /// Whether it has no segment.
    #[must_use]
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }
}

impl BitOr for Segments {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.with(other)
    }
}

impl BitOrAssign for Segments {
    fn bitor_assign(&mut self, other: Self) {
        *self = self.with(other);
    }
}
