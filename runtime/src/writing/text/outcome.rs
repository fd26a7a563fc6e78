//! How a write of text went.

use crate::TextError;

/// Some of the things that can go wrong.
#[derive(Clone, Copy)]
pub(crate) struct Fault(usize);

impl Fault {
    pub const NONE: Self = Self(0);
    pub const TOO_LONG: Self = Self(1);
    /// A position could not draw its character.
    pub const BLANK: Self = Self(2);
    /// That character is a mark, and came to a gap that lacks it.
    pub const MISSED_MARK: Self = Self(4);
    /// Without that character, a number would be misread.
    pub const LOST_NUMERAL: Self = Self(8);
    /// That character is a point.
    pub const LOST_POINT: Self = Self(16);
    /// A mark was left out of a scrolling text, and took no position.
    pub const DROPPED_MARK: Self = Self(32);

    #[cfg_attr(optimised, inline(always))]
    pub const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The faults in its low byte. Above them, the first position that could not draw its character, counted from the
/// handle's first. It is one number so that it stays in one register.
#[derive(Clone, Copy)]
pub(crate) struct Outcome(usize);

impl Outcome {
    pub const FINE: Self = Self(0);

    /// Whether it has any of `faults`.
    #[cfg_attr(optimised, inline(always))]
    pub const fn has(self, faults: Fault) -> bool {
        self.0 & faults.0 != 0
    }

    #[cfg_attr(optimised, inline(always))]
    pub const fn is_fine(self) -> bool {
        self.0 == 0
    }

    #[cfg_attr(optimised, inline(always))]
    pub const fn note(&mut self, fault: Fault) {
        self.0 |= fault.0;
    }

    #[cfg_attr(optimised, inline(always))]
    pub const fn note_blank(&mut self, position: usize) {
        // Without a branch, the optimiser drops all this where no caller reads the result.
        let is_first = !self.has(Fault::BLANK) as usize;
        self.0 |= (is_first * position) << 8 | Fault::BLANK.0;
    }

    /// Whether the window at `offset` must be written again as a plain text. That is so if it is the whole text, or if it is
    /// the last window and has lost a mark. A point may be missing while a number scrolls by, but not once it has stopped.
    #[cfg_attr(optimised, inline(always))]
    pub const fn stands_still(self, offset: usize) -> bool {
        !self.has(Fault::TOO_LONG) && (offset == 0 || self.has(Fault::DROPPED_MARK))
    }

    /// For a window on a text, where too long only means that the text goes on.
    #[cfg_attr(optimised, inline(always))]
    pub const fn scrolled(self) -> Result<bool, TextError> {
        if self.has(Fault::BLANK) {
            Err(TextError::Undrawable { position: (self.0 >> 8) as u8 })
        } else {
            Ok(self.has(Fault::TOO_LONG))
        }
    }

    #[cfg_attr(optimised, inline(always))]
    pub const fn result(self) -> Result<(), TextError> {
        match self.scrolled() {
            _ if self.is_fine() => Ok(()),
            Ok(_) => Err(TextError::TooLong),
            Err(error) => Err(error),
        }
    }
}
