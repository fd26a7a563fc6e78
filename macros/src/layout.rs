//! Runs the compiler, and hands its output and its errors to rustc.

use lcd_layout_compiler::inline::Inline;
use lcd_layout_compiler::{Compilation, Diagnostic, Files, Source, compile, compile_file, emit};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::input::{Input, Layout};

pub(crate) fn expand(Input { runtime, attributes, visibility, name, layout }: Input) -> TokenStream {
    // The working directory is the workspace's root, not the crate's.
    let files = Files::Disk(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into());
    let (compilation, inline, span) = match layout {
        Layout::File(path) => (compile_file(&path.value(), &files), None, path.span()),
        Layout::Inline(tokens) => {
            let inline = Inline::new(tokens, &string_value);
            (compile(Source::new("<inline layout>", &inline.text), &files), Some(inline), name.span())
        }
    };
    let reports = compilation
        .diagnostics
        .iter()
        .map(|diagnostic| report(diagnostic, &compilation, inline.as_ref(), span));
    // Cargo tracks only the files that the generated code includes.
    let paths = compilation.sources.files().filter_map(|source| source.path.as_ref()?.to_str());
    // What did resolve is emitted in spite of errors, so that one mistake gives one error.
    let layout = compilation.layout.as_ref();
    let (own_attributes, items) = layout
        .map(|layout| (emit::attributes(layout), emit::items(layout, &compilation.sources, &runtime)))
        .unzip();
    quote! {
        #(#attributes)*
        #own_attributes
        #visibility mod #name {
            #(#reports)*
            #(const _: &[u8] = ::core::include_bytes!(#paths);)*
            #items
        }
    }
}

fn string_value(token: &TokenTree) -> Option<String> {
    let TokenTree::Literal(literal) = token else { return None };
    if let syn::Lit::Str(text) = syn::Lit::new(literal.clone()) { Some(text.value()) } else { None }
}

/// Points at the tokens of an inline layout. Stable Rust cannot point into a file, so there the
/// message carries its own snippet.
fn report(
    diagnostic: &Diagnostic,
    compilation: &Compilation,
    inline: Option<&Inline>,
    fallback: Span,
) -> TokenStream {
    let token = |(span, _): &(lcd_layout_compiler::Span, String)| {
        inline.filter(|_| span.file == 0)?.span_at(span.start)
    };
    let tokens: Vec<Span> = diagnostic.labels.iter().map(token).collect::<Option<_>>().unwrap_or_default();
    let message = if tokens.is_empty() {
        let drawn = diagnostic.render(&compilation.sources, false);
        drawn.split_once(": ").map_or(drawn.clone(), |(_, after_level)| after_level.to_owned())
    } else {
        diagnostic
            .help
            .iter()
            .fold(diagnostic.message.clone(), |message, help| format!("{message}\nhelp: {help}"))
    };
    let span = tokens.first().copied().unwrap_or(fallback);
    if !diagnostic.is_error {
        // Stable Rust has no warnings from macros, but it warns of deprecated items.
        return quote_spanned!(span=> const _: () = { #[deprecated(note = #message)] const LAYOUT: () = (); LAYOUT };);
    }
    let notes = tokens
        .iter()
        .zip(&diagnostic.labels)
        .skip(1)
        .map(|(&span, (_, label))| (span, format!("note for the error above: {label}")));
    [(span, message)]
        .into_iter()
        .chain(notes)
        .map(|(span, message)| syn::Error::new(span, message).into_compile_error())
        .collect()
}
