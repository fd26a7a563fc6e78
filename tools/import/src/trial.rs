//! Tries each option before a message offers it, so that no advice leads nowhere.

use std::cell::Cell;

use lcd_layout_compiler::compile_text;

use crate::answer::{Answer, Question};
use crate::error::{Error, Refusal};
use crate::imported::Imported;
use crate::options::Options;

/// An answer may lead to a further question, whose answers are then tried in turn.
const MOST_QUESTIONS_IN_A_ROW: usize = 8;
/// All the trials together read no more than this, and each counts for at least a small file.
const MOST_BYTES: usize = 4 << 20;
const SMALL_FILE: usize = 16 << 10;

pub(crate) struct Trials<'a> {
    read: &'a dyn Fn(&Options) -> Result<Imported, Refusal>,
    left: Cell<usize>,
}

impl<'a> Trials<'a> {
    /// `read` reads a source of `size` bytes with the given options.
    pub fn new(size: usize, read: &'a dyn Fn(&Options) -> Result<Imported, Refusal>) -> Self {
        Self { read, left: Cell::new((MOST_BYTES / size.max(SMALL_FILE)).max(4)) }
    }

    /// Reads the source, and keeps only those answers that lead to a layout.
    pub fn read(&self, options: &Options) -> Result<Imported, Refusal> {
        let mut outcome = (self.read)(options);
        let works = |answer: &Answer| self.leads_to_layout(options, answer, MOST_QUESTIONS_IN_A_ROW);
        match &mut outcome {
            // A remark may also just name the option that changes it, which leaves nothing to try.
            Ok(imported) => (imported.remarks.iter_mut())
                .for_each(|remark| remark.answers.retain(|answer| !answer.is_complete() || works(answer))),
            Err(Refusal { error: Error::Flaw { answers, .. }, .. }) => answers.retain(works),
            Err(Refusal { error: Error::Questions(questions), .. }) => {
                let first_answer = questions[0].answers.first().and_then(|answer| options.with(answer));
                let proven = self.proven_together(options, questions);
                for question in questions.iter_mut() {
                    let mut ranks = 0..;
                    question.answers.retain(|answer| {
                        ranks.next().is_some_and(|rank| proven.contains(&rank)) || works(answer)
                    });
                }
                // No answer helps, so the source has a flaw behind the question, and that is what the user must hear of.
                if questions[0].answers.is_empty()
                    && let Some(Err(deeper)) =
                        first_answer.and_then(|options| self.within_budget(|| self.read(&options)))
                {
                    return Err(deeper);
                }
            }
            Err(_) => {}
        }
        outcome
    }

    /// The ranks of the answers that lead to a layout when each question gets its answer of that rank. Many like questions then
    /// take no more trials than one.
    fn proven_together(&self, options: &Options, questions: &[Question]) -> Vec<usize> {
        let ranks = 0..questions.iter().map(|question| question.answers.len()).max().unwrap_or(0);
        let works = |&rank: &usize| {
            let answers = questions
                .iter()
                .filter_map(|question| question.answers.get(rank).or(question.answers.first()));
            let all = Answer {
                choices: answers.flat_map(|answer| answer.choices.clone()).collect(),
                condition: String::new(),
            };
            self.leads_to_layout(options, &all, MOST_QUESTIONS_IN_A_ROW)
        };
        ranks.filter(|_| questions.len() > 1).filter(works).collect()
    }

    fn within_budget<T>(&self, trial: impl FnOnce() -> T) -> Option<T> {
        self.left.set(self.left.get().checked_sub(1)?);
        Some(trial())
    }

    fn leads_to_layout(&self, options: &Options, answer: &Answer, questions_left: usize) -> bool {
        let Some(options) = options.with(answer).filter(|_| questions_left > 0) else { return false };
        match self.within_budget(|| (self.read)(&options)) {
            // A range of lines that cuts through a table leaves digits that lack segments.
            Some(Ok(imported)) if options.lines.is_some() && !imported.has_whole_digits => false,
            Some(Ok(imported)) => !compile_text("", &imported.layout).diagnostics.has_errors(),
            Some(Err(Refusal { error: Error::Questions(questions), .. })) => questions[0]
                .answers
                .iter()
                .any(|next| self.leads_to_layout(&options, next, questions_left - 1)),
            _ => false,
        }
    }
}
