//! Reaches single segments of one position.

use super::wiring::Position;
use crate::Segments;
use crate::frame::bytes::{from, item};
use crate::tables::{FieldKind, FieldTable, Stroke, TextTable};
use crate::writing::field::{KindType, kind_of};

/// The strokes of a position.
#[cfg_attr(optimised, inline(always))]
const fn of<'a>(table: &FieldTable<'a>, index: usize) -> &'a [Stroke] {
    match from(table.strokes, item!(table.text.styles, index) as usize) {
        [strokes, ..] if index < table.text.positions as usize => strokes,
        _ => &[],
    }
}

#[cfg_attr(optimised, inline(always))]
const fn position<'a>(table: &TextTable<'a>, index: usize) -> Option<Position<'a>> {
    Position::of(table.kind, &table.wiring, index)
}

/// Lights or darkens each cell that one of `wanted` is tied to, and returns those that the position lacks.
#[cfg_attr(optimised, inline(always))]
pub(super) const fn write<K: KindType>(
    bytes: &mut [u8],
    table: &FieldTable,
    index: usize,
    wanted: Segments,
    on: bool,
) -> Segments {
    match position(table.text, index) {
        Some(position) => switch::<K>(bytes, position, of(table, index), wanted, on, table.text.kind),
        None => wanted,
    }
}

const fn switch<K: KindType>(
    bytes: &mut [u8],
    position: Position,
    mut strokes: &[Stroke],
    wanted: Segments,
    on: bool,
    kind: &FieldKind,
) -> Segments {
    let mut found = Segments::NONE;
    while let [stroke, rest @ ..] = strokes {
        if wanted.has(stroke.segment) {
            position.cell(stroke.glyph_bit, kind_of::<K>(kind)).write(bytes, on);
            found.add(stroke.segment);
        }
        strokes = rest;
    }
    wanted.without(found)
}

/// The segments of a position that have all their cells lit.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn lit<K: KindType>(bytes: &[u8], table: &FieldTable, index: usize) -> Segments {
    match position(table.text, index) {
        Some(position) => read::<K>(bytes, position, of(table, index), table.text.kind),
        None => Segments::NONE,
    }
}

const fn read<K: KindType>(
    bytes: &[u8],
    position: Position,
    mut strokes: &[Stroke],
    kind: &FieldKind,
) -> Segments {
    let mut with_lit_cell = Segments::NONE;
    let mut with_dark_cell = Segments::NONE;
    while let [stroke, rest @ ..] = strokes {
        let is_lit = position.cell(stroke.glyph_bit, kind_of::<K>(kind)).read(bytes);
        if is_lit {
            with_lit_cell.add(stroke.segment)
        } else {
            with_dark_cell.add(stroke.segment)
        }
        strokes = rest;
    }
    with_lit_cell.without(with_dark_cell)
}
