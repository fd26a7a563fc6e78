//! The glass as an SVG picture.

use std::rc::Rc;

use lcd_layout_compiler::model::{Element, Key, Kind, Layout, Mark, Matrix, Text};

use super::cells::Glass;
use super::shapes::{self, Piece, Stroke, escape, quoted};
use crate::pictures::artwork::Artwork;

const MARGIN: f32 = 16.0;
/// Elements flow into rows of about this width.
const ROW_WIDTH: f32 = 640.0;
const CAPTION: f32 = 18.0;

fn shade(lit: bool) -> &'static str {
    if lit { "" } else { r#" opacity=".1""# }
}

impl Glass {
    /// The glass as an SVG picture, with unlit segments faint. It is the layout's `artwork`; without one, the
    /// elements are set out in the layout's order.
    ///
    /// # Panics
    /// If the artwork is faulty. `lcd-layout check` says the same of it.
    #[track_caller]
    pub fn svg(&self) -> String {
        match Artwork::of(&self.layout) {
            Ok(Some(artwork)) => artwork.svg(|cell| self.lit[cell.0]),
            Ok(None) => draw(self, Purpose::Picture),
            Err(message) => panic!("{message}"),
        }
    }
}

/// The same rows as artwork, with a label on each shape.
pub(crate) fn labelled_drawing(layout: &Layout, keys: &[Key]) -> String {
    let dark = Glass::new(Rc::new(layout.clone()), vec![false; layout.chip.cell_count()], None);
    draw(&dark, Purpose::Artwork(keys))
}

#[derive(Clone, Copy)]
enum Purpose<'a> {
    Picture,
    /// With these keys.
    Artwork(&'a [Key]),
}

impl Purpose<'_> {
    /// A shape's further attributes: in artwork its label, and in a picture its look.
    fn attributes(self, label: &str, look: &str) -> String {
        match self {
            Self::Picture => look.to_owned(),
            // Inkscape lists shapes by its own label, but drops that when it saves plain SVG.
            Self::Artwork(_) => format!(" id={0} inkscape:label={0}", quoted(label)),
        }
    }

    fn word(self, text: &str, label: &str, lit: bool) -> Piece {
        word(text, &self.attributes(label, if lit { r#" font-weight="bold""# } else { r#" opacity=".25""# }))
    }
}

fn draw(glass: &Glass, purpose: Purpose) -> String {
    let mut large = Vec::new();
    let mut words = Vec::new();
    for Element { name, kind, .. } in &glass.layout.elements {
        match kind {
            Kind::Icon(cells) => words.push(purpose.word(name, name, glass.all(cells))),
            Kind::Choice(states) => {
                let shown = glass.state(states).map(|state| &state.name);
                for state in states.iter().map(|state| &state.name) {
                    words.push(purpose.word(
                        &format!("{name}:{state}"),
                        &format!("{name}.{state}"),
                        Some(state) == shown,
                    ));
                }
            }
            Kind::Bar(steps) => {
                let step = |(index, cells): (usize, &Vec<_>)| {
                    let attributes =
                        purpose.attributes(&format!("{name}.{}", index + 1), shade(glass.all(cells)));
                    format!("<rect x=\"{}\" width=\"8\" height=\"22\"{attributes}/>\n", 11 * index)
                };
                let body = steps.iter().enumerate().map(step).collect();
                large.push(captioned(name, Piece { size: (11.0 * steps.len() as f32, 22.0), body }));
            }
            Kind::Text(text) => large.push(captioned(name, field(glass, name, text, purpose))),
            Kind::Matrix(matrix) => large.push(captioned(name, pixels(glass, name, matrix, purpose))),
            Kind::Port(_) | Kind::Region(_) => {}
        }
    }
    words.extend(glass.unexplained().map(|cell| purpose.word(&cell.to_string(), "", true)));

    let (keys, namespace, title) = match purpose {
        Purpose::Picture => (&[][..], "", glass.summary()),
        Purpose::Artwork(keys) => (
            keys,
            r#" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape""#,
            glass.layout.chip.title(),
        ),
    };
    let keys =
        keys.iter().map(|key| format!("key.{}", key.name)).map(|label| purpose.word(&label, &label, true));
    let (body, width, height) = in_rows([(large, MARGIN), (words, 6.0), (keys.collect(), 6.0)]);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\"{namespace} width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\" \
         font-family=\"monospace\" font-size=\"12\" fill=\"#18200f\">\n<title>{}</title>\n\
         <rect width=\"100%\" height=\"100%\" rx=\"10\" fill=\"#c3cfa9\"/>\n{body}</svg>\n",
        escape(&title)
    )
}

/// Each group of pieces starts a row, and has a gap of its own. Gives the markup, its width and its height.
fn in_rows(groups: [(Vec<Piece>, f32); 3]) -> (String, f32, f32) {
    let mut body = String::new();
    let mut width = 0_f32;
    let mut bottom = MARGIN;
    for (pieces, gap) in groups {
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
    (body, width + MARGIN, bottom + MARGIN / 2.0)
}

fn word(name: &str, attributes: &str) -> Piece {
    let width = 7.3 * name.len() as f32 + 12.0;
    let text = escape(name);
    let frame = r##"height="20" rx="4" fill="none" stroke="#18200f""##;
    let body = format!(
        "<g{attributes}><rect width=\"{width:.0}\" {frame}/><text x=\"{:.0}\" y=\"14\" text-anchor=\"middle\">{text}</text></g>\n",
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

fn field(glass: &Glass, name: &str, text: &Text, purpose: Purpose) -> Piece {
    let lit: Vec<_> = glass.lit_marks(text).map(|mark| (mark.gap, mark.character)).collect();
    let of_mark = |&Mark { gap, character, .. }: &Mark| {
        purpose.attributes(&format!("{name}.{gap}'{character}'"), shade(lit.contains(&(gap, character))))
    };
    let of_stroke = |stroke: &Stroke| {
        purpose.attributes(
            &format!("{name}.{}.{}", stroke.position, stroke.name),
            shade(glass.all(&stroke.cells)),
        )
    };
    shapes::field(&glass.layout.strokes, text, &of_stroke, &of_mark)
}

fn pixels(glass: &Glass, name: &str, matrix: &Matrix, purpose: Purpose) -> Piece {
    let ((width, height), rows) = (matrix.size(), glass.rows(matrix));
    let attributes = purpose.attributes(name, shade(false));
    let mut body = format!("<rect width=\"{}\" height=\"{}\"{attributes}/>\n", 4 * width, 4 * height);
    for (y, row) in rows.iter().enumerate().filter(|(_, row)| row.contains(&true)) {
        let path: String =
            (0..width).filter(|&x| row[x]).map(|x| format!("M{} {}h3.6v3.6h-3.6z", 4 * x, 4 * y)).collect();
        body += &format!("<path d=\"{path}\"/>\n");
    }
    Piece { size: (4.0 * width as f32, 4.0 * height as f32), body }
}
