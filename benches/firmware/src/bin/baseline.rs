//! The driver to beat: what a careful engineer writes for the Toyota glass without this project.
//! It has a font, the wire position of each segment, and a frame in wire order.

#![no_std]
#![no_main]

// Through the library, it would take generic code from the runtime, and its figures would follow that crate's.
#[macro_use]
#[allow(dead_code, reason = "it has no use for the HAL's pins")]
#[path = "../harness.rs"]
mod harness;

use harness::gpio;

/// 21 bytes are sent. With 32, no index can be out of bounds, so none is checked.
type Frame = [u8; 32];

const ABSENT: u8 = u8::MAX;
const POINT: u8 = 0x80;
const CE: u32 = 0;
const CL: u32 = 1;
const DI: u32 = 2;

/// Each transfer of 56 bits starts with 42 display bits.
const fn position(d_number: u8) -> u8 {
    (d_number - 1) + (d_number - 1) / 42 * 14
}

/// The positions of a to g and the point, for each character.
static CHARACTERS: [[u8; 8]; 7] = {
    let mut table = [
        [84, 78, 74, 76, 79, 81, 77, ABSENT],
        [72, 69, 65, 67, 73, 75, 71, ABSENT],
        [63, 60, 58, 61, 64, 66, 62, ABSENT],
        [48, 51, 47, 49, 55, 57, 53, ABSENT],
        [39, 42, 40, 43, 46, 45, 44, 37],
        [36, 33, 29, 31, 34, 35, 32, ABSENT],
        [27, 23, 22, 25, 28, 30, 26, ABSENT],
    ];
    let mut n = 0;
    while n < 7 * 8 {
        if table[n / 8][n % 8] != ABSENT {
            table[n / 8][n % 8] = position(table[n / 8][n % 8]);
        }
        n += 1;
    }
    table
};

/// From the space on: a minus, the numerals, and the letters in both cases.
static GLYPHS: [u8; 96] =
    *b"\0\0\0\0\0\0\0\0\0\0\0\0\0\x40\0\0\x3F\x06\x5B\x4F\x66\x6D\x7D\x07\x7F\x6F\0\0\0\0\0\0\
    \0\x77\x7C\x39\x5E\x79\x71\x3D\x76\x30\x1E\0\x38\0\x37\x3F\x73\x67\x50\x6D\x78\x3E\0\0\0\x6E\0\0\0\0\0\0\
    \0\x5F\x7C\x58\x5E\x7B\x71\x3D\x74\x10\x0E\0\x30\0\x54\x5C\x73\x67\x50\x6D\x78\x1C\0\0\0\x6E\0\0\0\0\0\0";

fn draw(frame: &mut Frame, character: &[u8; 8], mut segments: u8) {
    for &position in character {
        if position != ABSENT {
            let mask = 1 << (position % 8);
            let byte = &mut frame[usize::from(position / 8)];
            if segments & 1 != 0 { *byte |= mask } else { *byte &= !mask }
        }
        segments >>= 1;
    }
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_text(frame: &mut Frame, text: &str) {
    let mut unread = text.bytes().peekable();
    for character in &CHARACTERS {
        let slot = unread.next().unwrap_or(b' ').wrapping_sub(b' ');
        let segments = GLYPHS.get(usize::from(slot)).copied().unwrap_or(0);
        draw(frame, character, segments | (POINT * u8::from(unread.next_if_eq(&b'.').is_some())));
    }
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_number(frame: &mut Frame, mut value: u16) {
    draw(frame, &CHARACTERS[6], 0);
    for (power, character) in CHARACTERS[..6].iter().rev().enumerate() {
        // Divides by ten.
        let higher = ((u32::from(value) * 0xCCCD) >> 19) as u16;
        let segments =
            if value == 0 && power > 1 { 0 } else { GLYPHS[0x10 + usize::from((value - 10 * higher) % 16)] };
        draw(frame, character, segments | (POINT * u8::from(power == 1)));
        value = higher;
    }
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_icon(frame: &mut Frame) {
    const FM: u8 = position(104);
    frame[usize::from(FM / 8)] |= 1 << (FM % 8);
}

fn send(mut byte: u8) {
    for _ in 0..8 {
        gpio(CL, false);
        gpio(DI, byte & 1 != 0);
        gpio(CL, true);
        byte >>= 1;
    }
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_flush(frame: &Frame) {
    for payload in frame[..21].chunks_exact(7) {
        send(0x42);
        gpio(CE, true);
        payload.iter().copied().for_each(send);
        gpio(CE, false);
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let frame = in_ram!(Frame = [0; 32]);
    // The direction bits of the second and third transfer.
    (frame[13], frame[20]) = (0x80, 0x40);
    measured!(job_text(frame, input!("8888888")));
    harness::print(&frame[..21]);
    measured!(job_text(frame, input!("   87.9")));
    harness::print(&frame[..21]);
    measured!(job_number(frame, core::hint::black_box(879)));
    measured!(job_icon(frame));
    measured!(job_flush(frame));
    harness::print(&frame[..21]);
    harness::exit()
}
