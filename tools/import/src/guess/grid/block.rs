//! The labels that an axis and its pins frame.

use std::collections::BTreeSet;

use super::axis::{Axis, Style};
use super::pin_line::{Finder, PinLine, Side};
use super::view::{At, View};
use crate::glass::{Entry, Name, Spot};
use crate::guess::found::Terminals;
use crate::guess::split::Splitting;
use crate::heading::{Headings, bare_number, is_port, is_unused};
use crate::options::Direction;
use crate::place::{Place, excerpt};
use crate::spelling::sense::{bare_letters, names_a_segment};

/// A cell that does not fit its table, and why.
pub(super) type Misfit = (Place, String);

pub(super) fn uneven_row(line: usize) -> Misfit {
    (Place { line, column: 1 }, "this row does not have one cell for each heading".to_owned())
}

pub(super) struct Block {
    pub entries: Vec<Entry>,
    pub terminals: Terminals,
    /// The pins of the commons.
    pub own_pins: BTreeSet<Name>,
    /// The row and the index of each cell that has been understood.
    pub cells: BTreeSet<(usize, usize)>,
    /// The lines that have fewer cells than their heading.
    pub short_lines: BTreeSet<usize>,
    pub misfit: Option<Misfit>,
}

pub(super) fn find(view: View, axes: &[Axis], headings: &Headings) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut taken = BTreeSet::new();
    for axis in axes {
        let finder = Finder { view, axis, headings };
        let mut lines = finder.candidates(|at| taken.contains(&at));
        let Some(line) = lines.pop() else { continue };
        if line.lane > axis.last().lane {
            taken.insert(At { lane: line.lane, ..axis.first() });
        }
        let others: Vec<&PinLine> =
            lines.iter().filter(|other| finder.names_chip_pins(other, &line)).collect();
        let is_named = |other: &&PinLine| headings.is_chip_corner(&other.corner);
        let named = others.iter().copied().chain([&line]).find(is_named);
        let mut block = Block::read(&finder, &line, named.or(others.last().copied()));
        if named.is_none() {
            // The glass may call its pins as the chip does.
            let is_rival = finder.names_chip_pins(&line, &line)
                && !finder.has_owner(&line)
                && !others.iter().any(|other| finder.has_owner(other));
            let rivals: Vec<&PinLine> = others.into_iter().chain(is_rival.then_some(&line)).collect();
            block.misfit = block.misfit.or_else(|| disagreement(view, &rivals));
        }
        blocks.push(block);
        if axis.style == Style::Diagonal && axes.len() == 1 {
            blocks.extend(continuations(&finder, &line));
        }
    }
    blocks
}

/// Two lines that both seem to name the chip's pins, and differ.
fn disagreement(view: View, lines: &[&PinLine]) -> Option<Misfit> {
    let [first, others @ ..] = lines else { return None };
    others.iter().find_map(|other| {
        let differs = |(step, pin): &&(usize, Name)| first.pins.iter().any(|(own_step, own)| own_step == step && own != pin);
        let (step, _) = other.pins.iter().find(differs)?;
        let [one, another] = [first, other].map(|line| At { step: *step, lane: line.lane });
        let both = format!("{} and {}", excerpt(view.text(another)), excerpt(view.text(one)));
        Some((view.place(another), format!("{both} could each be the chip's pin here; head the chip's line with `chip`, and the glass's with `glass`")))
    })
}

/// A diagonal names the commons once. Other blocks under the same corner have them in the same order.
fn continuations(finder: &Finder, line: &PinLine) -> Vec<Block> {
    let view = finder.view;
    let Some(corner_step) = line.pins[0].0.checked_sub(1).filter(|_| !line.corner.is_empty()) else {
        return Vec::new();
    };
    let lines_from = |head: usize, lane: usize| match view.pins {
        Direction::Across => Some(view.table.rows.get(lane)?.line - view.table.rows[head].line),
        Direction::Down => Some(lane - head),
    };
    let corners = view
        .filled()
        .into_iter()
        .filter(|&(at, text)| at.step == corner_step && at.lane != line.lane && text == line.corner);
    let mut blocks = Vec::new();
    for (corner, _) in corners.take(32).filter(|_| line.lane < finder.axis.first().lane) {
        let moved = |lane: usize| lane - line.lane + corner.lane;
        if finder.axis.lanes().any(|lane| lines_from(corner.lane, moved(lane)) != lines_from(line.lane, lane))
        {
            continue;
        }
        let commons = finder
            .axis
            .commons
            .iter()
            .map(|(at, name)| (At { step: corner_step, lane: moved(at.lane) }, name.clone()));
        let axis = Axis { style: Style::Line, commons: commons.collect() };
        let finder = Finder { axis: &axis, ..*finder };
        blocks.extend(finder.line(corner.lane, Side::After).map(|line| Block::read(&finder, &line, None)));
    }
    blocks
}

impl Block {
    fn read(finder: &Finder, line: &PinLine, of_chip: Option<&PinLine>) -> Self {
        let &Finder { view, axis, headings } = finder;
        let mut block = Self {
            entries: Vec::new(),
            terminals: Terminals::default(),
            own_pins: BTreeSet::new(),
            cells: BTreeSet::new(),
            short_lines: BTreeSet::new(),
            misfit: None,
        };
        for (at, common) in &axis.commons {
            block.cells.insert(view.indices(*at));
            block.terminals.commons.insert(common.clone());
            if let ([_, wired], Some(_)) = (&headings.commons_in(view.text(*at))[..], of_chip) {
                block.terminals.wired.insert(common.clone(), wired.to_string());
            }
        }
        for (step, pin) in &line.pins {
            let head = At { step: *step, lane: line.lane };
            block.cells.insert(view.indices(head));
            block.terminals.add_pin(pin);
            if let Some(wired) = headings.chip_pin(view.text(head)).filter(|wired| wired != pin) {
                block.terminals.wired.insert(pin.clone(), wired.to_string());
            }
            if headings.common(view.text(head)).is_some() {
                block.own_pins.insert(pin.clone());
            }
            for (at, common) in &axis.commons {
                block.take(
                    view,
                    At { step: *step, ..*at },
                    Spot { pin: pin.clone(), common: common.clone() },
                    headings,
                );
            }
        }
        for of_chip in of_chip.iter() {
            for (step, pin) in &line.pins {
                let Ok(index) = of_chip.pins.binary_search_by_key(step, |(step, _)| *step) else { continue };
                block.cells.insert(view.indices(At { step: *step, lane: of_chip.lane }));
                let written = headings.chip_pin(view.text(At { step: *step, lane: of_chip.lane }));
                block
                    .terminals
                    .wired
                    .insert(pin.clone(), written.as_ref().unwrap_or(&of_chip.pins[index].1).to_string());
            }
        }
        block.misfit = block.check_lengths(finder, line).or_else(|| mistyped_heading(finder, line));
        block
    }

    fn take(&mut self, view: View, at: At, spot: Spot, headings: &Headings) {
        self.cells.insert(view.indices(at));
        let label = view.text(at);
        if headings.common(label).is_some() && !names_a_segment(label) {
            self.own_pins.insert(spot.pin);
        } else if !is_unused(label) {
            self.entries.push(Entry { label: label.to_owned(), spot, place: view.place(at) });
        }
    }

    /// A row with too few or too many cells may have them under the wrong headings.
    fn check_lengths(&mut self, finder: &Finder, line: &PinLine) -> Option<Misfit> {
        let view = finder.view;
        let rows = &view.table.rows;
        let heading = view.indices(At { step: finder.axis.first().step, lane: line.lane }).0;
        let is_headed = finder.axis.style != Style::Diagonal || view.pins == Direction::Across;
        let used: BTreeSet<usize> =
            self.cells.iter().map(|&(row, _)| row).filter(|&row| row != heading).collect();
        if let Some(&row) = used.iter().find(|&&row| rows[row].is_unsure) {
            return Some(uneven_row(rows[row].line));
        }
        if !is_headed || !matches!(view.table.splitting, Splitting::Delimiter(_) | Splitting::Words) {
            return None;
        }
        let width = rows[heading].cells.len();
        let headed =
            rows[heading].cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1);
        let extra =
            |row: usize| (headed..rows[row].cells.len()).find(|&index| !is_unused(rows[row].text(index)));
        let is_column = 2 * used.iter().filter(|&&row| extra(row).is_some()).count() > used.len();
        for &row in &used {
            let length = rows[row].cells.len();
            if length < width {
                self.short_lines.insert(rows[row].line);
            }
            let Some(index) = extra(row).filter(|_| length > width) else { continue };
            let text = rows[row].text(index);
            let is_remark = is_column || text.contains(' ') || text.starts_with(['/', '#', '(', '<']);
            if names_a_segment(text) || !is_remark {
                return Some((rows[row].place(index), format!("the cell {} has no heading", excerpt(text))));
            }
        }
        None
    }

    pub fn has_segments(&self) -> bool {
        self.entries.iter().any(|entry| names_a_segment(&entry.label)) || bare_letters(&self.entries) > 0
    }

    /// Whether it says where pins go, or which bit a cell is, and not what the glass shows.
    pub fn is_mostly_numbers(&self) -> bool {
        let is_number =
            |entry: &&Entry| bare_number(&entry.label).is_some() || is_port(&Name::of(&entry.label));
        2 * self.entries.iter().filter(is_number).count() > self.entries.len()
    }
}

/// Labels between two commons, or between two pins that are two apart, under a heading that cannot be read.
fn mistyped_heading(finder: &Finder, line: &PinLine) -> Option<Misfit> {
    let view = finder.view;
    let next = At { lane: finder.axis.last().lane + 1, ..finder.axis.last() };
    let is_repeated = !view.has_gap_before_lane(next.lane)
        && finder.headings.commons_in(view.text(next)).first().is_some_and(|common| finder.axis.has(common));
    let misfit = |at: At, flaw: &str| Some((view.place(at), format!("{} {flaw}", excerpt(view.text(at)))));
    if finder.axis.style == Style::Line && is_repeated {
        return misfit(next, "stands twice among the commons");
    }
    for pair in finder.axis.commons.windows(2).filter(|_| finder.axis.style == Style::Line) {
        let head = At { lane: pair[0].0.lane + 1, ..pair[0].0 };
        if head.lane < pair[1].0.lane && !is_unused(view.text(head)) {
            return misfit(head, "stands among the commons, but is none");
        }
    }
    for pair in line.pins.windows(2).filter(|pair| matches!(pair[0].1.distance_to(&pair[1].1), Some(-2 | 2)))
    {
        let head = At { step: pair[0].0 + 1, lane: line.lane };
        if head.step + 1 == pair[1].0 && finder.has_label(head.step) {
            return misfit(head, "stands among the pins, but is none");
        }
    }
    None
}
