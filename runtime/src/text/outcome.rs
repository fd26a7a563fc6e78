//! How a write of text went.

use crate::TextError;
use crate::bytes::at_most;

const NO_BLANK: u8 = u8::MAX;

#[derive(Clone, Copy)]
pub(crate) struct Outcome {
    /// The first position that could not draw its character, counted from the handle's first.
    first_blank: u8,
    pub is_too_long: bool,
    /// A mark came to a gap that lacks it.
    pub has_missed_mark: bool,
    /// The position of the field at which the text starts.
    pub start: u8,
}

impl Outcome {
    pub const FINE: Self =
        Self { first_blank: NO_BLANK, is_too_long: false, has_missed_mark: false, start: 0 };

    #[inline(always)]
    pub const fn note_blank(&mut self, position: usize) {
        self.first_blank = at_most(self.first_blank as usize, position) as u8;
    }

    #[inline(always)]
    pub const fn has_blank(self) -> bool {
        self.first_blank != NO_BLANK
    }

    #[inline(always)]
    pub const fn is_fine(self) -> bool {
        !self.has_blank() && !self.is_too_long
    }

    /// For a window on a text, where too long only means that the text goes on.
    #[inline(always)]
    pub const fn scrolled(self) -> Result<bool, TextError> {
        if self.has_blank() {
            Err(TextError::Undrawable { position: self.first_blank })
        } else {
            Ok(self.is_too_long)
        }
    }

    #[inline(always)]
    pub const fn result(self) -> Result<(), TextError> {
        match self.scrolled() {
            Ok(false) => Ok(()),
            Ok(true) => Err(TextError::TooLong),
            Err(error) => Err(error),
        }
    }
}
