//! The rules of writing, stated once and plainly. It works on the model, and shares no code with the runtime.
//!
//! Positions count from the field's left. Gap `n` lies before position `n`.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::Range;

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
        let point = (0..=self.first_whole_digit()).rev().find_map(|gap| self.mark('.', gap))?;
        let attempt = self.aligned_with_sign(&text.replacen("0.", ".", 1), true);
        let is_at_point = point.cells.iter().all(|cell| attempt.lit.contains(cell));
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
        } else if has_lost(&|lost| {
            arguments == Arguments::NumbersWithLetters || "0123456789-−,:/".contains(lost)
        }) {
            self.dashes(TextError::DoesNotFit)
        } else {
            self.written(attempt)
        }
    }

    /// The window `offset` positions into a text, and whether the text goes on. Marks that miss their gaps are left out,
    /// but a text that fits stands still, and so does a last window that would lack a mark.
    pub fn scroll(&self, text: &str, offset: usize) -> (Written, bool) {
        let rest = self.after_positions(text, offset);
        let window = self.attempt(&rest, self.positions.start, true);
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

    /// A text that begins with the character of a mark before the first position can be shown whole or split. A sign that
    /// is aligned right prefers to be split, so that the digits stay at the right.
    fn aligned_with_sign(&self, text: &str, is_format: bool) -> Attempt {
        let whole = self.aligned(text, is_format, 0);
        let prefers_split = self.model.right && text.trim_start_matches(' ').starts_with(['-', '+']);
        match self.split(text, is_format) {
            Some(split) if prefers_split || !whole.is_fine() => split,
            _ => whole,
        }
    }

    /// The text after the sign is aligned by itself. The sign takes the position beside it if there is room, and otherwise
    /// lights its mark.
    fn split(&self, text: &str, is_format: bool) -> Option<Attempt> {
        let mut rest = text.trim_start_matches(' ').chars();
        let sign = rest.next()?;
        let mark = self.mark(sign, 0)?;
        let mut attempt = self.aligned(rest.as_str(), is_format, usize::from(matches!(sign, '-' | '+')));
        match attempt.start.checked_sub(1).and_then(|beside| self.glyph(beside, sign)) {
            Some(cells) => attempt.lit.extend(cells),
            None => light(&mut attempt.lit, mark).then_some(())?,
        }
        attempt.is_fine().then_some(attempt)
    }

    /// Tries the text from every position, and takes the one that the field's alignment prefers. If that gives none, the
    /// text starts at the left.
    fn aligned(&self, text: &str, is_format: bool, room_for_sign: usize) -> Attempt {
        let mut every =
            (self.positions.start..=self.positions.end).map(|start| self.attempt(text, start, false));
        let preferred = if self.model.right {
            // The rightmost that loses no mark, or else the rightmost. But it does not leave the place of its last mark in
            // order to lose a mark, or to draw one in a position.
            let limit = self.start_for_last_mark(text).unwrap_or(usize::MAX);
            every
                .filter(|each| !each.is_too_long)
                .filter(|each| each.start <= limit || !(self.has_missed_mark(each) || each.has_drawn_mark))
                .min_by_key(|each| (self.has_missed_mark(each), Reverse(each.start)))
        } else {
            // The leftmost that shows everything. It passes only half digits, and as a format also places where a mark misses.
            let may_pass = |each: &Attempt| {
                each.start < self.first_whole_digit() + room_for_sign
                    || (is_format && self.has_missed_mark(each))
            };
            every.find(|each| each.is_fine() || !may_pass(each)).filter(Attempt::is_fine)
        };
        preferred.unwrap_or_else(|| self.attempt(text, self.positions.start, false))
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
    fn attempt(&self, text: &str, start: usize, drops_marks: bool) -> Attempt {
        let mut attempt = Attempt { start, ..Attempt::default() };
        let mut position = start;
        let mut unread = text.chars().peekable();
        while let Some(&character) = unread.peek() {
            let mark_here = self.mark(character, position);
            if mark_here.is_some_and(|mark| light(&mut attempt.lit, mark)) {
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
            } else if drops_marks && self.is_mark(character) {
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
    /// A number goes as far right as it can, or if it asks as far left.
    pub fn number(&self, number: &Number) -> Written {
        let Range { start, end } = self.positions;
        let first_limit = if number.is_left_aligned && !number.is_zero_padded { start } else { end };
        let shown = (first_limit..=end).find_map(|limit| self.number_before(number, limit).ok());
        match shown.map_or_else(|| self.number_before(number, end), Ok) {
            Ok(lit) => Written { lit, result: Ok(()) },
            Err(error) => self.dashes(error),
        }
    }

    fn number_before(&self, number: &Number, limit: usize) -> Result<BTreeSet<Cell>, TextError> {
        let mut lit = BTreeSet::new();
        let first_whole = self.first_whole_digit();

        // The decimals follow the last point that leaves them room. A zero precedes it, but not on a half digit.
        let mut end = limit;
        let mut least = number.decimals + 1;
        if number.decimals > 0 && !number.omits_point {
            let latest = limit.checked_sub(number.decimals).ok_or(TextError::NoPoint)?;
            let point = (0..=latest).rev().find_map(|gap| self.mark('.', gap)).ok_or(TextError::NoPoint)?;
            light(&mut lit, point);
            end = point.gap + number.decimals;
            least -= usize::from(point.gap <= first_whole);
        }

        // The glass's own sign always serves.
        let mut minus = if number.is_negative { "-" } else { "" };
        if let Some(sign) = self.mark('-', 0).filter(|_| number.is_negative) {
            light(&mut lit, sign);
            minus = "";
        }

        // Zeros fill the whole digits, but for one that the minus needs.
        if number.is_zero_padded {
            let half_digit_takes_minus =
                first_whole > self.positions.start && self.glyph(first_whole - 1, '-').is_some();
            let first_zero = first_whole + if half_digit_takes_minus { 0 } else { minus.len() };
            least = least.max(end.saturating_sub(first_zero));
        }

        let text = format!("{minus}{:0>least$}", number.digits);
        let start = end.checked_sub(text.len()).filter(|&start| start >= self.positions.start);
        for (position, character) in (start.ok_or(TextError::DoesNotFit)?..).zip(text.chars()) {
            lit.extend(self.glyph(position, character).ok_or(TextError::DoesNotFit)?);
        }
        Ok(lit)
    }
}
