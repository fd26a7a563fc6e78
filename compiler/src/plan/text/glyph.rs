//! Which bit of a glyph stands for which cell of a position.

use lcd_layout_tables::Grid;

use super::grid::GridPosition;

/// A bit of a glyph, and the index of its cell among the position's.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct GlyphBit {
    pub bit: u8,
    pub cell: usize,
}

/// The bits that one position uses. A cell may have several.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct GlyphBits(pub Vec<GlyphBit>);

impl GlyphBits {
    /// On a grid, the wiring fixes them.
    pub fn on_grid(position: &GridPosition, grid: &Grid) -> Self {
        let bits = position.cells.iter().map(|cell| cell.row * grid.row_bits + cell.column);
        Self(bits.zip(0..).map(|(bit, cell)| GlyphBit { bit, cell }).collect())
    }

    /// In a list of `count`, fewer cells are repeated.
    pub fn listed(cells: impl Iterator<Item = usize> + Clone, count: usize) -> Self {
        Self((0..count as u8).zip(cells.cycle()).map(|(bit, cell)| GlyphBit { bit, cell }).collect())
    }

    /// The glyph that lights `cells`, given with bit n for the nth.
    pub fn glyph(&self, cells: u32) -> u32 {
        self.0.iter().fold(0, |glyph, used| glyph | (cells >> used.cell & 1) << used.bit)
    }

    /// How many bytes its glyphs take.
    pub fn bytes(&self) -> u8 {
        self.0.iter().map(|used| used.bit / 8 + 1).max().unwrap_or(1)
    }
}

/// Glyphs as a table stores them.
pub(super) fn stored(glyphs: impl IntoIterator<Item = u32>, bytes_each: u8) -> Vec<u8> {
    glyphs.into_iter().flat_map(|glyph| glyph.to_le_bytes().into_iter().take(bytes_each.into())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_list_repeats_its_cells() {
        let half_digit = GlyphBits::listed([0, 2].into_iter(), 7);
        assert_eq!([0b001, 0b100, 0b010].map(|cells| half_digit.glyph(cells)), [0b101_0101, 0b010_1010, 0]);
        assert_eq!((half_digit.bytes(), GlyphBits::listed(0..9, 9).bytes()), (1, 2));
    }

    #[test]
    fn glyphs_are_stored_lowest_byte_first() {
        assert_eq!(stored([0x1234, 0x56], 2), [0x34, 0x12, 0x56, 0]);
    }
}
