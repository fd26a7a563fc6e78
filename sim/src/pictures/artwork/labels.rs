//! Finds which elements of a drawing are labelled, and which labels match nothing.

use std::collections::HashSet;

use lcd_layout_compiler::model::Layout;

use super::omissions::Omissions;
use super::parts::{self, Part};
use super::xml::Node;

/// How an element is labelled, from the most deliberate way to the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    Numbers,
    Typed,
    Id,
}

struct Label {
    way: Way,
    text: String,
    part: Option<Part>,
}

/// Each list has an entry for each node.
pub(super) struct Labels {
    pub parts: Vec<Option<Part>>,
    /// Some node in it has a part.
    pub holds_parts: Vec<bool>,
    pub strays: Vec<String>,
}

fn labels_of(layout: &Layout, nodes: &[Node], node: &Node) -> Vec<Label> {
    let mut labels = Vec::new();
    if let Some(pin) = node.get("data-seg") {
        let common = node.get("data-com");
        let text = format!("data-seg=\"{pin}\" data-com=\"{}\"", common.unwrap_or_default());
        labels.push(Label { way: Way::Numbers, text, part: parts::by_numbers(layout, pin, common) });
    }
    let title = node.children.iter().map(|&child| &nodes[child]).find(|child| child.name == "title");
    let typed =
        [node.get("inkscape:label"), title.map(|title| title.text.as_str())].map(|text| (Way::Typed, text));
    let ids = ["data-name", "serif:id", "id"].map(|name| (Way::Id, node.get(name)));
    for (way, text) in typed.into_iter().chain(ids) {
        let Some(text) = text.map(str::trim).filter(|text| !text.is_empty()) else { continue };
        // Any layer may be called `screen`; only a rectangle says where pixels go.
        let part = parts::by_name(layout, text).map(|part| match part {
            Part::Matrix(_) if node.name != "rect" => Part::Heading,
            part => part,
        });
        labels.push(Label { way, text: text.to_owned(), part });
    }
    labels
}

/// Such as Inkscape's `path1234-5`, Figma's `Vector_12` or Sketch's `Oval-Copy-2`.
fn is_made_by_editor(label: &str) -> bool {
    const NAMES: &str = "layer vector rectangle group frame union subtract intersect exclude mask star arrow \
                         shape oval triangle combined fill stroke artboard page xmlid";
    let first_word =
        label.split(|character: char| !character.is_alphabetic()).next().unwrap_or_default().to_lowercase();
    NAMES.split(' ').any(|name| name == first_word) || super::allowed::is_drawn(&first_word)
}

/// Notes each label that would light a shape, if only the shape stood where it is drawn.
pub(super) fn note_labels_in_definitions(layout: &Layout, nodes: &[Node], omissions: &mut Omissions) {
    for node in nodes
        .iter()
        .filter(|node| !node.is_drawn && (node.name == "symbol" || super::allowed::is_drawn(node.name)))
    {
        let lights = |label: &Label| matches!(label.part, Some(Part::Cells(_) | Part::Key(_)));
        if let Some(Label { text, .. }) = labels_of(layout, nodes, node).into_iter().find(lights) {
            let why = "which is inside <symbol>, <defs> or the like; put the label on the <use> that draws it, or unlink that";
            omissions.note(node.line, format!("the label `{text:.40}`, {why}"));
        }
    }
}

/// Such as `main.9.a` or `D999`.
fn resembles_a_name(layout: &Layout, label: &str) -> bool {
    let is_number = |digits: &str| digits.parse::<u32>().is_ok();
    let has_known_start = |(start, _)| layout.find(start).is_some() || layout.chip.pin(start).is_some();
    label.split_once('.').is_some_and(has_known_start)
        || label.trim_start_matches('K').strip_prefix('D').is_some_and(is_number)
}

impl Labels {
    pub fn find(layout: &Layout, nodes: &[Node]) -> Self {
        let can_be_labelled = |index: usize| index > 0 && nodes[index].is_drawn;
        let labels: Vec<Vec<Label>> =
            (0..nodes.len())
                .map(|index| {
                    if can_be_labelled(index) { labels_of(layout, nodes, &nodes[index]) } else { Vec::new() }
                })
                .collect();
        let deciding = |index: usize| {
            labels[index].iter().find(|label| label.part.as_ref().is_some_and(|part| *part != Part::Heading))
        };
        let parts: Vec<Option<Part>> = (0..nodes.len()).map(|index| deciding(index)?.part.clone()).collect();

        let mut holds_parts = vec![false; nodes.len()];
        for (index, node) in nodes.iter().enumerate().rev() {
            holds_parts[index] =
                node.children.iter().any(|&child| holds_parts[child] || parts[child].is_some());
        }
        let mut is_in_part: Vec<bool> = parts.iter().map(Option::is_some).collect();
        for (index, node) in nodes.iter().enumerate() {
            for &child in &node.children {
                is_in_part[child] |= is_in_part[index];
            }
        }

        // Editors give ids to everything, so those count only in a drawing that is labelled by them.
        let uses_ids = (0..nodes.len())
            .any(|index| !holds_parts[index] && deciding(index).is_some_and(|label| label.way == Way::Id));
        let mut strays = Vec::new();
        for (index, labels) in labels.iter().enumerate() {
            for Label { way, text, .. } in labels.iter().filter(|label| label.part.is_none()) {
                let is_meant =
                    *way == Way::Numbers || (parts[index].is_none() && resembles_a_name(layout, text));
                let is_alone = !is_in_part[index] && !holds_parts[index];
                if is_meant || (is_alone && !is_made_by_editor(text) && (uses_ids || *way != Way::Id)) {
                    strays.push((!is_meant, *way, text));
                }
            }
        }
        strays.sort_by_key(|&(is_doubtful, way, _)| (is_doubtful, way));
        let mut seen = HashSet::new();
        let strays =
            strays.into_iter().map(|stray| stray.2).filter(|&text| seen.insert(text)).cloned().collect();
        Self { parts, holds_parts, strays }
    }
}
