//! `check`, `render` and `chips`.

use crate::{ROOT, TOYOTA, command, file, name, run};

pub const FM: [&str; 5] = ["fm=on", "band=one", "ch=on", "preset=1", "main=87.9"];

pub fn render(layout: &str, content: &[&str], format: &str) -> String {
    run(&[&["render", layout, "--format", format], content].concat()).ok()
}

/// The bytes are from Roger Cheng's recording of the factory radio.
#[test]
fn the_command_reproduces_the_factory_radio() {
    const DARK: &str = "42 00 00 00 00 00 00 80\n42 00 00 00 00 00 00 40\n";
    assert_eq!(
        render(TOYOTA, &FM, "wire"),
        "42 00 00 00 D0 DD 02 00\n42 70 55 00 00 00 00 80\n42 06 04 0B 00 00 00 40\n"
    );
    assert_eq!(render(TOYOTA, &["sleep=on", "blank=on"], "wire"), format!("42 00 00 00 00 00 C0 10\n{DARK}"));
    assert_eq!(render(TOYOTA, &["blank=on"], "wire"), format!("42 00 00 00 00 00 00 10\n{DARK}"));
}

#[test]
fn numbers_keep_their_decimals_as_typed() {
    const MODULE: &str = "layouts/pdc6x1_module.lcd";
    for (number, text) in [("-0.50", "-0.50"), ("−0.0", "0.0"), ("+.125", "0.125"), ("999999", "999999")] {
        assert_eq!(
            render(MODULE, &[&format!("main:={number}")], "bits"),
            render(MODULE, &[&format!("main={text}")], "bits")
        );
    }
    for number in ["1000000", "nan", "99999999999999999999999"] {
        let ran = run(&["render", MODULE, &format!("main:={number}"), "--format", "bits"]);
        ran.fails(1, "does not fit");
        assert_eq!(ran.out, render(MODULE, &["main=------"], "bits"));
    }
}

#[test]
fn any_cell_can_be_lit_and_is_then_sent() {
    let layout = file("chip LC75873 { accept = inferred }");
    assert_eq!(render(name(&layout), &[], "wire").lines().count(), 1);
    assert!(
        render(name(&layout), &["S68.COM3=on"], "wire").ends_with("\n45 00 00 00 00 00 00 00 00 02 40\n")
    );
    assert_eq!(
        render(name(&layout), &["d57=on"], "bits").trim(),
        format!("{}1{}", "0".repeat(56), "0".repeat(147))
    );
    assert!(run(&["render", TOYOTA, "D121=on"]).messages.contains("lights no segment"));
    let wire = render(name(&file("chip LC73101")), &["SEG5.COM9=on"], "wire");
    assert!(wire.contains("C B1 10 00\nD 00 00 00 00 00 02 00"), "{wire}");
}

#[test]
fn each_mistake_has_its_exit_code_and_its_mend() {
    for (arguments, code, message) in [
        (&["render", TOYOTA, "mian=1"][..], 1, "did you mean `main`?"),
        (&["render", TOYOTA, "D127=on"], 1, "D1..=D126"),
        (&["render", TOYOTA, "fm=maybe"], 1, "takes `on` or `off`"),
        (&["render", TOYOTA, "band=three"], 1, "one of one, two, off"),
        (&["render", TOYOTA, "main:=1e3"], 1, "a number such as"),
        (&["render", TOYOTA, "main=12345678"], 1, "longer than the field"),
        (&["render", TOYOTA, "ports=2"], 1, "fixed by the layout"),
        (&["render", "layouts/lc75879_tuner.lcd", "contrast=7"], 1, "takes 0 to 6"),
        (&["render", "layouts/casio_f91w.lcd", "--format", "vcd"], 1, "has no pins"),
        (&["check", "nowhere.lcd"], 1, "no such file"),
        (&["check", "tm1637_clok"], 1, "the built-in layout `tm1637_clock`"),
        (&["check", "layouts"], 1, "it is a folder"),
        (&["check", "tests/all/errors/missing_segment.lcd"], 1, "missing_segment.lcd:2:10"),
        (&["chips", "LC75835"], 1, "`lcd-layout chips` lists them"),
        (&["render", TOYOTA, "fm"], 2, "NAME=VALUE"),
        (&["render", TOYOTA, "--format", "png"], 2, "possible values"),
        (&["decode", TOYOTA, "-", "--chip", "LC75853"], 2, "not both"),
        (&["import", "-"], 2, "--chip"),
        (&[], 2, "Usage"),
    ] {
        run(arguments).fails(code, message);
    }
}

#[test]
fn json_is_stable_and_keeps_text_as_text() {
    let source = "chip LC75853\n/// A \"quoted\" \\ doc\nicon a = D1 bar b = [D2, [D3, D4]] choice c { x = D5 } text t { digit { b+c = D6 } mark '\"' = D7 } key k = KD11";
    let json: serde_json::Value =
        serde_json::from_str(&render(name(&file(source)), &["a=on", "b=1", "c=x", "t=1\""], "json")).unwrap();
    assert_eq!(
        (json["elements"][0]["doc"].as_str(), json["elements"][3]["shows"].as_str()),
        (Some("A \"quoted\" \\ doc"), Some("1\""))
    );
    insta::assert_snapshot!(
        json.as_object().unwrap().iter().map(|(key, value)| format!("{key}: {value}\n")).collect::<String>()
    );
}

#[test]
fn every_layout_renders_in_every_format() {
    for entry in std::fs::read_dir(format!("{ROOT}/layouts"))
        .unwrap()
        .map(Result::unwrap)
        .filter(|entry| entry.path().is_file())
    {
        let is_memory = std::fs::read_to_string(entry.path()).unwrap().contains("chip memory");
        for format in ["art", "bits", "wire", "svg", "json", "vcd"]
            .into_iter()
            .filter(|&format| format != "vcd" || !is_memory)
        {
            let [dark, lit] =
                [&[][..], &["--all-on"]].map(|content| render(name(&entry.path()), content, format));
            assert_ne!(dark, lit, "{entry:?} as {format}");
        }
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let mut child =
        command(ROOT, &["render", "layouts/lc73101_player.lcd", "--format", "vcd"]).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn the_picture_in_the_readme_is_current() {
    let content = ["temperature:=-12.5", "celsius=on", "battery=2"];
    let picture = std::fs::read_to_string(format!("{ROOT}/docs/thermometer.svg")).unwrap();
    assert!(
        picture == render("layouts/thermometer.lcd", &content, "svg"),
        "render it again with {content:?}"
    );
}

#[test]
fn numbers_can_be_hexadecimal_long_or_styled() {
    const MODULE: &str = "layouts/pdc6x1_module.lcd";
    for (number, text) in
        [("0xA50", "A50"), ("42,left", "42    "), ("-7,zeros", "-00007"), ("1234.56789,fit", "1234.57")]
    {
        assert_eq!(
            render(MODULE, &[&format!("main:={number}")], "bits"),
            render(MODULE, &[&format!("main={text}")], "bits")
        );
    }
    run(&["render", MODULE, "main:=1,wide"]).fails(1, "`,fit`");
}

#[test]
fn a_failed_write_names_its_character_and_a_way_out() {
    let digits = "repeat 2 step 8 { seg7 { a = D1, b = D2, c = D3, d = D4, e = D5, f = D6, g = D7 } }";
    let layout = file(format!("chip LC75853 text v {{ {digits} mark ':' = D8 digit {{ b+c = D20 }} }}"));
    for (content, message) in [
        (
            "v=0:1",
            "the mark `:` missed its gap: it comes after 1 position, and the glass has it after 2; try `align = right`",
        ),
        ("v=1V", "position 1 (counted from 0) cannot draw `V`; `fonts = near`"),
        ("v=É", "cannot draw `É`; `fonts = accents`"),
    ] {
        run(&["render", name(&layout), content]).fails(1, message);
    }
    run(&["render", "layouts/lc73101_player.lcd", "title=AЖ"])
        .fails(1, "cannot draw `Ж`; `fonts = cyrillic`");
}

#[test]
fn check_says_where_a_memory_counts_its_pins_from() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("glass.lcd");
    std::fs::write(&path, "chip memory { pins = SEG4..=SEG27 }").unwrap();
    assert!(run(&["check", path.to_str().unwrap()]).out.contains("write `pins = SEG0..=SEG27`"));
    assert!(!run(&["check", "casio_f91w"]).out.contains("write `pins"));
}

#[test]
fn a_caption_has_the_characters_that_were_asked_for() {
    for (write, caption) in [
        ("main=5V", "5V"),
        ("main=50HZ", "50HZ"),
        ("main=E05", "E05"),
        ("main=SOS", "SOS"),
        ("main:=0xA50", " A50"),
    ] {
        assert_eq!(
            render("ht16k33_alphanumeric", &[write], "art").lines().next().unwrap(),
            format!("main {caption:?}")
        );
    }
}
