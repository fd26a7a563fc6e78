//! The segments and marks of text fields, as SVG shapes.

use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::model::{Mark, Position, Text};
use lcd_layout_compiler::segments::{Segments, Strokes};

type Point = (f32, f32);

const DIGIT: Point = (36.0, 64.0);
const DIGIT_PITCH: f32 = 58.0;

/// Each segment's ends, in half widths and half heights of a digit. A whole one comes before its halves.
#[rustfmt::skip]
const ENDS: [(&str, [u8; 4]); 19] = [
    ("a", [0, 0, 2, 0]), ("a1", [0, 0, 1, 0]), ("a2", [1, 0, 2, 0]), ("b", [2, 0, 2, 1]), ("c", [2, 1, 2, 2]),
    ("d", [0, 2, 2, 2]), ("d1", [0, 2, 1, 2]), ("d2", [1, 2, 2, 2]), ("e", [0, 1, 0, 2]), ("f", [0, 0, 0, 1]),
    ("g", [0, 1, 2, 1]), ("g1", [0, 1, 1, 1]), ("g2", [1, 1, 2, 1]),
    ("ul", [0, 0, 1, 1]), ("uv", [1, 0, 1, 1]), ("ur", [2, 0, 1, 1]), ("ll", [0, 2, 1, 1]), ("lv", [1, 1, 1, 2]), ("lr", [2, 2, 1, 1]),
];

/// A drawing with its origin at the top left.
pub struct Piece {
    /// Its width and height.
    pub size: Point,
    /// Its SVG elements.
    pub body: String,
}

/// Text as SVG and HTML take it between tags.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(|character| matches!(character, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}'), "\u{fffd}")
}

/// The value of an attribute, with its quotes.
pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", escape(text).replace('"', "&quot;"))
}

/// The attribute by which a page's script knows a shape's cells.
pub fn cells_attribute(cells: &[Cell]) -> String {
    format!(" data-cells=\"{}\"", cells.iter().map(|cell| cell.0.to_string()).collect::<Vec<_>>().join(" "))
}

/// One segment of one position.
pub struct Stroke<'a> {
    /// Counted from 0.
    pub position: usize,
    /// As a layout names it.
    pub name: &'a str,
    /// It is lit when all of these are.
    pub cells: Vec<Cell>,
}

fn left(gap: usize) -> f32 {
    22.0 + DIGIT_PITCH * gap as f32
}

/// How far from a field's left edge the middle of a position's foot is.
pub fn middle_of(position: usize) -> f32 {
    left(position) + DIGIT.0 / 2.0 - 3.0
}

/// `of_stroke` and `of_mark` give each shape's further attributes, with a blank before each.
pub fn field(
    strokes: &Strokes,
    text: &Text,
    of_stroke: &dyn Fn(&Stroke) -> String,
    of_mark: &dyn Fn(&Mark) -> String,
) -> Piece {
    let mut body = String::new();
    for (index, position) in text.positions.iter().enumerate() {
        body += &digit(strokes, position, index, of_stroke);
    }
    for mark in &text.marks {
        let x = left(mark.gap) - (DIGIT_PITCH - DIGIT.0) / 2.0;
        let attributes = of_mark(mark);
        let dot = |y: f32| format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"3.5\"{attributes}/>\n");
        let dash = |width: f32, height: f32| {
            format!(
                "<rect x=\"{}\" y=\"{}\" width=\"{width}\" height=\"{height}\"{attributes}/>\n",
                x - width / 2.0,
                (DIGIT.1 - height) / 2.0
            )
        };
        body += &match mark.character {
            '.' => dot(DIGIT.1),
            ':' => dot(DIGIT.1 * 0.27) + &dot(DIGIT.1 * 0.73),
            '-' => dash(12.0, 4.0),
            '+' => dash(12.0, 4.0) + &dash(4.0, 12.0),
            other => format!(
                "<text x=\"{x}\" y=\"16\" font-size=\"20\" text-anchor=\"middle\"{attributes}>{}</text>\n",
                escape(&other.to_string())
            ),
        };
    }
    Piece {
        size: (left(text.positions.len()), DIGIT.1 + 8.0),
        body: format!("<g transform=\"translate(3 4) skewX(-5)\">\n{body}</g>\n"),
    }
}

fn digit(
    strokes: &Strokes,
    position: &Position,
    index: usize,
    of_stroke: &dyn Fn(&Stroke) -> String,
) -> String {
    let left = left(index);
    let mut body = String::new();
    let mut own = 0.0;
    for &(segments, _) in &position.cells {
        for name in strokes.names(segments) {
            let attributes = of_stroke(&Stroke { position: index, name, cells: position.cells_of(segments) });
            let Some((_, ends)) =
                ENDS.iter().find(|(known, _)| Segments::standard(known) == Segments::standard(name))
            else {
                // The layout does not say what its own strokes look like: each is a tick beside the digit.
                body += &format!(
                    "<rect x=\"{}\" y=\"{own}\" width=\"5\" height=\"3\"{attributes}><title>{}</title></rect>\n",
                    left - 10.0,
                    escape(name)
                );
                own += 5.0;
                continue;
            };
            let [x1, y1, x2, y2] = ends.map(|half| f32::from(half) / 2.0);
            let from = (left + x1 * DIGIT.0, y1 * DIGIT.1);
            let to = (left + x2 * DIGIT.0, y2 * DIGIT.1);
            let (inset, half_width) = match name {
                "uv" | "lv" => (4.0, 2.4),
                _ if x1 != x2 && y1 != y2 => (6.5, 2.2),
                _ => (1.0, 3.2),
            };
            body += &format!("<polygon points=\"{}\"{attributes}/>\n", hexagon(from, to, inset, half_width));
        }
    }
    body
}

/// A bar with pointed ends.
fn hexagon(from: Point, to: Point, inset: f32, half_width: f32) -> String {
    let length = (to.0 - from.0).hypot(to.1 - from.1);
    let dx = (to.0 - from.0) / length;
    let dy = (to.1 - from.1) / length;
    let near = inset + half_width;
    let far = length - inset - half_width;
    let corners = [
        (inset, 0.0),
        (near, half_width),
        (far, half_width),
        (length - inset, 0.0),
        (far, -half_width),
        (near, -half_width),
    ];
    corners
        .map(|(along, across)| {
            format!("{:.1},{:.1}", from.0 + along * dx - across * dy, from.1 + along * dy + across * dx)
        })
        .join(" ")
}
