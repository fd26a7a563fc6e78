//! Puts the page together.

use lcd_layout_compiler::chip::{Support, WiringFact};
use lcd_layout_compiler::model::Layout;
use lcd_layout_compiler::plan::Arena;
use serde_json::{Value, json};

use super::fonts::{self, Shapes};
use super::timeline::Timeline;
use super::transfers::{Fields, transfers};
use super::wire_map::WireMap;
use super::{cells, glass};
use crate::json::control_values;
use lcd_layout_sim::tools::{Artwork, Live, STAGE_SCRIPT};

const HTML: &str = include_str!("assets/page.html");
const STYLES: [&str; 2] = [include_str!("assets/page.css"), include_str!("assets/panels.css")];
/// They become one module, so each may use what those before it declare.
const SCRIPTS: [&str; 14] = [
    STAGE_SCRIPT,
    include_str!("assets/dom.js"),
    include_str!("assets/state.js"),
    include_str!("assets/pointing.js"),
    include_str!("assets/glass.js"),
    include_str!("assets/large_table.js"),
    include_str!("assets/pin_table.js"),
    include_str!("assets/transfers.js"),
    include_str!("assets/details.js"),
    include_str!("assets/keys.js"),
    include_str!("assets/wiring.js"),
    include_str!("assets/fonts.js"),
    include_str!("assets/timeline.js"),
    include_str!("assets/start.js"),
];

/// The page for a frame. `path` is its layout's. Faulty artwork is left out: the command has refused it by then.
pub fn of_frame(path: &str, frame: &Live) -> String {
    let sim = frame.simulate();
    let bits = frame.bits().to_string();
    let mut data = describe(path, frame);
    data["lit"] = bits.match_indices('1').map(|(cell, _)| cell).collect();
    data["controls"] = json!(control_values(&frame.layout.chip, &sim).collect::<Vec<_>>());
    data["darkenedBy"] = json!(sim.glass().darkened_by());
    assemble(&data)
}

pub(crate) fn of_recording(path: &str, layout: Layout, timeline: Timeline) -> String {
    let arena = Arena::new();
    let mut data = describe(path, &Live::new(&arena, layout, &timeline.ever_lit()));
    data["timeline"] = timeline.into_json();
    assemble(&data)
}

fn describe(path: &str, frame: &Live) -> Value {
    let layout = &frame.layout;
    let mut shapes = Shapes::default();
    let mut fields = Fields::new(&layout.chip);
    let inferred = layout.chip.evidence.iter().filter(|fact| fact.support == Support::Inferred);
    json!({
        // The page may be passed on, and its folder is nobody else's business.
        "title": path.rsplit(['/', '\\']).next(),
        "doc": layout.doc,
        "chip": layout.chip.title(),
        "inferred": inferred.map(|fact| &fact.topic).collect::<Vec<_>>(),
        "wiring": { "preface": WiringFact::PREFACE, "facts": layout.chip.wiring },
        "hasWires": layout.chip.bus.has_wires(),
        "isLowestFirst": layout.chip.bus.notation().is_lowest_first,
        "pins": cells::pins(layout),
        "commons": cells::commons(layout),
        "cells": cells::cells(layout),
        "elements": glass::elements(layout, &mut shapes),
        "artwork": Artwork::of(layout).ok().flatten().map(|artwork| artwork.svg(|_| false)),
        "keys": cells::keys(layout),
        "shapes": shapes.into_json(layout),
        "pixelFonts": fonts::pixel_fonts(layout),
        "transfers": transfers(frame, &WireMap::of(frame), &mut fields),
        "fields": fields.into_json(),
    })
}

/// All that comes from the user is in the JSON, which goes in last and cannot end its element.
fn assemble(data: &Value) -> String {
    let json = data.to_string().replace('<', "\\u003c");
    HTML.replacen("/* styles */", &STYLES.join("\n"), 1)
        .replacen("/* scripts */", &SCRIPTS.join("\n"), 1)
        .replacen("/* data */", &json, 1)
}
