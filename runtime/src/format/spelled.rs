//! The plain way to `show!`: spell the whole text, and write it.

use super::argument::Arguments;
use super::spec::Format;
use crate::buffer::{Buffer, with_buffer};
use crate::matrix::Line;
use crate::{Field, Text, TextError};

#[inline(always)]
fn spell<W: Format>(arguments: &impl Arguments, buffer: &mut Buffer) {
    arguments.spell(W::PIECES, buffer);
    if !W::TAIL.is_empty() {
        buffer.push_all(W::TAIL.as_bytes());
    }
}

impl<F: Field> Text<'_, F> {
    #[inline(always)]
    pub(super) fn put_spelled<W: Format, A: Arguments>(&mut self, arguments: &A) -> Result<(), TextError> {
        with_buffer(self.positions(), |buffer| {
            spell::<W>(arguments, buffer);
            self.put_buffer(buffer)
        })
    }

    #[inline]
    fn put_buffer(&mut self, buffer: &Buffer) -> Result<(), TextError> {
        let text = buffer.text();
        let mut outcome = self.put_text(text);
        outcome.is_too_long |= buffer.has_overflowed;
        if !buffer.has_numbers() {
            return outcome.result();
        }
        let mut error = TextError::DoesNotFit;
        if !outcome.is_too_long && !outcome.has_missed_mark && !buffer.has_unwritable_number {
            if !outcome.has_blank() {
                return Ok(());
            }
            let lost = self.first_lost(text, outcome);
            if !buffer.is_in_number(lost) {
                return outcome.result();
            }
            if text.get(lost) == Some(&b'.') {
                error = TextError::NoPoint;
            }
        }
        self.put_dashes(error)
    }
}

impl<F: Field> Line<'_, F> {
    #[inline(always)]
    pub(super) fn put_spelled<W: Format, A: Arguments>(&mut self, arguments: &A) -> Result<(), TextError> {
        with_buffer(self.positions(), |buffer| {
            spell::<W>(arguments, buffer);
            self.put_buffer(buffer)
        })
    }

    #[inline]
    fn put_buffer(&mut self, buffer: &mut Buffer) -> Result<(), TextError> {
        let is_too_long = buffer.has_overflowed || !self.has_room_for(buffer.text());
        let shows_dashes = buffer.has_unwritable_number || (is_too_long && buffer.has_numbers());
        if shows_dashes {
            buffer.clear();
            for _ in 0..self.positions() {
                buffer.push(b'-');
            }
        }
        let mut outcome = self.put_text(buffer.text());
        outcome.is_too_long |= is_too_long;
        if shows_dashes { Err(TextError::DoesNotFit) } else { outcome.result() }
    }
}
