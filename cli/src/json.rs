//! The layout and a frame as JSON. Cells are D numbers. Later releases may add keys.

use lcd_layout::Frame;
use lcd_layout_compiler::chip::Chip;
use lcd_layout_compiler::model::{Element, Kind, Layout, Position, RegionKind};
use lcd_layout_sim::tools::Live;
use lcd_layout_sim::{Glass, Sim};
use serde_json::{Value, json};

const FORMAT: u32 = 1;

pub(crate) fn describe(frame: &Live) -> Value {
    let layout = &frame.layout;
    let sim = frame.simulate();
    let chip = &layout.chip;
    let glass = sim.glass();
    let controls: serde_json::Map<_, _> =
        control_values(chip, &sim).map(|(name, value)| (name.clone(), value.into())).collect();
    json!({
        "format": FORMAT,
        "chip": { "name": chip.name, "bus": chip.bus.name(), "pins": chip.pins, "commons": chip.commons, "evidence": chip.evidence, "wiring": chip.wiring },
        "elements": layout.elements.iter().map(|each| element(layout, each, &glass)).collect::<Value>(),
        "keys": layout.keys.iter().map(|key| json!({ "name": key.name, "number": key.number })).collect::<Value>(),
        "frame": {
            "bits": frame.bits().to_string(),
            "bytes": frame.as_bytes(),
            "controls": controls,
            "lit": glass.lit(),
            "wire": frame.wire().to_string().lines().collect::<Vec<_>>(),
        },
    })
}

/// Each control's name, and the value that the virtual chip holds or else the layout's.
pub(crate) fn control_values<'a>(chip: &'a Chip, sim: &Sim) -> impl Iterator<Item = (&'a String, String)> {
    chip.controls.iter().map(|control| {
        (&control.name, sim.control(&control.name).unwrap_or_else(|| control.value().label.clone()))
    })
}

pub(crate) fn pixel_rows(rows: &[Vec<bool>]) -> Vec<String> {
    rows.iter().map(|row| row.iter().map(|&is_lit| if is_lit { '#' } else { '.' }).collect()).collect()
}

fn element(layout: &Layout, Element { name, doc, kind, .. }: &Element, glass: &Glass) -> Value {
    let position = |position: &Position| {
        position
            .cells
            .iter()
            .map(|&(segments, cell)| json!({ "segments": layout.strokes.names(segments), "cell": cell }))
            .collect::<Value>()
    };
    let mut value = match kind {
        Kind::Icon(cells) => json!({ "kind": "icon", "cells": cells, "shows": glass.is_lit(name) }),
        Kind::Bar(steps) => json!({ "kind": "bar", "steps": steps, "shows": glass.level(name) }),
        Kind::Choice(states) => {
            let states: Value =
                states.iter().map(|state| json!({ "name": state.name, "cells": state.cells })).collect();
            json!({ "kind": "choice", "states": states, "shows": glass.choice(name) })
        }
        Kind::Text(text) => json!({
            "kind": "text",
            "align": if text.right { "right" } else { "left" },
            "positions": text.positions.iter().map(position).collect::<Value>(),
            "marks": text.marks.iter().map(|mark| json!({ "character": mark.character, "gap": mark.gap, "cells": mark.cells })).collect::<Value>(),
            "shows": glass.text(name),
        }),
        Kind::Port(port) => json!({ "kind": "port", "cell": port.cell }),
        Kind::Matrix(matrix) => {
            let rows = pixel_rows(&glass.pixels(name));
            json!({ "kind": "matrix", "width": matrix.size().0, "height": matrix.size().1, "shows": rows })
        }
        Kind::Region(region) => {
            let shape = match region.kind {
                RegionKind::Line { .. } => "text",
                RegionKind::Picture(_) => "icon",
                RegionKind::Bar(_) => "bar",
                RegionKind::Bars { .. } => "bars",
            };
            let matrix = &layout.elements[region.matrix].name;
            json!({ "kind": "region", "shape": shape, "matrix": matrix, "x": region.x, "y": region.y, "width": region.width, "height": region.height })
        }
    };
    (value["name"], value["doc"]) = (json!(name), json!(doc));
    value
}
