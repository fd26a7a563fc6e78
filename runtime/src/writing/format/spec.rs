//! A format string, as the macro has read it.

use core::ops::Range;

use crate::writing::numerals::Radix;

/// The macro makes a type for each format, so that const evaluation can work on it.
pub trait Format: Copy {
    /// One for each placeholder.
    const PIECES: &'static [Piece];
    /// The text after the last placeholder.
    const TAIL: &'static str;
    /// The positions, if the field is written as `….part(2..4)` with plain numbers.
    const PART: Option<Range<usize>>;
}

/// A placeholder, and the text before it.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    /// The text.
    pub before: &'static str,
    /// The placeholder.
    pub spec: Spec,
}

/// What follows the colon of a placeholder.
#[derive(Clone, Copy, Debug)]
pub struct Spec {
    /// The character that pads.
    pub fill: &'static str,
    /// Where the value goes within its width.
    pub align: Align,
    /// `+`.
    pub has_plus: bool,
    /// `#`.
    pub has_prefix: bool,
    /// `0`.
    pub is_zero_padded: bool,
    /// `x`, `X` or neither.
    pub radix: Radix,
    /// The least number of characters.
    pub width: u16,
    /// The decimals of a float, or the most characters of a text.
    pub precision: Option<u16>,
}

/// Where a value goes within its width.
#[derive(Clone, Copy, Debug)]
pub enum Align {
    /// Right for a number, and left for a text.
    Natural,
    /// `<`.
    Left,
    /// `^`.
    Centre,
    /// `>`.
    Right,
}

/// How many fill characters go on each side of a value.
pub(super) struct Padding {
    pub before: usize,
    pub after: usize,
}

impl Spec {
    /// `{}`.
    pub const PLAIN: Self = Self {
        fill: " ",
        align: Align::Natural,
        has_plus: false,
        has_prefix: false,
        is_zero_padded: false,
        radix: Radix::Decimal,
        width: 0,
        precision: None,
    };

    /// For a value of so many characters, which goes to the `usual` side if the placeholder names none.
    #[cfg_attr(optimised, inline(always))]
    pub(super) const fn padding(&self, characters: usize, usual: Align) -> Padding {
        let spare = (self.width as usize).saturating_sub(characters);
        match (self.align, usual) {
            (Align::Left, _) | (Align::Natural, Align::Left) => Padding { before: 0, after: spare },
            (Align::Centre, _) => Padding { before: spare / 2, after: spare - spare / 2 },
            (Align::Right | Align::Natural, _) => Padding { before: spare, after: 0 },
        }
    }
}
