//! One way to read a table: all its blocks together.

use std::collections::{BTreeMap, BTreeSet};

use super::axis::{self, Style};
use super::block::{self, Block, Misfit, uneven_row};
use super::judge::Source;
use super::view::View;
use crate::answer::{Answer, Choice};
use crate::error::Error;
use crate::glass::{Entry, Name, Spot, Terminals};
use crate::guess::split::{Splitting, Table};
use crate::heading::{Headings, is_corner, is_unused};
use crate::options::Direction;
use crate::place::{Place, excerpt};
use crate::report::Report;
use crate::rows::Row;
use crate::spelling::sense::{Sense, names_a_segment};

/// Each is compared with every mark.
const MOST_LINES_OF_PROSE: usize = 500;

pub(crate) struct Reading<'t> {
    pub entries: Vec<Entry>,
    pub terminals: Terminals,
    pub(super) view: View<'t>,
    pub(super) style: Style,
    pub(super) sense: Sense,
    pub(super) misfit: Option<Misfit>,
    /// The first and the last line of each block.
    pub(super) spans: Vec<(usize, usize)>,
    /// Whether every row has as many cells as its heading.
    pub(super) is_even: bool,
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
            is_even: true,
            own_pins: BTreeSet::new(),
            cells: BTreeSet::new(),
        };
        let mut short_lines = BTreeSet::new();
        for block in blocks {
            let lines = [block.cells.first()?, block.cells.last()?].map(|&(row, _)| table.rows[row].line);
            reading.spans.push(lines.into());
            reading.entries.extend(block.entries);
            reading.terminals.pins.extend(block.terminals.pins);
            reading.terminals.commons.extend(block.terminals.commons);
            reading.terminals.wired.extend(block.terminals.wired);
            reading.terminals.listed.extend(block.terminals.listed);
            reading.own_pins.extend(block.own_pins);
            reading.cells.extend(block.cells);
            reading.misfit = reading.misfit.or(block.misfit);
            short_lines.extend(block.short_lines);
        }
        reading.spans.sort_unstable();
        reading.spans.dedup();
        reading.is_even = short_lines.is_empty();
        reading.terminals.pins.retain(|pin| !reading.own_pins.contains(pin));
        let clash = reading.drop_repeats();
        reading.sense = Sense::of(&reading.entries);
        let flaws = [
            reading.misfit.take(),
            clash,
            reading.words_beside_a_segment(),
            reading.label_on_own_pin(),
            reading.slipped_cell(&short_lines),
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

    /// The file may have several glasses, so each block's lines are worth a trial after any flaw.
    pub fn with_ranges(&self, mut error: Error) -> Error {
        if let Error::Flaw { answers, .. } = &mut error {
            let answer = |(first, last): &(usize, usize)| {
                Answer::new(Choice::Lines, format!("{first}-{last}"), "if those lines have your whole glass")
            };
            answers.extend(self.spans.iter().take(8).map(answer));
        }
        error
    }

    /// A tie has a sign between its labels, or at most one blank. More words in a segment's cell are further cells, or a remark.
    fn words_beside_a_segment(&self) -> Option<Misfit> {
        let has_more = |entry: &&Entry| {
            let spaced = entry.label.split("  ").flat_map(|part| part.split('\t'));
            spaced.filter(|part| names_a_segment(part.trim())).count() > 1
                || self.sense.has_remark(&entry.label)
        };
        let Entry { label, place, .. } = self.entries.iter().find(has_more)?;
        Some((*place, format!("{} is more than one label", excerpt(label))))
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
    fn slipped_cell(&self, short_lines: &BTreeSet<usize>) -> Option<Misfit> {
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

    /// The words in its rows that are in no cell of the grid, each with its line.
    pub fn remarks(&self) -> Vec<(usize, String)> {
        let used: BTreeSet<usize> = self.cells.iter().map(|&(row, _)| row).collect();
        let mut remarks = Vec::new();
        for index in used {
            let row = &self.view.table.rows[index];
            let left = (0..row.cells.len())
                .filter(|&cell| !self.cells.contains(&(index, cell)))
                .map(|cell| row.text(cell));
            let beside = left
                .filter(|text| !is_unused(text) && !is_corner(text))
                .chain(row.asides.iter().map(String::as_str));
            remarks.extend(beside.map(|text| (row.line, text.to_owned())));
        }
        remarks
    }

    pub(super) fn lines(&self) -> (usize, usize) {
        (self.spans[0].0, self.spans.iter().map(|span| span.1).max().unwrap_or(0))
    }

    /// The lines of text above and below its rows, each with its number.
    pub fn prose(&self, sources: &[Source]) -> Vec<(usize, String)> {
        let (first, last) = self.lines();
        let lines = sources.iter().flat_map(|source| (1..).zip(source.text.lines()));
        let outside =
            lines.filter(|(number, line)| !(first..=last).contains(number) && !line.trim().is_empty());
        outside.take(MOST_LINES_OF_PROSE).map(|(number, line)| (number, line.trim().to_owned())).collect()
    }

    /// Says what it took the table to be, and what it made no use of.
    pub(super) fn account(&self, report: &mut Report) {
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
        let used: BTreeSet<usize> = self.cells.iter().map(|&(row, _)| row).collect();
        let rows: Vec<_> = self.view.table.rows.iter().enumerate().collect();
        for run in rows
            .chunk_by(|a, b| used.contains(&a.0) == used.contains(&b.0))
            .filter(|run| !used.contains(&run[0].0))
        {
            let (first, last) = (run[0].1, run[run.len() - 1].1.line);
            let start = excerpt(&first.filled().take(20).collect::<Vec<_>>().join(" "));
            let lines = if run.len() == 1 {
                format!("line {last}")
            } else {
                format!("lines {} to {last}", first.line)
            };
            report.pass_over(format!("{lines}, {start}"));
        }
        let beside = self.remarks();
        if !beside.is_empty() {
            let some: Vec<String> = beside.iter().take(8).map(|(_, text)| excerpt(text)).collect();
            let more =
                if beside.len() > 8 { format!(" and {} more", beside.len() - 8) } else { String::new() };
            report.pass_over(format!("beside the grid, {}{more}", some.join(", ")));
        }
    }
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
