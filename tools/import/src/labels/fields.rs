//! Puts the digits in fields, and in order.

use std::collections::BTreeMap;

use crate::answer::{Answer, Choice, RemarkKind};
use crate::error::Error;
use crate::glass::{Digit, ImportedField, Name};
use crate::report::Report;
use crate::spelling::field_list::FieldList;

const MAIN: &str = "main";

/// The digits as [`FieldList::parse`] takes them.
pub(super) fn as_option<'a>(digits: impl IntoIterator<Item = &'a Name>) -> String {
    let names: Vec<&Name> = digits.into_iter().collect();
    let is_run =
        [1, -1].iter().any(|&step| names.windows(2).all(|pair| pair[0].distance_to(pair[1]) == Some(step)));
    match names[..] {
        [first, _, .., last] if is_run => format!("{MAIN}={first}-{last}"),
        _ => format!("{MAIN}={}", names.iter().map(|name| name.to_string()).collect::<Vec<_>>().join(",")),
    }
}

pub(super) struct Arrangement<'a> {
    pub given: &'a [FieldList],
    pub right_to_left: bool,
    /// A lone field is named for its digits' stem, and not `main`.
    pub keeps_stems: bool,
}

impl Arrangement<'_> {
    /// `digits` are in the order of their names.
    pub(crate) fn fields(
        &self,
        mut digits: Vec<Digit>,
        report: &mut Report,
    ) -> Result<Vec<ImportedField>, Error> {
        let all: Vec<String> = digits.iter().take(40).map(|digit| digit.name.to_string()).collect();
        let mut fields = Vec::new();
        for (name, wanted) in self.given.iter().flat_map(|list| &list.0) {
            let mut field = ImportedField { name: name.clone(), digits: Vec::new(), marks: BTreeMap::new() };
            for name in wanted {
                let has_number = |digit: &Digit| name.stem.is_empty() && digit.name.number == name.number;
                let found = digits
                    .iter()
                    .position(|digit| digit.name == *name)
                    .or_else(|| digits.iter().position(has_number));
                field.digits.push(digits.remove(found.ok_or_else(|| {
                    Error::WrongOption(
                        Choice::Fields,
                        format!(
                            "names digit {name} twice, or the table has none such; its digits are {}",
                            all.join(", ")
                        ),
                    )
                })?));
            }
            fields.push(field);
        }

        let mut by_stem = BTreeMap::<String, Vec<Digit>>::new();
        for digit in digits {
            let has_stem = self.keeps_stems || digit.name.number.is_some();
            by_stem
                .entry(if has_stem { digit.name.stem.to_lowercase() } else { String::new() })
                .or_default()
                .push(digit);
        }
        let is_lone = by_stem.len() == 1 && !self.keeps_stems;
        for (stem, mut digits) in by_stem {
            let name = if is_lone || stem.is_empty() { MAIN.to_owned() } else { stem };
            if self.right_to_left {
                digits.reverse();
            }
            self.tell(&name, &digits, report);
            fields.push(ImportedField { name, digits, marks: BTreeMap::new() });
        }
        Ok(fields)
    }

    fn tell(&self, field: &str, digits: &[Digit], report: &mut Report) {
        let [first, .., last] = digits else { return };
        let choices = [Choice::RightToLeft, Choice::Fields];
        report.assume_unless(
            format!("digits {} to {} are the field `{field}`, from left to right", first.name, last.name),
            &choices[usize::from(self.right_to_left)..],
        );
        let mut along_pins: Vec<&Digit> = digits.iter().collect();
        along_pins.sort_by_key(|digit| digit.strokes.iter().map(|(_, spot)| &spot.pin).min());
        let names: Vec<&Name> = along_pins.iter().map(|digit| &digit.name).collect();
        if !names.is_sorted() && !names.iter().rev().is_sorted() {
            let by_pins = Answer::new(Choice::Fields, as_option(names), "");
            report.remark(
                RemarkKind::Assumed,
                "the digits' numbers give their order, and not their pins",
                vec![by_pins],
            );
        }
    }
}
