//! The lit cells, and what they make of each sort of element.

use std::collections::BTreeSet;
use std::rc::Rc;

use lcd_layout::{Bits, Frame};
use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::model::{Layout, Matrix, Position, State};
use lcd_layout_compiler::segments::Segments;

/// The glass at one moment.
///
/// It displays as stable text for snapshots: a line for each field, with a line below it for each
/// position that has anything lit, so that a change of one segment is a small diff.
#[derive(Clone)]
pub struct Glass {
    pub(super) layout: Rc<Layout>,
    pub(super) lit: Vec<bool>,
    pub(super) darkened_by: Option<&'static str>,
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
        let layout = crate::lookup::layout_of::<F>();
        let on_glass: BTreeSet<Cell> = layout.chip.segment_cells().collect();
        let bits = Bits::new(frame.memory(), frame.table()).to_string();
        let lit = bits.bytes().enumerate().map(|(cell, bit)| bit == b'1' && on_glass.contains(&Cell(cell)));
        Self::new(Rc::new(layout), lit.collect(), None)
    }

    /// Why the whole glass is dark, if it is: `reset`, `inhibited`, `asleep`, `blank` or `unpowered`.
    pub fn darkened_by(&self) -> Option<&'static str> {
        self.darkened_by
    }

    pub(super) fn all(&self, cells: &[Cell]) -> bool {
        !cells.is_empty() && cells.iter().all(|cell| self.lit[cell.0])
    }

    /// The state with the most cells, of those whose cells are all lit.
    pub(super) fn state<'a>(&self, states: &'a [State]) -> Option<&'a State> {
        states.iter().rev().filter(|state| self.all(&state.cells)).max_by_key(|state| state.cells.len())
    }

    /// A stroke is lit when all of its cells are.
    pub(super) fn is_stroke_lit(&self, position: &Position, stroke: Segments) -> bool {
        self.all(&position.cells_of(stroke))
    }

    /// Each cell of a lit stroke, with that stroke.
    pub(super) fn lit_strokes(&self, position: &Position) -> impl Iterator<Item = (Segments, Cell)> {
        position.cells.iter().copied().filter(|&(stroke, _)| self.is_stroke_lit(position, stroke))
    }

    pub(super) fn segments(&self, position: &Position) -> Segments {
        self.lit_strokes(position).fold(Segments::default(), |all, (segments, _)| all | segments)
    }

    pub(super) fn segment_names(&self, position: &Position) -> Vec<&str> {
        let mut cells: Vec<Segments> = self.lit_strokes(position).map(|(segments, _)| segments).collect();
        cells.dedup();
        let mut names: Vec<&str> =
            cells.into_iter().flat_map(|segments| self.layout.strokes.names(segments)).collect();
        names.sort_by_key(|name| self.layout.strokes.all().position(|(known, _)| known == *name));
        names
    }

    pub(super) fn rows(&self, matrix: &Matrix) -> Vec<Vec<bool>> {
        let (width, height) = matrix.size();
        (0..height)
            .map(|y| (0..width).map(|x| self.lit[matrix.cell(&self.layout.chip, x, y).0]).collect())
            .collect()
    }

    pub(super) fn steps(&self, steps: &[Vec<Cell>], [dark, lit]: [char; 2]) -> String {
        steps.iter().map(|cells| if self.all(cells) { lit } else { dark }).collect()
    }
}

/// The glass of a layout with every cell lit.
pub fn all_lit(layout: Layout) -> Glass {
    let lit = vec![true; layout.chip.cell_count()];
    Glass::new(Rc::new(layout), lit, None)
}

/// The first name that a cell lights on its own, as [`Glass::lit`] gives it.
pub fn name_of(layout: &Layout, cell: Cell) -> String {
    let lit = (0..layout.chip.cell_count()).map(|index| index == cell.0).collect();
    let names = Glass::new(Rc::new(layout.clone()), lit, None).lit();
    names.into_iter().next().unwrap_or_else(|| cell.to_string())
}
