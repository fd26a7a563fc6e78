//! The methods of each element and control: one on the frame, and one on its view.

use lcd_layout_tables::Constant;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::types::{State, Types};
use super::{constant, doc_or, field_docs};
use crate::model::{Element, Kind, Layout, Region, RegionKind};
use crate::names::{control_name, field_type_name, ident, method_name, raw_ident};
use crate::plan::{Plan, Table};

/// Generated items, sorted by where they go.
pub(super) struct Fields<'p> {
    runtime: TokenStream,
    /// Constants, for the layout's module.
    pub tables: Vec<TokenStream>,
    /// For `impl Frame`.
    pub methods: TokenStream,
    /// For `impl View`.
    pub readings: TokenStream,
    pub types: Types<'p>,
}

/// An element or a control.
struct FieldCode<'a> {
    name: String,
    doc: String,
    states: Vec<State<'a>>,
    element: Option<&'a Element>,
}

/// What a method returns, and its body.
struct Method {
    returns: TokenStream,
    body: TokenStream,
}

impl<'p> Fields<'p> {
    pub fn of(layout: &Layout, plan: &Plan<'p>, runtime: &TokenStream) -> Self {
        let mut fields = Self {
            runtime: runtime.clone(),
            tables: Vec::new(),
            methods: TokenStream::new(),
            readings: TokenStream::new(),
            types: Types::new(runtime),
        };
        for (element, &table) in layout.elements.iter().zip(&plan.elements) {
            let states = match &element.kind {
                Kind::Choice(states) => {
                    states.iter().map(|state| State { name: &state.name, doc: &state.doc }).collect()
                }
                _ => Vec::new(),
            };
            let mut doc = doc_or(&element.doc, || format!("The layout's `{}`.", element.name));
            if let Some(facts) = field_docs::describe(layout, &element.kind) {
                doc = format!("{doc}\n\n{facts}");
            }
            fields.add(
                layout,
                &FieldCode { name: element.name.clone(), doc, states, element: Some(element) },
                table,
            );
        }
        for (control, &table) in layout.chip.controls.iter().zip(&plan.controls) {
            let states = control.offered().map(|(_, value)| State { name: &value.label, doc: "" }).collect();
            let doc = doc_or(&control.doc, || format!("The chip's `{}`.", control.name));
            if let Some(table) = table {
                fields.add(
                    layout,
                    &FieldCode { name: control_name(layout, control), doc, states, element: None },
                    table,
                );
            }
        }
        fields
    }

    fn add(&mut self, layout: &Layout, field: &FieldCode, table: Table<'p>) {
        let (handle, reading) = self.methods_of(layout, field, table);
        let name = raw_ident(&method_name(&field.name));
        let doc = &field.doc;
        let Method { returns, body } = handle;
        self.methods.extend(quote! {
            #[doc = #doc]
            #[inline(always)]
            pub const fn #name(&mut self) -> #returns { #body }
        });
        if let Some(Method { returns, body }) = reading {
            let doc = format!("What `{}` shows.", field.name);
            self.readings.extend(quote! {
                #[doc = #doc]
                #[inline(always)]
                #[must_use]
                pub const fn #name(&self) -> #returns { #body }
            });
        }
    }

    /// The method of the frame, and that of the view. A region is read through its matrix.
    fn methods_of(
        &mut self,
        layout: &Layout,
        field: &FieldCode,
        table: Table<'p>,
    ) -> (Method, Option<Method>) {
        let runtime = self.runtime.clone();
        let name = ident(&field_type_name(&field.name));
        let typed = |handle: TokenStream, view: TokenStream| {
            let handle = Method {
                returns: quote!(#handle<'_, fields::#name>),
                body: quote!(#handle::new(&mut self.0)),
            };
            (
                handle,
                Some(Method {
                    returns: quote!(#view<'a, super::fields::#name>),
                    body: quote!(#view::new(self.0)),
                }),
            )
        };
        match table {
            Table::Switch(table) => self.plain("Switch", &named("StateTable", table), "is_on", quote!(bool)),
            Table::Bar(table) => self.plain("Bar", &named("StateTable", table), "level", quote!(usize)),
            Table::Level(table) => self.plain("Level", &named("LevelTable", table), "number", quote!(u8)),
            Table::Pwm(table) => self.plain("Pwm", &named("PwmTable", table), "pulse_width", quote!(u8)),
            Table::Choice(table) => {
                self.types.choice(&field.name, &name, &field.states, field.element.is_none());
                let table = self.define(&named("StateTable", table));
                let handle = Method {
                    returns: quote!(fields::#name<'_>),
                    body: quote!(fields::#name(rt::Choice::new(&mut self.0, #table))),
                };
                let reading = Method {
                    returns: quote!(::core::option::Option<super::#name>),
                    body: quote!(super::fields::#name::with_index(super::rt::state(self.0, super::#table))),
                };
                (handle, Some(reading))
            }
            Table::Text(table) => {
                self.types.text(&field.name, &name, table);
                typed(quote!(#runtime::Text), quote!(#runtime::TextView))
            }
            Table::Matrix(table) => {
                self.types.matrix(&field.name, &name, table);
                typed(quote!(#runtime::matrix::Matrix), quote!(#runtime::matrix::MatrixView))
            }
            Table::Region(matrix, table) => {
                let Some(Element { kind: Kind::Region(region), .. }) = field.element else {
                    unreachable!("only a region has a region's table")
                };
                let name = if let RegionKind::Line { font: Some(_), .. } = region.kind {
                    self.types.matrix(&field.name, &name, matrix);
                    name
                } else {
                    ident(&field_type_name(&layout.elements[region.matrix].name))
                };
                (self.region(region, &name, &constant(table)), None)
            }
        }
    }

    /// The methods of something whose handle is given its table.
    fn plain(
        &mut self,
        handle: &str,
        table: &Named,
        read: &str,
        returns: TokenStream,
    ) -> (Method, Option<Method>) {
        let table = self.define(table);
        let runtime = &self.runtime;
        let handle = ident(handle);
        let read = ident(read);
        let handle = Method {
            returns: quote!(#runtime::#handle<'_>),
            body: quote!(#runtime::#handle::new(&mut self.0, #table)),
        };
        (handle, Some(Method { returns, body: quote!(super::rt::#read(self.0, super::#table)) }))
    }

    fn region(&self, region: &Region, matrix: &Ident, table: &TokenStream) -> Method {
        let runtime = &self.runtime;
        let handle = ident(match region.kind {
            RegionKind::Line { .. } => "Line",
            RegionKind::Picture(_) => "Picture",
            RegionKind::Bar(_) => "Bar",
            RegionKind::Bars { .. } => "Bars",
        });
        Method {
            returns: quote!(#runtime::matrix::#handle<'_, fields::#matrix>),
            body: quote!(#runtime::matrix::#handle::new(#runtime::matrix::Matrix::new(&mut self.0), #table)),
        }
    }

    /// Makes a constant of a table, and returns its name.
    fn define(&mut self, Named { type_name, value }: &Named) -> Ident {
        let name = format_ident!("TABLE_{}", self.tables.len());
        self.tables.push(quote!(const #name: &rt::#type_name<'static> = &#value;));
        name
    }
}

/// A table, and the name of its type.
struct Named {
    type_name: Ident,
    value: TokenStream,
}

fn named(type_name: &str, table: &impl Constant) -> Named {
    Named { type_name: ident(type_name), value: constant(table) }
}
