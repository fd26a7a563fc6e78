//! Fields as the user lists them.

use crate::glass::Name;

/// Fields by name, each with its digits from left to right.
#[derive(Clone)]
pub struct FieldList(pub(crate) Vec<(String, Vec<Name>)>);

impl FieldList {
    /// From `time=1-4,temp=7,5,6`.
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        const FORM: &str =
            "write each field's name and its digits from left to right, as in time=1-4,temp=7-5";
        let mut fields: Vec<(String, Vec<Name>)> = Vec::new();
        for item in text.split([',', ' ']).filter(|item| !item.is_empty()) {
            let item = item.replace("..=", "-").replace("..", "-");
            let digits = match item.split_once('=') {
                Some((name, digits)) => {
                    fields.push((name.to_owned(), Vec::new()));
                    digits
                }
                None => &item,
            };
            fields.last_mut().ok_or(FORM)?.1.extend(names(&digits.to_uppercase()).ok_or(FORM)?);
        }
        if fields.is_empty() { Err(FORM) } else { Ok(Self(fields)) }
    }
}

fn names(text: &str) -> Option<Vec<Name>> {
    let Some((first, last)) = text.split_once('-') else {
        return (!text.is_empty()).then(|| vec![Name::of(text)]);
    };
    let first = Name::of(first);
    let (from, to) = (first.number?, Name::of(last).number?);
    let numbers: Vec<u32> =
        if from <= to { (from..=to).take(256).collect() } else { (to..=from).rev().take(256).collect() };
    Some(numbers.into_iter().map(|number| Name::new(&first.stem, number)).collect())
}
