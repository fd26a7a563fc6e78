//! Questions and remarks for the user, and the options that answer them.

use std::fmt::Display;

use crate::place::Place;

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
