//! What ties a frame to its bus's driver.

use lcd_layout_tables::{Framing, MemoryTable};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::tokens::{constant, doc_or};
use crate::chip::ram::{Ram, Wiring};
use crate::chip::{Bus, Ccb};
use crate::model::Layout;
use crate::names::{ident, type_name};
use crate::plan::{self, Arena, Plan};

pub(super) fn items(layout: &Layout, plan: &Plan, runtime: &TokenStream) -> TokenStream {
    match (&layout.chip.bus, plan.frame.framing) {
        (Bus::Ccb(bus), _) => ccb(layout, bus, runtime),
        (Bus::Ram(bus), _) => ram(layout, bus, runtime),
        (Bus::Lc7930(bus), _) => {
            let rate = bus.frame_rate * layout.chip.commons.len() as u32;
            quote! {
                impl #runtime::lc7930::Frame for Frame {}

                impl Frame {
                    /// How many times a second to call the driver's `tick`.
                    pub const TICK_HZ: u32 = #rate;
                }
            }
        }
        (Bus::Lc73101(_), _) => quote!(impl #runtime::lc73101::Frame for Frame {}),
        (Bus::Memory(_), Framing::Memory(table)) => words(table),
        (Bus::Memory(_), _) => unreachable!("a memory target is planned as words"),
    }
}

fn words(table: MemoryTable) -> TokenStream {
    let word = ident(&format!("u{}", 8 * table.word_bytes));
    let size = usize::from(table.word_bytes);
    let count = usize::from(table.words);
    quote! {
        impl Frame {
            /// The words to copy to the controller's registers.
            #[must_use]
            pub const fn words(&self) -> [#word; #count] {
                let mut words = [0; #count];
                let mut index = 0;
                while index < #count {
                    words[index] = rt::word(&self.0, index, #size) as #word;
                    index += 1;
                }
                words
            }
        }
    }
}

fn ccb(layout: &Layout, bus: &Ccb, runtime: &TokenStream) -> TokenStream {
    let keys = bus.keys.as_ref().map(|scan| {
        let keys = keys(layout, runtime);
        let address = scan.address.reverse_bits();
        let silence_ms = scan.silence_ms;
        quote! {
            #keys

            impl #runtime::ccb::KeyFrame for Frame {
                type Key = Key;
                const KEY_ADDRESS: u8 = #address;
                const KEY_SILENCE_MS: u32 = #silence_ms;
            }
        }
    });
    quote!(impl #runtime::ccb::Frame for Frame {} #keys)
}

fn ram(layout: &Layout, bus: &Ram, runtime: &TokenStream) -> TokenStream {
    let links: &[&str] = match bus.link.wiring {
        Wiring::I2c => &["I2cFrame"],
        Wiring::Serial if bus.script.is_bitwise() => &["SerialFrame"],
        Wiring::Serial => &["SerialFrame", "SpiFrame"],
        Wiring::TwoWire => &["TwoWireFrame"],
    };
    let links = links.iter().map(|link| ident(link));
    let keys = bus.keys.as_ref().map(|scan| {
        let keys = keys(layout, runtime);
        let link = constant(&plan::ram::link_table(&bus.link));
        let table = constant(&plan::ram::key_table(&Arena::new(), &bus.link, scan));
        quote! {
            #keys

            impl #runtime::ram::KeyFrame for Frame {
                type Key = Key;
                const LINK: rt::LinkTable = #link;
                const KEYS: rt::KeyTable<'static> = #table;
            }
        }
    });
    quote!(#(impl #runtime::ram::#links for Frame {})* #keys)
}

/// The enum of the layout's keys.
fn keys(layout: &Layout, runtime: &TokenStream) -> TokenStream {
    let variants: Vec<_> = layout.keys.iter().map(|key| ident(&type_name(&key.name))).collect();
    let numbers: Vec<_> = layout.keys.iter().map(|key| Literal::u8_unsuffixed(key.number)).collect();
    let docs = layout.keys.iter().map(|key| doc_or(&key.doc, || format!("KD{}.", key.number)));
    let names = layout.keys.iter().map(|key| &key.name);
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
    }
}
