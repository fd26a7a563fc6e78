//! A number and a flush on a TM1637.

#![no_std]
#![no_main]

use firmware::{harness, in_ram, measured};
use lcd_layout::{NoDelay, ram};

lcd_layout::lcd_layout!(mod module = "tm1637_clock");

type Display = ram::Driver<module::Frame, ram::TwoWire<harness::Pin<1>, harness::Pin<2>, NoDelay>>;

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
    let display = in_ram!(Display = Display::new(ram::TwoWire::new(harness::Pin, harness::Pin, NoDelay)));
    job_number(display, frame, core::hint::black_box(0));
    measured!(job_number(display, frame, core::hint::black_box(1234)));
    harness::exit()
}
