//! Finds which labels are the segments of digits.

use std::collections::{BTreeMap, BTreeSet};

use lcd_layout_compiler::segments::Segments;

use crate::glass::{Entry, Name};
use crate::spelling::form::{Form, Lettered};
use crate::spelling::lettering::{Lettering, draws_a_numeral, lacking, segments_of};

/// One label. A cell may have several.
pub(super) struct Part {
    pub entry: Entry,
    pub lettered: Option<Lettered>,
}

impl Part {
    pub fn strokes(&self, lettering: &Lettering) -> Option<Vec<String>> {
        lettering.strokes(&self.lettered.as_ref()?.letters)
    }

    pub fn group(&self) -> Option<(Form, Name)> {
        self.lettered.as_ref().map(|lettered| (lettered.form, lettered.digit.clone()))
    }
}

/// The segments that labels of one form give one digit.
pub(super) type Groups = BTreeMap<(Form, Name), Segments>;

pub(super) fn groups(parts: &[Part], lettering: &Lettering) -> Groups {
    let mut groups = Groups::new();
    for part in parts {
        if let (Some(group), Some(strokes)) = (part.group(), part.strokes(lettering)) {
            *groups.entry(group).or_default() |= segments_of(&strokes);
        }
    }
    groups
}

pub(super) fn is_whole(segments: Segments) -> bool {
    lacking(segments).is_empty()
}

/// The groups that are digits. With `takes_all_numbered`, so is every group of labels such as `3A`. Labels that stray from their
/// digit's form are given that form.
pub(super) fn find(parts: &mut [Part], lettering: &Lettering, takes_all_numbered: bool) -> Groups {
    let all = groups(parts, lettering);
    let forms_with = |is_wanted: fn(Segments) -> bool| -> BTreeSet<Form> {
        all.iter().filter(|(_, segments)| is_wanted(**segments)).map(|((form, _), _)| *form).collect()
    };
    let forms = [
        forms_with(is_whole),
        forms_with(|segments| lacking(segments).len() <= 2),
        // `B1` and `C1` alone are steps of two bars, and no half digit.
        &forms_with(draws_a_numeral) - &[Form::LetterFirst].into(),
    ];
    let forms =
        forms.into_iter().find(|forms| !forms.is_empty()).unwrap_or_else(|| [Form::NumberFirst].into());
    adopt_strays(parts, &all, &forms, lettering);

    let mut digits = groups(parts, lettering);
    digits.retain(|(form, _), &mut segments| {
        let count = 7 - lacking(segments).len();
        // `5A` and `5G` are hardly icons, while `B5` and `E5` may well be.
        let is_enough = draws_a_numeral(segments) || count >= 4 || (*form == Form::NumberFirst && count >= 2);
        (forms.contains(form) && is_enough) || (takes_all_numbered && *form == Form::NumberFirst)
    });
    digits
}

/// `A1` among `1B`…`1G` is the segment that its digit lacks, and `BC1` among `2A`…`2G` is a half digit.
fn adopt_strays(parts: &mut [Part], groups: &Groups, forms: &BTreeSet<Form>, lettering: &Lettering) {
    let plain = [Form::NumberFirst, Form::LetterFirst];
    let Some(&usual) = plain.iter().find(|form| forms.contains(form)) else { return };
    let pins: BTreeSet<(Name, Name)> = parts
        .iter()
        .filter_map(|part| {
            Some((part.group().filter(|(form, _)| *form == usual)?.1, part.entry.spot.pin.clone()))
        })
        .collect();
    for part in parts {
        let Some(strokes) = part.strokes(lettering) else { continue };
        let Some(label) = part
            .lettered
            .as_mut()
            .filter(|label| plain.contains(&label.form) && !forms.contains(&label.form))
        else {
            continue;
        };
        let own = segments_of(&strokes);
        let belongs = match groups.get(&(usual, label.digit.clone())) {
            Some(&others) => {
                !others.meets(own)
                    && is_whole(others | own)
                    && pins.contains(&(label.digit.clone(), part.entry.spot.pin.clone()))
            }
            None => draws_a_numeral(own),
        };
        if belongs {
            label.form = usual;
        }
    }
}

/// Gives labels that are a bare letter their digit: a run of pins, or one common, that has all seven segments.
/// It says whether it did, which it never does if other labels make a digit.
pub(super) fn number_bare_letters(parts: &mut [Part], lettering: &Lettering) -> bool {
    if groups(parts, lettering).into_values().any(draws_a_numeral) {
        return false;
    }
    let bare = |part: &Part| {
        let label = part.entry.label.to_ascii_lowercase();
        lettering.strokes(&label).filter(|_| label.len() <= 2).map(|strokes| segments_of(&strokes))
    };
    let keys: [fn(&Entry) -> &Name; 2] = [|entry| &entry.spot.pin, |entry| &entry.spot.common];
    for key in keys {
        let mut on_each = BTreeMap::<Name, Segments>::new();
        for part in parts.iter() {
            if let Some(segments) = bare(part) {
                *on_each.entry(key(&part.entry).clone()).or_default() |= segments;
            }
        }
        let mut digits: Vec<Segments> = Vec::new();
        let mut numbers = BTreeMap::new();
        for (name, segments) in on_each {
            match digits.last_mut().filter(|digit| !digit.meets(segments)) {
                Some(digit) => *digit |= segments,
                None => digits.push(segments),
            }
            numbers.insert(name, digits.len() as u32);
        }
        if digits.is_empty() || !digits.iter().all(|&digit| is_whole(digit)) {
            continue;
        }
        for part in parts
            .iter_mut()
            .filter(|part| part.entry.label.len() <= 2 && part.entry.label.starts_with(char::is_alphabetic))
        {
            let letters = part.entry.label.to_ascii_lowercase();
            let is_letter = letters.len() == 1 || letters == "dp" || lettering.strokes(&letters).is_some();
            if let Some(&number) = numbers.get(key(&part.entry)).filter(|_| is_letter) {
                part.lettered =
                    Some(Lettered { form: Form::NumberFirst, digit: Name::new("", number), letters });
            }
        }
        return true;
    }
    false
}
