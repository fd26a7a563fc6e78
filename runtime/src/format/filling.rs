//! Shows integers whose widths fill a part, with at most a mark between two of them.
//!
//! A part's positions are not known to const evaluation, so there is no plan. They are mostly known
//! to the optimiser, which folds what is inlined here.

use core::marker::PhantomData;

use super::argument::{Arguments, Types};
use super::plan::{self, MOST_NUMBERS, Slot};
use super::planned::for_each_number;
use super::spec::{Format, Piece};
use crate::numerals::I32_DIGITS;
use crate::tables::{FieldTable, MarkRow};
use crate::text::font::next_key;
use crate::text::mark;
use crate::{Field, Text, TextError};

struct Filling {
    slots: [Slot; MOST_NUMBERS],
    /// The rows of the mark before each number.
    marks: [&'static [MarkRow<'static>]; MOST_NUMBERS],
    /// The positions before each number, if none is spare.
    starts: [usize; MOST_NUMBERS],
    /// The positions that all the numbers take.
    width: usize,
}

struct Constants<F, W, A>(PhantomData<(F, W, A)>);

impl<F: Field, W: Format, A: Arguments> Constants<F, W, A> {
    const FILLING: &'static Option<Filling> = &match F::TEXT {
        Some(table) if W::TAIL.is_empty() => filling(table, W::PIECES, A::TYPES),
        _ => None,
    };
}

const fn filling(table: &FieldTable<'static>, pieces: &[Piece], types: Option<&Types>) -> Option<Filling> {
    let Some(slots) = plan::slots(table, pieces, types, 0) else { return None };
    let mut filling = Filling { slots, marks: [&[]; MOST_NUMBERS], starts: [0; MOST_NUMBERS], width: 0 };
    let mut index = 0;
    while index < pieces.len() {
        if slots[index].decimals > 0 || !slots[index].spec.pads_like_digits() {
            return None;
        }
        if let Some((key, rest)) = next_key(pieces[index].before.as_bytes()) {
            filling.marks[index] = mark::rows_of(table.text.marks, key);
            if index == 0 || !rest.is_empty() || filling.marks[index].is_empty() {
                return None;
            }
        }
        filling.starts[index] = filling.width;
        filling.width += slots[index].narrowest;
        index += 1;
    }
    Some(filling)
}

impl<F: Field> Text<'_, F> {
    /// `None` if the text must be spelled after all.
    #[inline(always)]
    pub(super) fn put_filling<W: Format, A: Arguments>(
        &mut self,
        arguments: &A,
    ) -> Option<Result<(), TextError>> {
        if const { Constants::<F, W, A>::FILLING.is_none() } {
            return None;
        }
        let filling = Constants::<F, W, A>::FILLING.as_ref()?;
        let values = self.plain_values::<W>(&filling.slots, arguments)?;
        let table = self.table().text;
        let span = self.span();
        // A lone number that aligns right may take the spare positions.
        let spare = span.len().checked_sub(filling.width)?;
        if span.len() > I32_DIGITS || (spare > 0 && !(table.is_right_aligned && W::PIECES.len() == 1)) {
            return None;
        }

        self.darken_others();
        let mut fits = true;
        for_each_number!(index in W => {
            let slot = &filling.slots[index];
            let marks = filling.marks[index];
            let run = span.part(filling.starts[index], filling.starts[index] + slot.narrowest + spare);
            mark::write(self.bytes(), marks, run.start(), true);
            fits = fits && (marks.is_empty() || mark::is_in(marks, span, run.start()));
            fits = fits && self.put_in_slot(slot, values[index], run);
        });
        Some(if fits { Ok(()) } else { self.put_dashes(TextError::DoesNotFit) })
    }
}
