//! The labels that name a point, a colon or a sign.

use super::form::{Form, Lettered};
use crate::glass::{ICON, Name};

const WORDS: [(char, &[&str]); 7] = [
    ('.', &["dp", "p", "pt", "dot", "point", "decimal", "小数点"]),
    (':', &["col", "colon", "cl", "冒号"]),
    ('-', &["minus", "neg", "negative", "sign", "dash", "负号"]),
    ('+', &["plus"]),
    ('°', &["degree", "degrees", "deg"]),
    ('\'', &["tick", "apostrophe"]),
    (',', &["comma"]),
];

/// The character of a mark, from its word or from itself.
pub fn mark_character(word: &str) -> Option<char> {
    let word = word.to_lowercase();
    WORDS
        .iter()
        .find(|(character, words)| words.contains(&&*word) || word == character.to_string())
        .map(|(character, _)| *character)
}

/// What a label says of where its mark is.
#[derive(Clone, PartialEq)]
pub(crate) enum Clue {
    /// `3.` or `dp_3_4`.
    After(Name),
    /// `-1`.
    Before(Name),
    /// `3DP`: on the side where such marks are.
    Beside(Name),
    /// `P3`: the number may be a digit's, or count the marks.
    Numbered(u32),
    /// `COL`.
    None,
}

#[derive(Clone)]
pub(crate) struct MarkLabel {
    pub character: char,
    pub clue: Clue,
}

impl MarkLabel {
    pub fn parse(label: &str) -> Option<Self> {
        let at = |word: &str, clue: Clue| Some(Self { character: mark_character(word)?, clue });
        // Alone, these are more often a parking sign or the like.
        if ["p", "cl", "pt"].iter().any(|word| label.eq_ignore_ascii_case(word)) {
            return None;
        }
        if let Some(mark) = at(label, Clue::None) {
            return Some(mark);
        }
        if let [word, left, right] = label.split(['_', '-']).collect::<Vec<_>>()[..]
            && let (Ok(left), Ok(_)) = (left.parse(), right.parse::<u32>())
        {
            return at(word, Clue::After(Name::new("", left)));
        }
        if let Some(mark) =
            Self::drawn(label).filter(|mark| mark.digit().is_some_and(|digit| digit.stem.is_empty()))
        {
            return mark_character(&mark.character.to_string()).map(|_| mark);
        }
        let Lettered { form, digit, letters } = Lettered::parse(label)?;
        match digit.number {
            Some(number) if form == Form::LetterFirst => at(&letters, Clue::Numbered(number)),
            Some(_) => at(&letters, Clue::Beside(digit)),
            None => None,
        }
    }

    /// A digit with a character on one side, as in `3.` or `-1`.
    fn drawn(text: &str) -> Option<Self> {
        let digit = |name: &str| {
            (!name.is_empty() && name.chars().all(char::is_alphanumeric))
                .then(|| Name::of(&name.to_uppercase()))
        };
        let first = text.chars().next()?;
        let last = text.chars().next_back()?;
        if !first.is_alphanumeric() {
            Some(Self { character: first, clue: Clue::Before(digit(&text[first.len_utf8()..])?) })
        } else if !last.is_alphanumeric() {
            Some(Self { character: last, clue: Clue::After(digit(&text[..text.len() - last.len_utf8()])?) })
        } else {
            None
        }
    }

    pub(crate) fn digit(&self) -> Option<&Name> {
        match &self.clue {
            Clue::After(digit) | Clue::Before(digit) | Clue::Beside(digit) => Some(digit),
            Clue::Numbered(_) | Clue::None => None,
        }
    }
}

/// The user's word on where a label's mark is.
#[derive(Clone)]
pub struct Placement {
    pub(crate) label: String,
    pub(crate) mark: MarkLabel,
}

impl Placement {
    pub(crate) fn is_of(&self, label: &str) -> bool {
        self.label.eq_ignore_ascii_case(label.strip_prefix(ICON).unwrap_or(label))
    }

    /// From `P1=3.` or `S2=-1`. The error says what to write.
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        let parts = text.rsplit_once('=').and_then(|(label, place)| Some((label, MarkLabel::drawn(place)?)));
        let (label, mark) = parts
            .ok_or("write the label, `=`, and a digit with the mark on one side, as in P1=3. or S2=-1")?;
        Ok(Self { label: label.to_owned(), mark })
    }
}
