//! The method, and any types, of each element and control.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::names::{control_name, field_type_name, ident, method_name, raw_ident, type_name};
use crate::model::{Element, Kind, Layout, RegionKind};
use crate::plan::{Plan, Table};

/// Generated items, sorted by where they go.
#[derive(Default)]
pub(super) struct Fields {
    /// In `impl Frame`.
    pub methods: TokenStream,
    /// In the layout's module.
    pub enums: TokenStream,
    /// In its `fields` module.
    pub handles: TokenStream,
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

impl Fields {
    pub fn of(layout: &Layout, plan: &Plan, runtime: &TokenStream) -> Self {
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

    fn add(&mut self, layout: &Layout, field: &Field, table: &Table, runtime: &TokenStream) {
        let name = || ident(&field_type_name(&field.name));
        let plain = |handle: &str, table: TokenStream| {
            let handle = ident(handle);
            (quote!(#runtime::#handle<'_>), quote!(#runtime::#handle::new(&mut self.0, const { &#table })))
        };
        let matrix = quote!(#runtime::matrix::Matrix::new(&mut self.0, &rt::MatrixTable::BAKED));
        let (handle, body) = match table {
            Table::Switch(table) => plain("Switch", quote!(#table)),
            Table::Bar(table) => plain("Bar", quote!(#table)),
            Table::Level(table) => plain("Level", quote!(#table)),
            Table::Pwm(function, width) => {
                plain("Pwm", quote!(rt::PwmTable { function: #function, width: #width }))
            }
            Table::Choice(table) => {
                let name = name();
                self.choice(field, &name);
                (
                    quote!(fields::#name<'_>),
                    quote!(fields::#name(rt::Choice::new(&mut self.0, const { &#table }))),
                )
            }
            Table::Text(table) => {
                let name = name();
                self.baked(field, &name, quote!(TEXT), quote!(TextTable), quote!(#table));
                (
                    quote!(#runtime::Text<'_, fields::#name>),
                    quote!(#runtime::Text::new(&mut self.0, &rt::TextTable::BAKED)),
                )
            }
            Table::Matrix(table) => {
                let name = name();
                self.baked(field, &name, quote!(MATRIX), quote!(MatrixTable), quote!(#table));
                (quote!(#runtime::matrix::Matrix<'_, fields::#name>), matrix)
            }
            Table::Region(table) => {
                let Some(Element { kind: Kind::Region(region), .. }) = field.element else { return };
                let name = ident(&field_type_name(&layout.elements[region.matrix].name));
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

    fn baked(
        &mut self,
        field: &Field,
        name: &Ident,
        constant: TokenStream,
        table_type: TokenStream,
        table: TokenStream,
    ) {
        let doc = format!("Names the layout's `{}` in the type of its handle.", field.name);
        self.handles.extend(quote! {
            #[doc = #doc]
            #[derive(Clone, Copy, Debug)]
            pub enum #name {}

            impl rt::Baked for #name {
                const #constant: ::core::option::Option<&'static rt::#table_type<'static>> = ::core::option::Option::Some(&#table);
            }
        });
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
                    #[inline]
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
                #[inline]
                pub const fn set(&mut self, state: super::#name) { self.0.select(state as u16); }
                #clear
            }
        });
    }
}
