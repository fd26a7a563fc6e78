//! A program for each of the five chips. Each prints the levels that its driver puts on the pins.

use core::convert::Infallible;

use embedded_hal::digital::{self, OutputPin};
use embedded_hal::spi::{self, Operation, SpiDevice};
use lcd_layout::{NoDelay, ccb, lcd_layout};

lcd_layout!(mod radio = "../../layouts/toyota_tape_deck.lcd");
lcd_layout!(mod clock = "../../layouts/lc75873_clock.lcd");
lcd_layout!(mod tuner = "../../layouts/lc75879_tuner.lcd");
lcd_layout!(mod panel = "../../layouts/lc7930_matrix.lcd");
lcd_layout!(mod player = "../../layouts/lc73101_player.lcd");

/// Prints one byte.
pub type Put<'a> = &'a dyn Fn(u8);

/// A pin that prints its letter: a capital for high. As an SPI device it prints hex.
struct Traced<'a>(u8, Put<'a>);

impl digital::ErrorType for Traced<'_> {
    type Error = Infallible;
}

impl OutputPin for Traced<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.1(self.0);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.1(self.0.to_ascii_uppercase());
        Ok(())
    }
}

impl spi::ErrorType for Traced<'_> {
    type Error = Infallible;
}

impl SpiDevice for Traced<'_> {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
        for operation in operations {
            if let Operation::Write(bytes) = operation {
                let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
                digits.for_each(|digit| self.1(b"0123456789abcdef"[usize::from(digit & 15)]));
            }
        }
        self.1(b'\n');
        Ok(())
    }
}

fn report<T, E>(put: Put, result: Result<T, E>) {
    put(if result.is_ok() { b'+' } else { b'!' });
}

fn flush_on_ccb(put: Put, frame: &impl ccb::Frame) {
    let bus = ccb::Gpio::new(Traced(b'e', put), Traced(b'c', put), Traced(b'd', put), NoDelay);
    report(put, ccb::Driver::new(bus).flush(frame));
}

/// The Toyota radio.
pub fn lc75853(put: Put) {
    let mut frame = radio::Frame::new();
    frame.fm().set(true);
    frame.band().set(radio::Band::One);
    report(put, frame.preset().integer(1));
    report(put, frame.main().fixed(879, 1));
    flush_on_ccb(put, &frame);
}

/// An alarm clock.
pub fn lc75873(put: Put) {
    let mut frame = clock::Frame::new();
    report(put, lcd_layout::show!(frame.time(), "{:2}:{:02}", 7, 5));
    frame.half().set(clock::Half::Pm);
    frame.backlight().set(true);
    flush_on_ccb(put, &frame);
}

/// A tuner with a dimmed backlight.
pub fn lc75879(put: Put) {
    let mut frame = tuner::Frame::new();
    report(put, frame.station().scroll("THIS IS RADIO 4 AT 21°C", 8));
    report(put, frame.frequency().float_to_fit(core::hint::black_box(101.7)));
    frame.signal().scale(-70, -100..=-40);
    frame.backlight().set(20);
    flush_on_ccb(put, &frame);
}

/// One period of M on 20×60 pixels.
pub fn lc7930(put: Put) {
    use lcd_layout::lc7930::{Driver, Gpio, Pins};
    let mut frame = panel::Frame::new();
    report(put, frame.title().text("Spectrum"));
    frame.spectrum().set(&[1, 3, 6, 10, 8, 5, 7, 9, 4, 2, 3, 1]);
    let pins = Pins::multiplexed(Traced(b'l', put), Traced(b'm', put), Traced(b'f', put));
    let mut lcd = Driver::new(Gpio::new(Traced(b'd', put), Traced(b'c', put), NoDelay), pins, frame);
    (0..40).for_each(|_| report(put, lcd.tick()));
}

/// A music player's start-up, and one small change.
pub fn lc73101(put: Put) {
    use lcd_layout::lc73101::{Driver, Serial};
    let mut frame = player::Frame::new();
    let mut lcd = Driver::new(Serial::new(Traced(b's', put), Traced(b'a', put)));
    report(put, frame.title().text("Blue in Green"));
    frame.battery().set(true);
    report(put, lcd.flush(&mut frame));
    frame.progress().scale(30, 0..=100);
    frame.play().set(true);
    report(put, lcd.flush(&mut frame));
}
