//! Collects a text on the stack, since aligning needs all of it.

use core::fmt;

use crate::TextError;
use crate::frame::bytes::between;

/// A text in the making. Once it is full, it takes no more.
#[derive(Debug)]
pub(crate) struct Buffer<'a> {
    bytes: &'a mut [u8],
    len: usize,
}

impl<'a> Buffer<'a> {
    #[cfg_attr(optimised, inline(always))]
    pub const fn new(bytes: &'a mut [u8]) -> Self {
        Self { bytes, len: 0 }
    }

    #[cfg_attr(optimised, inline(always))]
    pub const fn text(&self) -> &[u8] {
        between(self.bytes, 0, self.len)
    }

    #[cfg_attr(optimised, inline(always))]
    pub const fn len(&self) -> usize {
        self.len
    }

    #[cfg_attr(optimised, inline(always))]
    pub const fn is_full(&self) -> bool {
        self.len >= self.bytes.len()
    }

    pub const fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(never)]
    pub const fn push(&mut self, byte: u8) {
        if !self.is_full() {
            self.bytes[self.len] = byte;
            self.len += 1;
        }
    }

    #[cfg_attr(optimised, inline(always))]
    pub const fn push_all(&mut self, bytes: &[u8]) {
        match bytes {
            [] => {}
            _ => self.push_repeated(bytes, 1),
        }
    }

    #[inline(never)]
    pub const fn push_repeated(&mut self, bytes: &[u8], mut count: usize) {
        while count > 0 {
            let mut index = 0;
            while index < bytes.len() {
                self.push(bytes[index]);
                index += 1;
            }
            count -= 1;
        }
    }

    /// Takes out the byte at `index`.
    pub const fn remove(&mut self, mut index: usize) {
        while index + 1 < self.len && self.len <= self.bytes.len() {
            self.bytes[index] = self.bytes[index + 1];
            index += 1;
        }
        self.len = index;
    }

    /// Reverses what has been pushed since it was `start` long.
    pub const fn reverse_from(&mut self, mut start: usize) {
        let mut end = self.len;
        while start < end && end <= self.bytes.len() {
            end -= 1;
            (self.bytes[start], self.bytes[end]) = (self.bytes[end], self.bytes[start]);
            start += 1;
        }
    }
}

impl fmt::Write for Buffer<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_all(text.as_bytes());
        if self.is_full() { Err(fmt::Error) } else { Ok(()) }
    }
}

/// Lends `job` a buffer with over six bytes for each position: a three-byte character and its marks.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn with_buffer<T>(positions: usize, job: impl FnOnce(&mut Buffer) -> T) -> T {
    fn sized<const BYTES: usize, const WORDS: usize, T>(job: impl FnOnce(&mut Buffer) -> T) -> T {
        if cfg!(optimised) {
            // The contents do not matter. Bytes that were all the same would be filled by `memset`, which takes as much flash as
            // the whole text writer.
            job(&mut Buffer::new([[1, 0, 0, 0]; WORDS].as_flattened_mut()))
        } else {
            job(&mut Buffer::new(&mut [0; BYTES]))
        }
    }

    match positions {
        0..=8 => sized::<52, 13, T>(job),
        9..=32 => sized::<196, 49, T>(job),
        _ => sized::<1540, 385, T>(job),
    }
}

/// Formats `arguments` for `write!`, and hands the text to `show`.
#[cfg_attr(optimised, inline(always))]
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
            Err(_) if buffer.is_full() => Err(TextError::TooLong),
            Err(_) => Err(TextError::Format),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::Buffer;

    #[test]
    fn a_full_buffer_keeps_the_start_of_its_text() {
        let mut bytes = [0; 8];
        let mut buffer = Buffer::new(&mut bytes);
        buffer.push_all(b"a123");
        buffer.reverse_from(1);
        assert_eq!((buffer.text(), buffer.is_full()), (&b"a321"[..], false));
        buffer.remove(1);
        assert_eq!(buffer.text(), b"a21");
        buffer.push_repeated(b"xyz", 2);
        assert_eq!((buffer.text(), buffer.is_full()), (&b"a21xyzxy"[..], true));
    }
}
