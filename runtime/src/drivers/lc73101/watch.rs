//! Finds the changes that writes to icons, bars and text fields made. Only pixels note their own.

use crate::frame::pages::note_change;
use crate::frame::storage::Frame;
use crate::lc73101::parts::PAGE_LEN;
use crate::tables::Framing;

/// Notes each watched byte that differs from `sent`, and brings `sent` up to date. `sent` ends with
/// a copy of those bytes.
#[cfg_attr(optimised, inline(always))]
pub(super) fn note_changes(frame: &mut impl Frame, sent: &mut [u8]) {
    let (bytes, table) = frame.memory_mut();
    let Framing::Lc73101(table) = table.framing else { return };
    for (place, old) in table.watched.iter().rev().zip(sent.iter_mut().rev()) {
        let page = usize::from(place.page);
        let column = usize::from(place.column);
        if let Some(&new) = bytes.get(page * PAGE_LEN + column)
            && new != *old
        {
            *old = new;
            note_change(bytes, table.pages, page, column, column + 1);
        }
    }
}
