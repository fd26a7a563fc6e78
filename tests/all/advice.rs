//! Mistakes of someone who has only the vendor's datasheet. Each test does what the message says, and checks the result.

use lcd_layout_compiler::{builtin::LAYOUTS, compile_text};

const DIGIT: &str = "a = D1, b = D2, c = D3, d = D4, e = D5, f = D6, g = D7";
const INNER: [(&str, &str); 6] =
    [("h", "ul"), ("j", "uv"), ("k", "ur"), ("l", "lr"), ("m", "lv"), ("n", "ll")];

/// The message for `layout` must have the words `says`. With each edit made, it must compile with no message at all, and
/// the result must have the `facts`.
#[track_caller]
fn obey(layout: &str, says: &str, edits: &[(&str, &str)], facts: &str) {
    let layout = layout.replace("DIGIT", DIGIT);
    let report = compile_text("mistake.lcd", &layout).report(false);
    let helps: Vec<&str> = report.lines().filter(|line| !line.contains(" | ")).collect();
    assert!(helps.join("\n").contains(says), "{report}");

    let mended = edits.iter().fold(layout, |layout, (old, new)| layout.replace(old, new));
    let compilation = compile_text("mended.lcd", &mended);
    assert_eq!(compilation.report(false), "");
    let layout = compilation.layout.unwrap();
    let chip = &layout.chip;
    let controls = chip.controls.iter().map(|control| format!("{}={}", control.name, control.value().label));
    let cells = layout.used_cells().into_iter().map(|cell| chip.cell_name(cell));
    let address = chip.bus.i2c_address().map(|address| format!("{address:02X}H"));
    let found: Vec<String> = controls.chain(address).chain(cells).collect();
    for fact in facts.split_whitespace() {
        assert!(found.iter().any(|each| each == fact), "{fact} is not among {found:?}");
    }
}

/// As [`obey`], where the message gives the very text to put in place of `wrong`.
#[track_caller]
fn replace(layout: &str, wrong: &str, advice: &str, facts: &str) {
    obey(layout, &format!("`{advice}`"), &[(wrong, advice)], facts);
}

#[test]
fn no_built_in_layout_has_a_warning() {
    for (name, _) in LAYOUTS.iter().filter(|(name, _)| !name.starts_with("glass/")) {
        assert_eq!(compile_text("x.lcd", &format!("use {name:?}")).report(false), "");
    }
}

#[test]
fn a_default_duty_that_does_not_suit_the_glass() {
    let on = |chip: &str, pin: &str, commons: &[&str]| {
        let cells: Vec<String> =
            (0..6).map(|n| format!("{pin}{}.{}", 10 + n, commons[n % commons.len()])).collect();
        format!("chip {chip} {{ }} bar b = [{}]", cells.join(", "))
    };
    for (layout, duty) in [
        (on("PCF8576", "S", &["BP0"]), "static"),
        (on("PCF8576", "S", &["BP0", "BP1"]), "1/2"),
        (on("HT1621", "SEG", &["COM0"]), "1/2"),
        (on("HT1621", "SEG", &["COM0", "COM1", "COM2"]), "1/3"),
        (on("LC75847", "S", &["COM1", "COM2", "COM3"]), "1/3"),
    ] {
        for duty in [duty, "1/4"] {
            obey(
                &layout,
                &format!("`duty = {duty}`"),
                &[("{ }", &format!("{{ duty = {duty} }}"))],
                &format!("duty={duty}"),
            );
        }
    }
    let wire = "wire { COM1..=COM3 = COM0..=COM2 }";
    let from_one = on("HT1621", "SEG", &["COM1", "COM2", "COM3"]);
    obey(&from_one, wire, &[("{ }", &format!("{{ duty = 1/3 }} {wire}"))], "duty=1/3 SEG10.COM0 SEG12.COM2");
    let pixels = "chip LC73101 { } matrix m { columns = SEG0..=SEG9, rows = COM0..=COM31 }";
    obey(pixels, "`duty = 1/32`", &[("{ }", "{ duty = 1/32 }")], "duty=1/32 SEG9.COM31");
}

#[test]
fn a_layout_that_shows_that_it_knows_the_duty_gets_no_warning() {
    for layout in [
        "chip HT1621 bar b = [D1, D5, D9, D13]",
        "chip HT1621 wire { C1..=C4 = COM0..=COM3 } bar b = [SEG0.C1..=SEG7.C1]",
        "chip HT1621 icon one = SEG0.COM0",
        "chip HT1622 bar b = [SEG0.COM0..=SEG7.COM0]",
    ] {
        assert_eq!(compile_text("x.lcd", layout).report(false), "");
    }
}

#[test]
fn addresses_as_datasheets_print_them() {
    let at = |chip: &str, address: &str| format!("chip {chip} {{ address = {address} }}");
    replace(&at("HT16K33", "71"), "address = 71", "address = 0x71", "71H");
    replace(&at("HT16K33", "71H"), "71H", "0x71", "71H");
    replace(&at("HT16K33", "0xE2"), "address = 0xE2", "address = 0x71", "71H");
    replace(&at("HT16K33", "0x20"), "address = 0x20", "address = 0x77", "77H");
    obey(&at("HT16K33", "0x20"), "`addresses = 0x20`", &[("}", "addresses = 0x20 }")], "20H");
    replace(&at("PCF8576", "39"), "address = 39", "address = 0x39", "39H");
    replace(&at("PCF8576", "0111001"), "0111001", "0b0111001", "39H");
    replace(&at("LC75853", "42"), "address = 42", "address = 0x42", "");
}

#[test]
fn settings_in_other_words_or_places() {
    replace("chip HT1621 { mux = 1/3 }", "mux", "duty", "duty=1/3");
    replace("chip HT1621 { commons = 3 }", "commons = 3", "duty = 1/3", "duty=1/3");
    replace("chip HT1621 { duty = 1:4 }", "1:4", "1/4", "duty=1/4");
    replace("chip MAX7219 { intensity = 8 }", "intensity", "brightness", "brightness=8");
    replace("chip HT-1621", "chip HT-1621", "chip HT1621", "");
    obey("chip HT1621 { duty = 25% }", "{ duty = 1/3 }", &[("25%", "1/4")], "duty=1/4");
    obey("chip HT1621 duty 1/3", "goes in its braces", &[("duty 1/3", "{ duty = 1/3 }")], "duty=1/3");
    obey(
        "chip LC75853 { DR = 1 }",
        "set by `bias`, which can be 1/3, 1/2",
        &[("DR = 1", "bias = 1/2")],
        "bias=1/2",
    );
    obey("chip LC75853 { duty = 1/3 }", "remove it", &[("duty = 1/3", "")], "");
    obey(
        "chip TM1637 { common_anode = on }",
        "it has brightness, blank, clock_khz",
        &[("common_anode = on", "")],
        "",
    );
    let outside = "chip LC75853 all_cells = on";
    replace(outside, outside, "chip LC75853 { all_cells = on }", "");
}

#[test]
fn cells_and_ranges_in_other_notations() {
    for wrong in ["COM1.SEG3", "SEG3-COM1", "SEG3/COM1", "SEG3:COM1", "SEG3_COM1"] {
        replace(&format!("chip HT1621 icon a = {wrong}"), wrong, "SEG3.COM1", "SEG3.COM1");
    }
    for (wrong, says) in [
        ("(SEG3, COM1)", "`icon low_bat = SEG0.COM1`"),
        ("[SEG3, COM1]", "after a dot"),
        ("3.1", "its letters"),
    ] {
        obey(&format!("chip HT1621 icon a = {wrong}"), says, &[(wrong, "SEG3.COM1")], "SEG3.COM1");
    }
    for wrong in ["D1-D8", "D1~D8", "D1 to D8", "D1-8"] {
        replace(&format!("chip HT1621 bar b = [{wrong}]"), wrong, "D1..=D8", "SEG0.COM0 SEG1.COM3");
    }
    replace("chip HT1621 bar b = D1, D2", "D1, D2", "[D1, D2]", "SEG0.COM1");
    obey("chip HT1621 icon a = D1 + D2", "[D1, D2]", &[("D1 + D2", "[D1, D2]")], "SEG0.COM1");
    obey("chip HT1621 icon a = D0", "add 1 to every number", &[("D0", "D1")], "SEG0.COM0");
    replace("chip LC75853 icon a = S1/P1.COM2", "S1/P1", "S1", "S1.COM2");
    replace("chip TM1637 icon a = GRID2.SEG1", "GRID2.SEG1", "SEG1.GRID2", "SEG1.GRID2");
    obey("chip MAX7219 icon x = A.DIG0", "`SEGA`", &[("A.", "SEGA.")], "SEGA.DIG0");
    replace("chip HT1621 a = D1", "a = D1", "icon a = D1", "SEG0.COM0");
    obey("chip HT1621 symbol a = D1", "`icon`", &[("symbol", "icon")], "SEG0.COM0");
    obey("chip HT1621 icon low bat = D1", "low_bat", &[("low bat", "low_bat")], "SEG0.COM0");
}

#[test]
fn pins_and_commons_that_the_chip_lacks() {
    for (layout, wire, fact) in [
        ("chip HT1621 icon a = SEG0.COM4", "wire { COM1..=COM4 = COM0..=COM3 }", "SEG0.COM3"),
        ("chip HT1621 icon a = SEG32.COM0", "wire { SEG1..=SEG32 = SEG0..=SEG31 }", "SEG31.COM0"),
        ("chip LC75853 icon a = S5.COM0", "wire { COM0..=COM2 = COM1..=COM3 }", "S5.COM1"),
        ("chip HT1621 icon a = PIN1.COM0", "wire { PIN1 = SEG0 }", "SEG0.COM0"),
    ] {
        obey(layout, wire, &[("icon", &format!("{wire} icon"))], fact);
    }
    for (layout, setting, fact) in [
        ("chip PCF8576 { } bar b = [S0..=S6]", "duty = static", "S6"),
        ("chip LC7930 { } icon a = Y41", "chips = 2", "Y41"),
        ("chip LC7930 { } icon a = Y1.COM3", "duty = 1/3", "Y1.COM3"),
        (
            "chip LC7930 { chips = 2, duty = 1/16 } matrix m { columns = Y1..=Y48, rows = COM1..=COM16 }",
            "scan_chip = 2",
            "Y48.COM16",
        ),
    ] {
        obey(
            layout,
            setting,
            &[("7930 {", &format!("7930 {{ {setting}")), ("8576 {", &format!("8576 {{ {setting}"))],
            fact,
        );
    }
    let reversed = "chip HT1621 wire { SEG0..=SEG3 = PIN1..=PIN4 } icon a = PIN2.COM0";
    replace(reversed, "SEG0..=SEG3 = PIN1..=PIN4", "PIN1..=PIN4 = SEG0..=SEG3", "SEG1.COM0");
    let reversed = "chip HT1621 wire { COM0..=COM3 = COM1..=COM4 } icon a = SEG0.COM4";
    replace(reversed, "COM0..=COM3 = COM1..=COM4", "COM1..=COM4 = COM0..=COM3", "SEG0.COM3");
}

#[test]
fn digits_as_a_vendor_draws_them() {
    let field = |parts: &str| format!("chip HT1621 text t {{ {parts} }}");
    for point in ["dp", "h", "p", "mark '.'"] {
        for shape in ["seg7", "digit"] {
            let wrong = format!(", {point} = D8 }}");
            obey(
                &field(&format!("{shape} {{ DIGIT{wrong}")),
                "`mark '.' = ",
                &[(&wrong, " } mark '.' = D8")],
                "SEG1.COM3",
            );
        }
    }
    for point in ["dp", "mark .", "mark \".\"", "mark dp"] {
        obey(
            &field(&format!("seg7 {{ DIGIT }} {point} = D8")),
            "`mark '.' = ",
            &[(point, "mark '.'")],
            "SEG1.COM3",
        );
    }
    for tie in ["bc", "b,c", "b/c"] {
        obey(&field(&format!("digit {{ {tie} = D1 }}")), "`b+c", &[(tie, "b+c")], "SEG0.COM0");
    }
    replace(&field("digit { D1 = b }"), "D1 = b", "b = D1", "SEG0.COM0");
    obey(&field("digit { 1B = D1 }"), "its letter alone", &[("1B", "b")], "SEG0.COM0");
    obey(&field("digit 1 { b = D1 }"), "has no number", &[("digit 1", "digit")], "SEG0.COM0");
    obey(&field("DIGIT"), "`seg7 { a = D1", &[(DIGIT, &format!("seg7 {{ {DIGIT} }}"))], "SEG1.COM2");
    obey(
        "chip HT1621 seg7 { DIGIT }",
        "`text main { seg7",
        &[("seg7", "text main { seg7"), ("D7 }", "D7 } }")],
        "SEG1.COM2",
    );
    obey("chip HT1621 text { seg7 { DIGIT } }", "`text main {", &[("text", "text main")], "SEG1.COM2");
    obey(
        &field("repeat 2 { seg7 { DIGIT } }"),
        "step 2 pins",
        &[("repeat 2", "repeat 2 step 2 pins")],
        "SEG3.COM2",
    );
}

#[test]
fn a_vendors_letters_for_the_inner_segments() {
    let inner: String =
        INNER.iter().zip(9..).map(|((letter, _), cell)| format!(", {letter} = D{cell}")).collect();
    let edits: Vec<(String, String)> =
        INNER.iter().map(|(old, new)| (format!(" {old} ="), format!(" {new} ="))).collect();
    let edits: Vec<(&str, &str)> = edits.iter().map(|(old, new)| (old.as_str(), new.as_str())).collect();
    for shape in ["digit", "seg14"] {
        let layout = format!(
            "chip HT1621 text t {{ {shape} {{ {}, g2 = D8{inner} }} }}",
            DIGIT.replace("g =", "g1 =")
        );
        obey(&layout, "`ul`, `uv` and `ur`", &edits, "SEG3.COM1");
    }
    let in_a_font = "chip HT1621 font { 'Q' = [a h] } text t { digit { a = D1, h = D2, tail = D3 } }";
    assert_eq!(compile_text("x.lcd", in_a_font).report(false), "");
}

#[test]
fn a_step_that_was_meant_in_pins_gets_one_error() {
    let layout = format!("chip HT1621 text t {{ repeat 4 step 2 {{ seg7 {{ {DIGIT} }} }} }}");
    assert_eq!(compile_text("x.lcd", &layout).diagnostics.iter().count(), 1);
    replace(&layout, "step 2", "step 2 pins", "SEG7.COM2");
}
