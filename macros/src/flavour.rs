//! Makes blocking code of the runtime's async drivers.

use proc_macro::{Group, TokenStream, TokenTree};

/// Removes every `async` and `.await`.
pub(crate) fn without_async(tokens: TokenStream) -> TokenStream {
    let mut kept = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Ident(word) if word.to_string() == "async" => {}
            TokenTree::Ident(word) if word.to_string() == "await" => {
                kept.pop();
            }
            TokenTree::Group(group) => {
                let mut rebuilt = Group::new(group.delimiter(), without_async(group.stream()));
                rebuilt.set_span(group.span());
                kept.push(rebuilt.into());
            }
            other => kept.push(other),
        }
    }
    kept.into_iter().collect()
}
