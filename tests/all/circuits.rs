//! Each link on the wires that its datasheet draws, and each built-in layout on those of its module.

use std::time::Duration;

use embedded_hal::spi::{MODE_0, MODE_3};
use lcd_layout::{ccb, ram};
use lcd_layout_compiler::chip::Bus;
use lcd_layout_compiler::chip::ram::LinkKind;
use lcd_layout_sim::{Circuit, FaultKind, Sim, block_on, poll_at_most};

use crate::support::{Live, fault_kinds, live, set};

/// As Titan Micro's datasheets have on each wire. It also stands for a weak pull-up on a long wire.
const DATASHEET: Circuit = Circuit::open_drain(10_000, 100);
/// The common TM1637 modules, by the README of github.com/bxparks/AceSegment.
const TM1637_MODULE: Circuit = Circuit::open_drain(10_000, 10_000);

fn sim_with(frame: &Live, circuit: Circuit) -> Sim {
    let sim = Sim::of(frame.layout.as_ref().clone());
    let Bus::Ram(bus) = &frame.layout.chip.bus else { panic!("it is a RAM chip") };
    for pin in bus.pin_names() {
        sim.set_circuit(&pin, circuit);
    }
    sim
}

/// Flushes a picture with two cells in three lit, and says whether the glass then shows it.
fn shows_a_picture(frame: &mut Live, sim: &Sim) -> bool {
    for cell in frame.layout.chip.segment_cells().collect::<Vec<_>>() {
        frame.set_cell(cell, cell.0 % 3 != 0);
    }
    let Bus::Ram(bus) = &frame.layout.chip.bus else { panic!("it is a RAM chip") };
    let pin = |index: usize| sim.pin(&bus.link.signals[index]);
    let is_sent = match bus.link.wiring {
        LinkKind::I2c => ram::Driver::new(ram::I2c::new(sim.i2c())).flush(frame).is_ok(),
        LinkKind::TwoWire => {
            ram::Driver::new(ram::TwoWire::new(pin(0), pin(1), sim.delay())).flush(frame).is_ok()
        }
        LinkKind::Serial => {
            ram::Driver::new(ram::Serial::new(pin(0), pin(1), pin(2), sim.delay())).flush(frame).is_ok()
        }
    };
    // The last edge may still be on its way up.
    sim.advance(Duration::from_millis(1));
    is_sent && sim.glass().lit() == frame.simulate().glass().lit()
}

#[test]
fn each_link_and_each_module_lights_on_its_own_wires() {
    let push_pull = Circuit::push_pull();
    // Half as much again, for the parts' tolerance and the wires.
    let long_wires = Circuit::open_drain(10_000, 150);
    let i2c = Circuit::open_drain(4_700, 200);
    for (layout, circuits) in [
        ("chip TM1637", &[push_pull, DATASHEET, TM1637_MODULE, Circuit::open_drain(11_000, 12_000)][..]),
        ("chip TM1637 { clock_khz = 100 }", &[push_pull, long_wires]),
        ("chip TM1640", &[push_pull, long_wires]),
        ("chip TM1650", &[push_pull, long_wires]),
        ("chip TM1638", &[push_pull, DATASHEET]),
        ("chip TM1628", &[push_pull, DATASHEET]),
        ("chip PT6964", &[push_pull, Circuit::open_drain(10_000, 90).high_from(0.8)]),
        ("chip HT1621", &[push_pull]),
        ("chip HT1622", &[push_pull]),
        ("chip MAX7219", &[push_pull]),
        ("chip PCF8576", &[i2c]),
        ("chip PCF85176", &[i2c]),
        ("chip BU9796", &[i2c]),
        ("chip HT16K33", &[i2c]),
        ("use \"tm1637_clock\"", &[push_pull, TM1637_MODULE]),
        ("use \"tm1637_6_digits\"", &[push_pull, TM1637_MODULE]),
        ("use \"tm1638_board\"", &[push_pull, DATASHEET]),
        ("use \"tm1650_4_digits\"", &[push_pull, DATASHEET]),
        ("use \"ht16k33_alphanumeric\"", &[DATASHEET]),
        ("use \"max7219_8_digits\"", &[push_pull]),
        ("use \"pdc6x1_module\"", &[push_pull]),
        ("use \"dm8ba10\"", &[push_pull]),
    ] {
        for &circuit in circuits {
            let mut frame = live(layout);
            let sim = sim_with(&frame, circuit);
            assert_eq!(
                (shows_a_picture(&mut frame, &sim), sim.faults()),
                (true, vec![]),
                "{layout}, {circuit:?}"
            );
        }
    }
}

#[test]
fn a_clock_that_outruns_the_wires_leaves_the_glass_wrong_and_says_why() {
    for (layout, pins, circuit) in [
        ("chip TM1637 { clock_khz = 100 }", &["CLK", "DIO"][..], TM1637_MODULE),
        ("chip TM1637 { clock_khz = 5 }", &["CLK", "DIO"], TM1637_MODULE),
        ("chip TM1638 { clock_khz = 500 }", &["DIO"], DATASHEET),
    ] {
        let mut frame = live(layout);
        let sim = Sim::of(frame.layout.as_ref().clone());
        for pin in pins {
            sim.set_circuit(pin, circuit);
        }
        assert!(!shows_a_picture(&mut frame, &sim), "{layout}");
        assert!(fault_kinds(&sim).contains(&FaultKind::Unsettled), "{layout}");
    }
}

lcd_layout::lcd_layout!(mod board = "tm1638_board");
lcd_layout::lcd_layout! { mod pt6964 { chip PT6964 key up = KS10.K1 } }
lcd_layout::lcd_layout! { mod tm1628 { chip TM1628 key up = KS10.K1 } }
lcd_layout::lcd_layout! { mod tm1637 { chip TM1637 icon a = SEG8.GRID1 key up = KS3.K2 } }
lcd_layout::lcd_layout! { mod tm1650 { chip TM1650 key up = DIG2.KI5 } }
lcd_layout::lcd_layout! { mod radio { chip LC75853 key up = KD2 key down = KD9 } }

/// The bits of one read while `$key` is down, and the kinds of fault.
macro_rules! read_with {
    ($module:ident, $key:expr, $circuit:expr, $($pin:literal)*, |$sim:ident| $link:expr) => {{
        let $sim = Sim::new::<$module::Frame>();
        $($sim.set_circuit($pin, $circuit);)*
        $sim.press($key);
        let keys = ram::Driver::<$module::Frame, _>::new($link).read_keys().unwrap();
        (keys.bits(), fault_kinds(&$sim))
    }};
}

#[test]
fn keys_come_back_over_slow_wires() {
    let serial = |sim: &Sim| ram::Serial::new(sim.pin("STB"), sim.pin("CLK"), sim.pin("DIO"), sim.delay());
    let spi = |sim: &Sim, hz| ram::Spi::new(sim.spi_device("STB", MODE_3, hz), sim.delay());
    let two_wire = |sim: &Sim, data| ram::TwoWire::new(sim.pin("CLK"), sim.pin(data), sim.delay());
    let long_wire = Circuit::open_drain(10_000, 150).high_from(0.8);
    let read = (1 << 5, vec![]);
    assert_eq!(read_with!(board, "KD6", long_wire, "DIO", |sim| serial(&sim)), read);
    assert_eq!(read_with!(board, "KD6", DATASHEET, "STB" "CLK" "DIO", |sim| serial(&sim)), read);
    assert_eq!(read_with!(board, "KD6", long_wire, "DIO", |sim| spi(&sim, 200_000)), read);
    assert_eq!(read_with!(pt6964, "KD6", long_wire, "DIO", |sim| serial(&sim)), read);
    assert_eq!(read_with!(tm1628, "KD6", long_wire, "DIO", |sim| serial(&sim)), read);
    assert_eq!(read_with!(tm1637, "KD6", TM1637_MODULE, "CLK" "DIO", |sim| two_wire(&sim, "DIO")), read);
    assert_eq!(read_with!(tm1650, "KD6", DATASHEET, "CLK" "DAT", |sim| two_wire(&sim, "DAT")), read);
    assert_eq!(read_with!(tm1650, "KD6", DATASHEET, "CLK" "DAT", |sim| ram::I2c::new(sim.i2c())), read);

    let (_, faults) = read_with!(board, "KD6", DATASHEET, "DIO", |sim| spi(&sim, 1_000_000));
    assert!(faults.contains(&FaultKind::Unsettled));
    let (_, faults) = read_with!(board, "KD6", Circuit::push_pull(), "DIO", |sim| serial(&sim));
    assert_eq!(faults, [FaultKind::Contention]);
}

#[test]
fn a_fight_is_a_fault_and_shows_in_the_waveform() {
    let frame = live("chip TM1637 { acknowledge = off }");
    let sim = sim_with(&live("chip TM1637"), Circuit::push_pull());
    // This driver takes no ninth clock into account, so its pin is high when the chip acknowledges.
    ram::Driver::new(ram::TwoWire::new(sim.pin("CLK"), sim.pin("DIO"), sim.delay())).flush(&frame).unwrap();
    assert!(fault_kinds(&sim).contains(&FaultKind::Contention));
    assert!(sim.vcd().lines().any(|line| line == "xb"));
}

#[test]
fn push_pull_pins_never_fight_even_after_a_cancel() {
    let mut frame = live("chip TM1637 icon a = SEG8.GRID1");
    let sim = sim_with(&frame, Circuit::push_pull());
    sim.set_pin_write_time(Duration::from_nanos(200));
    let mut display =
        ram::asynch::Driver::new(ram::asynch::TwoWire::new(sim.pin("CLK"), sim.pin("DIO"), sim.delay()));
    for polls in 1..400 {
        set(&mut frame, "a", 1);
        poll_at_most(polls, display.refresh(&frame));
        set(&mut frame, "a", 0);
        block_on(display.flush(&frame)).unwrap();
        assert!(!sim.glass().is_lit("a") && !fault_kinds(&sim).contains(&FaultKind::Contention), "{polls}");
    }
}

/// The keys that one poll reports while two are down, and the kinds of fault.
fn ccb_keys<B: ccb::Bus<PinError = lcd_layout_sim::HalError>>(
    circuit: Circuit,
    bus: impl Fn(&Sim) -> B,
) -> (Vec<radio::Key>, Vec<FaultKind>) {
    let sim = Sim::new::<radio::Frame>();
    sim.set_circuit("DO", circuit);
    let mut lcd = ccb::Driver::new(bus(&sim));
    assert!(lcd.flush(&radio::Frame::new()).is_ok());
    sim.press("up");
    sim.press("down");
    sim.advance(Duration::from_millis(50));
    let mut keypad = ccb::Keypad::new(sim.pin("DO"));
    let Ok(events) = lcd.poll_keys(&mut keypad, 50) else { panic!("no pin fails") };
    let pressed =
        events.filter_map(|event| if let ccb::Event::Pressed(key) = event { Some(key) } else { None });
    (pressed.collect(), fault_kinds(&sim))
}

#[test]
fn a_ccb_chips_keys_come_back_through_any_pull_up_that_the_datasheet_allows() {
    let pins = |sim: &Sim| ccb::Gpio::new(sim.pin("CE"), sim.pin("CL"), sim.pin("DI"), sim.delay());
    let spi = |hz| move |sim: &Sim| ccb::Spi::new(sim.spi(MODE_0, hz), sim.pin("CE"), sim.delay());
    let (short, long) = (Circuit::open_drain(4_700, 10).high_from(0.8), DATASHEET.high_from(0.8));
    let read = (vec![radio::Key::Up, radio::Key::Down], vec![]);
    assert_eq!([ccb_keys(short, pins), ccb_keys(long, pins)], [read.clone(), read.clone()]);
    assert_eq!([ccb_keys(short, spi(300_000)), ccb_keys(long, spi(150_000))], [read.clone(), read]);
    assert!(ccb_keys(long, spi(300_000)).1.contains(&FaultKind::Unsettled));
    // A microcontroller's own pull-up.
    assert!(ccb_keys(Circuit::open_drain(50_000, 100), pins).1.contains(&FaultKind::Unsettled));
}
