//! The plain operations on a frame's bytes that every element is built of.

use crate::tables::{ByteMask, Derived, WireBit};

/// `items[index]`, or 0 past the end: `get` is not a `const fn`.
macro_rules! item {
    ($items:expr, $index:expr) => {{
        let index: usize = $index;
        if index < $items.len() { $items[index] } else { 0 }
    }};
}
pub(crate) use item;

/// `min` as a `const fn`.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn at_most(value: usize, limit: usize) -> usize {
    if value < limit { value } else { limit }
}

/// `max` as a `const fn`.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn at_least(value: usize, limit: usize) -> usize {
    if value > limit { value } else { limit }
}

/// `items[start..]`, or nothing past the end.
///
/// Without the optimiser, this and [`between`] drop one item at a time. That is slow, but `split_at_checked` would bring
/// debug checks that take a kilobyte of flash and 200 bytes of stack.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn from<T>(mut items: &[T], mut start: usize) -> &[T] {
    if cfg!(optimised) {
        return if let Some((_, rest)) = items.split_at_checked(start) { rest } else { &[] };
    }
    while start > 0
        && let [_, rest @ ..] = items
    {
        (items, start) = (rest, start - 1);
    }
    items
}

/// `items[start..end]`, or nothing if that is out of bounds.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn between<T>(mut items: &[T], start: usize, end: usize) -> &[T] {
    if cfg!(optimised) {
        return if let Some((before_end, _)) = items.split_at_checked(end) {
            from(before_end, start)
        } else {
            &[]
        };
    }
    while items.len() > end
        && let [rest @ .., _] = items
    {
        items = rest;
    }
    if items.len() == end { from(items, start) } else { &[] }
}

/// Replaces the `mask` bits of one byte with `bits`, which lie within the mask.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn replace(bytes: &mut [u8], index: usize, mask: u8, bits: u8) {
    if index < bytes.len() {
        bytes[index] = bytes[index] & !mask | bits;
    }
}

/// Replaces the bits of a stencil with the picture that `pictures` starts with.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn stamp(bytes: &mut [u8], stencil: &[ByteMask], pictures: &[u8]) {
    match stencil {
        [] => {}
        [only] => replace(bytes, only.skip as usize, only.mask, item!(pictures, 0)),
        _ => stamp_several(bytes, stencil, pictures),
    }
}

#[inline(never)]
const fn stamp_several(bytes: &mut [u8], mut stencil: &[ByteMask], mut picture: &[u8]) {
    let mut index = 0;
    while let [step, later_steps @ ..] = stencil
        && let [bits, later_bits @ ..] = picture
    {
        index += step.skip as usize;
        replace(bytes, index, step.mask, *bits);
        stencil = later_steps;
        picture = later_bits;
    }
}

/// Clears the bits of a stencil.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn erase(bytes: &mut [u8], stencil: &[ByteMask]) {
    match stencil {
        [] => {}
        [only] => replace(bytes, only.skip as usize, only.mask, 0),
        _ => erase_several(bytes, stencil),
    }
}

/// As [`erase`] for a stencil that is a constant. Two bytes then take less code in place than a call and its table.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn erase_known(bytes: &mut [u8], stencil: &[ByteMask]) {
    if let [first, second] = stencil {
        replace(bytes, first.skip as usize, first.mask, 0);
        replace(bytes, first.skip as usize + second.skip as usize, second.mask, 0);
    } else {
        erase(bytes, stencil);
    }
}

#[inline(never)]
const fn erase_several(bytes: &mut [u8], mut stencil: &[ByteMask]) {
    let mut index = 0;
    while let [step, rest @ ..] = stencil {
        index += step.skip as usize;
        replace(bytes, index, step.mask, 0);
        stencil = rest;
    }
}

/// Brings the bits that follow from others up to date.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn settle(bytes: &mut [u8], derived: &Derived) {
    if !derived.shared.is_empty() {
        settle_shared(bytes, derived.shared);
    }
    if !derived.inverted.is_empty() {
        settle_inverted(bytes, derived.inverted);
    }
}

const fn settle_shared(bytes: &mut [u8], mut shared: &[crate::tables::SharedCell]) {
    while let [share, rest @ ..] = shared {
        let mut is_wanted = false;
        let mut claim = 0;
        while claim < share.claims {
            is_wanted |= WireBit(share.first_claim.0 + claim).read(bytes);
            claim += 1;
        }
        share.cell.write(bytes, is_wanted);
        shared = rest;
    }
}

/// Makes the bytes that are sent from the copy that follows them.
#[inline]
pub(crate) const fn settle_inverted(bytes: &mut [u8], inverted: &[u8]) {
    let mut index = 0;
    while index < inverted.len() {
        let copy = item!(bytes, inverted.len() + index);
        replace(bytes, index, 0xFF, copy ^ inverted[index]);
        index += 1;
    }
}
