//! The questions that a table's letters leave open.

use std::collections::{BTreeMap, BTreeSet};

use lcd_layout_compiler::segments::Segments;

use super::digits::{Groups, Part, is_whole};
use super::fields::as_option;
use crate::answer::{Answer, Choice, Question, RemarkKind};
use crate::glass::{Digit, Name};
use crate::place::excerpt;
use crate::report::Report;
use crate::spelling::form::{Form, Lettered};
use crate::spelling::lettering::{Lettering, STARBURSTS, lacking, segments_of};
use crate::spelling::mark_words::mark_character;

const INNER: [&str; 8] = ["ul", "uv", "ur", "g1", "g2", "ll", "lv", "lr"];

/// Whether `A1`…`A7` might be one digit, and not seven digits' segment a.
pub(super) fn ask_if_numbers_are_segments(parts: &[Part], digits: &Groups, report: &mut Report) {
    let mut by_letter = BTreeMap::<Name, (BTreeSet<String>, BTreeSet<&Name>)>::new();
    let mut by_number = BTreeMap::<_, BTreeSet<&Name>>::new();
    for part in parts {
        if let Some(label) = Lettered::with_numbered_segment(&part.entry.label) {
            let (numbers, pins) = by_letter.entry(label.digit).or_default();
            numbers.insert(label.letters);
            pins.insert(&part.entry.spot.pin);
        }
        if let Some(group) =
            part.group().filter(|group| digits.get(group).is_some_and(|&segments| is_whole(segments)))
        {
            by_number.entry(group).or_default().insert(&part.entry.spot.pin);
        }
    }
    let has_seven = |numbers: &BTreeSet<String>| {
        (1..=7).all(|number| numbers.contains(&number.to_string())) && numbers.len() <= 9
    };
    by_letter.retain(|_, (numbers, pins)| has_seven(numbers) && (2..=4).contains(&pins.len()));
    let Some((digit, (_, pins))) = by_letter.first_key_value() else { return };
    let is_closer =
        by_number.iter().all(|((form, _), others)| *form == Form::LetterFirst && others.len() > pins.len());
    let is_first = |part: &&Part| {
        Lettered::with_numbered_segment(&part.entry.label).is_some_and(|label| label.digit == *digit)
    };
    let Some(part) = parts.iter().find(is_first).filter(|_| is_closer) else { return };
    let question = Question {
        place: part.entry.place,
        doubt: format!(
            "in {}, `{digit}` may be the digit, and the number its segment",
            excerpt(&part.entry.label)
        ),
        answers: vec![
            Answer::new(
                Choice::Lettering,
                "numbers",
                "if 1 is the top segment, 2 to 6 follow clockwise, and 7 is the middle",
            ),
            Answer::new(
                Choice::Lettering,
                "1=?,2=?,3=?,4=?,5=?,6=?,7=?",
                "if they run otherwise: a is the top, b to f follow clockwise, and g is the middle",
            ),
            Answer::new(Choice::Lettering, "usual", "if these labels are no digit"),
        ],
    };
    // One letter with numbers is far more often a bar graph.
    if by_letter.len() == 1 && digits.is_empty() {
        let answers = question.answers.into_iter().take(1).collect();
        report.remark(RemarkKind::LeftOpen, question.doubt, answers);
    } else {
        report.ask(question);
    }
}

/// Asks what the letters past g mean. Returns whether they are those of 14 or 16 segments.
pub(super) fn ask_of_letters(
    parts: &[Part],
    digits: &Groups,
    given: &Lettering,
    report: &mut Report,
) -> bool {
    let mut letters = BTreeMap::<(Form, Name), BTreeMap<&str, &Part>>::new();
    for part in parts {
        if let (Some(group), Some(label)) =
            (part.group().filter(|group| digits.contains_key(group)), &part.lettered)
        {
            letters.entry(group).or_default().insert(&label.letters, part);
        }
    }
    let is_unknown =
        |letter: &str| letter.len() == 1 && given.strokes(letter).is_none() && given.given(letter).is_none();
    let inner = |letters: &BTreeMap<&str, &Part>| {
        letters.keys().filter(|letter| is_unknown(letter) && ("h"..="n").contains(*letter)).count()
    };
    let fullest =
        letters.values().rev().max_by_key(|letters| inner(letters)).filter(|letters| inner(letters) >= 3);
    let fitting: Vec<(&str, Lettering)> =
        fullest.map(|letters| starbursts_for(letters.keys().copied())).unwrap_or_default();

    let mut unknown = BTreeMap::<&str, Vec<&Part>>::new();
    for ((form, _), letters) in &letters {
        // After the number, any lone letter is likely a segment. Before it, S1 and T1 are the usual icons.
        let is_likely = |letter: &str| {
            *form != Form::LetterFirst || letter == "h" || (inner(letters) >= 3 && letter <= "n")
        };
        for (&letter, &part) in letters
            .iter()
            .filter(|(letter, _)| is_unknown(letter) && is_likely(letter) && mark_character(letter).is_none())
        {
            unknown.entry(letter).or_default().push(part);
        }
    }
    if let Some(first) = fullest
        .and_then(|letters| letters.iter().find(|(letter, _)| is_unknown(letter)))
        .map(|(_, part)| part)
    {
        unknown.retain(|letter, _| {
            fitting.first().is_some_and(|(_, lettering)| lettering.given(letter).is_none()) || *letter > "u"
        });
        let seen: Vec<&str> = fullest
            .into_iter()
            .flat_map(BTreeMap::keys)
            .copied()
            .filter(|letter| is_unknown(letter) || *letter == "g")
            .collect();
        let own = seen.iter().map(|letter| format!("{letter}=?")).collect::<Vec<_>>().join(",");
        let mut answers: Vec<Answer> = fitting
            .iter()
            .map(|(name, lettering)| Answer::new(Choice::Lettering, name, described(lettering)))
            .collect();
        answers.push(Answer::new(Choice::Lettering, own, "for any other: ul uv ur are the upper strokes from the left, g1 g2 the middle, ll lv lr the lower, dp the point"));
        let doubt = format!(
            "{} could be any inner stroke: vendors letter 14 and 16 segments in different ways",
            excerpt(&first.entry.label)
        );
        report.ask(Question { place: first.entry.place, doubt, answers });
    }
    for (letter, parts) in unknown {
        report.ask(lone_letter(letter, &parts));
    }
    !fitting.is_empty()
}

/// The named letterings that make a whole starburst of these letters, and use none twice.
fn starbursts_for<'a>(letters: impl Iterator<Item = &'a str> + Clone) -> Vec<(&'static str, Lettering)> {
    let fits = |lettering: &Lettering| {
        let mut all = Segments::default();
        for own in letters
            .clone()
            .filter_map(|letter| lettering.strokes(letter))
            .map(|strokes| segments_of(&strokes))
        {
            if all.meets(own) {
                return false;
            }
            all |= own;
        }
        let leaves_inner = letters
            .clone()
            .any(|letter| letter.len() == 1 && letter <= "n" && lettering.strokes(letter).is_none());
        all == Segments(0xFFFF) && !leaves_inner
    };
    let named = STARBURSTS.iter().filter_map(|&(name, _)| Some((name, Lettering::parse(name).ok()?)));
    named.filter(|(_, lettering)| fits(lettering)).collect()
}

fn described(lettering: &Lettering) -> String {
    let [ul, uv, ur, g1, g2, ll, lv, lr] = INNER.map(|segment| lettering.letter_of(segment));
    let middle = if lettering.letters().any(|letter| lettering.given(letter) == Some("g1")) {
        format!(" the middle {g1} {g2},")
    } else {
        String::new()
    };
    format!("if, from the left, the upper strokes are {ul} {uv} {ur},{middle} and the lower {ll} {lv} {lr}")
}

fn lone_letter(letter: &str, parts: &[&Part]) -> Question {
    let first = &parts[0].entry;
    let mut icons = Answer::new(Choice::Icon, &first.label, "if it is an icon");
    for part in parts[1..].iter().take(32) {
        icons = icons.and(Choice::Icon, Some(&part.entry.label));
    }
    let mut answers = vec![
        Answer::new(Choice::Lettering, format!("{letter}=dp"), "if it is a point right of the digit")
            .and(Choice::PointsAfter, None),
        Answer::new(Choice::Lettering, format!("{letter}=dp"), "if it is a point left of the digit")
            .and(Choice::PointsBefore, None),
        Answer::new(Choice::Lettering, format!("{letter}=colon"), "if it is a colon after the digit"),
        Answer::new(
            Choice::Lettering,
            format!("{letter}=?"),
            "if it is a stroke: ul uv ur are the upper ones from the left, ll lv lr the lower; uv+lv is both",
        ),
    ];
    answers.push(icons);
    Question {
        place: first.place,
        doubt: format!(
            "{} could be a point, an inner stroke or an icon: vendors differ",
            excerpt(&first.label)
        ),
        answers,
    }
}

fn lacks(digit: &Digit) -> String {
    lacking(segments_of(digit.strokes.iter().map(|(name, _)| name)))
}

/// Whether a digit has all seven segments, or lacks just those that its numerals do without.
pub(crate) fn is_usual(digit: &Digit) -> bool {
    // Digits for all numerals; for 1; for 1 with a minus; for 1 and 2; for 0 and 1; for 1 and 7.
    ["", "adefg", "adef", "f", "g", "defg"].contains(&lacks(digit).as_str())
}

/// Any other missing segment may be a misreading.
pub(super) fn ask_of_gaps(digits: &[&Digit], is_confirmed: bool, report: &mut Report) {
    let has_whole = digits.iter().any(|digit| lacks(digit).is_empty());
    let odd = digits.iter().copied().filter(|digit| !is_usual(digit));
    let is_doubtful = |digit: &&Digit| lacks(digit).len() == 1 || !has_whole;
    if let Some(digit) = odd.clone().find(is_doubtful).filter(|_| !is_confirmed) {
        let confirmed = as_option(digits.iter().map(|digit| &digit.name));
        report.ask(Question {
            place: digit.place,
            doubt: format!(
                "digit {} has no segment {}; look for a mistyped or missing label",
                digit.name,
                spaced(&lacks(digit))
            ),
            answers: vec![Answer::new(Choice::Fields, confirmed, "if the glass really lacks it")],
        });
    }
    for digit in odd {
        report.assume(format!(
            "digit {} has no segment {}; it starts at {}",
            digit.name,
            spaced(&lacks(digit)),
            digit.place
        ));
    }
}

/// The g of a half digit lies beside its 1 and is meant as the minus, which a segment cannot show together with the 1.
pub(super) fn tell_of_a_half_digits_minus(parts: &[Part], digits: &Groups, report: &mut Report) {
    for part in parts {
        let Some(label) = part.lettered.as_ref().filter(|label| label.letters == "g") else { continue };
        if part
            .group()
            .and_then(|group| digits.get(&group))
            .is_some_and(|&segments| lacking(segments) == "adef")
        {
            let as_mark = Answer::new(
                Choice::Mark,
                format!("{}=-{}", part.entry.label, label.digit),
                "if it is the minus",
            );
            let text = format!(
                "{} is a segment of a half digit, so it cannot show a minus beside the 1",
                excerpt(&part.entry.label)
            );
            report.remark(RemarkKind::LeftOpen, text, vec![as_mark]);
        }
    }
}

fn spaced(letters: &str) -> String {
    letters.chars().map(String::from).collect::<Vec<_>>().join(", ")
}

/// Where nothing numbers the digits.
pub(super) fn ask_of_order(digits: &[&Digit], report: &mut Report) {
    let mut along_pins = digits.to_vec();
    along_pins.sort_by_key(|digit| digit.strokes.iter().map(|(_, spot)| spot).min());
    let names = || along_pins.iter().map(|digit| &digit.name);
    report.ask(Question {
        place: digits[0].place,
        doubt: "the labels do not say in which order the digits stand".to_owned(),
        answers: vec![
            Answer::new(Choice::Fields, as_option(names()), "if the one on the lowest pins is the leftmost"),
            Answer::new(Choice::Fields, as_option(names().rev()), "if it is the rightmost"),
        ],
    });
}
