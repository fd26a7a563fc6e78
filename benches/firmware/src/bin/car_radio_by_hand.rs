//! What a careful engineer writes for `car_radio_ours`: one routine for all digits, words as ready
//! bytes, and no font.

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
static NUMERALS: [u8; 10] = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F];

/// The bytes that hold the large characters.
type Picture = [u8; 11];
const FIRST_BYTE: usize = 2;

/// Seven glyphs, and the D numbers of extra strokes and marks.
const fn picture<const N: usize>(glyphs: [u8; 7], extras: [u8; N]) -> Picture {
    let mut picture = [0; 11];
    let mut index = 0;
    while index < 49 + N {
        let bit = if index < 49 { MAIN[index / 7][index % 7] } else { wire(extras)[index - 49] };
        if index >= 49 || glyphs[index / 7] >> (index % 7) & 1 != 0 {
            picture[bit as usize / 8 - FIRST_BYTE] |= mask(bit);
        }
        index += 1;
    }
    picture
}

static ALL: Picture = picture([0x7F; 7], [80, 68, 37, 70, 56, 59, 54, 52, 50, 41, 38]);
static DARK: Picture = picture([0; 7], []);
static POINT: Picture = picture([0; 7], [37]);
static WORDS: [Picture; 5] = [
    picture([0x01, 0x77, 0x73, 0x79, 0, 0, 0], [80]),
    picture([0x4F, 0x77, 0x6D, 0x6D, 0, 0, 0], [80]),
    picture([0x01, 0x73, 0x79, 0x7C, 0x38, 0x79, 0], [80, 68]),
    picture([0x71, 0x77, 0x5E, 0x79, 0, 0, 0], []),
    picture([0, 0, 0, 0, 0x79, 0x50, 0x50], []),
];

const fn mask(bit: u8) -> u8 {
    0x80 >> (bit % 8)
}

/// The byte of the first of some D numbers, and the mask of them all.
const fn bits<const N: usize>(numbers: [u8; N]) -> (usize, u8) {
    let mut all = 0;
    let mut index = 0;
    while index < N {
        all |= mask(wire(numbers)[index]);
        index += 1;
    }
    (wire(numbers)[0] as usize / 8, all)
}

#[inline(always)]
fn set(frame: &mut Frame, (byte, mask): (usize, u8), on: bool) {
    if on { frame[byte] |= mask } else { frame[byte] &= !mask }
}

#[inline(never)]
fn stamp(frame: &mut Frame, picture: &Picture) {
    for index in 0..ALL.len() {
        frame[FIRST_BYTE + index] = frame[FIRST_BYTE + index] & !ALL[index] | picture[index];
    }
}

/// Right-aligned on dark positions, with at least `least` digits. Returns the digits that did not fit.
#[inline(never)]
fn number(frame: &mut Frame, field: &[[u8; 7]], mut value: u32, mut least: i32) -> u32 {
    for position in field.iter().rev() {
        if value == 0 && least <= 0 {
            break;
        }
        let rest = (value * 52_429) >> 19;
        let mut glyph = NUMERALS.get((value - rest * 10) as usize).copied().unwrap_or(0);
        for &bit in position {
            if glyph & 1 != 0 {
                frame[usize::from(bit / 8)] |= mask(bit);
            }
            glyph >>= 1;
        }
        value = rest;
        least -= 1;
    }
    value
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_draw(frame: &mut Frame, radio: &Radio) {
    set(frame, const { bits([101, 102, 103, 104, 105]) }, false);
    // No 16-bit frequency is too wide.
    match radio.readout {
        Readout::Fm { tenths, is_second_band } => {
            stamp(frame, &POINT);
            number(frame, &MAIN[..6], tenths.into(), 2);
            let [one, two] = const { [bits([104, 101, 102]), bits([104, 102, 105])] };
            set(frame, if is_second_band { two } else { one }, true);
        }
        Readout::Am(kilohertz) => {
            stamp(frame, &DARK);
            number(frame, &MAIN, kilohertz.into(), 1);
            set(frame, const { bits([103]) }, true);
        }
        Readout::Word(word) => stamp(frame, &WORDS[word as usize]),
    }

    let preset_byte = const { bits([85, 86, 87, 88, 89, 90, 91, 92]) };
    let last_segment_and_ch = const { bits([93, 95]) };
    set(frame, preset_byte, false);
    set(frame, last_segment_and_ch, false);
    if let Some(preset) = radio.preset {
        set(frame, const { bits([95]) }, true);
        if preset >= 20 {
            set(frame, const { bits([89]) }, true);
        } else if number(frame, &PRESET, preset.into(), 1) == 1 {
            set(frame, const { bits([91, 92]) }, true);
        }
    }
    set(frame, const { bits([21]) }, radio.is_stereo);
}

/// Dark, with the direction bits of the second and third transfer.
const NEW: Frame = {
    let mut frame = [0; 32];
    frame[13] = 0x01;
    frame[20] = 0x02;
    frame
};

firmware::draw_scenes!(RADIO: [Radio; 8], Frame = NEW, |frame: &Frame| firmware::harness::print(&frame[..21]));
