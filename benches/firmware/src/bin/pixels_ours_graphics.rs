//! Text through embedded-graphics, and a filled screen, on 132×80 pixels.

#![no_std]
#![no_main]

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use firmware::{harness, in_ram, input, measured};

lcd_layout::lcd_layout! { mod glass { chip LC73101 matrix screen { columns = SEG0..=SEG131, rows = COM0..=COM79 } } }

#[inline(never)]
#[unsafe(no_mangle)]
fn job_text(frame: &mut glass::Frame, text: &str) {
    firmware::graphics_text!(&mut frame.screen(), text);
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_fill(frame: &mut glass::Frame) {
    let _ = frame.screen().clear(BinaryColor::On);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let frame = in_ram!(glass::Frame = glass::Frame::new());
    measured!(job_text(frame, input!("Hello, world 0123")));
    measured!(job_fill(frame));
    harness::exit()
}
