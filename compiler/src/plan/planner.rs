//! From cells to bits of the frame. The other files each add the planning of their tables.

use bumpalo::Bump as Arena;
use lcd_layout_tables::{Derived, SharedCell, WireBit};

use super::bus::Map;
use super::shared::{Claims, User};
use crate::chip::Cell;
use crate::model::Layout;

/// What the planning of each table starts from.
pub(super) struct Planner<'a, 'l> {
    pub arena: &'a Arena,
    pub layout: &'l Layout,
    pub map: Map<'a>,
    pub claims: Claims,
}

impl<'a> Planner<'a, '_> {
    /// The bit that `user` sets to light `cell`.
    pub(super) fn bit(&self, user: User, cell: Cell) -> WireBit {
        self.claims.bit(user, cell).unwrap_or_else(|| self.cell_bit(cell))
    }

    /// What follows from a write to an element.
    pub(super) fn derived(&self, element: usize) -> Derived<'a> {
        let mut shared = Vec::new();
        for cell in self.layout.elements[element].cells(&self.layout.chip) {
            if let Some((first_claim, users)) = self.claims.of(cell) {
                let claims = users.len() as u16;
                shared.push(SharedCell { cell: self.cell_bit(cell), first_claim: *first_claim, claims });
            }
        }
        shared.sort_unstable();
        shared.dedup();
        Derived { shared: self.keep(&shared), inverted: self.map.inverted }
    }

    pub(super) fn cell_bit(&self, cell: Cell) -> WireBit {
        self.map.cells[cell.0].expect("the frame holds every cell in use")
    }

    /// Copies a list into the arena.
    pub(super) fn keep<T: Copy>(&self, items: &[T]) -> &'a [T] {
        self.arena.alloc_slice_copy(items)
    }
}
