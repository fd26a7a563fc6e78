//! Fits a font's forms to one position's cells.

use super::builtin::{self, Extra};
use super::{Font, Fonts};
use crate::model::Glyphs;
use crate::segments::Segments;

/// What a position with these cells can draw. `own` are the user's fonts, nearest first.
pub(crate) fn glyphs(cells: &[Segments], own: &[&Font<Segments>], extras: &[Extra]) -> Glyphs {
    let usual = builtin::segments();
    let numerals = usual.own_forms().filter(|(character, _)| character.is_ascii_digit());
    let numerals: Vec<Segments> = numerals.map(|(_, &form)| form).collect();
    let fonts = Fonts {
        main: own.iter().copied().chain([usual]).collect(),
        extra: extras.iter().map(|extra| extra.segments()).collect(),
    };
    let mut glyphs = Glyphs::default();
    for (character, drawn) in fonts.draw_all(&|&form| draw(cells, form, &numerals)) {
        glyphs.cells.insert(character, drawn.glyph);
        if drawn.is_borrowed {
            glyphs.borrowed.insert(character);
        }
    }
    glyphs.cells.insert(' ', 0);
    glyphs
}

/// The cells that show exactly `form`, if there are any.
fn draw(cells: &[Segments], mut form: Segments, numerals: &[Segments]) -> Option<u32> {
    let middle_is_whole = cells.iter().any(|cell| cell.contains(Segments::MIDDLE));
    if middle_is_whole && form.meets(Segments::MIDDLE) && !form.contains(Segments::MIDDLE) {
        // A whole `g` stands in for either half, unless that makes a 6 of a G.
        form |= Segments::MIDDLE;
        if numerals.contains(&form) {
            return None;
        }
    }
    let mut glyph = 0;
    let mut lit = Segments::default();
    for (index, &cell) in cells.iter().enumerate() {
        if cell.meets(form) {
            glyph |= 1 << index;
            lit |= cell;
        }
    }
    (lit == form).then_some(glyph)
}
