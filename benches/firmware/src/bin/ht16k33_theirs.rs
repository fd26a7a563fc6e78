//! A number and a flush with `ht16k33`, and the numerals of `adafruit-alphanum4`.

#![no_std]
#![no_main]

#[path = "../port.rs"]
mod port;

use core::convert::Infallible;

use adafruit_alphanum4::{AlphaNum4, Index};
use embedded_hal_02::blocking::i2c::{Write, WriteRead};
use firmware::{harness, measured};
use ht16k33::HT16K33;

/// The same port as ours, on that crate's embedded-hal.
struct OldI2c;

impl Write for OldI2c {
    type Error = Infallible;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Infallible> {
        embedded_hal::i2c::I2c::write(&mut port::I2c, address, bytes)
    }
}

impl WriteRead for OldI2c {
    type Error = Infallible;

    fn write_read(&mut self, address: u8, bytes: &[u8], reply: &mut [u8]) -> Result<(), Infallible> {
        embedded_hal::i2c::I2c::write_read(&mut port::I2c, address, bytes, reply)
    }
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_start(display: &mut HT16K33<OldI2c>) {
    let _ = display.initialize();
    let _ = display.set_display(ht16k33::Display::ON);
}

/// Those crates write no whole number, so this takes the digits apart. It knows no sign and no blank.
#[inline(never)]
#[unsafe(no_mangle)]
fn job_number(display: &mut HT16K33<OldI2c>, mut value: u16) {
    for index in (0..4).rev() {
        display.update_buffer_with_digit(Index::from(index), (value % 10) as u8);
        value /= 10;
    }
    let _ = display.write_display_buffer();
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = HT16K33::new(OldI2c, 0x70);
    job_start(&mut display);
    measured!(job_number(&mut display, core::hint::black_box(1234)));
    harness::exit()
}
