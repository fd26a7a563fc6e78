//! Reads a file of any size line by line, in any of the usual encodings.

use std::io::{BufRead, BufReader, IsTerminal, Read};

use lcd_layout_compiler::encoding;

use super::listener::Output;
use crate::{Failure, unreadable};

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
    pub fn next(&mut self, output: &mut Output) -> Result<Option<String>, Failure> {
        if let Some(line) = self.put_back.pop() {
            return Ok(Some(line));
        }
        let mut bytes = Vec::new();
        loop {
            let Some(unit) = self.unit().map_err(|error| unreadable(output.file, &error))? else {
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
                return Err(output.fail("this line is longer than the limit of 1 MiB; the recording must be text: VCD, CSV or `wire` lines"));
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
        let share = self
            .size
            .filter(|&size| size > 0)
            .map_or(String::new(), |size| format!(" ({} %)", 100 * self.read / size));
        let _ = output.out.flush();
        // On a terminal the next result overwrites it.
        let end = if std::io::stderr().is_terminal() { "\r" } else { "\n" };
        let _ = write!(output.messages, "read {} MiB{share}{end}", self.read >> 20);
    }
}
