//! Tells whether a frame's noted changes start from the picture that a driver last sent.
//!
//! A stamp is a 32-bit hash of all that has been sent to make a picture. A count of flushes would not
//! do, since two drivers give the same numbers to different frames.

use crate::lc73101::parts::{PAGE_LEN, PAGES};
use crate::tables::Lc73101Table;

/// The constants of FNV-1a.
const START: u32 = 0x811C_9DC5;
const PRIME: u32 = 0x0100_0193;

/// The stamp that a frame got at its last flush; 0 if it has had none.
pub(crate) fn of(bytes: &[u8], table: Lc73101Table) -> u32 {
    let after_changes = usize::from(table.pages.notes_at) + 2 * usize::from(table.chips * PAGES);
    bytes.get(after_changes..).and_then(<[u8]>::first_chunk).map_or(0, |&stamp| u32::from_le_bytes(stamp))
}

/// The stamp of a frame once it has been sent, whole or `by_changes`.
pub(crate) fn after_flush(bytes: &[u8], table: Lc73101Table, by_changes: bool) -> u32 {
    let mut stamp = if by_changes { of(bytes, table) } else { START };
    for page in 0..table.chips * PAGES {
        let (first, data) = to_send(bytes, table, page, by_changes);
        if !data.is_empty() {
            for &byte in [page, first].iter().chain(data) {
                stamp = (stamp ^ u32::from(byte)).wrapping_mul(PRIME);
            }
        }
    }
    stamp.max(1)
}

/// The first column and the bytes to send of a page, counted through both chips.
pub(crate) fn to_send<'a>(
    bytes: &'a [u8],
    table: Lc73101Table,
    page: u8,
    by_changes: bool,
) -> (u8, &'a [u8]) {
    let (first, end) = match bytes.get(usize::from(table.pages.notes_at) + 2 * usize::from(page)..) {
        Some(&[first, end, ..]) if by_changes => (first, end),
        _ => (0, PAGE_LEN as u8),
    };
    let base = usize::from(page) * PAGE_LEN;
    (first, bytes.get(base + usize::from(first)..base + usize::from(end)).unwrap_or_default())
}
