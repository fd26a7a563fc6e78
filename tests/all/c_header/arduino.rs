//! The Arduino class, on an Uno in simavr and on a stand-in for other cores. `.ci/run c` installs what these need, and runs them.

use std::fs;
use std::process::Command;

use fastrand::Rng;
use lcd_layout::Frame;
use lcd_layout_c::{Header, Language, Origin, header};
use lcd_layout_compiler::chip::{Bus, Cell, KeyMatrix};
use lcd_layout_compiler::model::{Kind, Layout};

use super::writes::{code_of, literal};
use crate::board::{self, Board, Chip, Core};
use crate::reference::{self, Arguments};
use crate::support::{layout_of, live, live_of};
use crate::{laws, random_glass, rules};

/// Lets a sketch tell the test something.
const SAY: &str = r#"#include "glass.h"
struct : Print { size_t write(uint8_t character) { GPIOR0 = character == '\r' ? ' ' : character; return 1; } } say;
"#;

fn generated(layout: &Layout, language: Language) -> Header {
    header(layout, &"glass".parse().unwrap(), language, Origin { layout: "test.lcd", command: "" }).unwrap()
}

fn class_of(layout: &Layout) -> String {
    generated(layout, Language::Arduino).text
}

/// What a program prints on the host, where an `int` has 32 bits and a `double` 64.
fn on_host(header: &str, body: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("glass.h"), header).unwrap();
    let source = format!("#include \"glass.h\"\n{}\nint main() {{ {body} }}\n", include_str!("report.h"));
    fs::write(folder.path().join("main.cpp"), source).unwrap();
    let script = "g++ -std=c++11 -Wall -Wextra -Werror -fsanitize=address,undefined -fno-sanitize-recover=all \
                  -I \"$0/tests/boards/awkward_core\" main.cpp -o main && ./main";
    let ran = Command::new("sh")
        .current_dir(&folder)
        .args(["-c", script, env!("CARGO_MANIFEST_DIR")])
        .output()
        .unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
    String::from_utf8(ran.stdout).unwrap()
}

/// A picture arrives, an unchanged frame is not sent again, a forced one restores a chip that has lost its power, and each
/// key gives two events.
fn check_link(source: &str, pins: &[&str]) {
    for core in [Core::Uno, Core::Awkward] {
        check_link_on(core, source, pins);
    }
}

fn check_link_on(core: Core, source: &str, pins: &[&str]) {
    let (layout, source) = (layout_of(source), format!("{source} on {core:?}"));
    let key_count = layout.chip.bus.key_matrix().map_or(0, KeyMatrix::count);
    let numbers: Vec<String> = (2..).take(pins.len()).map(|number| number.to_string()).collect();
    let (include, arguments) =
        if pins.is_empty() { ("#include <Wire.h>", "Wire".to_owned()) } else { ("", numbers.join(", ")) };
    let read_keys =
        "if (auto event = lcd.readKey()) { say.print(event.isPress ? '+' : '-'); say.println(event.index); }";
    let sketch = format!(
        "{include}\n{SAY}Glass lcd({arguments});
        void setup() {{
          say.println(lcd.begin());
          lcd.probePicture(2);
          say.println(lcd.flush());
          lcd.clear();
          lcd.probePicture(2);
          say.println(lcd.flush());
          delay(5);
          say.println(lcd.flush(true));
        }}
        void loop() {{ {} }}",
        if key_count > 0 { read_keys } else { "" }
    );
    let mut board = Board::with_sketch(core, &class_of(&layout), &sketch, vec![Chip::new(&layout, 2, pins)]);
    let mut expected = live_of(layout);
    lcd_layout::probe::picture(&mut expected, 2);
    let activity = [(); 3].map(|()| {
        assert_eq!(board.next_line(), "1 ", "{source}");
        board.activity
    });
    assert!(activity[0] < activity[1] && activity[1] == activity[2], "{source}: {activity:?}");
    assert_eq!(board.sim().glass(), expected.simulate().glass(), "{source}");
    board.sim().brown_out();
    assert_eq!(board.next_line(), "1 ", "{source}");
    assert_eq!(board.sim().glass(), expected.simulate().glass(), "{source}, after a loss of power");
    for index in [0, key_count.saturating_sub(1)].into_iter().filter(|_| key_count > 0) {
        board.said.clear();
        board.sim().press(&format!("KD{}", index + 1));
        board.run_for_ms(300);
        board.sim().release(&format!("KD{}", index + 1));
        board.run_for_ms(300);
        assert_eq!(board.said, [format!("+{index} "), format!("-{index} ")], "{source}");
    }
    assert_eq!(board.sim().faults(), [], "{source}");
}

#[test]
#[ignore = "needs avr-gcc and simavr"]
fn each_link_on_pins_shows_pictures_and_gives_keys() {
    check_link("chip LC75853 key a = KD1 key b = KD30", &["CE", "CL", "DI", "DO"]);
    check_link("chip LC75874 { all_cells = on }", &["CE", "CL", "DI", "INH"]);
    check_link("chip HT1621 { chips = 2 }", &["CS", "WR", "DATA", "CS2"]);
    check_link("chip MAX7219 { chips = 2 }", &["CS", "CLK", "DIN"]);
    check_link("chip TM1638", &["STB", "CLK", "DIO"]);
    check_link("chip TM1637", &["CLK", "DIO"]);
    check_link("chip TM1650", &["CLK", "DAT"]);
}

#[test]
#[ignore = "needs avr-gcc and simavr"]
fn each_link_on_i2c_shows_pictures_and_gives_keys() {
    for chip in ["HT16K33", "PCF8576 { chips = 2 }", "PCF8576 { duty = 1/3 }", "BU9796", "TM1650"] {
        check_link(&format!("chip {chip}"), &[]);
    }
}

#[test]
#[ignore = "needs avr-gcc and simavr"]
fn a_static_lc7930_shows_its_example() {
    let layout = layout_of("lc7930_bar");
    let Header { text, example } = generated(&layout, Language::Arduino);
    let mut uno = Board::with_sketch(
        Core::Uno,
        &text,
        &example,
        vec![Chip::new(&layout, 2, &["DATA", "CLK_SR", "CLK_LA", "M"])],
    );
    uno.run_for_ms(300);
    assert!(uno.sim().glass().summary().contains("=##."), "{}", uno.sim().glass().summary());
    assert_eq!(uno.sim().faults(), []);
}

#[test]
#[ignore = "needs avr-gcc and simavr"]
fn two_displays_are_two_objects_and_a_missing_one_says_so() {
    let layout = layout_of("ht16k33_alphanumeric");
    let sketch = format!(
        r#"{SAY}Glass left(Wire), right(Wire, 0x71);
        void setup() {{
          say.print(left.begin());
          say.println(right.begin());
          left.main().print("LEFT");
          right.main().print(42);
          say.print(left.flush());
          say.println(right.flush());
        }}
        void loop() {{}}"#
    );
    let mut uno =
        Board::with_sketch(Core::Uno, &class_of(&layout), &sketch, vec![Chip::new(&layout, 0, &[])]);
    assert_eq!(uno.next_line(), "10 ");
    let mut plugged_in_late = Chip::new(&layout, 0, &[]);
    plugged_in_late.address_offset = 1;
    uno.chips.push(plugged_in_late);
    assert_eq!(uno.next_line(), "11 ");
    let shown: Vec<String> = uno.chips.iter().map(|chip| chip.sim.glass().text("main")).collect();
    assert_eq!(shown, ["LEFT", "  42"]);
}

/// Each call on twelve digits with points, and what the glass must read after it.
const EDGES: [(&str, &str); 37] = [
    ("print(-32767 - 1)", "-32768"),
    ("print(65535u)", "65535"),
    ("print(-2147483647L - 1)", "-2147483648"),
    ("print(4294967290UL)", "4294967290"),
    ("print(-99999999999LL)", "-99999999999"),
    ("print(999999999999ULL)", "999999999999"),
    ("print(18446744073709551615ULL)", "------------"),
    ("print(uint8_t(200))", "200"),
    ("print(int8_t(-100))", "-100"),
    ("print(true)", "1"),
    ("print(0x1234, HEX)", "1234"),
    ("print(-16, HEX)", "-10"),
    ("print(0x123456789012ULL, HEX)", "123456789012"),
    ("print(5, BIN)", "101"),
    ("print(215, 1)", "------------"),
    ("printFixed(-5, 2)", "-0.05"),
    ("print(21.5f, 1)", "21.5"),
    ("print(-0.04, 1)", "0.0"),
    ("print(0.25, 1)", "0.3"),
    ("print(9.999, 2)", "10.00"),
    ("print(5e9, 0)", "5000000000"),
    ("print(21.5)", "21.50"),
    ("print(NAN, 1)", "------------"),
    ("print(-INFINITY)", "------------"),
    ("print(1e30, 0)", "------------"),
    ("print(1.5, -1)", "------------"),
    ("print('7')", "7"),
    ("print(F(\"12°C\"))", "12°C"),
    ("print_P(PSTR(\"1.2\"))", "1.2"),
    ("print(String(\"34\"))", "34"),
    ("printTime(9, 5UL)", "9.05"),
    ("printTime(23, 59, 7)", "23.59.07"),
    ("printTime(9, 5, true)", "9.05"),
    ("printTime(9, 5, false)", "905"),
    ("print(21.46, true)", "21.5"),
    ("printTime(65545L, 5)", "------------"),
    ("part(1, 4).zeroPadded().print(-7)", "-07"),
];

#[test]
#[ignore = "needs avr-gcc and simavr"]
fn print_shows_the_true_value_with_an_int_of_16_bits_as_on_the_host() {
    let digit = "seg7 { a = D1, b = D2, c = D3, d = D4, e = D5, f = D6, g = D7 } mark '.' = D8";
    let layout = layout_of(&format!("chip HT1621 text main {{ repeat 12 step 8 {{ {digit} }} }}"));
    let calls =
        |report: &str| EDGES.map(|(call, _)| format!("lcd.clear(); {report}(lcd.main().{call});\n")).concat();
    let sketch = format!(
        r#"{SAY}Glass lcd(2, 3, 4);
        void report(glass_result result) {{
          lcd.flush();
          say.print(result);
          for (uint8_t each : lcd.cFrame()->bytes) {{ say.print(each < 16 ? " 0" : " "); say.print(each, HEX); }}
          say.write('\n');
        }}
        void setup() {{ lcd.begin(); {} }}
        void loop() {{}}"#,
        calls("report")
    );
    let header = class_of(&layout);
    let on_host = on_host(
        &header,
        &format!("Glass lcd(2, 3, 4); glass_frame &frame = *lcd.cFrame(); {}", calls("REPORT")),
    );
    let mut uno =
        Board::with_sketch(Core::Uno, &header, &sketch, vec![Chip::new(&layout, 2, &["CS", "WR", "DATA"])]);
    assert_eq!(on_host.lines().count(), EDGES.len());
    for ((call, expected), hosts) in EDGES.into_iter().zip(on_host.lines()) {
        assert_eq!(uno.next_line(), hosts, "{call}");
        assert_eq!(uno.sim().glass().digits("main").trim(), expected, "{call}");
        assert_eq!(hosts.starts_with('0'), !expected.starts_with("--"), "{call}");
    }
}

#[test]
#[ignore = "needs g++"]
fn calls_that_mean_the_same_give_the_same_frame() {
    let same = |one: &str, other: &str| {
        format!("lcd.clear(); lcd.{one}; REPORT(0); lcd.clear(); lcd.{other}; REPORT(0);\n")
    };
    let pairs = [
        same("main().print(16777217.0, 0)", "main().print(16777217)"),
        same("main().print(0.1234567, 7)", "main().printFixed(1234567, 7)"),
        same("main().line().print(NAN, 1)", "main().print(NAN)"),
        same("main().markAfter(2, \".\", true)", "main().markAfter(2, '.', true)"),
        same("main().mark(\".\", true)", "main().mark('.', true)"),
        same("main().scroll(F(\"1.23456789\"), 1)", "main().scroll(\"1.23456789\", 1)"),
        same("main().line().print(-0.04, 1)", "main().print(\"0.0\")"),
        same("main().line().print(0.125, 2)", "main().print(\"0.13\")"),
        same("main().line().println(NAN)", "main().print(NAN)"),
        same("main().line().println(1e10)", "main().print(NAN)"),
        same("main().part(0, 6).line().print(0xFFABCDEFUL, HEX)", "main().part(0, 6).print(NAN)"),
        same("main().line().println(0xAB, HEX)", "main().print(\"AB\")"),
        same("main().zeroPadded().line().print(-7)", "main().zeroPadded().print(-7)"),
        same("blank().toggle(); lcd.led3().set(lcd.blank().isOn())", "led3().toggle()"),
        same("brightness().set(40000u)", "brightness().set(7)"),
        same("brightness().set(-5000000000LL)", "brightness().set(0)"),
        same("main().part(2, 4).setByte(1, 0x06)", "main().segments(3, GLASS_SEGMENT_B | GLASS_SEGMENT_C)"),
    ];
    let body = format!("Glass lcd(2, 3, 4); glass_frame &frame = *lcd.cFrame(); {}", pairs.concat());
    let printed = on_host(&class_of(&layout_of("tm1638_board")), &body);
    let lines: Vec<&str> = printed.lines().collect();
    assert_eq!(lines.len(), 2 * pairs.len());
    for (pair, lines) in pairs.iter().zip(lines.chunks(2)) {
        assert_eq!(lines[0], lines[1], "{pair}");
    }
}

#[test]
#[ignore = "needs g++"]
fn left_aligned_holds_for_a_text_and_a_line_too() {
    let calls = [
        "print(\"8   \")",
        "leftAligned().print(8)",
        "leftAligned().print(\"8\")",
        "leftAligned().line().print(8)",
    ];
    let body = calls.map(|call| format!("lcd.v().{call}; REPORT(0);")).concat();
    let layout = layout_of(&laws::Glass::new("8888", true).source);
    let printed =
        on_host(&class_of(&layout), &format!("Glass lcd; glass_frame &frame = *lcd.cFrame(); {body}"));
    let first = printed.lines().next().unwrap();
    assert!(first.starts_with("0 7F 00") && printed.lines().eq([first; 4]), "{printed}");
}

#[test]
#[ignore = "needs g++"]
fn a_number_reads_the_same_in_c_and_on_arduino() {
    let ways = [
        ("C's fixed", "REPORT(G_v_fixed(&frame, number.value, number.decimals))"),
        ("C's text", "REPORT(G_v_text(&frame, number.spelled))"),
        ("print", "REPORT(lcd.v().print(number.real, number.decimals))"),
        ("left-aligned print", "REPORT(lcd.v().leftAligned().printFixed(number.value, number.decimals))"),
        (
            "line",
            "auto line = lcd.v().line(); line.print(number.real, number.decimals); REPORT(line.result())",
        ),
    ];
    let (mut headers, mut body, mut cases) = (String::new(), String::new(), Vec::new());
    for (index, (glass, mut random)) in laws::all_glass(30).enumerate() {
        let (prefix, origin) = (format!("g{index}"), Origin { layout: "test.lcd", command: "" });
        headers += &header(&layout_of(&glass.source), &prefix.parse().unwrap(), Language::Arduino, origin)
            .unwrap()
            .text;
        let numbers: Vec<_> = (0..25).map(|_| laws::random_number(&mut random)).collect();
        let table: String = numbers
            .iter()
            .map(|(value, decimals, spelled)| format!("{{{value}, {decimals}, \"{spelled}\", {spelled}}},"))
            .collect();
        let calls = ways.map(|(_, call)| call.replace("G_", &format!("{prefix}_"))).join(";");
        body += &format!(
            "{{ Case all[] = {{{table}}}; for (Case number : all) {{ G{index} lcd; auto &frame = *lcd.cFrame(); {calls}; }} }}\n"
        );
        cases.push((glass, numbers));
    }
    let printed = on_host(
        &headers,
        &format!("struct Case {{ int value; uint8_t decimals; const char *spelled; double real; }};\n{body}"),
    );
    let mut lines = printed.lines();
    for (glass, numbers) in cases {
        let frame = &mut live(&glass.source);
        for (value, decimals, spelled) in numbers {
            let mut outcomes = vec![laws::write(frame, "fixed", |field| field.fixed(value, decimals))];
            for ((name, _), line) in ways.iter().zip(&mut lines) {
                // The frame has 13 bytes, with D1 in the lowest bit of the first.
                let bytes = line.rsplit(' ').take(13).map(|byte| u8::from_str_radix(byte, 16).unwrap());
                let bits = bytes.zip((0..13).rev()).flat_map(|(byte, place)| {
                    (0..8).filter(move |bit| byte >> bit & 1 != 0).map(move |bit| Cell(8 * place + bit))
                });
                outcomes.push(laws::Outcome { name, is_ok: line.starts_with('0'), lit: bits.collect() });
            }
            assert_eq!(outcomes.len(), 1 + ways.len());
            glass.judge(&spelled, &outcomes);
        }
    }
}

#[test]
#[ignore = "needs g++"]
fn a_line_follows_the_reference_of_formats() {
    for seed in 0..8 {
        let random = &mut Rng::with_seed(7000 + seed);
        let source = random_glass::layout(random);
        let mut frame = live(&source);
        let layout = frame.layout.clone();
        let Kind::Text(model) = &layout.elements[0].kind else { unreachable!() };
        let pins = if matches!(layout.chip.bus, Bus::Memory(_)) { "" } else { "(2, 3, 4)" };
        let mut body = format!("Glass lcd{pins}; glass_frame &frame = *lcd.cFrame();\n");
        let mut expected = String::new();
        for _ in 0..150 {
            let (label, reading) = (rules::text(random), rules::text(random));
            let text = format!("{label:.2}{reading}");
            let (field, part) = match random.u8(0..4) {
                0 => (reference::Field::part(model, 1..4), ".part(1, 4)"),
                _ => (reference::Field::whole(model), ""),
            };
            let has_number = text.contains(|character: char| character.is_ascii_digit());
            let written =
                field.format(&text, if has_number { Arguments::Numbers } else { Arguments::NoNumbers });
            if text.len() > 6 * model.positions.len() {
                continue;
            }
            frame.set_cells(|cell| written.lit.contains(&cell));
            let [label, reading] = [format!("{label:.2}"), reading].map(|text| literal(&text));
            body += &format!(
                "{{ lcd.clear(); auto line = lcd.v(){part}.line(); line.print({label}); line.print({reading}); REPORT(line.result()); }}\n"
            );
            let bytes: String = frame.as_bytes().iter().map(|byte| format!(" {byte:02X}")).collect();
            expected += &format!("{}{bytes}\n", code_of(written.result));
        }
        let printed = on_host(&class_of(&layout), &body);
        assert_eq!(printed.lines().count(), expected.lines().count());
        for ((line, expected), call) in printed.lines().zip(expected.lines()).zip(body.lines().skip(1)) {
            assert_eq!(line, expected, "{call} on\n{source}");
        }
    }
}

#[test]
#[ignore = "needs avr-gcc and simavr"]
fn what_cannot_be_shown_does_not_compile() {
    let header = class_of(&layout_of("tm1637_clock"));
    let build = |call: &str| {
        let sketch = format!(
            "#include \"glass.h\"\nGlass lcd(2, 3); int number; void setup() {{ lcd.{call}; }} void loop() {{}}"
        );
        board::build(Core::Uno, &header, &sketch)
    };
    assert!(build("main().print(number)").is_ok());
    let of_text =
        ["print(&number)", "print(lcd)", "print(\"A\", 1)", "printFixed(21.5, 1)", "print(7, true)"];
    let with_text_for_number =
        ["mark(F(\":\"), true)", "segments(0, \"A\")", "setByte(0, \"1\")", "printTime(\"9\", 5)"];
    for call in of_text.iter().chain(&with_text_for_number) {
        assert!(build(&format!("main().{call}")).is_err(), "{call}");
    }
    assert!(build("blank().set(\"off\")").is_err());
}

#[test]
#[ignore = "needs avr-gcc and simavr"]
fn the_sketch_that_a_header_opens_with_compiles() {
    let any_names = "chip HT16K33 icon begin = D1 icon Glass = D2 icon SP = D3 icon word = D4 icon frame_ = D5 icon millis = D6 \
                     choice left { aligned = D7 } text print { digit { b = D8, c = D9 } } icon print_float = D10 \
                     icon pinMode = D11 icon digitalRead = D12 icon DISPLAY = D13 icon glass_link = D14 icon tone = D15";
    for source in [
        "tests/c/awkward.lcd",
        any_names,
        "casio_f91w",
        "tm1650_4_digits",
        "lc75879_tuner",
        "chip PCF8576",
        "chip HT1622",
    ] {
        let Header { text, example } = generated(&layout_of(source), Language::Arduino);
        assert!(text.contains(example.lines().nth(2).unwrap()));
        for core in [Core::Uno, Core::Awkward] {
            board::build(core, &text, &example).unwrap_or_else(|errors| panic!("{source}: {errors}"));
        }
    }
}

#[test]
#[ignore = "needs avr-gcc and simavr"]
fn a_name_that_is_a_macro_on_some_core_works_on_all_with_an_underscore() {
    let layout = layout_of("pdc6x1_module");
    for (core, method) in [(Core::Uno, "tone"), (Core::Uno, "tone_"), (Core::Awkward, "tone_")] {
        let sketch = format!(
            "#include \"glass.h\"\nGlass lcd(2, 3, 4); void setup() {{ lcd.{method}().set(true); lcd.begin(); }} void loop() {{}}"
        );
        let mut board = Board::with_sketch(
            core,
            &class_of(&layout),
            &sketch,
            vec![Chip::new(&layout, 2, &["CS", "WR", "DATA"])],
        );
        board.run_for_ms(50);
        assert_eq!(board.sim().control("tone").as_deref(), Some("on"), "{method} on {core:?}");
    }
}

#[test]
#[ignore = "needs avr-gcc and simavr"]
fn the_c_functions_keep_the_timing_on_the_fastest_pins() {
    let layout = layout_of("toyota_tape_deck");
    let sketch = "#define GLASS_WRITE_CE(is_high) bitWrite(PORTD, 2, is_high)
        #define GLASS_WRITE_CL(is_high) bitWrite(PORTD, 3, is_high)
        #define GLASS_WRITE_DI(is_high) bitWrite(PORTD, 4, is_high)
        #define GLASS_DELAY_US(count) delayMicroseconds(count)
        #include \"glass.h\"
        glass_frame frame;
        void setup() { DDRD = 0x1C; glass_start(); glass_init(&frame); glass_main_text_P(&frame, PSTR(\"TAPE\")); glass_flush(&frame); }
        void loop() {}";
    let mut uno = Board::with_sketch(
        Core::Uno,
        &generated(&layout, Language::C).text,
        sketch,
        vec![Chip::new(&layout, 2, &["CE", "CL", "DI"])],
    );
    uno.run_for_ms(20);
    assert_eq!((uno.sim().glass().text("main").trim(), uno.sim().faults()), ("TAPE", vec![]));
}

/// A sketch of `examples/arduino/`, with the header that its comment asks for.
fn example(core: Core, name: &str, pins: &[&str]) -> Board {
    let folder = format!("examples/arduino/{name}");
    let sketch = fs::read_to_string(format!("{folder}/{name}.ino")).unwrap();
    let named = sketch.split_whitespace().skip_while(|&word| word != "generate").nth(1).unwrap();
    let layout =
        layout_of(&if named.ends_with(".lcd") { format!("{folder}/{named}") } else { named.to_owned() });
    Board::with_sketch(core, &class_of(&layout), &sketch, vec![Chip::new(&layout, 2, pins)])
}

#[test]
#[ignore = "needs avr-gcc and simavr"]
fn the_example_sketches_run() {
    [Core::Uno, Core::Awkward].into_iter().for_each(run_examples_on);
}

fn run_examples_on(core: Core) {
    let after = |uno: &mut Board, milliseconds| {
        uno.run_for_ms(milliseconds);
        assert_eq!(uno.sim().faults(), []);
        uno.sim().glass()
    };
    assert_eq!(after(&mut example(core, "clock", &["CLK", "DIO"]), 300).text("main"), "12:00");
    assert_eq!(
        after(&mut example(core, "thermometer", &["CS", "WR", "DATA"]), 1200).text("main").trim(),
        "-50.0°C"
    );
    assert_eq!(after(&mut example(core, "i2c_module", &[]), 100).text("main"), "HELL");
    assert_eq!(after(&mut example(core, "unknown_glass", &["CS", "WR", "DATA"]), 100).lit().len(), 64);

    let board = &mut example(core, "led_and_key", &["STB", "CLK", "DIO"]);
    for key in ["s2", "s7", "s8", "s7"] {
        board.sim().press(key);
        after(board, 50);
        board.sim().release(key);
        after(board, 50);
    }
    assert_eq!(after(board, 0).summary(), r#"main="       2"  led2  led8"#);

    let radio = &mut example(core, "radio_panel", &["CE", "CL", "DI", "DO"]);
    assert_eq!(after(radio, 100).text("main").trim(), "87.9");
    radio.sim().press("tune_up");
    assert_eq!(after(radio, 200).text("main").trim(), "88.1");
}

#[test]
#[ignore = "needs avr-gcc and simavr"]
fn a_timer_keeps_dc_off_a_static_lc7930() {
    let mut uno = example(Core::Uno, "lc7930_bar", &["DATA", "CLK_SR", "CLK_LA", "M", "DRIVE"]);
    uno.run_for_ms(100);
    assert_eq!(uno.sim().glass().level("level"), 1);
    uno.assert_sees_no_dc();
}
