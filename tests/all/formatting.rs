//! Mistakes that other display libraries have shipped: each as a case, and its kind as a property.
//! `_` is a dark position.

use lcd_layout::{Number, TextError};

use crate::support::{Live, SEG7, live, set, set_bits, text, with_text};

const UNDRAWABLE: fn(u8) -> Result<(), TextError> = |position| Err(TextError::Undrawable { position });

fn field(parts: &str) -> Live {
    live(&format!("chip LC75853 text v {{ {parts} }}"))
}

fn four_digits() -> Live {
    field(&format!("repeat 4 step 8 {{ {SEG7} mark '.' = D8 }}"))
}

/// Reads four digits and their points straight from the display bits, with a font of its own.
fn shown(frame: &Live) -> String {
    const SHAPES: [(&str, char); 20] = [
        ("", '_'),
        ("abcdef", '0'),
        ("bc", '1'),
        ("abdeg", '2'),
        ("abcdg", '3'),
        ("bcfg", '4'),
        ("acdfg", '5'),
        ("acdefg", '6'),
        ("abc", '7'),
        ("abcdefg", '8'),
        ("abcdfg", '9'),
        ("g", '-'),
        ("abefg", 'P'),
        ("adefg", 'E'),
        ("abcef", 'N'),
        ("abfg", '°'),
        ("adef", 'C'),
        ("abcefg", 'A'),
        ("ef", 'I'),
        ("bcefg", 'H'),
    ];
    let bits = frame.bits().to_string();
    let position = |bits: &[u8]| {
        let lit: String = "abcdefg"
            .chars()
            .zip(bits)
            .filter(|(_, bit)| **bit == b'1')
            .map(|(segment, _)| segment)
            .collect();
        format!(
            "{}{}",
            SHAPES.iter().find(|shape| shape.0 == lit).map_or('?', |shape| shape.1),
            if bits[7] == b'1' { "." } else { "" }
        )
    };
    bits.as_bytes()[..32].chunks(8).map(position).collect()
}

#[track_caller]
fn check_number(frame: &mut Live, number: Number, expected: &str) {
    let result = with_text(frame, "v", |field| field.number(number));
    assert_eq!((shown(frame).as_str(), result.is_ok()), (expected, !expected.contains("--")), "{number:?}");
}

#[track_caller]
fn check_text(frame: &mut Live, written: &str, expected: &str, result: Result<(), TextError>) {
    assert_eq!((text(frame, "v", written), shown(frame).as_str()), (result, expected), "{written:?}");
}

#[test]
fn zeros_round_the_point() {
    check_number(&mut four_digits(), Number::fixed(0, 2), "_0.00");
    check_number(&mut four_digits(), Number::float(0.05, 2), "_0.05");
}

#[test]
fn zero() {
    check_number(&mut four_digits(), Number::integer(0), "___0");
}

#[test]
fn sign_between_minus_one_and_zero() {
    check_number(&mut four_digits(), Number::float(-0.5, 1), "_-0.5");
}

#[test]
fn negative_zero() {
    check_number(&mut four_digits(), Number::float(-0.04, 1), "__0.0");
}

#[test]
fn rounding_not_truncation() {
    check_number(&mut four_digits(), Number::float(0.29, 2), "_0.29");
    check_number(&mut four_digits(), Number::float(37.096, 2), "37.10");
}

#[test]
fn carry_moves_the_point() {
    let frame = &mut four_digits();
    for (value, expected) in
        [(9.9996, "10.00"), (1.5, "1.500"), (-0.25, "-0.25"), (9999.4, "9999"), (9999.6, "----")]
    {
        let result = with_text(frame, "v", |field| field.float_to_fit(value));
        assert_eq!((shown(frame).as_str(), result.is_ok()), (expected, expected != "----"));
    }
}

#[test]
fn sign_before_padding() {
    check_number(&mut four_digits(), Number::integer(-7).zero_padded(), "-007");
}

#[test]
fn extremes() {
    let floats = [f32::NAN, f32::INFINITY, f32::NEG_INFINITY, f32::MAX].map(|value| Number::float(value, 1));
    for number in [i32::MIN, 10_000, -1000, 65_536]
        .map(Number::integer)
        .into_iter()
        .chain(floats)
        .chain([Number::unsigned(u32::MAX)])
    {
        let frame = &mut four_digits();
        check_number(frame, Number::fixed(1234, 2), "12.34");
        check_number(frame, number, "----");
    }
}

#[test]
fn stale_reading() {
    let frame = &mut four_digits();
    check_number(frame, Number::float(1.5, 1), "__1.5");
    check_number(frame, Number::integer(42), "__42");
}

#[test]
fn stale_tail() {
    let frame = &mut four_digits();
    check_text(frame, "OPEN", "0PEN", Ok(()));
    check_text(frame, "ON", "0N__", Ok(()));
}

#[test]
fn half_digit() {
    let rest = "seg7 { a = D9, b = D10, c = D11, d = D12, e = D13, f = D14, g = D15 } mark '.' = D16";
    let frame = &mut field(&format!("digit {{ b = D2, c = D3 }} mark '.' = D8 repeat 3 step 8 {{ {rest} }}"));
    check_number(frame, Number::float(199.9, 1), "199.9");
    check_number(frame, Number::float(200.0, 1), "_---");
    check_number(frame, Number::fixed(123, 3), "_.123");
    check_number(frame, Number::integer(7).zero_padded(), "_007");
}

#[test]
fn sign_cell() {
    let frame = &mut field(&format!("mark '-' = D40 repeat 4 step 8 {{ {SEG7} mark '.' = D8 }}"));
    check_number(frame, Number::fixed(-1234, 3), "1.234");
    assert!(set_bits(frame.bits()).contains(&40));
    check_number(frame, Number::fixed(1234, 3), "1.234");
    assert!(!set_bits(frame.bits()).contains(&40));
}

#[test]
fn repeated_points() {
    check_text(&mut four_digits(), "0...9", "0._._.9", Ok(()));
    check_text(&mut four_digits(), ".5", "_.5__", Ok(()));
}

fn clock() -> Live {
    let later = "seg7 { a = D17, b = D18, c = D19, d = D20, e = D21, f = D22, g = D23 }";
    field(&format!("repeat 2 step 8 {{ {SEG7} }} mark ':' = D16 repeat 2 step 8 {{ {later} }}"))
}

#[test]
fn no_point_there() {
    check_text(&mut clock(), "1.65", "1_65", UNDRAWABLE(1));
    check_number(&mut clock(), Number::fixed(165, 2), "----");
    assert_eq!(with_text(&mut clock(), "v", |field| field.fixed(165, 2)), Err(TextError::NoPoint));
}

#[test]
fn colon_at_hour_zero() {
    // The colon is on the bit that `shown` reads as a point.
    check_text(&mut clock(), " 0:05", "_0.05", Ok(()));
}

#[test]
fn scrolling_counts_positions() {
    let frame = &mut four_digits();
    for (offset, expected, goes_on) in
        [(0, "1.234", true), (1, "2345", false), (4, "5___", false), (usize::MAX, "____", false)]
    {
        assert_eq!(
            (with_text(frame, "v", |field| field.scroll("1.2345", offset)), shown(frame).as_str()),
            (Ok(goes_on), expected)
        );
    }
}

#[test]
fn degree_sign() {
    check_text(&mut four_digits(), "21°C", "21°C", Ok(()));
    check_text(&mut four_digits(), "−1", "-1__", Ok(()));
}

#[test]
fn outside_the_font() {
    for written in ["Aé1", "A\n1", "A\u{0}1", "A\u{7f}1", "A😀1"] {
        check_text(&mut four_digits(), written, "A_1_", UNDRAWABLE(1));
        check_text(
            &mut field(&format!("chars = \"A1\" repeat 4 step 8 {{ {SEG7} }}")),
            written,
            "A_1_",
            UNDRAWABLE(1),
        );
    }
}

#[test]
fn too_long() {
    check_text(&mut four_digits(), "12345", "1234", Err(TextError::TooLong));
    check_text(&mut four_digits(), "1234.", "1234.", Ok(()));
    let frame = &mut four_digits();
    assert_eq!(with_text(frame, "v", |field| write!(field, "{:1<500}", 2)), Err(TextError::TooLong));
    assert_eq!(shown(frame), "2111");
}

#[test]
fn tied_segments() {
    let frame = &mut field("digit { a+d+g = D1, b = D2, c = D3, e = D5, f = D6 }");
    assert_eq!((text(frame, "v", "3"), set_bits(frame.bits())), (Ok(()), vec![1, 2, 3]));
    assert_eq!((text(frame, "v", "4"), set_bits(frame.bits())), (UNDRAWABLE(0), vec![]));
}

#[test]
fn neighbours() {
    let frame = &mut live(&format!(
        "chip LC75853 text v {{ repeat 4 step 8 {{ {SEG7} }} }} bar battery = [D8, D16, D24]"
    ));
    set(frame, "battery", 2);
    for (written, expected) in [("8888", "8.8.88"), ("", "_._.__"), ("1.2.", "1._.2_")] {
        let _ = text(frame, "v", written);
        assert_eq!(shown(frame), expected);
    }
}

#[test]
fn bar_past_its_end() {
    let frame = &mut live("chip LC75853 bar battery = [D1, D2, D3]");
    for level in [4, 256, 65_536, usize::MAX] {
        set(frame, "battery", level);
        assert_eq!(set_bits(frame.bits()), [1, 2, 3]);
    }
}

#[test]
fn shared_step() {
    let frame = &mut live("chip LC75853 shared D1 bar left = [D1..=D8] bar right = [D1, D12..=D18]");
    set(frame, "left", 5);
    set(frame, "right", 0);
    assert_eq!(set_bits(frame.bits()), [1, 2, 3, 4, 5]);
    set(frame, "right", 2);
    set(frame, "left", 0);
    assert_eq!(set_bits(frame.bits()), [1, 12]);
    set(frame, "right", 0);
    assert!(set_bits(frame.bits()).is_empty());
}

#[test]
fn upside_down_glass() {
    let frame =
        &mut live(&format!("chip LC75853 mount = upside_down text v {{ repeat 4 step 8 {{ {SEG7} }} }}"));
    text(frame, "v", "1").unwrap();
    assert_eq!(set_bits(frame.bits()), [24 + 5, 24 + 6]);
}

/// What `core::fmt` makes of a number, set right on four positions.
fn by_std(formatted: &str) -> String {
    let is_zero = !formatted.contains(|c: char| ('1'..='9').contains(&c));
    let formatted = if is_zero { formatted.trim_start_matches('-') } else { formatted };
    let width = formatted.chars().filter(|&c| c != '.').count();
    if width > 4 { "----".to_owned() } else { "_".repeat(4 - width) + formatted }
}

#[test]
fn every_fixed_point_number_is_shown_as_std_formats_it() {
    let frame = &mut four_digits();
    for value in (-1100..10_100).step_by(3) {
        for decimals in 0..4 {
            let expected = by_std(&format!(
                "{:.*}",
                usize::from(decimals),
                f64::from(value) / 10_f64.powi(decimals.into())
            ));
            check_number(frame, Number::fixed(value, decimals), &expected);
        }
        check_number(frame, Number::integer(value).zero_padded(), &by_std(&format!("{value:04}")));
    }
}

#[test]
fn floats_round_as_std_does_but_for_exact_halves() {
    let (frame, mut random) = (&mut four_digits(), fastrand::Rng::with_seed(1));
    for round in 0..6000 {
        let value = if round % 3 == 0 {
            f32::from_bits(random.u32(..))
        } else {
            (random.f32() - 0.3) * 10_f32.powi(random.i32(-2..5))
        };
        let decimals = random.u8(0..4);
        // A nudge away from zero settles the halves, which std sends to the even digit.
        let expected = by_std(&format!("{:.*}", usize::from(decimals), f64::from(value) * (1.0 + 1e-14)));
        check_number(
            frame,
            Number::float(value, decimals),
            if value.is_finite() { &expected } else { "----" },
        );
    }
}

#[test]
fn wide_fields_show_every_integer() {
    let (frame, mut random) =
        (&mut field(&format!("repeat 11 step 8 {{ {SEG7} }}")), fastrand::Rng::with_seed(2));
    let mut expected = frame.clone();
    for value in
        [i32::MIN, i32::MAX].into_iter().chain((0..2000).map(|_| random.i32(..) >> random.u32(0..31)))
    {
        with_text(frame, "v", |field| field.integer(value)).unwrap();
        text(&mut expected, "v", &format!("{value:11}")).unwrap();
        assert_eq!(frame.bits().to_string(), expected.bits().to_string(), "{value}");
    }
}

#[test]
fn any_text_is_laid_out_by_the_rules() {
    let (frame, mut random) = (&mut four_digits(), fastrand::Rng::with_seed(3));
    for _ in 0..3000 {
        let written: String = (0..random.usize(0..8))
            .map(|_| random.choice(['1', '8', 'A', '°', '-', ' ', '.', '.', 'é', 'K']).unwrap())
            .collect();
        let mut positions: Vec<String> = Vec::new();
        for character in written.chars() {
            match positions.last_mut() {
                Some(last) if character == '.' && !last.ends_with('.') => last.push('.'),
                _ => positions.push(if character == '.' { " .".to_owned() } else { character.to_string() }),
            }
        }
        let window = |offset: usize| {
            (offset..offset + 4)
                .map(|index| {
                    positions.get(index).map_or("_".to_owned(), |text| text.replace([' ', 'é', 'K'], "_"))
                })
                .collect::<String>()
        };
        let blank = positions.iter().take(4).position(|position| position.starts_with(['é', 'K']));
        check_text(
            frame,
            &written,
            &window(0),
            blank.map_or(if positions.len() > 4 { Err(TextError::TooLong) } else { Ok(()) }, |at| {
                UNDRAWABLE(at as u8)
            }),
        );
        let offset = random.usize(0..4);
        let _ = with_text(frame, "v", |field| field.scroll(&written, offset));
        assert_eq!(shown(frame), window(offset), "{written:?} from {offset}");
    }
}
