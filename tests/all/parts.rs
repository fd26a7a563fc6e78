//! Parts, marks, single segments, scrolling, and reading a frame back. `_` is a dark position.

use lcd_layout::{Field, Marquee, Number, Segments, Text, TextError, View, lcd_layout, show};
use lcd_layout_sim::Glass;

use crate::support::{Live, glass, reading, text, with_text};

lcd_layout! {
    mod clock {
        chip memory { pins = S0..=S63, word = 8 }
        text time {
            repeat at [D1, D17] { seg7 { a = D1, b = D2, c = D3, d = D4, e = D5, f = D6, g = D7 } }
            mark ':' = [D8, D16]
            repeat at [D9, D25] { seg7 { a = D9, b = D10, c = D11, d = D12, e = D13, f = D14, g = D15 } }
        }
        text day { seg7 { a+d = D33, b = D34, c = D35, e = D37, f = D38, g = D39 } }
    }
}
lcd_layout!(mod tuner = "layouts/lc75879_tuner.lcd");
lcd_layout!(mod player = "layouts/lc73101_player.lcd");

fn time(frame: &clock::Frame) -> String {
    Glass::of(frame).digits("time")
}

#[test]
fn hours_and_minutes_are_written_and_blinked_apart() {
    let mut frame = clock::Frame::new();
    frame.time().mark(':', true);
    frame.time().part(0..2).integer(12).unwrap();
    show!(frame.time().part(2..4), "{:02}", 5).unwrap();
    assert_eq!(time(&frame), "12:05");
    frame.time().part(0..2).clear();
    assert_eq!(time(&frame), "  :05");
    assert_eq!(frame.time().part(0..2).integer(100), Err(TextError::DoesNotFit));
    frame.time().part(0..2).mark(':', false);
    assert_eq!(time(&frame), "--:05");
    frame.time().part(1..9).mark(':', false);
    assert_eq!(time(&frame), "--05");
}

#[test]
fn a_part_counts_from_its_own_start() {
    let mut frame = glass("8.8.8.8.", "");
    with_text(&mut frame, "v", |field| {
        field.part(0..1).text("A").unwrap();
        field.part(1..4).fixed(-31, 1).unwrap();
        assert_eq!(field.part(3..99).positions(), 1);
        assert_eq!(field.part(7..9).integer(0), Err(TextError::DoesNotFit));
        assert_eq!(field.part(1..4).part(1..3).segments_at(1), Segments::B | Segments::C);
    });
    assert_eq!(reading(&frame), "A-3.1");
    let lost = with_text(&mut frame, "v", |field| field.part(2..4).text("1K"));
    assert_eq!((lost, reading(&frame).as_str()), (Err(TextError::Undrawable { position: 1 }), "A-1_"));
    assert_eq!(with_text(&mut frame, "v", |field| field.part(2..4).fixed(5, 2)), Err(TextError::NoPoint));
}

#[test]
fn one_function_draws_on_any_field() {
    fn generic(mut field: Text<'_, impl Field>) -> Result<(), TextError> {
        field.integer(3)
    }

    let mut frame = clock::Frame::new();
    let mut other = tuner::Frame::new();
    generic(frame.time().part(0..1)).unwrap();
    generic(other.frequency()).unwrap();
    for is_day in [true, false] {
        let mut chosen: Text = if is_day { frame.day().into_any() } else { other.station().into_any() };
        chosen.number(Number::integer(2)).unwrap();
    }
    assert_eq!((time(&frame), Glass::of(&frame).digits("day")), ("3".to_owned(), "2".to_owned()));
}

#[test]
fn segments_are_switched_alone_and_read_back() {
    let mut frame = clock::Frame::new();
    frame.time().segments(1, Segments::from_byte(0x5B)).unwrap();
    assert_eq!(time(&frame), " 2");
    frame.time().segment(1, Segments::E, false).unwrap();
    frame.time().segment(1, Segments::C, true).unwrap();
    assert_eq!(time(&frame), " 3");
    assert_eq!((frame.view().time().segments_at(1) & !Segments::G).to_byte(), 0x0F);
    assert_eq!(frame.view().time().segments_at(4), Segments::NONE);
    frame.day().segment(0, Segments::A, true).unwrap();
    assert_eq!(frame.day().segments_at(0), Segments::A | Segments::D);
    assert_eq!(frame.day().segment(0, Segments::UV, true), Err(TextError::Undrawable { position: 0 }));
}

#[test]
fn a_view_reads_what_was_written() {
    let mut frame = tuner::Frame::new();
    assert_eq!((frame.view().source(), frame.view().volume(), frame.view().backlight()), (None, 0, 0));
    frame.stereo().set(true);
    frame.source().set(tuner::Source::Fm);
    frame.frequency().fixed(879, 1).unwrap();
    frame.signal().single(2);
    for level in 0..=frame.volume().steps() {
        frame.volume().set(level);
        assert_eq!((frame.view().volume(), frame.volume().level()), (level, level));
    }
    for contrast in frame.contrast().range() {
        frame.contrast().set(contrast);
        assert_eq!((frame.view().contrast(), frame.contrast().get()), (contrast, contrast));
    }
    for width in 0..=frame.backlight().max() {
        frame.backlight().set(width);
        assert_eq!((frame.view().backlight(), frame.backlight().get()), (width, width));
    }
    assert_eq!(frame.source().get(), Some(tuner::Source::Fm));
    let view = frame.view();
    assert!(
        view.stereo() && !view.sleep() && view.frequency().is_marked('.') && !view.frequency().is_marked('!')
    );
    assert_eq!((view.source(), view.signal()), (Some(tuner::Source::Fm), 2));

    let mut frame = player::Frame::new();
    frame.screen().set_pixel(3, 4, true);
    frame.progress().set(17);
    assert!(frame.view().screen().pixel(3, 4) && !frame.view().screen().pixel(4, 3));
    assert_eq!(frame.progress().level(), 17);
}

/// The windows of a marquee, up to the end of its first round.
fn windows(frame: &mut Live, mut marquee: Marquee, text: &str) -> String {
    let mut windows = Vec::new();
    while !marquee.has_ended() {
        let result = with_text(frame, "v", |field| field.marquee(&mut marquee, text));
        windows.push(reading(frame) + if result.is_ok() { "" } else { "!" });
    }
    windows.join(" ")
}

#[test]
fn scrolling_drops_a_mark_that_misses_its_gap() {
    let mut frame = glass("888.8", "");
    for (offset, expected) in ["123.4", "2345", "3456", "4567", "5678"].into_iter().enumerate() {
        let goes_on = with_text(&mut frame, "v", |field| field.scroll("123.45678", offset));
        assert_eq!((reading(&frame).as_str(), goes_on), (expected, Ok(offset < 4)));
    }
    assert_eq!(text(&mut frame, "v", "23.4"), Err(TextError::Undrawable { position: 2 }));
}

#[test]
fn a_marquee_reaches_the_end_of_any_text() {
    let mut frame = glass("8.8.8.8.", "");
    assert_eq!(windows(&mut frame, Marquee::once(), "1M34567"), "1_34! _345! 3456 4567");
    assert_eq!(windows(&mut frame, Marquee::looping(2), "1.2345"), "1.234 2345 345_ 45__ 5__1. __1.2 _1.23");
    assert_eq!(windows(&mut frame, Marquee::looping(0), "12345"), "1234 2345 3451 4512 5123");
    assert_eq!(windows(&mut frame, Marquee::looping(2), "12"), "12__");
    assert_eq!(windows(&mut frame, Marquee::once(), ""), "____");
}

#[test]
fn a_marquee_goes_round_on_a_line_of_pixels() {
    let mut frame = player::Frame::new();
    let mut expected = player::Frame::new();
    let text = "A title that is much longer than its line";
    let mut marquee = Marquee::looping(3);
    for step in 0..2 * (text.len() + 3) {
        frame.title().marquee(&mut marquee, text).unwrap();
        expected.title().scroll(&[text; 4].join("   "), step).unwrap();
        assert_eq!(frame, expected, "step {step}");
    }
}
