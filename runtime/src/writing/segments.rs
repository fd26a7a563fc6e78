//! Sets of segments.

use core::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Not};

use crate::frame::bytes::item;

/// A set of segments, for [`Text::segments`](crate::Text::segments). Combine them with `|`, `&` and `!`, or with
/// [`with`](Self::with) and [`without`](Self::without) in a `const`. Strokes that a layout names itself are in its `strokes` module.
///
/// ```
/// use lcd_layout::Segments;
///
/// lcd_layout::lcd_layout!(mod clock = "tm1637_clock");
///
/// let ring = Segments::A | Segments::B | Segments::G | Segments::F;
/// let mut frame = clock::Frame::new();
/// frame.main().segments(3, ring)?;
/// assert_eq!(frame.main().segments_at(3).to_byte(), 0x63);
/// # Ok::<(), lcd_layout::TextError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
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

/// The bits of a to g.
const SEVEN: [u16; 7] = {
    use Segments as S;
    [S::A.0 as u16, S::B.0 as u16, S::C.0 as u16, S::D.0 as u16, S::E.0 as u16, S::F.0 as u16, S::G.0 as u16]
};

impl Segments {
    /// Both sets together.
    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Those that `other` does not have.
    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Whether it has all of `other`.
    #[must_use]
    pub const fn contains(self, other: Self) -> bool {
        other.without(self).is_empty()
    }

    /// The segments of the usual `gfedcba` byte, in which `a` is the lowest bit. The highest bit is
    /// ignored: [`Text::byte`](crate::Text::byte) takes it as the point.
    pub const fn from_byte(byte: u8) -> Self {
        let mut segments = 0;
        let mut bit = 0;
        while bit < SEVEN.len() {
            if byte >> bit & 1 != 0 {
                segments |= SEVEN[bit];
            }
            bit += 1;
        }
        Self(segments as u64)
    }

    /// The usual `gfedcba` byte. Half of a segment counts as the whole, and other strokes are left out.
    #[must_use]
    pub const fn to_byte(self) -> u8 {
        let mut byte = 0;
        let mut bit = 0;
        while bit < SEVEN.len() {
            byte |= ((self.0 as u16 & SEVEN[bit] != 0) as u8) << bit;
            bit += 1;
        }
        byte
    }

    #[doc(hidden)]
    pub const fn from_bits(bits: u64) -> Self {
        Self(bits)
    }

    /// Whether it has the segment of this number. Going by bytes spares a 64-bit shift.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn has(self, segment: u8) -> bool {
        item!(self.0.to_le_bytes(), segment as usize >> 3) >> (segment & 7) & 1 != 0
    }

    /// Adds the segment of this number.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn add(&mut self, segment: u8) {
        let mut bytes = self.0.to_le_bytes();
        bytes[segment as usize >> 3 & 7] |= 1 << (segment & 7);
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

impl BitAnd for Segments {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitAndAssign for Segments {
    fn bitand_assign(&mut self, other: Self) {
        *self = *self & other;
    }
}

/// Every other segment, also those that no position has. It is meant for masking, with `&`.
impl Not for Segments {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0)
    }
}
