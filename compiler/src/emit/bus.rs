//! Ties a frame to the driver of its bus.

use proc_macro2::TokenStream;
use quote::quote;

use crate::chip::ram::{LinkKind, Ram};
use crate::chip::{Bus, Ccb, Chip, Lc7930, Memory};
use crate::plan::Arena;
use crate::plan::bus::memory::words;
use crate::plan::bus::ram::{key_table, link_table};
use crate::tokens::constant;

/// The items that tie the generated `Frame`, and `Key` if there is one, to the bus's driver.
pub(super) fn items(chip: &Chip, runtime: &TokenStream) -> TokenStream {
    match &chip.bus {
        Bus::Ccb(bus) => ccb(bus, runtime),
        Bus::Ram(bus) => ram(bus, runtime),
        Bus::Lc7930(bus) => lc7930(chip, bus, runtime),
        Bus::Lc73101(_) => lc73101(runtime),
        Bus::Memory(bus) => memory(chip, bus),
    }
}

fn ccb(bus: &Ccb, runtime: &TokenStream) -> TokenStream {
    let keys = bus.keys.as_ref().map(|scan| {
        let address = scan.address.reverse_bits();
        let silence_ms = scan.silence_ms;
        quote! {
            impl #runtime::ccb::KeyFrame for Frame {
                type Key = Key;
                const KEY_ADDRESS: u8 = #address;
                const KEY_SILENCE_MS: u32 = #silence_ms;
            }
        }
    });
    quote!(impl #runtime::ccb::Frame for Frame {} #keys)
}

fn ram(bus: &Ram, runtime: &TokenStream) -> TokenStream {
    let links: &[&str] = match bus.link.wiring {
        LinkKind::I2c => &["I2cFrame"],
        LinkKind::Serial if bus.script.is_bitwise() => &["SerialFrame"],
        LinkKind::Serial => &["SerialFrame", "SpiFrame"],
        LinkKind::TwoWire if bus.link.suits_i2c => &["TwoWireFrame", "I2cFrame"],
        LinkKind::TwoWire => &["TwoWireFrame"],
    };
    let links = links.iter().map(|link| quote::format_ident!("{link}"));
    let keys = bus.keys.as_ref().map(|scan| {
        let link = constant(&link_table(&bus.link));
        let table = constant(&key_table(&Arena::new(), &bus.link, scan));
        quote! {
            impl #runtime::ram::KeyFrame for Frame {
                type Key = Key;
                const LINK: rt::LinkTable = #link;
                const KEYS: rt::KeyTable<'static> = #table;
            }
        }
    });
    quote!(#(impl #runtime::ram::#links for Frame {})* #keys)
}

fn lc7930(chip: &Chip, bus: &Lc7930, runtime: &TokenStream) -> TokenStream {
    let rate = bus.frame_rate * chip.commons.len() as u32;
    quote! {
        impl #runtime::lc7930::Frame for Frame {}

        impl Frame {
            /// How many times a second to call the driver's `tick`.
            pub const TICK_HZ: u32 = #rate;
        }
    }
}

fn lc73101(runtime: &TokenStream) -> TokenStream {
    quote!(impl #runtime::lc73101::Frame for Frame {})
}

fn memory(chip: &Chip, bus: &Memory) -> TokenStream {
    let word = quote::format_ident!("u{}", bus.word_bits);
    let count = words(chip, bus);
    quote! {
        impl Frame {
            /// The words to copy to the controller's registers.
            #[must_use]
            pub const fn words(&self) -> [#word; #count] {
                let mut words = [0; #count];
                let mut index = 0;
                while index < #count {
                    words[index] = #word::from_be_bytes(rt::word(&self.0, index));
                    index += 1;
                }
                words
            }
        }
    }
}
