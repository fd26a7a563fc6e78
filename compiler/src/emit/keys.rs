//! The enum of a layout's keys.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::model::Layout;
use crate::names::{ident, type_name};
use crate::tokens::doc_or;

pub(super) fn keys(layout: &Layout, runtime: &TokenStream) -> TokenStream {
    let variants: Vec<_> = layout.keys.iter().map(|key| ident(&type_name(&key.name))).collect();
    let numbers: Vec<_> = layout.keys.iter().map(|key| Literal::u8_unsuffixed(key.number)).collect();
    let docs = layout.keys.iter().map(|key| doc_or(&key.doc, || format!("KD{}.", key.number)));
    let names = layout.keys.iter().map(|key| &key.name);
    let from_number = if layout.keys.is_empty() {
        quote!(
            fn from_number(_: u8) -> ::core::option::Option<Self> {
                ::core::option::Option::None
            }
        )
    } else {
        quote! {
            fn from_number(number: u8) -> ::core::option::Option<Self> {
                match number { #(#numbers => ::core::option::Option::Some(Self::#variants),)* _ => ::core::option::Option::None }
            }
        }
    };
    quote! {
        /// The layout's keys.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Key { #(#[doc = #docs] #variants),* }

        impl Key {
            /// The key's name in the layout.
            #[must_use]
            pub const fn name(self) -> &'static str { match self { #(Self::#variants => #names),* } }
        }

        #runtime::__loggable!(Key, |key| key.name());

        impl rt::Key for Key {
            #from_number

            fn number(self) -> u8 { match self { #(Self::#variants => #numbers),* } }
        }
    }
}
