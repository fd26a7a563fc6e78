//! What like text fields have in common, and how each of them is wired.
//!
//! A *glyph* is a number with a bit for each cell of a position. A *shape* is a way to lay cells over
//! those bits, so positions of one shape draw a character with the same glyph. A kind reaches the
//! frame in one of two ways: its positions lie on a [`Grid`], or they list each cell.
//!
//! A *list of cells* holds each one's wire position, in one byte or two, and ends with the cell of the lowest bit.

tables! {
    /// The constants of the code that like fields share.
    pub struct Kind<'a> {
        /// Bytes in a glyph, as tables store it: lowest first.
        pub glyph_bytes: u8,
        /// The grid, if the positions lie on one.
        pub grid: Grid<'a>,
        /// If not, how many cells each lists.
        pub listed_cells: u8,
        /// A listed cell takes two bytes, lowest first, and not one.
        pub is_far: bool,
        /// No field has more than four positions, so that one multiplication can divide by ten.
        pub is_narrow: bool,
        /// 0 to 9, the minus and a blank.
        pub decimal: Numerals<'a>,
        /// 0 to F, the minus and a blank.
        pub upper_hex: Numerals<'a>,
        /// 0 to f, the minus and a blank.
        pub lower_hex: Numerals<'a>,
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

    /// The glyphs that numbers need. Any other glyph of 0 than the blank is one that the shape cannot draw.
    pub struct Numerals<'a> {
        /// Those of shape 0, apart from the rest, which a program may not need.
        pub first_shape: &'a [u8],
        /// Shape 0 can draw them all.
        pub is_complete: bool,
        /// Those of each shape in turn.
        pub all_shapes: &'a [u8],
    }

    /// Where the positions of one field are.
    pub struct Wiring<'a> {
        /// On a grid, the origin that the positions count from.
        pub origin: u16,
        /// If not set, all positions have shape 0 and, on a grid, lie a `step` apart.
        pub has_shapes: bool,
        /// A record for each position, as long as [`Kind::record_len`] says. It tells where the
        /// position is: by its list of cells, or on a grid by its origin less the field's. The shape
        /// comes last.
        pub records: &'a [u8],
    }
}

impl Kind<'_> {
    /// Whether the positions list their cells.
    #[inline(always)]
    #[must_use]
    pub const fn is_listed(&self) -> bool {
        self.grid.rows == 0
    }

    /// The bytes of a listed cell.
    #[inline(always)]
    #[must_use]
    pub const fn cell_len(&self) -> usize {
        1 + self.is_far as usize
    }

    /// The bytes of a position's record. Evenly spaced positions of shape 0 need none.
    #[inline(always)]
    #[must_use]
    pub const fn record_len(&self, has_shapes: bool) -> usize {
        if self.is_listed() {
            self.listed_cells as usize * self.cell_len() + 1
        } else {
            2 * has_shapes as usize
        }
    }
}
