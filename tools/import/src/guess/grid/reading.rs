//! One way to read a table: all its blocks together.

use std::collections::{BTreeMap, BTreeSet};

use super::axis::{self, Style};
use super::block::{self, Block, Misfit, uneven_row};
use super::view::View;
use crate::answer::{Answer, Choice};
use crate::error::Error;
use crate::glass::{Entry, Name, Spot};
use crate::guess::found::{Found, Numbered, Terminals};
use crate::guess::split::{Splitting, Table};
use crate::heading::Headings;
use crate::options::Direction;
use crate::place::{Place, excerpt};
use crate::report::Report;
use crate::rows::Row;
use crate::spelling::sense::{Sense, names_a_segment};

const MOST_STRAY_BLANKS: usize = 2;

pub(super) struct Reading<'t> {
    pub entries: Vec<Entry>,
    pub terminals: Terminals,
    pub(super) view: View<'t>,
    pub(super) style: Style,
    pub(super) sense: Sense,
    pub(super) misfit: Option<Misfit>,
    /// The first and the last line of each glass. A block starts another if it repeats much of the one before.
    spans: Vec<(usize, usize)>,
    /// The lines that have fewer cells than their heading.
    pub(super) short_lines: BTreeSet<usize>,
    own_pins: BTreeSet<Name>,
    cells: BTreeSet<(usize, usize)>,
}

impl<'t> Reading<'t> {
    pub(super) fn of(table: &'t Table, pins: Direction, style: Style, headings: &Headings) -> Option<Self> {
        let suits = match table.splitting {
            Splitting::Aligned(direction) => direction == pins,
            Splitting::Words => style == Style::Single,
            _ => true,
        };
        let view = View { table, pins };
        let axes = if suits { axis::find(view, style, headings) } else { Vec::new() };
        let blocks = belonging(block::find(view, &axes, headings));
        let mut reading = Self {
            entries: Vec::new(),
            terminals: Terminals::default(),
            view,
            style,
            sense: Sense::default(),
            misfit: None,
            spans: Vec::new(),
            short_lines: BTreeSet::new(),
            own_pins: BTreeSet::new(),
            cells: BTreeSet::new(),
        };
        reading.spans = spans_of_glasses(&blocks, table)?;
        for block in blocks {
            reading.entries.extend(block.entries);
            reading.terminals.pins.extend(block.terminals.pins);
            reading.terminals.commons.extend(block.terminals.commons);
            reading.terminals.wired.extend(block.terminals.wired);
            reading.terminals.listed.extend(block.terminals.listed);
            reading.own_pins.extend(block.own_pins);
            reading.cells.extend(block.cells);
            reading.misfit = reading.misfit.or(block.misfit);
            reading.short_lines.extend(block.short_lines);
        }
        reading.terminals.pins.retain(|pin| !reading.own_pins.contains(pin));
        let clash = reading.drop_repeats();
        reading.sense = Sense::of(&reading.entries);
        let flaws = [
            reading.misfit.take(),
            clash,
            reading.sense.more_than_one_label(&reading.entries),
            reading.label_on_own_pin(),
            reading.slipped_cell(),
        ];
        reading.misfit = flaws.into_iter().flatten().next();
        (!reading.entries.is_empty()).then_some(reading)
    }

    /// A spot may be given twice, but only with one label.
    fn drop_repeats(&mut self) -> Option<Misfit> {
        let mut first = BTreeMap::<Spot, (String, Place)>::new();
        let mut clash = None;
        self.entries.retain(|Entry { label, spot, place }| {
            let Some((earlier, at)) = first.get(spot) else {
                first.insert(spot.clone(), (label.clone(), *place));
                return true;
            };
            if earlier != label && clash.is_none() {
                clash =
                    Some((*place, format!("{} on {} is given twice, first at {at}", spot.pin, spot.common)));
            }
            earlier != label
        });
        clash
    }

    /// The file may have several glasses, so the lines of each are worth a trial after any flaw.
    fn ranges(&self) -> Vec<Answer> {
        let answer = |(first, last): &(usize, usize)| {
            Answer::new(Choice::Lines, format!("{first}-{last}"), "if those lines have your whole glass")
        };
        self.spans.iter().take(8).map(answer).collect()
    }

    pub fn flaw(&self, (place, cause): Misfit) -> Error {
        Error::Flaw { place, cause, answers: self.ranges() }
    }

    fn label_on_own_pin(&self) -> Option<Misfit> {
        let Entry { label, spot, place } =
            self.entries.iter().find(|entry| self.own_pins.contains(&entry.spot.pin))?;
        Some((
            *place,
            format!(
                "{} is on {}, which the table also gives as the pin of a common",
                excerpt(label),
                spot.pin
            ),
        ))
    }

    /// In a row that lacks cells, a segment that lies alone on another digit's pin has likely slipped there.
    fn slipped_cell(&self) -> Option<Misfit> {
        let short_lines = &self.short_lines;
        let line = if self.view.pins == Direction::Down {
            None
        } else if self.view.table.splitting == Splitting::Words {
            short_lines.first().copied()
        } else {
            let in_short_rows = self.entries.iter().filter(|entry| short_lines.contains(&entry.place.line));
            in_short_rows.filter(|entry| self.sense.is_astray(entry)).map(|entry| entry.place.line).min()
        };
        line.map(uneven_row)
    }

    /// Where hardly any cell is blank, a row with a blank may have lost a cell, so that others have slipped.
    fn lines_with_a_stray_blank(&self) -> BTreeSet<usize> {
        let rows = &self.view.table.rows;
        let blanks = self.cells.iter().filter(|&&(row, index)| rows[row].text(index).is_empty());
        let lines: Vec<usize> = blanks.map(|&(row, _)| rows[row].line).collect();
        if lines.len() > MOST_STRAY_BLANKS { BTreeSet::new() } else { lines.into_iter().collect() }
    }

    /// The rows that it has read, and any that lie between those and a flaw.
    pub(super) fn rows(&self, flaw: Option<Place>) -> Vec<Row> {
        let (first, last) = self.lines();
        let lines = flaw.map_or(first..=last, |flaw| first.min(flaw.line)..=last.max(flaw.line));
        let is_of_table = |row: &&Row| row.cells.len() > 1 || flaw.is_some_and(|flaw| flaw.line == row.line);
        self.view
            .table
            .rows
            .iter()
            .filter(|row| lines.contains(&row.line))
            .filter(is_of_table)
            .cloned()
            .collect()
    }

    pub(super) fn lines(&self) -> (usize, usize) {
        (self.spans[0].0, self.spans.iter().map(|span| span.1).max().unwrap_or(0))
    }

    /// Says what it took the table to be. `lines` are those of its source.
    pub fn into_found(self, lines: Vec<Numbered>, report: &mut Report) -> Found {
        let direction = if self.view.pins == Direction::Across { "across" } else { "down" };
        report.assume(format!("the pins run {direction}"));
        if self.style == Style::Doubtful {
            report.assume("no cell says COM, so the numbers along the other edge are the commons");
        }
        if !self.own_pins.is_empty() {
            let number = |pin: &Name| pin.to_string().trim_start_matches("PIN").to_owned();
            let pins: Vec<String> = self.own_pins.iter().take(32).map(number).collect();
            report.assume(format!("pins {} are the glass's commons", pins.join(", ")));
        }
        for line in self.lines_with_a_stray_blank().difference(&self.short_lines) {
            report.assume(format!(
                "the blank in line {line} is an empty cell, and no cell has been lost there"
            ));
        }
        for line in &self.short_lines {
            report.assume(format!(
                "line {line} has fewer cells than its heading, and the missing ones are its last"
            ));
        }
        let rows = &self.view.table.rows;
        let labels: BTreeSet<Place> = self.entries.iter().map(|entry| entry.place).collect();
        let others = self.cells.iter().filter_map(|&(row, index)| Some((rows.get(row)?, index)));
        let others = others.filter(|(row, index)| !labels.contains(&row.place(*index)));
        let headings = others.map(|(row, index)| (row.line, row.text(index).to_owned())).collect();
        Found {
            ranges: self.ranges(),
            entries: self.entries,
            terminals: self.terminals,
            has_chip_numbers: false,
            lines,
            headings,
        }
    }
}

/// The first and the last line of each run of blocks that make one glass.
fn spans_of_glasses(blocks: &[Block], table: &Table) -> Option<Vec<(usize, usize)>> {
    let mut in_order: Vec<&Block> = blocks.iter().collect();
    in_order.sort_by_key(|block| block.cells.first());
    let mut spans: Vec<(usize, usize)> = Vec::new();
    let (mut first_pin, mut segments) = (None, BTreeSet::new());
    for block in in_order {
        let [first, last] = [block.cells.first()?, block.cells.last()?].map(|&(row, _)| table.rows[row].line);
        let own: BTreeSet<&str> =
            block.entries.iter().map(|entry| &*entry.label).filter(|label| names_a_segment(label)).collect();
        let repeats =
            block.terminals.pins.first() == first_pin || 2 * own.intersection(&segments).count() > own.len();
        match spans.last_mut() {
            Some(span) if !repeats || first <= span.1 => span.1 = span.1.max(last),
            _ => {
                spans.push((first, last));
                (first_pin, segments) = (block.terminals.pins.first(), BTreeSet::new());
            }
        }
        segments.extend(own);
    }
    Some(spans)
}

/// The blocks with segments, and those of icons alone that go with them.
fn belonging(blocks: Vec<Block>) -> Vec<Block> {
    let (mut kept, mut others): (Vec<Block>, Vec<Block>) = blocks.into_iter().partition(Block::has_segments);
    if kept.is_empty() {
        let largest = (0..others.len()).rev().max_by_key(|&index| others[index].entries.len());
        kept.extend(largest.map(|index| others.remove(index)));
    }
    for block in others {
        let Some(first) = kept.first() else { break };
        let is_alike = block.terminals.commons.is_subset(&first.terminals.commons)
            && block.is_mostly_numbers() == first.is_mostly_numbers();
        let has_new_pins = kept.iter().all(|other| !block.terminals.pins.is_subset(&other.terminals.pins));
        if is_alike && has_new_pins {
            kept.push(block);
        }
    }
    kept
}
