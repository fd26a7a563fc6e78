//! Sorts labels into digits, marks and icons, and those into glass.

use std::collections::BTreeMap;

use lcd_layout_compiler::segments::Segments;

use super::digits::{self, Groups, Part};
use super::fields::Arrangement;
use super::marks::{Gap, Loose, Placer};
use super::{doubts, remarks};
use crate::answer::{Answer, Choice, RemarkKind};
use crate::error::Error;
use crate::glass::{Digit, Entry, Glass, ICON, Name, Spot};
use crate::place::excerpt;
use crate::report::Report;
use crate::spelling::field_list::FieldList;
use crate::spelling::form::{self, Form, Lettered};
use crate::spelling::lettering::{COLON, Lettering, POINT};
use crate::spelling::mark_words::{Clue, MarkLabel, Placement, mark_character};

/// No glass has more, and placing each mark looks at them all.
const MOST_DIGITS: usize = 500;
const MOST_MARKS: usize = 1_000;

/// Who wrote the labels, and what the user adds to them.
pub(crate) struct Author<'a> {
    /// The user did, so a number is a digit's, and a segment may be left out.
    pub is_user: bool,
    /// The file has a legend of fields, so each label such as `3A` is a segment, however few its digit has.
    pub names_its_digits: bool,
    pub lettering: Lettering,
    pub fields: &'a [FieldList],
    pub marks: &'a [Placement],
    pub icons: Vec<String>,
    pub right_to_left: bool,
    pub points_before: bool,
    pub points_after: bool,
    /// The words beside the labels, each with its line.
    pub remarks: Vec<(usize, String)>,
    /// The lines above and below the table.
    pub prose: Vec<(usize, String)>,
}

/// The parts of a glass, before they are put in fields.
#[derive(Default)]
pub(crate) struct Sorted {
    digits: BTreeMap<(Name, Option<Form>), Digit>,
    marks: Vec<Loose>,
    icons: Vec<Entry>,
    /// The digits' names are those of their fields, as in a list.
    pub keeps_stems: bool,
    pub bars: BTreeMap<String, BTreeMap<u32, Vec<Spot>>>,
}

impl Sorted {
    /// `digit` is a name that the source gives outright.
    pub fn add_stroke(&mut self, digit: &Name, stroke: String, entry: &Entry) {
        self.digit((digit.clone(), None), entry).strokes.push((stroke, entry.spot.clone()));
    }

    pub fn add_mark(&mut self, digit: &Name, character: char, entry: Entry) {
        self.marks.push(Loose { entry, mark: MarkLabel { character, clue: Clue::Beside(digit.clone()) } });
    }

    /// A label that is no segment: a mark if it or the user says so, and else an icon.
    pub fn add_other(&mut self, mut entry: Entry, author: &Author) {
        let placed = author.marks.iter().rev().find(|placement| placement.is_of(&entry.label));
        let mark = placed.map(|placement| placement.mark.clone()).or_else(|| MarkLabel::parse(&entry.label));
        match mark.filter(|_| !is_icon(&entry.label, author)) {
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

fn is_icon(label: &str, author: &Author) -> bool {
    author.icons.iter().any(|icon| icon.eq_ignore_ascii_case(label))
}

fn parts_of(entries: &[Entry], author: &Author) -> Vec<Part> {
    let is_settled =
        |label: &str| is_icon(label, author) || author.marks.iter().any(|mark| mark.is_of(label));
    let parse =
        if author.lettering.numbers_segments() { Lettered::with_numbered_segment } else { Lettered::parse };
    let mut parts = Vec::new();
    for entry in entries {
        let is_segment = |label: &Lettered| author.lettering.strokes(&label.letters).is_some();
        let labels = if is_settled(&entry.label) {
            vec![entry.label.clone()]
        } else {
            form::split(&entry.label, is_segment)
        };
        for label in labels {
            let lettered = parse(&label).filter(|_| !is_settled(&label));
            parts.push(Part { entry: Entry { label, ..entry.clone() }, lettered });
        }
    }
    parts
}

pub(crate) fn sort(entries: &[Entry], author: &Author, report: &mut Report) -> Result<Sorted, Error> {
    let mut parts = parts_of(entries, author);
    let mut lettering = author.lettering.clone();
    let find_digits = if author.names_its_digits { digits::all_numbered } else { digits::digits };
    let mut digits = find_digits(&mut parts, &lettering);
    let is_left_to_us = lettering.letters().next().is_none() && !author.is_user && !author.names_its_digits;
    if is_left_to_us && doubts::ask_if_numbers_are_segments(&parts, &digits, report) {
        report.settled()?;
    }
    let is_unnumbered = digits.is_empty() && digits::number_bare_letters(&mut parts, &lettering) > 0;
    digits = find_digits(&mut parts, &lettering);
    let mut is_sure = true;
    if let Some(fitting) = doubts::ask_of_letters(&parts, &digits, &lettering, report) {
        lettering = Lettering::joined([&fitting, &lettering]);
        digits = find_digits(&mut parts, &lettering);
        is_sure = false;
    }

    let mut sorted = Sorted::default();
    let mut given = BTreeMap::new();
    for part in &parts {
        match part.group().filter(|group| digits.contains_key(group)) {
            Some(group) => {
                add_to_digit(&mut sorted, part, given.entry(group).or_default(), &lettering, author)?
            }
            None => add_stray(&mut sorted, part, &digits, &lettering, author, report),
        }
    }
    let is_confirmed = author.is_user || !author.fields.is_empty();
    let found: Vec<&Digit> = sorted.digits.values().collect();
    if !is_confirmed && is_sure {
        doubts::ask_of_gaps(&found, report);
    }
    if found.len() > 1 && !is_confirmed && !author.right_to_left {
        remarks::ask_of_direction(&found, &author.prose, report);
    }
    let has_words = found.iter().any(|digit| digit.name.number.is_none() && digit.name.stem.len() > 1);
    if (is_unnumbered || has_words) && found.len() > 1 && !is_confirmed && !author.right_to_left {
        doubts::ask_of_order(&found, report);
    }
    if found.is_empty() {
        report.remark(
            RemarkKind::LeftOpen,
            "no labels make a digit, so every one is an icon; segments would be written 1A to 1G",
            Vec::new(),
        );
    }
    Ok(sorted)
}

/// `given` are the segments that the digit has so far, each with the label that gave it.
fn add_to_digit<'p>(
    sorted: &mut Sorted,
    part: &'p Part,
    given: &mut Vec<(Segments, &'p Entry)>,
    lettering: &Lettering,
    author: &Author,
) -> Result<(), Error> {
    let entry = &part.entry;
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
    // A table that we printed ourselves repeats a label for a segment of two cells. In any other, that is likely a typo.
    let is_second_cell = |first: &Entry| author.names_its_digits && first.label == entry.label;
    for stroke in strokes {
        let segment = Segments::standard(&stroke).unwrap_or_default();
        if let Some((_, first)) =
            given.iter().find(|&&(other, first)| other.meets(segment) && !is_second_cell(first))
        {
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
            && !author.right_to_left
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

/// A colon may have a cell for each of its dots, but two cells for a point are a slip.
fn check_one_point_to_a_gap(marks: &[Loose], gaps: &[Option<Gap>]) -> Result<(), Error> {
    let mut firsts = BTreeMap::new();
    for (Loose { entry, mark }, gap) in
        marks.iter().zip(gaps).filter(|(loose, gap)| loose.mark.character == '.' && gap.is_some())
    {
        let first: &Entry = firsts.entry(gap).or_insert(entry);
        let is_meant = first.label != entry.label && matches!(mark.clue, Clue::After(_) | Clue::Before(_));
        if first.spot != entry.spot && !is_meant {
            let (label, other) = (excerpt(&entry.label), excerpt(&first.label));
            let cause = if label == other {
                "stands twice, first".to_owned()
            } else {
                format!("is the same point as {other}")
            };
            return Err(Error::at(entry.place, format!("{label} {cause} at {}", first.place)));
        }
    }
    Ok(())
}

/// Fails with all the questions that are open.
pub(crate) fn arrange(sorted: Sorted, author: &Author, report: &mut Report) -> Result<Glass, Error> {
    let Sorted { digits, marks, mut icons, keeps_stems, bars } = sorted;
    if digits.len() > MOST_DIGITS || marks.len() > MOST_MARKS {
        return Err(Error::TooLarge(format!(
            "the glass has more than the limit of {MOST_DIGITS} digits or {MOST_MARKS} marks"
        )));
    }
    let arrangement = Arrangement { given: author.fields, right_to_left: author.right_to_left, keeps_stems };
    let mut fields = arrangement.fields(digits.into_values().collect(), report)?;
    let placer = Placer { fields: &fields, all: &marks, points_before: author.points_before };
    let gaps: Vec<_> = marks.iter().map(|loose| placer.place(loose, report)).collect();
    if !(author.points_before || author.points_after || author.is_user) {
        placer.ask_of_side(&gaps, report);
    }
    remarks::ask_of_marks(&placer, &gaps, author, report);
    for placement in author.marks {
        let is_placed =
            marks.iter().zip(&gaps).any(|(loose, gap)| gap.is_some() && placement.is_of(&loose.entry.label));
        if !is_placed {
            return Err(Error::WrongOption(
                Choice::Mark,
                format!("names {}, but the table lacks that label or its digit", excerpt(&placement.label)),
            ));
        }
    }
    if !(author.is_user || author.names_its_digits) {
        check_one_point_to_a_gap(&marks, &gaps)?;
    }
    report.settled()?;
    for (Loose { entry, mark }, gap) in marks.into_iter().zip(gaps) {
        match gap {
            Some((field, gap)) => {
                fields[field].marks.entry((gap, mark.character)).or_default().push(entry.spot)
            }
            None => icons.push(entry),
        }
    }

    let mut glass = Glass { fields, bars, ..Glass::default() };
    let mut labels = BTreeMap::<_, Vec<String>>::new();
    for Entry { label, spot, .. } in icons {
        labels.entry(spot).or_default().push(label);
    }
    for (spot, labels) in labels {
        // A list names each element outright, so two in one cell stay two.
        for label in if keeps_stems { labels } else { vec![labels.join(" ")] } {
            let spots = glass.icons.entry(label.clone()).or_default();
            spots.push(spot.clone());
            if spots.len() == 2 {
                report.assume(format!("the cells called {} are one icon", excerpt(&label)));
            }
        }
    }
    Ok(glass)
}
