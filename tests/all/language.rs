//! What each part of the language means.

use std::fs;

use lcd_layout::TextError;
use lcd_layout_compiler::{Files, builtin, compile_file, compile_text, encoding};

use crate::support::{SEG7, live, report, set, set_bits, text};

/// The D numbers of a bar's steps.
fn steps(chip: &str, cells: &str) -> Vec<Vec<usize>> {
    let frame = &mut live(&format!("chip {chip} bar b = {cells}"));
    let lcd_layout_compiler::model::Kind::Bar(steps) = &frame.layout.elements[0].kind else { unreachable!() };
    steps.iter().map(|cells| cells.iter().map(|&cell| cell.into()).collect()).collect()
}

/// The segments that a position with these ties lights for a character.
fn glyph(position: &str, character: char) -> Option<String> {
    let ties: String = position.split(' ').zip(1..).map(|(tie, cell)| format!("{tie} = D{cell} ")).collect();
    let frame = &mut live(&format!("chip LC75853 text v {{ digit {{ {ties} }} }}"));
    text(frame, "v", &character.to_string()).ok()?;
    Some(
        set_bits(frame.bits())
            .into_iter()
            .map(|cell| position.split(' ').nth(cell - 1).unwrap())
            .collect::<Vec<_>>()
            .join(" "),
    )
}

#[test]
fn cells_are_named_by_bit_by_crossing_or_by_range() {
    assert_eq!(
        steps("LC75853", "[D13, S7.COM3, [D15, D16], D19..=D17]"),
        [vec![13], vec![21], vec![15, 16], vec![19], vec![18], vec![17]]
    );
    assert_eq!(steps("LC75853", "[S2.COM3..=S2.COM1, S3.COM2..=S5.COM2]").concat(), [6, 5, 4, 8, 11, 14]);
    assert_eq!(steps("LC75853", "S1.COM3..=S2.COM2").concat(), [3, 4, 5]);
    assert_eq!(steps("LC7930", "[Y40..=Y38]").concat(), [40, 39, 38]);
}

#[test]
fn case_commas_line_breaks_and_comments_mean_nothing() {
    let tidy = &mut live(&format!("chip LC75853 {{ bias = 1/2 }} text v {{ align = right, {SEG7} }}"));
    let untidy = &mut live(
        "CHIP lc75853ne{BIAS=1 / 2,}/* a /* nested */ note */Text\nv\n{ALIGN=Right Seg7{A=d1 B=s1.com2,,C=D3 d=D4 e=D5 f=D6 G\n=\nD7}}// end",
    );
    for frame in [&mut *tidy, untidy] {
        text(frame, "v", "4").unwrap();
        assert_eq!(frame.wire().to_string().lines().next(), Some("42 66 00 00 00 00 00 20"));
    }
}

#[test]
fn part_numbers_name_their_chip() {
    for (part, chip) in [
        ("LC75879PT", "LC75879"),
        ("lc7930nw", "LC7930"),
        ("LC73101C", "LC73101"),
        ("SC75823E", "LC75823"),
        ("PCF8576T", "PCF8576"),
    ] {
        assert_eq!(live(&format!("chip {part}")).layout.chip.name, chip);
    }
    assert!(report("chip LC758531").contains("there is no chip"));
}

#[test]
fn repeats_step_by_bits_or_pins_in_either_direction() {
    for (repeat, expected) in [
        ("repeat 3 step 7 { digit { b+c = D20 } }", [20, 27, 34]),
        ("repeat 3 step -7 { digit { b+c = D20 } }", [20, 13, 6]),
        ("repeat 3 step 2 pins { digit { b+c = S5.COM2 } }", [14, 20, 26]),
        ("repeat 3 step -1 pin { digit { b+c = D20 } }", [20, 17, 14]),
        ("repeat 3 step 1 pins reversing S9 { digit { b+c = S9.COM1 } }", [25, 22, 19]),
    ] {
        let frame = &mut live(&format!("chip LC75853 text v {{ {repeat} }}"));
        for (written, cell) in ["1", " 1", "  1"].into_iter().zip(expected) {
            text(frame, "v", written).unwrap();
            assert_eq!(set_bits(frame.bits()), [cell], "{repeat}");
        }
    }
}

#[test]
fn glyphs_are_fitted_to_each_position() {
    const PLAIN: &str = "a b c d e f g";
    const CENTRED: &str = "a b c d e f g uv+lv";
    const FOURTEEN: &str = "a b c d e f g1 g2 ul uv ur ll lv lr";
    const SIXTEEN: &str = "a1 a2 b c d1 d2 e f g1 g2 ul uv ur ll lv lr";
    for (position, character, expected) in [
        (PLAIN, 'B', Some("c d e f g")),
        (CENTRED, 'B', Some("a b c d g uv+lv")),
        (CENTRED, 'D', Some("a b c d uv+lv")),
        (CENTRED, 'I', Some("a d uv+lv")),
        (CENTRED, 'T', Some("a uv+lv")),
        (FOURTEEN, 'G', Some("a c d e f g2")),
        // With a whole g standing in for g2, it would be a 6.
        (CENTRED, 'G', Some("a c d e f")),
        (SIXTEEN, '0', Some("a1 a2 b c d1 d2 e f")),
        (FOURTEEN, '7', Some("a b c")),
        (FOURTEEN, '9', Some("a b c d f g1 g2")),
        (PLAIN, 'M', None),
        ("b c", '7', None),
        ("a+d b c e f g", '7', None),
    ] {
        assert_eq!(glyph(position, character).as_deref(), expected, "{character} on {position}");
    }
    for letter in ('A'..='Z').chain('a'..='z').chain(['°', 'µ', '−']) {
        assert!(glyph(FOURTEEN, letter).is_some() && glyph(SIXTEEN, letter).is_some(), "{letter}");
    }
}

#[test]
fn the_nearest_font_wins_and_falls_back_where_it_cannot_be_drawn() {
    let frame = &mut live(
        "chip LC75853 font { 'x' = [a], 'y' = [a], 'z' = [a], '1' = [hook] | [a b], '_' = [] }
         text v { font { 'x' = [b], 'y' = [b] } digit { font { 'x' = [c] } a = D1, b = D2, c = D3 } }
         text w { digit { hook = D9 } }",
    );
    for (written, expected) in [
        ("x", vec![3]),
        ("y", vec![2]),
        ("z", vec![1]),
        ("1", vec![1, 2]),
        ("7", vec![1, 2, 3]),
        ("_", vec![]),
    ] {
        text(frame, "v", written).unwrap();
        assert_eq!(set_bits(frame.bits()), expected, "{written}");
    }
    text(frame, "w", "1").unwrap();
    assert_eq!(set_bits(frame.bits()), [9]);
}

#[test]
fn a_field_that_declares_its_characters_has_no_others() {
    let frame = &mut live(&format!("chip LC75853 text v {{ chars = ['0'..='3', \"°\"] {SEG7} }}"));
    for (written, is_drawn) in
        [("3", true), ("°", true), ("-", true), (" ", true), ("4", false), ("A", false), ("µ", false)]
    {
        assert_eq!(text(frame, "v", written).is_ok(), is_drawn, "{written}");
    }
}

#[test]
fn right_aligned_text_moves_to_meet_its_marks() {
    let frame = &mut live(include_str!("../../layouts/toyota_tape_deck.lcd"));
    for (written, shown, result) in [
        ("12", "     12", Ok(())),
        ("1.2", "    1.2", Ok(())),
        ("1:23", "  1:23", Ok(())),
        ("-12", "    -12", Ok(())),
        ("1.234", "  1 234", Err(TextError::Undrawable { position: 3 })),
        ("123456789", "1234567", Err(TextError::TooLong)),
    ] {
        assert_eq!(
            (text(frame, "main", written), frame.simulate().glass().text("main").as_str()),
            (result, shown)
        );
    }
}

#[test]
fn upside_down_glass_has_its_points_at_the_top() {
    let frame = &mut live(&format!(
        "chip LC75853 text v {{ mount = upside_down, repeat 2 step 8 {{ {SEG7} mark '.' = D8 }} mark ':' = D20 }}"
    ));
    text(frame, "v", ":7'1").unwrap();
    assert_eq!(set_bits(frame.bits()), [5, 6, 8, 12, 13, 14, 20]);
    assert!(text(frame, "v", "7.1").is_err());
}

#[test]
fn a_layout_can_amend_a_chip_or_define_one() {
    let amended = live(
        "chip LC75873 { address = 0x41, blank = on, transfer 1 = [D1..=D69, P0..=P2, DR, SC, BU, 0*3, 0b00] }",
    );
    assert_eq!(amended.wire().to_string(), "41 00 00 00 00 00 00 00 00 00 02");
    let own = &mut live(
        "define Tiny { bus = ccb, address = 0x7F, pins = S1..=S4, commons = [COM1, COM2]
             transfer 1 = [D8..=D1, MUTE, X, 0b111110] control mute = MUTE }
         chip tiny icon a = S1.COM2",
    );
    set(own, "a", 1);
    set(own, "mute", 1);
    assert_eq!(own.wire().to_string(), "7F 40 7D");
    assert_eq!(own.simulate().glass().lit(), ["a"]);
}

#[test]
fn inferred_framing_is_warned_of_until_it_is_accepted_or_replaced() {
    let replaced = "address = 0x45 transfer 1 = [D1..=D69, 0*11] transfer 2 = [D70..=D138, 0*10, 1] transfer 3 = [D139..=D204, 0*12, 1, 0]";
    for (chip, is_warned) in [
        ("LC75853", false),
        ("LC75873", true),
        ("LC75873 { address = 0x45 }", true),
        ("LC75873 { accept = inferred }", false),
        (&format!("LC75873 {{ {replaced} }}"), false),
        ("LC75879", true),
        ("LC7930 { lr = low }", false),
        ("LC7930 { lr2 = high }", false),
    ] {
        assert_eq!(report(&format!("chip {chip}")).contains("is inferred"), is_warned, "{chip}");
    }
}

#[test]
fn every_built_in_definition_is_a_start_for_ones_own() {
    for (name, definition) in builtin::CHIPS {
        let settings = if *name == "memory" { "pins = SEG0" } else { "" };
        let own = live(&format!(
            "{} chip Mine {{ {settings} }}",
            definition.replace(&format!("define {name}"), "define Mine")
        ));
        assert_eq!(own.wire().to_string(), live(&format!("chip {name} {{ {settings} }}")).wire().to_string());
        assert!(!own.layout.chip.evidence.is_empty(), "{name} says what it rests on");
    }
}

#[test]
fn every_shipped_layout_compiles_without_a_warning() {
    let files: Vec<_> = fs::read_dir("layouts")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file())
        .collect();
    assert!(files.len() >= 14);
    for path in files {
        assert_eq!(compile_file(path.to_str().unwrap(), &Files::Disk(".".into())).report(false), "");
    }
}

#[test]
fn a_file_is_used_once_and_found_beside_its_user() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("parts")).unwrap();
    for (name, text) in [
        ("a.lcd", r#"use "parts/b.lcd" use "parts/c.lcd""#),
        ("parts/b.lcd", r#"chip LC75853 use "../parts/c.lcd""#),
        ("parts/c.lcd", "icon x = D5"),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let layout = compile_file("a.lcd", &Files::Disk(folder.path().into())).into_result().unwrap();
    assert_eq!(layout.elements.len(), 1);
}

#[test]
fn a_layout_means_the_same_however_it_is_saved() {
    let clean = format!(
        "// 21 °C, 5 µA – €\nchip LC75853\nfont {{ '°' = [a], 'µ' = [b], '€' = [c] }}\ntext v {{ repeat 3 step 8 {{ {SEG7} }} }}\n"
    );
    let utf16 =
        |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    let windows_1252 = |c: char| {
        [('€', 0x80), ('–', 0x96)].iter().find(|known| known.0 == c).map_or(c as u8, |known| known.1)
    };
    for saved in [
        format!("\u{feff}{clean}").into_bytes(),
        utf16(&format!("\u{feff}{clean}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{}", clean.replace('\n', "\r\n")), u16::to_be_bytes),
        utf16(&clean, u16::to_le_bytes),
        clean.chars().map(windows_1252).collect(),
        clean.replace('\n', "\r").into_bytes(),
        clean.replace(' ', "\t").trim_end().as_bytes().to_vec(),
        clean.replace(' ', "\u{a0}").into_bytes(),
    ] {
        let frame = &mut crate::support::live_of(
            compile_text("saved.lcd", &encoding::decode(&saved)).into_result().unwrap(),
        );
        text(frame, "v", "°µ€").unwrap();
        assert_eq!(set_bits(frame.bits()), [1, 10, 19]);
    }
}

#[test]
fn a_repeat_takes_a_list_of_uneven_starts() {
    let ties = "a = SEG8.COM0, b = SEG8.COM1, c = SEG9.COM0";
    let cells = |repeat: &str| {
        let mut frame = live(&format!("chip HT1621 text v {{ {repeat} {{ digit {{ {ties} }} }} }}"));
        text(&mut frame, "v", "7 1").unwrap();
        set_bits(frame.bits())
    };
    for repeat in ["repeat at [SEG8, SEG20, SEG4]", "repeat at [8, 20, 4] pins", "repeat at [D33, D81, D17]"]
    {
        assert_eq!(cells(repeat), [18, 21, 33, 34, 37], "{repeat}");
    }
}

#[test]
fn active_low_outputs_are_lit_by_a_zero() {
    let mut frame =
        live("chip memory { pins = Q0..=Q11, word = 8, active_low = Q0..=Q7 } icon low = Q1 icon high = Q9");
    assert_eq!(frame.wire().to_string(), "FF 00");
    set(&mut frame, "low", 1);
    set(&mut frame, "high", 1);
    assert_eq!(frame.wire().to_string(), "FD 02");
    assert_eq!(
        (set_bits(frame.bits()), frame.simulate().glass().lit()),
        (vec![2, 10], vec!["low".to_owned(), "high".to_owned()])
    );
    frame.fill(true);
    assert_eq!(frame.wire().to_string(), "00 0F");
    assert_eq!(
        live("chip memory { pins = Q0..=Q11, word = 16, active_low = on }").wire().to_string(),
        "0FFF"
    );
}

#[test]
fn a_value_with_decimals_and_a_unit_is_one_word() {
    let mut frame = live(
        "define DEMO { bus = i2c  address = 0x38  pins = S0..=S7  commons = COM0
            picture = [0x80, RAM]  command = [0x88, 0*6, B1, B0]
            control blink = [B1, B0] { off = 0, 0.5Hz = 3, 1Hz = 2, 2Hz = 1 }
        }
        chip DEMO icon a = S0.COM0",
    );
    crate::support::set(&mut frame, "blink", 1);
    assert!(frame.wire().to_string().ends_with("88 03"));
    lcd_layout::lcd_layout! { mod inline { chip HT16K33 { control blink = [B1, B0] { off = 0, 0.5Hz = 3 } } } }
    assert_ne!(inline::Blink::N0_5hz, inline::Blink::Off);
}
