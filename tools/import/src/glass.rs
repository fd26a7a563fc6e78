//! Glass as a source describes it.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use crate::place::Place;

/// What a label starts with to be an icon, whatever else it looks like.
pub const ICON: &str = "icon ";
/// The same for a segment or a mark of a named digit, as in `segment hour a`.
pub(crate) const SEGMENT: &str = "segment ";
/// The same for a step of a bar, as in `bar battery 2`.
pub(crate) const BAR: &str = "bar ";

/// The name of a pin, a common or a digit. Names sort by their numbers.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Name {
    pub stem: Arc<str>,
    pub number: Option<u32>,
}

impl Name {
    pub fn new(stem: &str, number: u32) -> Self {
        Self { stem: stem.into(), number: Some(number) }
    }

    /// Takes `SEG12` apart, and leaves `SEGDP` whole.
    pub fn of(text: &str) -> Self {
        let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
        match text[stem.len()..].parse() {
            Ok(number) => Self::new(stem, number),
            Err(_) => Self { stem: text.into(), number: None },
        }
    }

    /// How far `other` lies after this one, if both count along one row.
    pub fn distance_to(&self, other: &Self) -> Option<i64> {
        (self.stem == other.stem).then_some(i64::from(other.number?) - i64::from(self.number?))
    }

    pub fn is_next_to(&self, other: &Self) -> bool {
        matches!(self.distance_to(other), Some(-1 | 1))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.stem)?;
        self.number.map_or(Ok(()), |number| write!(f, "{number}"))
    }
}

/// Where a pin and a common of the glass cross.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Spot {
    pub pin: Name,
    pub common: Name,
}

/// What the source calls a spot.
#[derive(Clone)]
pub(super) struct Entry {
    pub label: String,
    pub spot: Spot,
    pub place: Place,
}

/// The place of one character.
pub(super) struct Digit {
    /// What the source calls it.
    pub name: Name,
    /// Each segment's name in a layout, and its spot.
    pub strokes: Vec<(String, Spot)>,
    /// Where the source first names it.
    pub place: Place,
}

impl Digit {
    pub fn is_on(&self, pin: &Name) -> bool {
        self.strokes.iter().any(|(_, spot)| spot.pin == *pin)
    }

    pub fn has_on(&self, segment: &str, pin: &Name) -> bool {
        self.strokes.iter().any(|(name, spot)| name == segment && spot.pin == *pin)
    }
}

pub(super) struct ImportedField {
    pub name: String,
    /// From left to right.
    pub digits: Vec<Digit>,
    /// By the number of digits to their left, and their character.
    pub marks: BTreeMap<(usize, char), Vec<Spot>>,
}

#[derive(Default)]
pub(super) struct Glass {
    pub fields: Vec<ImportedField>,
    /// By label.
    pub icons: BTreeMap<String, Vec<Spot>>,
    pub bars: BTreeMap<String, BTreeMap<u32, Vec<Spot>>>,
}
