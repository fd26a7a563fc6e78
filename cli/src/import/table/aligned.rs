//! Splits lines into cells by how they line up under their heading.

use super::model::{Cell, MOST_CELLS, Row, Splitting, Table};
use super::ruler::{Fit, Ruler, Shape};
use super::words::{Line, Word};
use crate::import::heading::is_bare_common;
use crate::import::options::Direction;

/// So many words on each side of the columns get a cell of their own.
const MARGIN: usize = 4;
/// Words that only add to the heading beside them, as in `LCD pin no.`.
const FILLERS: [&str; 9] = ["no", "no.", "nr", "#", "number", "lcd", "glass", "mcu", "ram"];

/// Gives the table, and how far its cells are from lining up.
pub(super) fn split(lines: &[Line], pins: Direction) -> (Table, usize) {
    let is_numbered_common = |word: &Word| word.is_common && !is_bare_common(&word.text);
    let shape = Shape {
        pins,
        has_doubtful_commons: !lines.iter().flat_map(|line| &line.words).any(is_numbered_common),
    };
    let rulers: Vec<Option<Ruler>> = lines.iter().map(|line| Ruler::of(line, shape)).collect();
    let mut rows = Vec::new();
    let mut slack = 0;
    let mut total = 0;
    let mut start = 0;
    while start < lines.len() && total < MOST_CELLS {
        // A block is one or more heading lines, and all up to the next.
        let is_heading =
            |index: &usize| rulers[*index].is_some() && (*index == start || !lines[*index].follows_blank);
        let body = start + (start..lines.len()).take_while(is_heading).count();
        let end = (body..lines.len()).find(|&index| rulers[index].is_some()).unwrap_or(lines.len());
        let widest = (start..body)
            .rev()
            .filter_map(|index| Some((index, rulers[index].as_ref()?)))
            .max_by_key(|(_, ruler)| ruler.columns.len());
        let Some((own, ruler)) = widest else {
            rows.extend(lines[start..end].iter().map(prose));
            start = end;
            continue;
        };
        let is_data =
            |line: &Line| line.words.iter().any(|word| shape.heads_row(word)) && !is_prose(line, ruler);
        // What follows a table need not line up with it.
        let is_after = |index: &usize| {
            *index > body
                && lines[*index].follows_blank
                && !lines[*index].words.iter().any(|word| word.is_segment)
        };
        let table = &lines[body..(body..end).find(is_after).unwrap_or(end)];
        slack += table.iter().filter(|line| is_data(line)).map(|line| ruler.slack(line)).sum::<usize>();
        let habit = habit(ruler, &lines[own], table.iter().filter(|line| is_data(line)));
        for (index, line) in lines.iter().enumerate().take(end).skip(start) {
            let by_position = ruler.by_position(line);
            let by_order = ruler.by_order(line, index < body).filter(|_| index < body || is_data(line));
            let fit = match habit {
                _ if index == own => Some(ruler.fit.clone()),
                _ if is_prose(line, ruler) => None,
                Habit::LinedUp => by_position.or(by_order),
                Habit::Ragged => by_order,
                Habit::Unknown => by_order.filter(|fit| by_position.is_none_or(|other| other == *fit)),
            };
            rows.push(match fit {
                Some(fit) => row(line, &fit, ruler.columns.len()),
                None if index >= body && is_data(line) => unsure(line, shape, ruler.columns.len()),
                None => prose(line),
            });
            total += MARGIN + ruler.columns.len();
            if total > MOST_CELLS {
                break;
            }
        }
        start = end;
    }
    (Table { splitting: Splitting::Aligned(pins), rows }, slack)
}

fn is_prose(line: &Line, ruler: &Ruler) -> bool {
    let gaps = line.words.iter().filter(|word| !word.follows_closely).count();
    line.follows_blank && 3 * gaps < line.words.len() && line.words.len() > 2 * ruler.columns.len() + MARGIN
}

/// Whether the author lined the rows up. Only then does a gap show which cell is empty.
#[derive(Clone, Copy)]
enum Habit {
    LinedUp,
    Ragged,
    Unknown,
}

fn habit<'a>(ruler: &Ruler, heading: &Line, rows: impl Iterator<Item = &'a Line>) -> Habit {
    let mut lined_up = 0;
    let mut ragged = 0;
    let mut is_padded = heading.is_padded();
    for line in rows {
        is_padded |= line.is_padded();
        match (ruler.by_position(line), ruler.by_order(line, false)) {
            (Some(one), Some(other)) if one != other => {}
            (Some(_), _) => lined_up += 1,
            (None, _) => ragged += 1,
        }
    }
    match (lined_up, ragged) {
        _ if !is_padded => Habit::Ragged,
        (0, 0) => Habit::Unknown,
        _ if lined_up > ragged => Habit::LinedUp,
        _ => Habit::Ragged,
    }
}

fn row(line: &Line, fit: &Fit, width: usize) -> Row {
    let cell = |index: usize| Cell { text: line.words[index].text.clone(), column: index + 1 };
    let is_filler = |text: &str| FILLERS.iter().any(|filler| text.eq_ignore_ascii_case(filler));
    let mut before: Vec<Cell> = Vec::new();
    for (index, word) in line.words[..fit.before].iter().enumerate() {
        match before.last_mut() {
            Some(last) if word.follows_closely && (is_filler(&word.text) || is_filler(&last.text)) => {
                join(last, word)
            }
            _ => before.push(cell(index)),
        }
    }
    let mut cells = vec![Cell::default(); MARGIN.saturating_sub(before.len())];
    cells.extend(before.drain(before.len().saturating_sub(MARGIN)..));
    cells.resize(MARGIN + width, Cell::default());
    for (index, column) in (fit.before..).zip(&fit.columns) {
        match &mut cells[MARGIN + column] {
            empty if empty.text.is_empty() => *empty = cell(index),
            begun => join(begun, &line.words[index]),
        }
    }
    cells.extend((fit.before + fit.columns.len()..line.words.len()).take(MARGIN).map(cell));
    Row { line: line.number, cells, follows_blank: line.follows_blank, is_unsure: false }
}

fn join(cell: &mut Cell, word: &Word) {
    cell.text.push(' ');
    cell.text += &word.text;
}

/// The cells in turn, so that the row is found and can be complained of.
fn unsure(line: &Line, shape: Shape, width: usize) -> Row {
    let before = line.words.iter().position(|word| shape.heads_row(word)).map_or(0, |heading| heading + 1);
    let fit = Fit { before, columns: (0..width.min(line.words.len() - before)).collect() };
    Row { is_unsure: true, ..row(line, &fit, width) }
}

fn prose(line: &Line) -> Row {
    let words: Vec<&str> = line.words.iter().map(|word| word.text.as_str()).collect();
    let cells = vec![Cell { text: words.join(" "), column: 1 }];
    Row { line: line.number, cells, follows_blank: line.follows_blank, is_unsure: false }
}
