//! Scrolls a text step by step.

use crate::TextError;
use crate::writing::buffer::with_buffer;
use crate::writing::text::outcome::{Fault, Outcome};

/// How far a text has scrolled. Each call of a field's `marquee` shows a window, and moves on by one
/// position. A text that fits its field stands still, as the field's `text` shows it.
///
/// ```
/// use lcd_layout::Marquee;
/// # lcd_layout::lcd_layout! { mod glass { chip LC75853 text value { repeat 4 step 8 {
/// #     seg7 { a = D1, b = D2, c = D3, d = D4, e = D5, f = D6, g = D7 } } } } }
/// # let mut frame = glass::Frame::new();
///
/// let mut marquee = Marquee::once();
/// let mut steps = 0;
/// while !marquee.has_ended() {
///     frame.value().marquee(&mut marquee, "CALL HELP")?;
///     steps += 1; // Flush, and wait.
/// }
/// assert_eq!(steps, 6);
/// # Ok::<(), lcd_layout::TextError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Marquee {
    offset: usize,
    /// If it goes round, the blanks between the text's end and its start.
    gap: Option<u8>,
    has_ended: bool,
}

/// What a marquee needs of a field.
pub(crate) trait Window {
    fn positions(&self) -> usize;
    /// The positions that a text takes.
    fn measure(&self, text: &[u8]) -> usize;
    /// Drops the first `count` positions of a text.
    fn skip<'t>(&self, text: &'t [u8], count: usize) -> &'t [u8];
    /// Shows as much of a text as fits, from the left.
    fn show(&mut self, text: &[u8]) -> Outcome;
    /// Shows a text that stays.
    fn show_still(&mut self, text: &[u8]) -> Outcome {
        self.show(text)
    }
}

impl Marquee {
    /// Scrolls until the text's end is in view, and stays there.
    #[must_use]
    pub const fn once() -> Self {
        Self { offset: 0, gap: None, has_ended: false }
    }

    /// Scrolls round and round, with `gap` blanks between the text's end and its start.
    #[must_use]
    pub const fn looping(gap: u8) -> Self {
        Self { gap: Some(gap), ..Self::once() }
    }

    /// Whether the last step showed the last window: of the text, or of one round.
    #[must_use]
    pub const fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// Goes back to the start, as for a new text.
    pub const fn restart(&mut self) {
        self.offset = 0;
        self.has_ended = false;
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn step(&mut self, window: &mut impl Window, text: &[u8]) -> Result<(), TextError> {
        if let Some(gap) = self.gap.filter(|_| self.offset > 0) {
            return self.step_round(window, text, gap.into()).scrolled().map(drop);
        }
        let rest = window.skip(text, self.offset);
        let outcome = window.show(rest);
        self.has_ended = !outcome.has(Fault::TOO_LONG);
        if outcome.stands_still(self.offset) {
            return window.show_still(rest).result();
        }
        self.offset = self.offset.saturating_add(usize::from(!self.has_ended));
        outcome.scrolled().map(drop)
    }

    /// Shows the rest of the text, the gap, and the text again.
    #[cfg_attr(optimised, inline(always))]
    fn step_round(&mut self, window: &mut impl Window, text: &[u8], gap: usize) -> Outcome {
        let round = window.measure(text).saturating_add(gap);
        let left = round.saturating_sub(self.offset);
        let rest = window.skip(text, self.offset);
        self.has_ended = left <= 1;
        self.offset = if self.has_ended { 0 } else { self.offset + 1 };
        with_buffer(window.positions(), |buffer| {
            buffer.push_all(rest);
            buffer.push_repeated(b" ", gap.min(left));
            buffer.push_all(text);
            window.show(buffer.text())
        })
    }
}
