//! What a careful engineer writes for `player_ours`: a font in wire order, and one routine for any text.

#![no_std]
#![no_main]

use firmware::scenes::Disc;

type Frame = [u8; 20];

/// From `-` to `Z`. A character's first cell is the highest bit.
static FONT: [u16; 46] = [
    0x0410, 0x0000, 0x0000, 0x6306, 0x0006, 0x2714, 0x0716, 0x4416, 0x4712, 0x6712, 0x0106, 0x6716, 0x4716,
    0x0000, 0x0000, 0x0000, 0x0000, 0x0000, 0x0000, 0x0000, 0x6516, 0x0396, 0x6300, 0x0386, 0x6700, 0x6500,
    0x6312, 0x6416, 0x0380, 0x2206, 0x6460, 0x6200, 0x6826, 0x6846, 0x6306, 0x6514, 0x6346, 0x6554, 0x4712,
    0x0180, 0x6206, 0x7020, 0x7046, 0x1860, 0x4616, 0x1320,
];
const CELLS: u32 = 0x7FF6;

/// Left-aligned. Says whether all of the text is shown.
#[inline(never)]
fn text(frame: &mut Frame, text: &[u8]) -> bool {
    let mut is_whole = text.len() <= 8;
    for position in 0..8 {
        let character = text.get(position).copied().unwrap_or(b' ');
        let glyph = FONT.get(usize::from(character.wrapping_sub(b'-'))).copied().unwrap_or(0);
        is_whole &= glyph != 0 || character == b' ';
        let first = position * 15;
        let mut mask = CELLS << (8 - first % 8);
        let mut bits = u32::from(glyph) << (8 - first % 8);
        for byte in frame[first / 8..][..3].iter_mut().rev() {
            *byte = *byte & !(mask as u8) | bits as u8;
            mask >>= 8;
            bits >>= 8;
        }
    }
    is_whole
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_draw(frame: &mut Frame, disc: &Disc) {
    let tens = ((u32::from(disc.track) * 205) >> 11) as u8;
    let mut track = *b"TRACK   ";
    track[6] = if tens > 0 { b'0' + tens } else { b' ' };
    track[7] = b'0' + disc.track - tens * 10;
    core::hint::black_box(text(frame, disc.title.map_or(&track, str::as_bytes)));
    frame[16] = frame[16] & 0x80 | ((1 << disc.level.min(7)) - 1);
    frame[0] = frame[0] & 0x7F | u8::from(disc.is_stereo) << 7;
    frame[19] |= 0x80;
}

firmware::draw_scenes!(PLAYER: [Disc; 4], Frame = [0; 20], |frame: &Frame| firmware::harness::print(frame));
