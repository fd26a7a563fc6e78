//! The glass as terminal art.

use lcd_layout_compiler::model::{Element, Kind, Text};
use lcd_layout_compiler::segments::Segments;

use super::cells::Glass;
use super::read::Likely;
use crate::words::cell_list;

/// Each segment's strokes in a box of five by five: row, column and character.
#[rustfmt::skip]
const STROKES: [(&str, usize, usize, char); 19] = [
    ("a1", 0, 1, '━'), ("a", 0, 2, '━'), ("a2", 0, 3, '━'),
    ("f", 1, 0, '┃'), ("ul", 1, 1, '╲'), ("uv", 1, 2, '┃'), ("ur", 1, 3, '╱'), ("b", 1, 4, '┃'),
    ("g1", 2, 1, '━'), ("g", 2, 2, '━'), ("g2", 2, 3, '━'),
    ("e", 3, 0, '┃'), ("ll", 3, 1, '╱'), ("lv", 3, 2, '┃'), ("lr", 3, 3, '╲'), ("c", 3, 4, '┃'),
    ("d1", 4, 1, '━'), ("d", 4, 2, '━'), ("d2", 4, 3, '━'),
];

impl Glass {
    /// The glass drawn for a terminal.
    pub fn art(&self) -> String {
        captioned_art(self, &[])
    }
}

/// The glass drawn for a terminal. `asked` has the names of some fields, and what was written to each. That decides between
/// characters that look alike.
pub fn captioned_art(glass: &Glass, asked: &[(&str, &str)]) -> String {
    let mut lines = Vec::new();
    let mut icons = Vec::new();
    lines.extend(glass.darkened_by.map(|cause| format!("({cause})")));
    for Element { name, kind, .. } in &glass.layout.elements {
        match kind {
            Kind::Icon(cells) if glass.all(cells) => icons.push(format!("[{name}]")),
            Kind::Choice(states) => {
                icons.extend(glass.state(states).map(|state| format!("[{name}: {}]", state.name)))
            }
            Kind::Bar(steps) => lines.push(format!("{name} {}", glass.steps(steps, ['░', '█']))),
            Kind::Text(text) => {
                let likely = asked
                    .iter()
                    .rfind(|(field, _)| field == name)
                    .map_or(Likely::Words, |(_, text)| Likely::AsAsked(text));
                lines.push(format!("{name} \"{}\"", glass.read_as(text, likely)));
                lines.extend(field_art(glass, text));
            }
            Kind::Matrix(matrix) => {
                let rows = glass.rows(matrix);
                let edge = "─".repeat(matrix.size().0);
                lines.extend([name.clone(), format!("┌{edge}┐")]);
                for pair in rows.chunks(2) {
                    let block = |x: usize| {
                        [' ', '▀', '▄', '█']
                            [pair.iter().rev().fold(0, |index, row| index << 1 | usize::from(row[x]))]
                    };
                    lines.push(format!("│{}│", (0..pair[0].len()).map(block).collect::<String>()));
                }
                lines.push(format!("└{edge}┘"));
            }
            _ => {}
        }
    }
    lines.extend(icons.chunks(8).map(|icons| icons.join(" ")));
    lines.extend(glass.unexplained().next().map(|_| format!("also lit: {}", cell_list(glass.unexplained()))));
    lines.iter().map(|line| format!("{}\n", line.trim_end())).collect()
}

/// The rows of one text field.
pub fn field_art(glass: &Glass, text: &Text) -> Vec<String> {
    let mut rows = vec![vec![' '; 7 * text.positions.len() + 2]; 5];
    let mut own_strokes = Vec::new();
    for (index, position) in text.positions.iter().enumerate() {
        let lit = glass.segments(position);
        // A dot shows where a dark position is.
        rows[2][7 * index + 4] = if lit.is_empty() { '·' } else { ' ' };
        for (name, row, column, stroke) in STROKES {
            if Segments::standard(name).is_some_and(|segment| lit.contains(segment)) {
                rows[row][7 * index + 2 + column] = stroke;
            }
        }
        own_strokes.extend(
            glass
                .layout
                .strokes
                .own()
                .filter(|&(_, stroke)| lit.contains(stroke))
                .map(|(name, _)| format!("{index}.{name}")),
        );
    }
    for mark in glass.lit_marks(text) {
        let (places, character): (&[usize], char) = match mark.character {
            '.' => (&[4], '▪'),
            ':' => (&[1, 3], '▪'),
            ',' | '_' => (&[4], mark.character),
            '-' | '+' => (&[2], mark.character),
            other => (&[0], other),
        };
        for &row in places.iter() {
            rows[row][7 * mark.gap] = character;
        }
    }
    let own_strokes = (!own_strokes.is_empty()).then(|| format!("  with {}", own_strokes.join(" ")));
    rows.into_iter().map(String::from_iter).chain(own_strokes).collect()
}
