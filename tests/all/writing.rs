//! Ways in which a wrong number could reach the glass, and the less usual ways to write. `_` is a dark position.

use lcd_layout::{Field, Frame as _, Marquee, Number, Segments, Showable, Text, TextError, lcd_layout, show};
use lcd_layout_sim::Glass;

use crate::support::{glass, live, reading, report, set_bits, text, with_text};

lcd_layout!(mod module = "pdc6x1_module");
lcd_layout!(mod clock = "tm1637_clock");
lcd_layout!(mod watch = "casio_f91w");
lcd_layout!(mod board = "tm1638_board");
lcd_layout!(mod player = "layouts/lc73101_player.lcd");

fn read(frame: &impl lcd_layout::Frame, field: &str) -> String {
    Glass::of(frame).digits(field).replace(' ', "_")
}

/// On glass that looks like `picture`.
#[track_caller]
fn check(picture: &str, write: impl FnOnce(&mut Text) -> Result<(), TextError>, expected: &str) {
    let mut frame = glass(picture, "");
    let result = with_text(&mut frame, "v", write);
    assert_eq!((reading(&frame).as_str(), result.is_ok()), (expected, !expected.contains("--")));
}

#[test]
fn a_named_argument_keeps_the_brackets_of_a_users_macro() {
    macro_rules! both {
        ($field:expr, $sum:expr, $type:ty) => {
            show!($field, "{half}{minus:4}{most}", half = $sum / 2, minus = -$sum, most = <$type>::MAX / 100)
        };
    }
    let mut frame = board::Frame::new();
    both!(frame.main(), 20 + 30, u8).unwrap();
    assert_eq!(read(&frame, "main").trim_start_matches('_'), "25_-502");
}

#[test]
fn a_text_that_stands_still_keeps_its_marks_or_fails() {
    let mut frame = module::Frame::new();
    assert_eq!((frame.main().scroll("21.5", 0), read(&frame, "main").as_str()), (Ok(false), "___21.5"));
    let mut frame = clock::Frame::new();
    for mut marquee in [Marquee::once(), Marquee::looping(2)] {
        frame.main().marquee(&mut marquee, "9:05").unwrap();
        assert_eq!(read(&frame, "main"), "_9:05");
    }
    assert!(frame.main().scroll("123:4", 0).is_err());

    let mut frame = module::Frame::new();
    let mut marquee = Marquee::once();
    while !marquee.has_ended() {
        frame.main().marquee(&mut marquee, "HEAt 21.5").unwrap();
    }
    assert!(read(&frame, "main").ends_with("21.5"));
    let results = [(); 9].map(|()| frame.main().marquee(&mut marquee, "1234.56789"));
    assert!(results[8].is_err(), "the last window has no point for 4.56789");
}

#[test]
fn every_lost_character_is_judged() {
    let mut frame = watch::Frame::new();
    assert_eq!(show!(frame.time(), "P {:4}", 4123), Err(TextError::Undrawable { position: 0 }));
    assert_eq!(read(&frame, "time"), "__4123");
    check("1188", |field| show!(field, "P{:3}", 712), "__--");
    let mut frame = clock::Frame::new();
    assert_eq!(show!(frame.main(), "V{:.1}", 2.5_f32), Err(TextError::NoPoint));
    assert_eq!(read(&frame, "main"), "----");
}

#[test]
fn a_lost_minus_point_or_colon_of_the_format_gives_dashes() {
    let mut frame = watch::Frame::new();
    assert_eq!(
        (show!(frame.day(), "-{}", 5), read(&frame, "day").as_str()),
        (Err(TextError::DoesNotFit), "_-")
    );
    check("188", |field| show!(field, "−{}", 55), "_--");
    check("88:88", |field| show!(field, ".{}", 5), "----");
    check("88:88", |field| show!(field, "0.{:02}", 25), "----");
    check("88:88", |field| show!(field, "{}.5", 2), "----");
    check("188.8", |field| show!(field, "{}{}.{}", "-", 25, 5), "_---");
    check("8.8.8.8.", |field| show!(field, "{}:{:02}", 1, 5), "----");
    check("8888", |field| show!(field, "{},{}", 1, 5), "----");
}

#[test]
fn a_precision_rounds_a_number() {
    check("8.8.8.8.", |field| show!(field, "{:.1}", Number::fixed(21_456, 3)), "21.5_");
    check("8.8.8.8.", |field| write!(field, "{:.1}", Number::fixed(21_456, 3)), "21.5_");
    check("8.8.8.8.", |field| show!(field, "{:.*}", 0, Number::fixed(-5, 1)), "-1__");
    let mut frame = module::Frame::new();
    show!(frame.main(), "{:.2}", Number::fixed(21_456, 3)).unwrap();
    assert_eq!(read(&frame, "main"), "__21.46");
}

#[test]
fn show_and_write_heed_a_numbers_style_alike() {
    let seven = Number::integer(7);
    for (number, expected) in [(seven.zero_padded(), "0007"), (seven.left_aligned(), "7___"), (seven, "___7")]
    {
        check("8888", |field| show!(field, "{number:4}"), expected);
        check("8888", |field| write!(field, "{number:4}"), expected);
    }
    assert_eq!(
        format!("{:+06} {:*^7} {:#}", Number::fixed(15, 1), seven, Number::hexadecimal(0xAB)),
        "+001.5 ***7*** 0xAB"
    );
}

#[test]
fn no_number_fits_no_position() {
    let mut frame = clock::Frame::new();
    for number in [Number::integer(0), Number::hexadecimal(0)] {
        for styled in [number, number.zero_padded(), number.left_aligned()] {
            assert_eq!(frame.main().part(0..0).number(styled), Err(TextError::DoesNotFit));
        }
    }
}

#[test]
fn a_format_moves_right_until_its_marks_meet_their_gaps() {
    check("188.8", |field| show!(field, "{:.1}", 5.5_f32), "__5.5");
    check("188.8", |field| write!(field, "{:.1}", 5.5_f32), "__5.5");
    check("88:88:88", |field| show!(field, "{}:{:02}:{:02}", 1, 2, 3), "_1:02:03");
}

#[test]
fn single_points_are_switched_and_a_byte_may_have_one() {
    let mut frame = board::Frame::new();
    frame.main().text("1.2345678").unwrap();
    frame.main().mark_after(7, '.', true).unwrap();
    frame.main().byte(1, 0x80 | 0x3F).unwrap();
    assert_eq!(read(&frame, "main"), "1.0.345678.");
    frame.main().byte(0, 0x5B).unwrap();
    frame.main().part(1..3).mark_after(0, '.', false).unwrap();
    assert_eq!(read(&frame, "main"), "20345678.");
    assert_eq!(frame.main().mark_after(8, '.', true), Err(TextError::NoSuchPosition));
    assert_eq!(frame.main().mark_after(2, ':', true), Err(TextError::Undrawable { position: 2 }));

    let mut frame = clock::Frame::new();
    assert_eq!(
        [0x06, 0x86].map(|byte| frame.main().byte(3, byte)),
        [Ok(()), Err(TextError::Undrawable { position: 3 })]
    );
}

#[test]
fn cells_are_stored_and_loaded() {
    lcd_layout! { mod radio { chip LC75853 port lamp = P1 icon first = D7 icon last = D126 } }
    let mut frame = radio::Frame::new();
    frame.load_cells(&[0xFF, 0x01]);
    assert_eq!(set_bits(frame.bits()), [7, 8, 9], "the cells of ports keep their state");
    frame.lamp().set(true);
    frame.load_cells(&[]);
    assert_eq!(set_bits(frame.bits()), [1]);

    let mut sent = player::Frame::new();
    sent.title().text("Stored").unwrap();
    let mut bitmap = [0xFF; 1320];
    sent.store_cells(&mut bitmap);
    let mut received = player::Frame::new();
    received.load_cells(&bitmap);
    assert_eq!(received, sent);
}

#[test]
fn the_watch_shows_hundredths_without_a_point_and_a_seven_on_tied_digits() {
    let mut frame = watch::Frame::new();
    frame.time().number(Number::fixed(5, 2).without_point()).unwrap();
    assert_eq!(read(&frame, "time"), "___005");
    show!(frame.time(), "{:2}:{:02}{:02}", 4, 75, 0).unwrap();
    assert_eq!(read(&frame, "time"), "_4:7500");
}

#[test]
fn any_expression_names_the_field_and_any_string_is_an_argument() {
    fn generic(field: &mut Text<impl Field>, value: impl Showable) -> Result<(), TextError> {
        show!(*field, "{value}")
    }
    /// As `heapless::String` is.
    struct Inline([u8; 2]);
    impl std::ops::Deref for Inline {
        type Target = str;
        fn deref(&self) -> &str {
            std::str::from_utf8(&self.0).unwrap()
        }
    }

    let mut frame = board::Frame::new();
    let mut field = frame.main();
    show!(&mut field, "Err").unwrap();
    generic(&mut field, 7).unwrap();
    show!(&mut field, "{}{}{}", String::from("12"), Inline(*b"34"), Box::new(5)).unwrap();
    assert_eq!(read(&frame, "main").trim_matches('_'), "12345");
}

const CENTRE: &str = "chip LC75853 text v { digit { a = D1, b = D2, c = D3, d = D4, e = D5, f = D6,
    g1 = [D7, D9], g2 = [D8, D9], uv = [D10, D9], lv = [D11, D9] } }";

#[test]
fn a_cell_may_belong_to_several_strokes_of_one_position() {
    for source in [CENTRE.to_owned(), format!("{CENTRE} shared D9")] {
        assert_eq!(report(&source), "");
        let mut frame = live(&source);
        for (written, cells) in [("-", &[7, 8, 9][..]), ("T", &[1, 9, 10, 11])] {
            text(&mut frame, "v", written).unwrap();
            assert_eq!((set_bits(frame.bits()).as_slice(), reading(&frame).as_str()), (cells, written));
        }
        text(&mut frame, "v", "-").unwrap();
        assert_eq!(with_text(&mut frame, "v", |field| field.segments_at(0)), Segments::G);
        assert!(!frame.simulate().glass().art().contains('┃'));
    }
    assert!(report(&format!("{CENTRE} icon other = D9")).contains("used twice"));
    assert!(report("chip LC75853 text v { digit { a = D1, d = D1 } }").contains("tied with `+`"));
}

#[test]
fn a_lit_cell_of_a_dark_stroke_and_ones_own_strokes_are_in_the_pictures() {
    let mut frame = live(CENTRE);
    frame.set_cell(lcd_layout_compiler::chip::Cell(8), true);
    assert!(frame.simulate().glass().art().contains("also lit: D9"));

    let mut frame = live("chip LC75853 text v { digit { upper = D1, lower = D2 } font { '1' = [upper] } }");
    text(&mut frame, "v", "1").unwrap();
    let glass = frame.simulate().glass();
    assert!(glass.art().contains("with 0.upper\n"));
    assert!(
        glass.svg().contains(r#"height="3"><title>upper"#)
            && glass.svg().contains(r#"opacity=".1"><title>lower"#)
    );
}
