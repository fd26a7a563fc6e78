//! Evens out the characters of a text.

use std::ops::RangeInclusive;

/// Each character keeps its line and its column. Lines outside `wanted` become empty.
pub(crate) fn plain_lines(text: &str, wanted: Option<&RangeInclusive<usize>>) -> String {
    let kept = (1..)
        .zip(text.lines())
        .map(|(number, line)| if wanted.is_none_or(|wanted| wanted.contains(&number)) { line } else { "" });
    kept.flat_map(|line| line.chars().map(plain_character).chain(['\n'])).collect()
}

/// Drawings from China and Japan often have full-width letters and digits.
pub(crate) fn plain_character(c: char) -> char {
    match c {
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xFEE0) as u8),
        '│' | '┃' | '║' | '¦' => '|',
        '\t' | '\n' => c,
        _ if c.is_control() || c.is_whitespace() => ' ',
        _ => c,
    }
}
