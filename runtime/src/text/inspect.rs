//! Finds out more about a write of text by repeating it with less. Each method leaves the field in
//! the state that it says.

use super::font::next_key;
use super::outcome::Outcome;
use super::string::MissedMark;
use super::{Text, mark, string};
use crate::Field;
use crate::bytes::between;

impl<F: Field> Text<'_, F> {
    /// Shows `text`, and gives the index of the first character that is left blank.
    #[doc(hidden)]
    pub fn __first_lost(&mut self, text: &str) -> Option<usize> {
        let outcome = self.put_text(text.as_bytes());
        outcome.has_blank().then(|| self.first_lost(text.as_bytes(), outcome))
    }

    /// The index in `text` of the first character that a write with this outcome left blank. The field
    /// then shows that write again.
    pub(crate) const fn first_lost(&mut self, text: &[u8], outcome: Outcome) -> usize {
        let table = self.table();
        let span = self.span();
        let mut first_lost = text.len();
        let mut read = 0;
        let mut unread = text;
        while let Some((_, rest)) = next_key(unread) {
            let prefix = between(text, 0, text.len() - rest.len());
            let retried = string::write::<F::Kind>(
                self.bytes,
                prefix,
                table.text,
                span,
                outcome.start as usize,
                MissedMark::LeavesBlank,
                table.kind,
            );
            if retried.has_blank() && read < first_lost {
                first_lost = read;
            }
            read = prefix.len();
            unread = rest;
        }
        first_lost
    }

    /// The position after `prefix`, in a write with this outcome. The field is left in no particular state.
    pub(crate) const fn end_of(&mut self, prefix: &[u8], outcome: Outcome) -> usize {
        let table = self.table();
        let start = outcome.start as usize;
        let mut end = start;
        while end < self.span().end()
            && string::write::<F::Kind>(
                self.bytes,
                prefix,
                table.text,
                self.span().between(start, end),
                start,
                MissedMark::LeavesBlank,
                table.kind,
            )
            .is_too_long
        {
            end += 1;
        }
        end
    }

    /// Whether a character is a mark anywhere in the field.
    pub(crate) const fn has_mark(&self, key: u32) -> bool {
        !mark::find(self.table().text.marks, key).is_empty()
    }
}
