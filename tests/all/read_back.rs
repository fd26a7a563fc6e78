//! What a write with a number leaves on the glass reads back as that number, or is dashes.
//!
//! This uses neither the reference nor the write's result: only what the virtual glass shows.

use fastrand::Rng;
use lcd_layout::{Number, Text, show};

use crate::random_glass;
use crate::rules::value;
use crate::support::{live, set, with_text};

/// Writes a number in some way, and gives it as a reader must find it: its sign, digits, point and colon.
fn write_a_number(field: &mut Text, random: &mut Rng) -> String {
    let value = value(random);
    let decimals = random.u8(0..3);
    let number = Number::fixed_64(value, decimals);
    let exact = format!("{:.*}", decimals.into(), value as f64 / 10_f64.powi(decimals.into()));
    let (byte, minutes) = (value as u8, random.u8(0..60));
    let (_, reading) = match random.u8(0..10) {
        0 | 1 => (field.number(number), exact),
        2 => (field.number(number.left_aligned()), exact),
        3 => (field.number(number.zero_padded()), exact),
        4 => (show!(field, "{number}"), exact),
        5 => (show!(field, "H {number:4}"), exact),
        6 => (show!(field, "H{number}H"), exact),
        7 => (show!(field, "-{byte}"), format!("-{byte}")),
        8 => (show!(field, "0.{byte:02}"), format!("0.{byte:02}")),
        _ => (show!(field, "{byte}:{minutes:02}"), format!("{byte}:{minutes:02}")),
    };
    reading
}

/// Without the letter, and without blanks and zeros that change no value.
fn plainly(reading: &str) -> String {
    let reading = reading.replace('H', " ");
    let (sign, rest) = reading.trim().strip_prefix('-').map_or(("", reading.trim()), |rest| ("-", rest));
    format!("{sign}{}", rest.trim_start().trim_start_matches('0'))
}

#[test]
fn a_number_reads_back_as_itself_or_as_dashes() {
    let mut numbers = 0;
    for seed in 0..200 {
        let random = &mut Rng::with_seed(2000 + seed);
        let source = random_glass::layout(random);
        let mut frame = live(&source);
        for _ in 0..15 {
            frame.fill(true);
            set(&mut frame, "lamp", 0);
            let written = with_text(&mut frame, "v", |field| write_a_number(field, random));
            let read = frame.simulate().glass().digits("v");
            let is_dashes = read.chars().all(|character| matches!(character, '-' | ' '));
            assert!(
                is_dashes || plainly(&read) == plainly(&written),
                "{written} reads as {read:?} on\n{source}"
            );
            numbers += usize::from(!is_dashes);
        }
    }
    assert!(numbers > 600, "only {numbers} of 3000 were shown");
}

#[test]
fn a_mark_is_told_from_a_minus_in_a_position() {
    let mut frame = crate::support::glass("88-88", "align = right");
    for (written, positions, marks) in [("-5", "  -5", vec![]), ("1-5", " 15 ", vec![(2, '-')])] {
        crate::support::text(&mut frame, "v", written).unwrap();
        let glass = frame.simulate().glass();
        assert_eq!((glass.positions("v").as_str(), glass.marks("v")), (positions, marks));
    }
}

#[test]
fn a_text_region_is_read_back() {
    lcd_layout::lcd_layout! {
        mod player {
            chip LC73101 { duty = 1/32 }
            matrix screen {
                columns = SEG0..=SEG99
                rows = COM0..=COM31
                text title { x = 3, y = 1 }
                text time { y = 12, align = right }
            }
        }
    }
    let mut frame = player::Frame::new();
    for text in ["Track 7", " a\"b' .,:;", "0O1lI5S", ""] {
        frame.title().text(text).unwrap();
        frame.time().text(text).unwrap();
        let glass = lcd_layout_sim::Glass::of(&frame);
        assert_eq!(
            (glass.text("title").as_str(), glass.text("time").trim_start()),
            (text, text.trim_start())
        );
    }
}
