//! From labels to digits, marks and icons. A label is judged with the others in view: `S1` beside `A1`…`G1` is an
//! icon, and so is `24H` where there is no digit 24.

mod digits;
mod doubts;
mod fields;
mod marks;
mod remarks;
mod sort;

pub(super) use doubts::is_usual;
pub(super) use sort::{Author, Sorted, arrange, sort};
