//! Matrices and their regions.

use crate::{CharacterRun, Pages, WireBit};

alternatives! {
    /// Where a matrix's pixels are in the frame.
    pub enum Pixels<'a> {
        /// Each row is a run of bytes.
        Rows(PixelRows<'a>),
        /// Each byte is eight rows of one column.
        Pages(PixelPages),
    }
}

tables! {
    /// Pixels in rows of bytes.
    pub struct PixelRows<'a> {
        /// Each column's bit within a row.
        pub columns: &'a [WireBit],
        /// Each row's first byte.
        pub rows: &'a [u16],
    }

    /// Pixels in pages.
    pub struct PixelPages {
        /// The frame's pages.
        pub pages: Pages,
        /// The matrix's first column.
        pub first_column: u16,
        /// Its first row.
        pub first_row: u16,
        /// With two chips side by side, the page that columns past a page's end go on in; else 0.
        pub second_chip_page: u8,
    }

    /// A rectangle of pixels.
    pub struct MatrixTable<'a> {
        /// The width as the user draws, after rotation.
        pub width: u16,
        /// The height as the user draws.
        pub height: u16,
        /// x runs along the chip's rows.
        pub swap: bool,
        /// x counts from the far end.
        pub flip_x: bool,
        /// y counts from the far end.
        pub flip_y: bool,
        /// Where the pixels are.
        pub pixels: Pixels<'a>,
        /// The font of its text.
        pub font: &'a PixelFont<'a>,
    }

    /// The pictures of characters.
    pub struct PixelFont<'a> {
        /// The characters, in the order of their pictures.
        pub runs: &'a [CharacterRun],
        /// The columns of the widest character.
        pub width: u8,
        /// The rows of each.
        pub height: u8,
        /// The dark columns that follow each.
        pub spacing: u8,
        /// The columns of each character. Empty if all are as wide.
        pub widths: &'a [u8],
        /// For each character, bands of eight rows with `width` bytes each, the top row lowest.
        pub pictures: &'a [u8],
    }

    /// A named part of a matrix.
    pub struct RegionTable<'a> {
        /// Its left edge.
        pub x: u16,
        /// Its top edge.
        pub y: u16,
        /// Its width, or that of one bar of a group.
        pub width: u16,
        /// Its height, or that of one bar of a group.
        pub height: u16,
        /// Text aligns right; a bar grows left or up.
        pub reversed: bool,
        /// A bar grows up or down.
        pub vertical: bool,
        /// How many of its widest characters a line holds, or the bars of a group.
        pub count: u16,
        /// The distance from one bar to the next.
        pub pitch: u16,
        /// A picture, in bands of eight rows with a byte for each column, the top row lowest.
        pub picture: &'a [u8],
    }
}
