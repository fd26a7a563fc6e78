//! The glass as an SVG picture.

use lcd_layout_compiler::model::{Element, Kind, Mark, Matrix, Text};

use super::cells::Glass;
use super::shapes::{self, Piece, escape};

const MARGIN: f32 = 16.0;
/// Elements flow into rows of about this width.
const ROW_WIDTH: f32 = 640.0;
const CAPTION: f32 = 18.0;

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
    let lit: Vec<_> = glass.lit_marks(text).map(|mark| (mark.gap, mark.character)).collect();
    let of_mark = |mark: &Mark| shade(lit.contains(&(mark.gap, mark.character))).to_owned();
    shapes::field(&glass.layout.strokes, text, &|cells| shade(glass.all(cells)).to_owned(), &of_mark)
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
