//! Reads a font in Adobe's Glyph Bitmap Distribution Format.

use std::collections::BTreeSet;

use super::Font;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::Picture;
use crate::source::Span;

/// The size of a glyph's bitmap, and the offset of its lower left corner from the origin.
#[derive(Clone, Copy, Default)]
struct Bounds {
    width: i32,
    height: i32,
    left: i32,
    bottom: i32,
}

struct Glyph<'t> {
    character: char,
    /// From its origin to the next glyph's.
    advance: i32,
    bounds: Bounds,
    /// Hexadecimal digits, from the top row down.
    rows: Vec<&'t str>,
}

/// A line without its keyword.
struct Line<'t> {
    keyword: &'t str,
    rest: &'t str,
    span: Span,
}

/// The pictures of the characters for which `is_wanted` holds. Each is as wide as its advance, and as
/// high as the font.
pub(crate) fn read_bdf(
    text: &str,
    file: u32,
    is_wanted: impl Fn(char) -> bool,
) -> Result<Font<Picture>, Diagnostic> {
    let mut lines = lines(text, file);
    let Some(first) = lines.next().filter(|line| line.keyword == "STARTFONT") else {
        let error = Diagnostic::error("this is not a BDF font, which starts with `STARTFONT`");
        return Err(error
            .at(Span { file, start: 0, end: 0 })
            .help("font editors and `otf2bdf` can export one"));
    };
    let mut header = Header::default();
    let mut glyphs = Vec::new();
    loop {
        let line = lines.next().ok_or_else(|| cut_short(first.span, "ENDFONT"))?;
        match line.keyword {
            "ENDFONT" => break,
            "STARTCHAR" => {
                glyphs.extend(glyph(&line, &mut lines, &header)?.filter(|glyph| is_wanted(glyph.character)))
            }
            _ => header.read(&line)?,
        }
    }

    // A font's stated ascent often leaves out the accents of its capitals.
    let ascent = header.ascent.unwrap_or(header.bounds.height + header.bounds.bottom);
    let descent = header.descent.unwrap_or(-header.bounds.bottom);
    let inked = || glyphs.iter().map(|glyph| glyph.bounds).filter(|bounds| bounds.height > 0);
    let top = inked().map(|bounds| bounds.bottom + bounds.height).fold(ascent, i32::max);
    let bottom = inked().map(|bounds| bounds.bottom).fold(-descent, i32::min);
    if !(1..=limits::GLYPH_PIXELS as i32).contains(&(top - bottom)) {
        let message = format!(
            "this font is {} pixels high, and the limit is 1 to {}",
            top - bottom,
            limits::GLYPH_PIXELS
        );
        return Err(Diagnostic::error(message).at(first.span));
    }
    let mut font = Font::default();
    let mut seen = BTreeSet::new();
    for glyph in glyphs.iter().filter(|glyph| glyph.advance > 0 && seen.insert(glyph.character)) {
        let row = |y| (0..glyph.advance).map(|x| glyph.is_lit(x, y)).collect();
        font.insert(glyph.character, Picture { rows: (bottom..top).rev().map(row).collect() });
    }
    Ok(font)
}

fn lines(text: &str, file: u32) -> impl Iterator<Item = Line<'_>> {
    let mut offset = 0;
    text.split_inclusive(['\n', '\r']).filter_map(move |whole| {
        let start = offset + (whole.len() - whole.trim_start().len()) as u32;
        offset += whole.len() as u32;
        let line = whole.trim();
        let (keyword, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
        let span = Span { file, start, end: start + line.len() as u32 };
        (!line.is_empty() && keyword != "COMMENT").then_some(Line { keyword, rest: rest.trim(), span })
    })
}

fn cut_short(start: Span, missing: &str) -> Diagnostic {
    Diagnostic::error(format!("this has no `{missing}`"))
        .at(start)
        .help("the file may be cut short; export it again")
}

impl Line<'_> {
    /// The first `N` numbers. None may be larger than a glyph.
    fn pixels<const N: usize>(&self) -> Result<[i32; N], Diagnostic> {
        let limit = limits::GLYPH_PIXELS as i32;
        let numbers: Option<Vec<i32>> =
            self.rest.split_whitespace().take(N).map(|word| word.parse().ok()).collect();
        let numbers =
            numbers.filter(|numbers| numbers.iter().all(|number| (-limit..=limit).contains(number)));
        numbers.and_then(|numbers| numbers.try_into().ok()).ok_or_else(|| {
            let count = if N == 1 { "a whole number".to_owned() } else { format!("{N} whole numbers") };
            Diagnostic::error(format!("`{}` needs {count} of pixels, up to {limit}", self.keyword))
                .at(self.span)
        })
    }

    fn bounds(&self) -> Result<Bounds, Diagnostic> {
        self.pixels().map(|[width, height, left, bottom]| Bounds { width, height, left, bottom })
    }
}

#[derive(Default)]
struct Header {
    bounds: Bounds,
    ascent: Option<i32>,
    descent: Option<i32>,
    advance: Option<i32>,
    registry: String,
    encoding: String,
}

impl Header {
    fn read(&mut self, line: &Line) -> Result<(), Diagnostic> {
        let text = || line.rest.trim_matches('"').to_ascii_uppercase();
        match line.keyword {
            "FONTBOUNDINGBOX" => self.bounds = line.bounds()?,
            "FONT_ASCENT" => self.ascent = Some(line.pixels::<1>()?[0]),
            "FONT_DESCENT" => self.descent = Some(line.pixels::<1>()?[0]),
            "DWIDTH" => self.advance = Some(line.pixels::<1>()?[0]),
            "CHARSET_REGISTRY" => self.registry = text(),
            "CHARSET_ENCODING" => self.encoding = text(),
            _ => {}
        }
        Ok(())
    }

    /// Of another character set than Unicode and Latin-1, only ASCII is known.
    fn character(&self, code: u32) -> Option<char> {
        let is_unicode = matches!(
            (self.registry.as_str(), self.encoding.as_str()),
            ("" | "ISO10646" | "UNICODE" | "FONTSPECIFIC", _) | ("ISO8859", "1")
        );
        char::from_u32(code).filter(|character| is_unicode || character.is_ascii())
    }
}

/// Reads up to `ENDCHAR`. `None` for a glyph of no known character.
fn glyph<'t>(
    start: &Line,
    lines: &mut impl Iterator<Item = Line<'t>>,
    header: &Header,
) -> Result<Option<Glyph<'t>>, Diagnostic> {
    let mut character = None;
    let mut advance = header.advance;
    let mut bounds = header.bounds;
    let mut rows: Option<Vec<&str>> = None;
    loop {
        let line = lines.next().ok_or_else(|| cut_short(start.span, "ENDCHAR"))?;
        match (line.keyword, &mut rows) {
            ("ENDCHAR", _) => break,
            ("STARTCHAR" | "ENDFONT", _) => return Err(cut_short(start.span, "ENDCHAR")),
            (digits, Some(rows))
                if digits.bytes().all(|digit| digit.is_ascii_hexdigit())
                    && 4 * digits.len() as i64 >= bounds.width.into() =>
            {
                rows.push(digits);
            }
            (_, Some(_)) => {
                let message =
                    format!("expected a row of {} pixels in hexadecimal, or `ENDCHAR`", bounds.width);
                return Err(Diagnostic::error(message).at(line.span));
            }
            ("ENCODING", _) => {
                let code: Option<i64> =
                    line.rest.split_whitespace().next().and_then(|code| code.parse().ok());
                let code =
                    code.ok_or_else(|| Diagnostic::error("`ENCODING` needs a whole number").at(line.span))?;
                character = u32::try_from(code).ok().and_then(|code| header.character(code));
            }
            ("DWIDTH", _) => advance = Some(line.pixels::<1>()?[0]),
            ("BBX", _) => bounds = line.bounds()?,
            ("BITMAP", _) => rows = Some(Vec::new()),
            _ => {}
        }
    }
    let rows = rows.unwrap_or_default();
    if bounds.width > 0 && (rows.len() as i64) < bounds.height.into() {
        let message =
            format!("this glyph is {} rows high, and its `BITMAP` has {}", bounds.height, rows.len());
        return Err(Diagnostic::error(message).at(start.span));
    }
    let advance = advance.unwrap_or(bounds.left + bounds.width);
    Ok(character.map(|character| Glyph { character, advance, bounds, rows }.widened()))
}

impl Glyph<'_> {
    /// Characters are drawn side by side and never overlap, so ink outside the advance needs room.
    fn widened(mut self) -> Self {
        if self.advance > 0 && self.bounds.width > 0 {
            self.advance -= self.bounds.left.min(0);
            self.bounds.left = self.bounds.left.max(0);
            self.advance = self.advance.max(self.bounds.left + self.bounds.width);
        }
        self
    }

    /// `x` counts right from the origin, and `y` up from the baseline.
    fn is_lit(&self, x: i32, y: i32) -> bool {
        let column = x - self.bounds.left;
        let row = self.bounds.bottom + self.bounds.height - 1 - y;
        if !(0..self.bounds.width).contains(&column) || !(0..self.bounds.height).contains(&row) {
            return false;
        }
        let digit = self
            .rows
            .get(row as usize)
            .and_then(|digits| digits.chars().nth(column as usize / 4)?.to_digit(16));
        digit.is_some_and(|digit| digit << (column % 4) & 8 != 0)
    }
}
