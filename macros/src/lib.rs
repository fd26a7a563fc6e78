//! The macros behind `lcd_layout!` and `show!`. Depend on `lcd-layout`, not on this crate.

mod expression;
mod flavour;
mod format_string;
mod input;
mod layout;
mod show;

use proc_macro::TokenStream;

/// Expands `lcd_layout!`. The input starts with the runtime's path in brackets.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    syn::parse(input).map_or_else(syn::Error::into_compile_error, layout::expand).into()
}

/// Expands `show!`. The input starts with the runtime's path in brackets.
#[doc(hidden)]
#[proc_macro]
pub fn expand_show(input: TokenStream) -> TokenStream {
    syn::parse(input).and_then(show::expand).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Makes an async item blocking.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn without_async(_: TokenStream, item: TokenStream) -> TokenStream {
    flavour::without_async(item)
}

/// Leaves an async item as it is.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn with_async(_: TokenStream, item: TokenStream) -> TokenStream {
    item
}
