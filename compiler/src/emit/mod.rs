//! Writes the items of a layout's module.

mod bus;
mod field_docs;
mod fields;
mod keys;
mod types;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::chip::WiringFact;
use crate::model::{Kind, Layout};
use crate::names::{self, ident};
use crate::plan::{self, Arena, Plan};
use crate::source::Sources;
use crate::tokens::{constant, doc_or};
use fields::Fields;
use types::Types;

/// The attributes of the module: its doc, and leave for the user's names and docs and for future lints.
/// `tests/lints` lints the items without them.
pub fn attributes(layout: &Layout) -> TokenStream {
    let mut doc = doc_or(&layout.doc, || format!("Glass on the {}.", layout.chip.title()));
    if !layout.chip.wiring.is_empty() {
        doc += &format!("\n\n# Wiring the {}\n\n{}\n\n", layout.chip.name, WiringFact::PREFACE);
        doc.extend(layout.chip.wiring.iter().map(|fact| format!("- **{}**: {}\n", fact.topic, fact.text)));
    }
    quote! {
        #[doc = #doc]
        #[allow(dead_code, non_snake_case, non_camel_case_types, unreachable_pub, unused_imports)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, rustdoc::all)]
    }
}

/// The items of the module. `runtime` is the path of the runtime crate.
pub fn items(layout: &Layout, sources: &Sources, runtime: &TokenStream) -> TokenStream {
    let arena = Arena::new();
    let plan = plan::plan(&arena, layout, &[]);
    let Fields { tables, methods, readings, types: Types { enums, handles, .. }, .. } =
        Fields::of(layout, &plan, runtime);
    let frame = frame(layout, &plan, runtime);
    let storage = storage(layout, &plan, sources, runtime);
    let bus = bus::items(&layout.chip, runtime);
    let keys = layout.chip.bus.key_matrix().map(|_| keys::keys(layout, runtime));
    let strokes = layout.strokes.own().map(|(name, segments)| {
        let doc = format!("The stroke `{name}`.");
        let name = ident(&names::method_name(&name.to_ascii_uppercase()));
        let bit = Literal::u32_unsuffixed(segments.0.trailing_zeros());
        quote!(#[doc = #doc] pub const #name: #runtime::Segments = #runtime::Segments::from_bits(1 << #bit);)
    });
    let strokes = layout.strokes.own().next().map(
        |_| quote!(#[doc = "The strokes that the layout names itself."] pub mod strokes { #(#strokes)* }),
    );
    let import = (!handles.is_empty()).then(|| {
        quote!(
            use super::rt;
        )
    });
    let lends_views =
        layout.elements.iter().any(|element| matches!(element.kind, Kind::Text(_) | Kind::Matrix(_)));
    let view = if lends_views { quote!(impl<'a> View<'a>) } else { quote!(impl View<'_>) };
    quote! {
        use #runtime::__private as rt;

        #frame
        impl Frame { #methods }
        #enums
        #strokes

        /// The types of the handles that [`Frame`]'s methods return.
        pub mod fields {
            #import
            #handles
        }

        /// Reads a frame without `&mut`.
        pub mod view {
            /// What a frame shows. The `View` trait's `view` gives one.
            #[derive(Clone, Copy, Debug)]
            pub struct View<'a>(pub(super) &'a [u8]);

            #view { #readings }
        }

        impl #runtime::View for Frame {
            type Of<'a> = view::View<'a>;

            #[inline(always)]
            fn view(&self) -> view::View<'_> { view::View(&self.0) }
        }

        #(#tables)*
        #storage
        #keys
        #bus
    }
}

fn frame(layout: &Layout, plan: &Plan, runtime: &TokenStream) -> TokenStream {
    let length = plan.initial.len();
    let picture_len = plan.picture_len;
    let initial = Literal::byte_string(&plan.initial);
    let doc =
        format!("A picture for the {}, stored as it goes on the wire, in {length} bytes.", layout.chip.name);
    quote! {
        #[doc = #doc]
        #[derive(Clone, Debug, Eq)]
        pub struct Frame([u8; #length]);

        impl Frame {
            /// A dark frame, with the controls as the layout sets them.
            #[must_use]
            pub const fn new() -> Self { const { Self(*#initial) } }

            /// Darkens every segment. Ports and controls keep their state.
            pub const fn clear(&mut self) { rt::fill(&mut self.0, &TABLE, false); }

            /// Lights every segment, named in the layout or not, as a test of the glass.
            pub const fn all_on(&mut self) { rt::fill(&mut self.0, &TABLE, true); }

            /// What the first flush sends, as text.
            #[must_use]
            pub const fn wire(&self) -> #runtime::Wire<'_> { #runtime::Wire::new(&self.0, TABLE.framing) }

            /// The display bits D1…Dn, as text.
            #[must_use]
            pub const fn bits(&self) -> #runtime::Bits<'_> { #runtime::Bits::new(&self.0, TABLE) }
        }

        #runtime::__loggable!(Frame, |frame| #runtime::Frame::as_bytes(frame));

        impl ::core::default::Default for Frame {
            fn default() -> Self { Self::new() }
        }

        impl ::core::cmp::PartialEq for Frame {
            fn eq(&self, other: &Self) -> bool { self.0[..#picture_len] == other.0[..#picture_len] }
        }
    }
}

fn storage(layout: &Layout, plan: &Plan, sources: &Sources, runtime: &TokenStream) -> TokenStream {
    let table = constant(&plan.frame);
    let sent_len = plan.sent_len;
    let sources = sources.files().map(|crate::Source { name, text, .. }| quote!((#name, #text)));
    let artwork = layout.artwork.iter().filter_map(|file| file.path.as_ref()?.to_str());
    quote! {
        const TABLE: rt::FrameTable<'static> = #table;

        impl #runtime::Frame for Frame {}

        #[doc(hidden)]
        impl rt::Storage for Frame {
            type Sent = [u8; #sent_len];
            const NOTHING_SENT: Self::Sent = [0; #sent_len];
            const SOURCES: &'static [(&'static str, &'static str)] = &[#(#sources),*];
            #(const ARTWORK: &'static [u8] = ::core::include_bytes!(#artwork);)*

            #[inline(always)]
            fn table(&self) -> rt::FrameTable<'_> { TABLE }
            #[inline(always)]
            fn memory(&self) -> &[u8] { &self.0 }
            #[inline(always)]
            fn memory_mut(&mut self) -> (&mut [u8], rt::FrameTable<'_>) { (&mut self.0, TABLE) }
            #[inline(always)]
            fn sent_bytes<'a>(&self, sent: &'a mut Self::Sent) -> &'a mut [u8] { sent }
        }
    }
}
