//! Words an importer's remarks and errors, with the options that answer them.

use lcd_layout_import::{Answer, Choice, Error, Question, Remark, RemarkKind};

use crate::report::quoted;
use crate::{Failure, Host, tell};

/// Of each sort, further ones are only counted.
const MOST_REMARKS: usize = 50;

/// Options that a message offers, for a page to show as a button.
#[derive(Debug)]
pub struct Offer {
    /// What is in doubt.
    pub doubt: String,
    /// When these are the right ones. It may be empty.
    pub condition: String,
    /// The words to add to the command.
    pub arguments: Vec<String>,
}

/// An answer that only names an option, and leaves its value to the user, cannot be a button.
fn note_offers(doubt: &str, answers: &[Answer], host: &mut Host) {
    let is_switch =
        |choice| matches!(choice, Choice::RightToLeft | Choice::PointsBefore | Choice::PointsAfter);
    let argument = |(choice, value): &(Choice, Option<String>)| match value {
        Some(value) => Some(format!("{}={value}", flag(*choice))),
        None => is_switch(*choice).then(|| flag(*choice).to_owned()),
    };
    host.offers.extend(answers.iter().filter_map(|answer| {
        let arguments = answer.choices.iter().map(argument).collect::<Option<_>>()?;
        Some(Offer { doubt: doubt.to_owned(), condition: answer.condition.to_string(), arguments })
    }));
}

fn flag(choice: Choice) -> &'static str {
    match choice {
        Choice::FirstPin => "--first-pin",
        Choice::Pins => "--pins",
        Choice::Bits => "--bits",
        Choice::Lines => "--lines",
        Choice::Sheet => "--sheet",
        Choice::Lettering => "--lettering",
        Choice::Fields => "--fields",
        Choice::Mark => "--mark",
        Choice::Icon => "--icon",
        Choice::RightToLeft => "--right-to-left",
        Choice::PointsBefore => "--points-before",
        Choice::PointsAfter => "--points-after",
        Choice::Encoding => "--encoding",
    }
}

/// As they are to be pasted.
fn options(answer: &Answer) -> String {
    let option = |(choice, value): &(Choice, Option<String>)| match value {
        Some(value) => format!("{} {}", flag(*choice), quoted(value)),
        None => flag(*choice).to_owned(),
    };
    answer.choices.iter().map(option).collect::<Vec<_>>().join(" ")
}

/// What follows a remark or a flaw, such as " (else --mark or --icon)".
fn advice(answers: &[Answer], quote: &str) -> String {
    let either = |answers: &[Answer]| {
        answers
            .iter()
            .map(|answer| format!("{quote}{}{quote}", options(answer)))
            .collect::<Vec<_>>()
            .join(" or ")
    };
    match answers {
        [] => String::new(),
        [only] if only.choices[0].0 == Choice::FirstPin => {
            format!(" (else {}, or edit the `wire` block)", options(only))
        }
        [first, ..] if first.condition.is_empty() => format!(" (else {})", either(answers)),
        _ => {
            let cases = answers.chunk_by(|a, b| a.condition == b.condition);
            format!(
                ". Add {}",
                cases
                    .map(|alike| format!("{} {}", either(alike), alike[0].condition))
                    .collect::<Vec<_>>()
                    .join(", or ")
            )
        }
    }
}

pub(super) fn tell_remarks(remarks: &[Remark], host: &mut Host) {
    for alike in remarks.chunk_by(|a, b| a.kind == b.kind) {
        let heading = match alike[0].kind {
            RemarkKind::Assumed => "assumed",
            RemarkKind::PassedOver => "passed over",
            RemarkKind::LeftOpen => "left open",
        };
        for remark in alike.iter().take(MOST_REMARKS) {
            note_offers(&remark.text, &remark.answers, host);
            tell(host, format_args!("{heading}: {}{}", remark.text, advice(&remark.answers, "")));
        }
        if alike.len() > MOST_REMARKS {
            tell(host, format_args!("{heading}: {} more", alike.len() - MOST_REMARKS));
        }
    }
}

pub(super) fn failure(error: Error, file: &str, host: &mut Host) -> Failure {
    Failure::Input(match error {
        Error::Chip(compilation) => return host.refuse(&compilation, "--chip"),
        Error::NoSuchCodePage(_) => return Failure::Usage(error.to_string()),
        Error::Unreadable(cause) => format!("cannot read `{file}`: {cause}"),
        Error::Flaw { place, cause, answers } => {
            note_offers(&cause, &answers, host);
            format!("{file}:{place}: {cause}{}", advice(&answers, "`"))
        }
        Error::Questions(questions) => {
            for question in questions.iter().take(MOST_REMARKS) {
                note_offers(&question.doubt, &question.answers, host);
            }
            ask(&questions, file)
        }
        Error::WrongOption(choice, cause) => format!("`{}` {cause}", flag(choice)),
        other => other.to_string(),
    })
}

fn ask(questions: &[Question], file: &str) -> String {
    let mut message = String::new();
    for Question { place, doubt, answers } in questions.iter().take(MOST_REMARKS) {
        message += &format!("{file}:{place}: {doubt}\n");
        let width = answers.iter().map(|answer| options(answer).chars().count()).max().unwrap_or(0);
        for answer in answers {
            message += &format!("    {:width$}   {}\n", options(answer), answer.condition);
        }
    }
    let which = if questions.len() == 1 { "the option that is true" } else { "one option for each" };
    format!("{message}Look at the glass or its drawing, and add {which}.")
}
