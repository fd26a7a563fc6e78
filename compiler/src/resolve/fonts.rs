//! The settings and blocks that choose a font.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::resolver::Resolver;
use crate::diagnostic::Diagnostic;
use crate::font::builtin::Extra;
use crate::font::pixels::{self, Recipe};
use crate::font::{Font, read_bdf};
use crate::limits;
use crate::model::PixelFont;
use crate::segments::Segments;
use crate::source::Span;
use crate::syntax::{self, Settings, Value, ValueKind};

/// The settings of a matrix or a line that make its font.
pub(super) const PIXEL_FONT_SETTINGS: [&str; 3] = ["font", "fonts", "chars"];

impl Resolver<'_> {
    /// The font of some blocks of segment forms.
    pub(super) fn segment_font<'b>(
        &mut self,
        blocks: impl IntoIterator<Item = &'b syntax::Font>,
    ) -> Font<Segments> {
        let mut font = Font::default();
        for block in blocks {
            font.add(block, self.diagnostics, |form| crate::font::form::segments(form, &self.strokes));
        }
        font
    }

    /// The built-in fonts that these settings ask for, if they have a `fonts`.
    pub(super) fn extra_fonts(&mut self, settings: &Settings) -> Option<Vec<Extra>> {
        self.diagnostics.keep(Extra::list(settings.get("fonts")?))
    }

    /// The font of a matrix, or of a line on a matrix whose recipe is `inherited`. A line that gives
    /// pictures or a file starts afresh.
    pub(super) fn pixel_font(
        &mut self,
        inherited: &Recipe,
        settings: &Settings,
        blocks: &[syntax::Font],
        name: Span,
    ) -> Result<(Recipe, Arc<PixelFont>), Diagnostic> {
        let mut recipe = inherited.clone();
        if settings.get("font").is_some() || !blocks.is_empty() {
            recipe = Recipe { likenesses: recipe.likenesses, extras: recipe.extras, ..Recipe::default() };
        }
        if let Some(extras) = self.extra_fonts(settings) {
            recipe.extras = extras;
        }
        if let Some(value) = settings.get("chars") {
            recipe.characters = Some(characters(value)?);
        }
        for block in blocks {
            self.add_pictures(&mut recipe, block);
        }
        if let Some(value) = settings.get("font") {
            recipe.path = Some(value.clone());
        }
        if let Some(path) = &recipe.path {
            recipe.file = Some(self.font_file(path, &recipe)?);
        }

        let font = recipe.font();
        self.budget.spend(font.pictures.len() * font.height.div_ceil(8), name)?;
        if let Some(picture) = font.pictures.values().find(|picture| picture.rows.len() != font.height) {
            let message = format!(
                "a picture of this font is {} pixels high, and its file {}",
                picture.rows.len(),
                font.height
            );
            return Err(Diagnostic::error(message).at(name).help("give the picture as many rows"));
        }
        let bytes = font.pictures.len() * font.width() * font.height.div_ceil(8);
        if font.pictures.len() > limits::GLYPHS
            || font.width() > limits::GLYPH_PIXELS
            || bytes > limits::FONT_BYTES
        {
            let message = format!(
                "this font is past a limit: {} characters, {} pixels across, or {} bytes",
                limits::GLYPHS,
                limits::GLYPH_PIXELS,
                limits::FONT_BYTES
            );
            return Err(Diagnostic::error(message).at(name).help("cut it down with `chars`"));
        }
        if let (Some(declared), Some(value)) = (&recipe.characters, settings.get("chars")) {
            self.warn_of_missing(declared, &font, value.span);
        }
        Ok((recipe, Arc::new(font)))
    }

    fn add_pictures(&mut self, recipe: &mut Recipe, block: &syntax::Font) {
        let mut height = recipe.height();
        recipe.pictures.add(block, self.diagnostics, |form| {
            let picture = pixels::picture(form)?;
            if picture.rows.len().max(picture.width()) > limits::GLYPH_PIXELS {
                return Err(form.expected(&format!("at most {} pixels each way", limits::GLYPH_PIXELS)));
            }
            match *height.get_or_insert(picture.rows.len()) {
                height if height == picture.rows.len() => Ok(picture),
                height => Err(form.expected(&format!("{height} rows, as in the font's first picture"))),
            }
        });
    }

    fn font_file(
        &mut self,
        path: &Value,
        recipe: &Recipe,
    ) -> Result<Font<crate::model::Picture>, Diagnostic> {
        let file = match self.font_files.get(&path.span) {
            Some(found) => found.clone()?,
            None => return Err(path.expected("the path of a BDF file, in double quotes")),
        };
        let text = &self.sources.get(file).text;
        self.budget.spend(text.len() / 64, path.span)?;
        let wanted = recipe.characters_to_read();
        read_bdf(text, file, |character| wanted.contains(&character))
    }

    fn warn_of_missing(&mut self, declared: &BTreeSet<char>, font: &PixelFont, span: Span) {
        let missing =
            declared.iter().filter(|&&character| character != '-' && !font.pictures.contains_key(&character));
        let missing: String = missing.filter(|character| !character.is_control()).take(40).collect();
        if !missing.is_empty() {
            let warning = Diagnostic::warning(format!("the font has no picture for `{missing}`")).at(span);
            self.diagnostics.push(warning.help("add pictures in a `font` block; of a BDF file that is not in Unicode or Latin-1, only ASCII is read"));
        }
    }
}

/// The characters of strings, characters and ranges of them.
pub(super) fn characters(value: &Value) -> Result<BTreeSet<char>, Diagnostic> {
    let mut all = BTreeSet::new();
    for member in value.members() {
        match &member.kind {
            ValueKind::Text(text) => all.extend(text.chars()),
            ValueKind::Character(character) => all.extend([*character]),
            ValueKind::Range(ends) => match (&ends.0.kind, &ends.1.kind) {
                (&ValueKind::Character(first), &ValueKind::Character(last))
                    if (first..=last).nth(255).is_none() && first <= last =>
                {
                    all.extend(first..=last)
                }
                _ => {
                    return Err(
                        member.expected("a rising range of up to 255 characters, such as `'A'..='Z'`")
                    );
                }
            },
            _ => return Err(member.expected("characters, as in `[\"-°C\", '0'..='9']`")),
        }
        if all.len() > limits::GLYPHS {
            return Err(value.expected(&format!("at most {} characters", limits::GLYPHS)));
        }
    }
    // Numbers need the minus, also for the dashes of one that does not fit.
    if all.iter().any(char::is_ascii_digit) {
        all.insert('-');
    }
    Ok(all)
}
