//! The arguments of `lcd_layout!`.

use proc_macro2::TokenStream;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Ident, LitStr, Token, Visibility, braced, bracketed, token};

pub(crate) struct Input {
    /// The runtime crate, under whatever name the user gave it.
    pub runtime: TokenStream,
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    pub layout: Layout,
}

pub(crate) enum Layout {
    File(LitStr),
    Inline(TokenStream),
}

impl Parse for Input {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (runtime, inline);
        bracketed!(runtime in input);
        let runtime = runtime.parse()?;
        let attributes = input.call(Attribute::parse_outer)?;
        let visibility = input.parse()?;
        let usage = |error: syn::Error| {
            syn::Error::new(
                error.span(),
                r#"expected `mod NAME = "path/to/layout.lcd"` or `mod NAME { layout }`"#,
            )
        };
        input.parse::<Token![mod]>().map_err(usage)?;
        let name = input.parse().map_err(usage)?;
        let layout = if input.peek(token::Brace) {
            braced!(inline in input);
            Layout::Inline(inline.parse()?)
        } else {
            Layout::File(input.parse::<Token![=]>().and_then(|_| input.parse()).map_err(usage)?)
        };
        input.parse::<Option<Token![;]>>()?;
        Ok(Self { runtime, attributes, visibility, name, layout })
    }
}
