//! The tables of text fields. Like fields are planned together, so that they share code and glyphs.
//!
//! [`field`] finds each cell in the frame, [`sorting`] decides which fields are alike and whether they lie on a
//! [`grid`], and [`kind`] makes their wiring. Then each field gets its [`font`] and its [`marks`].

mod field;
mod font;
mod glyph;
mod grid;
mod kind;
mod marks;
mod price;
mod sorting;

use std::collections::BTreeMap;

use lcd_layout_tables::{FieldTable, NO_GAP, TextTable};

use super::planner::Planner;
use super::stencil::Stencil;
use crate::model;
use field::PlannedField;
pub(super) use font::runs;
use kind::WiredField;

impl<'a> Planner<'a, '_> {
    /// The table of each text field, by the index of its element.
    pub(super) fn text_fields(&self) -> BTreeMap<usize, &'a FieldTable<'a>> {
        let mut fields = Vec::new();
        for (index, element) in self.layout.elements.iter().enumerate() {
            if let model::Kind::Text(text) = &element.kind {
                fields.push(self.field(index, text));
            }
        }
        let mut tables = BTreeMap::new();
        let mut unplanned = self.sort_into_kinds(&fields);
        while let Some(mut like) = unplanned.pop() {
            let Some(wired) = self.wire_as_one_kind(&like) else {
                // One field alone never has too many shapes.
                unplanned.extend([like.split_off_half(), like]);
                continue;
            };
            for (placed, wired) in like.fields.iter().zip(&wired) {
                tables.insert(placed.field.element, self.field_table(placed.field, wired));
            }
        }
        tables
    }

    fn field_table(&self, field: &PlannedField, wired: &WiredField<'a>) -> &'a FieldTable<'a> {
        let lettering = self.lettering(field, &wired.letter_bits);
        let stencil = Stencil::of(field.position_bits().chain(field.mark_bits()));
        let half_digits = field.half_digits();
        let text = TextTable {
            kind: wired.kind,
            positions: field.positions.len() as u8,
            half_digits: half_digits as u8,
            is_right_aligned: field.model.right,
            gains_by_moving: marks::are_sparse(field) || field.is_uneven(),
            has_inner_minus: field.inner_minus_gaps().next().is_some(),
            first_signed_gap: field.first_signed_gap().map_or(NO_GAP, |gap| gap as u16),
            is_ascii: lettering.is_ascii && field.marks.iter().all(|mark| mark.character.is_ascii()),
            wiring: wired.letter_wiring,
            marks: self.marks(field),
            font: lettering.font,
            styles: lettering.styles,
        };
        self.arena.alloc(FieldTable {
            text: self.arena.alloc(text),
            numeral_wiring: wired.numeral_wiring,
            points: self.keep(&marks::nearest_points(field)),
            half_digit_has_minus: half_digits > 0 && field.draws(half_digits - 1, '-'),
            is_uneven: field.is_uneven(),
            has_plain_digits: field.has_plain_digits(),
            stencil: self.keep(&stencil.steps),
            dark: self.keep(&stencil.picture([])),
            has_extra_strokes: wired.has_extra_strokes,
            strokes: lettering.strokes,
            derived: self.derived(field.element),
        })
    }
}
