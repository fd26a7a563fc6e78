//! Looks characters up in a pixel font, and measures text.

use crate::frame::bytes::{between, item};
use crate::tables::PixelFont;
use crate::writing::text::font::{next_key, slot_of};

/// One character of a font.
pub(super) struct Glyph<'a> {
    /// Its columns, without the spacing.
    pub width: usize,
    /// Empty if the font lacks the character.
    pub picture: &'a [u8],
}

#[cfg_attr(optimised, inline(always))]
pub(super) const fn glyph<'a>(font: &PixelFont<'a>, key: u32) -> Glyph<'a> {
    let Some(slot) = slot_of(font.runs, key) else {
        return Glyph { width: font.width as usize, picture: &[] };
    };
    let size = font.width as usize * font.height.div_ceil(8) as usize;
    let width = if font.widths.is_empty() { font.width } else { item!(font.widths, slot) };
    Glyph { width: width as usize, picture: between(font.pictures, slot * size, (slot + 1) * size) }
}

/// The start of `text` that fits in `room` columns, and the columns that it takes.
#[cfg_attr(optimised, inline(always))]
pub(super) const fn fitting<'t>(font: &PixelFont, text: &'t [u8], room: usize) -> (&'t [u8], usize) {
    let mut unread = text;
    let mut next_start = 0;
    while let Some((key, rest)) = next_key(unread) {
        let width = if font.widths.is_empty() { font.width as usize } else { glyph(font, key).width };
        if next_start + width > room {
            break;
        }
        next_start += width + font.spacing as usize;
        unread = rest;
    }
    (between(text, 0, text.len() - unread.len()), next_start.saturating_sub(font.spacing as usize))
}
