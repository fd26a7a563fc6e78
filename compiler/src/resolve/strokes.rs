//! Advice on names of segments that come from a vendor's drawing.

use crate::diagnostic::Diagnostic;
use crate::model::Position;
use crate::segments::{Segments, Strokes};
use crate::syntax::{self, Word};

/// Vendors give these letters to different segments, so only the drawing can say which is which.
const INNER_SEGMENTS: &str = "name each by its place on the drawing: `ul`, `uv` and `ur` are the upper left diagonal, the upper \
    vertical and the upper right diagonal, `ll`, `lv` and `lr` are the lower ones, and `g1` and `g2` the halves of the middle bar";

/// What to write in place of a name that vendors give to a part of a digit.
fn for_vendors_name(name: &Word) -> Option<&'static str> {
    let lower = name.text.to_ascii_lowercase();
    match lower.trim_end_matches(|character: char| character.is_ascii_digit()).as_bytes() {
        b"dp" | b"dot" | b"point" => Some("a point goes after the position's braces, as `mark '.' = …`"),
        b"col" | b"colon" => Some("a colon goes after the position's braces, as `mark ':' = …`"),
        [b'h'..=b'u'] => Some(INNER_SEGMENTS),
        letters @ [_, _, ..]
            if letters.is_sorted_by(|a, b| a < b)
                && letters.iter().all(|letter| (b'a'..=b'g').contains(letter)) =>
        {
            Some("segments that share a cell are tied with `+`, as in `b+c`")
        }
        _ => None,
    }
}

/// As [`for_vendors_name`], but one letter beside just the seven usual segments is the point.
pub(super) fn advice(name: &Word, written: &syntax::Position) -> Option<&'static str> {
    let is_eighth = written.ties.len() == 8 && (name.is("h") || name.is("p"));
    for_vendors_name(&Word { text: if is_eighth { "dp" } else { &name.text }.to_owned(), span: name.span })
}

/// The error for a segment or a point that is given as if it were a setting of the field.
pub(super) fn outside_a_position(name: &Word) -> Option<Diagnostic> {
    let of_segment = "segments go in the braces of a position, as in `seg7 { a = D1, … }`";
    let help = Segments::standard(&name.text).map(|_| of_segment).or_else(|| for_vendors_name(name))?;
    Some(Diagnostic::error(format!("`{}` cannot stand here", name.text)).at(name.span).help(help))
}

/// Warns of strokes with a vendor's names that no character lights.
pub(super) fn unused(
    written: &syntax::Position,
    position: &Position,
    strokes: &Strokes,
) -> Option<Diagnostic> {
    let lit = position.glyphs.cells.values().fold(0, |all, cells| all | cells);
    let is_dark = |stroke: Segments| {
        position
            .cells
            .iter()
            .enumerate()
            .all(|(index, (segments, _))| !segments.meets(stroke) || lit >> index & 1 == 0)
    };
    let names = written.ties.iter().flat_map(|(names, _)| names);
    let unused: Vec<(&Word, &str)> = names
        .filter(|name| strokes.find(&name.text).is_some_and(is_dark))
        .filter_map(|name| Some((name, advice(name, written)?)))
        .collect();
    let names: Vec<&str> = unused.iter().map(|(name, _)| name.text.as_str()).collect();
    let mut warning = Diagnostic::warning(format!("no character lights `{}`", names.join("`, `")))
        .at(unused.first()?.0.span);
    for &(_, help) in &unused {
        if !warning.help.iter().any(|given| given == help) {
            warning = warning.help(help);
        }
    }
    Some(warning.help("a stroke that firmware switches by itself needs another name, such as `tail`"))
}
