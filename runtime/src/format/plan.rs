//! Works out, by const evaluation, where the numbers of a format land on a whole field.
//!
//! It writes the format's text with blanks for digits, once for each width that the numbers can have.
//! Each text that the field can show gives a *layout*: a picture, and a run of positions for each
//! number. None of this code reaches the firmware.

use super::argument::{Type, Types, float_decimals};
use super::spec::{Piece, Spec};
use super::stored::MOST_STORED;
use super::word::{SCRATCH_LEN, trace};
use crate::Text;
use crate::buffer::Buffer;
use crate::bytes::{at_least, at_most, between};
use crate::numerals::{DECIMAL, I32_DIGITS};
use crate::tables::FieldTable;

pub(super) const MOST_NUMBERS: usize = 4;
/// These keep const evaluation quick. Past them a format is spelled at run time.
const MOST_POSITIONS: usize = 16;
const MOST_TRIES: usize = 24;

/// Positions `start..end`.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub start: u8,
    pub end: u8,
}

impl Run {
    #[inline(always)]
    pub const fn len(self) -> usize {
        self.end.wrapping_sub(self.start) as usize
    }
}

/// A placeholder with a number that the digit routine can draw.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub spec: Spec,
    pub decimals: u8,
    /// The fewest positions that it takes, padding included, and the most.
    pub narrowest: usize,
    pub widest: usize,
}

pub(super) struct Plan {
    pub slots: [Slot; MOST_NUMBERS],
    /// How many layouts there are. Where one with wide runs serves all widths, it is the only one.
    pub layouts: usize,
    pub is_steady: bool,
    /// For each layout, a run for each number.
    pub runs: [Run; MOST_STORED],
    /// For each layout, a picture on the field's stencil.
    pub pictures: [u8; MOST_STORED],
}

/// The slots of a format, if all its arguments are numbers that the digit routine draws as the text
/// writer would. Each [`Number`](crate::Number) is taken to have `number_decimals`.
pub(super) const fn slots(
    table: &FieldTable,
    pieces: &[Piece],
    mut types: Option<&Types>,
    number_decimals: u8,
) -> Option<[Slot; MOST_NUMBERS]> {
    if pieces.len() > MOST_NUMBERS || has_numeral_mark(table) {
        return None;
    }
    let mut slots = [Slot { spec: Spec::PLAIN, decimals: 0, narrowest: 0, widest: 0 }; MOST_NUMBERS];
    let mut index = 0;
    while let Some(Types { first, is_counted, rest }) = types {
        let spec = pieces[index].spec;
        let is_hex = spec.radix != DECIMAL;
        let (decimals, most_characters) = match *first {
            Type::Integer { bits: bits @ ..=32, .. } if is_hex && table.has_plain_hex => {
                (0, bits as usize / 4)
            }
            Type::Integer { bits, is_signed } if !is_hex => {
                (0, bits as usize * 3 / 10 + 1 + is_signed as usize)
            }
            Type::Float => (float_decimals(&spec), usize::MAX),
            Type::Number => (number_decimals, usize::MAX),
            _ => return None,
        };
        if *is_counted || spec.has_plus || spec.has_prefix {
            return None;
        }
        let padded = if spec.pads_like_digits() {
            (spec.width as usize).saturating_sub((decimals > 0) as usize)
        } else {
            0
        };
        let narrowest = at_least(decimals as usize + 1, padded);
        let widest = at_least(narrowest, at_most(most_characters, table.text.positions as usize));
        slots[index] = Slot { spec, decimals, narrowest, widest };
        types = *rest;
        index += 1;
    }
    Some(slots)
}

/// Digits and blanks would then not be laid out alike.
const fn has_numeral_mark(table: &FieldTable) -> bool {
    let mut rows = table.text.marks;
    while let [row, rest @ ..] = rows {
        if row.key < 0x80 && (row.key as u8 == b' ' || (row.key as u8).is_ascii_hexdigit()) {
            return true;
        }
        rows = rest;
    }
    false
}

/// `None` if some width would give something other than a whole text or dashes.
pub(super) const fn plan(
    table: &FieldTable,
    pieces: &[Piece],
    tail: &str,
    slots: [Slot; MOST_NUMBERS],
) -> Option<Plan> {
    let positions = table.text.positions as usize;
    let numbers = pieces.len();
    let mut plan = Plan {
        slots,
        layouts: 0,
        is_steady: false,
        runs: [Run { start: 0, end: 0 }; MOST_STORED],
        pictures: [0; MOST_STORED],
    };
    let mut widths = [slots[0].narrowest, slots[1].narrowest, slots[2].narrowest, slots[3].narrowest];
    if positions > MOST_POSITIONS || sum(&widths) > positions {
        return None;
    }
    let mut tries = 0;
    loop {
        tries += 1;
        if tries > MOST_TRIES || !plan.try_widths(table, pieces, tail, &widths) {
            return None;
        }
        // Counts on like an odometer, but never past the field's positions.
        let mut wheel = 0;
        while wheel < numbers && (widths[wheel] == slots[wheel].widest || sum(&widths) == positions) {
            widths[wheel] = slots[wheel].narrowest;
            wheel += 1;
        }
        if wheel == numbers {
            break;
        }
        widths[wheel] += 1;
    }
    if plan.layouts == 0 {
        return None;
    }
    plan.merge_if_steady(numbers, table.stencil.len());
    Some(plan)
}

const fn sum(widths: &[usize; MOST_NUMBERS]) -> usize {
    widths[0] + widths[1] + widths[2] + widths[3]
}

impl Plan {
    /// Adds the layout for numbers of these widths, unless they give dashes. False means "no plan".
    const fn try_widths(
        &mut self,
        table: &FieldTable,
        pieces: &[Piece],
        tail: &str,
        widths: &[usize],
    ) -> bool {
        let mut bytes = [0; MOST_STORED];
        let mut text = Buffer::new(&mut bytes);
        // Where each number starts and ends in the text.
        let mut bounds = [(0, 0); MOST_NUMBERS];
        let mut index = 0;
        while index < pieces.len() {
            text.push_all(pieces[index].before.as_bytes());
            bounds[index] = push_blank_number(&mut text, &self.slots[index], widths[index]);
            index += 1;
        }
        text.push_all(tail.as_bytes());

        let mut frame = [0; SCRATCH_LEN];
        let mut field = Text::from_table(&mut frame, table);
        let picture_at = self.layouts * table.stencil.len();
        if text.has_overflowed
            || field.starts_with_leading_mark(text.text())
            || picture_at + table.stencil.len() > MOST_STORED
        {
            return false;
        }
        let outcome = field.put_text(text.text());
        if !outcome.is_fine() {
            return outcome.is_too_long || outcome.has_missed_mark;
        }
        trace(field.bytes(), table.stencil, self.pictures.split_at_mut(picture_at).1);

        let mut index = 0;
        while index < pieces.len() {
            let start = field.end_of(between(text.text(), 0, bounds[index].0), outcome);
            let end = field.end_of(between(text.text(), 0, bounds[index].1), outcome);
            // A point that takes a position lies within the run, and makes it too long.
            if end - start != widths[index] || widths[index] > I32_DIGITS {
                return false;
            }
            self.runs[self.layouts * pieces.len() + index] = Run { start: start as u8, end: end as u8 };
            index += 1;
        }
        self.layouts += 1;
        true
    }

    /// Keeps only the last layout, if all the others differ from it only by shorter runs, and there
    /// is one for every such width.
    const fn merge_if_steady(&mut self, numbers: usize, picture_len: usize) {
        let last = self.layouts - 1;
        let mut combinations = 1;
        let mut number = 0;
        while number < numbers {
            let widest = self.runs[last * numbers + number];
            combinations *= widest.len() + 1 - self.slots[number].narrowest;
            let mut layout = 0;
            while layout < last {
                let run = self.runs[layout * numbers + number];
                if run.end != widest.end || run.start < widest.start {
                    return;
                }
                layout += 1;
            }
            number += 1;
        }
        let mut byte = picture_len;
        while byte < self.layouts * picture_len {
            if self.pictures[byte] != self.pictures[byte - picture_len] {
                return;
            }
            byte += 1;
        }
        if combinations == self.layouts {
            while number > 0 {
                number -= 1;
                self.runs[number] = self.runs[last * numbers + number];
            }
            self.layouts = 1;
            self.is_steady = true;
        }
    }
}

/// Adds a number of `width` positions with blanks for its digits, and says where it starts and ends.
const fn push_blank_number(text: &mut Buffer, slot: &Slot, width: usize) -> (usize, usize) {
    let decimals = slot.decimals as usize;
    let padding = slot.spec.padding(width + (decimals > 0) as usize, true);
    text.push_fill(&slot.spec, padding.before);
    let start = text.text().len();
    text.push_fill(&Spec::PLAIN, width - decimals);
    if decimals > 0 {
        text.push(b'.');
        text.push_fill(&Spec::PLAIN, decimals);
    }
    let end = text.text().len();
    text.push_fill(&slot.spec, padding.after);
    (start, end)
}
