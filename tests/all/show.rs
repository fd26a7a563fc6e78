//! `show!`, held to `write!` and to its own plain path.

#![deny(warnings, clippy::pedantic)]

use fastrand::Rng;
use lcd_layout::{Field, Number, Text, TextError, lcd_layout, show};
use lcd_layout_sim::Glass;

lcd_layout! {
    mod many {
        chip memory { pins = S0..=S399, word = 8 }
        text left { repeat 4 step 8 { seg7 { a = D1, b = D2, c = D3, d = D4, e = D5, f = D6, g = D7 } mark '.' = D8 } }
        text right {
            align = right
            repeat 5 step 8 { seg7 { a = D33, b = D34, c = D35, d = D36, e = D37, f = D38, g = D39 } mark '.' = D40 }
        }
        text clock {
            repeat 2 step 8 { seg7 { a = D73, b = D74, c = D75, d = D76, e = D77, f = D78, g = D79 } }
            mark ':' = [D80, D88]
            repeat 2 step 8 { seg7 { a = D89, b = D90, c = D91, d = D92, e = D93, f = D94, g = D95 } }
        }
        text signed {
            mark '-' = D106
            digit { b+c = D105 }
            repeat 2 step 8 { seg7 { a = D113, b = D114, c = D115, d = D116, e = D117, f = D118, g = D119 } }
            mark '.' = D128
            seg7 { a = D129, b = D130, c = D131, d = D132, e = D133, f = D134, g = D135 }
        }
        text star {
            align = right
            repeat 4 step 16 {
                seg14 { a = D137, b = D138, c = D139, d = D140, e = D141, f = D142, g1 = D143, g2 = D144, ul = D145, uv = D146, ur = D147, ll = D148, lv = D149, lr = D150 }
            }
        }
        text long { repeat 12 step 8 { seg7 { a = D201, b = D202, c = D203, d = D204, e = D205, f = D206, g = D207 } mark '.' = D208 } }
    }
}
lcd_layout!(mod radio = "layouts/toyota_tape_deck.lcd");
lcd_layout!(mod watch = "layouts/casio_f91w.lcd");
lcd_layout!(mod player = "layouts/lc73101_player.lcd");

/// Mostly short, as numbers on glass are.
fn value(random: &mut Rng) -> i32 {
    let limit = 10_i32.pow(random.choice([1, 1, 2, 2, 2, 3, 4, 5, 9]).unwrap());
    if random.u8(0..4) == 0 { random.i32(-limit..0) } else { random.i32(0..limit) }
}

/// Writes one format three ways on `$field`, and checks that they agree. Returns whether it fitted.
macro_rules! compare {
    ($module:ident, |$frame:ident| $field:expr, $($format:tt)*) => {{
        let mut lit = $module::Frame::new();
        lit.all_on();
        let (shown, shown_frame) = { let mut $frame = lit.clone(); (show!($field, $($format)*), $frame) };
        let (plain, plain_frame) = { let mut $frame = lit.clone(); (show!($field.into_any(), $($format)*), $frame) };
        let (written, written_frame) = { let mut $frame = lit.clone(); (write!($field, $($format)*), $frame) };
        let dashes = { let mut $frame = lit.clone(); let _ = $field.float(f32::NAN, 0); $frame };
        let case = format!("{:?} on {}", format!($($format)*), stringify!($field));

        assert_eq!((shown, &shown_frame), (plain, &plain_frame), "{case}");
        if matches!(shown, Err(TextError::DoesNotFit | TextError::NoPoint)) {
            assert!(written.is_err() && shown_frame == dashes, "{case}");
        } else {
            assert_eq!((shown, &shown_frame), (written, &written_frame), "{case}");
        }
        usize::from(shown.is_ok())
    }};
}

/// Makes a test of many formats and values on one field, of which so many must fit.
macro_rules! agrees_with_write {
    ($($name:ident: $module:ident, |$frame:ident| $field:expr, $fitting:literal;)*) => { $(
        #[test]
        #[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss)]
        fn $name() {
            let mut random = Rng::with_seed(20);
            let mut fitted = 0;
            for _ in 0..150 {
                let wide = value(&mut random);
                let first = value(&mut random) as u8;
                let second = random.u8(0..=110);
                let number = Number::fixed(value(&mut random), random.u8(0..5));
                let word = random.choice(["", "A", "Err", "1.", "é", "-"]).unwrap();
                fitted += compare!($module, |$frame| $field, "{wide}");
                fitted += compare!($module, |$frame| $field, "{first:02}");
                fitted += compare!($module, |$frame| $field, "{:04}", wide as i16);
                fitted += compare!($module, |$frame| $field, "{first:2}:{second:02}");
                fitted += compare!($module, |$frame| $field, "{first}.{second}");
                fitted += compare!($module, |$frame| $field, "{first:2}:{second:02}{:02}", wide as u8);
                fitted += compare!($module, |$frame| $field, "P{}", wide as i8);
                fitted += compare!($module, |$frame| $field, "{first:_^3}h");
                fitted += compare!($module, |$frame| $field, "{number}°");
                fitted += compare!($module, |$frame| $field, "{number:05}");
                fitted += compare!($module, |$frame| $field, "{:3X}", wide as i16);
                fitted += compare!($module, |$frame| $field, "{word:>2}{:+}", i64::from(wide));
            }
            assert_eq!(fitted, $fitting, "of 1800 writes");
        }
    )* };
}

agrees_with_write! {
    agrees_aligned_left: many, |frame| frame.left(), 1058;
    agrees_aligned_right: many, |frame| frame.right(), 1254;
    agrees_on_a_clock: many, |frame| frame.clock(), 940;
    agrees_with_a_sign_and_a_half_digit: many, |frame| frame.signed(), 570;
    agrees_on_fourteen_segments: many, |frame| frame.star(), 884;
    agrees_on_twelve_digits: many, |frame| frame.long(), 1381;
    agrees_with_extra_strokes: radio, |frame| frame.main(), 1430;
    agrees_with_tied_segments: watch, |frame| frame.time(), 784;
    agrees_on_a_part_with_a_colon: watch, |frame| frame.time().part(0..4), 649;
    agrees_on_a_part_aligned_right: radio, |frame| frame.main().part(2..5), 488;
    agrees_on_a_part_with_a_half_digit: many, |frame| frame.signed().part(0..2), 39;
}

#[test]
fn every_type_and_option_is_spelled_as_std_spells_it() {
    macro_rules! fits {
        ($($format:tt)*) => { assert_eq!(compare!(many, |frame| frame.long(), $($format)*), 1, "{}", stringify!($($format)*)) };
    }
    let width = 5;
    fits!("{}{}{}", i8::MIN, 7_usize, -7_isize);
    fits!("{}", -99_999_999_999_i64);
    fits!("{}", 999_999_999_999_u128);
    fits!("{:x} {:X}", -1_i8, 0xABC_DEF0_u64);
    fits!("{:<4}{:^4}{:>4}", 1, 2, 3);
    fits!("{:°<4}{:=^5.2}{:>3}", 'A', "HELLO", &&"o");
    fits!("{0:width$}{0:<1$}", 12, 3);
    fits!("{:.*} {value:7.precision$}", 2, 1.5_f32, value = -2.25_f32, precision = 3);
    fits!("{:08.3}", -1.5_f32);
    fits!("{:12}", Number::unsigned_64(50_000_000_000));
    assert_eq!(compare!(many, |frame| frame.star(), "{:+#x}", 10), 1);
    assert_eq!(compare!(many, |frame| frame.star(), "{{{}}}", 1), 1);
    assert_eq!(compare!(many, |frame| frame.long(), "{}{}", u128::MAX, i128::MIN), 0);
    assert_eq!(compare!(many, |frame| frame.long(), "{:1$}", 1, usize::from(u16::MAX)), 0);
}

#[test]
fn numbers_keep_their_rules() {
    let mut frame = many::Frame::new();
    let right = |frame: &many::Frame| Glass::of(frame).digits("right").replace(' ', "_");
    show!(frame.right(), "{:.1}°", -0.04_f32).unwrap();
    assert_eq!(right(&frame), "__0.0°");
    show!(frame.right(), "{:.1}", 0.25_f32).unwrap();
    assert_eq!(right(&frame), "___0.3");
    show!(frame.right(), "{:4}", Number::hexadecimal(0xE).zero_padded()).unwrap();
    assert_eq!(right(&frame), "_000E");
    for result in [show!(frame.right(), "{}°", 12345), show!(frame.right(), "{:.1}", f32::NAN)] {
        assert_eq!(result, Err(TextError::DoesNotFit));
        assert_eq!(right(&frame), "-----");
    }
    assert_eq!(show!(frame.clock(), "{}", Number::fixed(15, 1)), Err(TextError::NoPoint));
    assert_eq!(show!(frame.right(), "{}K", 1), Err(TextError::Undrawable { position: 4 }));
    assert_eq!(right(&frame), "___1");
}

#[test]
fn a_fixed_word_is_the_picture_of_its_text() {
    const ERROR: radio::Frame = {
        let mut frame = radio::Frame::new();
        assert!(show!(frame.main(), "Err").is_ok());
        frame
    };
    fn greet(mut field: Text<'_, impl Field>) -> Result<(), TextError> {
        show!(field, "HI")
    }

    let mut frame = radio::Frame::new();
    frame.main().text("Err").unwrap();
    assert_eq!(frame, ERROR);
    assert_eq!(compare!(radio, |frame| frame.main(), "TREBLE "), 1);
    assert_eq!(compare!(radio, |frame| frame.main().part(1..3), "Hi"), 1);
    assert_eq!(compare!(many, |frame| frame.signed(), "-25.0"), 1);
    assert_eq!(compare!(many, |frame| frame.clock(), ""), 1);
    let mut frame = many::Frame::new();
    greet(frame.star()).unwrap();
    assert_eq!(Glass::of(&frame).text("star"), "  HI");
}

#[test]
fn a_line_of_pixels_takes_formats_too() {
    let mut shown = player::Frame::new();
    let mut written = player::Frame::new();
    show!(shown.title(), "Track {:02}", 7).unwrap();
    written.title().text("Track 07").unwrap();
    assert_eq!(shown, written);

    let positions = shown.title().positions();
    assert_eq!(show!(shown.title(), "{:positions$}!", 1), Err(TextError::DoesNotFit));
    written.title().text(&"-".repeat(positions)).unwrap();
    assert_eq!(shown, written);
    show!(shown.title(), "").unwrap();
    assert_eq!(shown, player::Frame::new());
}
