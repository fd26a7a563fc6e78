//! Reads text as people save it.

use std::io::{self, Read};

use crate::limits;

/// Windows-1252 from 80H to 9FH; the rest is Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Makes a 16-bit unit of two bytes.
pub type ReadUnit = fn([u8; 2]) -> u16;

/// Reads and decodes a whole file, up to the size limit.
pub fn read(reader: impl Read) -> io::Result<String> {
    read_bytes(reader).map(|bytes| decode(&bytes))
}

/// Reads a whole file, up to the size limit.
pub fn read_bytes(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > limits::FILE_BYTES {
        return Err(io::Error::other(format!(
            "it is larger than the limit of {} MiB",
            limits::FILE_BYTES >> 20
        )));
    }
    Ok(bytes)
}

/// Whether `decode` has to guess the code page. The non-breaking space, `°` and `µ` leave no doubt:
/// Windows-1250 to 1258 agree on them.
pub fn is_guessed(bytes: &[u8]) -> bool {
    let mut strays = bytes.utf8_chunks().flat_map(|chunk| chunk.invalid());
    utf16_order(bytes).is_none() && strays.any(|byte| ![0xA0, 0xB0, 0xB5].contains(byte))
}

/// Decodes UTF-8, UTF-16 or Windows-1252, drops byte-order marks, ends lines with `\n`, and makes
/// plain spaces of non-breaking ones.
pub fn decode(bytes: &[u8]) -> String {
    let text = match utf16_order(bytes) {
        Some(unit) => {
            let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
            char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
        }
        None => utf8_or_1252(bytes),
    };
    text.replace("\r\n", "\n")
        .chars()
        .filter_map(|c| match c {
            '\u{feff}' | '\u{200b}' => None,
            '\r' => Some('\n'),
            '\u{a0}' | '\u{2007}' | '\u{202f}' => Some(' '),
            c => Some(c),
        })
        .collect()
}

/// How to read a 16-bit unit, if the text is UTF-16: by its mark, or by the zeros in ASCII.
pub fn utf16_order(bytes: &[u8]) -> Option<ReadUnit> {
    match bytes {
        [0xFF, 0xFE, ..] | [1..=255, 0, 1..=255, 0, ..] => Some(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=255, 0, 1..=255, ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}

/// Each stray byte is read on its own, so a file that two editors have saved still comes out right.
fn utf8_or_1252(bytes: &[u8]) -> String {
    let legacy = |&byte: &u8| {
        WINDOWS_1252.chars().nth(usize::from(byte).wrapping_sub(0x80)).unwrap_or(char::from(byte))
    };
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(legacy));
    }
    text
}
