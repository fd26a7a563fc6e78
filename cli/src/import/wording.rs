//! Words an importer's remarks and errors, with the options that answer them.

use std::io::Write;

use lcd_layout_import::{Answer, Choice, Error, Question, Remark, RemarkKind};

use crate::report::quoted;
use crate::{Failure, refuse, tell};

/// Of each sort, further ones are only counted.
const MOST_REMARKS: usize = 50;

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

pub(super) fn tell_remarks(remarks: &[Remark], messages: &mut dyn Write) {
    for alike in remarks.chunk_by(|a, b| a.kind == b.kind) {
        let heading = match alike[0].kind {
            RemarkKind::Assumed => "assumed",
            RemarkKind::PassedOver => "passed over",
            RemarkKind::LeftOpen => "left open",
        };
        for remark in alike.iter().take(MOST_REMARKS) {
            tell(messages, format_args!("{heading}: {}{}", remark.text, advice(&remark.answers, "")));
        }
        if alike.len() > MOST_REMARKS {
            tell(messages, format_args!("{heading}: {} more", alike.len() - MOST_REMARKS));
        }
    }
}

pub(super) fn failure(error: Error, file: &str, messages: &mut dyn Write) -> Failure {
    Failure::Input(match error {
        Error::Chip(compilation) => return refuse(&compilation, "--chip", messages),
        Error::NoSuchCodePage(_) => return Failure::Usage(error.to_string()),
        Error::Unreadable(cause) => format!("cannot read `{file}`: {cause}"),
        Error::Flaw { place, cause, answers } => format!("{file}:{place}: {cause}{}", advice(&answers, "`")),
        Error::Questions(questions) => ask(&questions, file),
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
