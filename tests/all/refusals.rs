//! Each check of the compiler refuses something. `errors/` has the full reports of the commoner mistakes.

use lcd_layout_compiler::chip::definition_of;

use crate::support::report;

#[track_caller]
fn refuses(source: &str, message: &str) {
    let report = report(source);
    assert!(report.contains(message), "no `{message}` in\n{:.2000}\nfor\n{source:.300}", report);
}

fn repeated(count: usize, piece: impl Fn(usize) -> String) -> String {
    (1..=count).map(piece).collect::<Vec<_>>().join(" ")
}

#[test]
fn settings_that_the_chip_cannot_have() {
    for (chip, message) in [
        ("LC73101 { supply = 5 }", "supply is 1.8 to 3.6 V"),
        ("LC7930 { duty = 1/32 }", "takes 2 chips"),
        ("LC7930 { chips = 2, lr = [low, high, low] }", "or a list of 4"),
        ("memory { pins = S0..=S7, commons = C0..=C1, pin_step = 1, com_step = 4 }", "on the same bit"),
        ("memory { pins = S0..=S9999, commons = C0..=C7 }", "limit of 60000 cells"),
        ("memory { pins = S0..=S39999, active_low = S0 }", "past the limit of 8191 bytes"),
    ] {
        refuses(&format!("chip {chip}"), message);
    }
}

#[test]
fn elements_that_are_empty_or_too_large() {
    let strokes = |count| format!("digit {{ {} }}", repeated(count, |n| format!("s{n} = D{n}")));
    let characters: String = ('\u{4E00}'..).take(1025).collect();
    let forms: String = characters.chars().map(|character| format!("'{character}' = [a] ")).collect();
    for (elements, message) in [
        ("icon a = []".to_owned(), "at least one cell"),
        ("bar a = []".to_owned(), "1 to 60000 steps"),
        ("choice a { }".to_owned(), "states"),
        ("text a { }".to_owned(), "has no position"),
        ("text a { mark '.' = D1 }".to_owned(), "a mark on its own is an `icon`"),
        ("text a { repeat at [] { digit { a = D1 } } }".to_owned(), "1 to 1024 starts"),
        ("text a { repeat at [D1, D9] pins { digit { a = D1 } } }".to_owned(), "before `pins`"),
        (format!("text a {{ chars = \"{characters}\" digit {{ a = D1 }} }}"), "at most 1024 characters"),
        (format!("text a {{ {} }}", strokes(33)), "1 to 32 cells"),
        (format!("text a {{ {} }}", strokes(49)), "at most 48 strokes"),
        (format!("font {{ {forms} }}"), "limit of 1024 forms"),
    ] {
        refuses(&format!("chip LC75853 {elements}"), message);
    }
}

#[test]
fn matrices_that_do_not_lie_on_the_chip() {
    let wide = format!("font {{ 'A' = [\"{}\"] }}", "#".repeat(129));
    for (columns, rest, message) in [
        ("SEG0..=SEG131", "column_offset = 1", "past the chip's last pin"),
        ("[SEG0, SEG2]", "", "one unbroken range"),
        ("SEG0..=SEG3", "text line { }", "narrower than one character"),
        ("SEG0..=SEG131", &wide, "at most 128 pixels"),
    ] {
        refuses(
            &format!("chip LC73101 matrix m {{ columns = {columns}, rows = COM0..=COM7 {rest} }}"),
            message,
        );
    }
    refuses("chip LC7930 icon a = D1 matrix m { columns = [Y1, Y2], rows = COM1 }", "used twice");
}

#[test]
fn definitions_that_cannot_work() {
    let controls = repeated(257, |n| format!("control c{n} = ON")) + " wraps = off";
    let values = format!("{{ {} }}", repeated(257, |n| format!("v{n} = 0")));
    let names = format!("setting s {{ v takes [{}] }} wraps = off", repeated(257, |n| format!("N{n}")));
    for (chip, line, faulty, message) in [
        ("LC75853", "KI1..=KI5", "KI1..=KI6", "1 to 30 keys"),
        ("TM1637", "K1..=K2", "K1..=K9", "1 to 64 keys"),
        ("TM1637", "[0xF7, ", "[", "a code for each of the 16 keys"),
        ("TM1637", "[CLK, DIO]", "[CLK, CLK]", "a name of its own"),
        ("TM1637", "wraps = off", "word = 5", "a word of 1, 2, 3, 4, 8"),
        ("TM1637", "wraps = off", "words = 2", "words"),
        ("TM1637", "[0b1100, ADDRESS", "[0b110, ON, ADDRESS", "only fixed bits and `ADDRESS`"),
        ("TM1637", "picture = 0x40", "picture = [0*800]", "bits"),
        ("TM1637", "wraps = off", &controls, "at most 256 controls"),
        ("TM1637", "{ off = 1, on = 0 }", &values, "limit of 16 bits or 256 values"),
        ("TM1637", "wraps = off", &names, "at most 256 names"),
    ] {
        let definition = definition_of(chip).unwrap().1.replace(&format!("define {chip}"), "define MINE");
        assert!(definition.contains(line), "the {chip} has no `{line}`");
        refuses(&format!("{} chip MINE", definition.replace(line, faulty)), message);
    }
}

#[test]
fn a_message_names_what_to_change() {
    let tm1637 = definition_of("TM1637").unwrap().1.replace("define TM1637", "define MINE");
    refuses(&format!("{} chip MINE", tm1637.replace("ADDRESS*4", "ADDRESS*3")), "ADDRESS*3, RAM]");
    refuses(
        &format!("{} chip MINE", tm1637.replace("GRID6", "GRID300")),
        "2400 bits, which is over the limit",
    );
    refuses("chip PT6964 { grids = 4 } icon a = SEG1.GRID7", "with `grids = 7`");
    refuses("chip PT6964 { chips = 2, grids = 4 } icon a = SEG1.GRID11", "`grids` in the `chip` line");
    refuses("chip TM1628 icon a = SEG13.GRID1", "with `grids = 5` or `grids = 4`");
    assert!(!report("chip HT16C21").contains("did you mean"));
}
