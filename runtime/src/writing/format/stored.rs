//! Lists that const evaluation fills, and of which only the filled part goes to flash.

const CAPACITY: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct List<T> {
    items: [T; CAPACITY],
    /// With those that did not fit.
    len: usize,
}

impl<T: Copy> List<T> {
    /// An empty list. `filler` stands in its unused places.
    pub const fn new(filler: T) -> Self {
        Self { items: [filler; CAPACITY], len: 0 }
    }

    pub const fn push(&mut self, item: T) {
        if self.len < CAPACITY {
            self.items[self.len] = item;
        }
        self.len += 1;
    }

    pub const fn push_all(&mut self, mut items: &[T]) {
        while let [item, rest @ ..] = items {
            self.push(*item);
            items = rest;
        }
    }

    pub const fn has_overflowed(&self) -> bool {
        self.len > CAPACITY
    }

    /// Nothing, once it has overflowed.
    pub const fn items(&self) -> &[T] {
        crate::frame::bytes::between(&self.items, 0, self.len)
    }

    pub const fn first<const N: usize>(&self) -> [T; N] {
        match self.items.first_chunk() {
            Some(first) => *first,
            None => [self.items[0]; N],
        }
    }
}

/// The items of a [`List`] in the constant `$owner`, which is an `Option`, from an array that is little longer
/// than they are. An array's length cannot depend on a type parameter, so this picks the shortest of several.
macro_rules! stored {
    ($owner:expr, $list:ident) => {
        stored!($owner, $list, 1 2 3 4 5 6 7 8 9 10 11 12 14 16 20 24 28 32 40 48 56 64 80 96 128 192 256)
    };
    ($owner:expr, $list:ident, $($length:literal)*) => {{
        let array: &[_] = const {
            match $owner {
                $(Some(owner) if owner.$list.items().len() <= $length => &owner.$list.first::<$length>() as &[_],)*
                _ => &[],
            }
        };
        if let Some(owner) = $owner { array.split_at(owner.$list.items().len()).0 } else { array }
    }};
}
