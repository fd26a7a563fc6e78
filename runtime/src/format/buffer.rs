//! Collects a text on the stack, since aligning needs all of it.

use core::fmt;

use crate::TextError;
use crate::bytes::between;

pub struct Buffer<'a> {
    bytes: &'a mut [u8],
    len: usize,
    pub(super) has_overflowed: bool,
}

impl<'a> Buffer<'a> {
    pub(super) const fn new(bytes: &'a mut [u8]) -> Self {
        Self { bytes, len: 0, has_overflowed: false }
    }

    pub(super) const fn text(&self) -> &[u8] {
        between(self.bytes, 0, self.len)
    }

    pub(super) const fn push(&mut self, byte: u8) {
        if self.len < self.bytes.len() {
            self.bytes[self.len] = byte;
            self.len += 1;
        } else {
            self.has_overflowed = true;
        }
    }

    pub(super) const fn push_all(&mut self, mut bytes: &[u8]) {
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
pub(super) fn with_buffer<T>(positions: usize, job: impl FnOnce(&mut Buffer) -> T) -> T {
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
