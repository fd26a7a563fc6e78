//! The method, and any types, of each element and control.

use lcd_layout_tables::{FieldTable, Kind as FieldKind, MatrixTable};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::constant;
use super::names::{control_name, field_type_name, ident, method_name, raw_ident, type_name};
use crate::model::{Element, Kind, Layout, RegionKind};
use crate::plan::{Plan, Table};

/// Generated items, sorted by where they go.
#[derive(Default)]
pub(super) struct Fields<'p> {
    /// In `impl Frame`.
    pub methods: TokenStream,
    /// In the layout's module.
    pub enums: TokenStream,
    /// In its `fields` module.
    pub handles: TokenStream,
    /// The kinds of text field that have a type so far.
    kinds: Vec<&'p FieldKind<'p>>,
}

struct Field<'a> {
    name: String,
    doc: String,
    /// Each state's name and doc.
    states: Vec<(&'a str, &'a str)>,
    element: Option<&'a Element>,
}

pub(super) fn doc_or(doc: &str, fallback: impl FnOnce() -> String) -> String {
    if doc.trim().is_empty() { fallback() } else { doc.to_owned() }
}

impl<'p> Fields<'p> {
    pub fn of(layout: &Layout, plan: &Plan<'p>, runtime: &TokenStream) -> Self {
        let mut fields = Self::default();
        for (element, table) in layout.elements.iter().zip(&plan.elements) {
            let states = match &element.kind {
                Kind::Choice(states) => {
                    states.iter().map(|state| (state.name.as_str(), state.doc.as_str())).collect()
                }
                _ => Vec::new(),
            };
            let doc = doc_or(&element.doc, || format!("The layout's `{}`.", element.name));
            fields.add(
                layout,
                &Field { name: element.name.clone(), doc, states, element: Some(element) },
                table,
                runtime,
            );
        }
        for (control, table) in layout.chip.controls.iter().zip(&plan.controls) {
            let states = control.offered().map(|(_, value)| (value.label.as_str(), "")).collect();
            let doc = doc_or(&control.doc, || format!("The chip's `{}`.", control.name));
            if let Some(table) = table {
                fields.add(
                    layout,
                    &Field { name: control_name(layout, control), doc, states, element: None },
                    table,
                    runtime,
                );
            }
        }
        fields
    }

    fn add(&mut self, layout: &Layout, field: &Field, table: &Table<'p>, runtime: &TokenStream) {
        let name = || ident(&field_type_name(&field.name));
        let plain = |handle: &str, table: TokenStream| {
            let handle = ident(handle);
            (quote!(#runtime::#handle<'_>), quote!(#runtime::#handle::new(&mut self.0, const { #table })))
        };
        let matrix = quote!(#runtime::matrix::Matrix::new(&mut self.0));
        let (handle, body) = match table {
            Table::Switch(table) => plain("Switch", constant(table)),
            Table::Bar(table) => plain("Bar", constant(table)),
            Table::Level(table) => plain("Level", constant(table)),
            Table::Pwm(table) => plain("Pwm", constant(table)),
            Table::Choice(table) => {
                let name = name();
                let table = constant(table);
                self.choice(field, &name);
                (
                    quote!(fields::#name<'_>),
                    quote!(fields::#name(rt::Choice::new(&mut self.0, const { #table }))),
                )
            }
            Table::Text(table) => {
                let name = name();
                self.text_type(field, &name, table, runtime);
                (quote!(#runtime::Text<'_, fields::#name>), quote!(#runtime::Text::new(&mut self.0)))
            }
            Table::Matrix(table) => {
                let name = name();
                self.matrix_type(field, &name, table, runtime);
                (quote!(#runtime::matrix::Matrix<'_, fields::#name>), matrix)
            }
            Table::Region(table) => {
                let Some(Element { kind: Kind::Region(region), .. }) = field.element else { return };
                let name = ident(&field_type_name(&layout.elements[region.matrix].name));
                let table = constant(*table);
                let handle = ident(match region.kind {
                    RegionKind::Line { .. } => "Line",
                    RegionKind::Picture(_) => "Picture",
                    RegionKind::Bar(_) => "Bar",
                    RegionKind::Bars { .. } => "Bars",
                });
                (
                    quote!(#runtime::matrix::#handle<'_, fields::#name>),
                    quote!(#runtime::matrix::#handle::new(#matrix, #table)),
                )
            }
        };
        let (doc, method) = (&field.doc, raw_ident(&method_name(&field.name)));
        self.methods.extend(quote! {
            #[doc = #doc]
            #[inline(always)]
            pub const fn #method(&mut self) -> #handle { #body }
        });
    }

    fn text_type(&mut self, field: &Field, name: &Ident, table: &FieldTable<'p>, runtime: &TokenStream) {
        let kind = self.kind_type(table.kind);
        let table = constant(&table);
        let items = quote! {
            type Kind = #kind;
            const TEXT: ::core::option::Option<&'static rt::FieldTable<'static>> = ::core::option::Option::Some(#table);
        };
        self.field_type(field, name, &items, runtime);
    }

    fn matrix_type(&mut self, field: &Field, name: &Ident, table: &MatrixTable, runtime: &TokenStream) {
        let table = constant(&table);
        let items = quote! {
            type Kind = rt::AnyKind;
            const MATRIX: ::core::option::Option<&'static rt::MatrixTable<'static>> = ::core::option::Option::Some(#table);
        };
        self.field_type(field, name, &items, runtime);
    }

    fn field_type(&mut self, field: &Field, name: &Ident, items: &TokenStream, runtime: &TokenStream) {
        let doc = format!("Names the layout's `{}` in the type of its handle.", field.name);
        self.handles.extend(quote! {
            #[doc = #doc]
            #[derive(Clone, Copy, Debug)]
            pub enum #name {}

            impl #runtime::Field for #name { #items }
        });
    }

    /// The type that carries a kind. Its name starts with an underscore, as no field's does.
    fn kind_type(&mut self, kind: &'p FieldKind<'p>) -> Ident {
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
                    const KIND: ::core::option::Option<&'static rt::Kind<'static>> = ::core::option::Option::Some(#kind);
                }
            });
        }
        name
    }

    fn choice(&mut self, field: &Field, name: &Ident) {
        let variants = field.states.iter().enumerate().map(|(index, &(state, doc))| {
            let (variant, index) = (ident(&type_name(state)), Literal::usize_unsuffixed(index));
            let doc = doc_or(doc, || format!("`{state}`."));
            quote!(#[doc = #doc] #variant = #index)
        });
        let (enum_doc, handle_doc) =
            (format!("The states of `{}`.", field.name), format!("The handle of `{}`.", field.name));
        // A later release may learn of more values of a chip's control.
        let (growth, clear) = match field.element {
            None => (quote!(#[non_exhaustive]), quote!()),
            Some(_) => (
                quote!(),
                quote!(
                    #[doc = "Shows no state."]
                    #[inline(always)]
                    pub const fn clear(&mut self) {
                        self.0.select(u16::MAX);
                    }
                ),
            ),
        };
        self.enums.extend(quote! {
            #[doc = #enum_doc]
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            #growth
            pub enum #name { #(#variants),* }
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
            }
        });
    }
}
