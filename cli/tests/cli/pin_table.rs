//! `render --format table`, and `import` reading it back.

use std::collections::BTreeSet;
use std::fs;

use fastrand::Rng;
use serde_json::Value;

use crate::import::import;
use crate::render::render;
use crate::{ROOT, file, name};

/// Each text field whole, and every other cell in use.
fn contents(layout: &str) -> (Vec<String>, BTreeSet<u64>) {
    let json: Value = serde_json::from_str(&render(layout, &[], "json")).unwrap();
    let numbers = |value: &Value| -> Vec<u64> {
        value
            .to_string()
            .split(|c: char| !c.is_ascii_digit())
            .filter_map(|number| number.parse().ok())
            .collect()
    };
    let mut fields = Vec::new();
    let mut others = BTreeSet::new();
    for element in json["elements"].as_array().unwrap() {
        match element["kind"].as_str().unwrap() {
            "text" => {
                let mut marks: Vec<String> =
                    element["marks"].as_array().unwrap().iter().map(Value::to_string).collect();
                marks.sort();
                fields.push(format!("{} {} {marks:?}", element["name"], element["positions"]));
            }
            "icon" => others.extend(numbers(&element["cells"])),
            "bar" => others.extend(numbers(&element["steps"])),
            "choice" => others.extend(
                element["states"].as_array().unwrap().iter().flat_map(|state| numbers(&state["cells"])),
            ),
            _ => {}
        }
    }
    (fields, others)
}

/// The layout that `import` makes of a layout's table.
fn read_back(layout: &str, chip: &str) -> tempfile::TempPath {
    let table = render(layout, &[], "table");
    let ran = import(&table, &["--chip", chip]);
    assert_eq!(ran.code, 0, "{table}{}", ran.messages);
    file(ran.out)
}

#[test]
fn the_table_has_the_glasss_own_names() {
    insta::assert_snapshot!(render("layouts/pdc6x1_module.lcd", &[], "table"));
    let tuner = render("layouts/lc75879_tuner.lcd", &[], "table");
    assert!(tuner.contains("S1 as port P1 (backlight)") && !tuner.contains("Glass pin"), "{tuner}");
}

#[test]
fn crossed_wires_read_back() {
    for (chip, wires) in [
        ("PCF8576", "PIN1..=PIN2 = S9..=S8, COM1..=COM4 = BP3..=BP0"),
        ("HT1621", "COM1..=COM4 = COM3..=COM0, PIN1 = SEG7, PIN2 = SEG2"),
        ("TM1637", "PIN1..=PIN2 = SEG3..=SEG2, COM1..=COM4 = GRID4..=GRID1"),
    ] {
        let field = "text main { digit { a = PIN1.COM1, b = PIN2.COM2, c = PIN2.COM4 } }";
        let layout = file(format!("chip {chip} wire {{ {wires} }} {field} icon fan = PIN1.COM3"));
        assert_eq!(contents(name(&read_back(name(&layout), chip))), contents(name(&layout)), "{chip}");
    }
}

#[test]
fn every_shipped_layout_reads_back_to_the_same_cells() {
    for path in fs::read_dir(format!("{ROOT}/layouts"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file())
    {
        let source = fs::read_to_string(&path).unwrap();
        let chip = source.split_once("\nchip ").map_or(&source[5..], |(_, rest)| rest);
        let end = if chip.lines().next().unwrap().contains('{') {
            chip.find('}').unwrap() + 1
        } else {
            chip.find('\n').unwrap()
        };
        let (fields, others) = contents(name(&path));
        let (read_fields, read_others) = contents(name(&read_back(name(&path), &chip[..end])));
        // Pixels come back as icons.
        let pixels = if source.contains("\nmatrix ") { read_others.len() - others.len() } else { 0 };
        assert!(
            fields == read_fields && others.is_subset(&read_others),
            "{path:?}: {fields:?}\n{read_fields:?}"
        );
        assert!(
            others.len() + pixels == read_others.len() && [0, 132 * 79, 60 * 20].contains(&pixels),
            "{path:?}: {pixels}"
        );
    }
}

fn random_layout(random: &mut Rng, chip: &str, cells: usize) -> String {
    const SHAPES: [&str; 8] = [
        "a b c d e f g",
        "a b c d e f g",
        "b+c",
        "g",
        "a+d+g b c e",
        "a b c d e f g1 g2 ul uv ur ll lv lr",
        "a1 a2 b c d1+d2 e f g tail",
        "b c h p",
    ];
    const NAMES: [&str; 14] =
        ["a1", "b1", "p2", "dp", "colon", "com1", "com", "seg3", "nc", "x", "minus", "hour_a", "s7", "pin"];
    let mut free: Vec<usize> = (1..=cells).collect();
    if random.bool() {
        random.shuffle(&mut free);
    }
    let mut layout = format!("chip {chip}\n");
    for field in &["time", "unit"][..random.usize(..=2)] {
        layout += &format!("text {field} {{\n");
        for _ in 0..random.usize(1..=2) {
            for mark in ["'.'", "':'", "'-'", "'°'", "'+'"].into_iter().filter(|_| random.u8(..8) == 0) {
                layout += &format!("mark {mark} = D{}\n", free.remove(0));
            }
            let mut ties = Vec::new();
            for segment in random.choice(SHAPES).unwrap().split(' ') {
                let mut own: Vec<usize> = free.drain(..1 + usize::from(random.u8(..30) == 0)).collect();
                own.sort_unstable();
                ties.push(format!(
                    "{segment} = [D{}]",
                    own.iter().map(usize::to_string).collect::<Vec<_>>().join(", D")
                ));
            }
            layout += &format!("digit {{ {} }}\n", ties.join(", "));
        }
        layout += "}\n";
    }
    for name in NAMES.into_iter().filter(|_| random.u8(..4) == 0) {
        layout += &format!("icon {name} = D{}\n", free.remove(0));
    }
    layout + &format!("bar g = [D{}, D{}]\n", free[0], free[1])
}

#[test]
fn random_layouts_read_back_to_the_same_cells() {
    const CHIPS: [(&str, usize); 8] = [
        ("LC75853", 120),
        ("HT1621", 128),
        ("HT1621 { duty = 1/3 }", 96),
        ("PCF8576 { duty = 1/2, chips = 2 }", 160),
        ("LC7930 { chips = 3 }", 120),
        ("HT16K33", 128),
        ("MAX7219 { chips = 2 }", 128),
        ("TM1638 { chips = 2 }", 160),
    ];
    let rounds = std::env::var("TABLE_ROUNDS").map_or(32, |rounds| rounds.parse().unwrap());
    for seed in 0..rounds {
        let (chip, cells) = CHIPS[seed % CHIPS.len()];
        let source = random_layout(&mut Rng::with_seed(seed as u64), chip, cells);
        let layout = file(&source);
        let as_set = |(fields, others): (Vec<String>, _)| {
            (
                fields
                    .iter()
                    .map(|field| field.split(['{', '}']).map(str::to_owned).collect::<BTreeSet<_>>())
                    .collect::<Vec<_>>(),
                others,
            )
        };
        assert_eq!(
            as_set(contents(name(&read_back(name(&layout), chip)))),
            as_set(contents(name(&layout))),
            "{source}"
        );
    }
}
