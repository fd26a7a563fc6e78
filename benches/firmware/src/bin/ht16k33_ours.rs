//! A number and a flush on an HT16K33.

#![no_std]
#![no_main]

#[path = "../port.rs"]
mod port;

use firmware::{harness, in_ram, measured};
use lcd_layout::ram;

lcd_layout::lcd_layout!(mod module = "ht16k33_alphanumeric");

type Display = ram::Driver<module::Frame, ram::I2c<port::I2c>>;

/// The first flush is also the start-up.
#[inline(never)]
#[unsafe(no_mangle)]
fn job_number(display: &mut Display, frame: &mut module::Frame, value: i16) {
    let _ = frame.main().integer(value.into());
    let _ = display.flush(frame);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let frame = in_ram!(module::Frame = module::Frame::new());
    let display = in_ram!(Display = Display::new(ram::I2c::new(port::I2c)));
    job_number(display, frame, core::hint::black_box(0));
    measured!(job_number(display, frame, core::hint::black_box(1234)));
    harness::exit()
}
