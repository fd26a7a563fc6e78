//! Follows a text that has been written, to find where its characters went. Firmware links none of this.

use super::mark::{self, Marks};
use super::outcome::Outcome;
use super::string::{self, Content, Dash, Step};
use super::{Text, align, font};
use crate::Field;

/// How a text was written.
#[derive(Clone, Copy)]
pub(crate) struct Placed {
    pub outcome: Outcome,
    /// Where its characters begin, after any sign that was split off.
    pub start: Reached,
    pub dash: Dash,
}

/// A place in a text, and on the glass.
#[derive(Clone, Copy)]
pub(crate) struct Reached {
    /// How many bytes of the text come before it.
    pub read: usize,
    /// The position of the field that comes next.
    pub position: usize,
}

impl<F: Field> Text<'_, F> {
    /// Shows `text`, and gives the index of the first character that is left blank.
    #[doc(hidden)]
    pub fn __first_lost(&mut self, text: &str) -> Option<usize> {
        let placed = self.place(text.as_bytes(), Content::Plain);
        let lost = self.follow(text.as_bytes(), placed, text.len()).read;
        matches!(self.text(text), Err(crate::TextError::Undrawable { .. })).then_some(lost)
    }

    /// Writes `text`, and says how.
    pub(crate) const fn place(&mut self, text: &[u8], content: Content) -> Placed {
        let (table, span) = (self.table().text, self.span());
        let (shown, aligned) = align::place::<F::Kind>(self.bytes, text, table, span, content);
        let start = Reached { read: text.len() - aligned.len(), position: shown.start };
        Placed { outcome: shown.outcome, start, dash: shown.dash }
    }

    /// Whether a text that `place` has written could also be shown from another position. It spoils the picture.
    pub(crate) const fn could_move(&mut self, text: &[u8], placed: Placed) -> bool {
        let (table, span) = (self.table().text, self.span());
        let mut could_move = false;
        let mut start = span.start();
        while start < span.end() {
            let outcome =
                string::write::<F::Kind>(self.bytes, text, table, span, start, Content::Format, placed.dash);
            could_move |= start != placed.start.position && outcome.is_fine();
            start += 1;
        }
        could_move
    }

    /// Whether each position from `start` to before `end` can draw 0 to 9.
    pub(crate) const fn draws_every_digit(&self, mut start: usize, end: usize) -> bool {
        while start < end {
            let mut digit = b'0';
            while digit <= b'9' {
                if font::glyph::<F::Kind>(self.table().text, start, digit as u32) == 0 {
                    return false;
                }
                digit += 1;
            }
            start += 1;
        }
        true
    }

    /// Steps through a text that `place` has written, up to the byte `limit` or else to the first character that it lost. It spoils
    /// the marks of the picture.
    pub(crate) const fn follow(&mut self, text: &[u8], placed: Placed, limit: usize) -> Reached {
        let (table, span) = (self.table().text, self.span());
        let mut reached = placed.start;
        mark::darken(self.bytes, table, span);
        while reached.read < limit
            && let Some((key, after)) = font::key_at(table, text, reached.read)
        {
            let marks = Marks::of(table, key);
            match Step::of::<F::Kind>(
                self.bytes,
                table,
                span,
                placed.start.position,
                reached.position,
                key,
                marks,
                placed.dash,
            ) {
                Step::Skip => reached.read = after,
                Step::Light => {
                    marks.write(self.bytes, reached.position, true);
                    reached.read = after;
                }
                Step::Wait => reached.position += 1,
                Step::Draw(_) => reached = Reached { read: after, position: reached.position + 1 },
                Step::Lose | Step::Overflow => break,
            }
        }
        reached
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::writing::test_glass::{METER, POINTS};

    #[test]
    fn a_text_is_followed_to_a_limit_or_to_its_first_loss() {
        for (glass, text, limit, read, position) in [
            (POINTS, "1.23", 3, 3, 2),
            (POINTS, "1€3", 5, 1, 1),
            (POINTS, "12345", 5, 4, 4),
            (METER, "-7.7", 2, 2, 3),
            (METER, " -77.7", 3, 3, 2),
        ] {
            let (reached, _) = glass.after(|field| {
                let placed = field.place(text.as_bytes(), Content::Plain);
                field.follow(text.as_bytes(), placed, limit)
            });
            assert_eq!((reached.read, reached.position), (read, position), "{text}");
        }
    }
}
