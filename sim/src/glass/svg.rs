//! The glass as an SVG picture.

use lcd_layout_compiler::model::{Element, Kind, Matrix, Position, Text};
use lcd_layout_compiler::segments::Segments;

use super::cells::Glass;

type Point = (f32, f32);

const MARGIN: f32 = 16.0;
/// Elements flow into rows of about this width.
const ROW_WIDTH: f32 = 640.0;
const DIGIT: Point = (36.0, 64.0);
const DIGIT_PITCH: f32 = 58.0;
const CAPTION: f32 = 18.0;

/// Each segment's ends, in half widths and half heights of a digit. A whole one comes before its halves.
#[rustfmt::skip]
const ENDS: [(&str, [u8; 4]); 19] = [
    ("a", [0, 0, 2, 0]), ("a1", [0, 0, 1, 0]), ("a2", [1, 0, 2, 0]), ("b", [2, 0, 2, 1]), ("c", [2, 1, 2, 2]),
    ("d", [0, 2, 2, 2]), ("d1", [0, 2, 1, 2]), ("d2", [1, 2, 2, 2]), ("e", [0, 1, 0, 2]), ("f", [0, 0, 0, 1]),
    ("g", [0, 1, 2, 1]), ("g1", [0, 1, 1, 1]), ("g2", [1, 1, 2, 1]),
    ("ul", [0, 0, 1, 1]), ("uv", [1, 0, 1, 1]), ("ur", [2, 0, 1, 1]), ("ll", [0, 2, 1, 1]), ("lv", [1, 1, 1, 2]), ("lr", [2, 2, 1, 1]),
];

/// A drawing with its origin at the top left.
struct Piece {
    size: Point,
    body: String,
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

fn shade(lit: bool) -> &'static str {
    if lit { "" } else { r#" opacity=".1""# }
}

impl Glass {
    /// The glass as an SVG picture, with unlit segments faint. Elements are set out in the layout's
    /// order, since a layout does not say where on the glass they are.
    pub fn svg(&self) -> String {
        draw(self)
    }
}

fn draw(glass: &Glass) -> String {
    let mut large = Vec::new();
    let mut labels = Vec::new();
    for Element { name, kind, .. } in &glass.layout.elements {
        match kind {
            Kind::Icon(cells) => labels.push(label(name, glass.all(cells))),
            Kind::Choice(states) => {
                let shown = glass.state(states).map(|state| &state.name);
                labels.extend(
                    states
                        .iter()
                        .map(|state| label(&format!("{name}:{}", state.name), Some(&state.name) == shown)),
                );
            }
            Kind::Bar(steps) => {
                let step = |(index, cells): (usize, &Vec<_>)| {
                    format!(
                        "<rect x=\"{}\" width=\"8\" height=\"22\"{}/>\n",
                        11 * index,
                        shade(glass.all(cells))
                    )
                };
                large.push(captioned(
                    name,
                    Piece {
                        size: (11.0 * steps.len() as f32, 22.0),
                        body: steps.iter().enumerate().map(step).collect(),
                    },
                ));
            }
            Kind::Text(text) => large.push(captioned(name, field(glass, text))),
            Kind::Matrix(matrix) => large.push(captioned(name, pixels(glass, matrix))),
            Kind::Port(_) | Kind::Region(_) => {}
        }
    }
    labels.extend(glass.unexplained().map(|cell| label(&cell.to_string(), true)));

    let mut body = String::new();
    let mut width = 0_f32;
    let mut bottom = MARGIN;
    for (pieces, gap) in [(large, MARGIN), (labels, 6.0)] {
        let mut x = MARGIN;
        let mut top = bottom;
        for Piece { size, body: piece } in pieces {
            if x > MARGIN && x + size.0 > ROW_WIDTH {
                x = MARGIN;
                top = bottom;
            }
            body += &format!("<g transform=\"translate({x:.0} {top:.0})\">\n{piece}</g>\n");
            width = width.max(x + size.0);
            bottom = bottom.max(top + size.1 + gap);
            x += size.0 + gap;
        }
    }
    let width = width + MARGIN;
    let height = bottom + MARGIN / 2.0;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\" \
         font-family=\"monospace\" font-size=\"12\" fill=\"#18200f\">\n<title>{}</title>\n\
         <rect width=\"100%\" height=\"100%\" rx=\"10\" fill=\"#c3cfa9\"/>\n{body}</svg>\n",
        escape(&glass.summary())
    )
}

fn label(name: &str, lit: bool) -> Piece {
    let width = 7.3 * name.len() as f32 + 12.0;
    let text = escape(name);
    let frame = r##"height="20" rx="4" fill="none" stroke="#18200f""##;
    let opacity = if lit { r#" font-weight="bold""# } else { r#" opacity=".25""# };
    let body = format!(
        "<g{opacity}><rect width=\"{width:.0}\" {frame}/><text x=\"{:.0}\" y=\"14\" text-anchor=\"middle\">{text}</text></g>\n",
        width / 2.0
    );
    Piece { size: (width, 20.0), body }
}

fn captioned(name: &str, Piece { size, body }: Piece) -> Piece {
    let body = format!(
        "{body}<text y=\"{:.0}\" font-size=\"10\" opacity=\".6\">{}</text>\n",
        size.1 + CAPTION - 4.0,
        escape(name)
    );
    Piece { size: (size.0.max(6.1 * name.len() as f32), size.1 + CAPTION), body }
}

fn field(glass: &Glass, text: &Text) -> Piece {
    let mut body = String::new();
    let left = |gap: usize| 22.0 + DIGIT_PITCH * gap as f32;
    for (index, position) in text.positions.iter().enumerate() {
        body += &digit(glass, position, left(index));
    }
    let lit: Vec<_> = glass.lit_marks(text).map(|mark| (mark.gap, mark.character)).collect();
    for mark in &text.marks {
        let x = left(mark.gap) - (DIGIT_PITCH - DIGIT.0) / 2.0;
        let shade = shade(lit.contains(&(mark.gap, mark.character)));
        let dot = |y: f32| format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"3.5\"{shade}/>\n");
        let dash = |width: f32, height: f32| {
            format!(
                "<rect x=\"{}\" y=\"{}\" width=\"{width}\" height=\"{height}\"{shade}/>\n",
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
                "<text x=\"{x}\" y=\"16\" font-size=\"20\" text-anchor=\"middle\"{shade}>{}</text>\n",
                escape(&other.to_string())
            ),
        };
    }
    Piece {
        size: (left(text.positions.len()), DIGIT.1 + 8.0),
        body: format!("<g transform=\"translate(3 4) skewX(-5)\">\n{body}</g>\n"),
    }
}

fn digit(glass: &Glass, position: &Position, left: f32) -> String {
    let mut body = String::new();
    let mut own = 0.0;
    for &(segments, cell) in &position.cells {
        for name in glass.layout.strokes.names(segments) {
            let shade = shade(glass.lit[cell.0]);
            let Some((_, ends)) =
                ENDS.iter().find(|(known, _)| Segments::standard(known) == Segments::standard(name))
            else {
                // The layout does not say what its own strokes look like: each is a tick beside the digit.
                body += &format!(
                    "<rect x=\"{}\" y=\"{own}\" width=\"5\" height=\"3\"{shade}><title>{}</title></rect>\n",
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
            body += &format!("<polygon points=\"{}\"{shade}/>\n", hexagon(from, to, inset, half_width));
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

fn pixels(glass: &Glass, matrix: &Matrix) -> Piece {
    let ((width, height), rows) = (matrix.size(), glass.rows(matrix));
    let mut body = format!("<rect width=\"{}\" height=\"{}\"{}/>\n", 4 * width, 4 * height, shade(false));
    for (y, row) in rows.iter().enumerate().filter(|(_, row)| row.contains(&true)) {
        let path: String =
            (0..width).filter(|&x| row[x]).map(|x| format!("M{} {}h3.6v3.6h-3.6z", 4 * x, 4 * y)).collect();
        body += &format!("<path d=\"{path}\"/>\n");
    }
    Piece { size: (4.0 * width as f32, 4.0 * height as f32), body }
}
