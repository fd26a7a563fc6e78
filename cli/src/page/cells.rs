//! The chip's pins, commons and cells, for the pin table.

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

/// For each cell, its label and what that means. Both are empty for a free cell.
pub(super) fn cells(layout: &Layout) -> Value {
    let mut described: Vec<[String; 2]> = Vec::new();
    for uses in uses(layout) {
        let labels: Vec<&str> = uses.iter().map(|one| one.label.as_str()).collect();
        let meanings: Vec<&str> = uses.iter().map(|one| one.meaning.as_str()).collect();
        described.push([labels.join(", "), meanings.join("; ")]);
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
