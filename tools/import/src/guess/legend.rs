//! What a file says of its table outside the table.

use lcd_layout_compiler::limits;

use crate::names::name_for;
use crate::spelling::field_list::FieldList;
use crate::spelling::mark_words::mark_character;

/// The start of the line that names the fields.
pub const FIELDS: &str = "Fields: ";
/// The start of the line that lists strokes with names of their own.
pub const STROKES: &str = "Strokes: ";

#[derive(Default)]
pub(crate) struct Legend {
    pub fields: Option<FieldList>,
    pub strokes: Vec<String>,
    /// Labels such as `P1` that a line explains as something other than a point: `P1 - battery`.
    pub icons: Vec<String>,
}

impl Legend {
    pub fn of(text: &str) -> Self {
        let fields = text.lines().find_map(|line| FieldList::parse(line.trim().strip_prefix(FIELDS)?).ok());
        let strokes = text.lines().find_map(|line| line.trim().strip_prefix(STROKES)).unwrap_or("");
        let strokes = strokes.split([',', ' ']).filter(|name| !name.is_empty()).take(limits::STROKES);
        Self {
            fields,
            strokes: strokes.map(name_for).collect(),
            icons: text.lines().filter_map(explained).take(100).collect(),
        }
    }
}

fn explained(line: &str) -> Option<String> {
    let (label, meaning) = line.split_once(['-', '=', ':'])?;
    let label = label.trim();
    let meaning = meaning.trim().trim_matches(['"', '\'']);
    let is_numbered_p = label.strip_prefix(['P', 'p'])?.parse::<u8>().is_ok();
    let words: Vec<&str> = meaning.split_whitespace().collect();
    let is_point = words.iter().any(|word| mark_character(word) == Some('.'));
    let is_short = (1..=4).contains(&words.len())
        && meaning.starts_with(char::is_alphabetic)
        && !meaning.contains(['|', ',', ';']);
    (is_numbered_p && is_short && !is_point).then(|| label.to_owned())
}
