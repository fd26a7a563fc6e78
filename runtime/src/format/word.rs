//! A format without arguments, packed by const evaluation.

use core::marker::PhantomData;

use super::spec::{Format, Spec};
use super::stored::MOST_STORED;
use crate::buffer::Buffer;
use crate::bytes::{between, from, item, stamp};
use crate::matrix::Line;
use crate::tables::{ByteMask, FieldTable, WireBit};
use crate::text::font::{self, next_key};
use crate::{Field, Text, TextError};

/// Const evaluation draws on a frame as long as any.
pub(super) const SCRATCH_LEN: usize = WireBit::NONE.byte();

impl<F: Field> Text<'_, F> {
    #[doc(hidden)]
    #[inline(always)]
    pub const fn __show_word<W: Format>(&mut self, _: W) -> Result<(), TextError> {
        if const { Word::<F, W>::PACKED.is_none() } {
            return self.text(W::TAIL);
        }
        let stencil = self.table().stencil;
        stamp(self.bytes(), stencil, Word::<F, W>::PICTURE);
        self.settle();
        Ok(())
    }
}

impl<F: Field> Line<'_, F> {
    #[doc(hidden)]
    #[inline(always)]
    pub const fn __show_word<W: Format>(&mut self, _: W) -> Result<(), TextError> {
        const {
            let mut unread = W::TAIL.as_bytes();
            while let Some((key, rest)) = next_key(unread) {
                if !Line::<F>::may_draw(key) {
                    refuse(W::TAIL, unread, "the font has no ", "");
                }
                unread = rest;
            }
        }
        self.text(W::TAIL)
    }
}

struct Word<F, W>(PhantomData<(F, W)>);

impl<F: Field, W: Format> Word<F, W> {
    /// `None` where the positions are not known until run time.
    const PACKED: Option<[u8; MOST_STORED]> = match F::TEXT {
        Some(table) if F::IS_WHOLE => pack(table, W::TAIL),
        Some(table) => {
            check_characters(table, W::TAIL);
            None
        }
        None => None,
    };

    const PICTURE: &'static [u8] = match (Self::PACKED, F::TEXT) {
        (Some(picture), Some(table)) => stored!(picture, table.stencil.len()),
        _ => &[],
    };
}

const fn pack(table: &FieldTable, word: &str) -> Option<[u8; MOST_STORED]> {
    let mut frame = [0; SCRATCH_LEN];
    let mut field = Text::from_table(&mut frame, table);
    let outcome = field.put_text(word.as_bytes());
    if outcome.has_blank() {
        let lost = from(word.as_bytes(), field.first_lost(word.as_bytes(), outcome));
        if outcome.has_missed_mark && matches!(next_key(lost), Some((key, _)) if field.has_mark(key)) {
            refuse(word, lost, "the mark ", " misses its gap; move it, or try `align = right` in the layout");
        }
        refuse(word, lost, "its position cannot draw ", "; `lcd-layout check` lists what each one lacks");
    }
    if outcome.is_too_long {
        let mut fitting = word.len();
        while !word.is_char_boundary(fitting)
            || field.put_text(between(word.as_bytes(), 0, fitting)).is_too_long
        {
            fitting -= 1;
        }
        refuse(word, from(word.as_bytes(), fitting), "the field has no room for ", "");
    }
    if table.stencil.len() > MOST_STORED {
        return None;
    }
    let mut picture = [0; MOST_STORED];
    trace(&frame, table.stencil, &mut picture);
    Some(picture)
}

/// Copies what `frame` has under a stencil into `picture`.
pub(super) const fn trace(frame: &[u8], stencil: &[ByteMask], picture: &mut [u8]) {
    let mut byte = 0;
    let mut step = 0;
    while step < stencil.len() && step < picture.len() {
        byte += stencil[step].skip as usize;
        picture[step] = item!(frame, byte) & stencil[step].mask;
        step += 1;
    }
}

const fn check_characters(table: &FieldTable, word: &str) {
    let mut unread = word.as_bytes();
    while let Some((key, rest)) = next_key(unread) {
        if !font::knows(table.text, key) {
            refuse(word, unread, "the field cannot draw ", "; `lcd-layout check` lists what it lacks");
        }
        unread = rest;
    }
}

/// Stops the build, with the first character of `lost` between two parts of the reason.
#[expect(clippy::panic, reason = "only const evaluation comes here")]
const fn refuse(word: &str, lost: &[u8], before: &str, after: &str) -> ! {
    const QUOTED_CHARACTERS: u16 = 60;
    let mut bytes = [0; 512];
    let mut message = Buffer::new(&mut bytes);
    message.push_all(b"`show!` cannot show \"");
    message.push_padded(&Spec { precision: Some(QUOTED_CHARACTERS), ..Spec::PLAIN }, word.as_bytes());
    message.push_all(b"\": ");
    message.push_all(before.as_bytes());
    message.push(b'`');
    message.push_padded(&Spec { precision: Some(1), ..Spec::PLAIN }, lost);
    message.push(b'`');
    message.push_all(after.as_bytes());
    match core::str::from_utf8(message.text()) {
        Ok(message) => panic!("{}", message),
        Err(_) => panic!("`show!` cannot show this word"),
    }
}
