//! Compiles only if each screen equals the host's, and makes code of each driver.

#![no_std]

mod screens;

use core::convert::Infallible;
use core::hint::black_box;

use embedded_hal::{digital, i2c, spi};
use lcd_layout::{NoDelay, ccb, ht1621, lc7930, lc73101, pcf8576};

const _: () = assert!(usize::BITS == 16, "this crate is for 16-bit targets");

include!(concat!(env!("OUT_DIR"), "/assertions.rs"));

const fn are_equal(one: &[u8], other: &[u8]) -> bool {
    let mut index = 0;
    while index < one.len() && index < other.len() && one[index] == other[index] {
        index += 1;
    }
    index == one.len() && index == other.len()
}

/// A pin or port that the optimiser cannot see through.
struct Io;

impl digital::ErrorType for Io {
    type Error = Infallible;
}

impl digital::OutputPin for Io {
    fn set_low(&mut self) -> Result<(), Infallible> {
        black_box(Ok(()))
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        black_box(Ok(()))
    }
}

impl i2c::ErrorType for Io {
    type Error = Infallible;
}

impl i2c::I2c for Io {
    fn transaction(&mut self, _: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), Infallible> {
        black_box(operations);
        Ok(())
    }
}

impl spi::ErrorType for Io {
    type Error = Infallible;
}

impl spi::SpiDevice for Io {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        black_box(operations);
        Ok(())
    }
}

/// The Toyota radio with a number. The benchmark measures the tables of this and the next two, each alone.
#[unsafe(no_mangle)]
pub fn radio_number(frame: &mut screens::ccb::Frame, tenths: i32) {
    let _ = frame.main().fixed(tenths, 1);
    let _ = ccb::Driver::new(ccb::Gpio::new(Io, Io, Io, NoDelay)).flush(frame);
}

/// The same with any text as well.
#[unsafe(no_mangle)]
pub fn radio_text(frame: &mut screens::ccb::Frame, tenths: i32, text: &str) {
    let _ = frame.main().text(text);
    radio_number(black_box(frame), tenths);
}

/// A line of pixel text.
#[unsafe(no_mangle)]
pub fn pixel_text(frame: &mut screens::lc73101::Frame, text: &str) {
    let _ = frame.line().text(text);
    let _ = lc73101::Driver::new(lc73101::Serial::pair(Io, Io, Io)).flush(frame);
}

/// The other drivers.
#[unsafe(no_mangle)]
pub fn other_drivers() {
    let _ = ht1621::Driver::new(Io, Io, Io, NoDelay).flush(&black_box(screens::ht1621::Frame::new()));
    let _ = pcf8576::Driver::new(Io).flush(&black_box(screens::pcf8576::Frame::new()));
    let pins = lc7930::Pins::multiplexed(Io, Io, Io);
    let frame = black_box(screens::lc7930::Frame::new());
    let _ = black_box(lc7930::Driver::new(lc7930::Gpio::new(Io, Io, NoDelay), pins, frame)).tick();
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
