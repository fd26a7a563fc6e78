//! Reads the bits of transfers and commands.

use std::collections::BTreeSet;

use super::{Cell, Control, Pattern, Slot};
use crate::diagnostic::Diagnostic;
use crate::syntax::{Budget, Value, ValueKind, Word, split_number};

/// Reads patterns, and sees that no display or control bit is in two places.
pub(super) struct Reader<'a> {
    control_bits: BTreeSet<&'a str>,
    /// How many display bits the patterns may name.
    cells: usize,
    placed: BTreeSet<String>,
}

impl<'a> Reader<'a> {
    pub fn new(controls: &'a [Control], cells: usize) -> Self {
        Self {
            control_bits: controls.iter().flat_map(|control| &control.bits).map(String::as_str).collect(),
            cells,
            placed: BTreeSet::new(),
        }
    }

    /// A pattern of 1 to `most_bytes` whole bytes.
    pub fn read(
        &mut self,
        value: &Value,
        most_bytes: usize,
        budget: &mut Budget,
    ) -> Result<Pattern, Diagnostic> {
        let mut pattern = Pattern::new();
        for member in value.members() {
            match &member.kind {
                ValueKind::Number(_) => pattern.extend(fixed(member)?),
                ValueKind::Times(parts) => {
                    let (bits, count) = (fixed(&parts.0)?, parts.1.integer(0..=2040)? as usize);
                    budget.spend(bits.len() * count, member.span)?;
                    (0..count).for_each(|_| pattern.extend(bits.iter().cloned()));
                }
                _ => {
                    for name in member.names(budget)? {
                        pattern.push(self.named(name)?);
                    }
                }
            }
        }
        if !pattern.len().is_multiple_of(8) || !(1..=most_bytes).contains(&(pattern.len() / 8)) {
            let bytes = if most_bytes == 1 {
                "one byte".to_owned()
            } else {
                format!("1 to {most_bytes} whole bytes")
            };
            return Err(Diagnostic::error(format!("this has {} bits, and must be {bytes}", pattern.len()))
                .at(value.span)
                .help("count the bits again; `0*4` stands for four zeros"));
        }
        Ok(pattern)
    }

    fn named(&mut self, Word { text: name, span }: Word) -> Result<Slot, Diagnostic> {
        let (slot, key) = match split_number(&name) {
            _ if self.control_bits.contains(name.as_str()) => (Slot::Control(name.clone()), name.clone()),
            _ if name == "X" => return Ok(Slot::Ignored),
            Some(("D", number)) if (1..=self.cells as i64).contains(&number) => {
                (Slot::Cell(Cell(number as usize - 1)), format!("D{number}"))
            }
            _ => {
                let error =
                    Diagnostic::error(format!("`{name}` is neither a display bit nor a control's bit"))
                        .at(span);
                return Err(error.suggest(&name, "the control bits are", &self.control_bits));
            }
        };
        if self.placed.insert(key) {
            Ok(slot)
        } else {
            Err(Diagnostic::error(format!("{name} is sent twice"))
                .at(span)
                .help("each bit has one place; check where the transfers meet"))
        }
    }

    pub fn first_unplaced_cell(&self) -> Option<Cell> {
        (0..self.cells).map(Cell).find(|cell| !self.placed.contains(&cell.to_string()))
    }
}

fn fixed(value: &Value) -> Result<Vec<Slot>, Diagnostic> {
    let digits = match &value.kind {
        ValueKind::Number(text) if text.len() == 1 => text,
        ValueKind::Number(text) => text.strip_prefix("0b").unwrap_or(""),
        _ => "",
    };
    if digits.is_empty() || digits.contains(|digit| digit != '0' && digit != '1') {
        return Err(value.expected("bits, such as `0`, `1` or `0b01`"));
    }
    Ok(digits.chars().map(|digit| Slot::Fixed(digit == '1')).collect())
}
