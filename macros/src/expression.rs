//! Looks into the expressions that `show!` is given.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{LitInt, Token};

/// The tokens of an expression, without the invisible brackets that `macro_rules!` puts round it.
pub(crate) fn tokens_of(expression: &TokenStream) -> Vec<TokenTree> {
    let tokens: Vec<TokenTree> = expression.clone().into_iter().collect();
    match tokens.as_slice() {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => tokens_of(&group.stream()),
        _ => tokens,
    }
}

/// Makes the invisible brackets among some tokens real. Once an expression has been taken apart, rustc
/// ignores them, and `$sum / 2` would halve only the last term.
pub(crate) fn with_parentheses(tokens: impl IntoIterator<Item = TokenTree>) -> TokenStream {
    let make_real = |token| {
        let TokenTree::Group(group) = token else { return token };
        let inner = group.stream();
        // A path, a type or a block may stand where parentheses may not, and needs none.
        let binds_tightly =
            tokens_of(&inner).len() <= 1 || syn::parse2::<syn::TypePath>(inner.clone()).is_ok();
        let is_needed = group.delimiter() == Delimiter::None && !binds_tightly;
        let delimiter = if is_needed { Delimiter::Parenthesis } else { group.delimiter() };
        let mut real = Group::new(delimiter, with_parentheses(inner));
        // The macro's own span keeps `unused_parens` quiet.
        real.set_span(if is_needed { proc_macro2::Span::call_site() } else { group.span() });
        TokenTree::Group(real)
    };
    tokens.into_iter().map(make_real).collect()
}

/// The `2..4` of an expression that ends in `.part(2..4)`, if both bounds are plain numbers.
pub(crate) fn literal_part(field: &TokenStream) -> Option<TokenStream> {
    let tokens = tokens_of(field);
    let [.., TokenTree::Ident(method), TokenTree::Group(arguments)] = tokens.as_slice() else { return None };
    let range = |input: ParseStream| {
        let start: u16 = input.parse::<LitInt>()?.base10_parse()?;
        input.parse::<Token![..]>()?;
        let end: u16 = input.parse::<LitInt>()?.base10_parse()?;
        let [start, end] = [start, end].map(usize::from);
        Ok(quote::quote!(::core::ops::Range { start: #start, end: #end }))
    };
    range.parse2(arguments.stream()).ok().filter(|_| method == "part")
}

#[cfg(test)]
mod tests {
    use quote::quote;

    use super::*;

    #[test]
    fn only_plain_bounds_make_a_known_part() {
        assert!(
            literal_part(&quote!(frame.time().part(2..4))).unwrap().to_string().contains("start : 2usize")
        );
        for field in [
            quote!(a.part(n..4)),
            quote!(a.part(0..2 + n)),
            quote!(a.other(2..4)),
            quote!(a.part(0..2).into_any()),
        ] {
            assert!(literal_part(&field).is_none(), "{field}");
        }
    }

    #[test]
    fn a_sum_gets_parentheses_and_a_path_does_not() {
        let [sum, path] =
            [quote!(20 + 30), quote!(core::primitive::u8)].map(|inner| Group::new(Delimiter::None, inner));
        let expression = with_parentheses(quote!(f(#sum / #path::MAX)));
        assert_eq!(expression.to_string().replace(' ', ""), "f((20+30)/core::primitive::u8::MAX)");
    }
}
