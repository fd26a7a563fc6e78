//! Works out at build time where the numbers of a format land. None of this code reaches the firmware.
//!
//! Showing any text needs the text writer and a font, which take about 1 kB. But most formats are numbers among fixed
//! text, and for those it is enough to copy a stored picture and to draw digits into it. The macro cannot make that
//! picture, because it sees neither the field nor the types of the arguments. So const evaluation does, which is why this
//! module has `while` loops and fixed arrays in place of iterators and `Vec`.
//!
//! The planner has no rules of its own. It runs the real text writer on [sample numbers](super::samples), and looks at
//! what comes out. So a plan always shows what the text writer would have shown.
//!
//! # An example
//!
//! Take `show!(field, "{}H", value)` with a `u8`, on four digits that are aligned left and have one byte each.
//!
//! 1. A `u8` has one to three digits and no sign, so the samples are 8, 88 and 888.
//! 2. Each is spelled, and written on a scratch frame. The planner notes which positions got the digits, which is the
//!    number's *slot*, and darkens those. What is left is the *picture*. The two together are an *arrangement*.
//!
//!    | Text | Slot | Picture, where 76 is an H |
//!    |---|---|---|
//!    | `8H` | 0..1 | `00 76 00 00` |
//!    | `88H` | 0..2 | `00 00 76 00` |
//!    | `888H` | 0..3 | `00 00 00 76` |
//!
//! 3. It tries whether one arrangement with the widest slot would do for all the samples. Here it would not, since the H
//!    moves. So the plan has all three, and `stored!` puts their twelve bytes in flash.
//! 4. At run time, `planned.rs` counts the digits of `value`, copies the picture whose slot has that
//!    width, and draws the digits there. If no slot suits the number, the field shows dashes.
//!
//! If the field is aligned right, the H stays in the last position. Then step 3 succeeds, and the plan is *steady*: it has
//! one picture, and the firmware need not count digits. The tests below have both cases.
//!
//! A picture is stored only for the bits that belong to the field. The *stencil* lists those bytes and their masks.
//!
//! If any sample cannot be shown cleanly, there is no plan, and the format is [spelled](super::spelled) at run time.

use core::ops::Range;

use super::samples::{MOST_NUMBERS, Samples};
use super::sketch::{Sketch, Target};
use super::spec::Piece;
use super::spell::Spelling;
use super::stored::List;
use crate::frame::bytes::{at_most, between, stamp};
use crate::tables::ByteMask;
use crate::writing::buffer::Buffer;
use crate::writing::text::digits::Room;
use crate::writing::text::string::Content;
use crate::{Number, Text, TextError};

/// A sample with this many digits still fits an `i64`.
pub(super) const MOST_POSITIONS: usize = 16;
const MOST_SAMPLES: usize = 64;

/// How many samples the planner can afford on a field.
///
/// rustc stops the build with the lint `long_running_const_eval` once a constant has taken two million steps, where a
/// step is a call or a turn of a loop. A constant cannot ask how many it has left, so this is a generous estimate. A format
/// with more samples gets no plan, which costs flash but shows the same.
const fn most_samples(target: Target) -> usize {
    const STEPS_THAT_RUSTC_ALLOWS: u32 = 2_000_000;
    /// To read a character, and to find its glyph and its marks.
    const STEPS_FOR_A_POSITION: u32 = 200;
    /// For each cell of a position that is drawn from a list.
    const STEPS_FOR_A_CELL: u32 = 16;
    const STEPS_TO_SPELL: u32 = 1_000;
    /// To find a sample's digits, and to compare its picture with the steady one.
    const FURTHER_DRAWINGS: u32 = 8;

    let positions = target.span.len() as u32;
    let cells = target.table.text.wiring.listed_cells as u32;
    let steps_to_draw = positions * (STEPS_FOR_A_POSITION + STEPS_FOR_A_CELL * cells);
    // Aligning may try the text from every position: with its sign and without, and with a `-` mark and without.
    let alignments = 2 + 2 * target.table.text.has_inner_minus as u32 + target.table.is_uneven as u32;
    let drawings = alignments * positions + FURTHER_DRAWINGS;
    at_most((STEPS_THAT_RUSTC_ALLOWS / (STEPS_TO_SPELL + drawings * steps_to_draw)) as usize, MOST_SAMPLES)
}

/// The positions `start..end` that one number of an arrangement fills.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub start: u8,
    pub end: u8,
    /// Zeros go before the digits until there are this many.
    pub least: u8,
    /// The picture has a minus for it.
    pub is_negative: bool,
}

impl Slot {
    const NONE: Self = Self { start: 0, end: 0, least: 0, is_negative: false };

    /// Whether a number has just the sign and the digits that it was made for.
    #[cfg_attr(optimised, inline(always))]
    pub const fn suits(&self, is_negative: bool, digits: usize) -> bool {
        is_negative == self.is_negative
            && crate::frame::bytes::at_least(digits, self.least as usize) == (self.end - self.start) as usize
    }

    /// Shows a number on a stamped picture, and says whether it fits.
    #[cfg_attr(optimised, inline(always))]
    pub const fn fill<F: crate::Field>(&self, field: &mut Text<F>, number: Number) -> bool {
        let span = field.span().between(self.start as usize, self.end as usize);
        field.put_numerals(span, number, Room { trailing_blanks: 0, least: self.least as usize })
    }
}

/// One for each number, and then empty ones.
type Slots = [Slot; MOST_NUMBERS];

/// The arrangements of a format. Numbers that suit none give dashes.
pub(super) struct Plan {
    /// One arrangement does for all numbers. Its slots are wide enough for the longest, and for a minus.
    pub is_steady: bool,
    pub stencil: List<ByteMask>,
    /// For each arrangement, a picture on the stencil without the digits, and a slot for each number.
    pub pictures: List<u8>,
    pub slots: List<Slot>,
}

/// A format on a field.
#[derive(Clone, Copy)]
pub(super) struct Planner {
    target: Target,
    stencil: List<ByteMask>,
    pieces: &'static [Piece],
    tail: &'static str,
    first_samples: Samples,
}

/// One set of samples, spelled and shown as text.
#[expect(clippy::large_enum_variant, reason = "it exists only in const evaluation")]
enum Shown {
    /// The picture on the stencil, and where the digits are.
    Whole(List<u8>, Slots),
    Dashes,
    /// A number such as 0.5 whose zero did find a position. It needs no arrangement, since that of 8.5 fits it.
    WithZero,
    /// A picture with an error, with a point that took a position, or whose place depends on its digits.
    Unplannable,
}

/// Where the digits of one number are in a spelled text.
#[derive(Clone, Copy)]
struct Digits {
    start: usize,
    end: usize,
    /// As [`Slot::least`].
    least: usize,
}

impl Digits {
    /// Once the first number's zero is taken out, its digits start after the point, and all else is a byte earlier.
    const fn without_first_zero(mut all: [Self; MOST_NUMBERS]) -> [Self; MOST_NUMBERS] {
        all[0] = Self { start: all[0].start + 1, end: all[0].end - 1, least: all[0].least - 1 };
        let mut index = 1;
        while index < MOST_NUMBERS && all[index].end > 0 {
            all[index].start -= 1;
            all[index].end -= 1;
            index += 1;
        }
        all
    }
}

impl Planner {
    pub const fn new(
        target: Target,
        pieces: &'static [Piece],
        tail: &'static str,
        first_samples: Samples,
    ) -> Self {
        Self { target, stencil: target.stencil(), pieces, tail, first_samples }
    }

    pub const fn plan(&self) -> Option<Plan> {
        let count = self.first_samples.count_all(MOST_SAMPLES + 1);
        if count > most_samples(self.target) || self.stencil.has_overflowed() {
            return None;
        }
        let mut shown = [const { Shown::Dashes }; MOST_SAMPLES];
        let mut next = Some(self.first_samples);
        let mut index = 0;
        while let Some(samples) = next {
            shown[index] = self.show(&samples);
            if matches!(shown[index], Shown::Unplannable) {
                return None;
            }
            next = samples.next();
            index += 1;
        }
        let shown = between(&shown, 0, count);
        match self.widest_arrangement(shown) {
            Some((picture, slots)) if self.does_for_all(&picture, &slots, shown) => {
                Some(self.steady_plan(&picture, &slots))
            }
            Some(_) => self.plan_of_each(shown),
            None => None,
        }
    }

    /// The first arrangement, with its slots widened to the left as far as any number reaches.
    const fn widest_arrangement(&self, mut shown: &[Shown]) -> Option<(Sketch, Slots)> {
        let mut widest: Option<(Sketch, Slots)> = None;
        while let [each, rest @ ..] = shown {
            if let Shown::Whole(first, slots) = each {
                let (picture, mut wide) = match widest {
                    Some(widest) => widest,
                    None => (self.without_digits(self.sketch_of(first), slots), *slots),
                };
                let mut index = 0;
                while index < self.first_samples.count {
                    let with_minus = slots[index].start.saturating_sub(slots[index].is_negative as u8);
                    wide[index].start = at_most(wide[index].start as usize, with_minus as usize) as u8;
                    index += 1;
                }
                widest = Some((picture, wide));
            }
            shown = rest;
        }
        widest
    }

    const fn plan_of_each(&self, mut shown: &[Shown]) -> Option<Plan> {
        let stencil = self.stencil;
        let mut plan =
            Plan { is_steady: false, stencil, pictures: List::new(0), slots: List::new(Slot::NONE) };
        while let [each, rest @ ..] = shown {
            if let Shown::Whole(picture, slots) = each {
                self.without_digits(self.sketch_of(picture), slots)
                    .trace(stencil.items(), &mut plan.pictures);
                plan.slots.push_all(between(slots, 0, self.first_samples.count));
            }
            shown = rest;
        }
        if plan.pictures.has_overflowed() { None } else { Some(plan) }
    }

    const fn sketch_of(&self, picture: &List<u8>) -> Sketch {
        let mut sketch = Sketch::DARK;
        stamp(sketch.field(self.target).bytes(), self.stencil.items(), picture.items());
        sketch
    }

    const fn without_digits(&self, mut sketch: Sketch, mut slots: &[Slot]) -> Sketch {
        let mut field = sketch.field(self.target);
        while let [slot, rest @ ..] = slots {
            field.put_blanks(field.span().between(slot.start as usize, slot.end as usize));
            slots = rest;
        }
        sketch
    }

    const fn show(&self, samples: &Samples) -> Shown {
        let bytes = &mut [0; 256];
        let buffer = &mut Buffer::new(bytes);
        let mut spelling = Spelling::new(buffer);
        let mut digits = [Digits { start: 0, end: 0, least: 0 }; MOST_NUMBERS];
        let mut index = 0;
        while index < samples.count {
            spelling.buffer.push_all(self.pieces[index].before.as_bytes());
            let Range { start, end } = spelling.push_number(&self.pieces[index].spec, samples.number(index));
            digits[index] = Digits { start, end, least: samples.each[index].fewest_digits() };
            index += 1;
        }
        spelling.buffer.push_all(self.tail.as_bytes());

        let mut sketch = Sketch::DARK;
        let mut field = sketch.field(self.target);
        let mut placed = field.place(spelling.buffer.text(), Content::Format);
        match spelling.misleads(placed.outcome) {
            _ if spelling.buffer.is_full() => return Shown::Unplannable,
            Some(_) if field.put_without_zero(&mut spelling) => {
                placed = field.place(spelling.buffer.text(), Content::Format);
                digits = Digits::without_first_zero(digits);
            }
            Some(TextError::DoesNotFit) => return Shown::Dashes,
            _ if !placed.outcome.is_fine() => return Shown::Unplannable,
            _ if samples.each[0].digits < digits[0].least => return Shown::WithZero,
            _ => {}
        }
        let mut picture = List::new(0);
        sketch.trace(self.stencil.items(), &mut picture);

        let mut field = sketch.field(self.target);
        let could_move = self.target.table.is_uneven && field.could_move(spelling.buffer.text(), placed);
        let mut slots = [Slot::NONE; MOST_NUMBERS];
        let mut index = 0;
        while index < samples.count {
            let (sample, Digits { start, end, least }) = (&samples.each[index], digits[index]);
            let start = field.follow(spelling.buffer.text(), placed, start).position;
            let end = field.follow(spelling.buffer.text(), placed, end).position;
            // Other digits than the sample's might have to go elsewhere.
            if end - start != sample.digits || (could_move && !field.draws_every_digit(start, end)) {
                return Shown::Unplannable;
            }
            slots[index] = Slot {
                start: start as u8,
                end: end as u8,
                least: least as u8,
                is_negative: sample.is_negative,
            };
            index += 1;
        }
        Shown::Whole(picture, slots)
    }

    /// Whether filling these slots of this picture gives what the spelled text does, for all samples.
    const fn does_for_all(&self, picture: &Sketch, slots: &Slots, mut shown: &[Shown]) -> bool {
        let mut next = Some(self.first_samples);
        while let Some(samples) = next
            && let [plain, rest @ ..] = shown
        {
            let mut sketch = picture.copy();
            let mut fits = true;
            let mut index = 0;
            while index < samples.count {
                fits &= slots[index].fill(&mut sketch.field(self.target), samples.number(index));
                index += 1;
            }
            match plain {
                Shown::Whole(plain, _) if fits && self.sketch_of(plain).looks_like(&sketch, self.target) => {}
                Shown::Dashes if !fits => {}
                Shown::WithZero => {}
                _ => return false,
            }
            shown = rest;
            next = samples.next();
        }
        true
    }

    /// The digit routine redraws the whole of a steady slot, so the stencil can leave those bits out.
    const fn steady_plan(&self, picture: &Sketch, slots: &Slots) -> Plan {
        let untouched = self.without_digits(Sketch::LIT, slots);
        let stencil = untouched.differences(&Sketch::DARK, self.stencil.items());
        let mut plan =
            Plan { is_steady: true, stencil, pictures: List::new(0), slots: List::new(Slot::NONE) };
        picture.trace(stencil.items(), &mut plan.pictures);
        plan.slots.push_all(between(slots, 0, self.first_samples.count));
        plan
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::writing::format::samples::Shape;
    use crate::writing::format::{Arguments, End, Spec, Then};
    use crate::writing::test_glass::{CLOCK, Glass, POINTS};

    /// For `"{}"` with a `u8`, and then `tail`.
    fn plan(glass: Glass, tail: &'static str) -> Option<Plan> {
        let pieces = &[Piece { before: "", spec: Spec::PLAIN }];
        let first_samples =
            Samples::first(pieces, Then::<u8, End>::TYPES, 0, Shape { positions: 4, ..Shape::default() })?;
        Planner::new(Target { table: glass.table, span: glass.whole() }, pieces, tail, first_samples).plan()
    }

    fn has(plan: &Plan, slots: &[(u8, u8)], pictures: &[u8]) -> bool {
        plan.slots.items().iter().map(|slot| (slot.start, slot.end)).eq(slots.iter().copied())
            && plan.pictures.items() == pictures
    }

    #[test]
    fn text_that_stays_put_needs_one_arrangement() {
        assert!(plan(CLOCK, "H").is_some_and(|plan| plan.is_steady && has(&plan, &[(0, 3)], &[0, 0, 0x76])));
    }

    #[test]
    fn text_that_moves_has_a_picture_for_each_place() {
        let pictures = [0, 0x76, 0, 0, 0, 0, 0x76, 0, 0, 0, 0, 0x76];
        let slots = [(0, 1), (0, 2), (0, 3)];
        assert!(plan(POINTS, "H").is_some_and(|plan| !plan.is_steady && has(&plan, &slots, &pictures)));
    }

    #[test]
    fn a_character_that_is_lost_leaves_no_plan() {
        assert!(plan(POINTS, "€").is_none());
    }
}
