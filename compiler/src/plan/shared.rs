//! The private bits through which elements light the cells that they share.

use std::collections::BTreeMap;

use lcd_layout_tables::WireBit;

use crate::chip::Cell;
use crate::model::{Kind, Layout};

/// One who lights a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct User {
    pub element: usize,
    /// In a text field, the index among the element's cells: there each use is written on its own.
    /// Otherwise 0.
    pub part: usize,
}

/// For each shared cell, its first private bit and the users that own those bits in turn.
#[derive(Clone, Debug)]
pub(super) struct Claims(BTreeMap<Cell, (WireBit, Vec<User>)>);

impl Claims {
    /// Gives out bits from `first` on.
    pub fn new(layout: &Layout, first: WireBit) -> Self {
        let mut next = first;
        let mut claims = BTreeMap::new();
        for (cell, users) in users(layout) {
            let count = users.len() as u16;
            claims.insert(cell, (next, users));
            next.0 += count;
        }
        Self(claims)
    }

    /// How many private bits a layout needs.
    pub fn count(layout: &Layout) -> usize {
        users(layout).values().map(Vec::len).sum()
    }

    pub fn of(&self, cell: Cell) -> Option<&(WireBit, Vec<User>)> {
        self.0.get(&cell)
    }

    /// The private bit of `user`, if the cell is shared.
    pub fn bit(&self, user: User, cell: Cell) -> Option<WireBit> {
        let (first, users) = self.of(cell)?;
        Some(WireBit(first.0 + users.binary_search(&user).ok()? as u16))
    }

    pub fn bits(&self) -> impl Iterator<Item = WireBit> {
        self.0.values().flat_map(|(first, users)| (first.0..).take(users.len()).map(WireBit))
    }
}

fn users(layout: &Layout) -> BTreeMap<Cell, Vec<User>> {
    let mut users = BTreeMap::<Cell, Vec<User>>::new();
    for (index, element) in layout.elements.iter().enumerate() {
        if layout.shared.is_empty() || matches!(element.kind, Kind::Port(_)) {
            continue;
        }
        let is_text = matches!(element.kind, Kind::Text(_));
        for (part, cell) in element.cells(&layout.chip).into_iter().enumerate() {
            if layout.shared.contains(&cell) {
                let user = User { element: index, part: if is_text { part } else { 0 } };
                let of_cell = users.entry(cell).or_default();
                if of_cell.last() != Some(&user) {
                    of_cell.push(user);
                }
            }
        }
    }
    users
}
