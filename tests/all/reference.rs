//! The rules of writing, stated once and plainly. It works on the model, and shares no code with the runtime.
//!
//! Positions count from the field's left. Gap `n` lies before position `n`.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::{Range, RangeInclusive};

use lcd_layout::TextError;
use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::model::{Mark, Text};

/// A whole field, or a part of one.
pub struct Field<'m> {
    model: &'m Text,
    positions: Range<usize>,
    /// A part lacks the gaps at its ends.
    is_part: bool,
}

/// What a write leaves lit, and what it returns.
#[derive(Debug, PartialEq)]
pub struct Written {
    pub lit: BTreeSet<Cell>,
    pub result: Result<(), TextError>,
}

/// A number and its style.
#[derive(Clone, Debug, Default)]
pub struct Number {
    pub is_negative: bool,
    /// Without the point, and without leading zeros: zero has none.
    pub digits: String,
    pub decimals: usize,
    pub omits_point: bool,
    pub is_zero_padded: bool,
    pub is_left_aligned: bool,
}

/// What the arguments of a format are.
#[derive(Clone, Copy, PartialEq)]
pub enum Arguments {
    /// Also those of `write!`, which cannot tell.
    NoNumbers,
    Numbers,
    /// The text begins with a number that has decimals.
    Decimals,
    /// Hexadecimal, or with a plus.
    NumbersWithLetters,
}

/// One try at showing a text.
#[derive(Default)]
struct Attempt {
    start: usize,
    lit: BTreeSet<Cell>,
    /// A position drew a character that is a mark elsewhere on the field. The minus does not count.
    has_drawn_mark: bool,
    /// Each character that left a blank, with its position.
    lost: Vec<(usize, char)>,
    is_too_long: bool,
    has_dropped_mark: bool,
}

/// How a text is laid out.
#[derive(Clone, Copy, Default)]
struct Manner {
    is_format: bool,
    /// A mark that misses its gap is left out.
    is_scrolling: bool,
    /// A `-` takes a position even where a mark between positions could show it.
    draws_dashes: bool,
}

/// Without one of these, a number is misread.
const NUMERALS: &str = "0123456789-−,:/";

impl Attempt {
    fn is_fine(&self) -> bool {
        self.lost.is_empty() && !self.is_too_long
    }
}

/// The glass.
impl<'m> Field<'m> {
    pub fn whole(model: &'m Text) -> Self {
        Self { model, positions: 0..model.positions.len(), is_part: false }
    }

    pub fn part(model: &'m Text, positions: Range<usize>) -> Self {
        let end = positions.end.min(model.positions.len());
        Self { model, positions: positions.start.min(end)..end, is_part: true }
    }

    /// Every cell that a write replaces.
    pub fn cells(&self) -> BTreeSet<Cell> {
        let segments =
            self.model.positions[self.positions.clone()].iter().flat_map(|position| &position.cells);
        let marks = self.model.marks.iter().filter(|mark| self.has_gap(mark.gap));
        segments.map(|&(_, cell)| cell).chain(marks.flat_map(|mark| mark.cells.clone())).collect()
    }

    fn has_gap(&self, gap: usize) -> bool {
        !self.is_part || (self.positions.start < gap && gap < self.positions.end)
    }

    fn mark(&self, character: char, gap: usize) -> Option<&Mark> {
        self.model
            .marks
            .iter()
            .find(|mark| mark.character == character && mark.gap == gap && self.has_gap(gap))
    }

    /// Anywhere on the field, also outside a part.
    fn is_mark(&self, character: char) -> bool {
        self.model.marks.iter().any(|mark| mark.character == character)
    }

    /// The cells with which a position draws a character, if it can.
    fn glyph(&self, position: usize, character: char) -> Option<Vec<Cell>> {
        let is_in_font = self.model.characters.as_ref().is_none_or(|font| font.contains(&character));
        let position = &self.model.positions[position];
        let bits = position.glyphs.cells.get(&character).filter(|_| is_in_font || character == ' ')?;
        Some(
            (0..position.cells.len())
                .filter(|index| bits >> index & 1 != 0)
                .map(|index| position.cells[index].1)
                .collect(),
        )
    }

    /// Half digits are those at the field's left that cannot draw a zero. The last position never counts.
    fn first_whole_digit(&self) -> usize {
        let half_digits =
            self.model.positions.iter().take_while(|position| !position.glyphs.cells.contains_key(&'0'));
        half_digits.count().min(self.positions.end.saturating_sub(1)).max(self.positions.start)
    }

    /// A minus in every position that can draw one.
    pub fn dashes(&self, error: TextError) -> Written {
        let lit = self.positions.clone().filter_map(|position| self.glyph(position, '-')).flatten().collect();
        Written { lit, result: Err(error) }
    }
}

/// Text.
impl Field<'_> {
    pub fn text(&self, text: &str) -> Written {
        self.written(self.aligned_with_sign(text, false))
    }

    /// `text` is the format as std spells it. With a number in it, anything that could mislead gives dashes.
    pub fn format(&self, text: &str, arguments: Arguments) -> Written {
        let written = self.format_as_spelled(text, arguments);
        let is_dashes = matches!(written.result, Err(TextError::DoesNotFit | TextError::NoPoint));
        if is_dashes && arguments == Arguments::Decimals {
            self.without_zero(text).unwrap_or(written)
        } else {
            written
        }
    }

    /// As a number does, 0.5 does without its zero where no position before the point can draw one.
    fn without_zero(&self, text: &str) -> Option<Written> {
        text.trim_start_matches([' ', '-']).strip_prefix("0.")?;
        let mut points = (0..=self.first_whole_digit()).filter_map(|gap| self.mark('.', gap));
        let attempt = self.aligned_with_sign(&text.replacen("0.", ".", 1), true);
        let is_at_point = points.any(|point| point.cells.iter().all(|cell| attempt.lit.contains(cell)));
        (attempt.is_fine() && is_at_point).then(|| self.written(attempt))
    }

    fn format_as_spelled(&self, text: &str, arguments: Arguments) -> Written {
        let attempt = self.aligned_with_sign(text, true);
        let has_lost =
            |is_vital: &dyn Fn(char) -> bool| attempt.lost.iter().any(|&(_, character)| is_vital(character));
        if arguments == Arguments::NoNumbers {
            self.written(attempt)
        } else if attempt.is_too_long || self.has_missed_mark(&attempt) {
            self.dashes(TextError::DoesNotFit)
        } else if has_lost(&|character| character == '.') {
            self.dashes(TextError::NoPoint)
        } else if has_lost(&|lost| arguments == Arguments::NumbersWithLetters || NUMERALS.contains(lost)) {
            self.dashes(TextError::DoesNotFit)
        } else {
            self.written(attempt)
        }
    }

    /// The window `offset` positions into a text, and whether the text goes on. Marks that miss their gaps are left out,
    /// but a text that fits stands still, and so does a last window that would lack a mark.
    pub fn scroll(&self, text: &str, offset: usize) -> (Written, bool) {
        let rest = self.after_positions(text, offset);
        let window =
            self.attempt(&rest, self.positions.start, Manner { is_scrolling: true, ..Manner::default() });
        let goes_on = window.is_too_long;
        if !goes_on && (offset == 0 || window.has_dropped_mark) {
            return (self.text(&rest), false);
        }
        (self.written(Attempt { is_too_long: false, ..window }), goes_on)
    }

    /// A mark goes with the character before it, unless it repeats that or is a letter too.
    fn after_positions(&self, text: &str, count: usize) -> String {
        let is_letter = |character| {
            (0..self.model.positions.len()).any(|position| self.glyph(position, character).is_some())
        };
        let characters: Vec<char> = text.chars().collect();
        let takes_position = |&index: &usize| match index {
            0 => self.mark(characters[0], self.positions.start).is_none(),
            _ => {
                !self.is_mark(characters[index])
                    || is_letter(characters[index])
                    || characters[index] == characters[index - 1]
            }
        };
        let first = (0..characters.len()).filter(takes_position).nth(count).unwrap_or(characters.len());
        characters[if count == 0 { 0 } else { first }..].iter().collect()
    }

    fn written(&self, attempt: Attempt) -> Written {
        let result = match attempt.lost.first() {
            Some(&(position, _)) => {
                Err(TextError::Undrawable { position: (position - self.positions.start) as u8 })
            }
            None if attempt.is_too_long => Err(TextError::TooLong),
            None => Ok(()),
        };
        Written { lit: attempt.lit, result }
    }

    /// A text that begins with a sign can be shown whole or split. A sign that is aligned right prefers to be split, so that
    /// the digits stay at the right. As a last resort, its dashes keep off the marks.
    fn aligned_with_sign(&self, text: &str, is_format: bool) -> Attempt {
        let manner = Manner { is_format, ..Manner::default() };
        let whole = self.aligned(text, manner, 0..=0);
        let prefers_split = self.model.right && text.trim_start_matches(' ').starts_with(['-', '+']);
        match self.split(text, manner) {
            Some(split) if prefers_split || !whole.is_fine() => split,
            _ if whole.is_fine() => whole,
            _ => Some(self.aligned(text, Manner { draws_dashes: true, ..manner }, 0..=0))
                .filter(Attempt::is_fine)
                .unwrap_or(whole),
        }
    }

    /// The text after the sign is aligned by itself. A point stays with its digits, and only loses the blanks before it.
    fn split(&self, text: &str, manner: Manner) -> Option<Attempt> {
        let text = text.trim_start_matches(' ');
        let first = text.chars().next()?;
        let knows_true_minus =
            (0..self.model.positions.len()).any(|position| self.glyph(position, '−').is_some());
        let sign = if first == '−' && knows_true_minus { '-' } else { first };
        let rest = &text[first.len_utf8()..];
        let mut attempt;
        if let Some(mark) = self.mark(sign, 0) {
            if sign == '.' {
                return Some(self.aligned(text, manner, 0..=0)).filter(Attempt::is_fine);
            }
            // A mark before the first position serves whenever the position beside the rest does not.
            attempt = self.aligned(rest, manner, 0..=usize::from(matches!(sign, '-' | '+')));
            match attempt.start.checked_sub(1).and_then(|beside| self.glyph(beside, sign)) {
                Some(cells) => attempt.lit.extend(cells),
                None => light(&mut attempt.lit, mark).then_some(())?,
            }
        } else if sign == '-' && self.has_loose_minus() {
            // Otherwise a minus takes the nearest mark or position.
            let has_place = |gap: usize| self.is_mark_at('-', gap) || self.glyph(gap - 1, '-').is_some();
            let first_gap = (1..=self.model.positions.len()).find(|&gap| has_place(gap))?;
            attempt = self.aligned(rest, manner, first_gap.saturating_sub(self.positions.start).max(1)..=1);
            (self.positions.start + 1..=attempt.start).rev().find(|&gap| {
                self.mark('-', gap).is_some_and(|mark| light(&mut attempt.lit, mark))
                    || self.glyph(gap - 1, '-').map(|cells| attempt.lit.extend(cells)).is_some()
            })?;
        } else {
            return None;
        }
        attempt.is_fine().then_some(attempt)
    }

    fn is_mark_at(&self, character: char, gap: usize) -> bool {
        self.model.marks.iter().any(|mark| mark.character == character && mark.gap == gap)
    }

    /// Whether the position beside a number may be the wrong place for its minus.
    fn has_loose_minus(&self) -> bool {
        let positions = 0..self.model.positions.len();
        let mut from_first_minus =
            positions.clone().skip_while(|&position| self.glyph(position, '-').is_none());
        positions.clone().any(|position| self.is_mark_at('-', position + 1))
            || from_first_minus.any(|position| self.glyph(position, '-').is_none())
    }

    /// Tries the text from every position, and takes the one that the field's alignment prefers. If that gives none, the
    /// text starts at the left. Aligned left, it must leave the first of `room_for_sign` positions, and may leave the last.
    fn aligned(&self, text: &str, manner: Manner, room_for_sign: RangeInclusive<usize>) -> Attempt {
        let every =
            (self.positions.start..=self.positions.end).map(|start| self.attempt(text, start, manner));
        let is_misplaced = |each: &Attempt| {
            self.has_missed_mark(each)
                || (manner.is_format && each.lost.iter().any(|&(_, lost)| NUMERALS.contains(lost)))
        };
        let preferred = if self.model.right {
            // The rightmost that is not misplaced, or else the rightmost. But it does not leave the place of its last mark in
            // order to lose a mark, or to draw one in a position.
            let limit = self.start_for_last_mark(text).unwrap_or(usize::MAX);
            every
                .filter(|each| !each.is_too_long)
                .filter(|each| each.start <= limit || !(self.has_missed_mark(each) || each.has_drawn_mark))
                .min_by_key(|each| (is_misplaced(each), Reverse(each.start)))
        } else {
            // The leftmost that shows everything. It passes only half digits, and as a format also where it is misplaced.
            let may_pass = |each: &Attempt| {
                each.start < self.first_whole_digit() + room_for_sign.end()
                    || (manner.is_format && is_misplaced(each))
            };
            every
                .skip(*room_for_sign.start())
                .find(|each| each.is_fine() || !may_pass(each))
                .filter(Attempt::is_fine)
        };
        preferred.unwrap_or_else(|| self.attempt(text, self.positions.start, manner))
    }

    /// The rightmost start at which a text's last mark, other than a minus, has its gap if no mark takes a position.
    fn start_for_last_mark(&self, text: &str) -> Option<usize> {
        let width = |text: &str| text.chars().filter(|&character| !self.is_mark(character)).count();
        let (index, mark) =
            text.char_indices().rfind(|&(_, character)| self.is_mark(character) && character != '-')?;
        let rightmost = self.positions.end.checked_sub(width(text))?;
        (self.positions.start..=rightmost)
            .rfind(|start| self.mark(mark, start + width(&text[..index])).is_some())
    }

    fn has_missed_mark(&self, attempt: &Attempt) -> bool {
        attempt.lost.iter().any(|&(_, character)| self.is_mark(character))
    }

    /// Lays a text out from the position `start`.
    fn attempt(&self, text: &str, start: usize, manner: Manner) -> Attempt {
        let mut attempt = Attempt { start, ..Attempt::default() };
        let mut position = start;
        let mut unread = text.chars().peekable();
        while let Some(&character) = unread.peek() {
            let mark_here = self.mark(character, position);
            let keeps_off = manner.draws_dashes && character == '-' && position > 0;
            if !keeps_off && mark_here.is_some_and(|mark| light(&mut attempt.lit, mark)) {
                unread.next();
            } else if position == self.positions.end {
                attempt.is_too_long = true;
                break;
            } else if let Some(cells) = self.glyph(position, character) {
                attempt.lit.extend(cells);
                attempt.has_drawn_mark |= self.is_mark(character) && character != '-';
                unread.next();
                position += 1;
            } else if (position == start || mark_here.is_some())
                && self.mark(character, position + 1).is_some()
            {
                // A mark with no character to follow, as in ".5" or "...", follows a blank.
                position += 1;
            } else if manner.is_scrolling && self.is_mark(character) {
                attempt.has_dropped_mark = true;
                unread.next();
            } else {
                attempt.lost.push((position, character));
                unread.next();
                position += 1;
            }
        }
        attempt
    }
}

/// Says whether that changed anything.
fn light(lit: &mut BTreeSet<Cell>, mark: &Mark) -> bool {
    let before = lit.len();
    lit.extend(&mark.cells);
    lit.len() > before
}

/// Numbers.
impl Field<'_> {
    /// A number goes as far right as it can, or if it asks as far left. The digits of a part, and padded ones, do not leave
    /// the right.
    pub fn number(&self, number: &Number) -> Written {
        let Range { start, end } = self.positions;
        let is_free = !self.is_part && !number.is_zero_padded;
        let limits: Vec<usize> = match number.is_left_aligned && !number.is_zero_padded {
            true => (start..=end).collect(),
            false if is_free => (start..=end).rev().collect(),
            false => vec![end],
        };
        match limits.into_iter().find_map(|limit| self.number_before(number, limit, is_free)) {
            Some(lit) => Written { lit, result: Ok(()) },
            None if number.decimals > 0
                && !number.omits_point
                && self.point_for(number.decimals, end).is_none() =>
            {
                self.dashes(TextError::NoPoint)
            }
            None => self.dashes(TextError::DoesNotFit),
        }
    }

    /// The last point that leaves the decimals room.
    fn point_for(&self, decimals: usize, limit: usize) -> Option<&Mark> {
        (0..=limit.checked_sub(decimals)?).rev().find_map(|gap| self.mark('.', gap))
    }

    fn number_before(&self, number: &Number, limit: usize, is_free: bool) -> Option<BTreeSet<Cell>> {
        let mut lit = BTreeSet::new();
        let first_whole = self.first_whole_digit();

        // A zero precedes the point, but not on a half digit.
        let mut end = limit;
        let mut least = number.decimals + 1;
        if number.decimals > 0 && !number.omits_point {
            let point = self.point_for(number.decimals, limit)?;
            light(&mut lit, point);
            end = point.gap + number.decimals;
            least -= usize::from(point.gap <= first_whole);
        }

        // Zeros fill the whole digits, but for one that the minus needs.
        let own_sign = self.mark('-', 0);
        if number.is_zero_padded {
            let half_digit_takes_minus =
                first_whole > self.positions.start && self.glyph(first_whole - 1, '-').is_some();
            let needs_position = number.is_negative && own_sign.is_none() && !half_digit_takes_minus;
            least = least.max(end.saturating_sub(first_whole + usize::from(needs_position)));
        }

        let digits = format!("{:0>least$}", number.digits);
        let start = end.checked_sub(digits.len()).filter(|&start| start >= self.positions.start)?;
        for (position, digit) in (start..).zip(digits.chars()) {
            lit.extend(self.glyph(position, digit)?);
        }

        // The glass's own sign always serves. Otherwise the minus takes the nearest position, or else the nearest mark.
        if number.is_negative {
            let position = (self.positions.start..start).rev().find_map(|position| self.glyph(position, '-'));
            let mark = (1..=start).rev().find_map(|gap| self.mark('-', gap)).filter(|_| is_free);
            lit.extend(
                own_sign
                    .map(|sign| sign.cells.clone())
                    .or(position)
                    .or(mark.map(|mark| mark.cells.clone()))?,
            );
        }
        Some(lit)
    }
}
