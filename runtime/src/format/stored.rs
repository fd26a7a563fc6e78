//! Keeps in flash just the start of a long array that const evaluation has filled.

/// A slice of at least the first `$len` items of `$items`, in an array that is little longer. An
/// array's length cannot depend on a type parameter, so this picks from a ladder of lengths.
macro_rules! stored {
    ($items:expr, $len:expr) => {
        stored!($items, $len, 0 1 2 3 4 5 6 7 8 10 12 14 16 20 24 28 32 40 48 56 64 96 128 192)
    };
    ($items:expr, $len:expr, $($rung:literal)*) => {
        $(if $len <= $rung { &$crate::format::stored::first::<_, $rung>(&$items) } else)* { &{ $items } }
    };
}

/// The most items that a stored array has.
pub(super) const MOST_STORED: usize = 256;

pub(super) const fn first<T: Copy, const N: usize>(items: &[T; MOST_STORED]) -> [T; N] {
    let mut first = [items[0]; N];
    let mut index = 0;
    while index < N {
        first[index] = items[index];
        index += 1;
    }
    first
}
