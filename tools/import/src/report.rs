//! What an import tells its user: its assumptions, what it passed over, and what it cannot settle.

use std::collections::HashSet;

use crate::answer::{Answer, Choice, Question, Remark, RemarkKind};
use crate::error::Error;

#[derive(Default)]
pub(super) struct Report {
    remarks: Vec<Remark>,
    said: HashSet<String>,
    questions: Vec<Question>,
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

    pub fn into_remarks(mut self) -> Vec<Remark> {
        self.remarks.sort_by_key(|remark| remark.kind);
        self.remarks
    }
}
