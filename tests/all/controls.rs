//! Control bits that follow from a layout, and those that firmware changes.

use lcd_layout::ccb::Driver;
use lcd_layout_sim::{Port, Sim};

use crate::support::{gpio, live, report, set};
use crate::toyota::radio;

#[test]
fn sleep_is_on_whichever_keys_wake_it() {
    for until in [radio::SleepUntil::Ks6, radio::SleepUntil::Ks5Ks6, radio::SleepUntil::AnyKey] {
        let mut frame = radio::Frame::new();
        frame.sleep_until().set(until);
        assert!(frame.sleep().is_on());
        frame.sleep().toggle();
        assert_eq!(frame, radio::Frame::new());
    }
    assert_eq!(report("chip LC75853 { sleep = on, sleep_until = any_key }"), "");
}

#[test]
fn a_pin_that_is_wired_to_glass_drives_segments() {
    for (chip, wired, control, expected) in [
        ("LC75853", "S39..=S42", "key_lines", "4"),
        ("LC75853", "S38..=S41", "key_lines", "5"),
        ("LC75853", "S37..=S40", "key_lines", "6"),
        ("LC75879 { duty = 1/3 }", "S66..=S69", "last_pins", "on"),
    ] {
        let frame = live(&format!("chip {chip} wire {{ PIN1..=PIN4 = {wired} }} icon a = PIN1.COM1"));
        assert_eq!(frame.simulate().control(control).unwrap(), expected, "{wired}");
    }
}

#[test]
fn the_cells_of_wired_pins_are_cleared() {
    let frame = live("chip LC75873 wire { PIN1..=PIN68 = S1..=S68 } icon a = PIN1.COM1");
    assert!(Sim::of(frame.layout.as_ref().clone()).glass().is_lit("D204"), "the RAM starts with rubbish");
    assert_eq!(frame.simulate().glass().summary(), "nothing lit");
}

#[test]
fn the_lc75879s_clock_and_port_functions_change_at_run_time() {
    lcd_layout::lcd_layout! { mod tuner { chip LC75879 { mode = normal, accept = inferred } port out = P1 } }
    let sim = Sim::new::<tuner::Frame>();
    let mut lcd = Driver::new(gpio(&sim));
    let mut frame = tuner::Frame::new();
    frame.out().set(true);
    frame.pwm1().set(10);
    for (function, expected) in [
        (tuner::P1::ClockDiv2, Port::Clock),
        (tuner::P1::Pwm, Port::Pwm(10)),
        (tuner::P1::Output, Port::High),
    ] {
        frame.p1().set(function);
        lcd.flush(&frame).unwrap();
        assert_eq!(sim.port("out"), expected);
    }
    frame.clock().set(tuner::Clock::External38khz);
    lcd.flush(&frame).unwrap();
    assert_eq!((sim.control("clock").unwrap(), sim.faults()), ("external_38khz".to_owned(), vec![]));
}

#[test]
fn firmware_gets_only_the_values_that_suit_the_layout() {
    for (layout, control, expected) in [
        ("LC75879", "clock", "internal external"),
        ("LC75879 icon a = S69.COM1", "clock", ""),
        ("LC75879 wire { PIN1 = S69 }", "clock", ""),
        ("LC75879 port a = P2 { function = pwm }", "clock", "internal external"),
        ("LC75879 port a = P1", "p1", ""),
        ("LC75879 { mode = normal }", "p1", ""),
        ("LC75879 { clock = external_38khz } port a = P1", "p1", "output clock_div2 clock_div8"),
        // 6 × 3.3 V is past 18 V, and so is 6.5 × 3 V.
        ("LC73101", "step_up", "3 4 5"),
        (
            "LC73101 { reference = external, external_reference = 3 }",
            "resistor_ratio",
            "1.5 2 2.5 3 3.5 4 4.5 5 5.5 6",
        ),
    ] {
        let frame = live(&format!("chip {layout}"));
        let control = frame.layout.chip.control(control).unwrap();
        let offered =
            control.offered().filter(|_| control.at_run_time).map(|(_, value)| value.label.as_str());
        assert_eq!(offered.collect::<Vec<_>>().join(" "), expected, "{layout}");
    }
}

#[test]
fn the_lc73101s_voltages_change_at_run_time() {
    lcd_layout::lcd_layout! { mod player { chip LC73101 } }
    let mut frame = player::Frame::new();
    frame.step_up().set(3);
    frame.resistor_ratio().set(player::ResistorRatio::N2_5);
    let wire = frame.wire().to_string();
    assert!(wire.contains("\nC 38\n") && wire.contains("\nC 24 22\n"), "{wire}");
    assert_eq!(frame.step_up().range(), 3..=5);
}

#[test]
fn a_start_common_leaves_each_cell_on_its_common() {
    for start_line in ["", "start_line = 16"] {
        let icons = "icon top = SEG0.COM16 icon other = SEG0.COM32 icon bottom = SEG0.COM79";
        let mut frame =
            live(&format!("chip LC73101 {{ duty = 1/64, start_common = 16 {start_line} }} {icons}"));
        set(&mut frame, "top", 1);
        set(&mut frame, "bottom", 1);
        assert_eq!(frame.simulate().glass().lit(), ["top", "bottom"]);
    }
}
