//! A plan's tables as constant expressions. `rt` names the runtime's hidden module.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::plan::*;

/// One token however long it is, which keeps expansion quick.
pub(super) fn bytes(bytes: &[u8]) -> Literal {
    Literal::byte_string(bytes)
}

fn list<T: Copy + Into<u64>>(items: &[T]) -> TokenStream {
    let items = items.iter().map(|&item| Literal::u64_unsuffixed(item.into()));
    quote!([#(#items),*])
}

fn rows<T: Copy + Into<u64>, const N: usize>(rows: &[[T; N]]) -> TokenStream {
    let rows = rows.iter().map(|row| list(row));
    quote!([#(#rows),*])
}

impl ToTokens for Effects {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { shares, paged_len, changes_at } = self;
        tokens.extend(if shares.is_empty() && *paged_len == 0 {
            quote!(rt::Effects::NONE)
        } else {
            let shares = rows(shares);
            quote!(rt::Effects { shares: &#shares, paged_len: #paged_len, changes_at: #changes_at })
        });
    }
}

impl ToTokens for StateTable {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (entries, Self { last_state, is_control, effects, .. }) = (rows(&self.entries), self);
        tokens.extend(
            quote!(rt::StateTable { entries: &#entries, last_state: #last_state, is_control: #is_control, effects: #effects }),
        );
    }
}

impl ToTokens for LevelTable {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (bits, Self { min, max, origin, .. }) = (list(&self.bits), self);
        tokens.extend(quote!(rt::LevelTable { bits: &#bits, min: #min, max: #max, origin: #origin }));
    }
}

impl ToTokens for TextTable {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self {
            positions,
            half_digits,
            cells,
            right,
            keep_at,
            first,
            run,
            minus,
            mark_filter,
            is_ascii,
            effects,
            ..
        } = self;
        let (keep, font, marks) = (bytes(&self.keep), bytes(&self.font), rows(&self.marks));
        let (extra, blanks, columns, segments) =
            (list(&self.extra), list(&self.blanks), list(&self.columns), list(&self.segments));
        let mark_bits = list(&self.mark_bits);
        let wiring = match &self.wiring {
            Wiring::Direct { starts } => {
                let starts = bytes(starts);
                quote!(Direct { starts: #starts })
            }
            Wiring::Window { span, groups, records } => {
                let records = bytes(records);
                quote!(Window { span: #span, groups: #groups, records: #records })
            }
            Wiring::Steps { each, steps } => {
                let steps = bytes(steps.as_flattened());
                quote!(Steps { each: #each, steps: #steps.as_chunks().0 })
            }
        };
        tokens.extend(quote! {
            rt::TextTable {
                positions: #positions, half_digits: #half_digits, cells: #cells, right: #right,
                keep_at: #keep_at, keep: #keep,
                first: #first, run: #run, extra: &#extra, minus: #minus, blanks: &#blanks, font: #font, columns: &#columns,
                wiring: rt::Wiring::#wiring,
                marks: &#marks, mark_bits: &#mark_bits, mark_filter: #mark_filter, is_ascii: #is_ascii, segments: &#segments, effects: #effects,
            }
        });
    }
}

impl ToTokens for MatrixTable {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { width, height, swap, flip_x, flip_y, pixels, effects } = self;
        let pixels = match pixels {
            Pixels::Pages { first_column, first_row, side_by_side } => {
                quote!(Pages { first_column: #first_column, first_row: #first_row, side_by_side: #side_by_side })
            }
            Pixels::Rows { columns, rows } => {
                let (columns, rows) = (list(columns), list(rows));
                quote!(Rows { columns: &#columns, rows: &#rows })
            }
        };
        tokens.extend(quote! {
            rt::MatrixTable {
                width: #width, height: #height, swap: #swap, flip_x: #flip_x, flip_y: #flip_y,
                pixels: rt::Pixels::#pixels, effects: #effects,
            }
        });
    }
}

impl ToTokens for RegionTable {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (picture, Self { x, y, width, height, reversed, vertical, count, pitch, .. }) =
            (bytes(&self.picture), self);
        tokens.extend(quote! {
            rt::RegionTable {
                x: #x, y: #y, width: #width, height: #height, reversed: #reversed, vertical: #vertical,
                count: #count, pitch: #pitch, picture: #picture,
            }
        });
    }
}

impl ToTokens for CellOrder {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Pages { commons } => quote!(rt::CellOrder::Pages { commons: #commons }),
            Self::Runs(runs) => {
                let runs = rows(runs);
                quote!(rt::CellOrder::Runs(&#runs))
            }
        });
    }
}

/// The name of the bus's `Framing` variant, and the fields of its table.
pub(super) fn framing(plan: &Plan) -> (&'static str, TokenStream) {
    match &plan.framing {
        Framing::Ccb { address, lengths, .. } => {
            let (lengths, total) = (list(lengths), plan.wire_len);
            ("Ccb", quote!(address: #address, lengths: &#lengths, total: #total))
        }
        Framing::Ht1621 { commands } => ("Ht1621", quote!(commands: #commands)),
        Framing::Pcf8576 { address, commands, data_len, triplex, pins, sends_last_cell } => (
            "Pcf8576",
            quote!(address: #address, commands: #commands, data_len: #data_len, triplex: #triplex, pins: #pins, sends_last_cell: #sends_last_cell),
        ),
        Framing::Lc7930 { rows, columns } => ("Lc7930", quote!(rows: #rows, columns: #columns)),
        Framing::Lc73101 { chips, commands } => {
            let (commands, changes_at) = (list(commands), plan.effects.changes_at);
            ("Lc73101", quote!(chips: #chips, commands: &#commands, changes_at: #changes_at))
        }
        Framing::Memory { word_bytes, words } => ("Memory", quote!(word_bytes: #word_bytes, words: #words)),
    }
}
