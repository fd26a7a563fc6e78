//! What a label stands for in a layout.

use lcd_layout_compiler::chip::{Cell, Common, Pin};
use lcd_layout_compiler::model::{Kind, Layout, Text};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Part {
    /// A shape that is lit while all of these are.
    Cells(Vec<Cell>),
    /// A rectangle to fill with the pixels of the element with this index.
    Matrix(usize),
    /// By its KD number.
    Key(u8),
    /// A name that gathers others, such as a field's, or one that lights nothing.
    Heading,
}

pub(super) fn by_name(layout: &Layout, label: &str) -> Option<Part> {
    let (name, rest) = label.split_once('.').map_or((label, None), |(name, rest)| (name, Some(rest)));
    // An icon and a key may have the same name. `key.` then tells the key.
    let part = layout.find(name).and_then(|element| of_element(layout, element, rest));
    part.or_else(|| layout.key_number(label.strip_prefix("key.").unwrap_or(label)).map(Part::Key))
        .or_else(|| Some(Part::Cells(vec![layout.chip.find_cell(label)?])))
}

fn of_element(layout: &Layout, element: usize, rest: Option<&str>) -> Option<Part> {
    let cells = match (&layout.elements[element].kind, rest) {
        (Kind::Icon(cells), None) => cells.clone(),
        (Kind::Matrix(_), None) => return Some(Part::Matrix(element)),
        (_, None) => Vec::new(),
        (Kind::Bar(steps), Some(step)) => steps.get(step.parse::<usize>().ok()?.checked_sub(1)?)?.clone(),
        (Kind::Choice(states), Some(name)) => {
            let exact = states.iter().find(|state| state.name == name);
            exact.or_else(|| states.iter().find(|state| state.name.eq_ignore_ascii_case(name)))?.cells.clone()
        }
        (Kind::Text(text), Some(rest)) => of_field(layout, text, rest)?,
        _ => return None,
    };
    Some(if cells.is_empty() { Part::Heading } else { Part::Cells(cells) })
}

/// `3.a` is a segment, `5'.'` a mark, and `3` a whole position.
fn of_field(layout: &Layout, text: &Text, label: &str) -> Option<Vec<Cell>> {
    let (number, rest) = label.split_at(label.find(['.', '\'']).unwrap_or(label.len()));
    let number: usize = number.parse().ok()?;
    if let Some(name) = rest.strip_prefix('.') {
        let wanted = layout.strokes.find(name)?;
        let tied = text.positions.get(number)?.cells.iter().filter(|(segments, _)| segments.meets(wanted));
        return Some(tied.map(|&(_, cell)| cell).collect::<Vec<_>>()).filter(|cells| !cells.is_empty());
    } else if rest.is_empty() {
        return text.positions.get(number).map(|_| Vec::new());
    }
    let mark = text.marks.iter().find(|mark| mark.gap == number && format!("'{}'", mark.character) == rest);
    mark.map(|mark| mark.cells.clone())
}

/// By the numbers in the names of the chip's pin and common. Static glass needs no common.
pub(super) fn by_numbers(layout: &Layout, pin: &str, common: Option<&str>) -> Option<Part> {
    let chip = &layout.chip;
    let numbered = |names: &[String], number: &str| {
        let number: u32 = number.trim().parse().ok()?;
        names.iter().position(|name| {
            name.trim_start_matches(|letter: char| !letter.is_ascii_digit()).parse() == Ok(number)
        })
    };
    let common = if chip.commons.len() == 1 { 0 } else { numbered(&chip.commons, common?)? };
    Some(Part::Cells(vec![chip.cell(Pin(numbered(&chip.pins, pin)?), Common(common))]))
}
