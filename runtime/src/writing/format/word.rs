//! A format without arguments, packed by const evaluation.

use core::marker::PhantomData;

use super::sketch::{Sketch, Target};
use super::spec::Format;
use super::spell::first_characters;
use super::stored::List;
use super::target_of;
use crate::frame::bytes::stamp;
use crate::matrix::Line;
use crate::tables::{ByteMask, TextTable};
use crate::writing::buffer::Buffer;
use crate::writing::text::font::{self, next_key};
use crate::writing::text::mark::Marks;
use crate::writing::text::outcome::Fault;
use crate::writing::text::string::Content;
use crate::{Field, Text, TextError};

impl<F: Field> Text<'_, F> {
    #[doc(hidden)]
    #[cfg_attr(optimised, inline(always))]
    pub const fn __show_word<W: Format>(&mut self, _: W) -> Result<(), TextError> {
        if const { Word::<F, W>::PACKED.is_none() } || !self.is_target_of::<W>() {
            return self.packer().put_text(W::TAIL.as_bytes(), Content::Format).result();
        }
        stamp(self.bytes(), Word::<F, W>::STENCIL, Word::<F, W>::PICTURE);
        self.settle();
        Ok(())
    }
}

impl<F: Field> Line<'_, F> {
    #[doc(hidden)]
    #[cfg_attr(optimised, inline(always))]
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

struct Packed {
    stencil: List<ByteMask>,
    picture: List<u8>,
}

struct Word<F, W>(PhantomData<(F, W)>);

impl<F: Field, W: Format> Word<F, W> {
    const PACKED: &'static Option<Packed> = &{
        if let Some(table) = F::TEXT
            && !F::IS_WHOLE
        {
            check_characters(table.text, W::TAIL);
        }
        if let Some(target) = target_of::<F, W>() { pack(target, W::TAIL) } else { None }
    };

    const STENCIL: &'static [ByteMask] = match F::TEXT {
        // The field's own serves its other writes too.
        Some(table) if F::IS_WHOLE => table.stencil,
        _ => stored!(Self::PACKED, stencil),
    };
    const PICTURE: &'static [u8] = stored!(Self::PACKED, picture);
}

/// A word that a whole field cannot show stops the build. On a part it fails when it is written.
const fn pack(target: Target, word: &str) -> Option<Packed> {
    let mut sketch = Sketch::DARK;
    let mut field = sketch.field(target);
    let placed = field.place(word.as_bytes(), Content::Format);
    if !placed.outcome.is_fine() {
        if !target.span.is_whole() {
            return None;
        }
        let lost = field.unshown(word.as_bytes(), placed);
        match next_key(lost) {
            _ if !placed.outcome.has(Fault::BLANK) => refuse(word, lost, "the field has no room for ", ""),
            Some((key, _)) if Marks::of(target.table.text, key).exist() => {
                refuse(word, lost, "the mark ", " misses its gap wherever the text starts")
            }
            _ => refuse(
                word,
                lost,
                "its position cannot draw ",
                "; `lcd-layout check` lists what each one lacks",
            ),
        }
    }
    let stencil = target.stencil();
    let mut picture = List::new(0);
    sketch.trace(if target.span.is_whole() { target.table.stencil } else { stencil.items() }, &mut picture);
    if stencil.has_overflowed() || picture.has_overflowed() {
        None
    } else {
        Some(Packed { stencil, picture })
    }
}

const fn check_characters(table: &TextTable, word: &str) {
    let mut unread = word.as_bytes();
    while let Some((key, rest)) = next_key(unread) {
        if !font::knows(table, key) {
            refuse(word, unread, "the field cannot draw ", "; `lcd-layout check` lists what it lacks");
        }
        unread = rest;
    }
}

/// Stops the build, with the first character of `lost` between two parts of the reason.
#[expect(clippy::panic, reason = "only const evaluation comes here")]
const fn refuse(word: &str, lost: &[u8], before: &str, after: &str) -> ! {
    const QUOTED_CHARACTERS: usize = 60;
    let bytes = &mut [0; 512];
    let mut message = Buffer::new(bytes);
    message.push_all(b"`show!` cannot show \"");
    message.push_all(first_characters(word.as_bytes(), QUOTED_CHARACTERS));
    message.push_all(b"\": ");
    message.push_all(before.as_bytes());
    message.push_all(b"`");
    message.push_all(first_characters(lost, 1));
    message.push_all(b"`");
    message.push_all(after.as_bytes());
    match core::str::from_utf8(message.text()) {
        Ok(message) => panic!("{}", message),
        Err(_) => panic!("`show!` cannot show this word"),
    }
}
