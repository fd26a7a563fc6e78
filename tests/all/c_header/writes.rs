//! Random writes to random layouts, many of which share one program.

use std::fmt::Display;

use fastrand::Rng;
use lcd_layout::{Frame, Segments, TextError, probe};
use lcd_layout_compiler::builtin::LAYOUTS;
use lcd_layout_compiler::chip::Bus;
use lcd_layout_compiler::model::{Kind, Layout};
use lcd_layout_compiler::names::control_name;
use lcd_layout_compiler::{Files, compile_file};
use lcd_layout_sim::tools::Content;

use super::{Program, header_of};
use crate::reference::Written;
use crate::support::{Live, live, live_of, set_bits};
use crate::{properties, random_glass, reference, rules};

/// A C program, and what each of its calls must print.
#[derive(Default)]
struct Script {
    definitions: String,
    layouts: usize,
    /// The call with its layout, and its line.
    expected: Vec<(String, String)>,
}

/// A call's name after the prefix, its arguments after the frame, and what it must return.
type Call<Name = String> = (Name, String, Result<(), TextError>);

impl Script {
    /// `write` makes a call in Rust, and says what it is in C.
    fn add(&mut self, mut frame: Live, source: &str, calls: usize, mut write: impl FnMut(&mut Live) -> Call) {
        let prefix = format!("p{}", self.layouts);
        self.layouts += 1;
        self.definitions += &header_of(&frame.layout, &prefix);
        self.definitions +=
            &format!("static void run_{prefix}(void) {{ {prefix}_frame frame; {prefix}_init(&frame);\n");
        for _ in 0..calls {
            let (name, arguments, result) = write(&mut frame);
            let arguments = arguments.replace("PREFIX", &prefix.to_uppercase());
            let call = format!("{prefix}_{name}(&frame{arguments})");
            let has_result = !["clear", "all_on", "probe_picture"].contains(&name.as_str());
            self.definitions += &format!("REPORT({call}{});\n", if has_result { "" } else { ", 0" });
            let bytes: String = frame.as_bytes().iter().map(|byte| format!(" {byte:02X}")).collect();
            self.expected.push((format!("{call} on\n{source}"), format!("{}{bytes}", code_of(result))));
        }
        self.definitions += "}\n";
    }

    fn check(self) {
        let calls: String = (0..self.layouts).map(|index| format!("run_p{index}(); ")).collect();
        let source = format!(
            "{}{}int main(void) {{ {calls}return 0; }}\n",
            include_str!("report.h"),
            self.definitions
        );
        let ran = Program::build(&source).command().output().unwrap();
        assert!(ran.status.success() && ran.stderr.is_empty(), "{}", String::from_utf8_lossy(&ran.stderr));
        let printed = String::from_utf8(ran.stdout).unwrap();
        assert_eq!(printed.lines().count(), self.expected.len());
        for (line, (call, expected)) in printed.lines().zip(&self.expected) {
            assert_eq!(line, expected, "{call}");
        }
    }
}

pub(super) fn code_of(result: Result<(), TextError>) -> String {
    match result {
        Ok(()) => "0".to_owned(),
        Err(TextError::TooLong) => "1".to_owned(),
        Err(TextError::Undrawable { position }) => format!("2 at {position}"),
        Err(TextError::DoesNotFit) => "3".to_owned(),
        Err(TextError::NoPoint) => "4".to_owned(),
        Err(TextError::NoSuchPosition) => "5".to_owned(),
        Err(error) => unreachable!("{error}"),
    }
}

pub(super) fn literal(text: &str) -> String {
    format!("\"{}\"", text.bytes().map(|byte| format!("\\{byte:03o}")).collect::<String>())
}

fn rounds(usual: u64) -> u64 {
    std::env::var("GLASS_ROUNDS").map_or(usual, |rounds| rounds.parse().unwrap())
}

fn fill(frame: &mut Live, random: &mut Rng) -> Call {
    let is_on = random.bool();
    frame.fill(is_on);
    (if is_on { "all_on" } else { "clear" }.to_owned(), String::new(), Ok(()))
}

/// What a write is in C, after the field's name and its frame, and what the reference makes of it.
type Write = (String, String, Written);

/// A float's digits, rounded with halves away from zero. Its exact expansion has fewer than 200 decimals.
fn digits_of_float(value: f32, decimals: usize) -> String {
    let exact = format!("{:.200}", value.abs());
    let (whole, fraction) = exact.split_once('.').unwrap();
    let cut: u128 = format!("{whole}{}", &fraction[..decimals]).parse().unwrap();
    (cut + u128::from(fraction.as_bytes()[decimals] >= b'5')).to_string()
}

/// A number in one of the header's ways. `part` is the arguments that name a part.
fn write_number(field: &reference::Field, part: &str, random: &mut Rng) -> Write {
    let (value, decimals) = (rules::value(random) as i32, random.choice([0, 1, 1, 2, 3, 255]).unwrap());
    let signed = reference::Number {
        is_negative: value < 0,
        digits: value.unsigned_abs().to_string(),
        ..Default::default()
    };
    let unsigned = |digits| reference::Number { digits, ..Default::default() };
    let (verb, mut arguments, mut number) = match random.u8(0..6) {
        0 => ("hexadecimal", format!(", {}u", value as u32), unsigned(format!("{value:X}"))),
        1 => ("unsigned", format!(", {}u", value as u32), unsigned((value as u32).to_string())),
        2 => ("integer", format!(", {value}"), signed),
        3 => {
            let (float, decimals) =
                (value as f32 / random.choice([1.0, 8.0, 10.0, 1000.0]).unwrap(), decimals % 10);
            let digits = digits_of_float(float, decimals);
            let is_negative = float < 0.0 && digits != "0";
            (
                "float",
                format!(", {float:e}f, {decimals}"),
                reference::Number { is_negative, digits, decimals, ..signed },
            )
        }
        _ => ("fixed", format!(", {value}, {decimals}"), reference::Number { decimals, ..signed }),
    };
    number.digits = number.digits.trim_start_matches('0').to_owned();
    number.is_zero_padded = random.u8(0..3) == 0;
    number.is_left_aligned = random.u8(0..4) == 0;

    let has_own_function = !number.is_zero_padded || !["unsigned", "float"].contains(&verb);
    if has_own_function && !number.is_left_aligned && part.is_empty() {
        return (
            format!("{verb}{}", if number.is_zero_padded { "_zero_padded" } else { "" }),
            arguments,
            field.number(&number),
        );
    }
    if !["fixed", "float"].contains(&verb) {
        arguments = format!(", {value}, 0");
    }
    let styles = [
        ("ZERO_PADDED", number.is_zero_padded),
        ("LEFT_ALIGNED", number.is_left_aligned),
        ("UNSIGNED", verb == "unsigned"),
        ("HEXADECIMAL", verb == "hexadecimal"),
    ];
    let style: String =
        styles.iter().filter(|style| style.1).map(|style| format!(" | PREFIX_{}", style.0)).collect();
    let verb = format!(
        "{}_{}",
        if verb == "float" { verb } else { "fixed" },
        if part.is_empty() { "as" } else { "at" }
    );
    (verb, format!("{part}{arguments}, 0{style}"), field.number(&number))
}

fn write_text(field: &reference::Field, part: &str, random: &mut Rng) -> Write {
    let text = if random.u8(0..5) == 0 { properties::random_text(random) } else { rules::text(random) }
        .replace('\0', "");
    let at = if part.is_empty() { "" } else { "_at" };
    let in_flash = random.choice(["", "_P"]).unwrap();
    if random.u8(0..3) > 0 {
        return (format!("text{at}{in_flash}"), format!("{part}, {}", literal(&text)), field.text(&text));
    }
    let offset = random.usize(0..4);
    let (written, goes_on) = field.scroll(&text, offset);
    let verb = format!("scroll{}", if part.is_empty() { in_flash } else { at });
    (verb, format!("{part}, {}, {offset}, expect_more({goes_on})", literal(&text)), written)
}

/// Shows text or a number on a field or a part, by the reference alone.
fn write_by_reference(frame: &mut Live, element: usize, is_lamp_on: bool, random: &mut Rng) -> Call {
    let layout = frame.layout.clone();
    let Kind::Text(model) = &layout.elements[element].kind else { unreachable!() };
    let (start, end) = (random.usize(0..3), random.usize(0..7));
    let (field, part) = match random.u8(0..4) {
        0 => (reference::Field::part(model, start..end), format!(", {start}, {end}")),
        _ => (reference::Field::whole(model), String::new()),
    };
    let (verb, arguments, written) = match random.u8(0..15) {
        0 => (if part.is_empty() { "clear" } else { "clear_at" }.to_owned(), part, field.text("")),
        1..8 => write_text(&field, &part, random),
        _ => write_number(&field, &part, random),
    };
    let (own, before) = (field.cells(), set_bits(frame.bits()));
    let lit = &written.lit | &rules::lamp_cells(&layout, is_lamp_on);
    frame.set_cells(
        |cell| {
            if own.contains(&cell) { lit.contains(&cell) } else { before.contains(&cell.into()) }
        },
    );
    (format!("{}_{verb}", layout.elements[element].name), arguments, written.result)
}

#[test]
fn text_and_numbers_follow_the_reference() {
    let mut script = Script::default();
    for seed in 0..rounds(40) {
        let random = &mut Rng::with_seed(5000 + seed);
        let source = random_glass::layout(random);
        let mut is_lamp_on = false;
        script.add(live(&source), &source, 80, |frame| match random.u8(0..8) {
            0 => {
                let call = fill(frame, random);
                is_lamp_on = call.0 == "all_on";
                call
            }
            draw => write_by_reference(frame, usize::from(draw > 5), is_lamp_on, random),
        });
    }
    script.check();
}

/// Any other write, by the runtime. `states` counts those of a choice, and `can_clear` says if it may show none.
fn write_by_runtime(
    content: Content,
    states: usize,
    can_clear: bool,
    random: &mut Rng,
) -> Call<&'static str> {
    let (is_on, small, large) = (random.bool(), random.usize(0..7), random.u8(..) >> random.u8(0..6));
    let with = |verb, argument: &dyn Display| (verb, format!(", {argument}"), Ok(()));
    match content {
        Content::Switch(mut switch) if small < 3 => {
            switch.toggle();
            ("toggle", String::new(), Ok(()))
        }
        Content::Bar(mut bar) if large % 2 == 0 => {
            bar.step(small, is_on);
            with("step", &format!("{small}, {is_on}"))
        }
        Content::Switch(mut switch) => {
            switch.set(is_on);
            with("set", &is_on)
        }
        Content::Bar(mut bar) => {
            if is_on {
                bar.set(small)
            } else {
                bar.single(small)
            }
            with(if is_on { "set" } else { "single" }, &small)
        }
        Content::Choice(mut choice) if can_clear && small == 0 => {
            choice.select(u16::MAX);
            ("clear", String::new(), Ok(()))
        }
        Content::Choice(mut choice) => {
            let state = random.usize(..states);
            choice.select(state as u16);
            with("set", &state)
        }
        Content::Level(mut level) => {
            level.set(large);
            with("set", &large)
        }
        Content::Pwm(mut port) => {
            port.set(large);
            with("set", &large)
        }
        Content::Text(mut field) => write_to_field(&mut field, random),
        _ => unreachable!(),
    }
}

fn write_to_field(field: &mut lcd_layout::Text, random: &mut Rng) -> Call<&'static str> {
    let (is_on, position, mark) =
        (random.bool(), random.usize(0..5), random.choice(['.', ':', '-']).unwrap());
    let bits = random.u64(..) & random.choice([0x3FF, 0xC, 0xFFFF, 0x1_FFFF]).unwrap();
    let (segments, byte, text) = (Segments::from_bits(bits), random.u8(..), rules::text(random));
    let (value, decimals) = (rules::value(random) as i16, random.u8(0..3));
    match random.u8(0..9) {
        0 => ("segments", format!(", {position}, {bits}"), field.segments(position, segments)),
        1 => ("segment", format!(", {position}, {bits}, {is_on}"), field.segment(position, segments, is_on)),
        2 => ("byte", format!(", {position}, {byte}"), field.byte(position, byte)),
        3 => (
            "mark_after",
            format!(", {position}, '{mark}', {is_on}"),
            field.mark_after(position, mark, is_on),
        ),
        4 => {
            field.mark(mark, is_on);
            ("mark", format!(", '{mark}', {is_on}"), Ok(()))
        }
        5 => {
            field.clear();
            ("clear", String::new(), Ok(()))
        }
        6 => ("fixed", format!(", {value}, {decimals}"), field.fixed(value.into(), decimals)),
        _ => ("text", format!(", {}", literal(&text)), field.text(&text)),
    }
}

fn write_anything(frame: &mut Live, random: &mut Rng) -> Call {
    let layout = frame.layout.clone();
    let index = random.usize(..=layout.elements.len() + layout.chip.controls.len());
    let (name, (verb, arguments, result)) = if let Some(element) = layout.elements.get(index) {
        let states = if let Kind::Choice(states) = &element.kind { states.len() } else { 0 };
        (element.name.clone(), write_by_runtime(frame.element(index), states, true, random))
    } else if let index = index - layout.elements.len()
        && let Some(control) = layout.chip.controls.get(index)
        && let Some(content) = frame.control(index)
    {
        (control_name(&layout, control), write_by_runtime(content, control.offered().count(), false, random))
    } else {
        return fill(frame, random);
    };
    (format!("{name}_{verb}"), arguments, result)
}

fn has_header(layout: &Layout) -> bool {
    match layout.chip.bus {
        Bus::Lc73101(_) => false,
        Bus::Lc7930(_) => layout.chip.commons.len() == 1,
        _ => true,
    }
}

#[test]
fn every_other_write_gives_the_bytes_of_the_runtime() {
    let random = &mut Rng::with_seed(6000);
    let sources: Vec<String> = (0..rounds(30)).map(|_| properties::random_layout(random)).collect();
    let generated = sources.iter().map(|source| (source.as_str(), live(source)));
    let shipped = LAYOUTS.iter().filter_map(|&(name, _)| {
        Some((name, live_of(compile_file(name, &Files::Disk(".".into())).into_result().ok()?)))
    });
    let mut script = Script::default();
    for (source, frame) in generated.chain(shipped).filter(|(_, frame)| has_header(&frame.layout)) {
        script.add(frame, source, 80, |frame| write_anything(frame, random));
    }
    assert!(script.layouts > 30);
    script.check();
}

#[test]
fn bytes_that_are_no_character_are_undrawable() {
    let source = "chip LC75853 text v { repeat 3 step 7 { seg7 { a=D1 b=D2 c=D3 d=D4 e=D5 f=D6 g=D7 } } }";
    let mut texts = [r"1\260C", r"1\302C", r"1\342\210C", r"1\377C", r"1\360\220\200\261C"].into_iter();
    let mut script = Script::default();
    script.add(live(source), source, texts.len(), |frame| {
        (
            "v_text".to_owned(),
            format!(", \"{}\"", texts.next().unwrap()),
            crate::support::text(frame, "v", "1\u{FFFD}C"),
        )
    });
    script.check();
}

#[test]
fn probe_pictures_and_single_cells_are_those_of_the_runtime() {
    let mut script = Script::default();
    for chip in [
        "LC75853 { all_cells = on }",
        "LC75879 { duty = 1/3, accept = inferred } port p = P1",
        "HT1621",
        "MAX7219 { chips = 2 }",
        "LC7930 { lr = high }",
        "memory { pins = S0..=S40, word = 8, active_low = S3..=S9 }",
    ] {
        let source = format!("chip {chip}");
        let mut calls = 0..;
        script.add(live(&source), &source, 36, |frame| match calls.next().unwrap() {
            picture @ 0..12 => {
                probe::picture(frame, picture);
                ("probe_picture".to_owned(), format!(", {picture}"), Ok(()))
            }
            call if call % 2 == 0 => {
                frame.fill(false);
                ("clear".to_owned(), String::new(), Ok(()))
            }
            call => {
                let number = u16::from(call - 13).pow(2);
                probe::cell(frame, number);
                let result =
                    if set_bits(frame.bits()).is_empty() { Err(TextError::NoSuchPosition) } else { Ok(()) };
                ("cell".to_owned(), format!(", {number}, true"), result)
            }
        });
    }
    script.check();
}

#[test]
fn a_time_is_the_picture_of_its_text_or_dashes() {
    let mut script = Script::default();
    for (picture, before, separator) in
        [("88:88", " ", ':'), ("8.8.8.8.", " ", '.'), ("18:88:88", " ", ':'), ("8:88", "", ':')]
    {
        let mut times = [(9, 5), (1, 59), (0, 100), (-1, 0), (100, 0)].into_iter();
        script.add(crate::support::glass(picture, ""), picture, times.len(), |frame| {
            let (hours, minutes) = times.next().unwrap();
            let result = if (0..100).contains(&hours) && minutes < 100 {
                crate::support::text(frame, "v", &format!("{before}{hours}{separator}{minutes:02}"))
            } else {
                crate::support::with_text(frame, "v", |field| field.integer(i32::MAX))
            };
            ("v_time".to_owned(), format!(", {hours}, {minutes}"), result)
        });
    }
    script.check();
}
