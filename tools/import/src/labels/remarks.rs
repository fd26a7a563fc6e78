//! Stops the import where the source's own words contradict one of our guesses.

use super::author::Author;
use super::fields::as_option;
use super::marks::{Gap, Loose, Placer};
use crate::answer::{Answer, Choice, Question};
use crate::glass::Digit;
use crate::place::excerpt;
use crate::plain::Text;
use crate::report::Report;
use crate::spelling::mark_words::{Clue, mark_character};

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// The first mark that these words name, as `colon` or `points` do.
fn mark_among<'a>(words: impl Iterator<Item = &'a str>) -> Option<char> {
    words
        .filter(|word| word.len() > 2)
        .find_map(|word| mark_character(word).or_else(|| mark_character(word.strip_suffix('s')?)))
}

/// A remark that says that a mark is something else, and the mark that it names, if any.
fn contradiction<'a>(loose: &Loose, all: &[Loose], author: &'a Author) -> Option<(&'a str, Option<char>)> {
    let Loose { entry, mark } = loose;
    // `DP2` says what it is. With `P2`, that is only our guess.
    let is_just_p = entry.label.chars().filter(char::is_ascii_alphabetic).count() == 1;
    let is_in_row = |named| {
        all.iter().any(|other| other.entry.spot.pin == entry.spot.pin && other.mark.character == named)
    };
    let in_row = author.remarks.iter().filter(|(pin, _)| *pin == entry.spot.pin).find_map(|(_, remark)| {
        let is_its_bracket = remark.starts_with(&format!("{} (", entry.label));
        let is_others_bracket = remark.contains(" (") && !is_its_bracket;
        let named = mark_among(words(remark));
        let contradicts = match named {
            Some(named) => {
                named != mark.character && (is_its_bracket || !(is_others_bracket || is_in_row(named)))
            }
            None => is_its_bracket && is_just_p,
        };
        contradicts.then_some((remark.as_str(), named))
    });
    in_row.or_else(|| {
        author.prose.iter().map(|line| &line.text).filter(|line| line.contains(&entry.label)).find_map(
            |line| {
                let named = mark_among(words(line).skip_while(|word| *word != entry.label).take(5))?;
                (named != mark.character).then_some((line.as_str(), Some(named)))
            },
        )
    })
}

/// That `P2` is a point is a guess, and a remark such as `P2 (colon)` may say otherwise.
pub(super) fn ask_of_marks(placer: &Placer, gaps: &[Option<Gap>], author: &Author, report: &mut Report) {
    for (loose, gap) in placer.all.iter().zip(gaps) {
        let Loose { entry, mark } = loose;
        let (Some((field, gap @ 1..)), Clue::Numbered(_) | Clue::Beside(_)) = (*gap, &mark.clue) else {
            continue;
        };
        let Some((remark, named)) = contradiction(loose, placer.all, author) else { continue };
        let digit = &placer.fields[field].digits[gap - 1].name;
        let as_mark = |sign| {
            Answer::new(
                Choice::Mark,
                format!("{}={digit}{sign}", entry.label),
                format!("if it is a `{sign}` after digit {digit}"),
            )
        };
        let as_icon = Answer::new(Choice::Icon, &entry.label, "if it is an icon");
        report.ask(Question {
            place: entry.place,
            doubt: format!(
                "{} looks like a `{}`, but the file says {}",
                excerpt(&entry.label),
                mark.character,
                excerpt(remark)
            ),
            answers: named.into_iter().chain([mark.character]).map(as_mark).chain([as_icon]).collect(),
        });
    }
}

/// That digit 1 is the leftmost is a guess too.
pub(super) fn ask_of_direction(digits: &[&Digit], prose: &[Text], report: &mut Report) {
    let says_otherwise = |Text { text: line, .. }: &&Text| {
        let joined =
            words(line).collect::<Vec<_>>().join(" ").to_lowercase().replace("right most", "rightmost");
        let is_about_first = words(line).any(|word| word == "1") && !joined.contains("left");
        joined.contains("digit")
            && (joined.contains("right to left") || (joined.contains("rightmost") && is_about_first))
    };
    if let Some(Text { text, place }) = prose.iter().find(says_otherwise) {
        let in_order = as_option(digits.iter().map(|digit| &digit.name));
        report.ask(Question {
            place: *place,
            doubt: format!("digits usually count from the left, but the file says {}", excerpt(text)),
            answers: vec![
                Answer::flag(Choice::RightToLeft, "if digit 1 is the rightmost"),
                Answer::new(Choice::Fields, in_order, "if it is the leftmost"),
            ],
        });
    }
}
