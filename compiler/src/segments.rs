//! Segments and their names.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

use crate::limits;

/// A set of segments, with the same bits as the runtime's `Segments`. The halves of `a`, `d` and
/// `g` have a bit each; the user's own strokes follow the 16 standard ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Segments(pub u64);

/// A whole segment comes before its halves.
pub const STANDARD: [(&str, u64); 19] = [
    ("a", 0x3),
    ("a1", 0x1),
    ("a2", 0x2),
    ("b", 0x4),
    ("c", 0x8),
    ("d", 0x30),
    ("d1", 0x10),
    ("d2", 0x20),
    ("e", 0x40),
    ("f", 0x80),
    ("g", 0x300),
    ("g1", 0x100),
    ("g2", 0x200),
    ("ul", 0x400),
    ("uv", 0x800),
    ("ur", 0x1000),
    ("ll", 0x2000),
    ("lv", 0x4000),
    ("lr", 0x8000),
];

/// The segments that each fixed shape insists on.
pub const SHAPES: [(&str, &[&str]); 3] = [
    ("seg7", &["a", "b", "c", "d", "e", "f", "g"]),
    ("seg14", &["a", "b", "c", "d", "e", "f", "g1", "g2", "ul", "uv", "ur", "ll", "lv", "lr"]),
    ("seg16", &["a1", "a2", "b", "c", "d1", "d2", "e", "f", "g1", "g2", "ul", "uv", "ur", "ll", "lv", "lr"]),
];

impl Segments {
    /// Both halves of `g`.
    pub const MIDDLE: Self = Self(0x300);

    /// The segments that a standard name stands for.
    pub fn standard(name: &str) -> Option<Self> {
        STANDARD.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, bits)| Self(bits))
    }

    /// Whether there are none.
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Whether all of `other` are among these.
    pub fn contains(self, other: Self) -> bool {
        (other - self).is_empty()
    }

    /// Whether any of `other` is among these.
    pub fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    /// What these segments look like on glass turned upside down.
    pub fn turned(self) -> Self {
        const OPPOSITE: [u8; 16] = [5, 4, 6, 7, 1, 0, 2, 3, 9, 8, 15, 14, 13, 12, 11, 10];
        Self((0..16).fold(self.0 & !0xFFFF, |bits, bit| bits | (self.0 >> bit & 1) << OPPOSITE[bit]))
    }
}

impl BitOr for Segments {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Segments {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for Segments {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Segments {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// The strokes that a layout names itself, in lower case.
#[derive(Clone, Debug, Default)]
pub struct Strokes(Vec<String>);

impl Strokes {
    /// False when there is no room for another.
    pub(crate) fn declare(&mut self, name: &str) -> bool {
        if self.find(name).is_none() && self.0.len() < limits::STROKES {
            self.0.push(name.to_ascii_lowercase());
        }
        self.find(name).is_some()
    }

    /// The strokes that the layout names itself.
    pub fn own(&self) -> impl Iterator<Item = (&str, Segments)> {
        self.0.iter().enumerate().map(|(index, name)| (name.as_str(), Segments(1 << (16 + index))))
    }

    /// Those and the standard ones.
    pub fn all(&self) -> impl Iterator<Item = (&str, Segments)> {
        STANDARD.iter().map(|&(name, bits)| (name, Segments(bits))).chain(self.own())
    }

    /// The segments of this name.
    pub fn find(&self, name: &str) -> Option<Segments> {
        self.all().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, segments)| segments)
    }

    /// The fewest names for a set.
    pub fn names(&self, mut segments: Segments) -> Vec<&str> {
        let mut names = Vec::new();
        for (name, part) in self.all() {
            if segments.contains(part) {
                names.push(name);
                segments = segments - part;
            }
        }
        names
    }
}
