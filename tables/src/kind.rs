//! What like text fields have in common, and how each of them is wired.
//!
//! A *glyph* is a number with a bit for each cell of a position. Positions of one *shape* draw each numeral
//! with the same glyph. A kind reaches the frame in one of two ways: its positions lie on a [`Grid`], or
//! each lists its cells, from that of the glyph's lowest bit on.

tables! {
    /// The constants of the code that like fields share.
    pub struct FieldKind<'a> {
        /// Bytes in a numeral's glyph or in a mask, as tables store it: lowest first.
        pub glyph_bytes: u8,
        /// The grid, if the positions lie on one.
        pub grid: Grid<'a>,
        /// If not, how many cells each lists for its numerals.
        pub listed_cells: u8,
        /// A listed cell's wire position takes two bytes, lowest first, and not one.
        pub is_far: bool,
        /// Every font stores a glyph in one byte, so the text writer need not ask.
        pub has_short_letters: bool,
        /// No field has more than four positions, so that one multiplication can divide by ten.
        pub is_narrow: bool,
        /// The glyphs of [`NUMERALS`] for each shape in turn; 0 where the shape cannot draw one.
        pub numerals: &'a [u8],
        /// Those of shape 0 alone, if it can draw them all. A program may need no others.
        pub usual_numerals: &'a [u8],
    }

    /// Positions whose glyphs can be shifted into the frame as they are.
    ///
    /// A position has an *origin*. It counts bytes on an aligned grid, and otherwise bits: wire
    /// positions if the grid runs backwards, and from each byte's lowest bit if it does not.
    pub struct Grid<'a> {
        /// Into how many runs of bits a glyph is cut; 0 if the kind has no grid. A memory that is
        /// ordered by commons takes a row for each.
        pub rows: u8,
        /// The glyph's bits in each row.
        pub row_bits: u8,
        /// Bytes from one row to the next.
        pub row_step: u16,
        /// Each row starts at the lowest bit of a byte.
        pub is_aligned: bool,
        /// A row's higher bits go on in the byte before, and not in the byte after.
        pub runs_backwards: bool,
        /// From one position's origin to the next one's, in a field without records.
        pub step: i16,
        /// For each shape, the glyph with every cell lit.
        pub masks: &'a [u8],
    }

    /// Where the positions of one field are.
    pub struct Wiring<'a> {
        /// On a grid, the origin that the positions count from.
        pub origin: u16,
        /// Off a grid, how many cells each position lists. One with fewer repeats them.
        pub listed_cells: u8,
        /// If not set, all positions have the usual shape and, on a grid, lie a `step` apart.
        pub has_shapes: bool,
        /// A record for each position, as long as [`FieldKind::record_len`] says. It tells where the
        /// position is: by its list of cells, or on a grid by its origin less the field's. The shape
        /// comes last.
        pub records: &'a [u8],
    }
}

/// What the positions of a decimal number show.
pub const NUMERALS: &str = "0123456789- ";

impl FieldKind<'_> {
    /// Whether the positions list their cells.
    #[cfg_attr(optimised, inline(always))]
    #[must_use]
    pub const fn is_listed(&self) -> bool {
        self.grid.rows == 0
    }

    /// The bytes of a listed cell.
    #[cfg_attr(optimised, inline(always))]
    #[must_use]
    pub const fn cell_len(&self) -> usize {
        1 + self.is_far as usize
    }

    /// The bytes of a position's record. Evenly spaced positions of the usual shape need none.
    #[cfg_attr(optimised, inline(always))]
    #[must_use]
    pub const fn record_len(&self, listed_cells: u8, has_shapes: bool) -> usize {
        if self.is_listed() { listed_cells as usize * self.cell_len() + 1 } else { 2 * has_shapes as usize }
    }
}
