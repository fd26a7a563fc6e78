//! From labels to digits, marks and icons. A label is judged with the others in view: `S1` beside `A1`…`G1` is an
//! icon, and so is `24H` where there is no digit 24.

mod digits;
mod doubts;
mod fields;
mod form;
mod lettering;
mod mark_words;
mod marks;
mod remarks;
mod sense;
mod sort;

pub(super) use doubts::is_usual;
pub use fields::FieldList;
pub use lettering::Lettering;
pub use mark_words::{Placement, mark_character};
pub use sense::is_plain_icon;
pub(super) use sense::{Sense, bare_letters, left_out_segment, names_a_segment};
pub(super) use sort::{Author, Sorted, arrange, sort};
