//! Puts a pixel font together from the user's pictures, a BDF file and the built-in fonts.

use std::collections::{BTreeMap, BTreeSet};

use super::builtin::{self, Extra};
use super::{Font, Fonts, Form, LONGEST_CHAIN, other_case};
use crate::diagnostic::Diagnostic;
use crate::model::{Picture, PixelFont};
use crate::syntax::{Value, ValueKind};

/// Reads a picture, given as rows of characters.
pub(crate) fn picture(value: &Value) -> Result<Picture, Diagnostic> {
    let mut rows: Vec<Vec<bool>> = Vec::new();
    for member in value.members() {
        let row = match &member.kind {
            ValueKind::Text(row) if !row.is_empty() && row.chars().all(|pixel| "#. ".contains(pixel)) => row,
            _ => return Err(member.expected("a row of `#` for lit and `.` for dark, in double quotes")),
        };
        if let Some(first) = rows.first().filter(|first| first.len() != row.len()) {
            return Err(member.expected(&format!("{} pixels, as in the first row", first.len())));
        }
        rows.push(row.chars().map(|pixel| pixel == '#').collect());
    }
    if rows.is_empty() { Err(value.expected("at least one row")) } else { Ok(Picture { rows }) }
}

/// What a matrix or a line says of its font.
#[derive(Clone, Default)]
pub(crate) struct Recipe {
    /// The user's pictures, all of one height.
    pub pictures: Font<Picture>,
    /// The value that names a BDF file.
    pub path: Option<Value>,
    /// The pictures of that file. They hold their own spacing.
    pub file: Option<Font<Picture>>,
    /// The characters that the layout draws as others everywhere.
    pub likenesses: Font<Picture>,
    pub extras: Vec<Extra>,
    /// The characters to cut the font down to.
    pub characters: Option<BTreeSet<char>>,
}

impl Recipe {
    /// The height of its pictures, if it has any of its own.
    pub fn height(&self) -> Option<usize> {
        let mut all = self.file.iter().chain([&self.pictures]).flat_map(Font::own_forms);
        all.next().map(|(_, picture)| picture.rows.len())
    }

    /// Pictures as high as the built-in font's join it. Any others stand alone.
    pub fn font(&self) -> PixelFont {
        let usual = builtin::pixels();
        let usual_height = usual.own_forms().next().map_or(0, |(_, picture)| picture.rows.len());
        let height = self.height().unwrap_or(usual_height);
        let joins_usual = self.file.is_none() && height == usual_height;

        let mut extras = Vec::new();
        for extra in &self.extras {
            if joins_usual {
                extras.push(extra.pixels());
            }
            extras.push(extra.segments().likenesses());
        }
        let base = self.file.as_ref().or(joins_usual.then_some(usual));
        let fonts = Fonts {
            main: [&self.pictures, &self.likenesses].into_iter().chain(base).collect(),
            extra: extras.iter().collect(),
        };
        let drawn = fonts.draw_all(&|picture| Some(picture.clone()));
        let wanted = drawn.into_iter().filter(|&(character, _)| self.wants(character));
        let mut pictures: BTreeMap<char, Picture> =
            wanted.map(|(character, drawn)| (character, drawn.glyph)).collect();

        let narrowest = pictures.values().map(Picture::width).min().unwrap_or(1);
        pictures.entry(' ').or_insert_with(|| Picture { rows: vec![vec![false; narrowest]; height] });
        PixelFont { height, spacing: usize::from(self.file.is_none()), pictures }
    }

    fn wants(&self, character: char) -> bool {
        character == ' ' || self.characters.as_ref().is_none_or(|declared| declared.contains(&character))
    }

    /// The characters to take from a file, which may hold thousands: those declared, or else those that
    /// the built-in fonts in use have. With them come all that they may be drawn as.
    pub fn characters_to_read(&self) -> BTreeSet<char> {
        let extras: Vec<Font<Picture>> =
            self.extras.iter().map(|extra| extra.segments().likenesses()).collect();
        let mut wanted = self.characters.clone().unwrap_or_else(|| {
            let of_extras = self.extras.iter().flat_map(|extra| extra.segments().0.keys());
            let own = self.pictures.0.keys().chain(self.likenesses.0.keys());
            builtin::pixels().0.keys().chain(of_extras).chain(own).copied().collect()
        });
        wanted.insert(' ');
        for _ in 0..=LONGEST_CHAIN {
            for character in wanted.clone() {
                wanted.extend(other_case(character));
                let fonts = extras.iter().chain([&self.pictures, &self.likenesses]);
                for form in fonts.filter_map(|font| font.0.get(&character)).flatten() {
                    if let Form::Like(other) = form {
                        wanted.insert(*other);
                    }
                }
            }
        }
        wanted
    }
}
