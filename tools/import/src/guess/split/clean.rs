//! Takes away what surrounds a table's text: comment marks, Markdown and quotes.

use std::cmp::Ordering;

use crate::spelling::sense::names_a_segment;

/// Each character keeps its line and its column.
pub(crate) fn bare_text(text: &str) -> String {
    text.lines().map(|line| without_comment_marks(line) + "\n").collect()
}

fn without_comment_marks(line: &str) -> String {
    // A comment that follows labels is a remark on them. Any other comment may have the table in it.
    let has_segment = |text: &str| text.split([' ', '\t', ',', '/']).any(names_a_segment);
    let has_labels_before =
        line.split_once("/*").is_some_and(|(before, after)| has_segment(before) && !has_segment(after));
    let line = if has_labels_before { line.replacen("/*", "//", 1) } else { line.to_owned() };
    let line = line.replace("/**", "   ").replace("/*", "  ").replace("*/", "  ");
    let body = line.trim_start();
    let indent = &line[..line.len() - body.len()];
    let is_alone = |rest: &str| rest.is_empty() || rest.starts_with([' ', '\t', '|']);
    let rest = match body.chars().next() {
        Some('/') if body.starts_with("//") => body.trim_start_matches(['/', '!']),
        // A semicolon may also be the delimiter.
        Some(';') if body.trim_start_matches(';').contains(';') || body.starts_with(";\t") => body,
        Some(mark @ ('*' | '#' | '>' | ';')) if is_alone(body.trim_start_matches(mark)) => {
            body.trim_start_matches(mark)
        }
        _ => body,
    };
    let blanks = " ".repeat(body.len() - rest.len());
    // Some comments are drawn as a box.
    let inside = rest.trim_end().strip_suffix(" *").filter(|_| body.starts_with('*'));
    format!("{indent}{blanks}{}", inside.unwrap_or(rest))
}

/// A cell as its reader sees it.
pub(crate) fn cell_text(cell: &str) -> String {
    const PAIRS: [(&str, &str); 10] = [
        ("**", "**"),
        ("__", "__"),
        ("*", "*"),
        ("_", "_"),
        ("`", "`"),
        ("\"", "\""),
        ("'", "'"),
        ("“", "”"),
        ("‘", "’"),
        ("[", "]"),
    ];
    let cell = without_html(cell);
    let mut text = cell.trim_matches(|c: char| c.is_whitespace() || c == '{' || c == '}');
    // The first and the last cell of an array's row have one of its brackets.
    match text.matches('[').count().cmp(&text.matches(']').count()) {
        Ordering::Greater if text.len() > 1 => text = text.trim_start_matches('['),
        Ordering::Less if text.len() > 1 => text = text.trim_end_matches(']'),
        _ => {}
    }
    // A label may be all brackets or stars, but empty quotes are an empty cell.
    while !["[]", "**"].contains(&text)
        && let Some(inside) =
            PAIRS.iter().find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close))
    {
        text = inside.trim();
    }
    text.to_owned()
}

pub(crate) fn without_html(cell: &str) -> String {
    const TAGS: [&str; 10] = ["b", "i", "em", "strong", "sub", "sup", "code", "kbd", "center", "small"];
    const ENTITIES: [(&str, &str); 9] = [
        ("<br>", " "),
        ("<br/>", " "),
        ("<br />", " "),
        ("&nbsp;", " "),
        ("&deg;", "°"),
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&amp;", "&"),
        ("\\_", "_"),
    ];
    let mut text = cell.to_owned();
    if cell.contains(['<', '&', '\\']) {
        for tag in TAGS {
            text = text.replace(&format!("<{tag}>"), "").replace(&format!("</{tag}>"), "");
        }
        for (written, meant) in ENTITIES {
            text = text.replace(written, meant);
        }
    }
    text
}
