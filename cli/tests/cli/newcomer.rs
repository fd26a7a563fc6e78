//! The command's answers to a newcomer: which file it takes, what it writes, and what it says of wiring.

use std::fs;

use lcd_layout_compiler::builtin::{CHIPS, LAYOUTS};

use crate::{command, file, name, run};

const OWN: &str = "chip HT1621 icon own = D1";

/// What the command prints and says in a folder with these files.
fn among(files: &[(&str, &str)], arguments: &[&str]) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("layouts")).unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let ran = command(&folder, arguments).output().unwrap();
    (String::from_utf8(ran.stdout).unwrap(), String::from_utf8(ran.stderr).unwrap())
}

#[test]
fn a_users_file_comes_before_a_built_in_of_its_name() {
    for path in ["clock", "layouts/clock"] {
        let (own, user) = (format!("{path}.lcd"), format!("use {path:?}"));
        for layout in [path, "board.lcd"] {
            let (out, messages) = among(&[(&own, OWN), ("board.lcd", &user)], &["check", layout]);
            assert!(out.contains("HT1621") && messages.is_empty(), "{out}{messages}");
        }
    }
}

#[test]
fn a_file_may_build_on_the_built_in_of_its_own_name() {
    let (out, messages) =
        among(&[("clock.lcd", "use \"clock\" icon more = D100")], &["render", "clock", "more=on"]);
    assert!(out.contains("time") && messages.is_empty(), "{out}{messages}");
}

#[test]
fn a_path_that_is_no_file_names_the_built_in() {
    assert!(among(&[], &["check", "layouts/clock"]).1.contains("the built-in layout `clock` is used"));
    let (_, messages) = among(&[], &["check", "layouts/toyota_tape_deck.lcd"]);
    assert!(messages.contains("did you mean the built-in layout `toyota_tape_deck`?"), "{messages}");
    assert_eq!(among(&[], &["check", "toyota_tape_deck"]).1, "");
}

#[test]
fn the_extension_of_the_output_chooses_its_format() {
    let folder = tempfile::tempdir().unwrap();
    for (file, format) in
        [("a.svg", "svg"), ("a.HTML", "html"), ("a.json", "json"), ("a.vcd", "vcd"), ("a.txt", "art")]
    {
        let path = folder.path().join(file);
        run(&["render", "tm1637_clock", "main=12:34", "-o", name(&path)]).ok();
        assert_eq!(
            fs::read_to_string(path).unwrap(),
            run(&["render", "tm1637_clock", "main=12:34", "-f", format]).ok()
        );
    }
    run(&["render", "tm1637_clock", "-o", name(&folder.path().join("a.png"))]).fails(2, "cannot make a .png");
}

#[cfg(unix)]
#[test]
fn the_output_may_be_a_device() {
    let generate = |device| run(&["generate", "clock", "--language", "c", "-o", device]).ok();
    assert!(generate("/dev/stdout").contains("clock_frame"));
    assert_eq!(generate("/dev/null"), "");
}

#[test]
fn a_point_that_the_glass_lacks_is_not_blamed_on_the_font() {
    run(&["render", "tm1637_clock", "main=12.34"]).fails(1, "this field has no point; it has `:`");
    run(&["render", "tm1637_clock", "main=12:34"]).ok();
}

#[test]
fn check_is_calm_about_pins_that_drive_no_segment() {
    let check = |layout: &str| run(&["check", name(&file(layout))]).ok();
    for declared in ["chip LC7930 { backplane = Y40 }", "chip LC75873 { all_cells = on } port lamp = P1"] {
        assert!(!check(declared).contains("not driving"));
    }
    assert!(check("chip LC75853").contains("S41, S42\n        that is fine unless"));
    assert!(!check("chip LC75853 wire { P1..=P2 = S41..=S42 }").contains("not driving"));
}

#[test]
fn a_warning_reaches_those_who_generate_a_header() {
    let layout = file("chip HT16K33 { address = 71 }");
    let ran = run(&["generate", name(&layout), "--language", "arduino", "--name", "glass"]);
    assert!(ran.code == 0 && ran.messages.contains("`address = 0x71`"));
}

#[test]
fn wiring_shows_wherever_a_chip_is_described() {
    for arguments in [
        &["chips"][..],
        &["chips", "LC75853"],
        &["generate", "clock", "--language", "arduino"],
        &["generate", "clock", "--language", "c"],
        &["render", "clock", "--format", "html"],
    ] {
        assert!(run(arguments).ok().contains("3.3 V logic needs level shifting"), "{arguments:?}");
    }
    let layout = lcd_layout_compiler::compile_text("x.lcd", "chip LC75853").layout.unwrap();
    assert!(lcd_layout_compiler::emit::attributes(&layout).to_string().contains("68 kΩ"));
}

#[test]
fn each_chip_with_a_datasheet_says_its_supply_and_its_inputs() {
    for (name, text) in CHIPS.iter().filter(|(_, text)| text.contains(" = datasheet ")) {
        assert!(text.contains("wiring Supply") && text.contains("wiring Inputs"), "{name}");
    }
}

#[test]
fn each_built_in_layout_is_listed_and_can_be_a_start() {
    let list = run(&["layouts"]).ok();
    assert_eq!(list.lines().count(), LAYOUTS.len());
    for line in list.lines() {
        let (layout, summary) = line.split_once("  ").unwrap();
        assert!(summary.ends_with('.'), "{line}");
        if !layout.starts_with("glass/") {
            let printed = run(&["layouts", layout]).ok();
            let (out, messages) = among(&[("mine.lcd", &printed)], &["render", "mine.lcd", "--all-on"]);
            assert_eq!((out, messages), (run(&["render", layout, "--all-on"]).ok(), String::new()));
        }
    }
    run(&["layouts", "tm1637_clok"]).fails(1, "did you mean `tm1637_clock`?");
}
