//! A signed number on four digits, with `tm1637-embedded-hal`.

#![no_std]
#![no_main]

use firmware::{harness, in_ram, measured};

#[inline(never)]
#[unsafe(no_mangle)]
fn job_number(digits: &mut [u8; 4], value: i16) {
    *digits = tm1637_embedded_hal::formatters::i16_to_4digits(value);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let digits = in_ram!([u8; 4] = [0; 4]);
    measured!(job_number(digits, core::hint::black_box(-123)));
    harness::print(digits);
    harness::exit()
}
