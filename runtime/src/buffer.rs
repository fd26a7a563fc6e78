//! Collects a text on the stack, since aligning needs all of it.

use core::fmt;
use core::ops::Range;

use crate::TextError;
use crate::bytes::between;

/// A text in the making.
#[derive(Debug)]
pub struct Buffer<'a> {
    bytes: &'a mut [u8],
    len: usize,
    /// From the first number's start to the last one's end.
    numbers: Range<usize>,
    pub(crate) has_overflowed: bool,
    /// A number is not finite, or has too many digits.
    pub(crate) has_unwritable_number: bool,
}

impl<'a> Buffer<'a> {
    pub(crate) const fn new(bytes: &'a mut [u8]) -> Self {
        Self { bytes, len: 0, numbers: 0..0, has_overflowed: false, has_unwritable_number: false }
    }

    pub(crate) const fn text(&self) -> &[u8] {
        between(self.bytes, 0, self.len)
    }

    pub(crate) const fn clear(&mut self) {
        self.len = 0;
    }

    pub(crate) const fn begin_number(&mut self) {
        if !self.has_numbers() {
            self.numbers.start = self.len;
        }
    }

    pub(crate) const fn end_number(&mut self) {
        self.numbers.end = self.len;
    }

    pub(crate) const fn has_numbers(&self) -> bool {
        self.numbers.end > 0
    }

    /// Whether the character at `index` looks like a part of a number, and lies among the numbers.
    pub(crate) fn is_in_number(&self, index: usize) -> bool {
        let is_of_number = |byte: &u8| byte.is_ascii_hexdigit() || matches!(byte, b'+' | b'-' | b'.');
        self.numbers.contains(&index) && self.text().get(index).is_some_and(is_of_number)
    }

    pub(crate) const fn push(&mut self, byte: u8) {
        if self.len < self.bytes.len() {
            self.bytes[self.len] = byte;
            self.len += 1;
        } else {
            self.has_overflowed = true;
        }
    }

    pub(crate) const fn push_all(&mut self, mut bytes: &[u8]) {
        while let [byte, rest @ ..] = bytes {
            self.push(*byte);
            bytes = rest;
        }
    }
}

impl fmt::Write for Buffer<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_all(text.as_bytes());
        if self.has_overflowed { Err(fmt::Error) } else { Ok(()) }
    }
}

/// Lends `job` a buffer with six bytes for each position: a three-byte character and its marks.
#[inline(always)]
pub(crate) fn with_buffer<T>(positions: usize, job: impl FnOnce(&mut Buffer) -> T) -> T {
    fn sized<const N: usize, T>(job: impl FnOnce(&mut Buffer) -> T) -> T {
        job(&mut Buffer::new(&mut [0; N]))
    }

    match positions {
        0..=8 => sized::<48, T>(job),
        9..=32 => sized::<192, T>(job),
        _ => sized::<1536, T>(job),
    }
}

/// Formats `arguments` for `write!`, and hands the text to `show`.
#[inline(always)]
pub(crate) fn formatted(
    positions: usize,
    arguments: fmt::Arguments<'_>,
    show: impl FnOnce(&[u8]) -> Result<(), TextError>,
) -> Result<(), TextError> {
    with_buffer(positions, |buffer| {
        let formatted = fmt::write(buffer, arguments);
        show(buffer.text())?;
        match formatted {
            Ok(()) => Ok(()),
            Err(_) if buffer.has_overflowed => Err(TextError::TooLong),
            Err(_) => Err(TextError::Format),
        }
    })
}
