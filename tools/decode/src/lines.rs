//! Reads a file of any size line by line, in any of the usual encodings.

use std::io::{BufRead, BufReader, Read};

use lcd_layout_compiler::encoding;

use super::output::Output;
use crate::{Error, Problem};

const LINE_BYTES: usize = 1 << 20;
/// Progress is shown every so many bytes, or every tenth of the file if that is more.
const PROGRESS_BYTES: u64 = 8 << 20;

pub(super) struct Lines<R> {
    reader: BufReader<R>,
    /// Once known: how to read a 16-bit unit, if the file has them.
    utf16: Option<Option<encoding::ReadUnit>>,
    after_return: bool,
    put_back: Vec<String>,
    size: Option<u64>,
    read: u64,
    shown: u64,
}

impl<R: Read> Lines<R> {
    pub fn new(reader: R, size: Option<u64>) -> Self {
        Self {
            reader: BufReader::new(reader),
            utf16: None,
            after_return: false,
            put_back: Vec::new(),
            size,
            read: 0,
            shown: 0,
        }
    }

    pub fn put_back(&mut self, line: String) {
        self.put_back.push(line);
    }

    /// The next line, trimmed of spaces.
    pub fn next(&mut self, output: &mut Output) -> Result<Option<String>, Error> {
        if let Some(line) = self.put_back.pop() {
            return Ok(Some(line));
        }
        let mut bytes = Vec::new();
        loop {
            let Some(unit) = self.unit().map_err(Problem::Unreadable)? else {
                if bytes.is_empty() {
                    return Ok(None);
                }
                break;
            };
            let after_return = std::mem::replace(&mut self.after_return, unit == 0x0D);
            match (unit, self.utf16.flatten()) {
                (0x0A, _) if after_return => {}
                (0x0A | 0x0D, _) => break,
                (_, None) => bytes.push(unit as u8),
                (_, Some(_)) => {
                    bytes.extend(char::from_u32(unit.into()).unwrap_or('?').encode_utf8(&mut [0; 4]).bytes())
                }
            }
            if bytes.len() > LINE_BYTES {
                output.line += 1;
                return Err(output.fail(Problem::LongLine));
            }
        }
        output.line += 1;
        self.show_progress(output);
        let line =
            if bytes.is_ascii() { String::from_utf8_lossy(&bytes) } else { encoding::decode(&bytes).into() };
        Ok(Some(line.trim_matches(' ').to_owned()))
    }

    fn byte(&mut self) -> std::io::Result<Option<u8>> {
        let buffer = self.reader.fill_buf()?;
        self.utf16.get_or_insert_with(|| encoding::utf16_order(buffer));
        let byte = buffer.first().copied();
        self.reader.consume(usize::from(byte.is_some()));
        self.read += 1;
        Ok(byte)
    }

    fn unit(&mut self) -> std::io::Result<Option<u16>> {
        let Some(first) = self.byte()? else { return Ok(None) };
        match self.utf16.flatten() {
            None => Ok(Some(first.into())),
            Some(unit) => Ok(self.byte()?.map(|second| unit([first, second]))),
        }
    }

    fn show_progress(&mut self, output: &mut Output) {
        if self.read - self.shown < PROGRESS_BYTES.max(self.size.unwrap_or(0) / 10) {
            return;
        }
        self.shown = self.read;
        output.observer.progress(self.read, self.size);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines_of(bytes: &[u8]) -> Vec<String> {
        let mut lines = Lines::new(bytes, None);
        std::iter::from_fn(|| lines.next(&mut Output::new(&mut ())).unwrap()).collect()
    }

    #[test]
    fn lines_end_in_any_way_and_may_be_utf16() {
        assert_eq!(lines_of(b" a \r\nb\rc\n\nd"), ["a", "b", "c", "", "d"]);
        let wide: Vec<u8> = "\u{feff}µs\r\n1".encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(lines_of(&wide), ["µs", "1"]);
    }
}
