//! What can go wrong in a write or on a bus.

use core::fmt;

/// Why a write to a text field failed, and what the field shows then.
///
/// Text and numbers replace the old reading even when they fail. Only a write of single segments or marks leaves it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TextError {
    /// The text has more characters than the field. It shows those that fit.
    TooLong,
    /// A position cannot draw its character, and is blank.
    Undrawable {
        /// The first such position, counted from 0 at the left.
        position: u8,
    },
    /// The number is too wide for the field, or is not finite. The field shows dashes.
    DoesNotFit,
    /// The glass has no point with that many positions after it. The field shows dashes.
    NoPoint,
    /// A write to one position named one that the field lacks, and changed nothing.
    NoSuchPosition,
    /// A value given to `write!` failed to format itself. The field shows the text before it.
    Format,
}

impl fmt::Display for TextError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TooLong => "the text is longer than the field",
            Self::Undrawable { position } => {
                return write!(f, "position {position} (counted from 0) cannot draw its character");
            }
            Self::DoesNotFit => "the number does not fit the field",
            Self::NoPoint => "the field has no point for that many decimals",
            Self::NoSuchPosition => "the field has no such position",
            Self::Format => "a value failed to format itself",
        })
    }
}

impl core::error::Error for TextError {}

impl From<TextError> for fmt::Error {
    fn from(_: TextError) -> Self {
        Self
    }
}

/// Why a driver failed, with the HAL's own error. The next flush sends everything again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<B, P> {
    /// The SPI, I²C or parallel port failed.
    Bus(B),
    /// A pin failed.
    Pin(P),
    /// The layout has more chips than the interface has chip selects.
    NoSuchChip,
}

impl<B: fmt::Debug, P: fmt::Debug> fmt::Display for Error<B, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the display's bus failed: {error:?}"),
            Self::Pin(error) => write!(f, "a display pin failed: {error:?}"),
            Self::NoSuchChip => {
                f.write_str("the layout has more chips; build the interface with `pair` or `with_selects`")
            }
        }
    }
}

impl<B: fmt::Debug, P: fmt::Debug> core::error::Error for Error<B, P> {}
