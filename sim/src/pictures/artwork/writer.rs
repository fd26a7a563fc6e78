//! Writes a drawing anew, with a gap for the opacity of each shape that can light.

use std::collections::HashSet;

use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::limits::ARTWORK_ELEMENTS;
use lcd_layout_compiler::model::{Kind, Layout};

use super::Shape;
use super::labels::Labels;
use super::omissions::Omissions;
use super::parts::Part;
use super::style::{ROOT_CLASS, Styles};
use super::xml::Node;
use crate::pictures::glass::shapes::{cells_attribute, escape, quoted};

struct Writer<'a> {
    layout: &'a Layout,
    nodes: &'a [Node],
    styles: Styles<'a>,
    omissions: &'a mut Omissions,
    /// For each node, the part that it shows as one piece.
    parts: Vec<Option<&'a Part>>,
    /// The nodes that have a clone with a part of its own.
    cloned: HashSet<usize>,
    holds_parts: &'a [bool],
    shapes: Vec<Shape>,
    /// Since the last shape.
    markup: String,
}

/// The shapes, and the markup after the last.
pub(super) fn write(
    layout: &Layout,
    nodes: &[Node],
    labels: &Labels,
    omissions: &mut Omissions,
) -> (Vec<Shape>, String) {
    let mut parts = whole_parts(nodes, labels);
    let is_within_part = |index| {
        std::iter::successors(Some(index), |&index: &usize| nodes[index].parent)
            .any(|index| parts[index].is_some())
    };
    let (labelled, plain): (Vec<usize>, Vec<usize>) = (0..nodes.len())
        .filter(|&index| nodes[index].original.is_some())
        .partition(|&index| is_within_part(index));
    let cloned: HashSet<usize> = labelled.iter().filter_map(|&index| nodes[index].original).collect();
    // A clone with no label lights with its original.
    for index in plain {
        parts[index] = nodes[index]
            .original
            .filter(|original| cloned.contains(original))
            .and_then(|original| parts[original]);
    }
    let (styles, holds_parts) = (Styles::of(nodes), &labels.holds_parts);
    let mut writer = Writer {
        layout,
        nodes,
        styles,
        omissions,
        parts,
        cloned,
        holds_parts,
        shapes: Vec::new(),
        markup: String::new(),
    };
    writer.node(0);
    (writer.shapes, writer.markup + "\n")
}

/// A group that holds other parts passes its own on to each thing in it that has none.
fn whole_parts<'a>(nodes: &[Node], labels: &'a Labels) -> Vec<Option<&'a Part>> {
    let mut parts: Vec<Option<&Part>> = labels.parts.iter().map(Option::as_ref).collect();
    for (index, node) in nodes.iter().enumerate().filter(|(index, _)| labels.holds_parts[*index]) {
        let passed_on = parts[index].take();
        for &child in node.children.iter().filter(|&&child| nodes[child].is_drawn) {
            parts[child] = parts[child].or(passed_on);
        }
    }
    parts
}

/// A length in pixels.
fn pixels(length: &str) -> Option<f64> {
    const UNITS: [(&str, f64); 6] =
        [("px", 1.0), ("mm", 96.0 / 25.4), ("cm", 96.0 / 2.54), ("in", 96.0), ("pt", 96.0 / 72.0), ("", 1.0)];
    let in_unit =
        |&(unit, size): &(&str, f64)| Some(length.trim().strip_suffix(unit)?.parse::<f64>().ok()? * size);
    UNITS.iter().find_map(in_unit).filter(|length| length.is_finite())
}

impl Writer<'_> {
    fn node(&mut self, index: usize) {
        let node = &self.nodes[index];
        let cells = match self.parts[index] {
            _ if node.name.is_empty() => return self.markup += &escape(&node.text),
            Some(&Part::Matrix(element)) => return self.matrix(index, element),
            Some(Part::Cells(cells)) => Some(cells),
            _ => None,
        };
        self.note_changes(index, cells.is_some());
        // A clone copies the opacity of its original. So that it can light by itself, a group round the original takes that.
        let wrapped_cells = cells.filter(|_| self.cloned.contains(&index));
        if let Some(cells) = wrapped_cells {
            self.markup += "<g";
            self.shape(index, cells, "");
            self.markup += ">";
        }

        self.markup += &format!("<{}", node.name);
        if index == 0 {
            self.root_attributes(node);
        }
        self.attributes(node, |name| match name {
            "style" | "opacity" => cells.is_none(),
            name => name != "class" || index != 0,
        });
        let declarations = node.get("style").unwrap_or_default().split_inclusive(';');
        let style: String = declarations.filter(|declaration| !declaration.starts_with("opacity:")).collect();
        match self.parts[index] {
            _ if wrapped_cells.is_some() => {
                self.markup += &format!(" style={}", quoted(&format!("{style}opacity:1;")))
            }
            Some(Part::Cells(cells)) => self.shape(index, cells, &style),
            Some(Part::Key(number)) => self.markup += &format!(" data-key=\"{number}\""),
            _ => {}
        }
        let sheet: String = node.rules.iter().map(|rule| rule.confined(&self.nodes[0])).collect();
        self.markup += &format!(">{}{}", escape(&node.text), escape(&sheet));
        for &child in &node.children {
            self.node(child);
        }
        self.markup += &format!("</{}>{}", node.name, if wrapped_cells.is_some() { "</g>" } else { "" });
    }

    /// Notes where lighting makes the picture differ from the drawing.
    fn note_changes(&mut self, index: usize, can_light: bool) {
        let line = self.nodes[index].line;
        if can_light && self.styles.own(index, "opacity").is_some_and(|opacity| opacity.parse() != Ok(1.0)) {
            self.omissions
                .note(line, "the opacity of a labelled shape, which is solid when it is lit".to_owned());
        }
        if self.cloned.contains(&index) && self.holds_parts[index] {
            let what =
                "the label of a clone of this group, which also follows the labels in here; unlink the clone";
            self.omissions.note(line, what.to_owned());
        }
    }

    fn attributes(&mut self, node: &Node, is_wanted: impl Fn(&str) -> bool) {
        for (name, value) in node.attributes.iter().filter(|attribute| is_wanted(attribute.0)) {
            self.markup += &format!(" {name}={}", quoted(value));
        }
    }

    fn root_attributes(&mut self, root: &Node) {
        self.markup += r#" xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#;
        let has_class_in_use =
            self.nodes.iter().flat_map(|node| &node.rules).any(|rule| rule.needs_class_of(root));
        let classes = [ROOT_CLASS].into_iter().chain(root.get("class").filter(|_| has_class_in_use));
        self.markup += &format!(" class={}", quoted(&classes.collect::<Vec<_>>().join(" ")));
        // Without this, a page could not scale the drawing.
        if let (None, [Some(width), Some(height)]) =
            (root.get("viewBox"), ["width", "height"].map(|side| pixels(root.get(side)?)))
        {
            self.markup += &format!(" viewBox=\"0 0 {width} {height}\"");
        }
    }

    /// The last attributes of a shape.
    fn shape(&mut self, index: usize, cells: &[Cell], style: &str) {
        let mut style = quoted(&format!("{style}opacity:"));
        let closing_quote = style.split_off(style.len() - 1);
        self.markup += &format!("{} style={style}", cells_attribute(cells));
        let markup_before = std::mem::replace(&mut self.markup, closing_quote);
        let is_hidden = self.styles.is_hidden(index);
        if is_hidden {
            self.omissions.note(
                self.nodes[index].line,
                "a labelled shape that is hidden; show it, or its layer".to_owned(),
            );
        }
        self.shapes.push(Shape { markup_before, cells: cells.to_vec(), is_hidden });
    }

    /// A rectangle becomes a group of pixels.
    fn matrix(&mut self, index: usize, element: usize) {
        const PLACE: [&str; 4] = ["x", "y", "width", "height"];
        /// Of a pixel's pitch.
        const LIT_SHARE: f64 = 0.9;
        let Kind::Matrix(matrix) = &self.layout.elements[element].kind else {
            unreachable!("the part is a matrix")
        };
        let (rectangle, (columns, rows)) = (&self.nodes[index], matrix.size());
        if self.shapes.len() + columns * rows > ARTWORK_ELEMENTS {
            return self
                .omissions
                .note(rectangle.line, format!("a matrix, past the limit of {ARTWORK_ELEMENTS} shapes"));
        }
        let [left, top, width, height] =
            PLACE.map(|name| rectangle.get(name).and_then(pixels).unwrap_or(0.0));
        self.markup += "<g";
        self.attributes(rectangle, |name| !PLACE.contains(&name));
        let scale = (width / columns as f64, height / rows as f64);
        // The pixels of an outline take its colour.
        let fill = match ["fill", "stroke"].map(|property| self.styles.inherited(index, property)) {
            [Some("none"), stroke] => {
                format!(" fill={}", quoted(stroke.filter(|&stroke| stroke != "none").unwrap_or("black")))
            }
            _ => String::new(),
        };
        self.markup += &format!(
            "><g{fill} stroke=\"none\" transform=\"translate({left} {top}) scale({} {})\">",
            scale.0, scale.1
        );
        for y in 0..rows {
            for x in 0..columns {
                self.markup += &format!("<path d=\"M{x} {y}h{LIT_SHARE}v{LIT_SHARE}h-{LIT_SHARE}z\"");
                self.shape(index, &[matrix.cell(&self.layout.chip, x, y)], "");
                self.markup += "/>";
            }
        }
        self.markup += "</g></g>";
    }
}
