//! RAM chips through the command, and against sigrok's decoders.

use crate::render::render;
use crate::{file, name, run_with};

fn sigrok(input: &[&str], arguments: &str) -> String {
    let output = std::process::Command::new("sigrok-cli").args(input).args(arguments.split(' ')).output();
    String::from_utf8(output.unwrap().stdout).unwrap()
}

fn sigrok_on_ours(layout: &str, content: &[&str], arguments: &str) -> String {
    let vcd = file(render(layout, content, "vcd"));
    sigrok(&["-I", "vcd:downsample=10", "-i", name(&vcd)], arguments)
}

#[test]
fn one_field_spans_chips_and_decodes_again() {
    for (chip, first, step) in [
        ("HT1621 { chips = 2 }", 121, 8),
        ("PCF8576 { chips = 2 }", 153, 8),
        ("PCF8576 { chips = 2, duty = 1/3 }", 113, 8),
        ("HT16K33 { chips = 2 }", 121, 8),
        ("TM1638 { chips = 2 }", 73, 8),
        ("MAX7219 { chips = 2 }", 1, 8),
    ] {
        let cells: Vec<String> =
            ('a'..='g').zip(first..).map(|(segment, cell)| format!("{segment} = D{cell}")).collect();
        let layout = file(format!(
            "chip {chip} text main {{ repeat 2 step {step} {{ seg7 {{ {} }} }} }}",
            cells.join(", ")
        ));
        for format in ["wire", "vcd"] {
            let ran = run_with(&["decode", name(&layout), "-"], render(name(&layout), &["main=42"], format));
            assert!(
                ran.out.contains(r#"main="42""#) && ran.messages.is_empty(),
                "{chip}, {format}: {}{}",
                ran.out,
                ran.messages
            );
        }
    }
}

#[test]
#[ignore = "needs sigrok-cli"]
fn sigrok_reads_our_max7219_and_i2c_waveforms() {
    let said = sigrok_on_ours(
        "max7219_8_digits",
        &["main=1.", "brightness=3"],
        "-P spi:clk=CLK:mosi=DIN:cs=CS,max7219 -A max7219",
    );
    for line in
        ["Display test: off", "Scan limit: 8", "Intensity: 3", "Digit 8: B0", "Digit 1: 00", "Shutdown: off"]
    {
        assert!(said.contains(line), "{line} is not in {said}");
    }
    assert_eq!(said.lines().count(), 13);

    for layout in ["ht16k33_alphanumeric", "tesla_4dr821b"] {
        let said = sigrok_on_ours(
            layout,
            &["main=1234"],
            "-P i2c:scl=SCL:sda=SDA -A i2c=address-write:data-write:nack",
        );
        let bytes =
            said.lines().filter(|line| !line.ends_with("Write")).filter_map(|line| line.rsplit(' ').next());
        assert!(bytes.eq(render(layout, &["main=1234"], "wire").split_whitespace()), "{said}");
    }
}

/// The recordings are from sigrok's collection of dumps, and have deliberate mistakes.
#[test]
#[ignore = "needs CAPTURES, a folder of other people's recordings"]
fn real_max7219_recordings_are_read_as_their_reference_decoder_reads_them() {
    let folder = std::env::var("CAPTURES").unwrap();
    let decode = |recording: &str, chip: &[&str]| {
        let path = format!("{folder}/{recording}.sr");
        let theirs =
            sigrok(&["-i", &path], "-P spi:clk=CLK:mosi=MOSI:cs=CS#,max7219 -A max7219,spi=mosi-transfer");
        (run_with(&[&["decode"], chip, &["-"]].concat(), sigrok(&["-i", &path], "-O vcd")), theirs)
    };

    let (ours, theirs) = decode("max7219", &["max7219_8_digits"]);
    for (our_words, their_words) in [
        ("a short write", "Short write"),
        ("an overlong write", "Overlong write"),
        ("0D 0C is not a command", "Unknown register 0D"),
    ] {
        assert_eq!((ours.messages.matches(our_words).count(), theirs.matches(their_words).count()), (1, 1));
    }
    assert_eq!(ours.messages.lines().count(), 3);
    let last =
        |digit: usize| theirs.rsplit_once(&format!("Digit {digit}: 0")).unwrap().1.chars().next().unwrap();
    let shown = ours.out.rsplit_once("main=\"").unwrap().1;
    // sigrok passes over the short write, and so cannot know what it left in digit 6.
    for digit in [1, 2, 4, 5, 7, 8] {
        assert_eq!(shown.chars().nth(8 - digit), Some(last(digit)), "{shown}");
    }

    // That decoder knows no chains, so the SPI decoder's transfers are the reference.
    let (ours, theirs) = decode("max7219_four_chips", &["--chip", "MAX7219 { chips = 4 }"]);
    let transfers: Vec<&str> = theirs
        .lines()
        .filter_map(|line| line.strip_prefix("spi-1: "))
        .filter(|line| !line.is_empty())
        .collect();
    let uneven = transfers.iter().filter(|line| line.split(' ').count() != 8).count();
    assert_eq!((ours.messages.matches(" write of ").count(), uneven), (2, 2));
    let replayed = run_with(&["decode", "--chip", "MAX7219 { chips = 4 }", "-"], transfers.join("\n"));
    let pictures = |report: &str| {
        report
            .lines()
            .filter_map(|line| Some(line.split_once("glass")?.1.trim().to_owned()))
            .collect::<Vec<_>>()
    };
    assert!(pictures(&ours.out).contains(&"D124, D147, D170, D193".to_owned()));
    assert_eq!(pictures(&ours.out).last(), pictures(&replayed.out).last());
    assert_eq!(ours.out.lines().last(), replayed.out.lines().last());
}
#[test]
fn a_table_is_imported_onto_pins_without_numbers() {
    let imported = crate::run(&["import", "cli/tests/cli/samples/across.csv", "--chip", "MAX7219"]).ok();
    assert!(imported.contains(" = SEGA\n") && imported.contains(" = SEGB\n"), "{imported}");
}

#[test]
fn a_chips_name_leads_to_its_built_in_layout() {
    run_with(&["render", "TM1637"], "")
        .fails(1, "did you mean the built-in layout `tm1637_6_digits` or `tm1637_clock`?");
}
