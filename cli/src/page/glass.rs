//! The elements of the glass, for the page to draw.

use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::model::{Element, Kind, Layout, Mark, Matrix, Text};
use lcd_layout_sim::tools::shapes::{self, cells_attribute};
use serde_json::{Value, json};

use super::drawing::{cells_of_stroke, svg};
use super::fonts::Shapes;

/// Room for the positions' numbers.
const FOOT: f32 = 14.0;

pub(super) fn elements(layout: &Layout, shapes: &mut Shapes) -> Value {
    let mut described = Vec::new();
    for (index, Element { name, doc, kind, .. }) in layout.elements.iter().enumerate() {
        let mut value = match kind {
            Kind::Icon(cells) => {
                json!({ "kind": "icons", "icons": [{ "text": name, "cells": indices(cells) }] })
            }
            Kind::Choice(states) => {
                let icons = states.iter().map(|state| json!({ "text": format!("{name}:{}", state.name), "cells": indices(&state.cells) }));
                json!({ "kind": "icons", "icons": icons.collect::<Value>() })
            }
            Kind::Bar(steps) => {
                json!({ "kind": "bar", "steps": steps.iter().map(|cells| indices(cells)).collect::<Vec<_>>() })
            }
            Kind::Text(text) => field(layout, name, text, shapes),
            Kind::Matrix(matrix) => pixels(layout, index, matrix),
            Kind::Port(_) | Kind::Region(_) => continue,
        };
        value["name"] = json!(name);
        value["doc"] = json!(doc);
        described.push(value);
    }
    described.into()
}

fn indices(cells: &[Cell]) -> Vec<usize> {
    cells.iter().map(|cell| cell.0).collect()
}

fn field(layout: &Layout, name: &str, text: &Text, shapes: &mut Shapes) -> Value {
    let of_mark = |mark: &Mark| cells_attribute(&mark.cells);
    let mut piece = shapes::field(&layout.strokes, text, &cells_of_stroke, &of_mark);
    piece.size.1 += FOOT;
    let mut positions = Vec::new();
    for (index, position) in text.positions.iter().enumerate() {
        let x = shapes::middle_of(index);
        piece.body +=
            &format!("<text class=\"number\" x=\"{x}\" y=\"{}\">{index}</text>", piece.size.1 - 1.0);
        let cells: Vec<usize> = position.cells.iter().map(|(_, cell)| cell.0).collect();
        positions.push(json!({ "cells": cells, "shape": shapes.add(name, text, index) }));
    }
    json!({ "kind": "text", "svg": svg(piece), "positions": positions })
}

/// `index` is the matrix's among the elements.
fn pixels(layout: &Layout, index: usize, matrix: &Matrix) -> Value {
    let (width, height) = matrix.size();
    let cells: Vec<usize> =
        (0..height).flat_map(|y| (0..width).map(move |x| matrix.cell(&layout.chip, x, y).0)).collect();
    let region = |element: &Element| match &element.kind {
        Kind::Region(region) if region.matrix == index => Some(
            json!({ "name": element.name, "x": region.x, "y": region.y, "width": region.width, "height": region.height }),
        ),
        _ => None,
    };
    let regions: Value = layout.elements.iter().filter_map(region).collect();
    json!({ "kind": "matrix", "width": width, "height": height, "cells": cells, "regions": regions })
}
