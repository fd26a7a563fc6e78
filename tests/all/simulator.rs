//! The simulator's own duties: to find mistakes, and to show things stably.

use std::time::Duration;

use embassy_futures::join::join3;
use embassy_futures::select::{Either, select};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{MODE_0, SpiBus};
use lcd_layout::ccb::{self, Bus, Driver};
use lcd_layout_sim::{FaultKind, Sim, block_on};

use crate::support::{SEG7, fault_kinds, gpio, live, set, text};
use crate::toyota::{FM, radio};

/// The faults that `firmware` causes on the Toyota radio.
fn faults_of(firmware: impl FnOnce(&Sim)) -> Vec<FaultKind> {
    let sim = Sim::new::<radio::Frame>();
    firmware(&sim);
    fault_kinds(&sim)
}

#[test]
fn a_wrong_bit_count_is_reported() {
    assert_eq!(faults_of(|sim| gpio(sim).write(0x42, &[0; 6]).unwrap()), [FaultKind::BitCount]);
    assert_eq!(faults_of(|sim| gpio(sim).write(0x42, &[0; 8]).unwrap()), [FaultKind::BitCount]);
}

#[test]
fn wrong_direction_bits_and_padding_are_reported() {
    assert_eq!(
        faults_of(|sim| gpio(sim).write(0x42, &[0, 0, 0, 0, 0, 0, 0b11]).unwrap()),
        [FaultKind::Protocol]
    );
    assert_eq!(
        faults_of(|sim| gpio(sim).write(0x42, &[0, 0, 0, 0, 0, 0x10, 0]).unwrap()),
        [FaultKind::Protocol]
    );
    assert_eq!(faults_of(|sim| gpio(sim).write(0x44, &[1, 2, 3]).unwrap()), []);
}

#[test]
fn ce_moving_before_the_port_has_drained_is_reported() {
    let forgets_to_flush = |sim: &Sim| {
        sim.spi(MODE_0, 1_000_000).write(&[0x42]).unwrap();
        sim.pin("CE").set_high().unwrap();
    };
    assert_eq!(faults_of(forgets_to_flush), [FaultKind::SpiNotDrained]);
}

#[test]
fn a_clock_that_is_too_fast_is_reported() {
    let at = |hz| {
        move |sim: &Sim| {
            Driver::new(ccb::Spi::new(sim.spi(MODE_0, hz), sim.pin("CE"), sim.delay())).flush(&FM).unwrap()
        }
    };
    assert_eq!((faults_of(at(3_125_000)), faults_of(at(3_200_000))), (vec![], vec![FaultKind::Timing]));
}

#[test]
fn a_picture_spread_over_more_than_30_ms_is_reported() {
    let with_pauses = |ms| {
        move |sim: &Sim| {
            for transfer in ccb::transfers(&FM).chain(ccb::transfers(&FM)) {
                gpio(sim).write(transfer.address, transfer.payload).unwrap();
                sim.delay().delay_ms(ms);
            }
        }
    };
    assert_eq!(
        (faults_of(with_pauses(14)), faults_of(with_pauses(16))),
        (vec![], vec![FaultKind::SlowPicture])
    );
}

#[test]
fn a_pictures_time_counts_from_its_first_clock() {
    // 192 clocks take 38 ms at 5 kHz, of which the last two transfers take 26 ms.
    let at = |hz| {
        move |sim: &Sim| ccb::Spi::new(sim.spi(MODE_0, hz), sim.pin("CE"), sim.delay()).send(&FM).unwrap()
    };
    assert_eq!((faults_of(at(6_500)), faults_of(at(5_000))), (vec![], vec![FaultKind::SlowPicture]));
}

#[test]
fn a_brown_out_lets_do_go_and_leaves_the_keys_down() {
    let sim = Sim::new::<radio::Frame>();
    sim.press("power");
    for _ in 0..2 {
        gpio(&sim).send(&FM).unwrap();
        sim.advance(Duration::from_millis(20));
        assert!(!sim.is_high("DO"));
        sim.brown_out();
        assert!(sim.is_high("DO"));
    }
}

#[test]
fn raising_inh_before_the_last_needed_transfer_is_reported() {
    let frame = live("chip LC75873 icon a = D204");
    for (sent, expected) in [(1, vec![FaultKind::Protocol]), (3, vec![])] {
        let sim = Sim::of(frame.layout.as_ref().clone());
        sim.pin("INH").set_low().unwrap();
        for transfer in ccb::transfers(&frame).take(sent) {
            gpio(&sim).write(transfer.address, transfer.payload).unwrap();
        }
        sim.delay().delay_us(10);
        sim.pin("INH").set_high().unwrap();
        assert_eq!(fault_kinds(&sim), expected);
    }
}

#[test]
fn a_key_read_while_do_is_high_is_reported() {
    assert_eq!(
        faults_of(|sim| _ = gpio(sim).read(0xC2, &mut sim.pin("DO"))),
        [FaultKind::KeyReadWithoutRequest]
    );
}

#[test]
fn a_key_read_too_fast_for_do_is_reported() {
    let reads_at_1_mhz = |sim: &Sim| {
        let mut bus = ccb::Spi::new(sim.spi(MODE_0, 1_000_000), sim.pin("CE"), sim.delay());
        bus.send(&FM).unwrap();
        sim.press("power");
        sim.advance(Duration::from_millis(20));
        bus.read(0xC2, &mut sim.pin("DO")).unwrap();
    };
    assert_eq!(faults_of(reads_at_1_mhz), [FaultKind::Timing]);
}

#[test]
fn raising_inh_too_early_is_reported() {
    let frame = live("chip LC75873 icon a = D1");
    for (is_sent, expected) in [(false, FaultKind::Protocol), (true, FaultKind::Timing)] {
        let sim = Sim::of(frame.layout.as_ref().clone());
        sim.pin("INH").set_low().unwrap();
        is_sent.then(|| gpio(&sim).send(&frame).unwrap());
        sim.pin("INH").set_high().unwrap();
        assert_eq!(fault_kinds(&sim), [expected]);
    }
}

#[test]
fn the_lc75853_stays_in_reset_until_every_transfer_has_come() {
    let sim = Sim::new::<radio::Frame>();
    for transfer in ccb::transfers(&FM) {
        assert_eq!(sim.glass().darkened_by(), Some("reset"));
        gpio(&sim).write(transfer.address, transfer.payload).unwrap();
    }
    let glass = sim.glass();
    assert_eq!(
        (glass.darkened_by(), glass.choice("band"), glass.is_lit("fm"), glass.is_lit("S35.COM1")),
        (None, Some("one"), true, false)
    );
}

/// These texts are promised to stay as they are: users keep them in their own snapshots.
#[test]
fn the_snapshot_texts_are_stable() {
    let sim = Sim::new::<radio::Frame>();
    gpio(&sim).send(&FM).unwrap();
    insta::assert_snapshot!("glass", sim.glass());
    insta::assert_snapshot!("lit", sim.glass().lit().join("\n"));
    insta::assert_snapshot!("art", sim.glass().art());
    insta::assert_snapshot!("svg", sim.glass().svg());
    insta::assert_snapshot!("traffic", sim.traffic());

    let pixels = "matrix m { columns = Y1..=Y6, rows = COM1..=COM3 } bar b = [Y7.COM1..=Y7.COM3]";
    for (name, source) in [
        ("ht1621", "HT1621 bar b = [D1..=D6]"),
        ("pcf8576", "PCF8576 bar b = [D1..=D6]"),
        ("lc7930", &format!("LC7930 {{ duty = 1/3 }} {pixels}")),
    ] {
        let mut frame = live(&format!("chip {source}"));
        set(&mut frame, "b", 2);
        frame.set_cell(lcd_layout_compiler::chip::Cell(13), true);
        let sim = frame.simulate();
        insta::assert_snapshot!(name, format!("{}\n{}\n{}", sim.glass(), sim.glass().art(), sim.traffic()));
    }
}

#[test]
fn text_reads_back_as_a_person_would_read_it() {
    let frame = &mut live(&format!("chip LC75853 text v {{ repeat 6 step 8 {{ {SEG7} mark '.' = D8 }} }}"));
    for written in ["OPEN", "50 SET", "-0.5°C", "HELLO", "  105"] {
        text(frame, "v", written).unwrap();
        assert_eq!(frame.simulate().glass().text("v"), written);
    }
}

#[test]
fn users_text_stays_text_in_svg() {
    let frame = &mut live(&format!("chip LC75853 text v {{ mark '<' = D8 {SEG7} mark '&' = D9 }}"));
    text(frame, "v", "<1&").unwrap();
    let svg = frame.simulate().glass().svg();
    assert!(
        svg.contains(">&lt;</text>") && svg.contains(">&amp;</text>") && svg.contains("&lt;1&amp;"),
        "{svg}"
    );
}

#[test]
#[should_panic(expected = "there is no pin `SCK`; there are: CE, CL, DI, DO")]
fn a_wrong_name_lists_the_right_ones() {
    Sim::new::<radio::Frame>().pin("SCK");
}

#[test]
fn futures_that_wait_side_by_side_wake_in_the_order_of_their_times() {
    let sim = Sim::new::<radio::Frame>();
    let woken = std::cell::RefCell::new(Vec::new());
    let every = async |period_ms: u32, times: usize| {
        for _ in 0..times {
            embedded_hal_async::delay::DelayNs::delay_ms(&mut sim.delay(), period_ms).await;
            woken.borrow_mut().push((sim.now().as_millis(), period_ms));
        }
    };
    block_on(join3(every(10, 1), every(3, 3), every(4, 2)));
    assert_eq!(woken.take(), [(3, 3), (4, 4), (6, 3), (8, 4), (9, 3), (10, 10)]);

    gpio(&sim).send(&FM).unwrap();
    sim.press("power");
    let mut data_out = sim.pin("DO");
    // A scan takes 16 ms.
    for (timer_ms, request_wins) in [(5, false), (500, true)] {
        let request = embedded_hal_async::digital::Wait::wait_for_low(&mut data_out);
        let first = block_on(select(every(timer_ms, 1), request));
        assert_eq!((matches!(first, Either::Second(_)), sim.now().as_millis() < 30), (request_wins, true));
    }
}
