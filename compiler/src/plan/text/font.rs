//! The letters and strokes of a text field.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use lcd_layout_tables::{CharacterRun, Font, Stroke, key_of};

use super::field::PlannedField;
use super::glyph::{self, GlyphBits};
use crate::model::Position;
use crate::plan::Planner;

/// A run goes on over this many missing characters, which cost less than a new one.
const LONGEST_HOLE: u8 = 6;

/// The tables that go by a position's style.
pub(super) struct Lettering<'a> {
    pub font: &'a Font<'a>,
    pub is_ascii: bool,
    pub styles: &'a [u8],
    pub strokes: &'a [&'a [Stroke]],
}

impl<'a> Planner<'a, '_> {
    pub(super) fn lettering(&self, field: &PlannedField, glyph_bits: &[GlyphBits]) -> Lettering<'a> {
        // A position of each style. Those that share their glyphs also have the same segments.
        let mut examples: Vec<(&Position, &GlyphBits)> = Vec::new();
        let mut numbers = HashMap::new();
        let mut styles = Vec::new();
        for (position, bits) in field.positions.iter().zip(glyph_bits) {
            styles.push(*numbers.entry((Arc::as_ptr(&position.model.glyphs), bits)).or_insert_with(|| {
                examples.push((position.model, bits));
                (examples.len() - 1) as u8
            }));
        }
        if examples.len() == 1 {
            styles.clear();
        }

        let mut lit = BTreeSet::new();
        let mut blanks = BTreeSet::new();
        for (&character, &cells) in examples.iter().flat_map(|(position, _)| position.glyphs.cells.iter()) {
            if field.model.allows(character) && character != ' ' {
                (if cells == 0 { &mut blanks } else { &mut lit }).insert(character);
            }
        }
        let is_ascii = lit.iter().chain(&blanks).all(char::is_ascii);
        // All of ASCII is one run, which is the quickest to look up.
        let (runs, slots) = runs(lit, |character| if character.is_ascii() { u8::MAX } else { LONGEST_HOLE });
        let bytes_each = glyph_bits.iter().map(GlyphBits::bytes).max().unwrap_or(1);

        let mut glyph_lists = Vec::new();
        let mut stroke_lists = Vec::new();
        for (position, bits) in examples {
            let cells =
                slots.iter().map(|slot| slot.and_then(|character| position.glyphs.cells.get(&character)));
            let glyphs = cells.map(|cells| cells.map_or(0, |&cells| bits.glyph(cells)));
            glyph_lists.push(self.keep(&glyph::stored(glyphs, bytes_each)));
            stroke_lists.push(self.keep(&strokes(position, bits)));
        }
        let blanks: Vec<u32> = blanks.into_iter().map(key_of).collect();
        let font = Font {
            runs: self.keep(&runs),
            blanks: self.keep(&blanks),
            glyph_bytes: bytes_each,
            glyphs: self.keep(&glyph_lists),
        };
        Lettering {
            font: self.arena.alloc(font),
            is_ascii,
            styles: self.keep(&styles),
            strokes: self.keep(&stroke_lists),
        }
    }
}

/// The runs that hold some rising characters, and the character of each of their slots. `longest_hole`
/// says how many empty slots may come before one.
pub(in crate::plan) fn runs(
    characters: impl IntoIterator<Item = char>,
    longest_hole: impl Fn(char) -> u8,
) -> (Vec<CharacterRun>, Vec<Option<char>>) {
    let mut runs: Vec<CharacterRun> = Vec::new();
    let mut slots = Vec::new();
    for character in characters {
        let key = key_of(character);
        if let Some(run) = runs.last_mut()
            && let Ok(count) = u8::try_from(key - run.first + 1)
            && count - run.count - 1 <= longest_hole(character)
        {
            slots.resize(slots.len() + usize::from(count - run.count - 1), None);
            run.count = count;
        } else {
            runs.push(CharacterRun { first: key, count: 1 });
        }
        slots.push(Some(character));
    }
    (runs, slots)
}

fn strokes(position: &Position, bits: &GlyphBits) -> Vec<Stroke> {
    let mut strokes = Vec::new();
    for (index, &(segments, _)) in position.cells.iter().enumerate() {
        let Some(used) = bits.0.iter().find(|used| used.cell == index) else { continue };
        let on_cell = (0..u64::BITS as u8).filter(|segment| segments.0 >> segment & 1 != 0);
        strokes.extend(on_cell.map(|segment| Stroke { segment, glyph_bit: used.bit }));
    }
    strokes
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_run_goes_on_over_a_short_hole() {
        let (runs, slots) = super::runs("ADZ°".chars(), |_| 2);
        let runs: Vec<_> = runs.iter().map(|run| (run.first, run.count)).collect();
        assert_eq!(runs, [(0x41, 4), (0x5A, 1), (0xC2B0, 1)]);
        assert_eq!(slots, [Some('A'), None, None, Some('D'), Some('Z'), Some('°')]);
    }
}
