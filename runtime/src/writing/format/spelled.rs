//! `show!` without a plan: spell the whole text, and write it.

use super::argument::Arguments;
use super::spec::Format;
use super::spell::Spelling;
use crate::matrix::Line;
use crate::writing::buffer::{Buffer, with_buffer};
use crate::writing::text::mark::Marks;
use crate::writing::text::outcome::{Fault, Outcome};
use crate::writing::text::string::Content;
use crate::{Field, Text, TextError};

#[cfg_attr(optimised, inline(always))]
fn spell<'a, 'b, W: Format>(arguments: &impl Arguments, buffer: &'a mut Buffer<'b>) -> Spelling<'a, 'b> {
    let mut spelling = Spelling::new(buffer);
    arguments.spell(W::PIECES, &mut spelling);
    spelling.buffer.push_all(W::TAIL.as_bytes());
    spelling
}

impl<F: Field> Text<'_, F> {
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn put_spelled<W: Format>(&mut self, arguments: &impl Arguments) -> Result<(), TextError> {
        with_buffer(self.positions(), |buffer| self.put_spelling(&mut spell::<W>(arguments, buffer)))
    }

    #[cfg_attr(optimised, inline(always))]
    const fn put_spelling(&mut self, spelling: &mut Spelling) -> Result<(), TextError> {
        let mut outcome = self.put_aligned(spelling.buffer.text(), Content::Format);
        if spelling.buffer.is_full() {
            outcome.note(Fault::TOO_LONG);
        }
        match spelling.misleads(outcome) {
            Some(_) if self.put_without_zero(spelling) => Ok(()),
            Some(error) => self.put_dashes(error),
            None => outcome.result(),
        }
    }

    /// Shows 0.5 as .5 where no position before the point can draw a zero, and says whether that worked.
    #[cfg_attr(optimised, inline(always))]
    pub(super) const fn put_without_zero(&mut self, spelling: &mut Spelling) -> bool {
        let Some(point) = self.point_without_zero() else { return false };
        let gaps = self.span().through_gap(point);
        spelling.omit_zero()
            && self.put_aligned(spelling.buffer.text(), Content::Format).is_fine()
            && Marks::of(self.table().text, b'.' as u32).is_any_lit(self.bytes(), gaps)
    }
}

impl<F: Field> Line<'_, F> {
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn put_spelled<W: Format>(&mut self, arguments: &impl Arguments) -> Result<(), TextError> {
        with_buffer(self.positions(), |buffer| {
            let spelling = spell::<W>(arguments, buffer);
            let mut room = Outcome::FINE;
            if spelling.buffer.is_full() || !self.has_room_for(spelling.buffer.text()) {
                room.note(Fault::TOO_LONG);
            }
            let error = spelling.misleads(room);
            if error.is_some() {
                buffer.clear();
                buffer.push_repeated(b"-", self.positions());
            }
            let shown = self.put_text(buffer.text()).result();
            error.map_or(shown.and(room.result()), Err)
        })
    }
}
