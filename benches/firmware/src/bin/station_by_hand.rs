//! What a careful engineer writes for `station_ours`: one routine for all the fields.

#![no_std]
#![no_main]

use firmware::scenes::Weather;

type Frame = [u8; 21];

const fn glyph(abcdefg: u8) -> u8 {
    let (places, mut out, mut i) = ([0, 4, 6, 3, 2, 1, 5], 0, 0);
    while i < 7 {
        out |= (abcdefg >> i & 1) << places[i];
        i += 1
    }
    out
}
static NUMERALS: [u8; 10] = [
    glyph(0x3F),
    glyph(0x06),
    glyph(0x5B),
    glyph(0x4F),
    glyph(0x66),
    glyph(0x6D),
    glyph(0x7D),
    glyph(0x07),
    glyph(0x7F),
    glyph(0x6F),
];
const MINUS: u8 = glyph(0x40);
const E: u8 = glyph(0x79);
const R: u8 = glyph(0x50);
const EXTRA: u8 = 0x80;

/// Right-aligned, with at least `least` digits. What does not fit shows dashes.
#[inline(never)]
fn number(field: &mut [u8], value: i32, mut least: i32) -> bool {
    let (mut digits, mut minus) = (value.unsigned_abs(), value < 0);
    for byte in field.iter_mut().rev() {
        let mut glyph = 0;
        if digits != 0 || least > 0 {
            let rest = (digits * 52_429) >> 19;
            glyph = NUMERALS.get((digits - rest * 10) as usize).copied().unwrap_or(0);
            (digits, least) = (rest, least - 1);
        } else if minus {
            (glyph, minus) = (MINUS, false);
        }
        *byte = *byte & EXTRA | glyph;
    }
    let fits = digits == 0 && !minus;
    if !fits {
        field.iter_mut().for_each(|byte| *byte = *byte & EXTRA | MINUS);
    }
    fits
}

fn extra(byte: &mut u8, on: bool) {
    *byte = *byte & !EXTRA | u8::from(on) << 7;
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_draw(frame: &mut Frame, weather: &Weather) {
    let point = number(&mut frame[0..3], weather.indoor.into(), 2);
    extra(&mut frame[1], point);
    let point = match weather.outdoor {
        Some(tenths) => number(&mut frame[3..7], tenths.into(), 2),
        None => {
            (frame[3], frame[4], frame[5], frame[6]) = (frame[3] & EXTRA, E, R, R);
            false
        }
    };
    extra(&mut frame[5], point);
    number(&mut frame[7..9], weather.humidity.into(), 1);
    number(&mut frame[9..13], weather.pressure.into(), 1);
    number(&mut frame[13..15], weather.hours.into(), 1);
    number(&mut frame[15..17], weather.minutes.into(), 2);
    extra(&mut frame[14], true);
    let point = number(&mut frame[17..20], weather.wind.into(), 2);
    extra(&mut frame[18], point);
    frame[20] = frame[20] & 0xF0 | ((1 << weather.battery.min(4)) - 1);
    extra(&mut frame[0], weather.has_alarm);
}

firmware::draw_scenes!(STATION: [Weather; 2], Frame = [0; 21], |frame: &Frame| firmware::harness::print(frame));
