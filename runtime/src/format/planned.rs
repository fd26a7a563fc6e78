//! Shows a format by its [plan](super::plan): a stored picture, and digits in known positions.
//!
//! All of this is inlined, and reads only constants besides the numbers.

use core::marker::PhantomData;

use super::argument::{Arguments, Type, Types};
use super::plan::{self, MOST_NUMBERS, Plan, Run, Slot};
use super::spec::Format;
use super::word::SCRATCH_LEN;
use crate::bytes::{at_least, from, item, replace, stamp};
use crate::numerals::{self, DECIMAL, LOWER_HEX, UPPER_HEX};
use crate::tables::FieldTable;
use crate::text::span::Span;
use crate::{Field, Text, TextError};

/// Runs `$body` for each number of the format `$format`. A loop would keep the optimiser from
/// folding each one's constants.
macro_rules! for_each_number {
    ($index:ident in $format:ty => $body:block) => {
        for_each_number!($index in $format => $body, 0 1 2 3)
    };
    ($index:ident in $format:ty => $body:block, $($each:literal)*) => { $(
        if const { $each < <$format>::PIECES.len() } {
            let $index: usize = $each;
            $body
        }
    )* };
}
pub(super) use for_each_number;

/// The constants of the format `W` on the field `F`, where each `Number` has `DECIMALS`.
struct Planned<F, W, A, const DECIMALS: u8>(PhantomData<(F, W, A)>);

impl<F: Field, W: Format, A: Arguments, const DECIMALS: u8> Planned<F, W, A, DECIMALS> {
    #[allow(long_running_const_eval, reason = "the plan bounds its own work")]
    const PLAN: Option<Plan> = match F::TEXT {
        Some(table) if F::IS_WHOLE && (DECIMALS == 0 || first_number(A::TYPES).is_some()) => {
            match plan::slots(table, W::PIECES, A::TYPES, DECIMALS) {
                Some(slots) => plan::plan(table, W::PIECES, W::TAIL, slots),
                None => None,
            }
        }
        _ => None,
    };

    const SLOTS: &'static Option<[Slot; MOST_NUMBERS]> = &match Self::PLAN {
        Some(plan) => Some(plan.slots),
        None => None,
    };

    const IS_STEADY: bool = matches!(Self::PLAN, Some(Plan { is_steady: true, .. }));

    const LAYOUTS: usize = if let Some(plan) = Self::PLAN { plan.layouts } else { 0 };

    const RUNS: &'static [Run] = match Self::PLAN {
        Some(plan) => stored!(plan.runs, plan.layouts * W::PIECES.len()),
        None => &[],
    };

    const PICTURES: &'static [u8] = match (Self::PLAN, F::TEXT) {
        (Some(plan), Some(table)) => stored!(plan.pictures, plan.layouts * table.stencil.len()),
        _ => &[],
    };

    const PATCHES: Option<[Patch; 2]> = match (Self::PLAN, F::TEXT) {
        (Some(plan), Some(table)) if plan.is_steady => patches(table, &plan, W::PIECES.len()),
        _ => None,
    };
}

/// The index of the first argument that is a `Number`.
const fn first_number(mut types: Option<&Types>) -> Option<usize> {
    let mut index = 0;
    while let Some(Types { first, rest, .. }) = types {
        if matches!(first, Type::Number) {
            return Some(index);
        }
        types = *rest;
        index += 1;
    }
    None
}

/// Some bits of one byte of the frame.
#[derive(Clone, Copy)]
struct Patch {
    byte: usize,
    mask: u8,
    bits: u8,
}

/// What a steady plan's picture has outside its digits, if that lies in two bytes. Setting those
/// costs less than stamping the picture.
const fn patches(table: &FieldTable, plan: &Plan, numbers: usize) -> Option<[Patch; 2]> {
    let mut outside = [0xFF; SCRATCH_LEN];
    let mut field = Text::from_table(&mut outside, table);
    let mut index = 0;
    while index < numbers {
        let run = field.span().part(plan.runs[index].start as usize, plan.runs[index].end as usize);
        field.put_blanks(run);
        index += 1;
    }
    let mut patches = [Patch { byte: 0, mask: 0, bits: 0 }; 2];
    let mut count = 0;
    let mut byte = 0;
    let mut step = 0;
    while step < table.stencil.len() {
        byte += table.stencil[step].skip as usize;
        let mask = table.stencil[step].mask & item!(outside, byte);
        if mask != 0 {
            if count == patches.len() {
                return None;
            }
            patches[count] = Patch { byte, mask, bits: plan.pictures[step] };
            count += 1;
        }
        step += 1;
    }
    Some(patches)
}

impl<F: Field> Text<'_, F> {
    /// `None` if the text must be spelled after all.
    #[inline(always)]
    pub(super) fn put_planned<W: Format, A: Arguments>(
        &mut self,
        arguments: &A,
    ) -> Option<Result<(), TextError>> {
        if const { first_number(A::TYPES).is_none() } {
            return self.put_by_plan::<W, A, 0>(arguments);
        }
        let index = const { first_number(A::TYPES) }?;
        match arguments.number(index, &W::PIECES.get(index)?.spec).decimals {
            0 => self.put_by_plan::<W, A, 0>(arguments),
            1 => self.put_by_plan::<W, A, 1>(arguments),
            2 => self.put_by_plan::<W, A, 2>(arguments),
            3 => self.put_by_plan::<W, A, 3>(arguments),
            _ => None,
        }
    }

    #[inline(always)]
    fn put_by_plan<W: Format, A: Arguments, const DECIMALS: u8>(
        &mut self,
        arguments: &A,
    ) -> Option<Result<(), TextError>> {
        // A constant condition keeps the rest out of a debug build too.
        if const { Planned::<F, W, A, DECIMALS>::LAYOUTS == 0 } {
            return None;
        }
        let slots = Planned::<F, W, A, DECIMALS>::SLOTS.as_ref()?;
        let values = self.plain_values::<W>(slots, arguments)?;
        let layout = if Planned::<F, W, A, DECIMALS>::IS_STEADY {
            Some(0)
        } else {
            find_layout::<W>(
                slots,
                &values,
                Planned::<F, W, A, DECIMALS>::RUNS,
                Planned::<F, W, A, DECIMALS>::LAYOUTS,
            )
        };

        let mut fits = layout.is_some();
        if let Some(layout) = layout {
            let stencil = self.table().stencil;
            if let Some([first, second]) = Planned::<F, W, A, DECIMALS>::PATCHES {
                replace(self.bytes(), first.byte, first.mask, first.bits);
                replace(self.bytes(), second.byte, second.mask, second.bits);
            } else {
                stamp(
                    self.bytes(),
                    stencil,
                    from(Planned::<F, W, A, DECIMALS>::PICTURES, layout * stencil.len()),
                );
            }
            for_each_number!(index in W => {
                let run = Planned::<F, W, A, DECIMALS>::RUNS.get(layout * W::PIECES.len() + index);
                let run = run.map_or(self.span(), |run| self.span().between(run.start.into(), run.end.into()));
                fits = fits && self.put_in_slot(&slots[index], values[index], run);
            });
        }
        if fits {
            Some(Ok(()))
        } else if self.may_start_later() {
            None
        } else {
            Some(self.put_dashes(TextError::DoesNotFit))
        }
    }

    /// The arguments as the digit routine takes them. `None` if one has a style of its own, or a
    /// minus that a mark might show.
    #[inline(always)]
    pub(super) fn plain_values<W: Format>(
        &self,
        slots: &[Slot; MOST_NUMBERS],
        arguments: &impl Arguments,
    ) -> Option<[i32; MOST_NUMBERS]> {
        let has_minus_mark = const {
            matches!(F::TEXT, Some(table) if Text::from_table(&mut [], table).has_mark(b'-' as u32))
        };
        let mut values = [0; MOST_NUMBERS];
        for_each_number!(index in W => {
            let slot = &slots[index];
            let number = arguments.number(index, &slot.spec);
            if !number.is_plain() || number.decimals != slot.decimals || (has_minus_mark && number.is_negative()) {
                return None;
            }
            values[index] = if slot.spec.radix == DECIMAL { number.to_i32() } else { number.value as i32 };
        });
        Some(values)
    }

    /// Draws a number at the right end of `run`, and says whether it fits.
    #[inline(always)]
    pub(super) fn put_in_slot(&mut self, slot: &Slot, value: i32, run: Span) -> bool {
        let leftmost = run.end().wrapping_sub(fewest_digits(slot, value));
        match slot.spec.radix {
            DECIMAL => self.put_digits::<DECIMAL>(run, value, leftmost, run.end()),
            UPPER_HEX => self.put_digits::<UPPER_HEX>(run, value, leftmost, run.end()),
            _ => self.put_digits::<LOWER_HEX>(run, value, leftmost, run.end()),
        }
    }
}

#[inline(always)]
fn has_minus(slot: &Slot, value: i32) -> bool {
    slot.spec.radix == DECIMAL && value < 0
}

#[inline(always)]
fn fewest_digits(slot: &Slot, value: i32) -> usize {
    let padded =
        if slot.spec.is_zero_padded { slot.narrowest - usize::from(has_minus(slot, value)) } else { 0 };
    at_least(usize::from(slot.decimals) + 1, padded)
}

/// The layout whose runs are as wide as the numbers.
#[inline(always)]
fn find_layout<W: Format>(
    slots: &[Slot; MOST_NUMBERS],
    values: &[i32; MOST_NUMBERS],
    runs: &[Run],
    layouts: usize,
) -> Option<usize> {
    let mut widths = [0; MOST_NUMBERS];
    for_each_number!(index in W => {
        let slot = &slots[index];
        let digits = at_least(numerals::count(values[index], slot.spec.radix), usize::from(slot.decimals) + 1);
        widths[index] = at_least(digits + usize::from(has_minus(slot, values[index])), slot.narrowest);
    });
    for layout in 0..layouts {
        let mut is_match = true;
        for_each_number!(index in W => {
            is_match &= runs.get(layout * W::PIECES.len() + index).is_some_and(|run| run.len() == widths[index]);
        });
        if is_match {
            return Some(layout);
        }
    }
    None
}
