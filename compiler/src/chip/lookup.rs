//! Finds a chip's definition by name or part number.

use crate::builtin::{CHIPS, FAMILIES};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::{Source, Sources};
use crate::syntax::{self, Budget, ChipBlock, ChipLine, Item, Word};

/// `LC75853NE` names the LC75853, and `LC758531` does not.
fn is_part_number(part: &str, name: &str) -> bool {
    part.split_at_checked(name.len()).is_some_and(|(stem, suffix)| {
        let has_number = name.ends_with(|c: char| c.is_ascii_digit());
        stem.eq_ignore_ascii_case(name)
            && (suffix.is_empty() || has_number && !suffix.starts_with(|c: char| c.is_ascii_digit()))
    })
}

pub(super) fn answers_to(definition: &ChipBlock, part: &str) -> bool {
    let others = definition.lines.iter().filter_map(|line| match line {
        ChipLine::Setting(setting) if setting.name.is("also") => setting.value.names(&mut Budget::new()).ok(),
        _ => None,
    });
    is_part_number(part, &definition.name.text)
        || others.take(1).flatten().any(|name| is_part_number(part, &name.text))
}

fn parse(text: &str, file: u32, diagnostics: &mut Diagnostics) -> Option<ChipBlock> {
    syntax::parse(text, file, diagnostics).into_iter().find_map(|item| match item {
        Item::Define(definition) => Some(definition),
        _ => None,
    })
}

/// The name and text of the built-in definition for a part number.
pub fn definition_of(part: &str) -> Option<(&'static str, &'static str)> {
    let by_other_name = |(_, text): &&(&str, &str)| {
        text.contains("also =")
            && parse(text, 0, &mut Diagnostics::default()).is_some_and(|block| answers_to(&block, part))
    };
    CHIPS
        .iter()
        .find(|(name, _)| is_part_number(part, name))
        .or_else(|| CHIPS.iter().find(by_other_name))
        .copied()
}

/// `own` are the layout's definitions, for the suggestion.
pub(super) fn built_in(
    part: &Word,
    own: &[&ChipBlock],
    sources: &mut Sources,
    diagnostics: &mut Diagnostics,
) -> Option<ChipBlock> {
    let Some((name, text)) = definition_of(&part.text) else {
        if diagnostics.has_errors() && is_defined_in(sources, &part.text) {
            // That definition did not parse, which has been reported.
            return None;
        }
        // A part number that differs by a digit is another chip, often on another bus, so none is suggested.
        let error = Diagnostic::error(format!("there is no chip `{}`", part.text)).at(part.span);
        let own: Vec<&str> = own.iter().map(|definition| definition.name.text.as_str()).collect();
        let built_in: Vec<&str> = CHIPS.iter().map(|chip| chip.0).collect();
        diagnostics.push(
            error
                .suggest(&part.text, "the layout defines", own)
                .help(format!("the built-in chips are {}", built_in.join(", ")))
                .help("for another, `define` it from its datasheet: a like number does not mean a like chip"),
        );
        return None;
    };
    let file = sources.add(Source { built_in: true, ..Source::new(&format!("<built-in>/{name}.lcd"), text) });
    parse(text, file, diagnostics)
}

fn is_defined_in(sources: &Sources, part: &str) -> bool {
    sources.files().any(|file| {
        let words: Vec<&str> = file
            .text
            .split(|c: char| c.is_whitespace() || c == '{')
            .filter(|word| !word.is_empty())
            .collect();
        words.windows(2).any(|pair| pair[0].eq_ignore_ascii_case("define") && is_part_number(part, pair[1]))
    })
}

/// The lines that a definition's `bus` stands for, if it names a family. The layout may amend it.
pub(super) fn family_of(
    definition: &ChipBlock,
    layout: &ChipBlock,
    sources: &mut Sources,
    diagnostics: &mut Diagnostics,
) -> Option<ChipBlock> {
    let bus = definition.lines.iter().chain(&layout.lines).rev().find_map(|line| match line {
        ChipLine::Setting(setting) if setting.name.is("bus") => setting.value.label().ok(),
        _ => None,
    })?;
    let (name, text) = FAMILIES.iter().find(|family| family.0 == bus)?;
    let file = sources
        .add(Source { built_in: true, ..Source::new(&format!("<built-in>/families/{name}.lcd"), text) });
    parse(text, file, diagnostics)
}
