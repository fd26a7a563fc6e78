//! Says a syntax error in the user's words.

use pest::error::{Error, ErrorVariant, InputLocation};

use super::{Rule, forms, split_number};
use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::source::Span;

pub(super) const ITEM_KEYWORDS: [&str; 13] = [
    "chip", "icon", "text", "bar", "choice", "matrix", "key", "port", "font", "use", "wire", "shared",
    "define",
];
const INNER_KEYWORDS: [&str; 14] = [
    "seg7",
    "seg14",
    "seg16",
    "digit",
    "mark",
    "repeat",
    "bars",
    "transfer",
    "control",
    "setting",
    "when",
    "evidence",
    "adjustable",
    "wiring",
];

const NAMES: &str = "a name is made of ASCII letters, digits and `_`, and does not start with a digit";

/// The diagnostic, and the offset at which parsing stopped.
pub(super) fn explain(text: &str, offset: usize, file: u32, error: &Error<Rule>) -> (Diagnostic, usize) {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    let at = offset + at;
    let rules = match &error.variant {
        ErrorVariant::ParsingError { positives, .. } => positives.as_slice(),
        ErrorVariant::CustomError { .. } => &[],
    };
    let span = |start: usize, length: usize| Span { file, start: start as u32, end: (start + length) as u32 };
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let rest = &text[at..];
    let found = match rest.chars().next() {
        Some(c) if is_word(c) => &rest[..rest.find(|c| !is_word(c)).unwrap_or(rest.len())],
        Some(_) if rest.starts_with("..") => "..",
        Some(c) => &rest[..c.len_utf8()],
        None => "",
    };
    let before = text[offset..at].trim_end();
    let previous = &before[before.trim_end_matches(is_word).len()..];
    let previous_span = span(offset + before.len() - previous.len(), previous.len());

    if let Some(diagnostic) = joined_names(previous, found, rest).or_else(|| stray(found, rest)) {
        return (diagnostic.at(span(at, found.len())), at);
    }
    let keywords = || ITEM_KEYWORDS.iter().chain(&INNER_KEYWORDS).copied();
    let known = keywords().any(|keyword| keyword.eq_ignore_ascii_case(previous));
    // A misspelt keyword reads as the name of a setting, and the parser stops just after it.
    if rules.contains(&Rule::equals) && !previous.is_empty() {
        let lead = before[..before.len() - previous.len()].trim_end_matches([' ', '\t']);
        let starts_line = lead.is_empty() || lead.ends_with(['\n', '{', '}']);
        match did_you_mean(previous, keywords()) {
            Some(_) if known && starts_line && rules == [Rule::equals] => {
                let message = format!("`{previous}` cannot stand here");
                return (Diagnostic::error(message).at(previous_span).help(where_it_belongs(previous)), at);
            }
            Some(near) if starts_line && !known => {
                let message = format!("`{previous}` is not a keyword");
                return (
                    Diagnostic::error(message).at(previous_span).help(format!("did you mean `{near}`?")),
                    at,
                );
            }
            _ => {}
        }
    }

    let mut expected: Vec<&str> = Vec::new();
    // A keyword could also be the name of a setting, but that is never what was meant.
    let meant = rules.iter().filter(|&&rule| !(known && rule == Rule::equals && rules.len() > 1));
    for words in meant.filter_map(|&rule| describe(rule, rules.contains(&Rule::EOI))) {
        if !expected.contains(&words) {
            expected.push(words);
        }
    }
    let expected = match expected.split_last() {
        None => "something else".to_owned(),
        Some((last, [])) => (*last).to_owned(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
    };
    let diagnostic = if found.is_empty() {
        let last = before.chars().next_back().map_or(0, char::len_utf8);
        Diagnostic::error(format!("expected {expected}, but the file ends"))
            .at(span(offset + before.len() - last, last))
    } else {
        Diagnostic::error(format!("expected {expected}, found `{found}`")).at(span(at, found.len()))
    };
    let is_bad_name = (found == "-" && text[..at].ends_with(is_word))
        || (rules.contains(&Rule::name) && found.starts_with(|c: char| c.is_ascii_digit()));
    let helps = is_bad_name.then_some(NAMES).into_iter().chain(forms::of_unfinished(before));
    (helps.fold(diagnostic, Diagnostic::help), at)
}

fn describe(rule: Rule, at_top: bool) -> Option<&'static str> {
    Some(match rule {
        Rule::dot
        | Rule::range
        | Rule::times
        | Rule::kw_reversing
        | Rule::control_word
        | Rule::alternative_word => return None,
        _ if at_top => "an item such as `chip`, `icon`, `text` or `bar`",
        Rule::equals => "`=`",
        Rule::plus => "`+`",
        Rule::open => "`{`",
        Rule::close => "`}`",
        Rule::open_list | Rule::list => "a list in `[ ]`",
        Rule::close_list => "`]`",
        Rule::value | Rule::connection => "a cell or another value",
        Rule::name | Rule::setting | Rule::alternative => "a name",
        Rule::tie => "a segment's name",
        Rule::number => "a number",
        Rule::string => "text in double quotes",
        Rule::character | Rule::glyph => "one character in single quotes",
        Rule::shape | Rule::position => "a position such as `seg7`",
        Rule::kw_mark | Rule::mark => "`mark`",
        Rule::kw_repeat | Rule::repeat => "`repeat`",
        Rule::kw_at => "`at`",
        Rule::kw_step => "`step`",
        Rule::kw_pins => "`pins`",
        Rule::region => "a region such as `text`",
        _ => return None,
    })
}

fn where_it_belongs(keyword: &str) -> String {
    match keyword.to_ascii_lowercase().as_str() {
        "seg7" | "seg14" | "seg16" | "digit" | "mark" | "repeat" => {
            format!("it belongs directly in a field or a `repeat`, as in `text main {{ {keyword} … }}`")
        }
        "bars" => "it belongs in a `matrix`; steps on cells of their own are a `bar`".to_owned(),
        item if ITEM_KEYWORDS.contains(&item) => {
            "it belongs outside all braces; close those before it".to_owned()
        }
        _ => "it belongs in the braces of a `define` or a `chip`".to_owned(),
    }
}

/// Explains `D1-D4` and `SEG0/COM1`, as datasheets write ranges and cells. `rest` begins with the `sign` between them.
fn joined_names(first: &str, sign: &str, rest: &str) -> Option<Diagnostic> {
    let after =
        ["-", "~", "/", "–", ":"].contains(&sign).then(|| rest[sign.len()..].trim_start_matches(' '))?;
    let second = after.split(|c: char| !c.is_ascii_alphanumeric()).next()?;
    let ((prefix, _), (other, _)) = (split_number(first)?, split_number(second)?);
    let (what, written) = match other.to_ascii_uppercase().as_str() {
        _ if !prefix.is_empty() && prefix.eq_ignore_ascii_case(other) => {
            ("range", format!("{first}..={second}"))
        }
        "COM" | "BP" | "GRID" | "DIG" => ("cell", format!("{first}.{second}")),
        "P" | "KS" => ("pin with two uses", first.to_owned()),
        _ => return None,
    };
    Some(
        Diagnostic::error(format!("`{sign}` is not how a {what} is written"))
            .help(format!("write `{written}`")),
    )
}

/// Explains characters that come from word processors, or from habits of other languages.
fn stray(found: &str, rest: &str) -> Option<Diagnostic> {
    let (what, help) = match found {
        "‘" | "’" | "‚" | "´" | "′" => ("a curly quote", "use the straight `'`"),
        "“" | "”" | "„" | "″" => ("a curly double quote", "use the straight `\"`"),
        "–" | "—" | "−" | "‐" | "‑" => ("a typographic dash", "use the plain `-`"),
        "…" => ("an ellipsis", "write a range as `D1..=D8`"),
        "×" => ("a multiplication sign", "use `*`"),
        ".." => ("not how a range is written", "a range includes its end: write `..=`"),
        ";" => ("not used in a layout", "remove it; commas are optional, too"),
        ":" if rest[1..].starts_with(|c: char| c.is_ascii_digit()) => {
            ("not used in a layout", "give a value with `=`, and write a ratio as `1/4`")
        }
        ":" => ("not used in a layout", "give a value with `=`"),
        "#" => ("not used in a layout", "a comment starts with `//`"),
        "'" if rest.chars().nth(2).is_some_and(|c| "‘’".contains(c)) => {
            ("closed by a curly quote", "use the straight `'`")
        }
        "'" if rest.chars().nth(2) != Some('\'') && !rest.starts_with("'\\") => (
            "not followed by exactly one character and a `'`",
            "write a character as `'.'`, and text in double quotes",
        ),
        _ => {
            let c = found.chars().next().filter(|c| !c.is_ascii_graphic())?;
            let message =
                format!("the character {} (U+{:04X}) cannot stand here", c.escape_debug(), u32::from(c));
            return Some(Diagnostic::error(message).help(NAMES));
        }
    };
    Some(Diagnostic::error(format!("`{found}` is {what}")).help(help))
}
