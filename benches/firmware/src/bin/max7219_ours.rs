//! A number and a flush on a MAX7219.

#![no_std]
#![no_main]

use firmware::{harness, in_ram, measured};
use lcd_layout::{NoDelay, ram};

lcd_layout::lcd_layout!(mod module = "max7219_8_digits");

type Display =
    ram::Driver<module::Frame, ram::Serial<harness::Pin<1>, harness::Pin<2>, harness::Pin<3>, NoDelay>>;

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
    let display =
        in_ram!(Display = Display::new(ram::Serial::new(harness::Pin, harness::Pin, harness::Pin, NoDelay)));
    job_number(display, frame, core::hint::black_box(0));
    measured!(job_number(display, frame, core::hint::black_box(1234)));
    harness::exit()
}
