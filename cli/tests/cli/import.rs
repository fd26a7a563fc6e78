//! `import` and `map`.

use std::collections::{BTreeMap, BTreeSet};

use lcd_layout::ccb::{Driver, Gpio};
use lcd_layout::probe;
use lcd_layout_compiler::model::Kind;
use lcd_layout_compiler::{Files, compile_file};
use lcd_layout_sim::Sim;

use crate::render::render;
use crate::{ROOT, Ran, TOYOTA, file, name, run, run_with, saved_forms};

const ACROSS: &str = include_str!("samples/across.csv");
const DOWN: &str = include_str!("samples/down.tsv");
const STARBURST: &str = include_str!("samples/starburst.txt");
const LIST: &str = include_str!("samples/list.csv");

pub fn import(table: impl AsRef<[u8]>, options: &[&str]) -> Ran {
    let chip: &[&str] = if options.contains(&"--chip") { &[] } else { &["--chip", "HT1621"] };
    run_with(&[&["import", "-"], chip, options].concat(), table)
}

/// The D numbers that content lights on a layout.
pub fn lit(layout: &str, content: &[&str]) -> Vec<usize> {
    render(name(&file(layout)), content, "bits").match_indices('1').map(|(index, _)| index + 1).collect()
}

#[test]
fn a_table_becomes_a_tidy_layout() {
    let ran = import(ACROSS, &[]);
    insta::assert_snapshot!(format!("{}\n{}", ran.messages, ran.out));
}

#[test]
fn every_form_of_one_table_lights_the_same_cells() {
    let side_by_side = "PIN;COM1;COM2;COM3;COM4;PIN;COM1;COM2;COM3;COM4\n1;°C;1B/1C;km/h;NC;4;3F;3G;3E;3D\n2;2f;2g;2e;2d;5;3a;3b;3c;\n3;2A;2B;2C;2P;6;LOW BAT;;24H;S1\n";
    let pin_last: String = DOWN
        .lines()
        .map(|line| line.split_once('\t').map(|(pin, rest)| format!("{rest}\t{pin}\n")).unwrap())
        .collect();
    let two_blocks = DOWN.replace("\n8\t", "\n\nPin\tCOM0\tCOM1\tCOM2\tCOM3\n8\t");
    let tables = [
        ACROSS,
        DOWN,
        side_by_side,
        &pin_last,
        &two_blocks,
        &ACROSS.replace(',', ";").replace("1B;1C", "1BC"),
        &DOWN.replace("Pin\t", ""),
        &DOWN.replace('5', "５"),
    ];
    for table in tables
        .iter()
        .map(|table| table.as_bytes().to_vec())
        .chain(saved_forms(ACROSS))
        .chain(saved_forms(DOWN))
    {
        let layout = import(&table, &[]).ok();
        assert_eq!(
            lit(&layout, &["main=17.4", "deg_c=on", "s1=on"]),
            [1, 2, 9, 10, 11, 12, 13, 14, 18, 19, 24],
            "{}",
            String::from_utf8_lossy(&table)
        );
    }
}

#[test]
fn options_change_what_is_assumed() {
    assert_eq!(lit(&import(DOWN, &["--first-pin", "SEG10"]).ok(), &["main=1  "]), [42]);
    assert_eq!(lit(&import(DOWN, &["--right-to-left"]).ok(), &["main=  1"]), [2]);
    assert_eq!(lit(&import(DOWN, &["--points-before"]).ok(), &["main=1.  "]), [2, 12]);
    assert_eq!(lit(&import(DOWN, &["--icon", "P2"]).ok(), &["p2=on"]), [12]);
    let bare = ",1,2\n0,1A,1B\n1,1C,X\n";
    import(bare, &[]).fails(1, "--pins across");
    assert_eq!(lit(&import(bare, &["--pins", "across"]).ok(), &["main=1"]), [2, 3]);
    assert!(import("PIN,1,2\nCOM,1B,1C\n", &["--chip", "PCF8576"]).ok().contains("duty = static"));
}

#[test]
fn fourteen_segments_need_the_vendors_lettering() {
    import(STARBURST, &[]).fails(1, "-:2:3: `1H` could be");
    let layout = import(STARBURST, &["--lettering", "h=ul,j=uv,k=ur,l=lr,m=lv,n=ll"]).ok();
    assert!(layout.contains("seg14"));
    assert_eq!(lit(&layout, &["main=X."]), [4, 5, 11, 12, 13]);
}

#[test]
fn what_cannot_be_settled_is_named() {
    for (table, message) in [
        (ACROSS.replace("3F", "2F"), "-:4:9: `2F` and `2F` at 4:7"),
        (ACROSS.replace("\"1B,1C\"", "1B,1C"), "-:5:10: the cell `3G` has no heading"),
        (DOWN.replace("COM1", "C0M1"), "-:1:3: `C0M1` stands among the commons"),
        (ACROSS.replace("PIN,9,10", "PIN,8,9"), "PIN8 on COM1 is given twice"),
        (DOWN.replace("\n6\t", "\n#REF!\t"), "-:3:1: `#REF!` stands among the pins"),
        (STARBURST.replace(" -", "").replace("  ", " "), "does not have one cell for each heading"),
        (LIST.replace(",7,2", ",seven,2"), "-:11:4: `seven` is not the number of a pin"),
        (String::new(), "has no table"),
        ("step,COM1,COM2\n0,H,Z\n1,Z,L\n".to_owned(), "has no table"),
    ] {
        import(table, &[]).fails(1, message);
    }
    import(ACROSS, &["--chip", "LC75853"]).fails(1, "the glass has 4 commons, and the LC75853 has 3");
    import(ACROSS, &["--first-pin", "SEG30"]).fails(1, "has 6 segment pins");
}

#[test]
fn a_list_keeps_its_pin_numbers_ties_and_shared_cells() {
    let layout = import(LIST, &["--chip", "LC75853"]).ok();
    assert_eq!(lit(&layout, &["digit=1.1", "battery=1", "type=on"]), [7, 8, 9, 11, 12, 19, 21]);
    assert!(layout.contains("a+d = PIN4.COM1") && layout.contains("shared PIN7.COM1"));
    assert_eq!(lit(&import("Name,SEG,COM\n1B,0,0\n1C,0,1\n", &[]).ok(), &["main=1"]), [1, 2]);
}

#[test]
#[ignore = "needs maps that are not ours to ship: set GLASS_MAPS to their folder"]
fn each_shipped_layout_has_the_cells_and_ties_of_its_source_map() {
    for (map, chip, layout) in [
        ("toyota_lc75853", "LC75853", "toyota_tape_deck"),
        ("cassette_lc75823", "LC75823", "cassette_front"),
        ("pdc6x1_ht1621", "HT1621", "pdc6x1_module"),
        ("tesla_4dr821b_pcf85176", "PCF85176", "tesla_4dr821b"),
        ("casio_f91w", "memory", "casio_f91w"),
        ("stm32l476_discovery", "memory", "stm32l476_discovery"),
        ("dm8ba10_ht1622", "HT1622", "dm8ba10"),
    ] {
        let table = std::fs::read(format!("{}/{map}.csv", std::env::var("GLASS_MAPS").unwrap())).unwrap();
        let imported = file(import(table, &["--chip", chip]).ok());
        let [theirs, ours] = [name(&imported), &format!("layouts/{layout}.lcd")].map(Parts::of);
        assert_eq!(ours.cells, theirs.cells, "{layout}");
        // The map's other icons and positions are our marks, bars and choices.
        assert!(
            ours.icons.is_subset(&theirs.icons) && ours.positions.is_subset(&theirs.positions),
            "{layout}"
        );
    }
}

/// What a layout and its source map must agree on.
struct Parts {
    /// The segments and cells of each position.
    positions: BTreeSet<String>,
    /// The name and cells of each icon.
    icons: BTreeSet<String>,
    /// Every D number in use.
    cells: BTreeSet<usize>,
}

impl Parts {
    fn of(file: &str) -> Self {
        let layout = compile_file(file, &Files::Disk(ROOT.into())).into_result().unwrap();
        let cells = layout.used_cells().into_iter().map(usize::from).collect();
        let mut parts = Self { positions: BTreeSet::new(), icons: BTreeSet::new(), cells };
        for element in &layout.elements {
            match &element.kind {
                Kind::Icon(cells) => _ = parts.icons.insert(format!("{} {cells:?}", element.name)),
                Kind::Text(text) => parts.positions.extend(text.positions.iter().map(|position| {
                    let cells = position.cells.iter();
                    cells
                        .map(|&(segments, cell)| format!("{:?}={cell} ", layout.strokes.names(segments)))
                        .collect()
                })),
                _ => {}
            }
        }
        parts
    }
}

/// The walk of docs/unknown-glass.md. The Toyota layout plays the glass, and the firmware knows only the chip.
#[test]
fn unknown_glass_is_mapped_with_the_probe_pictures() {
    lcd_layout::lcd_layout! { mod unknown { chip LC75853 { all_cells = on } } }
    let panel = Sim::from_file(format!("{ROOT}/{TOYOTA}")).unwrap();
    let mut lcd = Driver::new(Gpio::new(panel.pin("CE"), panel.pin("CL"), panel.pin("DI"), panel.delay()));
    let (mut frame, mut notes) = (unknown::Frame::new(), BTreeMap::<String, String>::new());
    for picture in 1..=probe::pictures(&frame) {
        probe::picture(&mut frame, picture);
        lcd.flush(&frame).unwrap();
        for seen in panel.glass().lit() {
            let label = match seen.split('.').collect::<Vec<_>>()[..] {
                ["main", "5'", "'"] => "5DP".to_owned(),
                ["main", position, segment] => format!("{}{segment}", position.parse::<u8>().unwrap() + 1),
                ["fm" | "st"] => seen,
                _ => continue,
            };
            *notes.entry(label).or_default() += &format!(" {picture}");
        }
    }
    let notes: String = notes.iter().map(|(label, pictures)| format!("{label} ={pictures}\n")).collect();
    let mapped = run_with(&["map", "-", "--chip", "LC75853"], notes).ok();
    for content in [["main=   87.9", "fm=on"], ["main=TRAMI42", "st=on"], ["main=8888888", "fm=off"]] {
        assert_eq!(render(name(&file(&mapped)), &content, "wire"), render(TOYOTA, &content, "wire"));
    }
}

#[test]
fn a_guessed_code_page_is_owned_up_to() {
    let is_told = |label: &[u8]| {
        let ran = import([b"PIN,1\nCOM1,", label, b"\nCOM2,AM\n"].concat(), &["--chip", "HT1621"]);
        assert_eq!(ran.code, 0, "{}", ran.messages);
        ran.messages.contains("assumed: the file is in")
    };
    // °C in GBK, in Windows-1252 and in UTF-8.
    assert_eq!([&b"\xA1\xE3C"[..], b"\xB0C", "°C".as_bytes()].map(is_told), [true, false, false]);
}

#[test]
fn notes_that_cannot_be_right_are_named() {
    for (notes, message) in [
        ("1A = 1 8", "-:1:5: `8` is not a picture"),
        ("\n1A = 1 2 3 4 5 6 7", "-:2:5: these pictures make D127"),
        ("1A 1 2", "write a label"),
    ] {
        run_with(&["map", "-", "--chip", "LC75853"], notes).fails(1, message);
    }
}

#[test]
fn a_mapped_layout_clears_the_cells_that_the_notes_leave_out() {
    let layout = file(run_with(&["map", "-", "--chip", "LC75873"], "FM = D1").ok());
    assert_eq!(run(&["render", name(&layout), "--format", "wire"]).ok().lines().count(), 3);
    let bare = file("chip LC75873 icon fm = D1");
    assert!(run(&["check", name(&bare)]).ok().contains("never sent: D70..=D204"));
}
