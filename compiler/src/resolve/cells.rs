//! From names of cells, pins and commons, the glass's or the chip's, to the chip's own.

use std::collections::HashSet;

use super::resolver::Resolver;
use crate::chip::{Cell, Common, Pin};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{Value, ValueKind, Word, either_way, split_number};

/// How far the enclosing `repeat`s have moved a cell.
#[derive(Clone)]
pub(super) struct Shift<'a> {
    pub bits: i64,
    /// For each repeat by pins: how far, and the pins that go the other way.
    pub pins: Vec<(i64, &'a HashSet<String>)>,
}

impl Shift<'_> {
    pub const NONE: Self = Self { bits: 0, pins: Vec::new() };

    fn pin(&self, name: &Word) -> Result<Word, Diagnostic> {
        let written = name.text.to_ascii_uppercase();
        let by: i64 =
            self.pins.iter().map(|(by, reversed)| if reversed.contains(&written) { -by } else { *by }).sum();
        let text = match split_number(&written) {
            Some((prefix, number)) if by != 0 => format!("{prefix}{}", number.saturating_add(by)),
            None if by != 0 => {
                return Err(Diagnostic::error(format!(
                    "`{}` has no number for `step` to count on from",
                    name.text
                ))
                .at(name.span));
            }
            _ => written,
        };
        Ok(Word { text, span: name.span })
    }

    pub fn is_copy(&self) -> bool {
        self.bits != 0 || self.pins.iter().any(|(by, _)| *by != 0)
    }

    fn explain(&self, error: Diagnostic) -> Diagnostic {
        if self.is_copy() {
            error.help("a copy made by `repeat` gets there; check its count and `step`")
        } else {
            error
        }
    }
}

pub(super) fn prefix(name: &str) -> String {
    split_number(name).map_or(name, |(prefix, _)| prefix).to_owned()
}

impl Resolver<'_> {
    pub(super) fn connect(&mut self, glass: &Value, chip: &Value) {
        let Some((from, to)) = self
            .diagnostics
            .keep(glass.names(self.budget).and_then(|from| Ok((from, chip.names(self.budget)?))))
        else {
            return;
        };
        let (from, to) = if self.is_reversed(&from, &to) {
            let line = format!("{} = {}", self.as_written(chip), self.as_written(glass));
            let error = Diagnostic::error(
                "the glass's pins go on the left of a `wire` line, and the chip's on the right",
            );
            self.diagnostics.push(error.at(glass.span).help(format!("write `{line}`")));
            (to, from)
        } else {
            (from, to)
        };
        self.wiring.prefixes.extend(from.iter().map(|name| prefix(&name.text)));
        if from.len() != to.len() {
            let error = Diagnostic::error("the two sides of this `wire` line differ in length")
                .label(chip.span, format!("{} of the chip", to.len()));
            self.diagnostics.push(error.label(glass.span, format!("{} of the glass", from.len())));
        }
        for (from, to) in from.into_iter().zip(to) {
            if self.chip.pin(&to.text).is_none() && self.chip.common(&to.text).is_none() {
                let is_common = prefix(&to.text) == prefix(&self.chip.commons[0]);
                self.diagnostics.push(if is_common { self.no_common(&to) } else { self.no_pin(&to) });
            }
            self.named_commons.extend(self.chip.common(&to.text));
            if let Some(first) = self.wiring.joined.insert(from.text.clone(), to) {
                let error =
                    Diagnostic::error(format!("the glass's {} is wired twice", from.text)).at(from.span);
                self.diagnostics.push(error.label(first.span, "first to this"));
            }
        }
    }

    /// Whether a `wire` line has the chip's names on its left, and on its right names that must be the glass's.
    fn is_reversed(&self, left: &[Word], right: &[Word]) -> bool {
        let is_of_chip =
            |name: &Word| self.chip.pin(&name.text).is_some() || self.chip.common(&name.text).is_some();
        let (Some(first), Some(foreign)) = (left.first(), right.iter().find(|name| !is_of_chip(name))) else {
            return false;
        };
        let is_all_commons = left.len() == self.chip.commons.len() && self.chip.common(&first.text).is_some();
        left.iter().all(is_of_chip)
            && (is_all_commons
                || !right.iter().any(is_of_chip) && prefix(&foreign.text) != prefix(&first.text))
    }

    /// The chip's name for an upper-case name.
    fn through_wires<'w>(&'w self, name: &'w Word) -> Result<&'w Word, Diagnostic> {
        match self.wiring.joined.get(&name.text) {
            None if self.wiring.prefixes.contains(&prefix(&name.text)) => {
                Err(Diagnostic::error(format!("the glass's {} is not wired to the chip", name.text))
                    .at(name.span)
                    .help("add it to the `wire` block"))
            }
            joined => Ok(joined.unwrap_or(name)),
        }
    }

    pub(super) fn pin(&self, name: &Word) -> Result<Pin, Diagnostic> {
        let name = self.through_wires(name)?;
        self.chip.pin(&name.text).ok_or_else(|| self.advise_wires(name, &self.chip.pins, self.no_pin(name)))
    }

    pub(super) fn common(&mut self, name: &Word) -> Result<Common, Diagnostic> {
        let upper = Word { text: name.text.to_ascii_uppercase(), span: name.span };
        let name = self.through_wires(&upper)?;
        let missing = || self.advise_wires(name, &self.chip.commons, self.no_common(name));
        let common = self.chip.common(&name.text).ok_or_else(missing)?;
        self.named_commons.insert(common);
        Ok(common)
    }

    /// The cells of a value, each with the place that names it. Faulty ones are reported and left out.
    pub(super) fn cells(&mut self, value: &Value, shift: &Shift) -> Vec<(Cell, Span)> {
        if self.has_given_up() {
            return Vec::new();
        }
        let found = match &value.kind {
            ValueKind::List(members) => {
                return members.iter().flat_map(|member| self.cells(member, shift)).collect();
            }
            ValueKind::Range(ends) => self.range(&ends.0, &ends.1, value.span, shift),
            _ => {
                self.budget.spend(1, value.span).and_then(|()| self.cell(value, shift)).map(|cell| vec![cell])
            }
        };
        let found = self.diagnostics.keep(found.map_err(|error| shift.explain(error)));
        found.into_iter().flatten().map(|cell| (cell, value.span)).collect()
    }

    /// Along a pin or along a common where the ends have one in common, and otherwise by D number.
    fn range(
        &mut self,
        first: &Value,
        last: &Value,
        span: Span,
        shift: &Shift,
    ) -> Result<Vec<Cell>, Diagnostic> {
        let mut between = |from: &str, to: &str, span| -> Result<Vec<Word>, Diagnostic> {
            Ok(Value::name_range(from, to, span, self.budget)?
                .into_iter()
                .map(|text| Word { text, span })
                .collect())
        };
        let crossing =
            |pin: &Word, common: &Word| ValueKind::Crossing(Box::new((pin.clone(), common.clone())));
        let members: Vec<ValueKind> = match (&first.kind, &last.kind) {
            (ValueKind::Name(from), ValueKind::Name(to)) => {
                between(from, to, span)?.into_iter().map(|name| ValueKind::Name(name.text)).collect()
            }
            (ValueKind::Crossing(from), ValueKind::Crossing(to)) if from.0.is(&to.0.text) => {
                between(&from.1.text, &to.1.text, span)?
                    .iter()
                    .map(|common| crossing(&from.0, common))
                    .collect()
            }
            (ValueKind::Crossing(from), ValueKind::Crossing(to)) if from.1.is(&to.1.text) => {
                between(&from.0.text, &to.0.text, span)?.iter().map(|pin| crossing(pin, &from.1)).collect()
            }
            _ => {
                let from = self.cell(first, shift)?.0;
                let to = self.cell(last, shift)?.0;
                self.budget.spend(from.abs_diff(to) + 1, span)?;
                return Ok(either_way(from as i64, to as i64).map(|cell| Cell(cell as usize)).collect());
            }
        };
        members.into_iter().map(|kind| self.cell(&Value { kind, span }, shift)).collect()
    }

    fn cell(&mut self, value: &Value, shift: &Shift) -> Result<Cell, Diagnostic> {
        let commons = self.chip.commons.len();
        let index = match &value.kind {
            ValueKind::Crossing(names) => {
                let (first, second) = &**names;
                let pin = self
                    .pin(&shift.pin(first)?)
                    .map_err(|error| self.common_first(first, second).unwrap_or(error))?;
                let common = self.common(second)?;
                self.chip.cell(pin, common).0 as i64
            }
            ValueKind::Name(name) => {
                let name = Word { text: name.to_ascii_uppercase(), span: value.span };
                let is_pin = self.wiring.prefixes.contains(&prefix(&name.text))
                    || prefix(&name.text) == prefix(&self.chip.pins[0]);
                match split_number(&name.text) {
                    Some(("D", number)) if !is_pin => {
                        self.has_d_numbers = true;
                        let by_pins: i64 = shift.pins.iter().map(|(by, _)| by * commons as i64).sum();
                        (number - 1).saturating_add(by_pins)
                    }
                    _ if !is_pin && self.chip.pin(&name.text).is_none() => return Err(self.not_a_cell(value)),
                    _ if commons == 1 => self.pin(&shift.pin(&name)?)?.0 as i64,
                    _ => return Err(self.pin_alone(&name)),
                }
            }
            _ => return Err(self.not_a_cell(value)),
        };
        let moved = index.saturating_add(shift.bits);
        usize::try_from(moved).ok().filter(|&index| index < self.chip.cell_count()).map(Cell).ok_or_else(
            || {
                let name = match &value.kind {
                    ValueKind::Name(name) if shift.bits == 0 && shift.pins.is_empty() => name.clone(),
                    _ => format!("D{}", moved.saturating_add(1)),
                };
                let error = Diagnostic::error(format!("the {} has no display bit {name}", self.chip.title()))
                    .at(value.span)
                    .help(format!("its display bits are D1..=D{}", self.chip.cell_count()));
                if name.eq_ignore_ascii_case("D0") {
                    error.help("if your table counts from 0, add 1 to every number, and not only to this one")
                } else {
                    error
                }
            },
        )
    }

    fn not_a_cell(&self, value: &Value) -> Diagnostic {
        let error = value.expected(&format!("a cell, such as `D1` or `{}`", self.chip.cell_name(Cell(0))));
        match self.as_written(value) {
            written if written.eq_ignore_ascii_case("to") || written.starts_with('-') => {
                error.help("write a range as `D1..=D8`")
            }
            _ if matches!(value.kind, ValueKind::Number(_)) => error.help(
                "a number needs its letters: `D` for a display bit, or those of the pin and the common",
            ),
            written => match written
                .split_once('_')
                .filter(|(pin, common)| self.chip.pin(pin).is_some() && self.chip.common(common).is_some())
            {
                Some((pin, common)) => error.help(format!("write `{pin}.{common}`")),
                None => error,
            },
        }
    }
}
