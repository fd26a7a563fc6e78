//! Each mistake that a virtual RAM chip or LC73101 is meant to find.

use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::{Error as _, ErrorKind, I2c as _};
use embedded_hal::spi::{MODE_3, SpiDevice as _};
use lcd_layout::{ccb, ram};
use lcd_layout_sim::{Port, Sim};

use crate::support::{gpio, live};

fn sim_of(source: &str) -> Sim {
    Sim::of(live(source).layout.as_ref().clone())
}

#[track_caller]
fn assert_fault(sim: &Sim, words: &str) {
    let faults = sim.faults();
    assert!(faults.iter().any(|fault| fault.detail.contains(words)), "no `{words}` in {faults:?}");
}

#[test]
fn mistakes_on_three_wires() {
    let lowest_first = |bytes: &[u8]| bytes.iter().map(|byte| byte.reverse_bits()).collect::<Vec<_>>();
    for (chip, select, hz, bytes, words) in [
        ("TM1638", "STB", 100_000, lowest_first(&[0xCF, 1, 2]), "past the end of the RAM"),
        ("TM1638", "STB", 100_000, lowest_first(&[0x8F, 1]), "not a whole command or write"),
        ("TM1638", "STB", 4_000_000, lowest_first(&[0x8F]), "a pulse on CLK"),
        ("MAX7219 { chips = 2 }", "CS", 100_000, vec![0x01, 0xFF], "a short write of 16 bits"),
        ("MAX7219", "CS", 100_000, vec![0, 0x01, 0xFF], "an overlong write of 24 bits"),
    ] {
        let sim = sim_of(&format!("chip {chip}"));
        sim.spi_device(select, MODE_3, hz).write(&bytes).unwrap();
        assert_fault(&sim, words);
    }
}

#[test]
fn mistakes_on_i2c() {
    for (chip, address, bytes, words) in [
        ("HT16K33", 0x70, &[0x81][..], "sleeps, and misses the command"),
        ("HT16K33", 0x70, &[0x00, 0xFF], "sleeps, and misses a write"),
        ("PCF8576 { duty = 1/4 }", 0x38, &[0x49, 0xFF], "a drive mode that the glass is not made for"),
    ] {
        let sim = sim_of(&format!("chip {chip}"));
        sim.i2c().write(address, bytes).unwrap();
        assert_fault(&sim, words);
    }
    let unanswered = sim_of("chip HT16K33").i2c().write(0x71, &[0x21]).unwrap_err();
    assert!(matches!(unanswered.kind(), ErrorKind::NoAcknowledge(_)));
}

#[test]
fn half_a_byte_to_an_lc73101() {
    let sim = sim_of("chip LC73101");
    let [mut select, mut clock] = ["CS1", "SCL"].map(|name| sim.pin(name));
    sim.set_pin_write_time(std::time::Duration::from_micros(1));
    select.set_low().unwrap();
    for _ in 0..4 {
        clock.set_low().unwrap();
        clock.set_high().unwrap();
    }
    select.set_high().unwrap();
    assert_fault(&sim, "4 bits into a byte");
}

#[test]
fn a_port_is_low_while_the_chip_is_in_reset() {
    let mut frame = live("chip LC75853 port lamp = P1");
    crate::support::set(&mut frame, "lamp", 1);
    let sim = Sim::of(frame.layout.as_ref().clone());
    assert_eq!(sim.port("lamp"), Port::Low);
    ccb::Driver::new(gpio(&sim)).flush(&frame).unwrap();
    assert_eq!(sim.port("lamp"), Port::High);
}

#[test]
fn a_key_read_before_any_flush_first_brings_the_wires_to_rest() {
    lcd_layout::lcd_layout! { mod tm1637 { chip TM1637 key up = KD1 } }
    let sim = Sim::new::<tm1637::Frame>();
    let [mut clock, mut data] = ["CLK", "DIO"].map(|name| sim.pin(name));
    // As a HAL's outputs start.
    clock.set_low().unwrap();
    data.set_low().unwrap();
    assert!(data.is_low().unwrap());
    sim.press("up");
    let mut display = ram::Driver::<tm1637::Frame, _>::new(ram::TwoWire::new(clock, data, sim.delay()));
    assert!(display.read_keys().unwrap().contains(tm1637::Key::Up));
}
