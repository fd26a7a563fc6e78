//! Lists that are filled at build time, and of which only the filled part goes to flash.
//!
//! Const evaluation has no `Vec`, so a [`List`] is an array of 256 places. A reference to it, or to a slice of it, would put
//! all 256 in the firmware. The filled part must therefore be copied to an array of its own. The length of that array depends
//! on the field and the format, which are type parameters, and stable Rust does not let an array's length depend on those.
//!
//! So `stored!` offers a ladder of fixed lengths, and const evaluation takes the first that is long enough. Only that one
//! array is kept. A list of 12 bytes takes 12, one of 13 takes 14, and one of 33 takes 40.

const CAPACITY: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct List<T> {
    items: [T; CAPACITY],
    /// It also counts the items that did not fit.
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

    /// The first `N` places, filled or not.
    pub const fn first<const N: usize>(&self) -> [T; N] {
        match self.items.first_chunk() {
            Some(first) => *first,
            None => [self.items[0]; N],
        }
    }
}

/// The field `$list` of the constant `$owner` as a slice, in a short array of its own. It is empty if `$owner` is `None`.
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
