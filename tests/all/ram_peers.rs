//! Other crates' drivers and ours must leave a virtual chip in the same state.

use embedded_hal::spi::MODE_0;
use lcd_layout::ram;
use lcd_layout_sim::{HalError, Sim};
use tm1637_embedded_hal::{Brightness, TM1637Builder};

lcd_layout::lcd_layout!(mod clock = "tm1637_clock");
lcd_layout::lcd_layout!(mod digits = "max7219_8_digits");
lcd_layout::lcd_layout!(mod backpack = "ht16k33_alphanumeric");

fn assert_same_state(ours: &Sim, theirs: &Sim, text: &str) {
    assert_eq!(theirs.glass().text("main"), text);
    assert_eq!(ours.glass(), theirs.glass());
    for control in ["brightness", "blank", "blink", "sleep", "test", "digits"] {
        assert_eq!(ours.control(control), theirs.control(control), "{control}");
    }
    assert_eq!((ours.faults(), theirs.faults()), (vec![], vec![]));
}

#[test]
fn tm1637_embedded_hal() {
    let theirs = Sim::new::<clock::Frame>();
    let builder = TM1637Builder::new(theirs.pin("CLK"), theirs.pin("DIO"), theirs.delay());
    let mut display = builder.brightness(Brightness::L3).delay_us(5).build_blocking::<4>();
    display.init().unwrap();
    display.display_slice(0, &tm1637_embedded_hal::formatters::i16_to_4digits(-123)).unwrap();

    let ours = Sim::new::<clock::Frame>();
    let mut frame = clock::Frame::new();
    frame.main().integer(-123).unwrap();
    frame.brightness().set(3);
    ram::Driver::new(ram::TwoWire::new(ours.pin("CLK"), ours.pin("DIO"), ours.delay()))
        .flush(&frame)
        .unwrap();
    assert_same_state(&ours, &theirs, "-123");
}

#[test]
fn max7219_with_and_without_its_own_font() {
    for uses_code_b in [false, true] {
        let theirs = Sim::new::<digits::Frame>();
        let mut display = max7219::MAX7219::from_spi(1, theirs.spi_device("CS", MODE_0, 1_000_000)).unwrap();
        display.power_on().unwrap();
        display.set_intensity(0, 9).unwrap();
        if uses_code_b {
            display.set_decode_mode(0, max7219::DecodeMode::CodeBDigits7_0).unwrap();
            display.write_bcd(0, b" -123450").unwrap();
        } else {
            display.write_integer(0, -123_450).unwrap();
        }

        let ours = Sim::new::<digits::Frame>();
        let mut frame = digits::Frame::new();
        frame.main().integer(-123_450).unwrap();
        frame.brightness().set(9);
        ram::Driver::new(ram::Serial::new(ours.pin("CS"), ours.pin("CLK"), ours.pin("DIN"), ours.delay()))
            .flush(&frame)
            .unwrap();
        assert_same_state(&ours, &theirs, " -123450");
    }
}

/// The simulator's port, on the embedded-hal of the `ht16k33` crate.
struct OldI2c(lcd_layout_sim::I2c);

impl embedded_hal_02::blocking::i2c::Write for OldI2c {
    type Error = HalError;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), HalError> {
        embedded_hal::i2c::I2c::write(&mut self.0, address, bytes)
    }
}

impl embedded_hal_02::blocking::i2c::WriteRead for OldI2c {
    type Error = HalError;

    fn write_read(&mut self, address: u8, bytes: &[u8], reply: &mut [u8]) -> Result<(), HalError> {
        embedded_hal::i2c::I2c::write_read(&mut self.0, address, bytes, reply)
    }
}

#[test]
fn ht16k33() {
    let theirs = Sim::new::<backpack::Frame>();
    let mut display = ht16k33::HT16K33::new(OldI2c(theirs.i2c()), 0x70);
    display.initialize().unwrap();
    display.set_display(ht16k33::Display::ONE_HZ).unwrap();
    display.set_dimming(ht16k33::Dimming::from_u8(4).unwrap()).unwrap();
    // That crate's row is an address, and its common a bit: an L in the third character.
    for bit in [3, 4, 5] {
        display.update_display_buffer(ht16k33::LedLocation::new(4, bit).unwrap(), true);
    }
    display.write_display_buffer().unwrap();
    display.clear_display_buffer();
    display.read_display_buffer().unwrap();
    assert_eq!(display.display_buffer()[4].bits(), 0b11_1000);

    let ours = Sim::new::<backpack::Frame>();
    let mut frame = backpack::Frame::new();
    frame.main().text("  L").unwrap();
    frame.brightness().set(4);
    frame.blink().set(backpack::Blink::Medium);
    ram::Driver::new(ram::I2c::new(ours.i2c())).flush(&frame).unwrap();
    assert_same_state(&ours, &theirs, "  L");
}
