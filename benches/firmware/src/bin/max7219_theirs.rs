//! A number and a flush with `max7219`.

#![no_std]
#![no_main]

use firmware::{harness, measured};
use max7219::MAX7219;
use max7219::connectors::PinConnector;

type Display = MAX7219<PinConnector<harness::Pin<3>, harness::Pin<1>, harness::Pin<2>>>;

#[inline(never)]
#[unsafe(no_mangle)]
fn job_start() -> Option<Display> {
    let mut display = MAX7219::from_pins(1, harness::Pin, harness::Pin, harness::Pin).ok()?;
    display.set_intensity(0, 7).ok()?;
    display.power_on().ok()?;
    Some(display)
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_number(display: &mut Display, value: i16) {
    let _ = display.write_integer(0, value.into());
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let Some(mut display) = job_start() else { harness::exit() };
    measured!(job_number(&mut display, core::hint::black_box(1234)));
    harness::exit()
}
