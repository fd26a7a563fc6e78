//! What a test asks of the glass, by the layout's names.

use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::model::{Element, Kind, Region, RegionKind, Text};

use super::cells::Glass;
use super::{read, read_pixels};
use crate::lookup::unknown;

impl Glass {
    /// The names of all that is lit, in the layout's order: an icon as `fm`, a segment as `main.3.a`,
    /// a mark as `main.5'.'`, a step as `signal.2`, a state as `band.one`, and a cell that the layout
    /// does not name as `D57`. Positions and gaps count from 0. Pixels are left out.
    pub fn lit(&self) -> Vec<String> {
        let mut names = Vec::new();
        for Element { name, kind, .. } in &self.layout.elements {
            match kind {
                Kind::Icon(cells) if self.all(cells) => names.push(name.clone()),
                Kind::Bar(steps) => names.extend(
                    (1..)
                        .zip(steps)
                        .filter(|(_, cells)| self.all(cells))
                        .map(|(step, _)| format!("{name}.{step}")),
                ),
                Kind::Choice(states) => {
                    names.extend(self.state(states).map(|state| format!("{name}.{}", state.name)))
                }
                Kind::Text(text) => {
                    for (index, position) in text.positions.iter().enumerate() {
                        names.extend(
                            self.segment_names(position)
                                .into_iter()
                                .map(|segment| format!("{name}.{index}.{segment}")),
                        );
                    }
                    names.extend(
                        self.lit_marks(text).map(|mark| format!("{name}.{}'{}'", mark.gap, mark.character)),
                    );
                }
                _ => {}
            }
        }
        names.extend(self.unexplained().map(|cell| cell.to_string()));
        names
    }

    /// Whether an icon, or a cell such as `D57` or `SEG5.COM9`, is lit.
    #[track_caller]
    pub fn is_lit(&self, name: &str) -> bool {
        match self.layout.chip.find_cell(name).filter(|_| self.layout.find(name).is_none()) {
            Some(cell) => self.lit[cell.0],
            None => {
                self.all(self.element("icon", name, |kind| {
                    if let Kind::Icon(cells) = kind { Some(cells) } else { None }
                }))
            }
        }
    }

    /// A text field or a text region read back, marks included and blanks at its end left out.
    ///
    /// Characters that look alike cannot be told apart: letters read as capitals, and `0` or `5` read
    /// as `O` or `S` in a word that is otherwise letters. A pattern that is no character reads as `▯`.
    #[track_caller]
    pub fn text(&self, name: &str) -> String {
        self.line(name).unwrap_or_else(|| self.read(self.field(name)))
    }

    /// The text of a region, if there is such a region.
    fn line(&self, name: &str) -> Option<String> {
        let elements = &self.layout.elements;
        let Kind::Region(region @ Region { kind: RegionKind::Line { font, .. }, .. }) =
            &elements[self.layout.find(name)?].kind
        else {
            return None;
        };
        let Kind::Matrix(matrix) = &elements[region.matrix].kind else { return None };
        let (font, rows) = (font.as_ref().unwrap_or(&matrix.font), self.rows(matrix));
        let columns = usize::from(region.x)..usize::from(region.x + region.width);
        let own: Vec<&[bool]> =
            rows.iter().skip(region.y.into()).take(font.height).map(|row| &row[columns.clone()]).collect();
        Some(read_pixels::read(&own, font))
    }

    /// As [`text`](Self::text), but whatever looks like a numeral reads as one: `0A50`, not `OASO`.
    #[track_caller]
    pub fn digits(&self, name: &str) -> String {
        self.line(name).unwrap_or_else(|| self.read_as(self.field(name), read::Likely::Digits))
    }

    /// A character for each position of a text field, without its marks. So a `-` here is drawn in a position.
    #[track_caller]
    pub fn positions(&self, name: &str) -> String {
        self.read_positions(self.field(name), read::Likely::Digits).into_iter().collect()
    }

    /// The lit marks of a text field, each after the number of positions to its left.
    #[track_caller]
    pub fn marks(&self, name: &str) -> Vec<(usize, char)> {
        self.lit_marks(self.field(name)).map(|mark| (mark.gap, mark.character)).collect()
    }

    #[track_caller]
    fn field(&self, name: &str) -> &Text {
        self.element("text", name, |kind| if let Kind::Text(text) = kind { Some(text) } else { None })
    }

    /// How many steps of a bar are lit.
    #[track_caller]
    pub fn level(&self, name: &str) -> usize {
        let steps =
            self.element("bar", name, |kind| if let Kind::Bar(steps) = kind { Some(steps) } else { None });
        steps.iter().filter(|cells| self.all(cells)).count()
    }

    /// The state that a choice shows.
    #[track_caller]
    pub fn choice(&self, name: &str) -> Option<&str> {
        let states =
            self.element(
                "choice",
                name,
                |kind| if let Kind::Choice(states) = kind { Some(states) } else { None },
            );
        self.state(states).map(|state| state.name.as_str())
    }

    /// A matrix's pixels as the user draws them, row by row.
    #[track_caller]
    pub fn pixels(&self, name: &str) -> Vec<Vec<bool>> {
        self.rows(self.element("matrix", name, |kind| {
            if let Kind::Matrix(matrix) = kind { Some(matrix) } else { None }
        }))
    }

    #[track_caller]
    fn element<'a, T>(&'a self, what: &str, name: &str, pick: impl Fn(&'a Kind) -> Option<T>) -> T {
        let elements = &self.layout.elements;
        match self.layout.find(name).and_then(|index| pick(&elements[index].kind)) {
            Some(found) => found,
            None => unknown(
                what,
                name,
                elements.iter().filter(|element| pick(&element.kind).is_some()).map(|element| &element.name),
            ),
        }
    }

    /// Lit cells that no name accounts for: outside the layout, or only part of an icon, step, state, stroke or mark.
    pub(super) fn unexplained(&self) -> impl Iterator<Item = Cell> {
        let mut left = self.lit.clone();
        for element in &self.layout.elements {
            let explained: Vec<Cell> = match &element.kind {
                Kind::Icon(cells) => cells.iter().copied().filter(|_| self.all(cells)).collect(),
                Kind::Bar(steps) => steps.iter().filter(|cells| self.all(cells)).flatten().copied().collect(),
                Kind::Choice(states) => {
                    self.state(states).map(|state| state.cells.clone()).unwrap_or_default()
                }
                Kind::Text(text) => {
                    let segments = text
                        .positions
                        .iter()
                        .flat_map(|position| self.lit_strokes(position))
                        .map(|(_, cell)| cell);
                    segments.chain(self.lit_marks(text).flat_map(|mark| mark.cells.iter().copied())).collect()
                }
                _ => element.cells(&self.layout.chip),
            };
            for cell in explained {
                left[cell.0] = false;
            }
        }
        left.into_iter().enumerate().filter(|&(_, lit)| lit).map(|(cell, _)| Cell(cell))
    }
}
