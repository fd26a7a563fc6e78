//! Tells the kinds of file apart by their first bytes.

const WHAT_TO_TYPE: &str = "Type or paste its pin table into a text file, with `-` in each empty cell:
    PIN   1   2
    COM1  1A  1F
    COM2  1B  1G
    COM3  1C  1E
    COM4  1D  -";

pub(crate) enum FileKind {
    Text,
    Workbook,
    /// With what it is, and what to do.
    Unreadable(String),
}

pub(crate) fn kind_of(start: &[u8]) -> FileKind {
    let other = match start {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => return FileKind::Workbook,
        [0x1F, 0x8B, ..] => {
            return FileKind::Unreadable("it is packed with gzip; unpack it first".to_owned());
        }
        [b'%', b'P', b'D', b'F', b'-', ..] => "a PDF",
        [0x89, b'P', b'N', b'G', ..] => "a picture (PNG)",
        [0xFF, 0xD8, 0xFF, ..] => "a picture (JPEG)",
        [b'G', b'I', b'F', b'8', ..] => "a picture (GIF)",
        [b'B', b'M', _, _, _, _, 0, 0, ..] => "a picture (BMP)",
        [b'I', b'I', b'*', 0, ..] | [b'M', b'M', 0, b'*', ..] => "a picture (TIFF)",
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => "a picture (WebP)",
        [_, _, _, _, b'f', b't', b'y', b'p', ..] => "a picture (HEIF or AVIF)",
        [b'<', b's', b'v', b'g', ..] => "a picture (SVG)",
        _ => return FileKind::Text,
    };
    FileKind::Unreadable(format!("it is {other}. {WHAT_TO_TYPE}"))
}

/// Whether a file's first 16 bytes show that it is a picture or the like, so that the rest need not be read.
pub fn is_unreadable(start: &[u8]) -> bool {
    matches!(kind_of(start), FileKind::Unreadable(_))
}
