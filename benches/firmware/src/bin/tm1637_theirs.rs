//! A number and a flush with `tm1637-embedded-hal`.

#![no_std]
#![no_main]

use firmware::{harness, in_ram, measured};
use lcd_layout::NoDelay;
use tm1637_embedded_hal::{Brightness, TM1637, formatters, tokens};

type Display = TM1637<4, tokens::Blocking, harness::Pin<1>, harness::Pin<2>, NoDelay>;

#[inline(never)]
#[unsafe(no_mangle)]
fn job_start(display: &mut Display) {
    let _ = display.init();
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_number(display: &mut Display, value: i16) {
    let _ = display.display_slice(0, &formatters::i16_to_4digits(value));
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let display = in_ram!(Display = Display::new(harness::Pin, harness::Pin, NoDelay, Brightness::L7, 0));
    job_start(display);
    measured!(job_number(display, core::hint::black_box(1234)));
    harness::exit()
}
