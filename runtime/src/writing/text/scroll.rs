//! Finds a window on a text that is longer than its field.

use super::Text;
use super::font::{is_letter, next_key};
use super::mark::Marks;
use super::outcome::Outcome;
use super::string::{self, Content, Dash};
use crate::writing::marquee::Window;
use crate::{Field, Marquee, TextError};

impl<F: Field> Text<'_, F> {
    #[cfg_attr(optimised, inline(always))]
    pub(super) const fn put_scrolled(&mut self, text: &[u8], offset: usize) -> Result<bool, TextError> {
        let rest = self.skip(text, offset).0;
        let outcome = self.put_window(rest);
        if !outcome.stands_still(offset) {
            return outcome.scrolled();
        }
        match self.put_text(rest, Content::Plain).result() {
            Ok(()) => Ok(false),
            Err(error) => Err(error),
        }
    }

    #[cfg_attr(optimised, inline(always))]
    pub(super) fn put_step(&mut self, marquee: &mut Marquee, text: &[u8]) -> Result<(), TextError> {
        marquee.step(self, text)
    }

    /// Drops up to `count` positions of `text` and the marks that follow them, and says how many there were.
    #[inline]
    pub(super) const fn skip<'t>(&self, mut text: &'t [u8], count: usize) -> (&'t [u8], usize) {
        let table = self.table().text;
        let mut skipped = 0;
        let mut previous = None;
        while count > 0
            && let Some((key, rest)) = next_key(text)
        {
            let marks = Marks::of(table, key);
            let is_in_gap = match previous {
                None => marks.has(self.span(), self.span().start()),
                Some(previous) => key != previous && marks.exist() && !is_letter(table, key),
            };
            if !is_in_gap {
                if skipped == count {
                    break;
                }
                skipped += 1;
            }
            previous = Some(key);
            text = rest;
        }
        (text, skipped)
    }

    #[cfg_attr(optimised, inline(always))]
    pub(super) const fn put_window(&mut self, text: &[u8]) -> Outcome {
        let span = self.span();
        let outcome = string::write::<F::Kind>(
            self.bytes,
            text,
            self.table().text,
            span,
            span.start(),
            Content::Scrolling,
            Dash::LightsMark,
        );
        self.settle();
        outcome
    }
}

impl<F: Field> Window for Text<'_, F> {
    #[cfg_attr(optimised, inline(always))]
    fn positions(&self) -> usize {
        Text::positions(self)
    }

    #[cfg_attr(optimised, inline(always))]
    fn measure(&self, text: &[u8]) -> usize {
        Text::skip(self, text, usize::MAX).1
    }

    #[cfg_attr(optimised, inline(always))]
    fn skip<'t>(&self, text: &'t [u8], count: usize) -> &'t [u8] {
        Text::skip(self, text, count).0
    }

    #[cfg_attr(optimised, inline(always))]
    fn show(&mut self, text: &[u8]) -> Outcome {
        self.put_window(text)
    }

    #[cfg_attr(optimised, inline(always))]
    fn show_still(&mut self, text: &[u8]) -> Outcome {
        self.put_text(text, Content::Plain)
    }
}

#[cfg(test)]
mod tests {
    use crate::writing::test_glass::POINTS;

    #[test]
    fn a_mark_is_skipped_with_the_character_before_it() {
        for (text, count, rest, skipped) in
            [("1.23", 1, "23", 1), ("1..2", 1, ".2", 1), ("é12", 2, "2", 2), ("1.", 5, "", 1)]
        {
            assert_eq!(
                POINTS.after(|field| field.skip(text.as_bytes(), count)).0,
                (rest.as_bytes(), skipped)
            );
        }
    }
}
