//! The keys of RAM chips. The replies are from the datasheets' tables.

use std::time::Duration;

use embedded_hal::i2c::I2c as _;
use embedded_hal::spi::{MODE_3, SpiDevice as _};
use lcd_layout::ram::{self, Event, Keys};
use lcd_layout_sim::{Sim, block_on, poll_at_most};

lcd_layout::lcd_layout!(mod board = "tm1638_board");
lcd_layout::lcd_layout! { mod tm1637 { chip TM1637 icon a = D1 key up = KS3.K2 } }
lcd_layout::lcd_layout! { mod pt6964 { chip PT6964 key up = KS10.K1 } }
lcd_layout::lcd_layout! { mod ht16k33 { chip HT16K33 key up = KS2.K13 } }
lcd_layout::lcd_layout! { mod tm1628 { chip TM1628 key up = KS10.K2 } }
lcd_layout::lcd_layout! { mod tm1650 { chip TM1650 key up = DIG2.KI5 key left = DIG3.KI1 key right = DIG3.KI2 } }

/// Each key alone must come back as its own bit.
macro_rules! reads_every_key {
    ($name:ident, $module:ident, $keys:expr, |$sim:ident| $link:expr) => {
        #[test]
        fn $name() {
            let $sim = Sim::new::<$module::Frame>();
            let mut display = ram::Driver::new($link);
            display.flush(&$module::Frame::new()).unwrap();
            for number in 1..=$keys {
                $sim.press(&format!("KD{number}"));
                assert_eq!(display.read_keys().unwrap().bits(), 1 << (number - 1));
                $sim.release(&format!("KD{number}"));
                assert!(display.read_keys().unwrap().is_empty());
            }
            assert_eq!($sim.faults(), []);
        }
    };
}

reads_every_key!(on_two_wires, tm1637, 16, |sim| ram::TwoWire::new(
    sim.pin("CLK"),
    sim.pin("DIO"),
    sim.delay()
));
reads_every_key!(on_three_pins, board, 24, |sim| ram::Serial::new(
    sim.pin("STB"),
    sim.pin("CLK"),
    sim.pin("DIO"),
    sim.delay()
));
reads_every_key!(on_spi, pt6964, 20, |sim| ram::Spi::new(
    sim.spi_device("STB", MODE_3, 1_000_000),
    sim.delay()
));
reads_every_key!(on_i2c, ht16k33, 39, |sim| ram::I2c::new(sim.i2c()));
reads_every_key!(of_a_tm1628, tm1628, 20, |sim| ram::Spi::new(
    sim.spi_device("STB", MODE_3, 200_000),
    sim.delay()
));
reads_every_key!(of_a_tm1650_on_pins, tm1650, 28, |sim| ram::TwoWire::new(
    sim.pin("CLK"),
    sim.pin("DAT"),
    sim.delay()
));
reads_every_key!(of_a_tm1650_on_i2c, tm1650, 28, |sim| ram::I2c::new(sim.i2c()));

fn serial_reply<const N: usize>(sim: &Sim, key: &str) -> [u8; N] {
    use embedded_hal::spi::Operation::{DelayNs, TransferInPlace, Write};
    sim.press(key);
    let mut reply = [0xFF; N];
    let request = [0x42_u8.reverse_bits()];
    sim.spi_device("STB", MODE_3, 500_000)
        .transaction(&mut [Write(&request), DelayNs(2_000), TransferInPlace(&mut reply)])
        .unwrap();
    reply.map(u8::reverse_bits)
}

#[test]
fn replies_are_as_the_datasheets_draw_them() {
    assert_eq!(serial_reply(&Sim::new::<board::Frame>(), "s2"), [0, 0x01, 0, 0]);
    assert_eq!(serial_reply(&Sim::new::<board::Frame>(), "s8"), [0, 0, 0, 0x10]);
    assert_eq!(serial_reply(&Sim::new::<board::Frame>(), "KD1"), [0x04, 0, 0, 0]);
    assert_eq!(serial_reply(&Sim::new::<pt6964::Frame>(), "up"), [0, 0, 0, 0, 0x08]);
    assert_eq!(serial_reply(&Sim::new::<tm1628::Frame>(), "up"), [0, 0, 0, 0, 0x10]);

    let sim = Sim::new::<ht16k33::Frame>();
    sim.press("up");
    let mut reply = [0; 6];
    sim.i2c().write_read(0x70, &[0x40], &mut reply).unwrap();
    assert_eq!(reply, [0, 0, 0, 0, 0, 0x10]);
}

#[test]
fn two_reads_give_events() {
    let sim = Sim::new::<board::Frame>();
    let link = ram::Serial::new(sim.pin("STB"), sim.pin("CLK"), sim.pin("DIO"), sim.delay());
    let mut display = ram::Driver::<board::Frame, _>::new(link);
    sim.press("s1");
    let first = display.read_keys().unwrap();
    sim.release("s1");
    sim.press("s6");
    let second = display.read_keys().unwrap();
    assert!(first.since(Keys::NONE).eq([Event::Pressed(board::Key::S1)]));
    assert!(second.since(first).eq([Event::Released(board::Key::S1), Event::Pressed(board::Key::S6)]));
}

#[test]
fn a_read_may_be_cancelled_while_the_chip_holds_the_line() {
    let sim = Sim::new::<tm1637::Frame>();
    let mut display =
        ram::asynch::Driver::new(ram::asynch::TwoWire::new(sim.pin("CLK"), sim.pin("DIO"), sim.delay()));
    let mut frame = tm1637::Frame::new();
    block_on(display.flush(&frame)).unwrap();
    sim.press("up");
    for polls in 1.. {
        let is_done = poll_at_most(polls, display.read_keys()).is_some();
        frame.a().set(polls % 2 == 0);
        block_on(display.flush(&frame)).unwrap();
        assert_eq!(sim.glass().is_lit("a"), polls % 2 == 0);
        assert!(block_on(display.read_keys()).unwrap().contains(tm1637::Key::Up));
        if is_done {
            break;
        }
    }
}

#[test]
fn a_tm1650_answers_with_the_datasheets_codes() {
    let sim = Sim::new::<tm1650::Frame>();
    let code = |address| {
        let mut reply = [0];
        sim.i2c().read(address, &mut reply).unwrap();
        reply[0]
    };
    assert_eq!(code(0x24), 0x2E);
    sim.press("up");
    assert_eq!([code(0x24), code(0x27)], [0x65; 2]);
    sim.press("left");
    sim.press("right");
    assert_eq!(code(0x24), 0x7E);
    let keys = ram::Driver::<tm1650::Frame, _>::new(ram::I2c::new(sim.i2c())).read_keys().unwrap();
    assert!(keys.iter().eq([tm1650::Key::Left, tm1650::Key::Right]));
}

#[test]
fn an_ht16k33_finds_a_held_key_again_after_two_scans() {
    let sim = Sim::new::<ht16k33::Frame>();
    let mut display = ram::Driver::<ht16k33::Frame, _>::new(ram::I2c::new(sim.i2c()));
    let mut is_down_after = |ms| {
        sim.advance(Duration::from_millis(ms));
        display.read_keys().unwrap().contains(ht16k33::Key::Up)
    };
    sim.press("up");
    assert_eq!([30, 30, 30, 5, 20].map(&mut is_down_after), [true, true, true, false, true]);
    sim.release("up");
    assert!(!is_down_after(30));
    // A tap between two reads is kept.
    sim.press("up");
    sim.release("up");
    assert_eq!([30, 30].map(is_down_after), [true, false]);
}
