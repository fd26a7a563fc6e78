//! Says why a write of text failed, with the character at fault and a way out.

use std::collections::BTreeSet;

use lcd_layout::{Text, TextError};
use lcd_layout_compiler::model;

/// Writes `text` to a field of segments.
pub(super) fn write_text(field: &mut Text, model: &model::Text, text: &str) -> Result<(), String> {
    let error = match field.text(text) {
        Ok(()) => return Ok(()),
        Err(error) => error,
    };
    let lost = field.__first_lost(text).and_then(|index| text.get(index..)?.chars().next());
    let (TextError::Undrawable { position }, Some(character)) = (error, lost) else {
        return Err(error.to_string());
    };

    let gaps: Vec<usize> =
        model.marks.iter().filter(|mark| mark.character == character).map(|mark| mark.gap).collect();
    if gaps.is_empty() {
        if let Some(like) = mark_like(character, model) {
            return Err(format!(
                "{}; to light the `{like}` with it, add a second `mark {character:?}` on the cell of each `mark {like:?}`",
                cannot_draw(position, character)
            ));
        }
        if let Some(name) =
            [('.', "point"), (':', "colon")].iter().find(|mark| mark.0 == character).map(|mark| mark.1)
        {
            let others: BTreeSet<String> =
                model.marks.iter().map(|mark| format!("`{}`", mark.character)).collect();
            let instead = others.iter().map(|mark| format!("it has {mark}; ")).collect::<String>();
            return Err(format!(
                "this field has no {name}; {instead}if the glass has one, add `mark {character:?} = …` after its position"
            ));
        }
        let is_left_out = !model.allows(character);
        let mend = if is_left_out { "the field's `chars` leaves it out" } else { font_for(character, false) };
        return Err(format!("{}; {mend}", cannot_draw(position, character)));
    }
    let gaps: Vec<String> = gaps.iter().map(usize::to_string).collect();
    let mend = if model.right {
        "move it, or write fewer characters"
    } else {
        "try `align = right` in the field, or blanks before the text"
    };
    Err(format!(
        "the mark `{character}` missed its gap: it comes after {}, and the glass has it after {}; {mend}",
        crate::count(position.into(), "position"),
        gaps.join(" or ")
    ))
}

/// Explains the result of writing `text` in pixels.
pub(super) fn of_pixels(result: Result<(), TextError>, text: &str) -> Result<(), String> {
    result.map_err(|error| {
        if let TextError::Undrawable { position: position @ ..254 } = error
            && let Some(character) = text.chars().nth(position.into())
        {
            return format!("{}; {}", cannot_draw(position, character), font_for(character, true));
        }
        error.to_string()
    })
}

/// A mark of the field that people also write as `character`. A `font` cannot help there, since it draws only in positions.
fn mark_like(character: char, model: &model::Text) -> Option<char> {
    let alike = [".,·", "-−–", ":;", "'’`"].into_iter().find(|alike| alike.contains(character))?;
    model.marks.iter().map(|mark| mark.character).find(|&mark| alike.contains(mark))
}

fn cannot_draw(position: u8, character: char) -> String {
    let shown =
        if character.is_control() { character.escape_default().to_string() } else { character.to_string() };
    format!("position {position} (counted from 0) cannot draw `{shown}`")
}

fn font_for(character: char, is_pixels: bool) -> &'static str {
    match character.to_ascii_uppercase() {
        'K' | 'M' | 'V' | 'W' | 'X' | 'Z' if !is_pixels => {
            "`fonts = near` has a form for seven segments, or give one in a `font`"
        }
        'Ѐ'..='ӿ' => "`fonts = cyrillic` has forms for 14 segments and for pixels, or give one in a `font`",
        'À'..='ț' if character.is_alphabetic() => {
            "`fonts = accents` draws it as its plain letter, or give a form in a `font`"
        }
        _ => "a `font` in the layout can give it a form",
    }
}
