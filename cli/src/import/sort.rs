//! Sorts labels into digits, points and icons. A label is judged with the others in view: `S1` beside
//! `A1`…`G1` is an icon, and so is `24H` where there is no digit 24.

use std::collections::{BTreeMap, BTreeSet};

use lcd_layout_compiler::segments::Segments;

use super::label::{self, COLON, Lettered, POINT};
use super::{Entry, Field, Glass, Naming, Source};
use crate::Failure;

const FIELD: &str = "main";

struct Part<'a> {
    entry: &'a Entry,
    label: String,
    lettered: Option<Lettered>,
    segments: Option<Vec<String>>,
}

pub(super) fn sort(entries: &[Entry], naming: &Naming, source: &mut Source) -> Result<Glass, Failure> {
    let is_icon = |label: &str| naming.icon.iter().any(|icon| icon.eq_ignore_ascii_case(label));
    let mut parts = Vec::new();
    for entry in entries {
        for label in
            if is_icon(&entry.label) { vec![entry.label.clone()] } else { label::split(&entry.label) }
        {
            let lettered = Lettered::parse(&label).filter(|_| !is_icon(&label));
            parts.push(Part {
                entry,
                segments: lettered.as_ref().and_then(|lettered| lettered.segments(&naming.lettering)),
                lettered,
                label,
            });
        }
    }

    // For each digit, how many strokes are named in each of the two styles, and its letters that mean nothing yet.
    let mut strokes = BTreeMap::<i64, [usize; 2]>::new();
    let mut unknown = BTreeMap::<(i64, bool), BTreeSet<&str>>::new();
    for (part, lettered) in parts.iter().filter_map(|part| Some((part, part.lettered.as_ref()?))) {
        match &part.segments {
            Some(segments) => {
                strokes.entry(lettered.digit).or_default()[usize::from(lettered.number_first)] +=
                    segments.iter().filter(|name| Segments::standard(name).is_some()).count()
            }
            None if lettered.letters.len() == 1 => {
                unknown.entry((lettered.digit, lettered.number_first)).or_default().insert(&lettered.letters);
            }
            None => {}
        }
    }
    strokes.retain(|_, counts| counts[0] + counts[1] >= 2);

    let mut glass = Glass::default();
    let mut field = Field::default();
    let mut given = BTreeMap::<i64, Vec<(Segments, &Part)>>::new();
    let sign = if naming.right_to_left { -1 } else { 1 };
    let mut icons = BTreeMap::<_, Vec<&str>>::new();
    for part in &parts {
        let spot = part.entry.spot;
        let place = part.entry.place;
        let digit =
            part.lettered.as_ref().and_then(|lettered| Some((lettered, strokes.get(&lettered.digit)?)));
        let (Some((lettered, _)), Some(segments)) = (digit, &part.segments) else {
            if let Some((lettered, _)) = digit.filter(|(lettered, counts)| {
                lettered.letters.len() == 1 && counts[usize::from(lettered.number_first)] > 0
            }) {
                // After the number, any lone letter is likely a segment. Before it, S1 and T1 are the usual icons.
                let are_many = unknown[&(lettered.digit, lettered.number_first)]
                    .iter()
                    .filter(|letter| ("h"..="n").contains::<&str>(letter))
                    .count()
                    >= 3;
                if lettered.number_first
                    || lettered.letters == "h"
                    || (are_many && lettered.letters.as_str() <= "n")
                {
                    let label = &part.label;
                    let letter = &lettered.letters;
                    let mend = format!(
                        "say which, as in `--lettering {letter}=ul` or `--lettering {letter}=dp`, or `--icon {label}`"
                    );
                    return Err(source.fail(place, format!("`{label}` could be an inner stroke of digit {}, its point, or an icon: vendors differ; {mend}", lettered.digit)));
                }
            }
            if part.segments.is_some() {
                source.assume(format!("`{}` is an icon, as no digit has its number", part.label));
            }
            icons.entry(spot).or_default().push(&part.label);
            continue;
        };
        let position = sign * lettered.digit;
        for name in segments {
            let Some(segment) = Segments::standard(name) else {
                let character = if name == COLON { ':' } else { '.' };
                field
                    .marks
                    .entry((position - i64::from(naming.points_before && name == POINT), character))
                    .or_default()
                    .push(spot);
                source.assume(if naming.points_before {
                    "a digit's point is to its left"
                } else {
                    "a digit's point is to its right (else --points-before)"
                });
                continue;
            };
            let earlier = given.entry(position).or_default();
            if let Some((_, first)) = earlier.iter().find(|(other, _)| other.meets(segment)) {
                let ((line, column), label) = (first.entry.place, &part.label);
                let message = format!(
                    "`{label}` and `{}` at {line}:{column} are both segment {name} of digit {}",
                    first.label, lettered.digit
                );
                return Err(source
                    .fail(place, format!("{message}; correct one, or name an icon with `--icon {label}`")));
            }
            earlier.push((segment, part));
            field.positions.entry(position).or_default().push((name.clone(), spot));
        }
    }
    for (spot, labels) in icons {
        let spots = glass.icons.entry(labels.join(" ")).or_default();
        spots.push(spot);
        if spots.len() == 2 {
            source.assume(format!("the cells called `{:.40}` are one icon", labels.join(" ")));
        }
    }
    if !field.positions.is_empty() {
        let order =
            if naming.right_to_left { "right to left" } else { "left to right (else --right-to-left)" };
        source.assume(format!("the digits are one field, `{FIELD}`, numbered from {order}"));
        glass.fields.insert(FIELD.to_owned(), field);
    }
    Ok(glass)
}
