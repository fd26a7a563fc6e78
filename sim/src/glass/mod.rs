//! What the glass shows, by the layout's names.

mod art;
mod read;
mod svg;

use std::collections::BTreeSet;
use std::fmt;
use std::rc::Rc;

use lcd_layout::{Bits, Frame};
use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::model::{Element, Kind, Layout, Matrix, Position, State, Text};
use lcd_layout_compiler::segments::Segments;

use crate::unknown;
use crate::words::cell_list;

/// The glass at one moment.
///
/// It displays as stable text for snapshots: a line for each field, with a line below it for each
/// position that has anything lit, so that a change of one segment is a small diff.
#[derive(Clone)]
pub struct Glass {
    layout: Rc<Layout>,
    lit: Vec<bool>,
    darkened_by: Option<&'static str>,
}

impl PartialEq for Glass {
    fn eq(&self, other: &Self) -> bool {
        (&self.lit, self.darkened_by) == (&other.lit, other.darkened_by)
    }
}

impl Glass {
    pub(crate) fn new(layout: Rc<Layout>, lit: Vec<bool>, darkened_by: Option<&'static str>) -> Self {
        Self { layout, lit, darkened_by }
    }

    /// The glass as it would show a generated frame, with no driver and no chip in between. Controls
    /// such as `blank` are not heeded.
    pub fn of<F: Frame>(frame: &F) -> Self {
        let layout = crate::layout_of::<F>();
        let on_glass: BTreeSet<Cell> = layout.chip.segment_cells().collect();
        let bits = Bits::new(frame.memory(), frame.table()).to_string();
        let lit = bits.bytes().enumerate().map(|(cell, bit)| bit == b'1' && on_glass.contains(&Cell(cell)));
        Self::new(Rc::new(layout), lit.collect(), None)
    }

    /// Why the whole glass is dark, if it is: `reset`, `inhibited`, `asleep`, `blank` or `unpowered`.
    pub fn darkened_by(&self) -> Option<&'static str> {
        self.darkened_by
    }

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

    /// A text field read back, marks included and blanks at its end left out.
    ///
    /// Characters that look alike cannot be told apart: letters read as capitals, and `0` or `5` read
    /// as `O` or `S` in a word that is otherwise letters. A pattern that is no character reads as `▯`.
    #[track_caller]
    pub fn text(&self, name: &str) -> String {
        self.read(self.field(name))
    }

    /// As [`text`](Self::text), but whatever looks like a numeral reads as one: `0A50`, not `OASO`.
    #[track_caller]
    pub fn digits(&self, name: &str) -> String {
        self.read_as(self.field(name), read::Likely::Digits)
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

    /// The glass drawn for a terminal.
    pub fn art(&self) -> String {
        art::draw(self)
    }

    /// The glass as an SVG picture, with unlit segments faint. Elements are set out in the layout's
    /// order, since a layout does not say where on the glass they are.
    pub fn svg(&self) -> String {
        svg::draw(self)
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

    fn all(&self, cells: &[Cell]) -> bool {
        !cells.is_empty() && cells.iter().all(|cell| self.lit[cell.0])
    }

    /// The state with the most cells, of those whose cells are all lit.
    fn state<'a>(&self, states: &'a [State]) -> Option<&'a State> {
        states.iter().rev().filter(|state| self.all(&state.cells)).max_by_key(|state| state.cells.len())
    }

    fn segments(&self, position: &Position) -> Segments {
        position
            .cells
            .iter()
            .filter(|(_, cell)| self.lit[cell.0])
            .fold(Segments::default(), |all, &(segments, _)| all | segments)
    }

    fn segment_names(&self, position: &Position) -> Vec<&str> {
        let mut cells: Vec<Segments> = position
            .cells
            .iter()
            .filter(|(_, cell)| self.lit[cell.0])
            .map(|&(segments, _)| segments)
            .collect();
        cells.dedup();
        let mut names: Vec<&str> =
            cells.into_iter().flat_map(|segments| self.layout.strokes.names(segments)).collect();
        names.sort_by_key(|name| self.layout.strokes.all().position(|(known, _)| known == *name));
        names
    }

    fn rows(&self, matrix: &Matrix) -> Vec<Vec<bool>> {
        let (width, height) = matrix.size();
        (0..height)
            .map(|y| (0..width).map(|x| self.lit[matrix.cell(&self.layout.chip, x, y).0]).collect())
            .collect()
    }

    /// Lit cells that no name accounts for: outside the layout, or only part of an icon, step, state or mark.
    fn unexplained(&self) -> impl Iterator<Item = Cell> {
        let mut left = self.lit.clone();
        for element in &self.layout.elements {
            let explained: Vec<Cell> = match &element.kind {
                Kind::Icon(cells) => cells.iter().copied().filter(|_| self.all(cells)).collect(),
                Kind::Bar(steps) => steps.iter().filter(|cells| self.all(cells)).flatten().copied().collect(),
                Kind::Choice(states) => {
                    self.state(states).map(|state| state.cells.clone()).unwrap_or_default()
                }
                Kind::Text(text) => {
                    let segments =
                        text.positions.iter().flat_map(|position| &position.cells).map(|&(_, cell)| cell);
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

    fn steps(&self, steps: &[Vec<Cell>], [dark, lit]: [char; 2]) -> String {
        steps.iter().map(|cells| if self.all(cells) { lit } else { dark }).collect()
    }

    /// All that is lit, on one line.
    #[doc(hidden)]
    pub fn summary(&self) -> String {
        let describe = |Element { name, kind, .. }: &Element| match kind {
            Kind::Icon(cells) => self.all(cells).then(|| name.clone()),
            Kind::Bar(steps) => steps
                .iter()
                .any(|cells| self.all(cells))
                .then(|| format!("{name}={}", self.steps(steps, ['.', '#']))),
            Kind::Choice(states) => self.state(states).map(|state| format!("{name}={}", state.name)),
            Kind::Text(text) => {
                Some(self.read(text)).filter(|text| !text.is_empty()).map(|text| format!("{name}={text:?}"))
            }
            Kind::Matrix(matrix) => Some(self.rows(matrix).concat().iter().filter(|&&lit| lit).count())
                .filter(|&lit| lit > 0)
                .map(|lit| format!("{name}={lit} pixels")),
            Kind::Port(_) | Kind::Region(_) => None,
        };
        let mut parts: Vec<String> = self.layout.elements.iter().filter_map(describe).collect();
        parts.extend(self.unexplained().next().map(|_| cell_list(self.unexplained())));
        self.darkened_by.map_or_else(
            || if parts.is_empty() { "nothing lit".to_owned() } else { parts.join("  ") },
            str::to_owned,
        )
    }
}

impl fmt::Display for Glass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(cause) = self.darkened_by {
            return writeln!(f, "dark: {cause}");
        }
        for Element { name, kind, .. } in &self.layout.elements {
            match kind {
                Kind::Icon(cells) if self.all(cells) => writeln!(f, "icon {name}")?,
                Kind::Bar(steps) => writeln!(f, "bar {name} {}", self.steps(steps, ['.', '#']))?,
                Kind::Choice(states) => {
                    writeln!(f, "choice {name} {}", self.state(states).map_or("-", |state| &state.name))?
                }
                Kind::Text(text) => {
                    writeln!(f, "text {name} \"{}\"", self.read(text))?;
                    for (index, position) in text
                        .positions
                        .iter()
                        .enumerate()
                        .filter(|(_, position)| !self.segments(position).is_empty())
                    {
                        writeln!(f, "  {index}: {}", self.segment_names(position).join(" "))?;
                    }
                }
                Kind::Matrix(matrix) => {
                    writeln!(f, "matrix {name}")?;
                    for row in self.rows(matrix) {
                        writeln!(
                            f,
                            "  {}",
                            row.iter().map(|&lit| if lit { '#' } else { '.' }).collect::<String>()
                        )?;
                    }
                }
                _ => {}
            }
        }
        self.unexplained().next().map_or(Ok(()), |_| writeln!(f, "other {}", cell_list(self.unexplained())))
    }
}

impl fmt::Debug for Glass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
