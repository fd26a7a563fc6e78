//! What the rustdoc of an element says besides the layout's own words.

use crate::model::{Kind, Layout, PixelFont, RegionKind, Text};

/// A paragraph or a list for after the element's own doc.
pub(super) fn describe(layout: &Layout, kind: &Kind) -> Option<String> {
    match kind {
        Kind::Text(text) => Some(text_field(text)),
        Kind::Bar(steps) => Some(format!("Steps: {}.", steps.len())),
        Kind::Matrix(matrix) => {
            let (width, height) = matrix.size();
            Some(format!("{width}×{height} pixels. {}", pixel_font(&matrix.font)))
        }
        Kind::Region(region) => {
            let mut doc =
                format!("{}×{} pixels at ({}, {}).", region.width, region.height, region.x, region.y);
            if let RegionKind::Line { .. } = region.kind {
                doc += &format!(" {}", pixel_font(layout.font_of(region)));
            }
            Some(doc)
        }
        Kind::Icon(_) | Kind::Choice(_) | Kind::Port(_) => None,
    }
}

fn text_field(text: &Text) -> String {
    let alignment = if text.right { "right" } else { "left" };
    let mut doc = format!("Positions: {}, counted from 0. Text aligns {alignment}.\n", text.positions.len());
    let mut characters: Vec<char> = text.marks.iter().map(|mark| mark.character).collect();
    characters.sort_unstable();
    characters.dedup();
    for character in characters {
        let gaps = text.marks.iter().filter(|mark| mark.character == character).map(|mark| mark.gap);
        let mut places: Vec<String> =
            gaps.clone().filter(|&gap| gap > 0).map(|gap| (gap - 1).to_string()).collect();
        if let Some(first) = places.first_mut() {
            first.insert_str(0, "after position ");
        }
        if gaps.clone().any(|gap| gap == 0) {
            places.insert(0, "before position 0".to_owned());
        }
        doc += &format!("\n- The mark {} is {}.", code(&character.to_string()), places.join(", "));
    }
    for reach in text.reach() {
        let which = match reach.positions.len() {
            1 => format!("Position {}", reach.positions.start),
            _ => format!("Positions {} to {}", reach.positions.start, reach.positions.end - 1),
        };
        if reach.can.len() < reach.cannot.len() / 2 {
            doc += &format!("\n- {which} can draw only {}.", code(&String::from_iter(reach.can)));
        } else if !reach.cannot.is_empty() {
            doc += &format!("\n- {which} cannot draw {}.", code(&String::from_iter(reach.cannot)));
        }
    }
    if let Some(declared) = &text.characters {
        doc += &format!("\n- The font is cut down to {}.", code(&String::from_iter(declared)));
    }
    doc
}

fn pixel_font(font: &PixelFont) -> String {
    let characters = String::from_iter(font.pictures.keys());
    format!("The font is {} pixels high, and has {}.", font.height, code(&characters))
}

/// Any characters as one span of code.
fn code(characters: &str) -> String {
    let characters: String = characters.chars().filter(|character| !character.is_control()).collect();
    format!("`` {characters} ``")
}
