//! From labels to digits, marks and icons. A label is judged with the others in view: `S1` beside `A1`…`G1` is an
//! icon, and so is `24H` where there is no digit 24.

mod arrange;
mod author;
mod digits;
mod doubts;
mod fields;
mod marks;
mod remarks;
mod sort;

pub(super) use doubts::is_usual;

use crate::error::Error;
use crate::glass::{Entry, Glass};
use crate::options::Naming;
use crate::plain::PlainTable;
use crate::report::Report;
use crate::spelling::mark_words::MarkLabel;
use crate::spelling::sense::Sense;
use author::Author;

/// `is_users_own` says that the user chose the labels, and did not copy a vendor's.
pub(super) fn glass(
    table: &PlainTable,
    naming: &Naming,
    is_users_own: bool,
    report: &mut Report,
) -> Result<Glass, Error> {
    let mut author = Author::of(table, naming, is_users_own)?;
    let mut entries = table.entries();
    // `P2 (colon)` is the label `P2` and a remark on it.
    for Entry { label, spot, .. } in &mut entries {
        let mark = label
            .split_once(" (")
            .filter(|(mark, _)| MarkLabel::parse(mark).is_some() && !author.settles(label));
        if let Some(mark) = mark.map(|(mark, _)| mark.to_owned()) {
            author.remarks.push((spot.pin.clone(), std::mem::replace(label, mark)));
        }
    }
    let unsettled: Vec<Entry> =
        entries.iter().filter(|entry| !author.settles(&entry.label)).cloned().collect();
    if let Some((place, cause)) = Sense::of(&unsettled).more_than_one_label(&unsettled) {
        return Err(Error::at(place, cause));
    }
    arrange::arrange(sort::sort(&entries, &author, report)?, &author, report)
}
