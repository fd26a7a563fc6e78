//! The fonts that a layout asks for, and those that it gives.

use std::collections::BTreeSet;

use lcd_layout::{TextError, lcd_layout, show};
use lcd_layout_compiler::{Files, compile_file};
use lcd_layout_sim::tools::Content;

use crate::support::{Live, SEG7, live, live_of, report, text};

const SEG14: &str = "seg14 { a = D1, b = D2, c = D3, d = D4, e = D5, f = D6, g1 = D7, g2 = D8, ul = D9, uv = D10, ur = D11, ll = D12, lv = D13, lr = D14 }";
const SEG16: &str = "seg16 { a1 = D1, b = D2, c = D3, d1 = D4, e = D5, f = D6, g1 = D7, g2 = D8, ul = D9, uv = D10, ur = D11, ll = D12, lv = D13, lr = D14, a2 = D15, d2 = D16 }";

fn four(shape: &str, more: &str) -> Live {
    live(&format!("chip LC75853 {more} text v {{ repeat 4 step 17 {{ {shape} mark '.' = D17 }} }}"))
}

#[track_caller]
fn bits(frame: &mut Live, written: &str) -> String {
    assert_eq!(text(frame, "v", written), Ok(()), "{written}");
    frame.bits().to_string()
}

#[test]
fn near_forms_give_seven_segments_every_letter() {
    assert_eq!(text(&mut four(SEG7, ""), "v", "MON"), Err(TextError::Undrawable { position: 0 }));
    let mut frame = four(SEG7, "fonts = near");
    for (written, read) in [("MON", "MON"), ("12.5V", "12.5V"), ("50Hz", "50HZ"), ("kmwx", "KMWX")] {
        bits(&mut frame, written);
        assert_eq!(frame.simulate().glass().digits("v").replace("M0N", "MON"), read);
    }
    let others: BTreeSet<String> = (' '..='~')
        .filter_map(|character| {
            let mut plain = four(SEG7, "");
            text(&mut plain, "v", &character.to_string()).ok().map(|()| plain.bits().to_string())
        })
        .collect();
    let near: BTreeSet<String> =
        "KMVWXZ".chars().map(|letter| bits(&mut frame, &letter.to_string())).collect();
    assert!(near.len() == 6 && near.is_disjoint(&others));
}

#[test]
fn extra_fonts_change_nothing_that_could_be_drawn() {
    for shape in [SEG7, SEG14, SEG16] {
        let mut plain = four(shape, "");
        let mut extended = four(shape, "fonts = [near, cyrillic, accents]");
        for character in (' '..='~').chain(['°', 'µ']).map(String::from) {
            if text(&mut plain, "v", &character).is_ok() {
                assert_eq!(bits(&mut extended, &character), plain.bits().to_string(), "{character}");
            }
        }
    }
}

#[test]
fn cyrillic_has_a_form_for_every_letter_on_fourteen_and_sixteen_segments() {
    for shape in [SEG14, SEG16] {
        let mut frame = four(shape, "fonts = cyrillic");
        let capitals: Vec<String> = ('А'..='Я').map(|letter| bits(&mut frame, &letter.to_string())).collect();
        let small: Vec<String> = ('а'..='я').map(|letter| bits(&mut frame, &letter.to_string())).collect();
        assert_eq!(BTreeSet::from_iter(&capitals).len(), 32);
        assert_eq!(capitals, small);
        bits(&mut frame, "СТОП");
        // The first three look like Latin letters, and read as those.
        assert_eq!(frame.simulate().glass().digits("v"), "CT0П");
    }
}

#[test]
fn an_accented_letter_falls_back_on_its_plain_one() {
    let mut frame = four(SEG14, "fonts = accents font { 'Ä' = [a g] }");
    assert_eq!(bits(&mut frame, "KÖLN"), bits(&mut frame, "KOLN"));
    assert_eq!(bits(&mut frame, "łčșÿ"), bits(&mut frame, "lcsy"));
    assert_eq!(bits(&mut frame, "ä"), bits(&mut frame, "Ä"));
    assert_ne!(bits(&mut frame, "ä"), bits(&mut frame, "a"));
}

#[test]
fn a_font_draws_one_character_as_another() {
    let mut frame = four(
        SEG7,
        "font { 'V' = 'U', 'W' = 'V', 'X' = [ul ur ll lr] | 'H', '%' = '&', '&' = '%', 'ö' = [a c d e g] }",
    );
    assert_eq!(bits(&mut frame, "VwXÖ"), bits(&mut frame, "UUHö"));
    assert_eq!(frame.simulate().glass().text("v"), "UUHö");
    assert_eq!(text(&mut frame, "v", "%"), Err(TextError::Undrawable { position: 0 }));
}

/// Writes to the line `v`, and draws the matrix `m`.
#[track_caller]
fn pixels(frame: &mut Live, written: &str) -> (Result<(), TextError>, Vec<String>) {
    let Content::Line(mut line) = frame.element(frame.layout.find("v").unwrap()) else {
        panic!("`v` is no line")
    };
    let result = line.text(written);
    let rows = frame.simulate().glass().pixels("m");
    (result, rows.iter().map(|row| row.iter().map(|&lit| if lit { '#' } else { '.' }).collect()).collect())
}

fn matrix(width: usize, height: usize, inside: &str) -> String {
    format!(
        "chip LC73101 matrix m {{ columns = SEG0..=SEG{}, rows = COM0..=COM{}, {inside} }}",
        width - 1,
        height - 1
    )
}

#[test]
fn pictures_make_a_pixel_font_of_any_size() {
    let font = r####"font { 'I' = ["#", "#", "#"], 'L' = ["#..", "#..", "###"], '1' = 'I' }"####;
    let mut frame = live(&matrix(8, 3, &format!("{font} text v {{ align = right }}")));
    assert_eq!(
        pixels(&mut frame, "1l"),
        (Ok(()), ["...#.#..", "...#.#..", "...#.###"].map(String::from).to_vec())
    );
    assert_eq!(pixels(&mut frame, "IIII").0, Ok(()));
    assert_eq!(pixels(&mut frame, "LLL").0, Err(TextError::TooLong));
    assert_eq!(pixels(&mut frame, "IA").0, Err(TextError::Undrawable { position: 1 }));
}

#[test]
fn pictures_seven_rows_high_join_the_built_in_font() {
    let bar = r###"font { '|' = ["##", "##", "##", "##", "##", "##", "##"] }"###;
    let mut own = live(&matrix(24, 7, &format!("fonts = [accents, cyrillic] text v {{ {bar} }}")));
    let mut plain = live(&matrix(24, 7, "text v { }"));
    assert_eq!(pixels(&mut own, "KÖст"), pixels(&mut plain, "KOCT"));
    assert_eq!(pixels(&mut own, "|П").1[0], "##.#####................");
}

lcd_layout! {
    mod large {
        chip LC73101
        matrix m {
            columns = SEG0..=SEG11, rows = COM0..=COM19
            text v { y = 1, font = "tests/all/fonts/tall.bdf", chars = "1jé" }
            text small { y = 12 }
        }
    }
}

/// `tall.bdf` has a 1 on the baseline, a j that reaches below it and to the left, and an é above the ascent.
const TALL: [&str; 12] = [
    "............",
    "..........#.",
    "..#.........",
    ".##...#.###.",
    "..#.....#.#.",
    "..#...#.###.",
    "..#...#.#...",
    "..#...#.#...",
    ".###..#.###.",
    "......#.....",
    "....##......",
    "............",
];

#[test]
fn a_bdf_font_keeps_its_baseline_and_its_advances() {
    let mut frame = large::Frame::new();
    frame.m().fill(true);
    frame.m().fill_rect(0, 0, 12, 1, false);
    frame.m().fill_rect(0, 11, 12, 9, false);
    show!(frame.v(), "1jé").unwrap();
    let drawn: Vec<String> =
        (0..12).map(|y| (0..12).map(|x| if frame.m().pixel(x, y) { '#' } else { '.' }).collect()).collect();
    assert_eq!(drawn, TALL);
    assert_eq!(frame.v().text("2"), Err(TextError::Undrawable { position: 0 }), "it is cut down to `chars`");
    assert_eq!(frame.small().text("2"), Ok(()));
    assert_eq!(lcd_layout_sim::Sim::new::<large::Frame>().glass().pixels("m").len(), 20);
}

#[test]
fn a_faulty_bdf_file_is_explained_at_its_line() {
    let good = include_str!("fonts/tall.bdf");
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("glass.lcd"), matrix(12, 12, r#"font = "font.bdf" text v { }"#))
        .unwrap();
    let compile = |font: &str| {
        std::fs::write(folder.path().join("font.bdf"), font).unwrap();
        compile_file("glass.lcd", &Files::Disk(folder.path().into())).into_result()
    };
    assert_eq!(pixels(&mut live_of(compile(&good.replace('\n', "\r\n")).unwrap()), "21").0, Ok(()));
    for (font, message) in [
        ("\u{1}fcp", "not a BDF font"),
        (&good[..good.find("ENDCHAR").unwrap()], "has no `ENDCHAR`"),
        (&good.replace("ENDFONT", ""), "has no `ENDFONT`"),
        (&good.replacen("BBX 3", "BBX x", 1), "`BBX` needs 4 whole numbers"),
        (&good.replacen("DWIDTH 4", "DWIDTH 4000", 1), "up to 128"),
        (&good.replacen("C0\n", "", 1), "its `BITMAP` has 6"),
        (&good.replacen("C0\n", "CG\n", 1), "in hexadecimal"),
    ] {
        let report = compile(font).unwrap_err();
        assert!(report.contains(message) && report.contains("font.bdf:"), "{report}");
    }
    assert!(report(&matrix(12, 12, r#"font = "none.bdf""#)).contains("there is no such file"));
    assert!(report(&matrix(12, 12, r#"chars = "Aж""#)).contains("no picture for `ж`"));
}
