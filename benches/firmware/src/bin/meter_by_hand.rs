//! What a careful engineer writes for `meter_ours`: glyphs in wire order, shifted into place a digit at a time.

#![no_std]
#![no_main]

use firmware::scenes::Meter;

type Frame = [u8; 21];

/// From the highest bit: f, e, the point, a, g, d, b and c.
static NUMERALS: [u8; 10] = [0xD7, 0x03, 0x5E, 0x1F, 0x8B, 0x9D, 0xDD, 0x13, 0xDF, 0x9F];
const POINT: u8 = 0x20;
const MINUS: u8 = 0x08;
const DASHES: [u8; 4] = [MINUS; 4];
const CELSIUS: [u8; 4] = [0, 0, 0x9A, 0xD4];
const OFF: [u8; 4] = [0, 0xD7, 0xD8, 0xD8];
const ERR: [u8; 4] = [0, 0xDC, 0x48, 0x48];

fn set(byte: &mut u8, mask: u8, on: bool) {
    *byte = *byte & !mask | if on { mask } else { 0 };
}

/// Each digit starts nine bits after the last.
#[inline(never)]
fn put(frame: &mut Frame, glyphs: [u8; 4], has_sign: bool) {
    for (index, glyph) in glyphs.into_iter().enumerate() {
        let [high, low] = (u16::from(glyph) << 8 >> index).to_be_bytes();
        let [high_mask, low_mask] = (0xFF00_u16 >> index).to_be_bytes();
        frame[index] = frame[index] & !high_mask | high;
        frame[index + 1] = frame[index + 1] & !low_mask | low;
    }
    set(&mut frame[1], 0x80, has_sign);
}

/// Right-aligned in the first `count` of `glyphs`. What does not fit shows dashes.
#[inline(never)]
fn number(frame: &mut Frame, mut glyphs: [u8; 4], count: usize, value: i32, decimals: usize) {
    let mut rest = value.unsigned_abs();
    for (place, glyph) in glyphs.iter_mut().take(count).rev().enumerate() {
        if rest != 0 || place <= decimals {
            let higher = (rest * 52_429) >> 19;
            *glyph = NUMERALS.get((rest - higher * 10) as usize).copied().unwrap_or(0);
            *glyph |= if place == decimals && place > 0 { POINT } else { 0 };
            rest = higher;
        }
    }
    if rest == 0 { put(frame, glyphs, value < 0) } else { put(frame, DASHES, false) }
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_draw(frame: &mut Frame, meter: &Meter) {
    match *meter {
        Meter::Millivolts(value) => number(frame, [0; 4], 4, value.into(), 3),
        Meter::Centivolts(value) => number(frame, [0; 4], 4, value.into(), 2),
        Meter::Deciamps(value) => number(frame, [0; 4], 4, value.into(), 1),
        Meter::Celsius(value) => number(frame, CELSIUS, 2, value.into(), 0),
        Meter::Off => put(frame, OFF, false),
        Meter::Fault => put(frame, ERR, false),
    }
    set(&mut frame[2], 0x40, matches!(meter, Meter::Millivolts(_) | Meter::Centivolts(_)));
    set(&mut frame[3], 0x20, matches!(meter, Meter::Deciamps(_)));
}

/// Dark, with the direction bits of the second and third transfer.
const NEW: Frame = {
    let mut frame = [0; 21];
    frame[13] = 0x01;
    frame[20] = 0x02;
    frame
};

firmware::draw_scenes!(METER: [Meter; 9], Frame = NEW, |frame: &Frame| firmware::harness::print(frame));
