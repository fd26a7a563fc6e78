//! Why a source gives no layout.

use std::fmt;

use lcd_layout_compiler::Compilation;

use crate::report::{Answer, Choice, Place, Question};

/// Why a source gives no layout.
#[non_exhaustive]
pub enum Error {
    /// The file is of a kind that cannot be read, or damaged. This says what to do.
    Unreadable(String),
    /// There is no code page of this name.
    NoSuchCodePage(String),
    /// The source has a flaw.
    Flaw {
        /// Where it is.
        place: Place,
        /// What it is, and how to mend it.
        cause: String,
        /// Options that may spare that.
        answers: Vec<Answer>,
    },
    /// Only the glass or its drawing can settle these.
    Questions(Vec<Question>),
    /// An option names what the source lacks. The text goes on from the option's name.
    WrongOption(Choice, String),
    /// The chip's name or settings are wrong.
    Chip(Box<Compilation>),
    /// The glass is past the chip's size, or past a limit.
    TooLarge(String),
}

impl Error {
    pub(crate) fn at(place: Place, cause: impl fmt::Display) -> Self {
        Self::Flaw { place, cause: cause.to_string(), answers: Vec::new() }
    }
}

impl std::error::Error for Error {}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable(cause) | Self::TooLarge(cause) => f.write_str(cause),
            Self::NoSuchCodePage(name) => {
                write!(f, "there is no code page `{name}`; try gbk, shift_jis, euc-kr or windows-1251")
            }
            Self::Flaw { place, cause, .. } => write!(f, "{place}: {cause}"),
            Self::Questions(questions) => questions
                .iter()
                .try_for_each(|question| writeln!(f, "{}: {}", question.place, question.doubt)),
            Self::WrongOption(choice, cause) => write!(f, "the option {choice:?} {cause}"),
            Self::Chip(compilation) => f.write_str(&compilation.report(false)),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
