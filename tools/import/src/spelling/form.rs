//! The forms of a label that joins a digit with letters: `1A`, `A1`, `N1-a`, `hour_a`.

use crate::glass::{BAR, ICON, Name, SEGMENT};

const SEPARATORS: [char; 9] = [' ', '-', '_', '.', ':', '(', ')', '[', ']'];

/// A table keeps to one form, so a label of another is something else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Form {
    /// `1A`.
    NumberFirst,
    /// `A1`.
    LetterFirst,
    /// `N1-a`, `DIG1A` or `2.1A`.
    Prefixed,
    /// `hour_a`; or `A1`, where the segments have the numbers.
    Worded,
}

#[derive(Clone)]
pub(crate) struct Lettered {
    pub form: Form,
    pub digit: Name,
    /// In lower case.
    pub letters: String,
}

impl Lettered {
    pub fn parse(label: &str) -> Option<Self> {
        if label.len() > 40 || is_explicit(label) {
            return None;
        }
        let label = label.to_ascii_lowercase();
        let label = ["seg_", "lcd_", "seg-"]
            .iter()
            .fold(&*label, |label, noise| label.strip_prefix(noise).unwrap_or(label));
        let label = label.trim_end_matches([')', ']']);
        let Some(start) = label.find(|c: char| c.is_ascii_digit()) else {
            let (word, letters) = label.rsplit_once(['_', '-', '.'])?;
            return Self::checked(
                Form::Worded,
                Name { stem: word.to_uppercase().into(), number: None },
                letters,
            );
        };
        let end =
            label[start..].find(|c: char| !c.is_ascii_digit()).map_or(label.len(), |length| start + length);
        let before = label[..start].trim_matches(SEPARATORS);
        let number = label[start..end].parse::<u16>().ok()?.into();
        let after = label[end..].trim_matches(SEPARATORS);
        if after.is_empty() {
            Self::checked(Form::LetterFirst, Name::new("", number), before)
        } else if start == 0 && after.starts_with(|c: char| c.is_ascii_digit()) {
            // `2.1A` is on the first digit of the second row.
            let inner = Self::parse(after).filter(|inner| inner.form == Form::NumberFirst)?;
            Self::checked(
                Form::Prefixed,
                Name::new(&format!("ROW{number}_"), inner.digit.number?),
                &inner.letters,
            )
        } else if start == 0 {
            Self::checked(Form::NumberFirst, Name::new("", number), after)
        } else if let Ok(digit) = after.parse::<u16>() {
            // `G1_3` is the half g1 of digit 3.
            Self::checked(Form::LetterFirst, Name::new("", digit.into()), &label[..end])
        } else {
            Self::checked(Form::Prefixed, Name::new(&before.to_uppercase(), number), after)
        }
    }

    /// Reads `A3` or `1-3` as the segment 3 of a digit.
    pub fn with_numbered_segment(label: &str) -> Option<Self> {
        let name = Name::of(&label.to_uppercase());
        let digit = name.stem.trim_end_matches(SEPARATORS);
        let letters = name.number?.to_string();
        (!digit.is_empty()).then(|| Self { form: Form::Worded, digit: Name::of(digit), letters })
    }

    fn checked(form: Form, digit: Name, letters: &str) -> Option<Self> {
        let is_plain = (1..=16).contains(&letters.len())
            && letters.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && !letters.starts_with(|c: char| c.is_ascii_digit())
            && digit.stem.chars().all(|c| c.is_alphanumeric() || SEPARATORS.contains(&c));
        is_plain.then(|| Self { form, digit, letters: letters.to_owned() })
    }
}

/// Whether a label says outright what it is.
pub(crate) fn is_explicit(label: &str) -> bool {
    label.starts_with(ICON) || named_segment(label).is_some() || bar_step(label).is_some()
}

/// The digit and the segment of `segment hour a`.
pub(crate) fn named_segment(label: &str) -> Option<(&str, &str)> {
    label.strip_prefix(SEGMENT)?.rsplit_once(' ')
}

/// The bar and the step of `bar battery 2`.
pub(crate) fn bar_step(label: &str) -> Option<(&str, u32)> {
    let (bar, step) = label.strip_prefix(BAR)?.rsplit_once(' ')?;
    Some((bar, step.parse().ok()?))
}

/// The labels in one cell: `1B,1C`, `1B/1C`, `1B1C` and `1B,C` are two, and `km/h` is one.
/// `is_segment` tells a label that can stand alone.
pub(crate) fn split(cell: &str, is_segment: impl Fn(&Lettered) -> bool) -> Vec<String> {
    if let Some(labels) = run_together(cell) {
        return labels;
    }
    let pieces = |marks: &[char]| -> Vec<String> {
        cell.split(marks).map(str::trim).filter(|part| !part.is_empty()).take(33).map(str::to_owned).collect()
    };
    let listed: Vec<&str> = cell.split(", ").take(64).collect();
    let is_sure = |part: &&str| is_explicit(part) || is_drawn_mark(part);
    if listed.iter().any(is_sure) {
        return listed.into_iter().map(str::to_owned).collect();
    }
    let mut parts = pieces(&[',', '/', '+', '&', ';', '.', ' ', '\n']);
    if !(2..=32).contains(&parts.len()) {
        return vec![cell.to_owned()];
    }
    if let Some(first) = Lettered::parse(&parts[0]).filter(|first| first.form == Form::NumberFirst) {
        for part in parts.iter_mut().filter(|part| part.len() == 1 && part.starts_with(char::is_alphabetic)) {
            *part = format!("{}{part}", first.digit);
        }
    }
    if parts.iter().all(|part| Lettered::parse(part).is_some()) {
        return parts;
    }
    // A segment may share its cell with something else, as in `1G/MINUS`.
    let shared = pieces(if cell.contains(',') { &[','] } else { &['/', '+', '&'] });
    let has_segment = shared.iter().filter_map(|part| Lettered::parse(part)).any(|label| is_segment(&label));
    if has_segment { shared } else { vec![cell.to_owned()] }
}

/// `3.` or `-1`.
fn is_drawn_mark(label: &str) -> bool {
    let sign = label.trim_matches(|c: char| c.is_ascii_digit());
    sign != label && sign.chars().count() == 1 && !sign.starts_with(char::is_alphabetic)
}

/// `1B1C`, but not `1G1`.
fn run_together(cell: &str) -> Option<Vec<String>> {
    let number = &cell[..cell.find(|c: char| !c.is_ascii_digit()).filter(|&length| length > 0)?];
    let letters: Vec<&str> = cell[number.len()..].split(number).collect();
    let is_letter = |piece: &&str| matches!(piece.as_bytes(), [b'a'..=b'g' | b'A'..=b'G']);
    (letters.len() > 1 && letters.iter().all(is_letter))
        .then(|| letters.iter().map(|letter| format!("{number}{letter}")).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_is_a_digit_and_letters() {
        for (label, form, digit, letters) in [
            ("12A", Form::NumberFirst, "12", "a"),
            ("G1_3", Form::LetterFirst, "3", "g1"),
            ("N1-dp", Form::Prefixed, "N1", "dp"),
            ("2.1F", Form::Prefixed, "ROW2_1", "f"),
            ("hour_a", Form::Worded, "HOUR", "a"),
        ] {
            let parsed = Lettered::parse(label).unwrap();
            assert_eq!((parsed.form, &*parsed.digit.to_string(), &*parsed.letters), (form, digit, letters));
        }
        assert!(["HOT", "12", "1.5"].iter().all(|label| Lettered::parse(label).is_none()));
    }

    #[test]
    fn a_cell_may_hold_several_labels() {
        for (cell, labels) in
            [("1B1C", "1B 1C"), ("1B,C", "1B 1C"), ("1G/MINUS", "1G MINUS"), ("km/h", "km/h")]
        {
            assert_eq!(split(cell, |label| label.letters.len() == 1).join(" "), labels);
        }
    }
}
