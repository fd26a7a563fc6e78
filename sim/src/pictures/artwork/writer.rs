//! Writes a drawing anew, with a gap for the opacity of each shape that can light.

use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::limits::ARTWORK_ELEMENTS;
use lcd_layout_compiler::model::{Kind, Layout};

use super::allowed::{self, ROOT_CLASS};
use super::labels::Labels;
use super::parts::Part;
use super::xml::Node;
use crate::pictures::glass::shapes::{cells_attribute, escape, quoted};

struct Writer<'a> {
    layout: &'a Layout,
    nodes: &'a [Node],
    labels: &'a Labels,
    shapes: Vec<(String, Vec<Cell>)>,
    /// Since the last shape.
    markup: String,
}

/// The markup before each shape with the shape's cells, and the markup after the last.
pub(super) fn write(layout: &Layout, nodes: &[Node], labels: &Labels) -> (Vec<(String, Vec<Cell>)>, String) {
    let mut writer = Writer { layout, nodes, labels, shapes: Vec::new(), markup: String::new() };
    writer.node(0, None);
    (writer.shapes, writer.markup + "\n")
}

/// A length in pixels.
fn pixels(length: &str) -> Option<f64> {
    const UNITS: [(&str, f64); 6] =
        [("px", 1.0), ("mm", 96.0 / 25.4), ("cm", 96.0 / 2.54), ("in", 96.0), ("pt", 96.0 / 72.0), ("", 1.0)];
    let in_unit =
        |&(unit, size): &(&str, f64)| Some(length.trim().strip_suffix(unit)?.parse::<f64>().ok()? * size);
    UNITS.iter().find_map(in_unit).filter(|length| length.is_finite())
}

impl<'a> Writer<'a> {
    /// A group's part goes to all in it that has none of its own.
    fn node(&mut self, index: usize, inherited: Option<&'a Part>) {
        let node = &self.nodes[index];
        let part = self.labels.parts[index].as_ref().or(inherited).filter(|_| node.is_drawn);
        let (own, passed_on) = if self.labels.holds_parts[index] { (None, part) } else { (part, None) };
        if node.name.is_empty() {
            self.markup += &escape(&node.text);
            return;
        } else if let Some(&Part::Matrix(element)) = own {
            return self.matrix(node, element);
        }

        self.markup += &format!("<{}", node.name);
        if index == 0 {
            self.root_attributes(node);
        }
        let is_replaced = |name: &str| match name {
            "style" | "opacity" => matches!(own, Some(Part::Cells(_))),
            name => name == "class" && index == 0,
        };
        self.attributes(node, |name| !is_replaced(name));
        match own {
            Some(Part::Cells(cells)) => self.shape(cells, node.get("style").unwrap_or_default()),
            Some(Part::Key(number)) => self.markup += &format!(" data-key=\"{number}\""),
            _ => {}
        }
        self.markup += ">";
        self.markup +=
            &escape(&if node.name == "style" { allowed::style_sheet(&node.text) } else { node.text.clone() });
        for &child in &node.children {
            self.node(child, passed_on);
        }
        self.markup += &format!("</{}>", node.name);
    }

    fn attributes(&mut self, node: &Node, is_wanted: impl Fn(&str) -> bool) {
        for (name, value) in node.attributes.iter().filter(|attribute| is_wanted(attribute.0)) {
            self.markup += &format!(" {name}={}", quoted(value));
        }
    }

    fn root_attributes(&mut self, root: &Node) {
        self.markup += r#" xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#;
        self.markup += &format!(" class=\"{ROOT_CLASS}\"");
        // Without this, a page could not scale the drawing.
        if let (None, [Some(width), Some(height)]) =
            (root.get("viewBox"), ["width", "height"].map(|side| pixels(root.get(side)?)))
        {
            self.markup += &format!(" viewBox=\"0 0 {width} {height}\"");
        }
    }

    /// The last attributes of a shape.
    fn shape(&mut self, cells: &[Cell], style: &str) {
        let kept: String =
            style.split_inclusive(';').filter(|declaration| !declaration.starts_with("opacity:")).collect();
        let mut style = quoted(&format!("{kept}opacity:"));
        let closing_quote = style.split_off(style.len() - 1);
        self.markup += &format!("{} style={style}", cells_attribute(cells));
        self.shapes.push((std::mem::replace(&mut self.markup, closing_quote), cells.to_vec()));
    }

    /// A rectangle becomes a group of pixels.
    fn matrix(&mut self, rectangle: &Node, element: usize) {
        const PLACE: [&str; 4] = ["x", "y", "width", "height"];
        /// Of a pixel's pitch.
        const LIT_SHARE: f64 = 0.9;
        let Kind::Matrix(matrix) = &self.layout.elements[element].kind else {
            unreachable!("the part is a matrix")
        };
        let (columns, rows) = matrix.size();
        if self.shapes.len() + columns * rows > ARTWORK_ELEMENTS {
            return;
        }
        let [left, top, width, height] =
            PLACE.map(|name| rectangle.get(name).and_then(pixels).unwrap_or(0.0));
        self.markup += "<g";
        self.attributes(rectangle, |name| !PLACE.contains(&name));
        let scale = (width / columns as f64, height / rows as f64);
        self.markup += &format!(
            "><g stroke=\"none\" transform=\"translate({left} {top}) scale({} {})\">",
            scale.0, scale.1
        );
        for y in 0..rows {
            for x in 0..columns {
                self.markup += &format!("<path d=\"M{x} {y}h{LIT_SHARE}v{LIT_SHARE}h-{LIT_SHARE}z\"");
                self.shape(&[matrix.cell(&self.layout.chip, x, y)], "");
                self.markup += "/>";
            }
        }
        self.markup += "</g></g>";
    }
}
