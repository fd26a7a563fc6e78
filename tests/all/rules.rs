//! Every way of writing is held to the reference, on random glass: with the field's type, and without.

use std::collections::BTreeSet;

use fastrand::Rng;
use lcd_layout::{Field, Frame, Number, Text, TextError, show};
use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::model::{self, Kind, Layout};

use crate::random_glass;
use crate::reference::{self, Arguments, Written};
use crate::support::{Live, live, set, set_bits, with_text};

fn model_of<'l>(layout: &'l Layout, name: &str) -> &'l model::Text {
    let Kind::Text(text) = &layout.elements[layout.find(name).unwrap()].kind else {
        panic!("`{name}` is text")
    };
    text
}

/// What the icon `lamp` keeps lit, whatever a field that shares its cell shows.
pub fn lamp_cells(layout: &Layout, is_on: bool) -> BTreeSet<Cell> {
    let cells = layout.elements[layout.find("lamp").unwrap()].cells(&layout.chip);
    cells.into_iter().filter(|_| is_on).collect()
}

/// Mostly short, as numbers on glass are.
pub fn value(random: &mut Rng) -> i64 {
    let limit = 10_i64.pow(random.choice([1, 1, 1, 2, 2, 2, 3, 3, 4, 5, 6, 10, 11]).unwrap());
    let any = random.i64(0..limit);
    let magnitude = random.choice([any, any, limit / 10, limit / 5 - 1]).unwrap();
    if random.u8(0..3) == 0 { -magnitude } else { magnitude }
}

pub fn text(random: &mut Rng) -> String {
    let alphabet = random.choice(["0123456789 .:-", "18 .-", "1EK°é−.:'+- ", "Achr 1"]).unwrap();
    let longest = random.choice([3, 6, 12]).unwrap();
    if random.u8(0..4) == 0 {
        let decimals = random.usize(0..3);
        let reading = format!("{:+.decimals$}", value(random) as f64 / 10_f64.powi(decimals as i32));
        return reading.trim_start_matches(random.choice(['+', ' ']).unwrap()).to_owned();
    }
    (0..random.usize(..=longest))
        .map(|_| random.choice(alphabet.chars().collect::<Vec<_>>()).unwrap())
        .collect()
}

/// The same number for the runtime and for the reference.
pub fn number(random: &mut Rng) -> (Number, reference::Number) {
    let value = value(random);
    let decimals = random.choice([0, 0, 1, 1, 2, 3]).unwrap();
    let (mut number, digits, is_negative, decimals) = match random.u8(0..6) {
        0 => (Number::hexadecimal_64(value.unsigned_abs()), format!("{:X}", value.abs()), false, 0),
        _ => (Number::fixed_64(value, decimals), value.abs().to_string(), value < 0, decimals),
    };
    let [omits_point, is_zero_padded, is_left_aligned] = [(); 3].map(|()| random.u8(0..5) == 0);
    number = if omits_point { number.without_point() } else { number };
    number = if is_zero_padded { number.zero_padded() } else { number };
    number = if is_left_aligned { number.left_aligned() } else { number };
    let digits = digits.trim_start_matches('0').to_owned();
    let decimals = decimals.into();
    (
        number,
        reference::Number { is_negative, digits, decimals, omits_point, is_zero_padded, is_left_aligned },
    )
}

/// What a write returned, what the reference says, and what it was.
struct Trial {
    result: Result<(), TextError>,
    expected: Written,
    case: String,
}

/// One of the writes that are not `show!`.
fn call_a_method(field: &mut Text<impl Field>, rules: &reference::Field, random: &mut Rng) -> Trial {
    let text = text(random);
    let (result, expected, case) = match random.u8(0..8) {
        0 | 1 => (field.text(&text), rules.text(&text), format!("text({text:?})")),
        2 => {
            (write!(field, "{text}"), rules.format(&text, Arguments::NoNumbers), format!("write!({text:?})"))
        }
        3 => {
            let offset = random.usize(0..3);
            let (expected, goes_on) = rules.scroll(&text, offset);
            let result =
                field.scroll(&text, offset).map(|said| assert_eq!(said, goes_on, "{text:?} from {offset}"));
            (result, expected, format!("scroll({text:?}, {offset})"))
        }
        4 => {
            let (value, decimals) = (value(random) as i32, random.u8(0..3));
            let digits = value.unsigned_abs().to_string().trim_start_matches('0').to_owned();
            let plain = reference::Number {
                is_negative: value < 0,
                digits,
                decimals: decimals.into(),
                ..Default::default()
            };
            (field.fixed(value, decimals), rules.number(&plain), format!("fixed({value}, {decimals})"))
        }
        5 if random.u8(0..4) == 0 => {
            field.clear();
            (Ok(()), rules.text(""), "clear()".to_owned())
        }
        _ => {
            let (number, plain) = number(random);
            (field.number(number), rules.number(&plain), format!("{plain:?}"))
        }
    };
    Trial { result, expected, case }
}

/// Shows a random one of many formats on `$field`, which may be a part with plain bounds.
macro_rules! show_a_format {
    ($field:expr, $rules:expr, $random:expr) => {{
        let wide = value($random);
        let (small, byte, second) = (wide as i16, wide as u8, $random.u8(0..=110));
        let decimals = $random.u8(0..4);
        let (fixed, tenths) = (Number::fixed_64(wide, decimals), f32::from(small) / 10.0);
        let as_float = wide as f64 / 10_f64.powi(decimals.into());
        let label = $random.choice(["", "A", "-", "Er", "1.", "é"]).unwrap();
        let which = $random.u8(0..14);
        let (result, spelled, arguments) = match which {
            0 => (show!($field, "{wide}"), format!("{wide}"), Arguments::Numbers),
            1 => (show!($field, "{byte:02}"), format!("{byte:02}"), Arguments::Numbers),
            2 => (show!($field, "{small:04}"), format!("{small:04}"), Arguments::Numbers),
            3 => (show!($field, "{byte:2}:{second:02}"), format!("{byte:2}:{second:02}"), Arguments::Numbers),
            4 => (show!($field, "{byte}.{second}"), format!("{byte}.{second}"), Arguments::Numbers),
            5 => (show!($field, "P{}", wide as i8), format!("P{}", wide as i8), Arguments::Numbers),
            6 => (show!($field, "-{byte:_^3}h"), format!("-{byte:_^3}h"), Arguments::Numbers),
            7 => (show!($field, "{fixed}°"), format!("{as_float:.*}°", decimals.into()), Arguments::Decimals),
            8 => (show!($field, "{tenths:.1}"), format!("{tenths:.1}"), Arguments::Decimals),
            9 => (show!($field, "{tenths:5.1}"), format!("{tenths:5.1}"), Arguments::Decimals),
            10 => (show!($field, "{label:2}{small}"), format!("{label:2}{small}"), Arguments::Numbers),
            11 => (show!($field, "{byte:3X}"), format!("{byte:3X}"), Arguments::NumbersWithLetters),
            12 => (show!($field, "{small:+}"), format!("{small:+}"), Arguments::NumbersWithLetters),
            _ => (show!($field, "{label:>2}E"), format!("{label:>2}E"), Arguments::NoNumbers),
        };
        Trial { result, expected: $rules.format(&spelled, arguments), case: format!("format {which}, {spelled:?}") }
    }};
}

fn lit_cells(bits: impl ToString) -> BTreeSet<Cell> {
    set_bits(bits).into_iter().map(|number| Cell(number - 1)).collect()
}

/// The cells that are lit before a write, and those of them that the lamp claims.
struct Before {
    lit: BTreeSet<Cell>,
    lamp: BTreeSet<Cell>,
}

/// The write must have replaced its own cells, and no others. Says whether it succeeded.
#[track_caller]
fn check(
    mut trial: Trial,
    rules: &reference::Field,
    before: &Before,
    after: &BTreeSet<Cell>,
    source: &str,
) -> bool {
    let own = rules.cells();
    let written = Written { lit: after & &own, result: trial.result };
    trial.expected.lit.extend(&before.lamp & &own);
    assert_eq!(written, trial.expected, "{} on\n{source}", trial.case);
    assert_eq!(after - &own, &before.lit - &own, "{} on\n{source}", trial.case);
    written.result.is_ok()
}

#[test]
fn untyped_fields_and_parts_follow_the_reference() {
    let rounds = std::env::var("GLASS_ROUNDS").map_or(200, |rounds| rounds.parse().unwrap());
    let mut succeeded = 0;
    for seed in 0..rounds {
        let random = &mut Rng::with_seed(1000 + seed);
        let source = random_glass::layout(random);
        let mut frame: Live = live(&source);
        let layout = frame.layout.clone();
        for _ in 0..60 {
            let part = (random.u8(0..4) == 0).then(|| random.usize(0..3)..random.usize(1..7));
            let name = random.choice(["v", "v", "w"]).unwrap();
            let model = model_of(&layout, name);
            let rules = part
                .clone()
                .map_or(reference::Field::whole(model), |part| reference::Field::part(model, part));
            let is_lamp_on = random.bool();
            frame.fill(random.bool());
            set(&mut frame, "lamp", is_lamp_on.into());
            let before = Before { lit: lit_cells(frame.bits()), lamp: lamp_cells(&layout, is_lamp_on) };
            let mut write = |field: &mut Text| match random.bool() {
                true => call_a_method(field, &rules, random),
                false => show_a_format!(field, rules, random),
            };
            let trial = with_text(&mut frame, name, |field| match part.clone() {
                Some(part) => write(&mut field.part(part).into_any()),
                None => write(field),
            });
            succeeded += u64::from(check(
                trial,
                &rules,
                &before,
                &lit_cells(frame.bits()),
                &format!("{part:?} of {name} in {source}"),
            ));
        }
    }
    assert!(
        (15 * rounds..45 * rounds).contains(&succeeded),
        "{succeeded} of {} writes succeeded",
        60 * rounds
    );
}

fn source_of<F: Frame>(_: &F) -> &'static str {
    F::SOURCES[0].1
}

macro_rules! typed_glass {
    ($name:ident { $($layout:tt)* }) => {
        #[test]
        fn $name() {
            lcd_layout::lcd_layout! { mod glass { $($layout)* } }
            let mut frame = glass::Frame::new();
            let source = source_of(&frame);
            let layout = live(source).layout;
            let (v, w) = (model_of(&layout, "v"), model_of(&layout, "w"));
            let (whole, part, other) = (reference::Field::whole(v), reference::Field::part(v, 1..4), reference::Field::whole(w));
            let random = &mut Rng::with_seed(1);
            for round in 0..1400 {
                let is_lamp_on = random.bool();
                if random.bool() { frame.all_on() } else { frame.clear() }
                frame.lamp().set(is_lamp_on);
                let before = Before { lit: lit_cells(frame.bits()), lamp: lamp_cells(&layout, is_lamp_on) };
                let (rules, trial) = match round % 7 {
                    0 => (&whole, call_a_method(&mut frame.v(), &whole, random)),
                    1 => (&part, call_a_method(&mut frame.v().part(1..4), &part, random)),
                    2 => (&part, show_a_format!(frame.v().part(1..4), part, random)),
                    3 => (&other, call_a_method(&mut frame.w(), &other, random)),
                    _ => (&whole, show_a_format!(frame.v(), whole, random)),
                };
                check(trial, rules, &before, &lit_cells(frame.bits()), source);
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/typed_glass.rs"));
