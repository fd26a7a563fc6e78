//! Reaches single segments of one position.

use super::wiring::cell_of;
use crate::Segments;
use crate::bytes::{from, item};
use crate::field::{KindType, kind_of};
use crate::tables::{FieldTable, Kind, Stroke, TextTable};

/// The strokes of a position.
#[inline(always)]
pub(super) const fn of<'a>(table: &FieldTable<'a>, position: usize) -> &'a [Stroke] {
    match from(table.strokes, item!(table.text.styles, position) as usize) {
        [strokes, ..] => strokes,
        [] => &[],
    }
}

/// Lights or darkens each cell that one of `wanted` is tied to, and returns those that the position lacks.
#[inline]
pub(super) const fn write<K: KindType>(
    bytes: &mut [u8],
    table: &TextTable,
    position: usize,
    mut strokes: &[Stroke],
    wanted: Segments,
    on: bool,
    kind: &Kind,
) -> Segments {
    let mut lacking = wanted;
    while let [stroke, rest @ ..] = strokes {
        if wanted.has(stroke.segment) {
            cell_of(kind_of::<K>(kind), table, position, stroke.glyph_bit).write(bytes, on);
            lacking.flip(stroke.segment);
        }
        strokes = rest;
    }
    lacking
}
