//! The frame of a CCB chip: its transfers, without their addresses.

use lcd_layout_tables::CcbTable;
use proc_macro2::TokenStream;
use quote::quote;

use super::model::Ccb;
use crate::chip::bits::Slot;
use crate::chip::bus::builder::Builder;
use crate::chip::bus::map::Usage;

pub(in crate::chip::bus) fn table<'a>(
    builder: &mut Builder<'a, '_>,
    bus: &Ccb,
    usage: &Usage,
) -> CcbTable<'a> {
    let is_needed = |slot: &Slot| match slot {
        Slot::Cell(cell) => builder.chip.all_cells || Some(cell) <= usage.needed.last(),
        Slot::Control(_) => true,
        Slot::Fixed(_) | Slot::Ignored => false,
    };
    let last_needed = bus.transfers.iter().rposition(|transfer| transfer.iter().any(is_needed));
    let transfers = last_needed.map_or(0, |last| last + 1).max(bus.required);
    let mut lengths = builder.patterns(&bus.transfers[..transfers]);
    if lengths.iter().all(|&length| length == lengths[0]) {
        lengths.truncate(1);
    }
    CcbTable {
        address: bus.address.reverse_bits(),
        lengths: builder.arena.alloc_slice_copy(&lengths),
        total: builder.bytes.len() as u16,
    }
}

pub(in crate::chip::bus) fn items(bus: &Ccb, runtime: &TokenStream) -> TokenStream {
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
