//! Finds the gap that each point, colon and sign is in.

use std::collections::{BTreeMap, BTreeSet};

use super::author::Author;
use crate::answer::{Answer, Choice, Question, RemarkKind};
use crate::glass::{Digit, Entry, ImportedField, Name, Spot};
use crate::place::excerpt;
use crate::report::Report;
use crate::spelling::mark_words::{Clue, MarkLabel, mark_character};

/// A mark that has no gap yet.
pub(crate) struct Loose {
    pub(super) entry: Entry,
    pub(super) mark: MarkLabel,
}

/// A digit, as the index of its field and its own there.
#[derive(Clone, Copy, PartialEq)]
struct DigitIndex {
    field: usize,
    index: usize,
}

/// A gap, as the index of its field and the number of digits to its left.
pub(super) type Gap = (usize, usize);

enum Verdict {
    In(Gap),
    /// Its number and its pin disagree.
    Torn(DigitIndex),
    Unknown,
}

pub(super) struct Placer<'a> {
    pub fields: &'a [ImportedField],
    pub all: &'a [Loose],
    pub points_before: bool,
}

impl Placer<'_> {
    /// Gives `None` for what stays an icon.
    pub fn place(&self, loose: &Loose, report: &mut Report) -> Option<Gap> {
        let label = &loose.entry.label;
        let character = loose.mark.character;
        let at =
            |place: String, condition: &str| Answer::new(Choice::Mark, format!("{label}={place}"), condition);
        let (cause, answers) = match self.verdict(loose, report) {
            Verdict::In(gap) => return Some(gap),
            Verdict::Torn(digit_index) => {
                let digit = &self.digit(digit_index).name;
                let right = at(format!("{digit}{character}"), "if it is right of that digit");
                let left = at(format!("{character}{digit}"), "if it is left");
                (format!("it is wired with digit {digit}, and its number says otherwise"), vec![right, left])
            }
            Verdict::Unknown if self.fields.is_empty() => return None,
            Verdict::Unknown => {
                let place =
                    if "-+".contains(character) { format!("{character}?") } else { format!("?{character}") };
                (
                    "nothing shows where it is".to_owned(),
                    vec![at(place, "with the number of its digit for the question mark")],
                )
            }
        };
        report.remark(RemarkKind::LeftOpen, format!("{} stays an icon: {cause}", excerpt(label)), answers);
        None
    }

    /// A bare `P` may be a parking sign, so it stays an icon. But on a digit's pin it is likely that digit's point.
    pub fn tell_if_a_point(&self, icon: &Entry, author: &Author, report: &mut Report) {
        let Some(character) = mark_character(&icon.label).filter(|_| !author.settles(&icon.label)) else {
            return;
        };
        let place =
            self.hosts(&icon.spot).first().map_or("?".to_owned(), |&host| self.digit(host).name.to_string());
        if !self.fields.is_empty() {
            let as_mark = Answer::new(
                Choice::Mark,
                format!("{}={place}{character}", icon.label),
                format!("if it is a `{character}` after that digit"),
            );
            report.remark(
                RemarkKind::LeftOpen,
                format!("{} stays an icon: it could mean anything", excerpt(&icon.label)),
                vec![as_mark],
            );
        }
    }

    /// Points that go on to the last digit, each wired with its digit's left side, may well stand before their digits.
    pub fn ask_of_side(&self, gaps: &[Option<Gap>], report: &mut Report) {
        for (field, ImportedField { digits, .. }) in self.fields.iter().enumerate() {
            let is_guessed = |loose: &Loose| {
                loose.mark.character == '.' && !matches!(loose.mark.clue, Clue::After(_) | Clue::Before(_))
            };
            let placed = self.all.iter().zip(gaps).filter(|(loose, _)| is_guessed(loose));
            let points: BTreeMap<usize, &Entry> = placed
                .filter_map(|(loose, gap)| Some((gap.filter(|gap| gap.0 == field)?.1, &loose.entry)))
                .collect();
            let Some((&first, entry)) = points.first_key_value() else { continue };
            let is_on_left = |(gap, entry): (&usize, &&Entry)| {
                digits[gap - 1].has_on("e", &entry.spot.pin) && !digits[gap - 1].has_on("c", &entry.spot.pin)
            };
            if points.len() > 1 && first + points.len() == digits.len() + 1 && points.iter().all(is_on_left) {
                report.ask(Question {
                    place: entry.place,
                    doubt: format!(
                        "{} may be on either side of its digit, since the last digit has a point too",
                        excerpt(&entry.label)
                    ),
                    answers: vec![
                        Answer::flag(Choice::PointsBefore, "if each point is left of its digit"),
                        Answer::flag(Choice::PointsAfter, "if it is right, and one follows the last digit"),
                    ],
                });
            }
        }
    }

    fn verdict(&self, loose: &Loose, report: &mut Report) -> Verdict {
        let character = loose.mark.character;
        let gap = match &loose.mark.clue {
            Clue::After(digit) => self.index_of(digit).map(after),
            Clue::Before(digit) => self.index_of(digit).map(before),
            Clue::Beside(digit) => {
                self.index_of(digit).map(|digit_index| self.usual_side(digit_index, character, report))
            }
            Clue::Numbered(number) if ".:".contains(character) => {
                return self.numbered(loose, *number, report);
            }
            Clue::Numbered(_) | Clue::None => {
                let gap = self.unnumbered(loose, report);
                if let Some((field, index)) = gap {
                    let digits = &self.fields[field].digits;
                    let place = if index == 0 {
                        format!("before digit {}", digits[0].name)
                    } else {
                        format!("after digit {}", digits[index - 1].name)
                    };
                    report.assume_unless(
                        format!("{} is the `{character}` {place}", excerpt(&loose.entry.label)),
                        &[Choice::Mark, Choice::Icon],
                    );
                }
                gap
            }
        };
        gap.map_or(Verdict::Unknown, Verdict::In)
    }

    fn usual_side(&self, digit_index: DigitIndex, character: char, report: &mut Report) -> Gap {
        match character {
            '.' if self.points_before => {
                report.assume("a digit's point is to its left");
                before(digit_index)
            }
            '.' => {
                report.assume_unless("a digit's point is to its right", &[Choice::PointsBefore]);
                after(digit_index)
            }
            '-' | '+' => before(digit_index),
            _ => after(digit_index),
        }
    }

    /// `P3` is beside digit 3 if its pin bears that out.
    fn numbered(&self, loose: &Loose, number: u32, report: &mut Report) -> Verdict {
        let character = loose.mark.character;
        let pin = &loose.entry.spot.pin;
        let hosts = self.hosts(&loose.entry.spot);
        let named = self.index_of(&Name::new("", number));
        if let Some(digit_index) = named {
            let is_before = character == '.' && self.points_before;
            let neighbour = DigitIndex {
                index: if is_before { digit_index.index.wrapping_sub(1) } else { digit_index.index + 1 },
                ..digit_index
            };
            // A mark may be wired to a pin of the next digit. That fits only if the pin has the segments on the side nearest the mark.
            let (near, far) = if is_before { ("c", "e") } else { ("e", "c") };
            let is_between = hosts.contains(&neighbour)
                && self.digit(neighbour).has_on(near, pin)
                && !self.digit(neighbour).has_on(far, pin);
            let numbers = self.numbers_of(character);
            let is_everywhere = numbers.len() + 1 >= self.all_digits().count();
            let may_count_marks = numbers.iter().copied().eq(1..=numbers.len() as u32) && !is_everywhere;
            let is_by_own_digit =
                self.digit(digit_index).strokes.iter().any(|(_, spot)| spot.pin.is_next_to(pin));
            let is_on_own_pin =
                |other: &&Loose| other.entry.spot.pin == *pin && other.mark.character == character;
            let fits = if hosts.is_empty() {
                // If several marks share a pin that has no digit, the wiring says nothing of where each one is.
                self.all.iter().filter(is_on_own_pin).count() == 1 && (!may_count_marks || is_by_own_digit)
            } else {
                is_between && (character == '.' || !may_count_marks)
            };
            if hosts.contains(&digit_index) || fits {
                return Verdict::In(self.usual_side(digit_index, character, report));
            }
        }
        if let Some(gap) = self.clock_colon(loose).filter(|_| number <= 2) {
            report.assume_unless(
                format!("{} is the `:` in the middle", excerpt(&loose.entry.label)),
                &[Choice::Mark, Choice::Icon],
            );
            return Verdict::In(gap);
        }
        hosts.first().map_or(Verdict::Unknown, |&host| Verdict::Torn(host))
    }

    fn unnumbered(&self, loose: &Loose, report: &mut Report) -> Option<Gap> {
        let character = loose.mark.character;
        let pin = &loose.entry.spot.pin;
        let hosts = self.hosts(&loose.entry.spot);
        let host = if let [host] = hosts[..] { Some(host) } else { None };
        let alike = self.all.iter().filter(|other| other.mark.character == character).count();
        let count = |digit_index: DigitIndex| self.fields[digit_index.field].digits.len();
        match character {
            '.' => {
                let is_beside = |&digit_index: &DigitIndex| {
                    alike > 1
                        || count(digit_index) == 1
                        || (self.digit(digit_index).has_on("c", pin)
                            && digit_index.index + 1 < count(digit_index))
                };
                host.filter(is_beside).map(|digit_index| self.usual_side(digit_index, character, report))
            }
            ':' => {
                let parts_pairs = |&digit_index: &DigitIndex| {
                    matches!(count(digit_index) - digit_index.index - 1, 2 | 4) && count(digit_index) <= 6
                };
                self.clock_colon(loose).or(host.filter(parts_pairs).map(after))
            }
            // Where glass has many digits, they are several numbers, and any of them may have the sign.
            '-' | '+' => {
                let is_one_number = self.fields.len() == 1 && self.fields[0].digits.len() <= 5;
                let leading = host.filter(|digit_index| digit_index.index == 0 || self.fields.len() > 1);
                leading
                    .map(|digit_index| (digit_index.field, 0))
                    .or((is_one_number && alike == 1).then_some((0, 0)))
            }
            _ => None,
        }
    }

    /// The digits that are wired with a spot: on its pin, or on its common where each digit has its own.
    fn hosts(&self, spot: &Spot) -> Vec<DigitIndex> {
        let on_pin: Vec<DigitIndex> =
            self.all_digits().filter(|&digit_index| self.digit(digit_index).is_on(&spot.pin)).collect();
        let has_common = |digit_index: &DigitIndex| {
            self.digit(*digit_index).strokes.iter().all(|(_, own)| own.common == spot.common)
        };
        let on_common: Vec<DigitIndex> = self
            .all_digits()
            .filter(has_common)
            .filter(|&digit_index| self.digit(digit_index).strokes.len() >= 7)
            .collect();
        if on_common.len() == 1 && self.all_digits().count() > 1 { on_common } else { on_pin }
    }

    /// The only colon among four digits is in their middle.
    fn clock_colon(&self, loose: &Loose) -> Option<Gap> {
        let labels: BTreeSet<&str> = self
            .all
            .iter()
            .filter(|other| other.mark.character == ':')
            .map(|other| &*other.entry.label)
            .collect();
        let is_host = |field: &ImportedField| {
            self.fields.len() == 1 || field.digits.iter().any(|digit| digit.is_on(&loose.entry.spot.pin))
        };
        let field = self
            .fields
            .iter()
            .position(is_host)
            .filter(|_| loose.mark.character == ':' && labels.len() == 1)?;
        let count = self.fields[field].digits.len();
        matches!(count, 2 | 4).then_some((field, count / 2))
    }

    fn numbers_of(&self, character: char) -> BTreeSet<u32> {
        let alike = self.all.iter().filter(|other| other.mark.character == character);
        alike
            .filter_map(
                |other| if let Clue::Numbered(number) = other.mark.clue { Some(number) } else { None },
            )
            .collect()
    }

    fn all_digits(&self) -> impl Iterator<Item = DigitIndex> {
        let of_field = |(field, own): (usize, &ImportedField)| {
            (0..own.digits.len()).map(move |index| DigitIndex { field, index })
        };
        self.fields.iter().enumerate().flat_map(of_field)
    }

    fn digit(&self, digit_index: DigitIndex) -> &Digit {
        &self.fields[digit_index.field].digits[digit_index.index]
    }

    /// A bare number also names `N1`, if no other digit has that number.
    fn index_of(&self, name: &Name) -> Option<DigitIndex> {
        let exact = self.all_digits().find(|&digit_index| self.digit(digit_index).name == *name);
        let mut by_number = self.all_digits().filter(|&digit_index| {
            name.stem.is_empty() && self.digit(digit_index).name.number == name.number
        });
        exact.or_else(|| by_number.next().filter(|_| by_number.next().is_none()))
    }
}

fn before(digit_index: DigitIndex) -> Gap {
    (digit_index.field, digit_index.index)
}

fn after(digit_index: DigitIndex) -> Gap {
    (digit_index.field, digit_index.index + 1)
}
