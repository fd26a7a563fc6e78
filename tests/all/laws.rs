//! What must hold of every number, however it is written. The [reader](crate::reader) is the judge.

use std::collections::BTreeSet;

use fastrand::Rng;
use lcd_layout::{Number, Text, TextError, show};
use lcd_layout_compiler::chip::Cell;

use crate::reader::{self, Part};
use crate::support::{Live, live, set_bits, with_text};

/// A field `v`, as a layout and as a reader sees it.
pub struct Glass {
    pub source: String,
    pub is_right_aligned: bool,
    picture: String,
    parts: Vec<Part>,
}

impl Glass {
    /// In `picture`, `8` is a digit, `T` one whose top and bottom are tied, `1` a half digit, `H` a half digit with a middle
    /// bar, and `_` a position that has only that bar. Anything else is a mark.
    pub fn new(picture: &str, is_right_aligned: bool) -> Self {
        let mut cells = (0..).map(Cell);
        let mut source = format!(
            "chip memory {{ pins = S0..=S99, word = 8 }} text v {{ align = {}",
            if is_right_aligned { "right" } else { "left" }
        );
        let mut parts = Vec::new();
        for character in picture.chars() {
            let ties = match character {
                '8' => "a b c d e f g",
                'T' => "a+d b c e f g",
                '1' => "b c",
                'H' => "b c g",
                '_' => "g",
                mark => {
                    let cell = cells.next().unwrap();
                    source += &format!(" mark '{mark}' = D{}", cell.0 + 1);
                    parts.push(Part::Mark(mark, cell));
                    continue;
                }
            };
            let ties: Vec<(&str, Cell)> = ties.split(' ').zip(&mut cells).collect();
            source += &format!(
                " digit {{ {} }}",
                ties.iter().map(|(tie, cell)| format!("{tie} = D{} ", cell.0 + 1)).collect::<String>()
            );
            let segments = ties.iter().flat_map(|&(tie, cell)| {
                tie.chars().filter(|&name| name != '+').map(move |name| (name, cell))
            });
            parts.push(Part::Position(segments.collect()));
        }
        Self { source: source + " }", is_right_aligned, picture: picture.to_owned(), parts }
    }

    pub fn random(random: &mut Rng) -> Self {
        let mut picture = String::from(random.choice(["", "", "", "-", "-", "_", "-.", "."]).unwrap());
        let half_digit = random.choice(["", "", "", "1", "1", "H"]).unwrap();
        // Half digits stand at the left or elsewhere, but not both. There `show!` may miss a place for .5 that `fixed` finds.
        let odd_digits =
            if ["", "-"].contains(&picture.as_str()) && half_digit.is_empty() { "888T1" } else { "88T" };
        let digits = random.choice(["8", "8", odd_digits]).unwrap();
        // Of a hundred gaps, how many have each mark.
        let marks = [('-', [0, 0, 15, 30]), (':', [0, 0, 0, 25]), ('.', [0, 25, 40, 100])];
        let marks = marks.map(|(mark, shares)| (mark, random.choice(shares).unwrap()));
        let whole_digits: Vec<char> = (0..random.usize(0..=5))
            .map(|_| random.choice(digits.as_bytes()).unwrap())
            .map(|&byte| byte.into())
            .collect();
        // The first is always whole.
        for position in half_digit.chars().chain(['8']).chain(whole_digits) {
            picture.push(position);
            picture.extend(marks.iter().filter(|(_, share)| random.u8(0..100) < *share).map(|mark| mark.0));
        }
        Self::new(&picture, random.u8(0..4) != 0)
    }

    /// Whether any way of lighting the glass reads as this number, with these characters round it. It tries them all.
    fn can_show(&self, number: &str, before: &str, after: &str) -> bool {
        let mut pictures = BTreeSet::from([String::new()]);
        // 0.5 is spelled .5 only at a point that no zero can stand before.
        let mut may_lack_zero = true;
        for part in &self.parts {
            let cells: BTreeSet<Cell> = match part {
                Part::Mark(_, cell) => [*cell].into(),
                Part::Position(segments) => segments.iter().map(|segment| segment.1).collect(),
            };
            let subsets = (0..1 << cells.len()).map(|bits| {
                (0..).zip(&cells).filter(|(index, _)| bits >> index & 1 != 0).map(|each| *each.1).collect()
            });
            let looks: BTreeSet<String> =
                subsets.map(|lit| part.looks_like(&lit).into_iter().collect()).collect();
            may_lack_zero &= !looks.contains("0");
            // A picture is given up as soon as it has a character that the text cannot go on with.
            let spellings =
                [number.to_owned(), number.replacen("-0.", "-.", 1).trim_start_matches('0').to_owned()];
            let may_go_on = |picture: &String, is_point: bool| {
                let count = if is_point && !may_lack_zero { 1 } else { 2 };
                spellings[..count]
                    .iter()
                    .any(|number| format!("{before}{number}{after}").starts_with(&picture.replace(' ', "")))
            };
            let longer = pictures
                .iter()
                .flat_map(|left| looks.iter().map(move |look| (format!("{left}{look}"), look == ".")));
            pictures = longer
                .filter(|(picture, is_point)| may_go_on(picture, *is_point))
                .map(|each| each.0)
                .collect();
        }
        pictures.iter().any(|picture| reads_as(picture, number, before, after))
    }

    /// The cells of the digits and the point.
    fn without_minus(&self, lit: &BTreeSet<Cell>) -> String {
        let look = |part: &Part| match (part, part.looks_like(lit)) {
            (Part::Position(_), Some('-')) => ' ',
            (_, None | Some('-')) => '|',
            (_, Some(character)) => character,
        };
        self.parts.iter().map(look).collect()
    }

    /// Holds the outcomes of writing one number in several ways to the laws. The first way is `fixed`.
    #[track_caller]
    pub fn judge(&self, number: &str, outcomes: &[Outcome]) {
        let fixed = &outcomes[0];
        let case = |way: &Outcome| {
            let seen = reader::seen(&self.parts, &way.lit);
            format!(
                "{} of {number} shows {seen:?} on {} (right: {})",
                way.name, self.picture, self.is_right_aligned
            )
        };
        assert_eq!(fixed.is_ok, self.can_show(number, "", ""), "{}", case(fixed));
        for way in outcomes {
            assert!(way.is_ok || !fixed.is_ok || way.name.contains("text"), "{}", case(way));
            if way.is_ok {
                assert!(reads_as(&reader::seen(&self.parts, &way.lit), number, "", ""), "{}", case(way));
            }
            if way.is_ok && self.is_right_aligned && !way.name.contains("left") {
                assert_eq!(self.without_minus(&way.lit), self.without_minus(&fixed.lit), "{}", case(way));
            }
        }
    }
}

fn reads_as(picture: &str, number: &str, before: &str, after: &str) -> bool {
    let inner = picture.trim_matches(' ').strip_prefix(before).and_then(|rest| rest.strip_suffix(after));
    // A label or a unit stands close to its number.
    let is_close = |inner: &&str| {
        (before.is_empty() || !inner.contains(' ')) && (after.is_empty() || !inner.ends_with(' '))
    };
    inner.filter(is_close).and_then(reader::number).as_deref() == Some(number)
}

/// What one way of writing left lit.
pub struct Outcome {
    pub name: &'static str,
    pub is_ok: bool,
    pub lit: BTreeSet<Cell>,
}

/// A value, its decimals, and its spelling.
pub fn random_number(random: &mut Rng) -> (i32, u8, String) {
    let limit = 10_i32.pow(random.choice([1, 1, 2, 2, 3, 3, 4, 5]).unwrap());
    let any = random.i32(0..limit);
    let value = random.choice([any, any, limit / 5 - 1]).unwrap() * random.choice([1, -1]).unwrap();
    let decimals = random.choice([0, 0, 1, 1, 2, 3]).unwrap();
    (value, decimals, format!("{:.*}", decimals.into(), f64::from(value) / 10_f64.powi(decimals.into())))
}

pub fn write(
    frame: &mut Live,
    name: &'static str,
    how: impl FnOnce(&mut Text) -> Result<(), TextError>,
) -> Outcome {
    frame.fill(true);
    let is_ok = with_text(frame, "v", how).is_ok();
    Outcome { name, is_ok, lit: set_bits(frame.bits()).into_iter().map(|number| Cell(number - 1)).collect() }
}

/// The glass that faults were reported on, and then random glass.
pub fn all_glass(count: u64) -> impl Iterator<Item = (Glass, Rng)> {
    let known = ["888-88.88", "88-88", "_1.8.8.8", ".888", "-88", "8.8.8.8.", "1-8.88"]
        .map(|picture| Glass::new(picture, true));
    let random = (0..count).map(|seed| Glass::random(&mut Rng::with_seed(seed)));
    known.into_iter().chain(random).zip((0..).map(Rng::with_seed))
}

fn rounds() -> u64 {
    std::env::var("GLASS_ROUNDS").map_or(150, |rounds| rounds.parse().unwrap())
}

#[test]
fn a_number_reads_the_same_however_it_is_written() {
    for (glass, mut random) in all_glass(rounds()) {
        let frame = &mut live(&glass.source);
        for _ in 0..20 {
            let (value, decimals, spelled) = random_number(&mut random);
            let (number, float) = (Number::fixed(value, decimals), spelled.parse().unwrap());
            let outcomes = [
                write(frame, "fixed", |field| field.fixed(value, decimals)),
                write(frame, "float", |field| field.float(float, decimals)),
                write(frame, "left_aligned", |field| field.number(number.left_aligned())),
                write(frame, "show!", |field| show!(field, "{number}")),
                write(frame, "show! of a float", |field| show!(field, "{float:.*}", usize::from(decimals))),
                write(frame, "text", |field| field.text(&spelled)),
                write(frame, "text with U+2212", |field| field.text(&spelled.replace('-', "−"))),
            ];
            glass.judge(&spelled, &outcomes);

            let padded = [
                write(frame, "zero_padded", |field| field.number(number.zero_padded())),
                write(frame, "{:4}", |field| show!(field, "{number:4}")),
                write(frame, "{:6}", |field| show!(field, "{number:6}")),
            ];
            for way in padded.iter().filter(|way| way.is_ok) {
                let seen = reader::seen(&glass.parts, &way.lit);
                assert!(
                    reads_as(&seen, &spelled, "", ""),
                    "{} of {spelled} shows {seen:?} on {}",
                    way.name,
                    glass.picture
                );
            }
        }
    }
}

/// An 8 stands for the label and the unit, since the reader knows no letters.
#[test]
fn a_format_shows_its_number_if_the_rest_has_room() {
    for (glass, mut random) in all_glass(rounds()) {
        let frame = &mut live(&glass.source);
        for _ in 0..10 {
            let (value, decimals, spelled) = random_number(&mut random);
            let (before, after) = random.choice([("8", ""), ("", "8")]).unwrap();
            let way = write(frame, "show!", |field| {
                show!(field, "{before}{}{after}", Number::fixed(value, decimals))
            });
            let seen = reader::seen(&glass.parts, &way.lit);
            let case = format!(
                "{before}{spelled}{after} shows {seen:?} on {} (right: {})",
                glass.picture, glass.is_right_aligned
            );
            assert!(!way.is_ok || reads_as(&seen, &spelled, before, after), "{case}");
            // The label would stand on the half digit whose zero the number could do without.
            let has_zero = spelled.trim_start_matches('-').starts_with("0.");
            assert!(way.is_ok || has_zero || !glass.can_show(&spelled, before, after), "{case}");
        }
    }
}
