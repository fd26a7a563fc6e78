//! Splits lines into cells by how they line up under their heading.

use std::cmp::Reverse;
use std::ops::Range;

use super::model::{MOST_CELLS, Splitting, Table};
use super::ruler::{Fit, Ruler, Shape};
use super::words::{Line, Word};
use crate::heading::is_bare_common;
use crate::options::Direction;
use crate::rows::{Cell, Row};

/// So many words on each side of the columns get a cell of their own.
const MARGIN: usize = 4;
/// Words that only add to the heading beside them, as in `LCD pin no.`.
const FILLERS: [&str; 9] = ["no", "no.", "nr", "#", "number", "lcd", "glass", "mcu", "ram"];
const MOST_HEADINGS: usize = 8;

/// Gives the table, and how far its cells are from lining up.
pub(super) fn split(lines: &[Line], pins: Direction) -> (Table, usize) {
    let is_numbered_common = |word: &Word| word.is_common && !is_bare_common(&word.text);
    let has_doubtful_commons = !lines.iter().flat_map(|line| &line.words).any(is_numbered_common);
    let shape = Shape { pins, has_doubtful_commons };
    let rulers: Vec<Option<Ruler>> = lines.iter().map(|line| Ruler::of(line, shape)).collect();
    let mut rows = Vec::new();
    let mut slack = 0;
    let mut cells = 0;
    let mut start = 0;
    while start < lines.len() {
        // A passage is one or more heading lines, and all up to the next.
        let is_heading =
            |index: &usize| rulers[*index].is_some() && (*index == start || !lines[*index].follows_blank);
        let body = start + (start..lines.len()).take_while(is_heading).take(MOST_HEADINGS).count();
        let end = (body..lines.len()).find(|&index| rulers[index].is_some()).unwrap_or(lines.len());
        let headings = (start..body).filter_map(|index| Some((&lines[index], rulers[index].clone()?)));
        let passage = Passage::of(headings.collect(), &lines[body..end]);
        cells += passage.as_ref().map_or(0, |passage| (end - start) * (MARGIN + passage.ruler.columns.len()));
        match passage.filter(|_| cells <= MOST_CELLS) {
            Some(passage) => {
                slack += passage.slack;
                rows.extend(lines[start..body].iter().map(|line| passage.heading_row(line)));
                rows.extend(lines[body..end].iter().map(|line| passage.body_row(line)));
            }
            None => rows.extend(lines[start..end].iter().map(prose)),
        }
        start = end;
    }
    (Table { splitting: Splitting::Aligned(pins), rows }, slack)
}

/// Whether the author lined the rows up. Only then does a gap show which cell is empty.
#[derive(Clone, Copy, PartialEq)]
enum Habit {
    LinedUp,
    Ragged,
    Unknown,
}

struct Passage<'a> {
    /// The heading line that has a word for each column.
    heading: &'a Line,
    ruler: Ruler,
    /// Where the rows have their columns, which may not be quite where the heading has.
    row_ruler: Ruler,
    habit: Habit,
    slack: usize,
    /// Where the first row has its words before the first column.
    margin: Vec<Range<usize>>,
}

impl<'a> Passage<'a> {
    fn of(headings: Vec<(&'a Line, Ruler)>, body: &[Line]) -> Option<Self> {
        // What follows a table need not line up with it.
        let is_after = |line: &Line| line.follows_blank && !line.words.iter().any(|word| word.is_segment);
        let table = &body[..(1..body.len()).find(|&index| is_after(&body[index])).unwrap_or(body.len())];
        let (_, widest) = headings.iter().max_by_key(|(_, ruler)| ruler.columns.len())?;
        let rows: Vec<&Line> = table.iter().filter(|line| is_data(line, widest)).collect();
        let slack_of = |ruler: &Ruler| rows.iter().map(|line| ruler.slack(line)).sum::<usize>();

        let misfits = |ruler: &Ruler| {
            rows.iter()
                .filter(|line| ruler.by_position(line).or_else(|| ruler.by_order(line, false)).is_none())
                .count()
        };
        let demerit = |(_, ruler): &(&Line, Ruler)| {
            (2 * misfits(ruler) > rows.len(), Reverse(ruler.columns.len()), slack_of(ruler))
        };
        let (heading, mut ruler) = headings.into_iter().min_by_key(demerit)?;
        if let Some(first) = rows.first().filter(|_| ruler.shape.pins == Direction::Down) {
            ruler = ruler.with_unheaded_columns(first);
        }
        let mut habit = habit(&ruler, heading, &rows);
        let mut row_ruler = ruler.clone();
        let fits_all = |ruler: &Ruler| rows.iter().all(|line| ruler.by_position(line).is_some());
        if !(habit == Habit::LinedUp && fits_all(&ruler))
            && let Some(moved) = rows.iter().find_map(|line| ruler.moved_to(line))
            && fits_all(&moved)
            && self::habit(&moved, heading, &rows) == Habit::LinedUp
        {
            habit = Habit::LinedUp;
            row_ruler = moved;
        }
        let mut passage =
            Self { heading, slack: slack_of(&row_ruler), ruler, row_ruler, habit, margin: Vec::new() };
        if let Some((first, fit)) = rows.first().and_then(|first| Some((first, passage.fit(first)?))) {
            passage.margin = first.words[..fit.before]
                .iter()
                .rev()
                .take(MARGIN)
                .rev()
                .map(|word| word.span.clone())
                .collect();
        }
        Some(passage)
    }

    fn fit(&self, line: &Line) -> Option<Fit> {
        let by_position = self.row_ruler.by_position(line);
        let by_order = self.row_ruler.by_order(line, false).filter(|_| is_data(line, &self.ruler));
        match self.habit {
            _ if is_prose(line, &self.ruler) => None,
            Habit::LinedUp => by_position.or(by_order),
            Habit::Ragged => by_order,
            Habit::Unknown => by_order.filter(|fit| by_position.is_none_or(|other| other == *fit)),
        }
    }

    fn body_row(&self, line: &Line) -> Row {
        let width = self.ruler.columns.len();
        if let Some(fit) = self.fit(line) {
            return row(line, &fit, margin_cells(line, &fit), width);
        }
        let Some(heading) = line
            .words
            .iter()
            .position(|word| self.ruler.shape.heads_row(word))
            .filter(|_| is_data(line, &self.ruler))
        else {
            return prose(line);
        };
        // The row does not fit. Its words are put in the columns in order, so that it stays in the table and gets an error.
        let fit =
            Fit { before: heading + 1, columns: (0..width.min(line.words.len() - heading - 1)).collect() };
        Row { is_unsure: true, ..row(line, &fit, margin_cells(line, &fit), width) }
    }

    fn heading_row(&self, line: &Line) -> Row {
        let by_position = || {
            self.ruler.by_position(line).filter(|_| self.heading.is_padded() && self.habit != Habit::Ragged)
        };
        let fit = if line.number == self.heading.number {
            Some(self.ruler.fit.clone())
        } else {
            by_position().or_else(|| self.ruler.by_order(line, true))
        };
        let Some(fit) = fit else { return prose(line) };
        let mut margin = margin_cells(line, &fit);
        // Each column of the margin takes the heading that stands over it.
        let over = |span: &Range<usize>| {
            margin.iter().find(|(_, own)| own.start < span.end && span.start < own.end).cloned()
        };
        if let Some(placed) = self
            .margin
            .iter()
            .map(over)
            .collect::<Option<Vec<_>>>()
            .filter(|placed| placed.len() > 1 && self.heading.is_padded())
        {
            margin = placed;
        }
        row(line, &fit, margin, self.ruler.columns.len())
    }
}

fn is_data(line: &Line, ruler: &Ruler) -> bool {
    line.words.iter().any(|word| ruler.shape.heads_row(word)) && !is_prose(line, ruler)
}

fn is_prose(line: &Line, ruler: &Ruler) -> bool {
    let gaps = line.words.iter().filter(|word| !word.follows_closely).count();
    line.follows_blank && 3 * gaps < line.words.len() && line.words.len() > 2 * ruler.columns.len() + MARGIN
}

fn habit(ruler: &Ruler, heading: &Line, rows: &[&Line]) -> Habit {
    let mut lined_up = 0;
    let mut ragged = 0;
    for line in rows {
        match (ruler.by_position(line), ruler.by_order(line, false)) {
            (Some(one), Some(other)) if one != other => {}
            (Some(_), _) => lined_up += 1,
            (None, _) => ragged += 1,
        }
    }
    match (lined_up, ragged) {
        _ if !heading.is_padded() && !rows.iter().any(|line| line.is_padded()) => Habit::Ragged,
        (0, 0) => Habit::Unknown,
        _ if lined_up > ragged => Habit::LinedUp,
        _ => Habit::Ragged,
    }
}

/// The cells before the first column, each with where it stands.
fn margin_cells(line: &Line, fit: &Fit) -> Vec<(Cell, Range<usize>)> {
    let is_filler = |text: &str| FILLERS.iter().any(|filler| text.eq_ignore_ascii_case(filler));
    let mut cells: Vec<(Cell, Range<usize>)> = Vec::new();
    for (index, word) in line.words[..fit.before].iter().enumerate() {
        match cells.last_mut() {
            Some((last, span))
                if word.follows_closely && (is_filler(&word.text) || is_filler(&last.text)) =>
            {
                join(last, word);
                span.end = word.span.end;
            }
            _ => cells.push((cell(line, index), word.span.clone())),
        }
    }
    cells
}

fn row(line: &Line, fit: &Fit, margin: Vec<(Cell, Range<usize>)>, width: usize) -> Row {
    let mut cells = vec![Cell::default(); MARGIN.saturating_sub(margin.len())];
    let surplus = margin.len().saturating_sub(MARGIN);
    cells.extend(margin.into_iter().skip(surplus).map(|(cell, _)| cell));
    cells.resize(MARGIN + width, Cell::default());
    for (index, column) in (fit.before..).zip(&fit.columns) {
        match &mut cells[MARGIN + column] {
            empty if empty.text.is_empty() => *empty = cell(line, index),
            begun => join(begun, &line.words[index]),
        }
    }
    cells.extend(
        (fit.before + fit.columns.len()..line.words.len()).take(MARGIN).map(|index| cell(line, index)),
    );
    Row { line: line.number, cells, follows_blank: line.follows_blank, is_unsure: false }
}

fn cell(line: &Line, index: usize) -> Cell {
    Cell { text: line.words[index].text.clone(), column: index + 1 }
}

fn join(cell: &mut Cell, word: &Word) {
    cell.text.push(' ');
    cell.text += &word.text;
}

fn prose(line: &Line) -> Row {
    let words: Vec<&str> = line.words.iter().map(|word| word.text.as_str()).collect();
    let cells = vec![Cell { text: words.join(" "), column: 1 }];
    Row { line: line.number, cells, follows_blank: line.follows_blank, ..Row::default() }
}
