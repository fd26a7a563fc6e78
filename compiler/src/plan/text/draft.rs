//! A text field with its cells found in the frame, before a way to reach them is chosen.

use lcd_layout_tables::WireBit;

use crate::limits;
use crate::model::{Position, Text};
use crate::plan::Planner;
use crate::plan::shared::User;

/// The most cells that the numerals of a small position light, and the most that it has in all.
const SMALL_NUMERAL_CELLS: usize = 7;
const SMALL_CELLS: usize = 10;

pub(super) struct Draft<'l> {
    pub element: usize,
    pub text: &'l Text,
    pub positions: Vec<DraftPosition<'l>>,
    /// In the order of their gaps.
    pub marks: Vec<DraftMark>,
}

pub(super) struct DraftPosition<'l> {
    pub model: &'l Position,
    /// The bit of each cell.
    pub bits: Vec<WireBit>,
    /// The common of each cell.
    pub commons: Vec<usize>,
}

pub(super) struct DraftMark {
    pub character: char,
    pub gap: usize,
    pub bits: Vec<WireBit>,
}

/// Which bits of a glyph stand for the cells of one position. Cells are indices into its `bits`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct GlyphOrder {
    /// Each glyph bit in use, with its cell. A cell may have several.
    pub bits: Vec<(u8, usize)>,
    /// The cells that the wiring does not reach, in the order of their glyph bits.
    pub left_out: Vec<usize>,
}

impl<'l> Planner<'_, 'l> {
    pub(super) fn draft(&self, element: usize, text: &'l Text) -> Draft<'l> {
        let mut user = User { element, part: 0 };
        let mut next_bit = |cell| {
            let bit = self.bit(user, cell);
            user.part += 1;
            bit
        };
        let mut positions = Vec::new();
        for model in &text.positions {
            let bits = model.cells.iter().map(|&(_, cell)| next_bit(cell)).collect();
            let commons = model.cells.iter().map(|&(_, cell)| self.layout.chip.crossing(cell).1.0).collect();
            positions.push(DraftPosition { model, bits, commons });
        }
        let mut marks = Vec::new();
        for mark in &text.marks {
            let bits = mark.cells.iter().map(|&cell| next_bit(cell)).collect();
            marks.push(DraftMark { character: mark.character, gap: mark.gap, bits });
        }
        // A faulty layout is planned too, so that one mistake gives one error.
        positions.truncate(limits::POSITIONS);
        marks.retain(|mark| mark.gap <= positions.len());
        Draft { element, text, positions, marks }
    }
}

impl Draft<'_> {
    /// Its positions are seven-segment digits, give or take a few strokes.
    pub fn is_small(&self) -> bool {
        self.positions.iter().all(|position| {
            position.bits.len() <= SMALL_CELLS && position.numeral_cells().len() <= SMALL_NUMERAL_CELLS
        })
    }

    /// Whether the field's font may hold a character.
    pub fn allows(&self, character: char) -> bool {
        self.text.characters.as_ref().is_none_or(|declared| declared.contains(&character))
    }

    /// The cells that a position lights for a character, with bit n for its nth; 0 if it cannot draw it.
    pub fn cells_of(&self, position: usize, character: char) -> u32 {
        let cells = self.positions[position].model.glyphs.cells.get(&character);
        cells.copied().filter(|_| self.allows(character)).unwrap_or(0)
    }

    pub fn bits(&self) -> impl Iterator<Item = WireBit> {
        let of_positions = self.positions.iter().flat_map(|position| &position.bits);
        of_positions.chain(self.marks.iter().flat_map(|mark| &mark.bits)).copied()
    }
}

impl DraftPosition<'_> {
    /// The cells that a decimal number can light; all of them if there are no more than a digit has.
    pub fn numeral_cells(&self) -> Vec<usize> {
        let numerals = "0123456789-".chars().filter_map(|numeral| self.model.glyphs.cells.get(&numeral));
        let lit = numerals.fold(0, |all, cells| all | cells);
        let takes_all = lit == 0 || self.bits.len() <= SMALL_NUMERAL_CELLS;
        (0..self.bits.len()).filter(|cell| takes_all || lit >> cell & 1 != 0).collect()
    }
}

impl GlyphOrder {
    /// The glyph that lights `cells`, given with bit n for the nth.
    pub fn glyph(&self, cells: u32) -> u32 {
        self.bits.iter().fold(0, |glyph, &(bit, cell)| glyph | (cells >> cell & 1) << bit)
    }
}

/// Glyphs as a table stores them.
pub(super) fn glyph_bytes(glyphs: &[u32], bytes_each: usize) -> Vec<u8> {
    glyphs.iter().flat_map(|glyph| glyph.to_le_bytes().into_iter().take(bytes_each)).collect()
}
