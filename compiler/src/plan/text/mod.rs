//! The tables of text fields. Like fields are planned together, so that they share code and glyphs.

mod draft;
mod font;
mod grid;
mod kind;
mod marks;

use std::collections::BTreeMap;

use lcd_layout_tables::{Extent, FieldTable, Kind, TextTable, WireBit, key_of};

use super::planner::Planner;
use super::stencil::Stencil;
use crate::model;
use draft::{Draft, GlyphOrder};
pub(super) use font::runs;
use kind::{Member, cell_list};

impl<'a> Planner<'a, '_> {
    /// The table of each text field, by the index of its element.
    pub(super) fn text_fields(&self) -> BTreeMap<usize, &'a FieldTable<'a>> {
        let mut drafts = Vec::new();
        for (index, element) in self.layout.elements.iter().enumerate() {
            if let model::Kind::Text(text) = &element.kind {
                drafts.push(self.draft(index, text));
            }
        }
        let (small, large): (Vec<&Draft>, Vec<&Draft>) = drafts.iter().partition(|draft| draft.is_small());
        let mut tables = BTreeMap::new();
        for class in [small, large] {
            let mut groups = self.groups(&class);
            while let Some(mut group) = groups.pop() {
                let Some((kind, members)) = self.kind(&group) else {
                    // One field alone never has too many shapes.
                    groups.extend([group.split_off_half(), group]);
                    continue;
                };
                for ((draft, _), member) in group.fields.iter().zip(&members) {
                    tables.insert(draft.element, self.field(draft, kind, member));
                }
            }
        }
        tables
    }

    fn field(&self, draft: &Draft, kind: &'a Kind<'a>, member: &Member<'a>) -> &'a FieldTable<'a> {
        let positions = &draft.positions;
        let lettering = self.lettering(draft, kind, &member.orders);
        let (other_cells, own_cells) = other_cells(draft, kind, &member.orders);
        let marks = self.mark_rows(draft);
        let rows_of = |character| -> Vec<_> {
            marks.iter().copied().filter(|row| row.key == key_of(character)).collect()
        };
        let without_zero =
            positions.iter().take_while(|position| !position.model.glyphs.cells.contains_key(&'0'));
        let half_digits = without_zero.count().min(positions.len().saturating_sub(1));
        let text = TextTable {
            positions: positions.len() as u8,
            half_digits: half_digits as u8,
            is_right_aligned: draft.text.right,
            has_leading_mark: draft.marks.iter().any(|mark| mark.gap == 0),
            is_ascii: lettering.is_ascii && draft.marks.iter().all(|mark| mark.character.is_ascii()),
            wiring: member.wiring,
            other_cells: self.keep(&other_cells),
            own_cells: self.keep(&own_cells),
            marks,
            font: lettering.font,
            styles: lettering.styles,
        };
        let has_sign = draft.marks.iter().any(|mark| mark.character == '-' && mark.gap == 0);
        self.arena.alloc(FieldTable {
            kind,
            text: self.arena.alloc(text),
            points: self.keep(&marks::nearest_points(draft)),
            point_marks: self.keep(&rows_of('.')),
            sign_marks: if has_sign { self.keep(&rows_of('-')) } else { &[] },
            half_digit_has_minus: half_digits > 0 && draft.cells_of(half_digits - 1, '-') != 0,
            has_plain_hex: member.has_plain_hex,
            stencil: self.keep(&Stencil::of(draft.bits()).steps),
            strokes: lettering.strokes,
            derived: self.derived(draft.element),
        })
    }
}

/// The list of the cells that the wiring leaves out, and which of its bytes belong to each position.
fn other_cells(draft: &Draft, kind: &Kind, orders: &[GlyphOrder]) -> (Vec<u8>, Vec<Extent>) {
    let mut list = Vec::new();
    let mut extents = Vec::new();
    let mut marks = draft.marks.iter().peekable();
    for (index, (position, order)) in draft.positions.iter().zip(orders).enumerate() {
        while let Some(mark) = marks.next_if(|mark| mark.gap == index) {
            list.extend(cell_list(&mark.bits, kind));
        }
        let start = list.len() as u16;
        let own: Vec<WireBit> = order.left_out.iter().map(|&cell| position.bits[cell]).collect();
        list.extend(cell_list(&own, kind));
        extents.push(Extent { start, end: list.len() as u16 });
    }
    for mark in marks {
        list.extend(cell_list(&mark.bits, kind));
    }
    if list.is_empty() {
        extents.clear();
    }
    (list, extents)
}
