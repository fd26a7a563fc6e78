//! Writes the items of a layout's module.

mod field_docs;
mod fields;
mod types;

use lcd_layout_tables::{Constant, Framing, MemoryTable};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::chip::{Bus, Ccb, KeyScan};
use crate::model::Layout;
use crate::names::{self, ident, type_name};
use crate::plan::{self, Arena, Plan};
use crate::source::Sources;
use fields::Fields;
use types::Types;

/// The attributes of the module: its doc, and leave for names and docs that are the user's.
pub fn attributes(layout: &Layout) -> TokenStream {
    let doc = doc_or(&layout.doc, || format!("Glass on the {}.", layout.chip.title()));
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
    let storage = storage(&plan, sources, runtime);
    let bus = bus(layout, &plan, runtime);
    let strokes = layout.strokes.own().map(|(name, segments)| {
        let (doc, name, bits) = (
            format!("The stroke `{name}`."),
            ident(&names::method_name(&name.to_ascii_uppercase())),
            segments.0,
        );
        quote!(#[doc = #doc] pub const #name: #runtime::Segments = #runtime::Segments::from_bits(#bits);)
    });
    let strokes = layout.strokes.own().next().map(
        |_| quote!(#[doc = "The strokes that the layout names itself."] pub mod strokes { #(#strokes)* }),
    );
    quote! {
        use #runtime::__private as rt;

        #frame
        impl Frame { #methods }
        #enums
        #strokes

        /// The types of the handles that [`Frame`]'s methods return.
        pub mod fields {
            use super::rt;
            #handles
        }

        /// Reads a frame without `&mut`.
        pub mod view {
            use super::rt;

            /// What a frame shows. The `View` trait's `view` gives one.
            #[derive(Clone, Copy, Debug)]
            pub struct View<'a>(pub(super) &'a [u8]);

            impl<'a> View<'a> { #readings }
        }

        impl #runtime::View for Frame {
            type Of<'a> = view::View<'a>;

            #[inline(always)]
            fn view(&self) -> view::View<'_> { view::View(&self.0) }
        }

        #(#tables)*
        #storage
        #bus
    }
}

fn doc_or(doc: &str, fallback: impl FnOnce() -> String) -> String {
    if doc.trim().is_empty() { fallback() } else { doc.to_owned() }
}

/// A table as a constant expression, in which `rt` names the runtime's hidden module.
fn constant(table: &impl Constant) -> TokenStream {
    let mut source = String::new();
    table.write_source(&mut source).expect("a string takes any text");
    source.parse().expect("a table writes balanced tokens")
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
            pub const fn new() -> Self { Self(*#initial) }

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

fn storage(plan: &Plan, sources: &Sources, runtime: &TokenStream) -> TokenStream {
    let table = constant(&plan.frame);
    let sent_len = plan.sent_len;
    let sources = sources.files().map(|crate::Source { name, text, .. }| quote!((#name, #text)));
    quote! {
        const TABLE: rt::FrameTable<'static> = #table;

        impl #runtime::Frame for Frame {}

        #[doc(hidden)]
        impl rt::Storage for Frame {
            type Sent = [u8; #sent_len];
            const NOTHING_SENT: Self::Sent = [0; #sent_len];
            const SOURCES: &'static [(&'static str, &'static str)] = &[#(#sources),*];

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

/// What ties the frame to its bus's driver.
fn bus(layout: &Layout, plan: &Plan, runtime: &TokenStream) -> TokenStream {
    if let Framing::Memory(MemoryTable { word_bytes, words }) = plan.frame.framing {
        let (word, size, count) =
            (ident(&format!("u{}", 8 * word_bytes)), usize::from(word_bytes), usize::from(words));
        return quote! {
            impl Frame {
                /// The words to copy to the controller's registers.
                #[must_use]
                pub const fn words(&self) -> [#word; #count] {
                    let (mut words, mut index) = ([0; #count], 0);
                    while index < #count {
                        words[index] = rt::word(&self.0, index, #size) as #word;
                        index += 1;
                    }
                    words
                }
            }
        };
    }
    let module = ident(layout.chip.bus.name());
    let extra = match &layout.chip.bus {
        Bus::Ccb(Ccb { keys: Some(scan), .. }) => keys(layout, scan, runtime),
        Bus::Lc7930(bus) => {
            let rate = bus.frame_rate * layout.chip.commons.len() as u32;
            quote!(impl Frame { #[doc = "How many times a second to call the driver's `tick`."] pub const TICK_HZ: u32 = #rate; })
        }
        _ => quote!(),
    };
    quote! {
        impl #runtime::#module::Frame for Frame {}
        #extra
    }
}

fn keys(layout: &Layout, scan: &KeyScan, runtime: &TokenStream) -> TokenStream {
    let variants: Vec<_> = layout.keys.iter().map(|key| ident(&type_name(&key.name))).collect();
    let numbers: Vec<_> = layout.keys.iter().map(|key| Literal::u8_unsuffixed(key.number)).collect();
    let docs = layout.keys.iter().map(|key| doc_or(&key.doc, || format!("KD{}.", key.number)));
    let names = layout.keys.iter().map(|key| &key.name);
    let (address, silence_ms) = (scan.address.reverse_bits(), scan.silence_ms);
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

        impl #runtime::ccb::Key for Key {
            fn from_number(number: u8) -> ::core::option::Option<Self> {
                match number { #(#numbers => ::core::option::Option::Some(Self::#variants),)* _ => ::core::option::Option::None }
            }

            fn number(self) -> u8 { match self { #(Self::#variants => #numbers),* } }
        }

        impl #runtime::ccb::KeyFrame for Frame {
            type Key = Key;
            const KEY_ADDRESS: u8 = #address;
            const KEY_SILENCE_MS: u32 = #silence_ms;
        }
    }
}
