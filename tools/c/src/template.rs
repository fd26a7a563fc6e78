//! Fills the files of `templates/`.
//!
//! They are C for a layout whose prefix is `glass`, with `$name` or `${name}` for each thing that depends on the layout.

use std::fmt::Display;

use crate::Prefix;

macro_rules! template {
    ($name:literal) => {
        include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/templates/", $name))
    };
}
pub(crate) use template;

/// What each placeholder stands for.
pub(crate) type Values<'a> = [(&'a str, &'a dyn Display)];

pub(crate) fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// Code for the inside of a struct. Directives stay at the margin.
pub(crate) fn indented(code: &str) -> String {
    let indent = |line: &str| if line.trim().is_empty() || line.starts_with('#') { "" } else { "    " };
    code.split_inclusive('\n').flat_map(|line| [indent(line), line]).collect()
}

impl Prefix {
    /// The values go in as they are, so users' text is never taken for a placeholder or a prefix.
    pub(crate) fn fill(&self, template: &str, values: &Values) -> String {
        let mut parts = template.split('$');
        let mut filled = self.rename(parts.next().unwrap_or_default());
        for part in parts {
            let (name, rest) = match part.strip_prefix('{') {
                Some(braced) => braced.split_once('}').expect("a template closes its braces"),
                None => part.split_at(part.find(|character| !is_in_name(character)).unwrap_or(part.len())),
            };
            let value = values.iter().find(|value| value.0 == name);
            filled += &value.unwrap_or_else(|| panic!("`{name}` has no value")).1.to_string();
            filled += &self.rename(rest);
        }
        filled
    }

    /// Gives C that was written for `glass` this prefix.
    pub(crate) fn rename(&self, code: &str) -> String {
        let rename = |word: &str| match (word.strip_prefix("glass_"), word.strip_prefix("GLASS_")) {
            (Some(rest), _) => format!("{self}_{rest}"),
            (_, Some(rest)) => format!("{}_{rest}", self.to_string().to_ascii_uppercase()),
            _ => word.to_owned(),
        };
        code.split_inclusive(|character| !is_in_name(character)).map(rename).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_template_is_renamed_and_filled() {
        let prefix: Prefix = "radio".parse().unwrap();
        let filled =
            prefix.fill("GLASS_X(glass_on_glass_, glass_${a}_set, $ab)", &[("a", &"glass_$ab"), ("ab", &7)]);
        assert_eq!(filled, "RADIO_X(radio_on_glass_, radio_glass_$ab_set, 7)");
    }
}
