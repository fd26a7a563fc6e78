//! A table turned so that its pins run one way, whichever way they were written.

use crate::guess::split::Table;
use crate::options::Direction;
use crate::place::Place;
use crate::rows::Row;

/// A cell's position. Each common has a lane, and each pin is one step along the lanes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct At {
    pub step: usize,
    pub lane: usize,
}

#[derive(Clone, Copy)]
pub(super) struct View<'t> {
    pub table: &'t Table,
    pub pins: Direction,
}

impl<'t> View<'t> {
    /// The index of the table's row, and of the cell in it.
    pub fn indices(self, at: At) -> (usize, usize) {
        match self.pins {
            Direction::Across => (at.lane, at.step),
            Direction::Down => (at.step, at.lane),
        }
    }

    pub fn row(self, at: At) -> Option<&'t Row> {
        self.table.rows.get(self.indices(at).0)
    }

    pub fn text(self, at: At) -> &'t str {
        self.row(at).map_or("", |row| row.text(self.indices(at).1))
    }

    pub fn place(self, at: At) -> Place {
        self.row(at).map_or(Place::START, |row| row.place(self.indices(at).1))
    }

    /// Whether an empty line lies between this lane and the one before.
    pub fn has_gap_before_lane(self, lane: usize) -> bool {
        self.pins == Direction::Across && self.table.rows.get(lane).is_some_and(|row| row.follows_blank)
    }

    /// Whether an empty line lies between this step and the one before.
    pub fn has_gap_before_step(self, step: usize) -> bool {
        self.pins == Direction::Down && self.table.rows.get(step).is_some_and(|row| row.follows_blank)
    }

    /// The cells that are not empty, by step and then by lane.
    pub fn filled(self) -> Vec<(At, &'t str)> {
        let mut filled = Vec::new();
        for (row_index, row) in self.table.rows.iter().enumerate() {
            for (index, cell) in row.cells.iter().enumerate().filter(|(_, cell)| !cell.text.is_empty()) {
                let (lane, step) = self.indices(At { lane: row_index, step: index });
                filled.push((At { step, lane }, cell.text.as_str()));
            }
        }
        filled.sort_unstable();
        filled
    }
}
