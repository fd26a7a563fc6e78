//! A chip with no glass, as a tool's user names one: `HT1621`, or `HT1621 { duty = 1/3 }`.

use crate::{Compilation, compile_text};

/// Its layout. The settings in `more` are added to its own.
pub fn compile_chip(chip: &str, more: &str) -> Compilation {
    compile_text("<the chip>", &format!("chip {}", with_settings(chip, more)))
}

/// The same chip with `more` settings in its braces.
pub fn with_settings(chip: &str, more: &str) -> String {
    let (name, own) =
        chip.split_once('{').map_or((chip, ""), |(name, rest)| (name, rest.trim_end().trim_end_matches('}')));
    let settings: Vec<&str> =
        [own.trim(), more].into_iter().filter(|settings| !settings.is_empty()).collect();
    if settings.is_empty() {
        name.trim().to_owned()
    } else {
        format!("{} {{ {} }}", name.trim(), settings.join(", "))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn settings_join_those_in_the_braces() {
        assert_eq!(super::with_settings("HT1621 {}", ""), "HT1621");
        assert_eq!(
            super::with_settings("HT1621{ chips = 2 } ", "duty = 1/3"),
            "HT1621 { chips = 2, duty = 1/3 }"
        );
    }
}
