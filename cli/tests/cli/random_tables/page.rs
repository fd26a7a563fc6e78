//! A table as text, among the other things that a file has.

use fastrand::Rng;
use unicode_width::UnicodeWidthStr;

use super::grid::Block;

const PROSE: [&str; 5] = [
    "Segment map of the display, 1/3 bias",
    "The glass has 2 rows of pins. Pin 1 is at the lower left, and COM1 is next to it.",
    "| Signal | Board |\n|---|---|\n| CS | 10 |\n| WR | 11 |\n| DATA | 12 |",
    "1. Solder the glass\n2. Flash the firmware",
    "0x3F, 0x06, 0x5B, 0x4F",
];
const DRAWING: [&str; 5] = ["  --a--  ", " f     b ", "  --g--  ", " e     c ", "  --d--  "];

pub fn write(blocks: &[Block], random: &mut Rng) -> String {
    let style = random.u8(..12);
    let seed = random.u64(..);
    // Every block is written alike.
    let mut parts: Vec<String> =
        blocks.iter().map(|block| lines(block, style, &mut Rng::with_seed(seed)).join("\n")).collect();
    for at in [0, parts.len() + 1] {
        if random.bool() {
            parts.insert(at.min(parts.len()), random.choice(PROSE).unwrap().to_owned());
        }
    }
    let (before, after) = random
        .choice([("", ""), ("", ""), ("", ""), ("// ", ""), (" * ", ""), ("# ", ""), ("/* ", " */")])
        .unwrap();
    // A spreadsheet's export is in no comment, and tabs would move.
    let (before, after) = if matches!(style, 0 | 1 | 9) { ("", "") } else { (before, after) };
    parts.join("\n\n").lines().map(|line| format!("{before}{line}{after}\n")).collect()
}

fn lines(block: &Block, style: u8, random: &mut Rng) -> Vec<String> {
    let joined =
        |block: &Block, delimiter: &str| block.iter().map(|row| row.join(delimiter)).collect::<Vec<_>>();
    match style {
        0 => joined(block, ","),
        1 => joined(block, ";"),
        2 => joined(block, "\t"),
        3 | 4 => {
            let mut cells = if style == 3 { block.clone() } else { padded(block, random) };
            let (open, close) = random.choice([("", ""), ("**", "**"), ("`", "`")]).unwrap();
            for cell in cells.iter_mut().map(|row| &mut row[0]).filter(|cell| !cell.trim().is_empty()) {
                *cell = format!("{open}{}{close}", cell.trim());
            }
            cells.insert(1, vec![":-:".to_owned(); block[0].len()]);
            joined(&cells, " | ").iter().map(|row| format!("| {row} |")).collect()
        }
        5 => {
            let rows = joined(&padded(block, random), "│");
            rows.iter()
                .flat_map(|row| [format!("│{row}│"), format!("├{}┤", "─".repeat(row.width()))])
                .collect()
        }
        6 => {
            let quoted =
                |row: &Vec<String>| row.iter().map(|cell| format!("'{cell}'")).collect::<Vec<_>>().join(", ");
            block.iter().map(|row| format!("[{}],", quoted(row))).collect()
        }
        7 => {
            let rows = joined(&padded(block, random), "  ");
            rows.iter()
                .enumerate()
                .map(|(index, row)| format!("{}    {row}", DRAWING.get(index).unwrap_or(&"         ")))
                .collect()
        }
        8 => {
            let full = |row: &Vec<String>| {
                row.iter().map(|cell| if cell.is_empty() { "-" } else { cell }).collect::<Vec<_>>().join(" ")
            };
            block.iter().map(full).collect()
        }
        9 => joined(&padded(block, random), "   ").iter().map(|row| with_tabs(row, random)).collect(),
        _ => joined(&padded(block, random), &" ".repeat(random.usize(1..4))),
    }
}

/// Each column is as wide as its widest cell, or all are as wide as the widest of all.
fn padded(block: &Block, random: &mut Rng) -> Block {
    let alignment = random.u8(..4);
    let widest = |column: usize| block.iter().map(|row| row[column].width()).max().unwrap();
    let least = if random.bool() { (0..block[0].len()).map(widest).max().unwrap() } else { 0 };
    let pad = |(column, cell): (usize, &String)| {
        let room = widest(column).max(least) - cell.width();
        let left = [0, 0, room / 2, room][usize::from(alignment)];
        format!("{}{cell}{}", " ".repeat(left), " ".repeat(room - left))
    };
    block.iter().map(|row| row.iter().enumerate().map(pad).collect()).collect()
}

/// Some blanks before a tab stop become a tab.
fn with_tabs(row: &str, random: &mut Rng) -> String {
    let mut text = String::new();
    let mut column = 0;
    for c in row.chars() {
        text.push(c);
        column += c.to_string().width();
        let blanks = text.len() - text.trim_end_matches(' ').len();
        if column % 8 == 0 && blanks > 1 && random.bool() {
            text.truncate(text.len() - blanks.min(8));
            text.push('\t');
        }
    }
    text
}

pub fn encode(text: &str, random: &mut Rng) -> Vec<u8> {
    let text = if random.bool() { text.replace('\n', "\r\n") } else { text.to_owned() };
    match random.u8(..6) {
        0 => encoding_rs::GBK.encode(&text).0.into_owned(),
        1 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => text.into_bytes(),
    }
}
