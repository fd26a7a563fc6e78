//! The Rust names of a layout's elements, states and controls.

use std::collections::{HashMap, HashSet};

use proc_macro2::Ident;

use crate::chip::Control;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::model::{Kind, Layout, Region, RegionKind};
use crate::source::Span;

/// Frame's own methods, and the keywords that cannot be raw. These get a `_` after them.
/// The list is closed: anything that a later release adds to frames goes in a trait.
const TAKEN_METHODS: [&str; 11] =
    ["new", "clear", "all_on", "wire", "bits", "words", "self", "Self", "super", "crate", "_"];
const TAKEN_TYPES: [&str; 2] = ["Frame", "Key"];

pub(crate) fn ident(name: &str) -> Ident {
    Ident::new(name, proc_macro2::Span::call_site())
}

/// Raw, so that it may be a keyword of any edition.
pub(crate) fn raw_ident(name: &str) -> Ident {
    Ident::new_raw(name, proc_macro2::Span::call_site())
}

/// The frame's method for an element.
pub fn method_name(name: &str) -> String {
    if TAKEN_METHODS.contains(&name) { format!("{name}_") } else { name.to_owned() }
}

/// `tape_deck` as `TapeDeck`, `1/3` as `OneThird`, `1/64` as `OneOver64`, `2.5` as `N2_5`.
pub(crate) fn type_name(name: &str) -> String {
    const PARTS: [&str; 9] =
        ["Half", "Third", "Quarter", "Fifth", "Sixth", "Seventh", "Eighth", "Ninth", "Tenth"];
    if let Some(Ok(part)) = name.strip_prefix("1/").map(str::parse::<usize>) {
        return PARTS.get(part.wrapping_sub(2)).map_or(format!("OneOver{part}"), |part| format!("One{part}"));
    }
    let capitalised = |word: &str| word[..1].to_ascii_uppercase() + &word[1..];
    let name: String = name.split('_').filter(|word| !word.is_empty()).map(capitalised).collect();
    let name = name.replace(['.', '/', '-'], "_");
    match name.as_str() {
        "Self" => "Self_".to_owned(),
        _ if name.starts_with(|c: char| c.is_ascii_alphabetic()) => name,
        _ => format!("N{name}"),
    }
}

pub(crate) fn field_type_name(name: &str) -> String {
    let name = type_name(name);
    if TAKEN_TYPES.contains(&name.as_str()) { name + "_" } else { name }
}

/// A control gives way to an element of its name, as to an icon `sleep`.
pub fn control_name(layout: &Layout, control: &Control) -> String {
    let taken: HashSet<String> = layout.elements.iter().map(|element| type_name(&element.name)).collect();
    let mut name = control.name.clone();
    while taken.contains(&type_name(&name)) {
        name.insert_str(0, "chip_");
    }
    name
}

/// Reports names that differ in the layout and would not in Rust.
pub(crate) fn check_names(layout: &Layout, chip_span: Span, diagnostics: &mut Diagnostics) {
    let controls = layout.chip.controls.iter().filter(|control| control.at_run_time);
    let controls = controls.map(|control| (control_name(layout, control), chip_span, true));
    let has_type = |kind: &Kind| {
        matches!(
            kind,
            Kind::Choice(_)
                | Kind::Text(_)
                | Kind::Matrix(_)
                | Kind::Region(Region { kind: RegionKind::Line { font: Some(_), .. }, .. })
        )
    };
    let elements =
        layout.elements.iter().map(|element| (element.name.clone(), element.span, has_type(&element.kind)));
    let mut seen = HashMap::new();
    for (name, span, has_type) in controls.chain(elements) {
        for rust_name in
            [Some(method_name(&name) + "()"), has_type.then(|| field_type_name(&name))].into_iter().flatten()
        {
            if let Some(first) = seen.insert(rust_name.clone(), span) {
                let error = Diagnostic::error(format!("two names are both `{rust_name}` in Rust")).at(span);
                diagnostics.push(error.label(first, "the other one").help("rename one of them"));
            }
        }
    }
}
