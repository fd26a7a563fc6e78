//! A first pass that pairs up brackets. It bounds the parser's recursion, and names an unclosed
//! bracket where a parser could only name the end of the file.

use super::expected::ITEM_KEYWORDS;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;

/// Returns where top-level items seem to start, for carrying on after a syntax error.
pub(super) fn check(text: &str, file: u32) -> Result<Vec<usize>, Diagnostic> {
    let bytes = text.as_bytes();
    let span = |at: usize| Span { file, start: at as u32, end: at as u32 + 1 };
    let too_deep =
        |at| Diagnostic::error(format!("this is nested more than {} deep", limits::NESTING)).at(span(at));
    let closer = |at: usize| if bytes[at] == b'{' { '}' } else { ']' };
    let unclosed = |at: usize| {
        Diagnostic::error(format!("this `{}` is never closed", char::from(bytes[at])))
            .at(span(at))
            .help(format!("add the missing `{}`", closer(at)))
    };
    let mut open = Vec::new();
    let mut starts = Vec::new();
    let mut at = 0;
    while at < bytes.len() {
        at += match &bytes[at..] {
            rest @ [b'/', b'/', ..] => rest.iter().position(|&byte| byte == b'\n').unwrap_or(rest.len()),
            rest @ [b'/', b'*', ..] => match comment_length(rest) {
                Ok(length) => length,
                Err(0) => {
                    return Err(Diagnostic::error("this comment is never closed")
                        .at(span(at))
                        .help("end it with `*/`"));
                }
                Err(deep) => return Err(too_deep(at + deep)),
            },
            rest @ [b'"', ..] => quoted_length(rest).ok_or_else(|| {
                Diagnostic::error("this string does not end on its line")
                    .at(span(at))
                    .help("close it with a straight `\"`")
            })?,
            [b'\'', b'\\', _, b'\'', ..] => 4,
            [b'\'', _, b'\'', ..] => 3,
            [b'{' | b'[', ..] if open.len() == limits::NESTING => return Err(too_deep(at)),
            [b'{' | b'[', ..] => {
                open.push(at);
                1
            }
            [close @ (b'}' | b']'), ..] => match open.pop() {
                Some(opener) if closer(opener) == char::from(*close) => 1,
                Some(opener) => return Err(unclosed(opener).label(span(at), "this closes something else")),
                None => {
                    let message = format!("this `{}` closes nothing", char::from(*close));
                    return Err(Diagnostic::error(message)
                        .at(span(at))
                        .help("remove it, or add the bracket that opens it"));
                }
            },
            rest => {
                let length =
                    rest.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_').count();
                if open.is_empty()
                    && ITEM_KEYWORDS.iter().any(|word| rest[..length].eq_ignore_ascii_case(word.as_bytes()))
                {
                    starts.push(at);
                }
                length.max(1)
            }
        };
    }
    open.pop().map_or(Ok(starts), |opener| Err(unclosed(opener)))
}

/// The error is where the nesting got too deep, or 0 if the comment does not end.
fn comment_length(bytes: &[u8]) -> Result<usize, usize> {
    let mut depth = 1;
    let mut at = 2;
    while depth > 0 {
        (depth, at) = match bytes.get(at..at + 2).ok_or(0_usize)? {
            b"/*" if depth == limits::NESTING => return Err(at),
            b"/*" => (depth + 1, at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Ok(at)
}

fn quoted_length(bytes: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        at += match bytes.get(at)? {
            b'"' => return Some(at + 1),
            b'\n' => return None,
            b'\\' => 2,
            _ => 1,
        };
    }
}
