//! The simulator makes each symptom of the manual's page on troubleshooting, and the page's test finds its cause.

use std::time::Duration;

use embedded_hal::digital::OutputPin;
use lcd_layout::ccb::{Driver, Gpio, Keypad};
use lcd_layout::{Frame, TextError, probe};
use lcd_layout_sim::{Delay, Pin, Sim};

use crate::{file, name, run};

lcd_layout::lcd_layout!(mod clock = "clock");
lcd_layout::lcd_layout!(mod alarm = "lc75873_clock");
lcd_layout::lcd_layout!(mod radio = "toyota_tape_deck");

fn driver<F: lcd_layout::ccb::Frame>(sim: &Sim, pins: [&str; 3]) -> Driver<F, Gpio<Pin, Pin, Pin, Delay>> {
    let [ce, cl, di] = pins.map(|pin| sim.pin(pin));
    Driver::new(Gpio::new(ce, cl, di, sim.delay()))
}

const PINS: [&str; 3] = ["CE", "CL", "DI"];

fn all_on<F: Frame>(mut frame: F) -> F {
    frame.load_cells(&[0xFF; 64]);
    frame
}

/// All that `decode` prints and says of what the chip's pins saw.
fn decode(sim: &Sim, subject: &[&str]) -> String {
    let recording = file(sim.vcd());
    let ran = run(&[&["decode"], subject, &[name(&recording)]].concat());
    ran.out + &ran.messages
}

#[test]
fn nothing_shows_because_two_wires_are_swapped() {
    let sim = Sim::new::<clock::Frame>();
    driver(&sim, ["CE", "DI", "CL"]).flush(&all_on(clock::Frame::new())).unwrap();
    assert!(sim.glass().lit().is_empty());
    assert!(!decode(&sim, &["clock"]).contains("88:88"));
    assert!(decode(&sim, &["clock", "--channel", "CL=DI,DI=CL"]).contains("88:88"));
}

#[test]
fn nothing_shows_because_the_layout_names_another_chip() {
    let sim = Sim::new::<clock::Frame>();
    driver(&sim, PINS).flush(&all_on(alarm::Frame::new())).unwrap();
    assert!(sim.glass().lit().is_empty());
    let found = decode(&sim, &[]);
    assert!(found.contains("address 45H") && !found.contains("LC75853"), "{found}");
}

#[test]
fn nothing_shows_because_inh_is_low() {
    let sim = Sim::new::<alarm::Frame>();
    sim.pin("INH").set_low().unwrap();
    driver(&sim, PINS).flush(&all_on(alarm::Frame::new())).unwrap();
    assert!(sim.glass().lit().is_empty());
    assert!(decode(&sim, &["lc75873_clock"]).contains("inhibited"));
}

#[test]
fn nothing_shows_after_a_dip_in_the_supply() {
    let (sim, frame) = (Sim::new::<clock::Frame>(), all_on(clock::Frame::new()));
    let mut lcd = driver(&sim, PINS);
    lcd.flush(&frame).unwrap();
    sim.brown_out();
    lcd.flush(&frame).unwrap();
    assert!(sim.glass().lit().is_empty());
    lcd.refresh(&frame).unwrap();
    assert_eq!(sim.glass().text("time"), "88:88");
}

#[test]
fn everything_is_lit_because_of_the_test_control() {
    let recording = file(run(&["render", "max7219_8_digits", "test=on", "--format", "vcd"]).ok());
    assert!(run(&["decode", "max7219_8_digits", name(&recording)]).ok().contains("test=on"));
}

#[test]
fn a_segment_is_in_the_wrong_place_because_the_layout_has_the_wrong_cell() {
    lcd_layout::lcd_layout!(mod wrong { chip LC75853 icon alarm = D38 });
    let sim = Sim::new::<clock::Frame>();
    let (mut lcd, mut frame) = (driver(&sim, PINS), wrong::Frame::new());
    frame.alarm().set(true);
    lcd.flush(&frame).unwrap();
    assert!(!sim.glass().is_lit("alarm"));

    let mut notes = "ALARM =".to_owned();
    for picture in 1..=probe::pictures(&frame) {
        probe::picture(&mut frame, picture);
        lcd.flush(&frame).unwrap();
        if sim.glass().is_lit("alarm") {
            notes += &format!(" {picture}");
        }
    }
    assert!(run(&["map", name(&file(notes)), "--chip", "LC75853"]).ok().contains("icon alarm = D37"));
}

#[test]
fn the_glass_flickers_because_a_dark_frame_is_sent_between_pictures() {
    let sim = Sim::new::<clock::Frame>();
    let mut lcd = driver(&sim, PINS);
    for frame in [all_on(clock::Frame::new()), clock::Frame::new()].iter().cycle().take(6) {
        lcd.flush(frame).unwrap();
        sim.advance(Duration::from_millis(50));
    }
    assert_eq!(decode(&sim, &["clock"]).matches("88:88").count(), 3);
}

#[test]
fn there_are_no_keys_because_no_picture_was_sent() {
    let sim = Sim::new::<radio::Frame>();
    let (mut lcd, mut keypad) = (driver::<radio::Frame>(&sim, PINS), Keypad::new(sim.pin("DO")));
    sim.press("power");
    sim.advance(Duration::from_millis(50));
    assert!(sim.is_high("DO"));
    lcd.flush(&radio::Frame::new()).unwrap();
    sim.advance(Duration::from_millis(50));
    assert!(!sim.is_high("DO"));
    assert_eq!(lcd.poll_keys(&mut keypad, 100).unwrap().count(), 1);
    assert!(decode(&sim, &["toyota_tape_deck"]).contains("(power)"));
}

#[test]
fn the_result_says_why_a_number_shows_as_dashes() {
    let mut frame = clock::Frame::new();
    assert_eq!(frame.time().integer(12_345), Err(TextError::DoesNotFit));
    assert_eq!(frame.time().fixed(15, 1), Err(TextError::NoPoint));
}

#[test]
fn two_taps_of_a_key_are_two_lines_and_a_long_press_is_one() {
    for (held_in_the_pause, lines) in [(false, 2), (true, 1)] {
        let sim = Sim::new::<radio::Frame>();
        let (mut lcd, mut keypad) = (driver::<radio::Frame>(&sim, PINS), Keypad::new(sim.pin("DO")));
        lcd.flush(&radio::Frame::new()).unwrap();
        for now in (0..400).step_by(10) {
            match now {
                100 | 300 => sim.press("power"),
                180 if !held_in_the_pause => sim.release("power"),
                _ => {}
            }
            sim.advance(Duration::from_millis(10));
            lcd.poll_keys(&mut keypad, now).unwrap().count();
        }
        assert_eq!(decode(&sim, &["toyota_tape_deck"]).matches("(power)").count(), lines);
    }
}
