//! What a careful engineer writes for `car_radio_ours`: one routine for all digits, words as ready
//! glyphs, and no font.

#![no_std]
#![no_main]

use firmware::scenes::{Radio, Readout};

/// 21 bytes are sent. With 32, no index can be out of bounds, so none is checked.
type Frame = [u8; 32];

/// Each transfer of 56 bits starts with 42 display bits.
const fn wire<const N: usize>(mut numbers: [u8; N]) -> [u8; N] {
    let mut index = 0;
    while index < N {
        numbers[index] = (numbers[index] - 1) + (numbers[index] - 1) / 42 * 14;
        index += 1;
    }
    numbers
}

/// Segments a to g.
static MAIN: [[u8; 7]; 7] = [
    wire([84, 78, 74, 76, 79, 81, 77]),
    wire([72, 69, 65, 67, 73, 75, 71]),
    wire([63, 60, 58, 61, 64, 66, 62]),
    wire([48, 51, 47, 49, 55, 57, 53]),
    wire([39, 42, 40, 43, 46, 45, 44]),
    wire([36, 33, 29, 31, 34, 35, 32]),
    wire([27, 23, 22, 25, 28, 30, 26]),
];
static PRESET: [[u8; 7]; 1] = [wire([90, 87, 86, 85, 88, 93, 89])];
static PRESET_TEN: [u8; 2] = wire([92, 91]);
/// The extra strokes and the marks of the large characters.
static EXTRAS: [u8; 11] = wire([80, 68, 37, 70, 56, 59, 54, 52, 50, 41, 38]);
const STEM: u8 = 1;
const LEG: u8 = 2;
const POINT: u8 = 4;
static BAND: [u8; 3] = wire([101, 102, 105]);

static NUMERALS: [u8; 10] = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F];
const MINUS: u8 = 0x40;
/// Seven glyphs, then the extras.
static WORDS: [[u8; 8]; 5] = [
    [0x01, 0x77, 0x73, 0x79, 0, 0, 0, STEM],
    [0x4F, 0x77, 0x6D, 0x6D, 0, 0, 0, STEM],
    [0x01, 0x73, 0x79, 0x7C, 0x38, 0x79, 0, STEM | LEG],
    [0x71, 0x77, 0x5E, 0x79, 0, 0, 0, 0],
    [0, 0, 0, 0, 0x79, 0x50, 0x50, 0],
];

#[inline(always)]
fn set(frame: &mut Frame, bit: u8, on: bool) {
    let byte = &mut frame[usize::from(bit / 8)];
    if on { *byte |= 0x80 >> (bit % 8) } else { *byte &= !(0x80 >> (bit % 8)) }
}

#[inline(never)]
fn draw(frame: &mut Frame, bits: &[u8], mut lit: u32) {
    for &bit in bits {
        set(frame, bit, lit & 1 != 0);
        lit >>= 1;
    }
}

/// Right-aligned, with at least `least` digits. Returns the digits that did not fit.
#[inline(never)]
fn number(frame: &mut Frame, field: &[[u8; 7]], mut value: u32, mut least: i32) -> u32 {
    for position in field.iter().rev() {
        let mut glyph = 0;
        if value != 0 || least > 0 {
            let rest = (value * 52_429) >> 19;
            glyph = NUMERALS.get((value - rest * 10) as usize).copied().unwrap_or(0);
            value = rest;
            least -= 1;
        }
        draw(frame, position, glyph.into());
    }
    value
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_draw(frame: &mut Frame, radio: &Radio) {
    let mut band = 0;
    let mut extras = 0;
    // No 16-bit frequency is too wide.
    match radio.readout {
        Readout::Fm { tenths, is_second_band } => {
            number(frame, &MAIN[..6], tenths.into(), 2);
            draw(frame, &MAIN[6], 0);
            extras = POINT;
            band = if is_second_band { 0b110 } else { 0b011 };
        }
        Readout::Am(kilohertz) => _ = number(frame, &MAIN, kilohertz.into(), 1),
        Readout::Word(word) => {
            let word = &WORDS[word as usize];
            for (position, &glyph) in MAIN.iter().zip(word) {
                draw(frame, position, glyph.into());
            }
            extras = word[7];
        }
    }
    draw(frame, &EXTRAS, extras.into());
    draw(frame, &BAND, band);

    let tens = number(frame, &PRESET, radio.preset.unwrap_or(0).into(), radio.preset.is_some().into());
    if tens > 1 {
        draw(frame, &PRESET[0], MINUS.into());
    }
    draw(frame, &PRESET_TEN, if tens == 1 { 0b11 } else { 0 });

    let [fm, am, ch, st] = const { wire([104, 103, 95, 21]) };
    set(frame, fm, band != 0);
    set(frame, am, matches!(radio.readout, Readout::Am(_)));
    set(frame, ch, radio.preset.is_some());
    set(frame, st, radio.is_stereo);
}

/// Dark, with the direction bits of the second and third transfer.
const NEW: Frame = {
    let mut frame = [0; 32];
    frame[13] = 0x01;
    frame[20] = 0x02;
    frame
};

firmware::draw_scenes!(RADIO: [Radio; 8], Frame = NEW, |frame: &Frame| firmware::harness::print(&frame[..21]));
