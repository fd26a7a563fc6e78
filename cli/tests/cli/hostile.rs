//! Input past the limits, and seeded mutations of good input. Nothing may panic, overflow or hang.

use std::fs;

use fastrand::Rng;

use crate::analyser_results::{i2c_exports, spi_exports};
use crate::render::{FM, render};
use crate::{ROOT, TOYOTA, file, name, run, run_with};
use lcd_layout_cli::exercise;
use lcd_layout_decode::{Recording, Subject};

#[test]
fn layouts_past_the_limits_get_a_clear_error() {
    let chip = |rest: &str| format!("chip LC75853 {rest}");
    let nested = |repeat: &str| format!("text t {{ {}{} }}", repeat.repeat(8), "}".repeat(8));
    for (source, message) in [
        (chip(&format!("icon a = {}", "[".repeat(100_000))), "nested more than 32 deep"),
        (chip(&"/*".repeat(100_000)), "nested more than 32 deep"),
        (chip("text t { repeat 4000000000 step 1 { digit { a = D1 } } }"), "from 1 to 1024"),
        (chip(&nested("repeat 1000 step 0 {")), "expands to more than the limit"),
        (chip("icon a = D99999999999999999999"), "no display bit"),
        (chip("bar a = [S1.COM1..=S99999999999999999999.COM1]"), "more than the limit of 60000 cells"),
        (
            format!("chip LC73101 {}", "shared [D1..=D10000] ".repeat(10_000)),
            "expands to more than the limit",
        ),
        (
            "chip LC73101 text t { repeat 300 step 1 { digit { a = D1 } } }".to_owned(),
            "limit of 255 positions",
        ),
        ("chip LC7930 { chips = 1500, duty = 1/20 }".to_owned(), "limit of 60000 cells"),
        ("chip memory { pins = S0..=S999, pin_step = 60000 }".to_owned(), "bytes in a frame"),
        (chip(&"icon = ".repeat(50_000)), "stopping after 100 errors"),
        (" ".repeat(3 << 20), "larger than the limit of 2 MiB"),
    ] {
        run(&["check", name(&file(source))]).fails(1, message);
    }
}

#[test]
fn a_long_chain_of_files_is_cut_short() {
    let folder = tempfile::tempdir().unwrap();
    (0..40).for_each(|n| {
        fs::write(folder.path().join(format!("{n}.lcd")), format!("use \"{0}.lcd\" use \"{0}.lcd\"", n + 1))
            .unwrap()
    });
    run(&["check", name(&folder.path().join("0.lcd"))]).fails(1, "more than 16 deep");
}

#[test]
fn tables_and_recordings_past_the_limits_get_a_clear_error() {
    run_with(&["import", "-", "--chip", "HT1621"], ",".repeat(300_000)).fails(1, "limit of 200000 cells");
    run_with(&["decode", "-"], vec![b'0'; 2 << 20]).fails(1, "longer than the limit");
}

fn mutate(random: &mut Rng, samples: &[Vec<u8>]) -> Vec<u8> {
    const PIECES: [&str; 22] = [
        "0",
        "1",
        "-",
        "99999999999",
        "255",
        "65535",
        "{",
        "}",
        "[",
        "]",
        "..=",
        ".",
        "=",
        "'",
        "\"",
        "\n",
        ",",
        "\t",
        "°",
        "#",
        "$end",
        "\0",
    ];
    let mut bytes = random.choice(samples).unwrap().clone();
    for _ in 0..random.usize(1..4) {
        let other = random.choice(samples).unwrap();
        let words: Vec<&[u8]> = other.split(|byte| b" ,\t\n".contains(byte)).collect();
        let start = random.usize(..=bytes.len());
        // Mostly a whole word is replaced, so that the result gets past the first checks.
        let is_word = |byte: &&u8| byte.is_ascii_alphanumeric();
        let word = start - bytes[..start].iter().rev().take_while(is_word).count()
            ..start + bytes[start..].iter().take_while(is_word).count();
        let (range, new) = match random.u8(0..8) {
            0 => (start..bytes.len().min(start + random.usize(..60)), vec![]),
            1 => (start..start, vec![random.u8(..)]),
            2 | 3 => (word, random.choice(PIECES).unwrap().into()),
            _ => (word, random.choice(words).unwrap().to_vec()),
        };
        bytes.splice(range, new);
    }
    bytes
}

fn files_in(folder: &str) -> Vec<Vec<u8>> {
    let mut paths: Vec<_> = fs::read_dir(format!("{ROOT}/{folder}"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file())
        .collect();
    paths.sort();
    paths.into_iter().map(|path| fs::read(path).unwrap()).collect()
}

/// Some mutants must be accepted and some refused, or the test would be reaching nothing.
fn survives(samples: &[Vec<u8>], rounds: usize, read: fn(&[u8]) -> bool) {
    let mut random = Rng::with_seed(7);
    let is_accepted = |_: &usize| {
        let mutant = mutate(&mut random, samples);
        std::panic::catch_unwind(|| read(&mutant))
            .unwrap_or_else(|_| panic!("on {:?}", String::from_utf8_lossy(&mutant)))
    };
    assert!((rounds / 20..rounds).contains(&(0..rounds).filter(is_accepted).count()));
}

#[test]
fn mutated_layouts() {
    let own = |definition: Vec<u8>| {
        let text = String::from_utf8(definition).unwrap();
        format!(
            "{text} chip {} icon a = D1",
            text.split("define ").nth(1).unwrap().split(' ').next().unwrap()
        )
        .into_bytes()
    };
    survives(
        &[files_in("layouts"), files_in("compiler/chips").into_iter().map(own).collect()].concat(),
        700,
        exercise::layout,
    );
}

#[test]
fn mutated_artwork() {
    let drawings = [
        fs::read(format!("{ROOT}/examples/radio_live/toyota.svg")).unwrap(),
        render(TOYOTA, &[], "artwork").into(),
    ];
    survives(&drawings, 150, exercise::artwork);
}

#[test]
fn mutated_tables() {
    survives(
        &[files_in("cli/tests/cli/samples"), files_in("cli/tests/cli/samples/forms")].concat(),
        500,
        exercise::table,
    );
}

#[test]
fn mutated_recordings() {
    let vcd = render(TOYOTA, &FM, "vcd");
    let samples = [crate::decode::saleae(&vcd, "Time [s],CE,CL,DI"), render(TOYOTA, &FM, "wire"), vcd];
    survives(&samples.map(String::into_bytes), 300, exercise::recording);
}

#[test]
fn mutated_analyser_results() {
    let spi = spi_exports(&render(TOYOTA, &FM, "wire"), u8::reverse_bits);
    let samples: Vec<_> = i2c_exports().into_iter().chain(spi).map(String::into_bytes).collect();
    survives(&samples, 300, exercise::recording);
}

#[test]
fn mutated_recordings_of_no_named_chip() {
    let samples = ["tm1637_clock", "max7219_8_digits"].map(|layout| render(layout, &[], "vcd").into_bytes());
    survives(&samples, 40, exercise::survey);
}

#[test]
fn mutated_definitions_of_ram_chips() {
    let samples = ["BU9796", "HT1622", "HT16K33", "MAX7219", "PCF8576", "PT6964", "TM1637"].map(|name| {
        let (_, definition) = lcd_layout_compiler::chip::definition_of(name).unwrap();
        // Without its comments, more of the mutations hit a setting.
        let lines =
            definition.lines().filter(|line| !line.trim().starts_with("//") && !line.contains("evidence"));
        format!("{}\nchip {name} icon a = D9", lines.collect::<Vec<_>>().join("\n")).into_bytes()
    });
    survives(&samples, 500, exercise::layout);
}

#[test]
fn mutated_sessions() {
    let session = crate::recordings::session();
    let mut random = fastrand::Rng::with_seed(1);
    let layout = lcd_layout_compiler::compile_text("", "chip LC75853").layout.unwrap();
    let mut accepted = 0;
    for _ in 0..200 {
        let mut bytes = session.clone();
        let index = random.usize(..bytes.len());
        bytes[index] = random.u8(..);
        let decoded =
            lcd_layout_decode::decode(Subject::of(layout.clone()), Recording::new(&bytes[..]), &mut ());
        accepted += usize::from(decoded.is_ok());
    }
    assert!((1..200).contains(&accepted));
}
