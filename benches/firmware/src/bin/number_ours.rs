//! A signed number on four digits, wired as on a TM1637.

#![no_std]
#![no_main]

use firmware::{harness, in_ram, measured};
use lcd_layout::Frame as _;

lcd_layout::lcd_layout! {
    mod module {
        chip memory { pins = SEG0..=SEG31, word = 8 }
        text main {
            chars = '0'..='9'
            repeat 4 step 8 { seg7 { a = D1, b = D2, c = D3, d = D4, e = D5, f = D6, g = D7 } }
        }
    }
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_number(frame: &mut module::Frame, value: i16) {
    let _ = frame.main().integer(value.into());
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let frame = in_ram!(module::Frame = module::Frame::new());
    measured!(job_number(frame, core::hint::black_box(-123)));
    harness::print(frame.as_bytes());
    harness::exit()
}
