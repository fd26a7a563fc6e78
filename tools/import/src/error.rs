//! Why a source gives no layout.

use std::fmt;

use lcd_layout_compiler::Compilation;

use crate::answer::{Answer, Choice, Question};
use crate::place::Place;
use crate::rows::{self, Row};

const MOST_ROWS: usize = 300;

/// Why a source gives no layout, and what the user can go on from.
#[derive(Debug)]
pub struct Refusal {
    /// The cause.
    pub error: Error,
    /// The table as it was split, in a plain form that can be mended and imported. It is empty if that would not help.
    pub table: String,
}

/// The cause of a [`Refusal`].
#[derive(Debug)]
pub enum Error {
    /// Nothing in the file looks like a pin table. The refusal's table is an example.
    NoTable,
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

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self { error, table: String::new() }
    }
}

impl Error {
    /// Hands back the table that `print` gives for the doubtful place, if mending a table could help.
    pub(crate) fn with_table(self, print: impl FnOnce(Option<Place>) -> String) -> Refusal {
        let table = match &self {
            Self::Flaw { place, .. } => print(Some(*place)),
            Self::Questions(questions) => print(Some(questions[0].place)),
            Self::TooLarge(_) => print(None),
            _ => String::new(),
        };
        Refusal { error: self, table }
    }

    /// Hands back rows as they were split.
    pub(crate) fn with_rows(self, rows: &[Row]) -> Refusal {
        self.with_table(|place| rows::with_bars(&rows[..rows.len().min(MOST_ROWS)], " | ", place))
    }

    pub(crate) fn at(place: Place, cause: impl fmt::Display) -> Self {
        Self::Flaw { place, cause: cause.to_string(), answers: Vec::new() }
    }
}
