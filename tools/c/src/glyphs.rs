//! The tables of one position. Numbers, text and single segments each have their own, so a program links only those it uses.

use lcd_layout_compiler::model::Text;

use crate::Writer;
use crate::tables::Holding;
use crate::wiring::WiredPosition;

/// In the order in which `number.h` looks them up.
const NUMERALS: &str = "-0123456789";
const HEXADECIMALS: &str = "-0123456789ABCDEF";
/// What `characters.h` makes of bytes that are no character.
pub(crate) const NO_CHARACTER: char = '\u{FFFF}';

/// Makes the table of one position, and gives the item that refers to it.
pub(crate) type Item<'a> = fn(&mut Writer<'a>, Holding, &Text, &WiredPosition) -> String;

/// The characters that a position of a field can draw, in order, with their cells.
fn glyphs<'a>(field: &'a Text, position: &'a WiredPosition) -> impl Iterator<Item = (char, u32)> + 'a {
    let all = position.model.glyphs.cells.iter().map(|(&character, &cells)| (character, cells));
    all.filter(|&(character, _)| field.allows(character) && character != NO_CHARACTER)
}

/// Characters that follow one another, as the first of them and their count.
fn runs(characters: impl Iterator<Item = char>) -> Vec<(u32, u8)> {
    let mut runs: Vec<(u32, u8)> = Vec::new();
    for code in characters.map(u32::from) {
        match runs.last_mut() {
            Some((first, count)) if *first + u32::from(*count) == code && *count < u8::MAX => *count += 1,
            _ => runs.push((code, 1)),
        }
    }
    runs
}

impl Writer<'_> {
    /// Some cells of a position, as a `glass_glyph_`.
    fn glyph(&self, position: &WiredPosition, cells: u32) -> String {
        format!("{:#04X}", if self.has_byte_positions { position.as_byte(cells) } else { cells })
    }

    pub(crate) fn numerals(&mut self, holding: Holding, field: &Text, position: &WiredPosition) -> String {
        self.glyphs_of(NUMERALS, holding, field, position)
    }

    pub(crate) fn hexadecimals(
        &mut self,
        holding: Holding,
        field: &Text,
        position: &WiredPosition,
    ) -> String {
        self.glyphs_of(HEXADECIMALS, holding, field, position)
    }

    /// With 0 for each character that the position cannot draw.
    fn glyphs_of(
        &mut self,
        characters: &str,
        holding: Holding,
        field: &Text,
        position: &WiredPosition,
    ) -> String {
        let cells =
            |wanted| glyphs(field, position).find(|glyph| glyph.0 == wanted).map_or(0, |glyph| glyph.1);
        let items: Vec<String> =
            characters.chars().map(|character| self.glyph(position, cells(character))).collect();
        self.table(holding, "glass_glyph_", items)
    }

    pub(crate) fn font(&mut self, holding: Holding, field: &Text, position: &WiredPosition) -> String {
        let runs = runs(glyphs(field, position).map(|glyph| glyph.0)).into_iter().chain([(0, 0)]);
        let runs = runs.map(|(first, count)| format!("{{{first:#X}, {count}}}"));
        let runs =
            self.table(Holding { what: &format!("{}_runs", holding.what), ..holding }, "glass_run_", runs);
        let items: Vec<String> =
            glyphs(field, position).map(|(_, cells)| self.glyph(position, cells)).collect();
        format!("{{{runs}, {}}}", self.table(holding, "glass_glyph_", items))
    }

    pub(crate) fn strokes(&mut self, holding: Holding, _: &Text, position: &WiredPosition) -> String {
        let cells_of = |segment: u32| -> u32 {
            let tied =
                (0..).zip(&position.model.cells).filter(|(_, (segments, _))| segments.0 >> segment & 1 != 0);
            tied.map(|(cell, _)| 1 << cell).sum()
        };
        let strokes =
            (0..u64::BITS).map(|segment| (segment, cells_of(segment))).filter(|stroke| stroke.1 != 0);
        let entry = |(segment, cells)| format!("{{{segment}, {}}}", self.glyph(position, cells));
        let items: Vec<String> = strokes.chain([(0, 0)]).map(entry).collect();
        self.table(holding, "glass_stroke_", items)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_ends_at_a_gap_or_where_its_count_would_overflow() {
        assert_eq!(runs("ABCE".chars()), [(65, 3), (69, 1)]);
        assert_eq!(runs('\u{100}'..'\u{200}'), [(0x100, 255), (0x1FF, 1)]);
    }
}
