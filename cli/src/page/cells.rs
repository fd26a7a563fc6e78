//! The chip's pins, commons, cells and keys, for the page's tables.

use lcd_layout_compiler::chip::Pin;
use lcd_layout_compiler::model::{Kind, Layout};
use serde_json::{Value, json};

use crate::pin_table::{other_job, uses};

pub(super) fn pins(layout: &Layout) -> Value {
    let describe = |(index, name): (usize, &String)| {
        let pin = Pin(index);
        let is_taken = layout.chip.taken.contains(&pin);
        json!({ "name": name, "own": layout.glass_names.get(name), "job": other_job(layout, pin), "isTaken": is_taken })
    };
    layout.chip.pins.iter().enumerate().map(describe).collect()
}

pub(super) fn commons(layout: &Layout) -> Value {
    layout
        .chip
        .commons
        .iter()
        .map(|name| json!({ "name": name, "own": layout.glass_names.get(name) }))
        .collect()
}

/// The scan lines and the named keys, if the layout has any.
pub(super) fn keys(layout: &Layout) -> Option<Value> {
    let matrix = layout.chip.bus.key_matrix().filter(|_| !layout.keys.is_empty())?;
    let named: Value = layout
        .keys
        .iter()
        .map(|key| json!({ "name": key.name, "number": key.number, "doc": key.doc }))
        .collect();
    Some(json!({ "outputs": matrix.outputs, "inputs": matrix.inputs, "named": named }))
}

/// Names that differ only in their last part are written as one: `time.0.a+d`.
fn joined<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let mut text = String::new();
    let mut last_start = None;
    for name in names {
        let parts = name.rsplit_once(['.', ' ']).filter(|_| !name.contains('\''));
        match parts {
            Some((start, end)) if last_start == Some(start) => text += &format!("+{end}"),
            _ if text.is_empty() => text += name,
            _ => text += &format!(", {name}"),
        }
        last_start = parts.map(|parts| parts.0);
    }
    text
}

/// For each cell, its label and what that means. Both are empty for a free cell.
pub(super) fn cells(layout: &Layout) -> Value {
    let mut described: Vec<[String; 2]> = Vec::new();
    for uses in uses(layout) {
        let meanings: Vec<&str> = uses.iter().map(|one| one.meaning.as_str()).collect();
        described.push([joined(uses.iter().map(|one| one.name.as_str())), meanings.join("; ")]);
    }
    for element in &layout.elements {
        match &element.kind {
            Kind::Port(port) => {
                for cell in port.cell.iter() {
                    described[cell.0] = [element.name.clone(), format!("the level of port {}", element.name)];
                }
            }
            // A matrix's name in each of its cells would only make the table wide.
            Kind::Matrix(_) => {
                for cell in element.cells(&layout.chip) {
                    let label = &mut described[cell.0][0];
                    *label = label.replacen(&format!("{} x", element.name), "x", 1);
                }
            }
            _ => {}
        }
    }
    json!(described)
}
