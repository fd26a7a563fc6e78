//! Gives cells to the current element, and explains why where it cannot.

use super::cells::Shift;
use super::claims::Claim;
use super::resolver::Resolver;
use crate::chip::Cell;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{Element, Kind};
use crate::source::Span;
use crate::syntax::Value;

impl Resolver<'_> {
    /// As `claim_all`, for a place that must light something.
    pub(super) fn claim_some(&mut self, value: &Value, shift: &Shift, group: usize) -> Vec<Cell> {
        if value.members().is_empty() {
            self.diagnostics.push(value.expected("at least one cell"));
        }
        self.claim_all(value, shift, group)
    }

    /// As `claim_some`, for a stroke. Strokes of several cells may have some in common, as where they meet in a dot;
    /// `in_long_strokes` gathers those of one position.
    pub(super) fn stroke_cells(
        &mut self,
        value: &Value,
        shift: &Shift,
        in_long_strokes: &mut Vec<Cell>,
    ) -> Vec<Cell> {
        if value.members().is_empty() {
            self.diagnostics.push(value.expected("at least one cell"));
        }
        let named = self.cells(value, shift);
        let is_long = named.len() > 1;
        let mut cells = Vec::new();
        for (cell, span) in named {
            if is_long && in_long_strokes.contains(&cell) && !cells.contains(&cell) {
                self.claims.join(cell);
                cells.push(cell);
            } else if self.claim((cell, span), shift, 0) {
                cells.push(cell);
            }
        }
        if is_long {
            in_long_strokes.extend(cells.iter().take(limits::POSITION_CELLS));
        }
        cells
    }

    /// Resolves cells for the current element. Within one element, the claims of a `group` other than 0 may overlap.
    pub(super) fn claim_all(&mut self, value: &Value, shift: &Shift, group: usize) -> Vec<Cell> {
        let cells = self.cells(value, shift);
        cells.into_iter().filter(|&named| self.claim(named, shift, group)).map(|(cell, _)| cell).collect()
    }

    pub(super) fn claim(&mut self, (cell, span): (Cell, Span), shift: &Shift, group: usize) -> bool {
        let pin = &self.chip.pins[self.chip.crossing(cell).0.0];
        if !self.demands.contains_key(pin) {
            self.demand(pin.clone(), span);
        }
        let claim = Claim { element: self.elements.len(), group, span };
        let Some(first) = self.claims.claim(cell, claim) else { return true };
        let name = format!("{cell} ({})", self.chip.cell_name(cell));
        let error = Diagnostic::error(format!("the cell {name} is used twice"))
            .label(span, format!("{} uses it here", self.user));
        let other = self.elements.get(first.element);
        let is_between_texts =
            self.keyword == "text" && matches!(other, Some(Element { kind: Kind::Text(_), .. }));
        let error = match other {
            Some(other) => {
                let is_pixel = matches!(other.kind, Kind::Matrix(_)) || self.keyword == "matrix";
                let help = if is_pixel {
                    "leave its row or column out of the matrix".to_owned()
                } else {
                    format!("if both are meant to light it, add `shared {cell}`")
                };
                error.label(first.span, format!("`{}` already uses it here", other.name)).help(help)
            }
            None => {
                let error = if first.span == span { error } else { error.label(first.span, "and here") };
                error.help(match shift.is_copy() {
                    true => "two copies of a `repeat` may meet here; check its `step`",
                    false if self.keyword == "text" => {
                        "segments of one position that share a cell are tied with `+`, as in `a+d = D1`"
                    }
                    false => "remove one of the two",
                })
            }
        };
        if is_between_texts {
            self.clashes.push((first.element, error));
        } else {
            self.diagnostics.push(error);
        }
        false
    }
}
