//! Draws new glass with everything lit, so that a misreading is seen at once.

use std::io::Write;

use lcd_layout_compiler::model::{Kind, Layout};
use lcd_layout_sim::tools;

const LINE_WIDTH: usize = 100;

/// `digit_names` has those of each text field in turn.
pub(super) fn tell(layout: Layout, digit_names: &[Vec<String>], messages: &mut dyn Write) {
    let mut drawing = String::new();
    let texts = layout.elements.iter().filter_map(|element| match &element.kind {
        Kind::Text(text) => Some((&element.name, text)),
        _ => None,
    });
    let lit = tools::all_lit(layout.clone());
    for ((name, text), digits) in texts.zip(digit_names) {
        drawing += &format!("\n{name}, with the table's name under each digit:\n");
        for row in tools::field_art(&lit, text) {
            drawing += &format!("{}\n", row.trim_end());
        }
        let names: String = digits.iter().map(|digit| format!("{digit:^7.6}")).collect();
        drawing += &format!(" {}\n", names.trim_end());
        // One drawn mark may hide another in the same gap.
        for gap in text.marks.chunk_by(|a, b| a.gap == b.gap).filter(|gap| gap.len() > 1) {
            let marks: Vec<String> = gap.iter().map(|mark| format!("`{}`", mark.character)).collect();
            let side = digits
                .get(gap[0].gap)
                .map_or("at the end".to_owned(), |digit| format!("before digit {digit}"));
            drawing += &format!("  {} are both {side}\n", marks.join(" and "));
        }
    }
    let others = layout.elements.iter().filter(|element| !matches!(element.kind, Kind::Text(_)));
    let mut line = String::new();
    for element in others.take(1_000) {
        if line.len() + element.name.len() > LINE_WIDTH {
            drawing += &format!("\n{}", std::mem::take(&mut line).trim_end());
        }
        line += &format!("[{}] ", element.name);
    }
    if !line.is_empty() {
        drawing += &format!("\n{}\n", line.trim_end());
    }
    let _ = messages.write_all(drawing.as_bytes());
}
