//! The names of things in C. Each has the prefix and ends in a word of ours, so none is a keyword or another's macro.

use std::collections::HashMap;
use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::template::{Values, is_in_name};
use crate::{Error, Writer};

/// Constants of every header, which a choice's state could spell too.
const OWN_CONSTANTS: [&str; 12] = [
    "OK",
    "UNDRAWABLE",
    "TOO_LONG",
    "DOES_NOT_FIT",
    "NO_POINT",
    "NO_SUCH_POSITION",
    "WORD_COUNT",
    "TICK_HZ",
    "DELAY_US",
    "I2C_WRITE",
    "I2C_READ",
    "WRITE_INH",
];

/// What each name of a header starts with, before an underscore.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prefix(String);

impl Prefix {
    /// The name of a layout's file, without its folder and its extension, as near as C allows.
    pub fn of_file(path: &str) -> Self {
        let stem = Path::new(path).file_stem().unwrap_or_default().to_string_lossy();
        let name = words(&stem);
        name.parse().unwrap_or_else(|_| Self(words(&format!("lcd_{name}"))))
    }

    /// The constant for some names of the layout: `GLASS_BIAS_1_3` for `bias` and `1/3`.
    pub(crate) fn constant(&self, names: &[&str]) -> String {
        format!("{self}_{}", words(&names.join("_"))).to_ascii_uppercase()
    }
}

impl FromStr for Prefix {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let is_name =
            name.starts_with(|first: char| first.is_ascii_alphabetic()) && name.chars().all(is_in_name);
        if is_name { Ok(Self(name.to_owned())) } else { Err(Error::BadPrefix(name.to_owned())) }
    }
}

impl fmt::Display for Prefix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The letters and digits, with one underscore for whatever parts them.
fn words(name: &str) -> String {
    let words = name.split(|character: char| !character.is_ascii_alphanumeric());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_")
}

impl Writer<'_> {
    /// A constant that is noted as the name of `owner`.
    pub(crate) fn constant(&mut self, names: &[&str], owner: String) -> String {
        let constant = self.prefix.constant(names);
        self.public_names.push((constant.clone(), owner));
        constant
    }

    /// Fills the template of an element or a control, and notes the names that it gets there.
    pub(crate) fn fill_named(&mut self, template: &str, name: &str, values: &Values) -> String {
        let capitals = words(name).to_ascii_uppercase();
        let own: &Values = &[("name", &name), ("NAME", &capitals)];
        let words = template.split(|character| !is_in_name(character) && !"${}".contains(character));
        let mut named: Vec<&str> = words
            .filter(|word| word.to_ascii_lowercase().contains("${name}") && !word.ends_with('_'))
            .collect();
        named.sort_unstable();
        named.dedup();
        self.public_names.extend(named.iter().map(|word| (self.prefix.fill(word, own), format!("`{name}`"))));
        self.prefix.fill(template, &[own, values].concat())
    }
}

pub(crate) fn check_distinct(prefix: &Prefix, names: &[(String, String)]) -> Result<(), Error> {
    let own = OWN_CONSTANTS.map(|name| (prefix.constant(&[name]), "a name of the header's own".to_owned()));
    let mut owners = HashMap::new();
    for (name, owner) in own.iter().chain(names) {
        if let Some(first) = owners.insert(name, owner) {
            return Err(Error::SameName { name: name.clone(), first: first.clone(), second: owner.clone() });
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With the verbs `text` and `scroll_text`, the fields `main` and `main_scroll` would both have `glass_main_scroll_text`.
    #[test]
    fn no_verb_of_an_element_ends_in_another() {
        let templates = [
            crate::template::template!("elements/text.h"),
            crate::template::template!("elements/bar.h"),
            crate::template::template!("elements/toggle.h"),
            crate::template::template!("elements/choice.h"),
        ];
        let after_names = templates.iter().flat_map(|template| template.split("glass_${name}_").skip(1));
        let verbs: Vec<&str> =
            after_names.filter_map(|rest| rest.split(|character| !is_in_name(character)).next()).collect();
        assert!(verbs.contains(&"fixed_at"));
        for (verb, other) in verbs.iter().flat_map(|verb| verbs.iter().map(move |other| (verb, other))) {
            assert!(!verb.ends_with(&format!("_{other}")), "`{verb}` ends in `{other}`");
        }
    }

    #[test]
    fn any_file_gives_a_prefix() {
        let prefixes =
            ["a/b/my-glass v2.lcd", "7seg.lcd", "дисплей.lcd", "tm1637_clock"].map(Prefix::of_file);
        assert_eq!(prefixes.map(|prefix| prefix.0), ["my_glass_v2", "lcd_7seg", "lcd", "tm1637_clock"]);
    }
}
