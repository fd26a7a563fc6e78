//! What a careful engineer writes for `watch_ours`: one routine for all digits, weekdays as three
//! masked words, and no font.

#![no_std]
#![no_main]

use firmware::scenes::Watch;

/// A word for each common, and a fourth so that no index can be out of bounds.
type Frame = [u32; 4];

const fn cell(segment: u8, common: u8) -> u8 {
    common * 32 + segment
}

/// Segments a to g, then the glyph of its 7. Tied segments repeat their cell.
type Digit = [u8; 8];

static DAY: [Digit; 2] = [
    [cell(9, 1), cell(9, 0), cell(9, 2), cell(9, 1), cell(10, 0), cell(9, 1), cell(9, 1), 0],
    [cell(7, 0), cell(7, 1), cell(7, 2), cell(6, 2), cell(8, 2), cell(8, 0), cell(8, 1), SEVEN],
];
static TIME: [Digit; 6] = [
    [cell(18, 1), cell(19, 2), cell(19, 0), cell(18, 1), cell(18, 0), cell(18, 2), cell(19, 1), SMALL_SEVEN],
    [cell(20, 2), cell(21, 2), cell(21, 1), cell(21, 0), cell(20, 0), cell(17, 1), cell(20, 1), SEVEN],
    [cell(22, 0), cell(23, 2), cell(23, 0), cell(22, 0), cell(22, 1), cell(22, 2), cell(23, 1), SMALL_SEVEN],
    [cell(1, 2), cell(10, 2), cell(1, 0), cell(0, 0), cell(0, 1), cell(0, 2), cell(1, 1), SEVEN],
    [cell(2, 2), cell(3, 2), cell(4, 0), cell(3, 0), cell(2, 0), cell(2, 1), cell(3, 1), SEVEN],
    [cell(4, 2), cell(5, 2), cell(6, 1), cell(6, 0), cell(5, 0), cell(4, 1), cell(5, 1), SEVEN],
];

/// The weekday's letters have SEG11 to SEG15 of each common.
const WEEKDAY_SHIFT: u32 = 11;
const WEEKDAY_MASK: u32 = 0x1F << WEEKDAY_SHIFT;

/// The bits of each common. `first` has a to g, the stem and the serif; `second` a, bc, d, ef, g and the serif.
const fn letters(first: u16, second: u16) -> [u8; 3] {
    #[rustfmt::skip]
    const CELLS: [u8; 15] = [
        cell(13, 0), cell(13, 1), cell(13, 2), cell(15, 2), cell(14, 2), cell(14, 0), cell(15, 1), cell(14, 1), cell(15, 0),
        cell(11, 0), cell(11, 1), cell(11, 2), cell(12, 1), cell(12, 2), cell(12, 0),
    ];
    let mut commons = [0; 3];
    let mut index = 0;
    while index < CELLS.len() {
        let is_lit = ((first | second << 9) >> index & 1) as u8;
        commons[CELLS[index] as usize / 32] |= is_lit << (CELLS[index] as u32 % 32 - WEEKDAY_SHIFT);
        index += 1;
    }
    commons
}

static WEEKDAYS: [[u8; 3]; 7] = [
    letters(0xB7, 0x0F),
    letters(0x81, 0x0E),
    letters(0xBE, 0x1D),
    letters(0x81, 0x1A),
    letters(0x71, 0x3B),
    letters(0x6D, 0x1B),
    letters(0x6D, 0x0E),
];
static NUMERALS: [u8; 10] = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F];
const SEVEN: u8 = 0x07;
const SMALL_SEVEN: u8 = 0x44;
const MINUS: u32 = 0x40;

#[inline(always)]
fn set(frame: &mut Frame, cell: u8, on: bool) {
    let word = &mut frame[usize::from(cell / 32 % 4)];
    if on { *word |= 1 << (cell % 32) } else { *word &= !(1 << (cell % 32)) }
}

#[inline(never)]
fn draw(frame: &mut Frame, cells: &[u8], mut lit: u32) {
    for &cell in cells {
        set(frame, cell, lit & 1 != 0);
        lit >>= 1;
    }
}

/// Right-aligned, with at least `least` digits. Says whether it fits.
#[inline(never)]
fn number(frame: &mut Frame, field: &[Digit], mut value: u32, mut least: i32) -> bool {
    for digit in field.iter().rev() {
        let mut glyph = 0;
        if value != 0 || least > 0 {
            let rest = (value * 205) >> 11;
            let numeral = value - rest * 10;
            glyph = NUMERALS.get(numeral as usize).copied().unwrap_or(0);
            if numeral == 7 {
                glyph = digit[7];
            }
            value = rest;
            least -= 1;
        }
        draw(frame, &digit[..7], glyph.into());
    }
    value == 0
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_draw(frame: &mut Frame, watch: &Watch) {
    for (word, &bits) in frame.iter_mut().zip(&WEEKDAYS[watch.weekday as usize]) {
        *word = *word & !WEEKDAY_MASK | u32::from(bits) << WEEKDAY_SHIFT;
    }
    if watch.day >= 40 || !number(frame, &DAY, watch.day.into(), 1) {
        // The first digit has no minus.
        draw(frame, &DAY[0][..7], 0);
        draw(frame, &DAY[1][..7], MINUS);
    }
    let fits = number(frame, &TIME[..2], watch.hours.into(), 1)
        && number(frame, &TIME[2..4], watch.minutes.into(), 2)
        && number(frame, &TIME[4..], watch.seconds.into(), 2);
    if !fits {
        for digit in &TIME {
            draw(frame, &digit[..7], MINUS);
        }
    }
    set(frame, cell(16, 1), fits && watch.seconds & 1 == 0);
    set(frame, cell(17, 2), watch.is_pm);
    set(frame, cell(16, 0), watch.has_alarm);
}

#[inline(never)]
#[unsafe(link_section = ".text.harness")]
fn print(frame: &Frame) {
    let bytes = [frame[0].to_be_bytes(), frame[1].to_be_bytes(), frame[2].to_be_bytes()];
    firmware::harness::print(bytes.as_flattened());
}

firmware::draw_scenes!(WATCH: [Watch; 7], Frame = [0; 4], print);
