//! Four 14-segment characters, wired as on Adafruit's backpack.

#![no_std]
#![no_main]

use firmware::{harness, in_ram, input, measured};
use lcd_layout::Frame as _;

lcd_layout::lcd_layout! {
    mod backpack {
        chip memory { pins = SEG0..=SEG63, word = 8 }
        text main {
            // The other library has ASCII only.
            chars = ' '..='~'
            repeat 4 step 16 {
                seg14 { a = D1, b = D2, c = D3, d = D4, e = D5, f = D6, g1 = D7, g2 = D8, ul = D9, uv = D10, ur = D11, ll = D12, lv = D13, lr = D14 }
                mark '.' = D15
            }
        }
    }
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_text(frame: &mut backpack::Frame, text: &str) {
    let _ = frame.main().text(text);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let frame = in_ram!(backpack::Frame = backpack::Frame::new());
    measured!(job_text(frame, input!("HALT")));
    harness::print(frame.as_bytes());
    harness::exit()
}
