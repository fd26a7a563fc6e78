//! Shows a format by its [plan](super::plan): a stored picture, and digits in known positions.
//!
//! All of this is inlined, and reads only constants besides the numbers.

use core::marker::PhantomData;

use super::argument::{Arguments, Type, Types};
use super::plan::{MOST_POSITIONS, Plan, Planner, Slot};
use super::samples::{MOST_NUMBERS, Samples, Shape};
use super::spec::Format;
use super::target_of;
use crate::frame::bytes::{from, stamp};
use crate::tables::ByteMask;
use crate::{Field, Number, Text, TextError};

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

/// The constants of the format `W` on the field `F`, where each `Number` has `DECIMALS`.
struct Planned<F, W, A, const DECIMALS: u8>(PhantomData<(F, W, A)>);

impl<F: Field, W: Format, A: Arguments, const DECIMALS: u8> Planned<F, W, A, DECIMALS> {
    const SAMPLES: Option<Samples> = match target_of::<F, W>() {
        Some(target) if target.table.has_plain_digits && target.span.len() <= MOST_POSITIONS => {
            let has_half_digit = target.span.first_whole_digit(target.table.text) > target.span.start();
            let may_omit_zero =
                Text::from_span(&mut [], target.table, target.span).point_without_zero().is_some();
            let shape = Shape { positions: target.span.len(), has_half_digit, may_omit_zero };
            Samples::first(W::PIECES, A::TYPES, DECIMALS, shape)
        }
        _ => None,
    };

    const PLAN: &'static Option<Plan> = &match (target_of::<F, W>(), Self::SAMPLES) {
        (Some(target), Some(first_samples)) if DECIMALS == 0 || first_number(A::TYPES).is_some() => {
            Planner::new(target, W::PIECES, W::TAIL, first_samples).plan()
        }
        _ => None,
    };

    const IS_STEADY: bool = matches!(Self::PLAN, Some(Plan { is_steady: true, .. }));
    const STENCIL: &'static [ByteMask] = stored!(Self::PLAN, stencil);
    const PICTURES: &'static [u8] = stored!(Self::PLAN, pictures);
    const SLOTS: &'static [Slot] = stored!(Self::PLAN, slots);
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

impl<F: Field> Text<'_, F> {
    /// `None` if there is no plan for these arguments.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn put_planned<W: Format, A: Arguments>(
        &mut self,
        arguments: &A,
    ) -> Option<Result<(), TextError>> {
        let Some(index) = (const { first_number(A::TYPES) }) else {
            return self.put_by_plan::<W, A, 0>(arguments);
        };
        match arguments.number(index, W::PIECES).decimals {
            0 => self.put_by_plan::<W, A, 0>(arguments),
            1 => self.put_by_plan::<W, A, 1>(arguments),
            2 => self.put_by_plan::<W, A, 2>(arguments),
            3 => self.put_by_plan::<W, A, 3>(arguments),
            _ => None,
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn put_by_plan<W: Format, A: Arguments, const DECIMALS: u8>(
        &mut self,
        arguments: &A,
    ) -> Option<Result<(), TextError>> {
        // The first test is a constant, so a format without a plan gets none of the code below.
        if const { Planned::<F, W, A, DECIMALS>::PLAN.is_none() } || !self.is_target_of::<W>() {
            return None;
        }
        let mut numbers = [Number::integer(0); MOST_NUMBERS];
        for_each_number!(index in W => {
            let number = arguments.number(index, W::PIECES);
            if !number.is_plain() || number.decimals != Planned::<F, W, A, DECIMALS>::SAMPLES?.each[index].decimals {
                return None;
            }
            numbers[index] = number;
        });
        Some(if self.put_arranged::<W, A, DECIMALS>(&numbers) {
            Ok(())
        } else {
            self.put_dashes(TextError::DoesNotFit)
        })
    }

    /// Tries each arrangement that suits the numbers, and says whether one fits.
    #[cfg_attr(optimised, inline(always))]
    fn put_arranged<W: Format, A: Arguments, const DECIMALS: u8>(
        &mut self,
        numbers: &[Number; MOST_NUMBERS],
    ) -> bool {
        let is_steady = Planned::<F, W, A, DECIMALS>::IS_STEADY;
        let stencil = Planned::<F, W, A, DECIMALS>::STENCIL;
        let all_slots = Planned::<F, W, A, DECIMALS>::SLOTS;
        let mut digits = [0; MOST_NUMBERS];
        if !is_steady {
            for_each_number!(index in W => { digits[index] = numbers[index].count_digits() });
        }
        for (arrangement, slots) in all_slots.chunks_exact(W::PIECES.len()).enumerate() {
            let mut fits = true;
            for_each_number!(index in W => {
                fits &= is_steady || slots[index].suits(numbers[index].is_negative(), digits[index]);
            });
            if fits {
                stamp(
                    self.bytes(),
                    stencil,
                    from(Planned::<F, W, A, DECIMALS>::PICTURES, arrangement * stencil.len()),
                );
                for_each_number!(index in W => {
                    let number = if is_steady { numbers[index] } else { numbers[index].without_sign() };
                    fits = fits && slots[index].fill(self, number);
                });
            }
            if fits || is_steady {
                return fits;
            }
        }
        false
    }
}
