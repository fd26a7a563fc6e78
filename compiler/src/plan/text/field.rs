//! A text field with its cells found in the frame, before a way to reach them is chosen.

use lcd_layout_tables::{NUMERALS, WireBit};

use crate::limits;
use crate::model;
use crate::plan::Planner;
use crate::plan::shared::User;

/// The most cells that the numerals of a small position light, and the most that it has in all.
const SMALL_NUMERAL_CELLS: usize = 7;
const SMALL_CELLS: usize = 10;

pub(super) struct PlannedField<'l> {
    /// Its index among the layout's elements.
    pub element: usize,
    pub model: &'l model::Text,
    pub positions: Vec<Position<'l>>,
    /// In the order of their gaps.
    pub marks: Vec<Mark>,
}

pub(super) struct Position<'l> {
    pub model: &'l model::Position,
    /// The bit of each cell.
    pub bits: Vec<WireBit>,
    /// The common of each cell.
    pub commons: Vec<usize>,
}

pub(super) struct Mark {
    pub character: char,
    pub gap: usize,
    pub bits: Vec<WireBit>,
}

impl<'l> Planner<'_, 'l> {
    pub(super) fn field(&self, element: usize, model: &'l model::Text) -> PlannedField<'l> {
        let mut user = User { element, part: 0 };
        let mut next_bit = |cell| {
            let bit = self.bit(user, cell);
            user.part += 1;
            bit
        };
        let mut positions = Vec::new();
        for model in &model.positions {
            let bits = model.cells.iter().map(|&(_, cell)| next_bit(cell)).collect();
            let commons = model.cells.iter().map(|&(_, cell)| self.layout.chip.crossing(cell).1.0).collect();
            positions.push(Position { model, bits, commons });
        }
        let mut marks = Vec::new();
        for mark in &model.marks {
            let bits = mark.cells.iter().map(|&cell| next_bit(cell)).collect();
            marks.push(Mark { character: mark.character, gap: mark.gap, bits });
        }
        // A faulty layout is planned too, so that one mistake gives one error.
        positions.truncate(limits::POSITIONS);
        marks.retain(|mark| mark.gap <= positions.len());
        PlannedField { element, model, positions, marks }
    }
}

impl PlannedField<'_> {
    /// Its positions are seven-segment digits, give or take a few strokes.
    pub fn is_small(&self) -> bool {
        self.positions.iter().all(|position| {
            position.bits.len() <= SMALL_CELLS && position.numeral_cells().len() <= SMALL_NUMERAL_CELLS
        })
    }

    /// The cells that a position lights for a character, with bit n for its nth; 0 if it cannot draw it.
    pub fn cells_of(&self, position: usize, character: char) -> u32 {
        let cells = self.positions[position].model.glyphs.cells.get(&character);
        cells.copied().filter(|_| self.model.allows(character)).unwrap_or(0)
    }

    pub fn draws(&self, position: usize, character: char) -> bool {
        self.cells_of(position, character) != 0
    }

    /// How many positions, from the left, cannot draw a zero. The last never counts.
    pub fn half_digits(&self) -> usize {
        let lacks_zero = |position: &&Position| !position.model.glyphs.cells.contains_key(&'0');
        self.positions.iter().take_while(lacks_zero).count().min(self.positions.len().saturating_sub(1))
    }

    pub fn has_mark(&self, character: char, gap: usize) -> bool {
        self.marks.iter().any(|mark| mark.character == character && mark.gap == gap)
    }

    /// The gaps of the `-` marks that come after a position.
    pub fn inner_minus_gaps(&self) -> impl Iterator<Item = usize> {
        self.marks.iter().filter(|mark| mark.character == '-' && mark.gap > 0).map(|mark| mark.gap)
    }

    /// As [`TextTable::first_signed_gap`](lcd_layout_tables::TextTable::first_signed_gap).
    pub fn first_signed_gap(&self) -> Option<usize> {
        let after_minus = (1..=self.positions.len()).find(|gap| self.draws(gap - 1, '-'));
        let may_float =
            after_minus.is_some_and(|gap| (gap..self.positions.len()).any(|later| !self.draws(later, '-')));
        let first_mark = self.inner_minus_gaps().next();
        after_minus.into_iter().chain(first_mark).min().filter(|_| may_float || first_mark.is_some())
    }

    /// As [`FieldTable::is_uneven`](lcd_layout_tables::FieldTable::is_uneven).
    pub fn is_uneven(&self) -> bool {
        let differs = |position: usize, numeral| {
            let (left, right) = (self.draws(position - 1, numeral), self.draws(position, numeral));
            // A half digit is expected to draw less than the position after it, and its minus may be the field's sign.
            if position > self.half_digits() { left != right } else { left && !right && numeral != '-' }
        };
        let needs_mark = self.inner_minus_gaps().any(|gap| !self.draws(gap - 1, '-'));
        needs_mark
            || (1..self.positions.len())
                .any(|position| "0123456789ABCDEF-".chars().any(|numeral| differs(position, numeral)))
    }

    /// As [`FieldTable::has_plain_digits`](lcd_layout_tables::FieldTable::has_plain_digits).
    pub fn has_plain_digits(&self) -> bool {
        let digits_of = |position| ('0'..='9').filter(move |&digit| self.draws(position, digit));
        let mut positions = 0..self.positions.len();
        if self.marks.iter().any(|mark| mark.character.is_ascii_digit()) {
            return false;
        }
        // These make a text try again, in another way, after a digit that could not be drawn.
        let has_sign = self.marks.iter().any(|mark| mark.gap == 0) || self.first_signed_gap().is_some();
        if has_sign || (self.half_digits() > 0 && !self.model.right) {
            let is_half_digit = |position| position == 0 && digits_of(0).all(|digit| digit == '1');
            positions.all(|position| digits_of(position).count() == 10 || is_half_digit(position))
        } else {
            positions.all(|position| self.draws(position, '1'))
        }
    }

    pub fn position_bits(&self) -> impl Iterator<Item = WireBit> {
        self.positions.iter().flat_map(|position| &position.bits).copied()
    }

    pub fn mark_bits(&self) -> impl Iterator<Item = WireBit> {
        self.marks.iter().flat_map(|mark| &mark.bits).copied()
    }
}

impl Position<'_> {
    /// The cells that a decimal number can light; all of them if there are no more than a digit has.
    pub fn numeral_cells(&self) -> Vec<usize> {
        let numerals = NUMERALS.chars().filter_map(|numeral| self.model.glyphs.cells.get(&numeral));
        let lit = numerals.fold(0, |all, cells| all | cells);
        let takes_all = lit == 0 || self.bits.len() <= SMALL_NUMERAL_CELLS;
        (0..self.bits.len()).filter(|cell| takes_all || lit >> cell & 1 != 0).collect()
    }
}
