//! The 5×7 font, read at build time from its picture in `font.txt`.

/// Printable ASCII, then `°` and `µ`.
const GLYPHS: usize = 97;

/// Five columns a glyph, the top row lowest.
static FONT: [[u8; 5]; GLYPHS] = {
    let picture = include_bytes!("font.txt");
    let mut font = [[0; 5]; GLYPHS];
    // A band is seven lines of up to 16 glyphs; an empty line follows it.
    let (mut index, mut line, mut x) = (0, 0, 0);
    while index < picture.len() {
        match picture[index] {
            b'\n' => (line, x) = (line + 1, 0),
            b'#' => {
                font[line / 8 * 16 + x / 6][x % 6] |= 1 << (line % 8);
                x += 1;
            }
            _ => x += 1,
        }
        index += 1;
    }
    font
};

/// The glyph of a character, given as its UTF-8 bytes.
#[inline]
pub(super) const fn glyph(key: u32) -> Option<&'static [u8; 5]> {
    match key {
        0x20..=0x7E => Some(&FONT[key as usize - 0x20]),
        0xC2B0 => Some(&FONT[95]),
        // The micro sign, and the Greek letter that looks the same.
        0xC2B5 | 0xCEBC => Some(&FONT[96]),
        0xE2_8892 => Some(&FONT[(b'-' - 0x20) as usize]),
        _ => None,
    }
}
