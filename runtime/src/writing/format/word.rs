//! A format without arguments, packed by const evaluation.

use core::marker::PhantomData;

use super::sketch::{Sketch, Target};
use super::spec::Format;
use super::spell::first_characters;
use super::stored::List;
use super::target_of;
use crate::frame::bytes::{between, from, stamp};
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
        // The build stops here and nowhere deeper, so that rustc's next note is the user's own line.
        const {
            if let Err(refusal) = Word::<F, W>::VERDICT {
                panic!("{}", refusal.text());
            }
        }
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
                    panic!("{}", Refusal::new(W::TAIL, unread, "the font has no ", "").text());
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
    const VERDICT: &'static Result<Option<Packed>, Refusal> = &match (F::TEXT, target_of::<F, W>()) {
        (Some(table), _) if !F::IS_WHOLE && !unknown_from(table.text, W::TAIL).is_empty() => {
            Err(Refusal::new(
                W::TAIL,
                unknown_from(table.text, W::TAIL),
                "the field cannot draw ",
                "; `lcd-layout check` lists what it lacks",
            ))
        }
        (_, Some(target)) => pack(target, W::TAIL),
        (_, None) => Ok(None),
    };
    const PACKED: Option<&'static Packed> =
        if let Ok(packed) = Self::VERDICT { packed.as_ref() } else { None };

    const STENCIL: &'static [ByteMask] = match F::TEXT {
        // A whole field already has a stencil in flash, which all its words and `clear` can share.
        Some(table) if F::IS_WHOLE => table.stencil,
        _ => stored!(Self::PACKED, stencil),
    };
    const PICTURE: &'static [u8] = stored!(Self::PACKED, picture);
}

/// A word that a whole field cannot show is refused. On a part it fails when it is written.
#[expect(clippy::result_large_err, reason = "it exists only in const evaluation")]
const fn pack(target: Target, word: &str) -> Result<Option<Packed>, Refusal> {
    let mut sketch = Sketch::DARK;
    let mut field = sketch.field(target);
    let placed = field.place(word.as_bytes(), Content::Format);
    if !placed.outcome.is_fine() {
        if !target.span.is_whole() {
            return Ok(None);
        }
        let lost = from(word.as_bytes(), field.follow(word.as_bytes(), placed, word.len()).read);
        let (before, after) = match next_key(lost) {
            _ if !placed.outcome.has(Fault::BLANK) => ("the field has no room for ", ""),
            Some((key, _)) if Marks::of(target.table.text, key).exist() => {
                ("the mark ", " misses its gap wherever the text starts")
            }
            _ => ("its position cannot draw ", "; `lcd-layout check` lists what each one lacks"),
        };
        return Err(Refusal::new(word, lost, before, after));
    }
    let stencil = target.stencil();
    let mut picture = List::new(0);
    sketch.trace(if target.span.is_whole() { target.table.stencil } else { stencil.items() }, &mut picture);
    let has_overflowed = stencil.has_overflowed() || picture.has_overflowed();
    Ok(if has_overflowed { None } else { Some(Packed { stencil, picture }) })
}

/// The word from its first character that no position or gap of the field has.
const fn unknown_from<'w>(table: &TextTable, word: &'w str) -> &'w [u8] {
    let mut unread = word.as_bytes();
    while let Some((key, rest)) = next_key(unread)
        && font::knows(table, key)
    {
        unread = rest;
    }
    unread
}

/// The message with which a word stops the build.
struct Refusal {
    bytes: [u8; 512],
    len: usize,
}

impl Refusal {
    /// The first character of `lost` goes between two parts of the reason.
    const fn new(word: &str, lost: &[u8], before: &str, after: &str) -> Self {
        const QUOTED_CHARACTERS: usize = 60;
        let mut bytes = [0; 512];
        let mut message = Buffer::new(&mut bytes);
        message.push_all(b"`show!` cannot show \"");
        message.push_all(first_characters(word.as_bytes(), QUOTED_CHARACTERS));
        message.push_all(b"\": ");
        message.push_all(before.as_bytes());
        message.push_all(b"`");
        message.push_all(first_characters(lost, 1));
        message.push_all(b"`");
        message.push_all(after.as_bytes());
        let len = message.len();
        Self { bytes, len }
    }

    const fn text(&self) -> &str {
        match core::str::from_utf8(between(&self.bytes, 0, self.len)) {
            Ok(text) => text,
            Err(_) => "`show!` cannot show this word",
        }
    }
}
