//! The generated module, as a user's code meets it.

#![deny(warnings, missing_docs, clippy::pedantic)]

use lcd_layout::{Frame as _, Segments, TextError, lcd_layout, probe};

use crate::support::{live, set, set_bits, with_text};
use crate::toyota::radio;

lcd_layout! {
    /// Names that Rust, or a frame, has a use for.
    mod awkward {
        //! An inner doc.
        chip LC75853
        /// "Quoted", with a \ and */ and {braces}.
        icon type = D1
        icon r#fn = D2
        icon self = D3
        icon new = D4
        icon sleep = D5
        icon FM = D6
        icon gen = D11
        choice option { some = D7, none = [], self = D8, r#match = [D7, D8] }
        choice frame { _1 = D9 }
        text key { digit { b+c = D10, crate = D12 } mark '"' = D13 mark '\\' = D14 }
        key loop = KS5.KI5
    }
}

lcd_layout! {
    mod meter {
        chip LC75879 { duty = 1/3, accept = inferred }
        port lamp = P1 { function = pwm }
        port relay = P2
        bar level = [D20..=D29]
        icon dot = [D40, D41]
    }
}

#[test]
fn awkward_names_become_usable_ones() {
    let mut frame = awkward::Frame::default();
    frame.r#type().set(true);
    frame.r#fn().set(true);
    frame.self_().set(true);
    frame.new_().set(true);
    frame.sleep().set(true);
    frame.FM().set(true);
    frame.r#gen().set(true);
    frame.option().set(awkward::Option::Match);
    frame.frame().set(awkward::Frame_::N1);
    frame.key().text("1\"\\").unwrap();
    assert_eq!(set_bits(frame.bits()), [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14]);
    frame.clear();
    frame.chip_sleep().set(true);
    frame.option().set(awkward::Option::Self_);
    frame.key().segments(0, awkward::strokes::CRATE).unwrap();
    assert_eq!(frame.wire().to_string().lines().next(), Some("42 80 08 00 00 00 C0 00"));
    assert_eq!((awkward::Key::Loop.name(), lcd_layout::ccb::Key::number(awkward::Key::Loop)), ("loop", 25));
    assert_eq!(lcd_layout_sim::Sim::new::<awkward::Frame>().glass().darkened_by(), Some("reset"));
}

#[test]
fn bars_fill_step_and_scale() {
    let mut frame = meter::Frame::new();
    frame.level().single(3);
    assert_eq!(set_bits(frame.bits()), [22]);
    frame.level().single(99);
    assert_eq!(set_bits(frame.bits()), [29]);
    frame.level().single(0);
    assert!(set_bits(frame.bits()).is_empty());
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..2000 {
        let shift = random.u32(0..31);
        let [value, empty, full] = [(); 3].map(|()| random.i32(..) >> shift);
        frame.level().scale(value, empty..=full);
        let exact = 10.0 * (f64::from(value) - f64::from(empty)) / (f64::from(full) - f64::from(empty));
        let lit = f64::from(u8::try_from(set_bits(frame.bits()).len()).unwrap());
        assert!(empty == full || (lit - exact.clamp(0.0, 10.0)).abs() <= 0.5, "{value} in {empty}..={full}");
    }
}

#[test]
fn the_lamp_test_and_clearing_leave_ports_and_controls_alone() {
    let mut frame = meter::Frame::new();
    frame.contrast().set(2);
    let before = frame.clone();
    frame.all_on();
    assert_eq!(set_bits(frame.bits()), (7..=201).collect::<Vec<_>>());
    assert!(frame.dot().is_on() && !frame.relay().is_on());
    frame.relay().toggle();
    frame.clear();
    assert_eq!(set_bits(frame.bits()), [4]);
    frame.relay().toggle();
    assert_eq!(frame, before);
}

#[test]
fn raw_segments_change_one_position() {
    let mut frame = radio::Frame::new();
    frame.preset().text("18").unwrap();
    frame.preset().segments(1, Segments::A | Segments::D).unwrap();
    assert_eq!(set_bits(frame.bits()), [85, 90, 91, 92]);
    assert_eq!(
        frame.preset().segments(0, Segments::B | Segments::G),
        Err(TextError::Undrawable { position: 0 })
    );
    assert_eq!(frame.preset().segments(2, Segments::A), Err(TextError::NoSuchPosition));
    assert_eq!(set_bits(frame.bits()), [85, 90, 92]);
}

#[test]
fn probe_patterns_light_segments_only() {
    let mut frame = meter::Frame::new();
    probe::cell(&mut frame, 57);
    assert_eq!(set_bits(frame.bits()), [57]);
    probe::picture(&mut frame, 8);
    assert_eq!(set_bits(frame.bits()), (128..=201).collect::<Vec<_>>());
    for port_or_nothing in [0, 4, 999] {
        probe::cell(&mut frame, port_or_nothing);
        assert!(set_bits(frame.bits()).is_empty());
    }
}

#[test]
fn frames_are_as_small_as_their_data() {
    lcd_layout!(mod one = "layouts/lc73101_player.lcd");
    lcd_layout! { mod two { chip LC73101 { chips = 2 } } }
    assert_eq!(size_of::<radio::Frame>(), 21);
    assert!(size_of::<one::Frame>() <= 1320 + 64 && size_of::<two::Frame>() <= 2640 + 64);
}

/// The macro compiles the packer with a field's constants, and the command gives it tables at run time.
#[test]
fn constant_and_planned_tables_pack_alike() {
    macro_rules! compare {
        ($($file:literal),*) => { $({
            lcd_layout!(mod glass = $file);
            let layout = lcd_layout_compiler::compile_file($file, &lcd_layout_compiler::Files::Disk(".".into())).into_result().unwrap();
            let (mut compiled, mut planned, mut random) = (glass::Frame::new(), crate::support::live_of(layout), fastrand::Rng::with_seed(5));
            for _ in 0..300 {
                let (text, value, decimals) = (crate::properties::random_text(&mut random), random.i32(..) >> random.u32(8..31), random.u8(0..4));
                assert_eq!(compiled.main().text(&text), with_text(&mut planned, "main", |field| field.text(&text)));
                assert_eq!(compiled.as_bytes(), planned.as_bytes(), "{text:?} on {}", $file);
                assert_eq!(compiled.main().fixed(value, decimals), with_text(&mut planned, "main", |field| field.fixed(value, decimals)));
                assert_eq!(compiled.wire().to_string(), planned.wire().to_string(), "{value} on {}", $file);
            }
        })* };
    }
    compare!(
        "layouts/toyota_tape_deck.lcd",
        "layouts/cassette_front.lcd",
        "layouts/pdc6x1_module.lcd",
        "layouts/tesla_4dr821b.lcd",
        "layouts/stm32l476_discovery.lcd",
        "layouts/dm8ba10.lcd"
    );
    let mut planned = live(include_str!("../../layouts/cassette_front.lcd"));
    lcd_layout!(mod cassette = "layouts/cassette_front.lcd");
    let mut compiled = cassette::Frame::new();
    compiled.level_left().set(3);
    set(&mut planned, "level_left", 3);
    assert_eq!(compiled.as_bytes(), planned.as_bytes());
}
