//! What like text fields have in common, and how each of them is wired.
//!
//! A *glyph* is a number with a bit for each cell of a position. A *shape* is a way to lay cells over
//! those bits, so positions of one shape draw a character with the same glyph. A field reaches the
//! frame in one of two ways: its positions lie on its kind's [`Grid`], or it lists each cell.

tables! {
    /// The constants of the code that like fields share.
    pub struct Kind<'a> {
        /// Bytes in a glyph, as tables store it: lowest first.
        pub glyph_bytes: u8,
        /// For fields that lie on a grid.
        pub grid: Grid<'a>,
        /// For the other fields, how many cells they list for each position; 0 if there are none.
        pub listed_cells: u8,
        /// A listed cell takes two bytes, lowest first, and not one.
        pub is_far: bool,
        /// No field has more than five positions, so that one multiplication can divide by ten.
        pub is_narrow: bool,
        /// 0 to 9, and the minus.
        pub decimal: Numerals<'a>,
        /// 0 to F, and the minus.
        pub upper_hex: Numerals<'a>,
        /// 0 to f, and the minus.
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
        /// From one position's origin to the next one's, in a field without `places`.
        pub step: i16,
        /// For each shape, the glyph with every cell lit.
        pub masks: &'a [u8],
    }

    /// The glyphs that numbers need. A glyph of 0 means that the shape cannot draw it.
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
        /// On the grid, the origin that the positions count from. Otherwise the wire position that
        /// the cells count from.
        pub origin: u16,
        /// One for each position. Empty if all have shape 0 and, on the grid, lie a `step` apart.
        pub places: &'a [Place],
        /// For each position in turn, the cell of each glyph bit. Empty on the grid.
        pub cells: &'a [u8],
    }

    /// A position that differs from its neighbours.
    pub struct Place {
        /// On the grid, its origin less the field's.
        pub offset: u8,
        /// Its shape.
        pub shape: u8,
    }
}
