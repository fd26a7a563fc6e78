//! Sorts labels into digits, marks, bars and icons.

use std::collections::BTreeMap;

use lcd_layout_compiler::segments::Segments;

use super::author::Author;
use super::digits::{self, Groups, Part};
use super::marks::Loose;
use super::{doubts, remarks};
use crate::answer::{Answer, Choice, RemarkKind};
use crate::error::Error;
use crate::glass::{Digit, Entry, ICON, Name, Spot};
use crate::names::name_for;
use crate::place::excerpt;
use crate::report::Report;
use crate::spelling::form::{self, Form, Lettered};
use crate::spelling::lettering::{COLON, Lettering, POINT, lacking};
use crate::spelling::mark_words::{Clue, MarkLabel, mark_character};

/// The parts of a glass, before they are put in fields.
#[derive(Default)]
pub(super) struct Sorted {
    pub digits: BTreeMap<(Name, Option<Form>), Digit>,
    pub marks: Vec<Loose>,
    pub icons: Vec<Entry>,
    /// The digits' names are those of their fields, since labels give them outright.
    pub keeps_stems: bool,
    pub bars: BTreeMap<String, BTreeMap<u32, Vec<Spot>>>,
}

impl Sorted {
    /// Takes a label that names its digit or its bar outright, and says whether this is one.
    fn add_named(&mut self, entry: &Entry, lettering: &Lettering) -> bool {
        if let Some((bar, step)) = form::bar_step(&entry.label) {
            self.bars.entry(bar.to_owned()).or_default().entry(step).or_default().push(entry.spot.clone());
        } else if let Some((name, segment)) = form::named_segment(&entry.label) {
            let digit = Name::of(&name.to_uppercase());
            for stroke in lettering
                .given(segment)
                .unwrap_or(segment)
                .split('+')
                .map(|stroke| if segment == "+" { segment } else { stroke })
            {
                // On 14 and 16 segments, `p` names an inner segment and not the point.
                match mark_character(stroke).filter(|_| stroke != "p") {
                    Some(character) => self.add_mark(
                        &digit,
                        character,
                        Entry { label: format!("{name} {stroke}"), ..entry.clone() },
                    ),
                    None => self
                        .digit((digit.clone(), None), entry)
                        .strokes
                        .push((name_for(stroke), entry.spot.clone())),
                }
            }
        } else {
            return false;
        }
        self.keeps_stems = true;
        true
    }

    fn add_mark(&mut self, digit: &Name, character: char, entry: Entry) {
        self.marks.push(Loose { entry, mark: MarkLabel { character, clue: Clue::Beside(digit.clone()) } });
    }

    /// A label that is no segment: a mark if it or the user says so, and else an icon.
    fn add_other(&mut self, mut entry: Entry, author: &Author) {
        let placed = author.naming.mark.iter().rev().find(|placement| placement.is_of(&entry.label));
        let mark = placed.map(|placement| placement.mark.clone()).or_else(|| MarkLabel::parse(&entry.label));
        match mark.filter(|_| !author.calls_an_icon(&entry.label)) {
            Some(mut mark) => {
                if let (Clue::Numbered(number), true) = (&mark.clue, author.is_user) {
                    mark.clue = Clue::Beside(Name::new("", *number));
                }
                self.marks.push(Loose { entry, mark });
            }
            None => {
                entry.label = entry.label.strip_prefix(ICON).unwrap_or(&entry.label).to_owned();
                self.icons.push(entry);
            }
        }
    }

    fn digit(&mut self, key: (Name, Option<Form>), entry: &Entry) -> &mut Digit {
        let name = key.0.clone();
        self.digits.entry(key).or_insert_with(|| Digit { name, strokes: Vec::new(), place: entry.place })
    }
}

fn parts_of(entries: &[Entry], author: &Author) -> Vec<Part> {
    let parse =
        if author.lettering.numbers_segments() { Lettered::with_numbered_segment } else { Lettered::parse };
    let mut parts = Vec::new();
    for entry in entries {
        let is_segment = |label: &Lettered| author.lettering.strokes(&label.letters).is_some();
        let labels = if author.settles(&entry.label) {
            vec![entry.label.clone()]
        } else {
            form::split(&entry.label, is_segment)
        };
        for label in labels {
            let lettered = parse(&label).filter(|_| !author.settles(&label));
            parts.push(Part { entry: Entry { label, ..entry.clone() }, lettered });
        }
    }
    parts
}

pub(super) fn sort(entries: &[Entry], author: &Author, report: &mut Report) -> Result<Sorted, Error> {
    let lettering = &author.lettering;
    let mut sorted = Sorted::default();
    let mut parts = parts_of(entries, author);
    parts.retain(|part| !sorted.add_named(&part.entry, lettering));

    let is_unnumbered = digits::number_bare_letters(&mut parts, lettering);
    let digits = digits::find(&mut parts, lettering, author.names_its_digits);
    if lettering.letters().next().is_none() && !author.is_user && !author.names_its_digits {
        doubts::ask_if_numbers_are_segments(&parts, &digits, report);
        report.settled()?;
    }
    // The other questions make no sense until the letters of 14 or 16 segments are known.
    if doubts::ask_of_letters(&parts, &digits, lettering, report) {
        report.settled()?;
    }

    let mut given = BTreeMap::new();
    for part in &parts {
        match part.group().filter(|group| digits.contains_key(group)) {
            Some(group) => {
                add_to_digit(&mut sorted, part, given.entry(group).or_default(), &digits, author, report)?
            }
            None => add_stray(&mut sorted, part, &digits, lettering, author, report),
        }
    }
    if !author.is_user {
        doubts::tell_of_a_half_digits_minus(&parts, &digits, report);
    }
    ask_of_digits(&sorted, is_unnumbered, author, report);
    Ok(sorted)
}

fn ask_of_digits(sorted: &Sorted, is_unnumbered: bool, author: &Author, report: &mut Report) {
    let is_confirmed = author.is_user || !author.fields.is_empty();
    let found: Vec<&Digit> =
        sorted.digits.iter().filter(|((_, form), _)| form.is_some()).map(|(_, digit)| digit).collect();
    doubts::ask_of_gaps(&found, is_confirmed, report);
    if found.len() > 1 && !is_confirmed && !author.naming.right_to_left {
        remarks::ask_of_direction(&found, author.prose, report);
    }
    let has_words = found.iter().any(|digit| digit.name.number.is_none() && digit.name.stem.len() > 1);
    if (is_unnumbered || has_words) && found.len() > 1 && !is_confirmed && !author.naming.right_to_left {
        doubts::ask_of_order(&found, report);
    }
    if sorted.digits.is_empty() {
        report.remark(
            RemarkKind::LeftOpen,
            "no labels make a digit, so every one is an icon; segments would be written 1A to 1G",
            Vec::new(),
        );
    }
}

/// `given` are the segments that the digit has so far, each with the label that gave it.
fn add_to_digit<'p>(
    sorted: &mut Sorted,
    part: &'p Part,
    given: &mut Vec<(Segments, &'p Entry)>,
    digits: &Groups,
    author: &Author,
    report: &mut Report,
) -> Result<(), Error> {
    let (entry, lettering) = (&part.entry, &author.lettering);
    let Some(label) = &part.lettered else { return Ok(()) };
    let Some(strokes) = part.strokes(lettering) else {
        let told = lettering.given(&label.letters).filter(|meant| [POINT, COLON].contains(meant));
        let usual = Some(label.letters.as_str()).filter(|_| label.form != Form::LetterFirst);
        match told.or(usual).and_then(mark_character) {
            Some(character) => sorted.add_mark(&label.digit, character, entry.clone()),
            None => sorted.add_other(entry.clone(), author),
        }
        return Ok(());
    };
    for stroke in strokes {
        let segment = Segments::standard(&stroke).unwrap_or_default();
        // A table that we printed ourselves repeats a label for a segment of two cells. If another digit lacks just that
        // segment, it is a typo even there.
        let is_missed = digits.values().any(|&other| lacking(other) == stroke);
        let first = given.iter().find(|(other, _)| other.meets(segment)).map(|&(_, first)| first);
        if let Some(first) =
            first.filter(|first| author.names_its_digits && first.label == entry.label && !is_missed)
        {
            let label = excerpt(&entry.label);
            report.assume(format!(
                "{label} is one segment of two cells, at {} and {}",
                first.place, entry.place
            ));
        } else if let Some(first) = first {
            let both = format!("{} and {} at {}", excerpt(&entry.label), excerpt(&first.label), first.place);
            let as_icon =
                |entry: &&Entry| Answer::new(Choice::Icon, &entry.label, "if that label is an icon");
            let answers = [entry, first]
                .iter()
                .filter(|_| !first.label.eq_ignore_ascii_case(&entry.label))
                .map(as_icon)
                .collect();
            let cause = format!("{both} are both segment {stroke} of digit {}", label.digit);
            return Err(Error::Flaw { place: entry.place, cause, answers });
        }
        given.push((segment, entry));
        sorted
            .digit((label.digit.clone(), Some(label.form)), entry)
            .strokes
            .push((stroke, entry.spot.clone()));
    }
    Ok(())
}

/// A label of no digit.
fn add_stray(
    sorted: &mut Sorted,
    part: &Part,
    digits: &Groups,
    lettering: &Lettering,
    author: &Author,
    report: &mut Report,
) {
    let entry = part.entry.clone();
    let Some(label) = &part.lettered else { return sorted.add_other(entry, author) };
    let is_usual_form = digits.keys().any(|(form, _)| *form == label.form);
    let first = digits.keys().find(|(form, _)| *form == label.form).map(|(_, digit)| digit);
    // A lone `0G` before digit 1 is not a digit but the minus sign.
    if let Some(first) = first.filter(|first| {
        label.letters == "g"
            && label.form != Form::LetterFirst
            && label.digit.distance_to(first) == Some(1)
            && !author.naming.right_to_left
    }) {
        report.assume_unless(
            format!("{} is the `-` before digit {first}", excerpt(&entry.label)),
            &[Choice::Icon],
        );
        return sorted.add_mark(first, '-', entry);
    }
    if is_usual_form && part.strokes(lettering).is_some() {
        report.assume(format!("{} is an icon, as no digit has its number", excerpt(&entry.label)));
    }
    sorted.add_other(entry, author);
}
