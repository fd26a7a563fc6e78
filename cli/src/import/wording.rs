//! Words an importer's remarks and errors, with the options that answer them.

use lcd_layout_import::{Answer, Choice, Error, Question, Refusal, Remark, RemarkKind};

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
    let argument = |(choice, value): &(Choice, Option<String>)| match value {
        Some(value) => format!("{}={value}", flag(*choice)),
        None => flag(*choice).to_owned(),
    };
    host.offers.extend(answers.iter().filter(|answer| answer.is_complete()).map(|answer| Offer {
        doubt: doubt.to_owned(),
        condition: answer.condition.clone(),
        arguments: answer.choices.iter().map(argument).collect(),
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

/// What follows a remark, such as " (else --mark or --icon)".
fn alternatives(answers: &[Answer]) -> String {
    let each = answers
        .iter()
        .map(|answer| format!("{} {}", options(answer), answer.condition).trim_end().to_owned());
    if answers.is_empty() {
        String::new()
    } else {
        format!(" (else {})", each.collect::<Vec<_>>().join(" or "))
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
            tell(host, format_args!("{heading}: {}{}", remark.text, alternatives(&remark.answers)));
        }
        if alike.len() > MOST_REMARKS {
            tell(host, format_args!("{heading}: {} more", alike.len() - MOST_REMARKS));
        }
    }
}

pub(super) fn failure(Refusal { error, table }: Refusal, file: &str, host: &mut Host) -> Failure {
    let cause = match error {
        Error::Chip(compilation) => return host.refuse(&compilation, "--chip"),
        Error::NoSuchCodePage(name) => {
            return Failure::Usage(format!(
                "there is no code page `{name}`; try gbk, shift_jis, euc-kr or windows-1251"
            ));
        }
        Error::NoTable => {
            return Failure::Input(format!(
                "`{file}` has no table of pins and commons. Type yours over this one, and import that:\n\n{table}"
            ));
        }
        Error::Unreadable(cause) => format!("cannot read `{file}`: {cause}"),
        Error::Flaw { place, cause, answers } => {
            ask(&[Question { place, doubt: cause, answers }], file, host)
        }
        Error::Questions(questions) => ask(&questions, file, host),
        Error::WrongOption(choice, cause) => format!("`{}` {cause}", flag(choice)),
        Error::TooLarge(cause) => cause,
    };
    let mend =
        "This is how the table was split. If it is wrong, copy it to a file, correct it, and import that:";
    Failure::Input(if table.is_empty() { cause } else { format!("{cause}\n{mend}\n\n{table}") })
}

fn ask(questions: &[Question], file: &str, host: &mut Host) -> String {
    let mut lines = Vec::new();
    for Question { place, doubt, answers } in questions.iter().take(MOST_REMARKS) {
        note_offers(doubt, answers, host);
        lines.push(format!("{file}:{place}: {doubt}"));
        let width = answers.iter().map(|answer| options(answer).chars().count()).max().unwrap_or(0);
        lines.extend(
            answers.iter().map(|answer| format!("    {:width$}   {}", options(answer), answer.condition)),
        );
    }
    if questions.iter().any(|question| !question.answers.is_empty()) {
        let which = if questions.len() == 1 { "the option that is true" } else { "one option for each" };
        lines.push(format!("Look at the glass or its drawing, and add {which}."));
    }
    lines.join("\n")
}
