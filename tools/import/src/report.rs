//! What an import tells its user: its assumptions, what it passed over, and what it cannot settle.

use std::collections::HashSet;
use std::fmt::{self, Display};

use crate::table::{Row, plain};
use crate::{Error, Refusal};

/// Where something stands in the source, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// The line, or a sheet's row.
    pub line: usize,
    /// In a table this counts cells.
    pub column: usize,
}

impl Place {
    pub(crate) const START: Self = Self { line: 1, column: 1 };
}

impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Something that only the glass or its drawing can settle.
#[derive(Debug)]
pub struct Question {
    /// Where it first arises.
    pub place: Place,
    /// What is not known.
    pub doubt: String,
    /// One of them is true.
    pub answers: Vec<Answer>,
}

/// One of the fields of [`Options`](crate::Options) and [`Naming`](crate::Naming).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each has the name of its field")]
pub enum Choice {
    FirstPin,
    Pins,
    Bits,
    Lines,
    Sheet,
    Lettering,
    Fields,
    Mark,
    Icon,
    RightToLeft,
    PointsBefore,
    PointsAfter,
    Encoding,
}

/// Options to give, and when they are the right ones.
#[derive(Clone, Debug)]
pub struct Answer {
    /// Each with its value, unless it takes none or that is for the user to say.
    pub choices: Vec<(Choice, Option<String>)>,
    /// Such as "if it is an icon". It may be empty.
    pub condition: String,
}

impl Answer {
    pub(crate) fn new(choice: Choice, value: impl Display, condition: impl Into<String>) -> Self {
        Self { choices: vec![(choice, Some(value.to_string()))], condition: condition.into() }
    }

    pub(crate) fn flag(choice: Choice, condition: &str) -> Self {
        Self { choices: vec![(choice, None)], condition: condition.to_owned() }
    }

    /// Whether it can be given as it stands, with no value left for the user to fill in.
    pub fn is_complete(&self) -> bool {
        self.choices.iter().all(|(choice, value)| match value {
            Some(value) => !value.rsplit('=').next().is_some_and(|end| end.contains('?')),
            None => matches!(choice, Choice::RightToLeft | Choice::PointsBefore | Choice::PointsAfter),
        })
    }

    pub(crate) fn and(mut self, choice: Choice, value: Option<&str>) -> Self {
        self.choices.push((choice, value.map(str::to_owned)));
        self
    }
}

/// Something that the user should know of a layout.
#[derive(Debug)]
pub struct Remark {
    /// Its sort.
    pub kind: RemarkKind,
    /// What it says.
    pub text: String,
    /// Options that make it otherwise.
    pub answers: Vec<Answer>,
}

/// The sorts of [`Remark`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RemarkKind {
    /// The source does not say this.
    Assumed,
    /// This part of the source is not in the layout.
    PassedOver,
    /// The layout is right without an answer, and better with one.
    LeftOpen,
}

/// A piece of the source, short and harmless enough for a terminal.
pub(super) fn excerpt(text: &str) -> String {
    let start: String = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("`{start}{}`", if text.chars().nth(40).is_some() { "…" } else { "" })
}

#[derive(Default)]
pub(super) struct Report {
    remarks: Vec<Remark>,
    said: HashSet<String>,
    questions: Vec<Question>,
    /// The table as it was split, to hand back if it is refused.
    pub rows: Vec<Row>,
    /// They are the bytes of a RAM, which are not read with bars between their labels.
    pub has_ram_rows: bool,
}

impl Report {
    pub fn assume(&mut self, assumption: impl Into<String>) {
        self.assume_unless(assumption, &[]);
    }

    pub fn assume_unless(&mut self, assumption: impl Into<String>, choices: &[Choice]) {
        let answers = choices.iter().map(|&choice| Answer::flag(choice, "")).collect();
        self.remark(RemarkKind::Assumed, assumption, answers);
    }

    pub fn pass_over(&mut self, what: impl Into<String>) {
        self.remark(RemarkKind::PassedOver, what, Vec::new());
    }

    pub fn remark(&mut self, kind: RemarkKind, text: impl Into<String>, answers: Vec<Answer>) {
        let text = text.into();
        if self.said.insert(text.clone()) {
            self.remarks.push(Remark { kind, text, answers });
        }
    }

    pub fn ask(&mut self, question: Question) {
        self.questions.push(question);
    }

    /// Fails with every open question, if there is one.
    pub fn settled(&mut self) -> Result<(), Error> {
        if self.questions.is_empty() {
            Ok(())
        } else {
            Err(Error::Questions(std::mem::take(&mut self.questions)))
        }
    }

    pub fn refusal(&self, error: Error) -> Refusal {
        let separator = if self.has_ram_rows { " " } else { " | " };
        let table = match &error {
            Error::Flaw { place, .. } => plain::plain(&self.rows, separator, Some(*place)),
            Error::Questions(questions) => plain::plain(&self.rows, separator, Some(questions[0].place)),
            Error::TooLarge(_) => plain::plain(&self.rows, separator, None),
            Error::NoTable => plain::EXAMPLE.to_owned(),
            _ => String::new(),
        };
        Refusal { error, table }
    }

    pub fn into_remarks(mut self) -> Vec<Remark> {
        self.remarks.sort_by_key(|remark| remark.kind);
        self.remarks
    }
}
