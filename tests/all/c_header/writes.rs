//! Random writes to random layouts, many of which share one program.

use std::fmt::Display;

use fastrand::Rng;
use lcd_layout::{Frame, Segments, TextError};
use lcd_layout_compiler::builtin::LAYOUTS;
use lcd_layout_compiler::chip::Bus;
use lcd_layout_compiler::model::{Kind, Layout};
use lcd_layout_compiler::names::control_name;
use lcd_layout_compiler::{Files, compile_file};
use lcd_layout_sim::tools::Content;

use super::{Program, header_of};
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
            let call = format!("{prefix}_{name}(&frame{arguments})");
            let has_result = !["clear", "all_on"].contains(&name.as_str());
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

fn code_of(result: Result<(), TextError>) -> String {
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

fn literal(text: &str) -> String {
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

/// A number in one of the header's six ways: the verb, the arguments, and the number for the reference.
fn number(random: &mut Rng) -> (String, String, reference::Number) {
    let (value, decimals) = (rules::value(random) as i32, random.choice([0, 1, 1, 2, 3, 255]).unwrap());
    let decimal = reference::Number {
        is_negative: value < 0,
        digits: value.unsigned_abs().to_string(),
        ..reference::Number::default()
    };
    let (verb, arguments, mut number) = match random.u8(0..4) {
        0 => (
            "hexadecimal",
            format!(", {}u", value as u32),
            reference::Number { digits: format!("{value:X}"), ..Default::default() },
        ),
        1 => ("integer", format!(", {value}"), decimal),
        _ => ("fixed", format!(", {value}, {decimals}"), reference::Number { decimals, ..decimal }),
    };
    number.digits = number.digits.trim_start_matches('0').to_owned();
    number.is_zero_padded = random.u8(0..3) == 0;
    (format!("{verb}{}", if number.is_zero_padded { "_zero_padded" } else { "" }), arguments, number)
}

/// Shows text or a number on a field, by the reference alone.
fn write_by_reference(frame: &mut Live, element: usize, is_lamp_on: bool, random: &mut Rng) -> Call {
    let layout = frame.layout.clone();
    let Kind::Text(model) = &layout.elements[element].kind else { unreachable!() };
    let field = reference::Field::whole(model);
    let (verb, arguments, written) = if random.bool() {
        let text = if random.u8(0..5) == 0 { properties::random_text(random) } else { rules::text(random) };
        let text = text.replace('\0', "");
        ("text".to_owned(), format!(", {}", literal(&text)), field.text(&text))
    } else {
        let (verb, arguments, number) = number(random);
        (verb, arguments, field.number(&number))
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
