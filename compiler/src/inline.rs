//! Turns a layout written as Rust tokens into text, remembering where each token went.

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};

use crate::limits;

/// A layout that stands in Rust source.
#[derive(Default)]
pub struct Inline {
    /// Its tokens as text.
    pub text: String,
    tokens: Vec<(usize, Span)>,
}

impl Inline {
    /// `read_string` gives the value of a string literal.
    pub fn new(tokens: TokenStream, read_string: &dyn Fn(&TokenTree) -> Option<String>) -> Self {
        let mut inline = Self::default();
        inline.write(tokens, read_string, 0);
        inline
    }

    /// The token at this offset of the text.
    pub fn span_at(&self, offset: u32) -> Option<Span> {
        let after = self.tokens.partition_point(|&(start, _)| start <= offset as usize);
        self.tokens.get(after.checked_sub(1)?).map(|&(_, span)| span)
    }

    fn push(&mut self, text: &str, span: Span, space: bool) {
        self.tokens.push((self.text.len(), span));
        self.text.push_str(text);
        self.text.push_str(if space { " " } else { "" });
    }

    fn write(
        &mut self,
        tokens: TokenStream,
        read_string: &dyn Fn(&TokenTree) -> Option<String>,
        depth: usize,
    ) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut rest = tokens.as_slice();
        while let [token, after @ ..] = rest {
            if let Some((marker, doc, after)) = doc_comment(rest, read_string) {
                let lines: String = doc.split('\n').map(|line| format!("{marker}{line}\n")).collect();
                let on_new_line = self.text.is_empty() || self.text.ends_with('\n');
                self.push(&format!("{}{lines}", if on_new_line { "" } else { "\n" }), token.span(), false);
                rest = after;
                continue;
            }
            match token {
                TokenTree::Group(group) => {
                    let (open, close) = match group.delimiter() {
                        Delimiter::Brace => ("{", "}"),
                        Delimiter::Bracket => ("[", "]"),
                        Delimiter::Parenthesis => ("(", ")"),
                        Delimiter::None => ("", ""),
                    };
                    self.push(open, group.span_open(), true);
                    // Past the limit the parser refuses the text, so the rest is not needed.
                    if depth <= 2 * limits::NESTING {
                        self.write(group.stream(), read_string, depth + 1);
                    }
                    self.push(close, group.span_close(), true);
                }
                TokenTree::Punct(punct) => {
                    self.push(&punct.to_string(), punct.span(), punct.spacing() == Spacing::Alone)
                }
                _ => match read_string(token) {
                    // Raw strings become ordinary ones.
                    Some(text) => self.push(
                        &format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"")),
                        token.span(),
                        true,
                    ),
                    None => self.push(&token.to_string(), token.span(), true),
                },
            }
            rest = after;
        }
    }
}

/// Reads the `#[doc = "…"]` or `#![doc = "…"]` that a doc comment has become.
fn doc_comment<'t>(
    tokens: &'t [TokenTree],
    read_string: &dyn Fn(&TokenTree) -> Option<String>,
) -> Option<(&'static str, String, &'t [TokenTree])> {
    let (marker, group, after) = match tokens {
        [TokenTree::Punct(hash), TokenTree::Group(group), after @ ..] if hash.as_char() == '#' => {
            ("///", group, after)
        }
        [TokenTree::Punct(hash), TokenTree::Punct(_), TokenTree::Group(group), after @ ..]
            if hash.as_char() == '#' =>
        {
            ("//!", group, after)
        }
        _ => return None,
    };
    match group.stream().into_iter().collect::<Vec<_>>().as_slice() {
        [TokenTree::Ident(name), _, text] if name == "doc" => Some((marker, read_string(text)?, after)),
        _ => None,
    }
}
