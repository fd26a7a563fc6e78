//! Small pieces of generated code.

use lcd_layout_tables::Constant;
use proc_macro2::TokenStream;

/// The user's doc, if there is one.
pub(crate) fn doc_or(doc: &str, fallback: impl FnOnce() -> String) -> String {
    if doc.trim().is_empty() { fallback() } else { doc.to_owned() }
}

/// A table as a constant expression, in which `rt` names the runtime's hidden module.
pub(crate) fn constant(table: &impl Constant) -> TokenStream {
    let mut source = String::new();
    table.write_source(&mut source).expect("a string takes any text");
    source.parse().expect("a table writes balanced tokens")
}
