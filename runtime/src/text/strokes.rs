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
    let mut found = Segments::NONE;
    while let [stroke, rest @ ..] = strokes {
        if wanted.has(stroke.segment) {
            cell_of(kind_of::<K>(kind), table, position, stroke.glyph_bit).write(bytes, on);
            found.add(stroke.segment);
        }
        strokes = rest;
    }
    wanted.without(found)
}

/// The segments that a position has lit.
#[inline(always)]
pub(crate) const fn lit<K: KindType>(bytes: &[u8], table: &FieldTable, position: usize) -> Segments {
    read::<K>(bytes, table.text, position, of(table, position), table.kind)
}

#[inline]
const fn read<K: KindType>(
    bytes: &[u8],
    table: &TextTable,
    position: usize,
    mut strokes: &[Stroke],
    kind: &Kind,
) -> Segments {
    let mut lit = Segments::NONE;
    while let [stroke, rest @ ..] = strokes {
        if position < table.positions as usize
            && cell_of(kind_of::<K>(kind), table, position, stroke.glyph_bit).read(bytes)
        {
            lit.add(stroke.segment);
        }
        strokes = rest;
    }
    lit
}
