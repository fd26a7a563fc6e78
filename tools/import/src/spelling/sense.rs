//! How much sense some labels make as digits, before it is known what all their letters mean.

use std::collections::{BTreeMap, BTreeSet};

use super::form::{self, Form, Lettered, is_explicit};
use super::lettering::{lacking, segments_of};
use super::mark_words::{Clue, MarkLabel};
use crate::glass::{Entry, Name};
use crate::heading::{Headings, is_unused};
use crate::place::{Place, excerpt};
use crate::spelling::lettering::Lettering;

/// Each segment that a cell names, with its digit.
fn strokes_in(cell: &str) -> Vec<((Form, Name), String)> {
    let usual = Lettering::default();
    let labels = form::split(cell, |label| usual.strokes(&label.letters).is_some());
    let mut strokes = Vec::new();
    for Lettered { form, digit, letters } in labels.iter().filter_map(|label| Lettered::parse(label)) {
        // Vendors letter the inner strokes from h on.
        let is_inner = letters.len() == 1 && ("h"..="n").contains(&letters.as_str());
        let names = if is_inner { vec![letters] } else { usual.strokes(&letters).unwrap_or_default() };
        strokes.extend(names.into_iter().map(|name| ((form, digit.clone()), name)));
    }
    strokes
}

pub(crate) fn segments_in(cell: &str) -> Vec<String> {
    strokes_in(cell).into_iter().map(|(_, stroke)| stroke).collect()
}

pub(crate) fn names_a_segment(cell: &str) -> bool {
    !strokes_in(cell).is_empty()
}

/// How many labels are just a letter from a to g, if all seven are there.
pub(crate) fn bare_letters(entries: &[Entry]) -> usize {
    let letter = |entry: &Entry| match entry.label.to_ascii_lowercase().as_bytes() {
        &[letter @ b'a'..=b'g'] => Some(letter),
        _ => None,
    };
    let letters: Vec<u8> = entries.iter().filter_map(letter).collect();
    if (b'a'..=b'g').all(|letter| letters.contains(&letter)) { letters.len() } else { 0 }
}

/// Whether `import` takes this label for an icon as it stands.
pub fn is_plain_icon(label: &str) -> bool {
    let is_lettered =
        Lettered::parse(label).is_some_and(|label| label.letters.len() == 1 || label.form == Form::Worded);
    let is_special =
        is_unused(label) || MarkLabel::parse(label).is_some() || Headings::default().common(label).is_some();
    label.len() > 1 && !is_explicit(label) && !names_a_segment(label) && !is_lettered && !is_special
}

#[derive(Default)]
struct Group {
    strokes: BTreeSet<String>,
    /// How many of its strokes each pin has.
    pins: BTreeMap<Name, usize>,
}

impl Group {
    fn is_digit(&self) -> bool {
        let lacking = lacking(segments_of(&self.strokes));
        lacking.len() <= 3 || !lacking.contains(['b', 'c'])
    }
}

fn groups<'a>(entries: impl IntoIterator<Item = &'a Entry>) -> BTreeMap<(Form, Name), Group> {
    let mut groups = BTreeMap::<_, Group>::new();
    for entry in entries {
        for (digit, stroke) in strokes_in(&entry.label) {
            let group = groups.entry(digit).or_default();
            group.strokes.insert(stroke);
            *group.pins.entry(entry.spot.pin.clone()).or_default() += 1;
        }
    }
    groups
}

#[derive(Default)]
pub(crate) struct Sense {
    /// How many labels name a segment of something that could be a digit.
    pub strokes: usize,
    /// How many of those digits do not lie on neighbouring pins.
    pub scattered: usize,
    digits: BTreeMap<(Form, Name), Group>,
    /// How many of them have a segment on each pin.
    users: BTreeMap<Name, usize>,
}

impl Sense {
    pub fn of(entries: &[Entry]) -> Self {
        let mut sense = Self { digits: groups(entries), ..Self::default() };
        sense.digits.retain(|_, group| group.is_digit());
        let has_stroke =
            |text: &&str| strokes_in(text).iter().any(|(digit, _)| sense.digits.contains_key(digit));
        // Labels with only blanks between them may be cells that a wrong splitting has run together, so they count as one.
        let pieces = entries.iter().flat_map(|entry| entry.label.split([',', '/', '+', '&']));
        sense.strokes = pieces.filter(|piece| has_stroke(&piece.trim())).count();
        sense.strokes += bare_letters(entries);
        for group in sense.digits.values() {
            let pins: Vec<&Name> = group.pins.keys().collect();
            sense.scattered += usize::from(!pins.windows(2).all(|pair| pair[0].is_next_to(pair[1])));
            for pin in pins {
                *sense.users.entry(pin.clone()).or_default() += 1;
            }
        }
        sense
    }

    /// The first cell that has further cells or a remark in it. A tie has a sign between its labels, or at most one blank.
    pub fn more_than_one_label(&self, entries: &[Entry]) -> Option<(Place, String)> {
        let has_more = |entry: &&Entry| {
            let spaced = entry.label.split("  ").flat_map(|part| part.split('\t'));
            spaced.filter(|part| names_a_segment(part.trim())).count() > 1 || self.has_remark(&entry.label)
        };
        let Entry { label, place, .. } = entries.iter().find(has_more)?;
        Some((*place, format!("{} is more than one label", excerpt(label))))
    }

    /// Whether a cell such as `1D top row` has words beside a segment, a mark or `NC`. `1A FUSE` has not, if digit 1 has its a elsewhere.
    fn has_remark(&self, cell: &str) -> bool {
        let has_words = |part: &str| part.contains(' ') && !names_a_segment(part) && !is_explicit(part);
        let is_missed = |(digit, stroke): &((Form, Name), String)| {
            self.digits.get(digit).is_some_and(|group| {
                !segments_of(&group.strokes).meets(segments_of([stroke])) && stroke.as_str() < "h"
            })
        };
        let words = cell.split([' ', '(', ')', '/', ',']);
        let first = cell.split(' ').next().unwrap_or(cell);
        let is_no_icon = first.eq_ignore_ascii_case("NC")
            || MarkLabel::parse(first).is_some_and(|mark| mark.clue != Clue::None);
        cell.split(['/', ',', '+', '&']).any(|part| has_words(part.trim()))
            && (is_no_icon
                || names_a_segment(cell)
                || words.flat_map(strokes_in).any(|stroke| is_missed(&stroke)))
    }

    /// Whether it is the only segment of its digit on a pin that another digit uses.
    pub fn is_astray(&self, entry: &Entry) -> bool {
        let pin = &entry.spot.pin;
        strokes_in(&entry.label).iter().filter_map(|(digit, _)| self.digits.get(digit)).any(|group| {
            group.strokes.len() > 2
                && group.pins.get(pin) == Some(&1)
                && self.users.get(pin).is_some_and(|&users| users > 1)
        })
    }
}

/// A label of the source that should be among the `placed` ones, and is not: a segment that a digit lacks, or one of
/// a whole digit. `lines` are the first and the last that were read.
pub(crate) fn left_out_segment(
    pieces: &[(Place, &str)],
    placed: &[Entry],
    (first, last): (usize, usize),
) -> Option<(Place, String)> {
    let placed = groups(placed);
    let forms: BTreeSet<Form> =
        placed.iter().filter(|(_, group)| group.is_digit()).map(|((form, _), _)| *form).collect();
    let mut left_out = BTreeMap::<(Form, Name), BTreeMap<String, (Place, &str)>>::new();
    for &(place, text) in pieces {
        for (digit, stroke) in strokes_in(text) {
            let is_placed = placed.get(&digit).is_some_and(|group| group.strokes.contains(&stroke));
            if !is_placed && (forms.is_empty() || forms.contains(&digit.0)) {
                left_out.entry(digit).or_default().entry(stroke).or_insert((place, text));
            }
        }
    }
    let mut missed = Vec::new();
    for (digit, strokes) in &left_out {
        let is_near = |place: &Place| place.line + 2 >= first && place.line <= last + 2;
        let own = placed.get(digit).map(|group| group.strokes.iter()).unwrap_or_default();
        let whole = segments_of(strokes.keys().chain(own.clone()));
        let adds = lacking(whole) != lacking(segments_of(own));
        let is_half = strokes.contains_key("b")
            && strokes.contains_key("c")
            && strokes.values().all(|(place, _)| is_near(place));
        let is_inner = placed.contains_key(digit) && strokes.len() >= 3;
        if (adds && lacking(whole).len() <= 1) || is_half || is_inner {
            missed.extend(strokes.values());
        }
    }
    missed.into_iter().min().map(|(place, text): (Place, &str)| (place, text.to_owned()))
}
