//! Text fields. Numbers, text and single segments each have tables of their own, so a program links only those it uses.

use lcd_layout_compiler::model::{Kind, Position, Text};
use lcd_layout_tables::{FieldTable, WireBit};

use crate::Writer;
use crate::states::Named;
use crate::tables::unsigned;
use crate::template::template;

/// In the order in which `number.h` looks them up.
const NUMERALS: &str = "0123456789ABCDEF-";
/// What `characters.h` makes of bytes that are no character.
const NO_CHARACTER: char = '\u{FFFF}';

/// The characters that a position of a field can draw, in order, with their cells.
fn glyphs<'a>(field: &'a Text, position: &'a Position) -> impl Iterator<Item = (char, u32)> + 'a {
    let is_in_font = move |character: char| {
        character == ' ' || field.characters.as_ref().is_none_or(|declared| declared.contains(&character))
    };
    let all = position.glyphs.cells.iter().map(|(&character, &cells)| (character, cells));
    all.filter(move |&(character, _)| is_in_font(character) && character != NO_CHARACTER)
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

/// The most cells that a position has.
fn stride(field: &Text) -> usize {
    field.positions.iter().map(|position| position.cells.len()).max().unwrap_or(0)
}

fn highest_character(field: &Text) -> Option<char> {
    let letters =
        field.positions.iter().filter_map(|position| position.glyphs.cells.keys().next_back().copied());
    letters.chain(field.marks.iter().map(|mark| mark.character)).max()
}

impl Writer<'_> {
    /// The types and the routines that all fields share.
    pub(crate) fn field_routines(&mut self) -> String {
        let layout = self.layout;
        let fields = || {
            let kinds = layout.elements.iter().map(|element| &element.kind);
            kinds.filter_map(|kind| if let Kind::Text(text) = kind { Some(text) } else { None })
        };
        let Some(most_cells) = fields().map(stride).max() else { return String::new() };
        let is_narrow = fields().all(|field| highest_character(field) < Some(NO_CHARACTER));

        let mut segments = String::new();
        let mut segment_bits = 32;
        for (name, set) in layout.strokes.all() {
            let constant = self.constant(&["segment", name], format!("the segment `{name}`"));
            segments += &format!("#define {constant} (({}_segments){:#X}u)\n", self.prefix, set.0);
            segment_bits = segment_bits.max(set.0.ilog2() as usize + 1);
        }
        let templates = [
            template!("writing/field.h"),
            template!("writing/number.h"),
            template!("writing/characters.h"),
            template!("writing/text.h"),
            template!("writing/single.h"),
        ];
        self.prefix.fill(
            &templates.join("\n"),
            &[
                ("character_type", &unsigned(if is_narrow { 16 } else { 32 })),
                ("glyph_type", &unsigned(most_cells)),
                ("segments_type", &unsigned(segment_bits)),
                ("segments", &segments),
            ],
        )
    }

    /// The functions of the field that is the layout's element with this index.
    pub(crate) fn field(
        &mut self,
        named: &Named,
        element: usize,
        model: &Text,
        table: &FieldTable,
    ) -> String {
        let field = self.wiring(element, model, table);
        let mut for_each_position = |item_type, item: fn(&mut Self, &Text, &Position) -> String| {
            let items: Vec<String> =
                model.positions.iter().map(|position| item(self, model, position)).collect();
            self.table(item_type, items)
        };
        let numerals = for_each_position("glass_numerals_", Self::numerals);
        let fonts = for_each_position("glass_font_", Self::font);
        let strokes = for_each_position("glass_strokes_", Self::strokes);
        self.fill_element(
            template!("elements/text.h"),
            named,
            &[
                ("positions", &model.positions.len()),
                ("field", &field),
                ("numerals", &numerals),
                ("fonts", &fonts),
                ("strokes", &strokes),
            ],
        )
    }

    fn wiring(&mut self, element: usize, model: &Text, table: &FieldTable) -> String {
        let mut bits =
            self.plan.bits_of_field(self.layout, element).into_iter().map(|WireBit(number)| number);
        let stride = stride(model);
        let mut cells = Vec::new();
        for position in &model.positions {
            let own: Vec<u16> = bits.by_ref().take(position.cells.len()).collect();
            cells.extend(own.into_iter().cycle().take(stride));
        }
        let mut marks = Vec::new();
        for mark in &model.marks {
            let entry = |number| format!("{{{:#X}, {}, {number}}}", u32::from(mark.character), mark.gap);
            marks.extend(bits.by_ref().take(mark.cells.len()).map(entry));
        }
        let field = format!(
            "{{{}, {}, {}, {}, {stride}, {}, {}}}",
            self.table("glass_index_", cells),
            self.table("glass_mark_cell_", &marks),
            self.index(marks.len()),
            model.positions.len(),
            table.text.half_digits,
            u8::from(model.right)
        );
        self.table("glass_field_", [field])
    }

    fn numerals(&mut self, field: &Text, position: &Position) -> String {
        let cells =
            |numeral| glyphs(field, position).find(|glyph| glyph.0 == numeral).map_or(0, |glyph| glyph.1);
        self.table("glass_glyph_", NUMERALS.chars().map(|numeral| format!("{:#04X}", cells(numeral))))
    }

    fn font(&mut self, field: &Text, position: &Position) -> String {
        let runs = runs(glyphs(field, position).map(|glyph| glyph.0)).into_iter().chain([(0, 0)]);
        let runs = self.table("glass_run_", runs.map(|(first, count)| format!("{{{first:#X}, {count}}}")));
        let glyphs =
            self.table("glass_glyph_", glyphs(field, position).map(|glyph| format!("{:#04X}", glyph.1)));
        format!("{{{runs}, {glyphs}}}")
    }

    fn strokes(&mut self, _: &Text, position: &Position) -> String {
        let cells_of = |segment: u32| -> u32 {
            let tied = (0..).zip(&position.cells).filter(|(_, (segments, _))| segments.0 >> segment & 1 != 0);
            tied.map(|(cell, _)| 1 << cell).sum()
        };
        let strokes =
            (0..u64::BITS).map(|segment| (segment, cells_of(segment))).filter(|stroke| stroke.1 != 0);
        self.table(
            "glass_stroke_",
            strokes.chain([(0, 0)]).map(|(segment, cells)| format!("{{{segment}, {cells:#X}}}")),
        )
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
