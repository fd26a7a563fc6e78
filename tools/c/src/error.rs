//! Why a layout has no header.

use std::fmt;

/// Why a layout has no header.
#[derive(Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "`Display` says what each one is")]
pub enum Error {
    Pixels { matrix: String },
    PixelChip { chip: String },
    Multiplexed { chip: String },
    SameName { name: String, first: String, second: String },
    BadPrefix(String),
    TakenClass(String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pixels { matrix } => {
                write!(
                    f,
                    "the C header draws no pixels, and `{matrix}` is a matrix; use this layout from Rust"
                )
            }
            Self::PixelChip { chip } => {
                write!(
                    f,
                    "the C header does not drive the {chip}, which is for pixels; use this layout from Rust"
                )
            }
            Self::Multiplexed { chip } => write!(
                f,
                "the C header does not drive a multiplexed LC7930, and this is the {chip}; use this layout from Rust"
            ),
            Self::SameName { name, first, second } => {
                write!(f, "{first} and {second} are both `{name}` in C; rename one in the layout")
            }
            Self::TakenClass(class) => {
                write!(f, "the class would be `{class}`, which Arduino has already; choose another name")
            }
            Self::BadPrefix(prefix) => write!(
                f,
                "`{prefix}` cannot begin a name in C; start with a letter, and go on with letters, digits and `_`"
            ),
        }
    }
}

impl std::error::Error for Error {}
