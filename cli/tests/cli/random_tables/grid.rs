//! Glass as the cells of a vendor's table.

use fastrand::Rng;

use super::glass::{Glass, ICONS, Meaning};

/// Rows of cells. The first is a heading.
pub type Block = Vec<Vec<String>>;

pub fn label(meaning: &Meaning, form: u8, marks: u8) -> String {
    let (digit, letters) = match meaning {
        Meaning::Icon(name) => return ICONS.iter().find(|icon| icon.1 == name).unwrap().0.to_owned(),
        Meaning::Mark(gap, character) if marks == 0 => return format!("{gap}{character}"),
        Meaning::Mark(gap, ':') => (*gap, "COL".to_owned()),
        Meaning::Mark(gap, _) => (*gap, if marks == 1 { "P" } else { "DP" }.to_owned()),
        Meaning::Segments(digit, letters) => (digit + 1, letters.to_uppercase()),
    };
    match form {
        0 => format!("{letters}{digit}"),
        1 => format!("{digit}{}", letters.to_lowercase()),
        2 => format!("N{digit}-{}", letters.to_lowercase()),
        _ => format!("{digit}{letters}"),
    }
}

/// One pin: its headings, and what each common has there.
struct Pin {
    number: usize,
    line: Option<usize>,
    cells: Vec<String>,
}

pub fn blocks(glass: &Glass, random: &mut Rng) -> Vec<Block> {
    let first_common = random.usize(..2);
    let stem = random.choice(["COM", "COM", "COM", "Com", "COM ", "BP"]).unwrap();
    let commons: Vec<String> =
        (0..glass.commons).map(|common| format!("{stem}{}", common + first_common)).collect();
    let has_own_pins = random.bool();
    let mut pins = pins(glass, &commons, has_own_pins, random);
    match random.u8(..8) {
        0 => pins.reverse(),
        1 => random.shuffle(&mut pins),
        _ => {}
    }

    let is_across = random.bool();
    let is_diagonal_only = has_own_pins && is_across && random.u8(..3) == 0;
    let by_lines = !has_own_pins && random.u8(..3) == 0;
    let corner = random.choice(["PIN", "Pin", "PIN NO.", "LCD pin", ""]).unwrap();
    let corner = if by_lines { "" } else { corner };
    let second_heading = random.u8(..6);
    let has_remarks = !is_across && random.u8(..4) == 0;
    let is_reversed = random.u8(..4) == 0;
    let size = if is_diagonal_only || random.bool() { pins.len() } else { pins.len().div_ceil(2).max(2) };

    let mut blocks = Vec::new();
    for pins in pins.chunks(size) {
        let heading = |corner: &str, cell: &dyn Fn(&Pin) -> String| {
            [corner.to_owned()].into_iter().chain(pins.iter().map(cell)).collect::<Vec<_>>()
        };
        let line = |pin: &Pin| pin.line.map_or("-".to_owned(), |line| format!("SEG{line}"));
        let mut rows = vec![if by_lines {
            heading(corner, &line)
        } else {
            heading(corner, &|pin| pin.number.to_string())
        }];
        match second_heading {
            0 if !by_lines && !corner.is_empty() => rows.push(heading("LINE", &line)),
            1 => rows.insert(0, heading("PORT", &|pin| format!("PA{}", pin.number))),
            _ => {}
        }
        let mut lanes: Block = commons
            .iter()
            .enumerate()
            .map(|(index, name)| {
                heading(if is_diagonal_only { "" } else { name }, &|pin| pin.cells[index].clone())
            })
            .collect();
        if is_reversed {
            lanes.reverse();
        }
        rows.extend(lanes);
        if has_remarks {
            rows.push(heading("Notes", &|pin| {
                ["", "top edge", "ok", "see below"][pin.number % 4].to_owned()
            }));
        }
        blocks.push(if is_across { rows } else { transposed(&rows) });
    }
    blocks
}

fn pins(glass: &Glass, commons: &[String], has_own_pins: bool, random: &mut Rng) -> Vec<Pin> {
    let form = random.u8(..6);
    let marks = random.u8(..4);
    let empty = random.choice(["", "", "", "-", "--", "NC", "na", "/", "__"]).unwrap();
    let text = |cell: &Option<Meaning>| {
        cell.as_ref().map_or(empty.to_owned(), |meaning| label(meaning, form, marks))
    };
    let mut pins: Vec<Pin> = glass
        .pins
        .iter()
        .enumerate()
        .map(|(line, cells)| Pin { number: 0, line: Some(line), cells: cells.iter().map(text).collect() })
        .collect();
    let mut own: Vec<Pin> = Vec::new();
    for name in commons.iter().filter(|_| has_own_pins) {
        let cells = commons.iter().map(|other| if other == name { name.clone() } else { empty.to_owned() });
        own.push(Pin { number: 0, line: None, cells: cells.collect() });
    }
    if random.bool() {
        own.reverse();
    }
    let at = if random.bool() { 0 } else { pins.len() };
    pins.splice(at..at, own);
    for (number, pin) in (1..).zip(&mut pins) {
        pin.number = number;
    }
    pins
}

fn transposed(rows: &Block) -> Block {
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}
