//! What an import tells its user: its assumptions, what it passed over, and what it cannot settle.

use std::fmt::{self, Display};
use std::io::Write;

use crate::report::quoted;
use crate::{Failure, tell};

/// Of each sort of remark, further ones are only counted.
const MOST_REMARKS: usize = 50;

/// Where something stands in the source, counted from 1. In a table the column counts cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub line: usize,
    pub column: usize,
}

impl Place {
    pub const START: Self = Self { line: 1, column: 1 };
}

impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Something that only the glass or its drawing can settle.
pub(super) struct Question {
    pub place: Place,
    pub doubt: String,
    pub answers: Vec<Answer>,
}

/// An option to paste, and when it is the right one.
pub(super) struct Answer {
    pub option: String,
    pub condition: String,
}

impl Answer {
    pub fn new(option: &str, value: impl Display, condition: impl Into<String>) -> Self {
        Self { option: format!("--{option} {}", quoted(&value.to_string())), condition: condition.into() }
    }

    pub fn flag(flag: &str, condition: &str) -> Self {
        Self { option: flag.to_owned(), condition: condition.to_owned() }
    }

    pub fn and(self, option: &str) -> Self {
        Self { option: format!("{} {option}", self.option), ..self }
    }
}

/// A piece of the source, short and harmless enough for a terminal.
pub(super) fn excerpt(text: &str) -> String {
    let start: String = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("`{start}{}`", if text.chars().nth(40).is_some() { "…" } else { "" })
}

pub(super) struct Report {
    /// The name of the source.
    pub name: String,
    assumed: Vec<String>,
    passed_over: Vec<String>,
    left_open: Vec<String>,
    questions: Vec<Question>,
}

impl Report {
    pub fn new(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            assumed: Vec::new(),
            passed_over: Vec::new(),
            left_open: Vec::new(),
            questions: Vec::new(),
        }
    }

    pub fn fail(&self, place: Place, message: impl Display) -> Failure {
        Failure::Input(format!("{}:{place}: {message}", self.name))
    }

    pub fn assume(&mut self, assumption: impl Into<String>) {
        add(&mut self.assumed, assumption.into());
    }

    pub fn pass_over(&mut self, what: impl Into<String>) {
        add(&mut self.passed_over, what.into());
    }

    /// The layout is right without the answer, and better with it.
    pub fn leave_open(&mut self, what: impl Into<String>) {
        add(&mut self.left_open, what.into());
    }

    pub fn ask(&mut self, question: Question) {
        self.questions.push(question);
    }

    /// Fails with every open question, if there is one.
    pub fn settled(&self) -> Result<(), Failure> {
        if self.questions.is_empty() {
            return Ok(());
        }
        let mut message = String::new();
        for Question { place, doubt, answers } in self.questions.iter().take(MOST_REMARKS) {
            message += &format!("{}:{place}: {doubt}\n", self.name);
            let width = answers.iter().map(|answer| answer.option.chars().count()).max().unwrap_or(0);
            for Answer { option, condition } in answers {
                message += &format!("    {option:width$}   {condition}\n");
            }
        }
        let which = if self.questions.len() == 1 { "the option that is true" } else { "one option for each" };
        Err(Failure::Input(format!("{message}Look at the glass or its drawing, and add {which}.")))
    }

    pub fn tell(&self, messages: &mut dyn Write) {
        for (heading, remarks) in
            [("assumed", &self.assumed), ("passed over", &self.passed_over), ("left open", &self.left_open)]
        {
            for remark in remarks.iter().take(MOST_REMARKS) {
                tell(messages, format_args!("{heading}: {remark}"));
            }
            if remarks.len() > MOST_REMARKS {
                tell(messages, format_args!("{heading}: {} more", remarks.len() - MOST_REMARKS));
            }
        }
    }
}

fn add(remarks: &mut Vec<String>, remark: String) {
    if !remarks.iter().take(MOST_REMARKS).any(|earlier| *earlier == remark) {
        remarks.push(remark);
    }
}
