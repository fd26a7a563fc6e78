//! The clock of Getting started, with its driver.

#![no_std]
#![no_main]

use debug::{Pin, Receiver};
use lcd_layout::ccb::{Driver, Gpio};
use lcd_layout::{NoDelay, TextError, show};

lcd_layout::lcd_layout!(mod glass = "clock");

fn draw(hours: u8, minutes: u8) -> Result<glass::Frame, TextError> {
    let mut frame = glass::Frame::new();
    show!(frame.time(), "{hours:2}:{minutes:02}")?;
    frame.alarm().set(true);
    Ok(frame)
}

fn run(hours: u8) -> Option<()> {
    let chip = Receiver::default();
    let mut lcd = Driver::new(Gpio::new(Pin::Select, Pin::Clock(&chip), Pin::Data(&chip), NoDelay));
    lcd.flush(&draw(hours, 5).ok()?).ok()
}

debug::main!(run);
