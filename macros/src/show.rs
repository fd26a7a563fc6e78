//! Expands `show!`: a type that holds the format, and a chain of the arguments.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::parse::{Parse, ParseStream};
use syn::{LitStr, bracketed, parenthesized};

use crate::expression::{literal_part, tokens_of, with_parentheses};
use crate::format_string::{self, Count, Placeholder, Reference};

/// How many references and smart pointers an argument may lie behind: a `&Box<String>` has three.
const MOST_POINTERS: usize = 6;

/// `[runtime] (field) (format) (argument)…`, as the runtime's wrapper hands it over.
pub(crate) struct Input {
    runtime: TokenStream,
    field: TokenStream,
    format: LitStr,
    arguments: Vec<Argument>,
}

struct Argument {
    name: Option<String>,
    value: TokenStream,
    is_used: bool,
}

impl Parse for Input {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (runtime, field, format);
        bracketed!(runtime in input);
        parenthesized!(field in input);
        parenthesized!(format in input);
        let mut arguments = Vec::new();
        while !input.is_empty() {
            let argument;
            parenthesized!(argument in input);
            arguments.push(Argument::new(argument.parse()?));
        }
        let format = format.parse().map_err(|error| {
            let message = "the format must be a string literal; to show a variable, write `show!(field, \"{}\", variable)`";
            syn::Error::new(error.span(), message)
        })?;
        Ok(Self { runtime: runtime.parse()?, field: field.parse()?, format, arguments })
    }
}

impl Argument {
    /// To the wrapper, `name = value` is one expression.
    fn new(expression: TokenStream) -> Self {
        let tokens = tokens_of(&expression);
        let is_equals = |token: &TokenTree| matches!(token, TokenTree::Punct(sign) if sign.as_char() == '=');
        match tokens.as_slice() {
            [TokenTree::Ident(name), sign, value @ ..]
                if is_equals(sign) && !value.first().is_some_and(is_equals) =>
            {
                let name = name.to_string().trim_start_matches("r#").to_owned();
                Self { name: Some(name), value: with_parentheses(value.iter().cloned()), is_used: false }
            }
            _ => Self { name: None, value: expression, is_used: false },
        }
    }
}

pub(crate) fn expand(mut input: Input) -> syn::Result<TokenStream> {
    let parsed = format_string::parse(&input.format.value());
    let parsed = parsed.map_err(|message| syn::Error::new(input.format.span(), message))?;
    let runtime = input.runtime.clone();
    let rt = quote!(#runtime::__private);

    let given = input.arguments.len();
    let mut pieces = Vec::new();
    let mut values = Vec::new();
    for (before, placeholder) in &parsed.pieces {
        let spec = spec(placeholder, &rt);
        pieces.push(quote!(#rt::Piece { before: #before, spec: #spec }));
        values.push(input.value_of(placeholder, given, &rt)?);
    }
    if let Some(unused) = input.arguments.iter().find(|argument| !argument.is_used) {
        return Err(syn::Error::new_spanned(
            &unused.value,
            "the format has no placeholder for this argument",
        ));
    }

    let tail = &parsed.tail;
    let part = match literal_part(&input.field) {
        Some(range) => quote!(::core::option::Option::Some(#range)),
        None => quote!(::core::option::Option::None),
    };
    let format = quote! {{
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        struct Format;
        impl #rt::Format for Format {
            const PIECES: &'static [#rt::Piece] = &[#(#pieces),*];
            const TAIL: &'static str = #tail;
            const PART: ::core::option::Option<::core::ops::Range<usize>> = #part;
        }
        Format
    }};
    let field = &input.field;
    if values.is_empty() {
        return Ok(quote!(({ use #rt::OnAFrame as _; (#field).__show_word(#format) })));
    }
    let chain = values.iter().rev().fold(quote!(#rt::End), |rest, value| quote!(#rt::Then(#value, #rest)));
    let expressions = input.arguments.iter().map(|argument| &argument.value);
    let bindings = (0..input.arguments.len()).map(binding);
    // The arguments come first, so that they may read the frame.
    Ok(quote!(match (#(&(#expressions),)*) {
        (#(#bindings,)*) => {
            #[allow(unused_imports)]
            use #rt::{NoPointer as _, OnAFrame as _};
            (#field).__show(#format, #chain)
        }
    }))
}

fn binding(index: usize) -> Ident {
    format_ident!("argument_{index}", span = Span::mixed_site())
}

impl Input {
    /// The first `given` arguments are those that the call spells out.
    fn value_of(
        &mut self,
        placeholder: &Placeholder,
        given: usize,
        rt: &TokenStream,
    ) -> syn::Result<TokenStream> {
        let value = self.find(&placeholder.value, given)?;
        let pointers = std::iter::repeat_n(quote!(.behind_pointer()), MOST_POINTERS);
        let value = quote!(#rt::Given(#value) #(#pointers)* .showable());
        let mut counts = Vec::new();
        for count in [&placeholder.width, &placeholder.precision] {
            counts.push(match count {
                Some(Count::Argument(reference)) => Some(self.find(reference, given)?),
                _ => None,
            });
        }
        if counts.iter().all(Option::is_none) {
            return Ok(value);
        }
        let [width, precision] = [&counts[0], &counts[1]].map(|count| match count {
            Some(count) => quote!(::core::option::Option::Some(*#count)),
            None => quote!(::core::option::Option::None),
        });
        Ok(quote!(#rt::Counted { value: #value, width: #width, precision: #precision }))
    }

    /// The binding of an argument. A name that the call does not give is a variable beside it.
    fn find(&mut self, reference: &Reference, given: usize) -> syn::Result<Ident> {
        let index = match reference {
            &Reference::Index(index) if index < given => index,
            Reference::Index(index) => {
                let message = format!("the format needs at least {} arguments, and has {given}", index + 1);
                return Err(syn::Error::new(self.format.span(), message));
            }
            Reference::Name(name) => {
                let known = self.arguments.iter().position(|argument| argument.name.as_ref() == Some(name));
                known.map_or_else(|| self.capture(name), Ok)?
            }
        };
        self.arguments[index].is_used = true;
        Ok(binding(index))
    }

    fn capture(&mut self, name: &str) -> syn::Result<usize> {
        let span = self.format.span();
        let mut variable = syn::parse_str::<Ident>(name)
            .or_else(|_| syn::parse_str(&format!("r#{name}")))
            .or_else(|error| if name == "self" { Ok(Ident::new(name, span)) } else { Err(error) })
            .map_err(|_| syn::Error::new(span, format!("`{name}` is not the name of a variable")))?;
        variable.set_span(span);
        self.arguments.push(Argument {
            name: Some(name.to_owned()),
            value: quote!(#variable),
            is_used: false,
        });
        Ok(self.arguments.len() - 1)
    }
}

fn spec(placeholder: &Placeholder, rt: &TokenStream) -> TokenStream {
    let Placeholder { has_plus, has_prefix, is_zero_padded, .. } = placeholder;
    let fill = placeholder.fill.to_string();
    let align = match placeholder.align {
        Some('<') => quote!(Left),
        Some('^') => quote!(Centre),
        Some(_) => quote!(Right),
        None => quote!(Natural),
    };
    let radix = match placeholder.radix {
        Some('X') => quote!(UpperHex),
        Some(_) => quote!(LowerHex),
        None => quote!(Decimal),
    };
    let width = placeholder.width.as_ref().map_or(0, Count::fixed);
    let precision = match placeholder.precision.as_ref().map(Count::fixed) {
        Some(precision) => quote!(::core::option::Option::Some(#precision)),
        None => quote!(::core::option::Option::None),
    };
    quote! {
        #rt::Spec {
            fill: #fill, align: #rt::Align::#align, has_plus: #has_plus, has_prefix: #has_prefix,
            is_zero_padded: #is_zero_padded, radix: #rt::Radix::#radix, width: #width, precision: #precision,
        }
    }
}
