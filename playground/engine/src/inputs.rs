//! The control that the page gives each element, and a value that lights it.

use lcd_layout_compiler::model::{Element, Kind, Layout, Position, Region, RegionKind};
use lcd_layout_compiler::plan::Arena;
use lcd_layout_sim::tools::{Content, Live};
use serde_json::{Value, json};

pub(crate) fn inputs(layout: &Layout) -> Value {
    let arena = Arena::new();
    let mut frame = Live::new(&arena, layout.clone(), &[]);
    let described = layout.elements.iter().enumerate().filter_map(|(index, element)| {
        let mut input = input(layout, index, element, frame.element(index))?;
        (input["name"], input["doc"]) = (json!(element.name), json!(element.doc));
        Some(input)
    });
    described.collect()
}

/// A sample is written as the command `render` takes it.
fn input(layout: &Layout, index: usize, element: &Element, content: Content) -> Option<Value> {
    let level =
        |most: usize| json!({ "kind": "level", "most": most, "sample": (2 * most).div_ceil(3).to_string() });
    Some(match (&element.kind, content) {
        (Kind::Text(text), _) => json!({ "kind": "field", "sample": digits(&text.positions) }),
        (Kind::Choice(states), _) => {
            let names: Vec<&str> = states.iter().map(|state| state.name.as_str()).collect();
            json!({ "kind": "choice", "states": names, "sample": names.first() })
        }
        (Kind::Bar(steps), _) => level(steps.len()),
        (Kind::Matrix(_), _) => {
            let is_on_it =
                |other: &Element| matches!(&other.kind, Kind::Region(region) if region.matrix == index);
            json!({ "kind": "text", "sample": if layout.elements.iter().any(is_on_it) { "" } else { "1" } })
        }
        (Kind::Region(region), _) => match region.kind {
            RegionKind::Line { .. } => json!({ "kind": "text", "sample": "12" }),
            RegionKind::Picture(_) => json!({ "kind": "switch", "sample": "on" }),
            RegionKind::Bar(grow) => level(length(region, grow.is_vertical())),
            RegionKind::Bars { grow, count, .. } => {
                let most = length(region, grow.is_vertical());
                let rising = (1..=usize::from(count))
                    .map(|bar| (bar * most / usize::from(count)).min(255).to_string());
                json!({ "kind": "text", "sample": rising.collect::<Vec<_>>().join(",") })
            }
        },
        (_, Content::Switch(_)) => json!({ "kind": "switch", "sample": "on" }),
        (_, Content::Pwm(port)) => level(port.max().into()),
        _ => return None,
    })
}

fn length(bar: &Region, is_vertical: bool) -> usize {
    if is_vertical { bar.height.into() } else { bar.width.into() }
}

/// 1234 and so on. A position that cannot draw its digit gets another character.
fn digits(positions: &[Position]) -> String {
    let drawable = |(position, digit): (&Position, char)| {
        let glyphs = &position.glyphs.cells;
        let lit = glyphs.iter().filter(|(_, cells)| **cells != 0).map(|(character, _)| *character);
        [digit, '1'].into_iter().find(|wanted| glyphs.contains_key(wanted)).or(lit.min()).unwrap_or(' ')
    };
    positions.iter().zip("1234567890".chars().cycle()).map(drawable).collect()
}
