//! What a careful engineer writes for `gauge_ours`: a font in wire order, one routine for any text, and the
//! reading spelled into a small buffer.

#![no_std]
#![no_main]

use firmware::scenes::Gauge;

/// Two bytes for each character, then the sign and the alarm.
type Frame = [u8; 13];

/// From `-` to `Z`.
static FONT: [u16; 46] = [
    0x00C0, 0x0000, 0x0000, 0x003F, 0x0006, 0x00DB, 0x00CF, 0x00E6, 0x00ED, 0x00FD, 0x0007, 0x00FF, 0x00EF,
    0x0000, 0x0000, 0x0000, 0x0000, 0x0000, 0x0000, 0x0000, 0x00F7, 0x128F, 0x0039, 0x120F, 0x0079, 0x0071,
    0x00BD, 0x00F6, 0x1209, 0x001E, 0x2470, 0x0038, 0x0536, 0x2136, 0x003F, 0x00F3, 0x203F, 0x20F3, 0x00ED,
    0x1201, 0x003E, 0x0C30, 0x2836, 0x2D00, 0x1500, 0x0C09,
];
const COLON: u16 = 0x4000;
const POINT: u16 = 0x8000;
const SIGN: u8 = 1;
const ALARM: u8 = 2;

/// Left-aligned. Says whether all of the text is shown.
#[inline(never)]
fn text(frame: &mut Frame, mut text: &[u8]) -> bool {
    frame[12] &= !SIGN;
    if let [b'-', rest @ ..] = text {
        frame[12] |= SIGN;
        text = rest;
    }
    let mut is_whole = true;
    for position in 0..6 {
        let mut glyph = 0;
        if let [character, rest @ ..] = text {
            glyph = FONT.get(usize::from(character.wrapping_sub(b'-'))).copied().unwrap_or(0);
            is_whole &= glyph != 0 || *character == b' ';
            text = rest;
        }
        match text {
            [b'.', rest @ ..] if position < 5 => (glyph, text) = (glyph | POINT, rest),
            [b':', rest @ ..] if position & 1 == 1 => (glyph, text) = (glyph | COLON, rest),
            _ => {}
        }
        [frame[2 * position], frame[2 * position + 1]] = glyph.to_le_bytes();
    }
    is_whole && text.is_empty()
}

/// A label in two positions and the tenths in four. Says whether they fit.
fn reading(frame: &mut Frame, label: &str, tenths: i16) -> bool {
    let letter = |index| label.as_bytes().get(index).copied().unwrap_or(b' ');
    let mut line = [letter(0), letter(1), 0, 0, 0, b'.', 0];
    let mut rest = u32::from(tenths.unsigned_abs());
    let mut has_minus = tenths < 0;
    for index in (2..7).rev().filter(|&index| index != 5) {
        if rest != 0 || index >= 4 {
            let higher = (rest * 52_429) >> 19;
            line[index] = b'0' + (rest - higher * 10) as u8;
            rest = higher;
        } else {
            line[index] = if has_minus { b'-' } else { b' ' };
            has_minus = false;
        }
    }
    label.len() <= 2 && rest == 0 && !has_minus && text(frame, &line)
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_draw(frame: &mut Frame, gauge: &Gauge) {
    let is_shown = match *gauge {
        Gauge::Reading(label, tenths) => {
            let is_shown = reading(frame, label, tenths);
            if !is_shown {
                // The first minus goes to the sign.
                text(frame, b"-------");
                frame[12] &= !SIGN;
            }
            is_shown
        }
        Gauge::Message(message) => text(frame, message.as_bytes()),
    };
    frame[12] = frame[12] & !ALARM | if is_shown { 0 } else { ALARM };
}

firmware::draw_scenes!(GAUGE: [Gauge; 5], Frame = [0; 13], |frame: &Frame| firmware::harness::print(frame));
