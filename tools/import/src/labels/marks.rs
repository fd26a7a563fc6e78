//! Finds the gap that each point, colon and sign is in.

use std::collections::{BTreeMap, BTreeSet};

use super::mark_words::{Clue, MarkLabel};
use crate::import::glass::{Digit, Entry, Field, Name, Spot};
use crate::import::report::{Answer, Question, Report, excerpt};

/// A mark that has no gap yet.
pub(in crate::import) struct Loose {
    pub(super) entry: Entry,
    pub(super) mark: MarkLabel,
}

/// A digit, as the index of its field and its own there.
#[derive(Clone, Copy, PartialEq)]
struct Seat {
    field: usize,
    index: usize,
}

/// A gap, as the index of its field and the number of digits to its left.
type Gap = (usize, usize);

enum Verdict {
    In(Gap),
    /// Its number and its pin disagree.
    Torn(Seat),
    Unknown,
}

pub(super) struct Placer<'a> {
    pub fields: &'a [Field],
    pub all: &'a [Loose],
    pub points_before: bool,
}

impl Placer<'_> {
    /// Gives `None` for what stays an icon.
    pub fn place(&self, loose: &Loose, report: &mut Report) -> Option<Gap> {
        let label = &loose.entry.label;
        let character = loose.mark.character;
        let option = |place: String| Answer::new("mark", format!("{label}={place}"), "").option;
        match self.verdict(loose, report) {
            Verdict::In(gap) => return Some(gap),
            Verdict::Torn(seat) => {
                let digit = &self.digit(seat).name;
                let [right, left] =
                    [format!("{digit}{character}"), format!("{character}{digit}")].map(option);
                report.leave_open(format!(
                    "{} stays an icon: it is wired with digit {digit}, and its number says otherwise. Add {right} if it is right of that digit, or {left} if left",
                    excerpt(label)
                ));
            }
            Verdict::Unknown if self.fields.is_empty() => {}
            Verdict::Unknown => {
                let place =
                    if "-+".contains(character) { format!("{character}N") } else { format!("N{character}") };
                report.leave_open(format!(
                    "{} stays an icon: nothing shows where it is. Add {}, with its digit for N",
                    excerpt(label),
                    option(place)
                ));
            }
        }
        None
    }

    /// Points on the last few digits, each wired with its digit's left side, more likely stand before them.
    pub fn ask_of_side(&self, gaps: &[Option<Gap>], report: &mut Report) {
        for (field, Field { digits, .. }) in self.fields.iter().enumerate() {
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
            if first > 1
                && points.len() > 1
                && first + points.len() == digits.len() + 1
                && points.iter().all(is_on_left)
            {
                report.ask(Question {
                    place: entry.place,
                    doubt: format!(
                        "{} may be on either side of its digit, since the last digit has a point too",
                        excerpt(&entry.label)
                    ),
                    answers: vec![
                        Answer::flag("--points-before", "if each point is left of its digit"),
                        Answer::flag("--points-after", "if it is right, and one follows the last digit"),
                    ],
                });
            }
        }
    }

    fn verdict(&self, loose: &Loose, report: &mut Report) -> Verdict {
        let character = loose.mark.character;
        let gap = match &loose.mark.clue {
            Clue::After(digit) => self.seat_of(digit).map(after),
            Clue::Before(digit) => self.seat_of(digit).map(before),
            Clue::Beside(digit) => self.seat_of(digit).map(|seat| self.usual_side(seat, character, report)),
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
                    report.assume(format!(
                        "{} is the `{character}` {place} (else --mark or --icon)",
                        excerpt(&loose.entry.label)
                    ));
                }
                gap
            }
        };
        gap.map_or(Verdict::Unknown, Verdict::In)
    }

    fn usual_side(&self, seat: Seat, character: char, report: &mut Report) -> Gap {
        match character {
            '.' if self.points_before => {
                report.assume("a digit's point is to its left");
                before(seat)
            }
            '.' => {
                report.assume("a digit's point is to its right (else --points-before)");
                after(seat)
            }
            '-' | '+' => before(seat),
            _ => after(seat),
        }
    }

    /// `P3` is beside digit 3 if its pin bears that out.
    fn numbered(&self, loose: &Loose, number: u32, report: &mut Report) -> Verdict {
        let character = loose.mark.character;
        let pin = &loose.entry.spot.pin;
        let hosts = self.hosts(&loose.entry.spot);
        let named = self.seat_of(&Name::new("", number));
        if let Some(seat) = named {
            let is_before = character == '.' && self.points_before;
            let neighbour =
                Seat { index: if is_before { seat.index.wrapping_sub(1) } else { seat.index + 1 }, ..seat };
            // A mark that the neighbour's pin serves lies on the side that faces its own digit.
            let (near, far) = if is_before { ("c", "e") } else { ("e", "c") };
            let is_between = hosts.contains(&neighbour)
                && self.digit(neighbour).has_on(near, pin)
                && !self.digit(neighbour).has_on(far, pin);
            let numbers = self.numbers_of(character);
            let is_everywhere = numbers.len() + 1 >= self.seats().count();
            let may_count_marks = numbers.iter().copied().eq(1..=numbers.len() as u32) && !is_everywhere;
            let is_by_own_digit = self.digit(seat).strokes.iter().any(|(_, spot)| spot.pin.is_next_to(pin));
            let fits = if hosts.is_empty() {
                !may_count_marks || is_by_own_digit
            } else {
                is_between && (character == '.' || !may_count_marks)
            };
            if hosts.contains(&seat) || (is_everywhere && (hosts.is_empty() || numbers.len() > 2)) || fits {
                return Verdict::In(self.usual_side(seat, character, report));
            }
        }
        if let Some(gap) = self.clock_colon(loose).filter(|_| number <= 2) {
            report.assume(format!(
                "{} is the `:` in the middle (else --mark or --icon)",
                excerpt(&loose.entry.label)
            ));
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
        let count = |seat: Seat| self.fields[seat.field].digits.len();
        match character {
            '.' => {
                let is_beside = |&seat: &Seat| {
                    alike > 1
                        || count(seat) == 1
                        || (self.digit(seat).has_on("c", pin) && seat.index + 1 < count(seat))
                };
                host.filter(is_beside).map(|seat| self.usual_side(seat, character, report))
            }
            ':' => {
                let parts_pairs =
                    |&seat: &Seat| matches!(count(seat) - seat.index - 1, 2 | 4) && count(seat) <= 6;
                self.clock_colon(loose).or(host.filter(parts_pairs).map(after))
            }
            // Where glass has many digits, they are several numbers, and any of them may have the sign.
            '-' | '+' => {
                let is_one_number = self.fields.len() == 1 && self.fields[0].digits.len() <= 5;
                let leading = host.filter(|seat| seat.index == 0 || self.fields.len() > 1);
                leading.map(|seat| (seat.field, 0)).or((is_one_number && alike == 1).then_some((0, 0)))
            }
            _ => None,
        }
    }

    /// The digits that are wired with a spot: on its pin, or on its common where each digit has its own.
    fn hosts(&self, spot: &Spot) -> Vec<Seat> {
        let on_pin: Vec<Seat> = self.seats().filter(|&seat| self.digit(seat).is_on(&spot.pin)).collect();
        let has_common =
            |seat: &Seat| self.digit(*seat).strokes.iter().all(|(_, own)| own.common == spot.common);
        let on_common: Vec<Seat> =
            self.seats().filter(has_common).filter(|&seat| self.digit(seat).strokes.len() >= 7).collect();
        if on_common.len() == 1 && self.seats().count() > 1 { on_common } else { on_pin }
    }

    /// The only colon among four digits is in their middle.
    fn clock_colon(&self, loose: &Loose) -> Option<Gap> {
        let labels: BTreeSet<&str> = self
            .all
            .iter()
            .filter(|other| other.mark.character == ':')
            .map(|other| &*other.entry.label)
            .collect();
        let is_host = |field: &Field| {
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

    fn seats(&self) -> impl Iterator<Item = Seat> {
        let of_field =
            |(field, own): (usize, &Field)| (0..own.digits.len()).map(move |index| Seat { field, index });
        self.fields.iter().enumerate().flat_map(of_field)
    }

    fn digit(&self, seat: Seat) -> &Digit {
        &self.fields[seat.field].digits[seat.index]
    }

    /// A bare number also names `N1`, if no other digit has that number.
    fn seat_of(&self, name: &Name) -> Option<Seat> {
        let exact = self.seats().find(|&seat| self.digit(seat).name == *name);
        let mut by_number =
            self.seats().filter(|&seat| name.stem.is_empty() && self.digit(seat).name.number == name.number);
        exact.or_else(|| by_number.next().filter(|_| by_number.next().is_none()))
    }
}

fn before(seat: Seat) -> Gap {
    (seat.field, seat.index)
}

fn after(seat: Seat) -> Gap {
    (seat.field, seat.index + 1)
}
