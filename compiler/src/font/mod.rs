//! Fonts: the forms of characters, and which of them a position or a matrix comes to draw.

mod bdf;
pub(crate) mod builtin;
pub(crate) mod fit;
pub(crate) mod form;
pub(crate) mod pixels;

use std::collections::{BTreeMap, BTreeSet};

pub(crate) use bdf::read_bdf;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;
use crate::syntax::{self, Value, ValueKind};

/// How many characters in a row may each be drawn as another.
const LONGEST_CHAIN: usize = 4;
/// How many forms of one character may name another.
const MOST_OTHERS: usize = 4;

/// One way to draw a character.
#[derive(Clone, Debug)]
enum Form<T> {
    /// These segments or pixels.
    Own(T),
    /// However this other character is drawn.
    Like(char),
}

/// Each character's forms, best first.
#[derive(Clone, Debug)]
pub(crate) struct Font<T>(BTreeMap<char, Vec<Form<T>>>);

impl<T> Default for Font<T> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<T> Font<T> {
    /// Adds the forms of a `font` block. `read` makes one of a list.
    pub fn add(
        &mut self,
        block: &syntax::Font,
        diagnostics: &mut Diagnostics,
        mut read: impl FnMut(&Value) -> Result<T, Diagnostic>,
    ) {
        if self.size() + block.glyphs.iter().map(|(_, forms)| forms.len()).sum::<usize>() > limits::GLYPHS {
            let message = format!("this font has more than the limit of {} forms", limits::GLYPHS);
            return diagnostics.push(Diagnostic::error(message).at(block.span));
        }
        for (character, values) in &block.glyphs {
            let forms = self.0.entry(*character).or_default();
            for value in values {
                let others = forms.iter().filter(|form| matches!(form, Form::Like(_))).count();
                forms.extend(diagnostics.keep(match value.kind {
                    ValueKind::Character(_) if others == MOST_OTHERS => Err(value.expected(&format!(
                        "at most {MOST_OTHERS} other characters to draw `{character}` as"
                    ))),
                    ValueKind::Character(other) => Ok(Form::Like(other)),
                    _ => read(value).map(Form::Own),
                }));
            }
        }
    }

    /// Adds one form.
    pub fn insert(&mut self, character: char, form: T) {
        self.0.entry(character).or_default().push(Form::Own(form));
    }

    /// How many forms it has.
    pub fn size(&self) -> usize {
        self.0.values().map(Vec::len).sum()
    }

    /// Only the forms that name another character. They serve segments and pixels alike.
    pub fn likenesses<U>(&self) -> Font<U> {
        let mut font = Font::default();
        for (&character, forms) in &self.0 {
            for form in forms {
                if let Form::Like(other) = *form {
                    font.0.entry(character).or_default().push(Form::Like(other));
                }
            }
        }
        font
    }

    /// The forms that are its own, for every character.
    pub fn own_forms(&self) -> impl Iterator<Item = (char, &T)> {
        let all =
            self.0.iter().flat_map(|(&character, forms)| forms.iter().map(move |form| (character, form)));
        all.filter_map(
            |(character, form)| if let Form::Own(own) = form { Some((character, own)) } else { None },
        )
    }
}

/// A character's glyph.
pub(crate) struct Drawn<G> {
    pub glyph: G,
    /// It is really another character's, and should read back as that one.
    pub is_borrowed: bool,
}

/// Fonts in the order in which they are tried.
pub(crate) struct Fonts<'f, T> {
    /// The user's, nearest first, and then the usual built-in one.
    pub main: Vec<&'f Font<T>>,
    /// Those that a `fonts` line asks for. They serve only where the main ones fail in both cases of a letter.
    pub extra: Vec<&'f Font<T>>,
}

impl<T> Fonts<'_, T> {
    /// Every character that can be drawn. `draw` makes a glyph of a form, if it can.
    pub fn draw_all<G>(&self, draw: &impl Fn(&T) -> Option<G>) -> BTreeMap<char, Drawn<G>> {
        let named = self.main.iter().chain(&self.extra).flat_map(|font| font.0.keys());
        let characters: BTreeSet<char> =
            named.flat_map(|&character| [Some(character), other_case(character)]).flatten().collect();
        characters
            .into_iter()
            .filter_map(|character| Some((character, self.find(character, draw, 0)?)))
            .collect()
    }

    fn find<G>(&self, character: char, draw: &impl Fn(&T) -> Option<G>, chain: usize) -> Option<Drawn<G>> {
        for fonts in [&self.main, &self.extra] {
            for case in [Some(character), other_case(character)].into_iter().flatten() {
                for form in fonts.iter().filter_map(|font| font.0.get(&case)).flatten() {
                    let glyph = match form {
                        Form::Own(own) => draw(own),
                        Form::Like(_) if chain == LONGEST_CHAIN => None,
                        Form::Like(other) => self.find(*other, draw, chain + 1).map(|drawn| drawn.glyph),
                    };
                    if let Some(glyph) = glyph {
                        let is_borrowed =
                            matches!(form, Form::Like(_)) || (case != character && !case.is_ascii());
                        return Some(Drawn { glyph, is_borrowed });
                    }
                }
            }
        }
        None
    }
}

/// The same letter in the other case, if there is just one. A mu has none here: its capital is an M.
fn other_case(character: char) -> Option<char> {
    let swap = |letter: char| {
        let swapped = if letter.is_lowercase() {
            letter.to_uppercase().to_string()
        } else {
            letter.to_lowercase().to_string()
        };
        swapped.parse::<char>().ok()
    };
    let other = swap(character).filter(|&other| other != character && swap(other) == Some(character))?;
    (!matches!(character, 'μ' | 'Μ')).then_some(other)
}
