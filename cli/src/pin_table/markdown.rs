//! `render --format table`.

use std::collections::BTreeSet;

use lcd_layout_compiler::chip::{Common, Pin};
use lcd_layout_compiler::model::{Kind, Layout};

use super::pins::other_job;
use super::uses::{Use, uses};
use lcd_layout_import::conventions::{FIELDS, ICON, STROKES, is_plain_icon};

/// A row for each pin of the glass, and then the lines that let `import` read it back.
pub fn markdown(layout: &Layout) -> String {
    let chip = &layout.chip;
    let uses = uses(layout);
    let on_glass: BTreeSet<Pin> =
        layout.cells_on_glass().into_iter().map(|cell| chip.crossing(cell).0).collect();
    let own_name = |name: &String| layout.glass_names.get(name);
    let has_own_pins = on_glass.iter().any(|pin| own_name(&chip.pins[pin.0]).is_some());

    let mut heading: Vec<String> = has_own_pins.then(|| "Glass pin".to_owned()).into_iter().collect();
    heading.push("Chip pin".to_owned());
    heading.extend(
        chip.commons.iter().map(|name| own_name(name).map_or(name.clone(), |own| format!("{own} ({name})"))),
    );
    let mut rows = vec![heading];
    for &pin in &on_glass {
        let name = &chip.pins[pin.0];
        let mut row: Vec<String> =
            has_own_pins.then(|| own_name(name).unwrap_or(name).clone()).into_iter().collect();
        row.push(name.clone());
        row.extend((0..chip.commons.len()).map(|common| cell_text(&uses[chip.cell(pin, Common(common)).0])));
        rows.push(row);
    }
    let notes: String = notes(layout).iter().map(|note| format!("\n{note}\n")).collect();
    format!("Chip: {}\n\n{}{notes}", chip.title(), ruled(&rows))
}

fn cell_text(uses: &[Use]) -> String {
    let text = |one: &Use| {
        let prefix = if one.is_icon && !is_plain_icon(&one.label) { ICON } else { "" };
        // Within a word, Markdown leaves an underscore alone.
        let is_emphasis = one.label.split(' ').any(|word| word.starts_with('_') || word.ends_with('_'));
        format!("{prefix}{}", if is_emphasis { one.label.replace('_', "\\_") } else { one.label.clone() })
    };
    if uses.is_empty() { "-".to_owned() } else { uses.iter().map(text).collect::<Vec<_>>().join(", ") }
}

fn ruled(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells: String =
            row.iter().zip(&widths).map(|(cell, &width)| format!(" {cell:width$} |")).collect();
        format!("|{cells}\n")
    };
    let rule = widths.iter().map(|&width| "-".repeat(width)).collect();
    [&rows[0], &rule].into_iter().chain(&rows[1..]).map(line).collect()
}

fn notes(layout: &Layout) -> Vec<String> {
    let mut fields = Vec::new();
    let mut digits = 0;
    for element in &layout.elements {
        if let Kind::Text(text) = &element.kind {
            let first = digits + 1;
            digits += text.positions.len();
            let range = if first == digits { first.to_string() } else { format!("{first}-{digits}") };
            fields.push(format!("{}={range}", element.name));
        }
    }
    let strokes: Vec<String> = layout.strokes.own().map(|(name, _)| name.to_owned()).collect();
    let job = |(index, name): (usize, &String)| Some(format!("{name} as {}", other_job(layout, Pin(index))?));
    let jobs = layout.chip.pins.iter().enumerate();
    [(FIELDS, fields), (STROKES, strokes), ("Not for glass: ", jobs.filter_map(job).collect())]
        .into_iter()
        .filter(|(_, items)| !items.is_empty())
        .map(|(start, items)| format!("{start}{}", items.join(", ")))
        .collect()
}
