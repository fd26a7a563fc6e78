//! The types that a layout's elements and controls need.

use lcd_layout_tables::{FieldKind, FieldTable, MatrixTable};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::names::{ident, type_name};
use crate::tokens::{constant, doc_or};

pub(super) struct Types<'p> {
    /// The path of the runtime crate.
    runtime: TokenStream,
    /// For the layout's module.
    pub enums: TokenStream,
    /// For its `fields` module.
    pub handles: TokenStream,
    /// The kinds of text field that have a type so far.
    kinds: Vec<&'p FieldKind<'p>>,
}

/// A state of a choice.
pub(super) struct State<'a> {
    pub name: &'a str,
    pub doc: &'a str,
}

impl<'p> Types<'p> {
    pub fn new(runtime: &TokenStream) -> Self {
        Self {
            runtime: runtime.clone(),
            enums: TokenStream::new(),
            handles: TokenStream::new(),
            kinds: Vec::new(),
        }
    }

    /// Adds the type that names the text field `field`.
    pub fn text(&mut self, field: &str, name: &Ident, table: &FieldTable<'p>) {
        let kind = self.kind(table.text.kind);
        let table = constant(&table);
        let items = quote! {
            type Kind = #kind;
            const TEXT: ::core::option::Option<&'static rt::FieldTable<'static>> = ::core::option::Option::Some(#table);
        };
        self.field(field, name, &items);
    }

    /// Adds the type that names a matrix, or a line with a font of its own.
    pub fn matrix(&mut self, field: &str, name: &Ident, table: &MatrixTable) {
        let table = constant(&table);
        let items = quote! {
            type Kind = rt::AnyKind;
            const MATRIX: ::core::option::Option<&'static rt::MatrixTable<'static>> = ::core::option::Option::Some(#table);
        };
        self.field(field, name, &items);
    }

    fn field(&mut self, field: &str, name: &Ident, items: &TokenStream) {
        let runtime = &self.runtime;
        let doc = format!("Names the layout's `{field}` in the type of its handle.");
        self.handles.extend(quote! {
            #[doc = #doc]
            #[derive(Clone, Copy, Debug)]
            pub enum #name {}

            impl #runtime::Field for #name { #items }
        });
    }

    /// The type that carries a kind. Its name starts with an underscore, as no field's does.
    fn kind(&mut self, kind: &'p FieldKind<'p>) -> Ident {
        let known = self.kinds.iter().position(|&known| known == kind);
        let name = ident(&format!("_Kind{}", known.unwrap_or(self.kinds.len())));
        if known.is_none() {
            self.kinds.push(kind);
            let kind = constant(&kind);
            self.handles.extend(quote! {
                #[doc(hidden)]
                #[derive(Debug)]
                pub enum #name {}

                impl rt::KindType for #name {
                    const KIND: ::core::option::Option<&'static rt::FieldKind<'static>> = ::core::option::Option::Some(#kind);
                }
            });
        }
        name
    }

    /// Adds the enum and the handle of a choice, or of a control with names.
    pub fn choice(&mut self, field: &str, name: &Ident, states: &[State], is_control: bool) {
        let runtime = &self.runtime;
        let variants: Vec<Ident> = states.iter().map(|state| ident(&type_name(state.name))).collect();
        let indices: Vec<Literal> = (0..states.len()).map(Literal::usize_unsuffixed).collect();
        let docs = states.iter().map(|state| doc_or(state.doc, || format!("`{}`.", state.name)));
        let labels = states.iter().map(|state| state.name);
        let enum_doc = format!("The states of `{field}`.");
        // A later release may learn of more values of a chip's control.
        let growth = is_control.then(|| quote!(#[non_exhaustive]));
        self.enums.extend(quote! {
            #[doc = #enum_doc]
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            #growth
            pub enum #name { #(#[doc = #docs] #variants = #indices),* }

            #runtime::__loggable!(#name, |state| match *state { #(#name::#variants => #labels),* });
        });

        let handle_doc = format!("The handle of `{field}`.");
        let clear = (!is_control).then(|| {
            quote! {
                /// Shows no state.
                #[inline(always)]
                pub const fn clear(&mut self) { self.0.select(u16::MAX); }
            }
        });
        self.handles.extend(quote! {
            #[doc = #handle_doc]
            #[derive(Debug)]
            #[must_use = "a handle changes nothing until one of its methods is called"]
            pub struct #name<'a>(pub(super) rt::Choice<'a>);

            impl #name<'_> {
                /// Shows this state, and no other.
                #[inline(always)]
                pub const fn set(&mut self, state: super::#name) { self.0.select(state as u16); }
                #clear

                /// The state that it shows, if any.
                #[inline(always)]
                #[must_use]
                pub const fn get(&self) -> ::core::option::Option<super::#name> { Self::with_index(self.0.state()) }

                pub(super) const fn with_index(index: ::core::option::Option<u16>) -> ::core::option::Option<super::#name> {
                    match index {
                        #(::core::option::Option::Some(#indices) => ::core::option::Option::Some(super::#name::#variants),)*
                        _ => ::core::option::Option::None,
                    }
                }
            }
        });
    }
}
