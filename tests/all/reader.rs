//! Says what number a person would read on a field. It knows the shapes of digits, and none of our rules of placing.

use std::collections::BTreeSet;

use lcd_layout_compiler::chip::Cell;

/// One thing on the glass. Each segment has a cell, which tied segments share.
pub enum Part {
    Position(Vec<(char, Cell)>),
    Mark(char, Cell),
}

/// With and without the serifs that some displays give a 6, a 7 or a 9.
const SHAPES: [(char, &str); 15] = [
    (' ', ""),
    ('-', "g"),
    ('0', "abcdef"),
    ('1', "bc"),
    ('2', "abdeg"),
    ('3', "abcdg"),
    ('4', "bcfg"),
    ('5', "acdfg"),
    ('6', "acdefg"),
    ('6', "cdefg"),
    ('7', "abc"),
    ('7', "abcf"),
    ('8', "abcdefg"),
    ('9', "abcdfg"),
    ('9', "abcfg"),
];

impl Part {
    /// A dark mark is not seen at all, and a dark position is a blank. Any other shape than those above is a `?`.
    pub fn looks_like(&self, lit: &BTreeSet<Cell>) -> Option<char> {
        match self {
            Self::Mark(character, cell) => lit.contains(cell).then_some(*character),
            Self::Position(segments) => {
                let shape: BTreeSet<char> =
                    segments.iter().filter(|(_, cell)| lit.contains(cell)).map(|each| each.0).collect();
                let known = SHAPES.iter().find(|(_, known)| known.chars().eq(shape.iter().copied()));
                Some(known.map_or('?', |known| known.0))
            }
        }
    }
}

pub fn seen(parts: &[Part], lit: &BTreeSet<Cell>) -> String {
    parts.iter().filter_map(|part| part.looks_like(lit)).collect()
}

/// The number in its usual spelling, or `None` if a person would be unsure. Blanks may stand only round the number and
/// after its minus.
pub fn number(seen: &str) -> Option<String> {
    let seen = seen.trim_matches(' ');
    let (sign, digits) =
        seen.strip_prefix('-').map_or(("", seen), |rest| ("-", rest.trim_start_matches(' ')));
    let (whole, decimals) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
    let is_digits = |text: &str| text.chars().all(|character| character.is_ascii_digit());
    let is_number = is_digits(whole)
        && is_digits(decimals.get(1..).unwrap_or(""))
        && digits.ends_with(|last: char| last.is_ascii_digit());
    is_number.then(|| format!("{sign}{:0>1}{decimals}", whole.trim_start_matches('0')))
}

#[test]
fn a_person_reads_only_what_hangs_together() {
    for (seen, read) in [("  42", "42"), ("-  9.99", "-9.99"), (" .5  ", "0.5"), ("-007", "-7"), ("0", "0")] {
        assert_eq!(number(seen).as_deref(), Some(read));
    }
    for seen in ["", "-", "----", ".  5", "1 5", "1. 5", "1:5", "1-5", "5-", "5.", "1.2.3", "?5", "--5"] {
        assert_eq!(number(seen), None, "{seen}");
    }
}
