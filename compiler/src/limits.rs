//! Bounds on a layout, far above real use, that keep time and memory small for any input.

/// Bytes in one file.
pub const FILE_BYTES: usize = 2 << 20;
/// Bytes in a layout and all that it uses.
pub const TOTAL_BYTES: usize = 4 << 20;
/// Brackets or comments open at once.
pub const NESTING: usize = 32;
/// Files that use one another in a chain.
pub const INCLUDE_DEPTH: usize = 16;
/// Copies made by one `repeat`.
pub const REPEAT: i64 = 1024;
/// Cells of a chip or cascade, and names in one range or list.
pub const CELLS: usize = 60_000;
/// Bytes in a frame, so that a wire position fits 16 bits.
pub const FRAME_BYTES: usize = 8191;
/// Cells, names and copies that a whole layout may expand to.
pub const EXPANSION: usize = 500_000;
/// Positions in a text field.
pub const POSITIONS: usize = 255;
/// Cells in one position.
pub const POSITION_CELLS: usize = 32;
/// Strokes of the user's own naming in a layout.
pub const STROKES: usize = 48;
/// Forms in one font.
pub const GLYPHS: usize = 1024;
/// Pixels across or down one character of a pixel font.
pub const GLYPH_PIXELS: usize = 128;
/// Bytes of pictures in one pixel font, so that they fit a 16-bit address space.
pub const FONT_BYTES: usize = 32_000;
/// Controls and settings of a chip, and values of each.
pub const CONTROLS: usize = 256;
/// Bytes in a drawing.
pub const ARTWORK_BYTES: usize = 16 << 20;
/// Elements of a drawing, with those that its clones repeat.
pub const ARTWORK_ELEMENTS: usize = 200_000;
/// Elements of a drawing that are open at once.
pub const ARTWORK_DEPTH: usize = 200;
/// Errors and warnings reported in one run.
pub const DIAGNOSTICS: usize = 100;
