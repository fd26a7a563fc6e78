//! The fonts that come with the compiler.

use std::sync::LazyLock;

use super::Font;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::model::Picture;
use crate::segments::{Segments, Strokes};
use crate::syntax::{self, Item, Value};

/// A font that a layout asks for with `fonts`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Extra {
    Near,
    Cyrillic,
    Accents,
}

impl Extra {
    const NAMES: [&str; 3] = ["near", "cyrillic", "accents"];

    /// Reads the value of `fonts`.
    pub fn list(value: &Value) -> Result<Vec<Self>, Diagnostic> {
        let mut extras = Vec::new();
        for member in value.members() {
            let extra = [Self::Near, Self::Cyrillic, Self::Accents][member.one_of("fonts", &Self::NAMES)?];
            if !extras.contains(&extra) {
                extras.push(extra);
            }
        }
        Ok(extras)
    }

    pub fn segments(self) -> &'static Font<Segments> {
        static NEAR: LazyLock<Font<Segments>> = LazyLock::new(|| parse(include_str!("../../fonts/near.lcd")));
        static CYRILLIC: LazyLock<Font<Segments>> =
            LazyLock::new(|| parse(include_str!("../../fonts/cyrillic.lcd")));
        static ACCENTS: LazyLock<Font<Segments>> =
            LazyLock::new(|| parse(include_str!("../../fonts/accents.lcd")));
        match self {
            Self::Near => &NEAR,
            Self::Cyrillic => &CYRILLIC,
            Self::Accents => &ACCENTS,
        }
    }

    /// Its pictures of 5×7 pixels.
    pub fn pixels(self) -> Font<Picture> {
        match self {
            Self::Cyrillic => {
                chart(include_str!("../../fonts/pixels_cyrillic.txt"), "БГДЖЗИЙЛПУФЦЧШЩЪЫЬЭЮЯЁЄЇҐЎ".chars())
            }
            Self::Near | Self::Accents => Font::default(),
        }
    }
}

/// The forms that every position falls back on, best first.
pub(crate) fn segments() -> &'static Font<Segments> {
    const FILES: [&str; 3] = [
        include_str!("../../fonts/seg16.lcd"),
        include_str!("../../fonts/seg14.lcd"),
        include_str!("../../fonts/seg7.lcd"),
    ];
    static FONT: LazyLock<Font<Segments>> = LazyLock::new(|| parse(&FILES.concat()));
    &FONT
}

/// The font of 5×7 pixels.
pub(crate) fn pixels() -> &'static Font<Picture> {
    static FONT: LazyLock<Font<Picture>> = LazyLock::new(|| {
        let mut font = chart(include_str!("../../fonts/pixels.txt"), (' '..='~').chain(['°', 'µ']));
        // The Greek letter looks like the micro sign, and a true minus like a hyphen.
        for (character, other) in [('μ', 'µ'), ('−', '-')] {
            font.0.insert(character, vec![super::Form::Like(other)]);
        }
        font
    });
    &FONT
}

fn parse(text: &str) -> Font<Segments> {
    let mut font = Font::default();
    let mut diagnostics = Diagnostics::default();
    for item in syntax::parse(text, 0, &mut diagnostics) {
        if let Item::Font(block) = item {
            font.add(&block, &mut diagnostics, |form| crate::font::form::segments(form, &Strokes::default()));
        }
    }
    assert!(!diagnostics.has_errors(), "a built-in font is faulty: {diagnostics:?}");
    font
}

/// Reads a chart of `characters`: bands of pictures side by side, with an empty line after each band.
fn chart(text: &str, mut characters: impl Iterator<Item = char>) -> Font<Picture> {
    let mut font = Font::default();
    let lines: Vec<Vec<&str>> = text.lines().map(|line| line.split_whitespace().collect()).collect();
    for band in lines.split(Vec::is_empty).filter(|band| !band.is_empty()) {
        for (index, character) in (0..band[0].len()).zip(characters.by_ref()) {
            let rows = band.iter().map(|line| line[index].chars().map(|pixel| pixel == '#').collect());
            font.insert(character, Picture { rows: rows.collect() });
        }
    }
    font
}
