//! Fits a font's forms to one position's cells.

use std::collections::BTreeMap;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::segments::{Segments, Strokes};
use crate::syntax::{self, ValueKind};
use crate::{builtin, limits};

/// Each character's forms, best first.
#[derive(Debug, Default)]
pub(crate) struct Font(BTreeMap<char, Vec<Segments>>);

/// For each character that a position can draw, the cells to light: bit n is its nth cell.
pub type Glyphs = BTreeMap<char, u32>;

impl Font {
    pub fn add(&mut self, block: &syntax::Font, strokes: &Strokes, diagnostics: &mut Diagnostics) {
        if self.size() + block.glyphs.iter().map(|(_, forms)| forms.len()).sum::<usize>() > limits::GLYPHS {
            let message = format!("this font has more than the limit of {} forms", limits::GLYPHS);
            return diagnostics.push(Diagnostic::error(message).at(block.span));
        }
        for (character, forms) in &block.glyphs {
            for form in forms {
                let segments = form.members().iter().try_fold(Segments::default(), |all, member| {
                    let ValueKind::Name(name) = &member.kind else {
                        return Err(member.expected("a segment's name"));
                    };
                    strokes.find(name).map(|segment| all | segment).ok_or_else(|| {
                        Diagnostic::error(format!("no position has a segment `{name}`"))
                            .at(member.span)
                            .suggest(name, "the segments are", strokes.all().map(|(name, _)| name))
                    })
                });
                self.0.entry(*character).or_default().extend(diagnostics.keep(segments));
            }
        }
    }

    pub fn size(&self) -> usize {
        self.0.values().map(Vec::len).sum()
    }

    fn forms(&self, character: char) -> impl Iterator<Item = Segments> {
        self.0.get(&character).into_iter().flatten().copied()
    }
}

/// `fonts` are the user's, nearest first; the built-in one comes after them.
pub(crate) fn glyphs(cells: &[Segments], fonts: &[&Font]) -> Glyphs {
    let built_in = builtin::font();
    let fonts: Vec<&Font> = fonts.iter().copied().chain([built_in]).collect();
    let numerals: Vec<Segments> = ('0'..='9').flat_map(|numeral| built_in.forms(numeral)).collect();
    let mut glyphs = Glyphs::new();
    for &character in fonts.iter().flat_map(|font| font.0.keys()) {
        if !glyphs.contains_key(&character) {
            let mut forms = fonts.iter().flat_map(|font| font.forms(character));
            glyphs
                .extend(forms.find_map(|form| draw(cells, form, &numerals)).map(|glyph| (character, glyph)));
        }
    }
    for (upper, lower) in ('A'..='Z').zip('a'..='z') {
        if let Some(&glyph) = glyphs.get(&upper).or(glyphs.get(&lower)) {
            glyphs.entry(upper).or_insert(glyph);
            glyphs.entry(lower).or_insert(glyph);
        }
    }
    glyphs.insert(' ', 0);
    glyphs
}

/// The cells that show exactly `form`, if there are any.
fn draw(cells: &[Segments], mut form: Segments, numerals: &[Segments]) -> Option<u32> {
    let middle_is_whole = cells.iter().any(|cell| cell.contains(Segments::MIDDLE));
    if middle_is_whole && form.meets(Segments::MIDDLE) && !form.contains(Segments::MIDDLE) {
        // A whole `g` stands in for either half, unless that makes a 6 of a G.
        form |= Segments::MIDDLE;
        if numerals.contains(&form) {
            return None;
        }
    }
    let (mut glyph, mut lit) = (0, Segments::default());
    for (index, &cell) in cells.iter().enumerate() {
        if cell.meets(form) {
            glyph |= 1 << index;
            lit |= cell;
        }
    }
    (lit == form).then_some(glyph)
}
