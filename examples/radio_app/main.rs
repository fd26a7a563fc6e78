//! Runs the radio of `app.rs` on a virtual chip, and tests it as a user would.

mod app;

use std::time::Duration;

use app::{Radio, glass};
use lcd_layout::ccb::Gpio;
use lcd_layout_sim::{Delay, Pin, Sim};

struct Bench {
    sim: Sim,
    radio: Radio<Gpio<Pin, Pin, Pin, Delay>, Pin>,
}

impl Bench {
    fn new() -> Self {
        let sim = Sim::new::<glass::Frame>();
        let bus = Gpio::new(sim.pin("CE"), sim.pin("CL"), sim.pin("DI"), sim.delay());
        let mut bench = Self { radio: Radio::new(bus, sim.pin("DO")), sim };
        bench.run();
        bench
    }

    /// A tenth of a second of the main loop.
    fn run(&mut self) {
        for _ in 0..5 {
            self.radio.step(self.sim.now().as_millis() as u32).expect("virtual pins do not fail");
            self.sim.advance(Duration::from_millis(20));
        }
    }

    fn tap(&mut self, key: &str) {
        self.sim.press(key);
        self.run();
        self.sim.release(key);
        self.run();
    }
}

fn main() {
    let mut bench = Bench::new();
    for key in ["power", "preset_3", "tune_up", "power"] {
        bench.tap(key);
        println!("── {key}\n{}", bench.sim.glass().art());
    }
}

#[test]
fn it_starts_asleep() {
    insta::assert_snapshot!(Bench::new().sim.glass(), @"dark: asleep");
}

#[test]
fn a_preset_shows_its_number_and_frequency() {
    let mut bench = Bench::new();
    bench.tap("power");
    bench.tap("preset_3");
    insta::assert_snapshot!(bench.sim.glass());
    assert_eq!(bench.sim.faults(), []);
}

#[test]
fn tuning_off_a_preset_hides_its_number() {
    let mut bench = Bench::new();
    bench.tap("power");
    bench.tap("tune_up");
    let glass = bench.sim.glass();
    assert_eq!((glass.text("main").trim(), glass.is_lit("ch")), ("88.1", false));
}

#[test]
fn every_key_changes_the_glass() {
    let mut bench = Bench::new();
    let keys = "power am tape cd fm tune_down tune_up preset_2 preset_3 preset_4 preset_5 preset_6 preset_1 audio_mode scan";
    for key in keys.split(' ') {
        let before = bench.sim.glass().summary();
        bench.tap(key);
        assert_ne!(bench.sim.glass().summary(), before, "{key}");
    }
}

#[test]
fn waking_sends_one_picture() {
    let mut bench = Bench::new();
    bench.sim.clear_history();
    bench.tap("power");
    insta::assert_snapshot!(bench.sim.traffic());
}

#[test]
fn it_comes_back_from_a_brown_out() {
    let mut bench = Bench::new();
    bench.tap("power");
    bench.sim.brown_out();
    for _ in 0..10 {
        bench.run();
    }
    bench.tap("tune_up");
    assert_eq!(bench.sim.glass().text("main").trim(), "88.1");
}
