//! Where a table names the pins that cross an axis.

use std::collections::BTreeSet;

use super::axis::{Axis, Style};
use super::view::{At, View};
use crate::glass::Name;
use crate::heading::{Headings, PIN, bare_number, is_corner, is_port, is_unused};
use crate::options::Direction;
use crate::spelling::sense::names_a_segment;

/// Heading lines that may stand between the pins and the first common.
const DEEPEST: usize = 6;
/// So many steps without a pin end the line.
const LONGEST_BREAK: usize = 8;

#[derive(Clone)]
pub(super) struct PinLine {
    pub lane: usize,
    /// The text that heads it.
    pub corner: String,
    /// By step.
    pub pins: Vec<(usize, Name)>,
}

/// Where the pins lie, seen from the axis. A diagonal has them on both sides.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    After,
    Before,
}

pub(super) struct Finder<'a> {
    pub view: View<'a>,
    pub axis: &'a Axis,
    pub headings: &'a Headings,
}

impl Finder<'_> {
    /// Every line that could be the pins, the likeliest last. `is_taken` says which belong to another block.
    pub fn candidates(&self, is_taken: impl Fn(At) -> bool) -> Vec<PinLine> {
        let lines = self.lines(Side::After, &is_taken);
        let mut lines = if lines.is_empty() { self.lines(Side::Before, &is_taken) } else { lines };
        lines.reverse();
        lines.sort_by_cached_key(|line| (self.labelled_pins(line), self.rank(line)));
        lines
    }

    /// The nearest first.
    fn lines(&self, side: Side, is_taken: &impl Fn(At) -> bool) -> Vec<PinLine> {
        let first = self.axis.first();
        let mut lines = Vec::new();
        for lane in (first.lane.saturating_sub(DEEPEST)..first.lane).rev() {
            let head = At { lane, ..first };
            let is_other_block = self.is_numbered_common(head) && !self.repeats_diagonal(lane);
            if self.view.has_gap_before_lane(lane + 1) && !lines.is_empty() || is_other_block {
                break;
            }
            lines.extend(self.line(lane, side).filter(|_| !is_taken(head)));
        }
        // Pins may also stand in the last column. Below a block, they would be the next block's.
        let last = self.axis.last();
        let is_common = |lane: usize| self.is_numbered_common(At { lane, ..last });
        let has_next_block = (last.lane + 1..last.lane + 2 + DEEPEST).any(is_common);
        if self.view.pins == Direction::Down && (lines.is_empty() || !has_next_block) {
            let after = (last.lane + 1..last.lane + 4).take_while(|&lane| !is_common(lane));
            lines.extend(after.filter_map(|lane| self.line(lane, side)));
        }
        lines
    }

    /// A heading that names each pin has the commons over their diagonal.
    fn repeats_diagonal(&self, lane: usize) -> bool {
        let is_repeated = |(at, name): &(At, Name)| {
            self.headings.common(self.view.text(At { lane, ..*at })).as_ref() == Some(name)
        };
        self.axis.style == Style::Diagonal && self.axis.commons.iter().all(is_repeated)
    }

    fn is_numbered_common(&self, at: At) -> bool {
        !self.headings.commons_in(self.view.text(at)).is_empty()
    }

    pub fn line(&self, lane: usize, side: Side) -> Option<PinLine> {
        let start = self.axis.first().step;
        let text = |step: usize| self.view.text(At { step, lane });
        let is_diagonal = self.axis.style == Style::Diagonal;
        // Commons on a diagonal each have a pin number above them. Commons in a line have the corner cell above them, and no pin.
        let is_under_pins =
            self.axis.commons.iter().all(|(at, _)| self.headings.pin(text(at.step)).is_some());
        if is_under_pins != is_diagonal {
            return None;
        }
        let mut pins = Vec::new();
        if side == Side::After {
            pins.extend(self.walk(lane, start + usize::from(!is_diagonal)..usize::MAX));
        }
        if side == Side::Before || is_diagonal {
            pins.extend(self.walk(lane, (0..start).rev()));
        }
        pins.sort();
        let first = pins.first()?.0;
        // A row may start with two headings, as in `PB0 COM1`. The corner cell may then be above the first of them.
        let is_two_wide = self.view.pins == Direction::Across || is_diagonal || first < start;
        let mut before_pins = (if is_diagonal { first } else { start.min(first) }
            .saturating_sub(is_two_wide.into())..first)
            .rev()
            .map(text);
        let corner = before_pins.find(|text| !text.is_empty()).unwrap_or("").to_owned();
        let is_chip_line = ["seg", "segment", "segn", "address", "addr"]
            .iter()
            .any(|word| corner.eq_ignore_ascii_case(word));
        for (_, pin) in pins.iter_mut().filter(|(step, _)| is_chip_line && bare_number(text(*step)).is_some())
        {
            pin.stem = "SEG".into();
        }
        let line = PinLine { lane, corner, pins };
        let is_bare_block = first > start && (line.corner.is_empty() || is_corner(&line.corner));
        (self.labelled_pins(&line) > 0 || is_bare_block).then_some(line)
    }

    /// The pins up to the next axis, or to where the table ends.
    fn walk(&self, lane: usize, steps: impl Iterator<Item = usize>) -> Vec<(usize, Name)> {
        let mut stretches: Vec<Vec<(usize, Name)>> = Vec::new();
        let mut since_pin = 0;
        let mut follows_text = false;
        for step in steps {
            let text = self.view.text(At { step, lane });
            let pin = self.headings.pin(text);
            let commons =
                self.axis.lanes().filter(|&lane| self.is_numbered_common(At { step, lane })).count();
            let is_axis = if self.axis.commons.len() == 1 { is_corner(text) } else { commons > 1 };
            if is_axis || since_pin == LONGEST_BREAK {
                break;
            }
            let Some(pin) = pin else {
                since_pin += 1;
                follows_text |= self.view.pins == Direction::Down
                    && self.view.row(At { step, lane }).is_some()
                    && commons == 0;
                continue;
            };
            match stretches.last_mut() {
                Some(stretch) if !follows_text && !self.view.has_gap_before_step(step) => {
                    stretch.push((step, pin))
                }
                _ => stretches.push(vec![(step, pin)]),
            }
            since_pin = 0;
            follows_text = false;
        }
        let mut pins: Vec<(usize, Name)> = Vec::new();
        for stretch in stretches {
            if !pins.is_empty() && !self.goes_on(&pins, &stretch, lane) {
                break;
            }
            pins.extend(stretch);
        }
        pins
    }

    /// Whether rows after a break still belong to the table.
    fn goes_on(&self, earlier: &[(usize, Name)], stretch: &[(usize, Name)], lane: usize) -> bool {
        let (step, pin) = &stretch[0];
        let has_segment = stretch.iter().any(|&(step, _)| self.labels(step).any(names_a_segment));
        let is_sure = self.view.row(At { step: *step, lane }).is_some_and(|row| !row.is_unsure);
        let is_new = earlier.iter().all(|(_, other)| other != pin && other.stem == pin.stem);
        let counts_on = earlier.iter().any(|(_, other)| matches!(other.distance_to(pin), Some(-2..=2)));
        let wording =
            |step: usize| self.view.text(At { step, lane }).trim_matches(|c: char| c.is_ascii_digit());
        let is_alike = wording(*step) == wording(earlier[earlier.len() - 1].0);
        let has_cells = stretch.iter().any(|&(step, _)| self.labels(step).next().is_some());
        has_segment || (has_cells && is_sure && is_new && counts_on && is_alike)
    }

    fn labels(&self, step: usize) -> impl Iterator<Item = &str> {
        self.axis.lanes().map(move |lane| self.view.text(At { step, lane })).filter(|text| !is_unused(text))
    }

    pub fn has_label(&self, step: usize) -> bool {
        self.labels(step).any(|text| self.headings.common(text).is_none())
    }

    /// How many different pins of the line have a label.
    fn labelled_pins(&self, line: &PinLine) -> usize {
        line.pins
            .iter()
            .filter(|(step, _)| self.has_label(*step))
            .map(|(_, pin)| pin)
            .collect::<BTreeSet<_>>()
            .len()
    }

    /// Whether a line says which of the chip's pins each of `glass` goes to.
    pub fn names_chip_pins(&self, line: &PinLine, glass: &PinLine) -> bool {
        let text = |step: usize| self.view.text(At { step, lane: line.lane });
        let is_address = line.corner.to_lowercase().starts_with("addr") && !self.headings.is_addressed_by_pin;
        let is_chips = |(step, pin): &(usize, Name)| {
            self.headings.is_chip_pin(pin) && (!is_address || self.headings.chip_pin(text(*step)).is_some())
        };
        let distinct: BTreeSet<&Name> = line.pins.iter().map(|(_, pin)| pin).collect();
        let mut labelled = glass.pins.iter().filter(|(step, _)| self.has_label(*step));
        let is_named = |(step, _): &(usize, Name)| {
            line.pins.binary_search_by_key(step, |pin| pin.0).is_ok_and(|index| is_chips(&line.pins[index]))
        };
        self.headings.is_chip_corner(&line.corner)
            || (distinct.len() == line.pins.len() && labelled.all(is_named))
    }

    /// Whether its corner says whose pins they are.
    pub fn has_owner(&self, line: &PinLine) -> bool {
        let corner = line.corner.to_lowercase();
        self.headings.is_chip_corner(&corner)
            || ["mcu", "lcd", "glass"].iter().any(|word| corner.contains(word))
    }

    /// The glass's own pins come before the chip's, and those before addresses and ports.
    fn rank(&self, line: &PinLine) -> u8 {
        let corner = line.corner.to_lowercase();
        let has = |words: &[&str]| words.iter().any(|word| corner.contains(word));
        let pin = &line.pins[0].1;
        if is_port(pin) || has(&["mcu", "gpio", "port", "arduino", "digit", "bit", "byte"]) {
            0
        } else if has(&["addr", "ram", "reg"]) {
            1
        } else if self.headings.is_chip_corner(&corner) {
            3
        } else if has(&["glass"]) || (has(&["lcd"]) && (has(&["pin"]) || corner == "lcd")) {
            6
        } else if has(&["pin", "引脚", "脚位"]) {
            5
        } else if &*pin.stem == PIN {
            2
        } else {
            4
        }
    }
}
