//! Raw segments of one position.

use core::ops::{BitOr, BitOrAssign};

use super::glyph::place;
use crate::TextError;
use crate::store::item;
use crate::tables::TextTable;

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

#[inline(always)]
pub(super) const fn write(
    bytes: &mut [u8],
    table: &TextTable,
    position: usize,
    wanted: Segments,
) -> Result<(), TextError> {
    if position >= table.positions as usize {
        return Err(TextError::NoSuchPosition);
    }
    let (mut present, mut lit, mut missing, mut cell) = (0, 0, wanted.0, 0);
    while cell < table.cells as usize {
        let segments = item!(table.segments, position * table.cells as usize + cell);
        present |= ((segments != 0) as u32) << cell;
        lit |= ((segments & wanted.0 != 0) as u32) << cell;
        missing &= !segments;
        cell += 1;
    }
    place(bytes, table, position, present, false);
    place(bytes, table, position, lit, true);
    if missing == 0 { Ok(()) } else { Err(TextError::Undrawable { position: position as u8 }) }
}
