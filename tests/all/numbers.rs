//! Numbers of every kind, on glass with half digits, signs and fixed points. `_` is a dark position.

use fastrand::Rng;
use lcd_layout::{Number, TextError, show};

use crate::support::{Live, SEG7, glass, live, reading, text, with_text};

fn number(frame: &mut Live, number: Number) -> Result<(), TextError> {
    with_text(frame, "v", |field| field.number(number))
}

#[track_caller]
fn check(picture: &str, write: impl FnOnce(&mut lcd_layout::Text) -> Result<(), TextError>, expected: &str) {
    let mut frame = glass(picture, "");
    frame.fill(true);
    let result = with_text(&mut frame, "v", write);
    assert_eq!(
        (reading(&frame).as_str(), result.is_ok()),
        (expected, !expected.contains("--")),
        "on {picture}"
    );
}

#[test]
fn text_takes_the_sign_of_the_glass() {
    let mut frame = glass("-188.8", "align = right");
    for tenths in 100..=999 {
        let written = format!("-{}.{}", tenths / 10, tenths % 10);
        assert_eq!((text(&mut frame, "v", &written), reading(&frame)), (Ok(()), written.replace('-', "-_")));
    }
    check("-188.8", |field| field.text("-25.0"), "-_25.0");
    check("-188.8", |field| write!(field, "{:6.1}", -25.0), "-_25.0");
}

#[test]
fn text_starts_after_a_half_digit_that_cannot_draw_it() {
    check("-188.8", |field| field.text("25.0"), "_25.0");
    check("-188.8", |field| field.text("15.0"), "_15.0");
    check("-188.8", |field| field.text("HE"), "_HE_");
    check("-188.8", |field| field.text("12"), "12__");
    assert_eq!(text(&mut glass("188", ""), "v", "234"), Err(TextError::Undrawable { position: 0 }));
}

#[test]
fn zero_padding_leaves_a_minus_room_after_a_half_digit() {
    check("188.8", |field| field.number(Number::integer(-5).zero_padded()), "_-05");
    check("188.8", |field| field.number(Number::fixed(-5, 1).zero_padded()), "_-0.5");
    check("-188.8", |field| field.number(Number::integer(-5).zero_padded()), "-_005");
}

#[test]
fn fixed_point_sheds_decimals_to_fit() {
    check("8.8.8.8.", |field| field.fixed_to_fit(12_345, 3), "12.35");
    check("8.8.8.", |field| field.fixed_to_fit(-100, 1), "-10");
    // Rounding in steps would give 12.35.
    check("8.8.8.8.", |field| field.fixed_to_fit(123_449, 4), "12.34");
    check("8.8.8.8.", |field| field.fixed_to_fit(99_996, 4), "10.00");
    check("8.8.8.8.", |field| field.fixed_to_fit(-4, 200), "0.000");
    check("888.8", |field| field.fixed_to_fit(12_345, 3), "_12.3");
    check("8.8.8.8.", |field| field.fixed_to_fit(99_995, 1), "----");
}

#[test]
fn a_float_shows_no_digit_past_its_seventh() {
    let twelve = "8.".repeat(12);
    check(&twelve, |field| field.float_to_fit(23.1), "_____23.10000");
    check(&twelve, |field| field.float_to_fit(-0.1), "___-0.1000000");
    check(&twelve, |field| field.float_to_fit(1e10), "_10000000000");
}

#[test]
fn numbers_can_be_hexadecimal_or_aligned_left() {
    check("8888", |field| field.hexadecimal(0xFF), "__FF");
    check("8888", |field| field.number(Number::hexadecimal(0xA50).zero_padded()), "0A50");
    check("8888", |field| field.hexadecimal(0x1_0000), "----");
    check(&"8".repeat(12), |field| field.number(Number::hexadecimal_64(0xFA_CE01_2345)), "__FACE012345");
    check("8888", |field| field.number(Number::integer(42).left_aligned()), "42__");
    check("1888", |field| field.number(Number::integer(0).left_aligned()), "_0__");
    check("88.88.8", |field| field.number(Number::fixed(-15, 1).left_aligned()), "-1.5__");
    check("88", |field| field.number(Number::integer(100).left_aligned()), "--");
}

#[test]
fn sixty_four_bits_show_as_std_prints_them() {
    check(&"8.".repeat(12), |field| field.number(Number::fixed_64(5_000_000_000, 2)), "__50000000.00");
    let mut random = Rng::with_seed(21);
    let mut frame = glass(&"8".repeat(20), "");
    let extremes = [i64::MIN, i64::MAX, i32::MIN.into(), 1 << 31, -(1 << 31) - 1, 10_i64.pow(18)];
    for value in (0..300).map(|_| random.i64(..) >> random.u32(0..64)).chain(extremes) {
        number(&mut frame, Number::integer_64(value)).unwrap();
        assert_eq!(reading(&frame), format!("{value:_>20}"));
        number(&mut frame, Number::unsigned_64(value as u64).zero_padded()).unwrap();
        assert_eq!(reading(&frame), format!("{:020}", value as u64));
        assert_eq!(Number::integer_64(value).to_string(), value.to_string());
    }
    check(&"8".repeat(10), |field| field.number(Number::integer_64(-5_000_000_000)), "----------");
    check("-8888888888", |field| field.integer(i32::MIN), "-2147483648");
}

/// A sign or not, half digits or not, and points in some gaps.
fn random_glass(random: &mut Rng) -> String {
    let mut picture = random.choice(["", "-"]).unwrap().to_owned();
    let half_digits = random.choice([0, 0, 1, 1, 2]).unwrap();
    for index in 0..half_digits + random.usize(1..6) {
        picture.push(if index < half_digits { '1' } else { '8' });
        if random.u8(0..3) == 0 {
            picture.push('.');
        }
    }
    picture
}

#[test]
fn a_number_that_fits_reads_back_and_equals_its_text() {
    let mut random = Rng::with_seed(22);
    let mut fitted = 0;
    for _ in 0..150 {
        let picture = random_glass(&mut random);
        let mut frame = glass(&picture, "align = right");
        for _ in 0..40 {
            let value = random.i32(-20_000..20_000) >> random.u32(0..15);
            let shown = Number::fixed(value, random.u8(0..3));
            if number(&mut frame, shown).is_err() {
                continue;
            }
            fitted += 1;
            let case = format!("{shown} on {picture}");
            let as_number = reading(&frame);
            let mut written = shown.to_string();
            // A half digit has no zero to put before the point.
            if !as_number.contains("0.") {
                written = written.replacen(
                    "0.",
                    ".",
                    usize::from(written.trim_start_matches('-').starts_with("0.")),
                );
            }
            assert_eq!(as_number.replace('_', ""), written, "{case}");

            assert_eq!(text(&mut frame, "v", &written), Ok(()), "{case}");
            let as_text = reading(&frame);
            assert_eq!(as_text.replace('_', ""), written, "{case}");
            // A number always takes the glass's sign. Text keeps its minus beside its digits where it can.
            if !(picture.starts_with('-') && value < 0) {
                assert_eq!(as_text, as_number, "{case}");
            }
        }
    }
    assert!(fitted > 2000, "only {fitted} numbers fitted");
}

#[test]
fn a_colon_that_serves_as_the_point_reads_as_one_mark() {
    let second = "seg7 { a = D9, b = D10, c = D11, d = D12, e = D13, f = D14, g = D15 }";
    let mut frame = live(&format!("chip LC75853 text v {{ {SEG7} mark ':' = D8 mark '.' = D8 {second} }}"));
    number(&mut frame, Number::fixed(12, 1)).unwrap();
    assert_eq!(frame.simulate().glass().text("v"), "1.2");
}

#[test]
fn a_minus_takes_the_position_beside_its_digits() {
    let mut frame = glass("-88", "align = right");
    for (written, read) in [("-5", "-5"), ("-55", "-55")] {
        assert_eq!((text(&mut frame, "v", written), reading(&frame).as_str()), (Ok(()), read));
    }
    check("-88.8", |field| field.text("-1.5"), "-1.5");
    assert_eq!(text(&mut glass("-88.8", ""), "v", "--.-"), Ok(()));
}

#[test]
fn a_format_leaves_out_the_zero_that_a_number_does() {
    check("-1.888", |field| show!(field, "{}", Number::fixed(500, 3)), "_.500");
    check("-1.888", |field| show!(field, "{:.3}", -0.5), "-_.500");
    check("8.8", |field| show!(field, "{:.1}", -0.5), "--");
}

#[test]
fn a_number_without_its_point_sheds_no_decimals() {
    check("8.8.8.8.", |field| field.number_to_fit(Number::fixed(12_345, 2).without_point()), "----");
    check("8.8.8.8.", |field| field.number_to_fit(Number::fixed(1234, 2).without_point()), "1234");
}

#[test]
fn the_last_window_of_a_scroll_keeps_its_point_or_fails() {
    let scrolled = with_text(&mut glass("888.8", ""), "v", |field| field.scroll("P 1.25", 1));
    assert_eq!(scrolled, Err(TextError::Undrawable { position: 2 }));
}
