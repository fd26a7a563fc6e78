//! Who uses each cell.

use std::collections::{BTreeMap, BTreeSet};

use crate::chip::Cell;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Span;

#[derive(Clone, Copy)]
pub(super) struct Claim {
    pub element: usize,
    /// Claims of one element in one group, other than 0, may overlap: a choice's states, a gap's marks.
    pub group: usize,
    pub span: Span,
}

pub(super) struct Claims {
    first: Vec<Option<Claim>>,
    /// Where each shared cell is declared, and how often it is claimed.
    shared: BTreeMap<Cell, (Span, usize)>,
    /// Cells that belong to several strokes of one position. No other element may use them.
    joints: BTreeSet<Cell>,
}

impl Claims {
    pub fn new(cells: usize) -> Self {
        Self { first: vec![None; cells], shared: BTreeMap::new(), joints: BTreeSet::new() }
    }

    pub fn share(&mut self, cell: Cell, span: Span) {
        self.shared.insert(cell, (span, 0));
    }

    /// Lets a cell that a position has claimed belong to a further stroke of it.
    pub fn join(&mut self, cell: Cell) {
        self.joints.insert(cell);
        if let Some((_, claims)) = self.shared.get_mut(&cell) {
            *claims += 1;
        }
    }

    pub fn shared_at(&self, cell: Cell) -> Option<Span> {
        self.shared.get(&cell).map(|&(span, _)| span)
    }

    /// Returns the earlier claim that this one clashes with.
    pub fn claim(&mut self, cell: Cell, claim: Claim) -> Option<Claim> {
        if let Some((_, claims)) = self.shared.get_mut(&cell) {
            *claims += 1;
            return None;
        }
        let Some(first) = self.first[cell.0] else {
            self.first[cell.0] = Some(claim);
            return None;
        };
        (claim.group == 0 || (first.element, first.group) != (claim.element, claim.group)).then_some(first)
    }

    pub fn into_shared(self, diagnostics: &mut Diagnostics) -> BTreeSet<Cell> {
        for (cell, (span, _)) in self.shared.iter().filter(|(_, (_, claims))| *claims < 2) {
            diagnostics.push(
                Diagnostic::warning(format!("{cell} is `shared`, but no two elements use it")).at(*span),
            );
        }
        self.shared.into_keys().chain(self.joints).collect()
    }
}
