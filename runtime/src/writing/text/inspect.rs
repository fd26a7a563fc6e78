//! Finds out more about a write of text by repeating it with less. Firmware links none of this.

use super::Text;
use super::align::{self, Placed};
use super::font::next_key;
use super::outcome::{Fault, Outcome};
use super::string::{self, Content};
use crate::frame::bytes::{between, from};
use crate::writing::buffer::Buffer;
use crate::{Field, TextError};

impl<F: Field> Text<'_, F> {
    /// Shows `text`, and gives the index of the first character that is left blank.
    #[doc(hidden)]
    pub fn __first_lost(&mut self, text: &str) -> Option<usize> {
        let placed = self.place(text.as_bytes(), Content::Plain);
        let lost = text.len() - self.unshown(text.as_bytes(), placed).len();
        self.put_text(text.as_bytes(), Content::Plain).has(Fault::BLANK).then_some(lost)
    }

    /// `text` from the first character that a write, placed so, did not show. It spoils the picture.
    pub(crate) const fn unshown<'t>(&mut self, text: &'t [u8], placed: Placed) -> &'t [u8] {
        let mut shown = 0;
        while let Some((_, rest)) = next_key(from(text, shown))
            && self.retry(between(text, 0, text.len() - rest.len()), placed).is_fine()
        {
            shown = text.len() - rest.len();
        }
        from(text, shown)
    }

    /// The position after the first `len` bytes of a text that was shown whole, placed so. It spoils the picture.
    pub(crate) const fn end_of(&mut self, text: &[u8], len: usize, placed: Placed) -> usize {
        /// No text has this byte, so the writer reports the position that it comes to.
        const NO_CHARACTER: u8 = 0xFF;

        let mut prefix = between(text, 0, len);
        let has_sign_apart = !self.retry(text, placed).is_fine();
        if has_sign_apart {
            prefix =
                if let Some((_, rest)) = align::after_blanks(self.table().text, prefix) { rest } else { &[] };
        }
        let bytes = &mut [0; 257];
        let mut probe = Buffer::new(bytes);
        probe.push_all(prefix);
        probe.push(NO_CHARACTER);
        match self.retry(probe.text(), placed).result() {
            Err(TextError::Undrawable { position }) => self.span().start() + position as usize,
            _ => self.span().end(),
        }
    }

    const fn retry(&mut self, text: &[u8], placed: Placed) -> Outcome {
        let span = self.span();
        string::write::<F::Kind>(self.bytes, text, self.table().text, span, placed.start, Content::Plain)
    }
}
