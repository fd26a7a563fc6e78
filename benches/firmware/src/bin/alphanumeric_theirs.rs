//! Four 14-segment characters, with `adafruit-alphanum4`.

#![no_std]
#![no_main]

use adafruit_alphanum4::{AlphaNum4, AsciiChar, Index};
use embedded_hal_02::blocking::i2c::{Write, WriteRead};
use firmware::{harness, input, measured};
use ht16k33::HT16K33;

/// Filling the buffer sends nothing.
struct Unused;

impl Write for Unused {
    type Error = ();

    fn write(&mut self, _: u8, _: &[u8]) -> Result<(), ()> {
        Err(())
    }
}

impl WriteRead for Unused {
    type Error = ();

    fn write_read(&mut self, _: u8, _: &[u8], _: &mut [u8]) -> Result<(), ()> {
        Err(())
    }
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_text(display: &mut HT16K33<Unused>, text: &str) {
    for (index, byte) in (0..4).zip(text.bytes()) {
        display.update_buffer_with_char(
            Index::from(index),
            AsciiChar::from_ascii(byte).unwrap_or(AsciiChar::Space),
        );
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = HT16K33::new(Unused, 0x70);
    measured!(job_text(&mut display, input!("HALT")));
    harness::print(&core::array::from_fn::<u8, 8, _>(|row| display.display_buffer()[row].bits()));
    harness::exit()
}
