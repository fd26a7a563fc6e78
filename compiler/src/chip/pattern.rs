//! Reads the bits of transfers and commands.

use std::collections::BTreeSet;

use super::bits::{Cell, Pattern, Slot};
use super::controls::Control;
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
        let pattern = slots(value.members(), budget, |name| self.named(name))?;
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
                let error = error.suggest(&name, "the control bits are", &self.control_bits);
                return Err(
                    error.help("a bit that no control owns is `0` or `1`, or `X` if the chip ignores it")
                );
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

/// Bits with any names, which may repeat.
pub(super) fn open(members: &[Value], budget: &mut Budget) -> Result<Pattern, Diagnostic> {
    slots(members, budget, |name| Ok(if name.is("X") { Slot::Ignored } else { Slot::Control(name.text) }))
}

/// Bits without names.
pub(super) fn constant(value: &Value, budget: &mut Budget) -> Result<Vec<bool>, Diagnostic> {
    let pattern =
        slots(value.members(), budget, |_| Err(value.expected("fixed bits, such as `0b100` or `0x40`")))?;
    Ok(pattern.iter().map(|slot| *slot == Slot::Fixed(true)).collect())
}

fn slots(
    members: &[Value],
    budget: &mut Budget,
    mut named: impl FnMut(Word) -> Result<Slot, Diagnostic>,
) -> Result<Pattern, Diagnostic> {
    let mut pattern = Pattern::new();
    for member in members {
        let (part, count) = match &member.kind {
            ValueKind::Times(parts) => (&parts.0, parts.1.integer(0..=2040)?),
            _ => (member, 1),
        };
        for _ in 0..count {
            if matches!(part.kind, ValueKind::Number(_)) {
                let bits = fixed(part)?;
                budget.spend(bits.len(), member.span)?;
                pattern.extend(bits);
            } else {
                for name in part.names(budget)? {
                    pattern.push(named(name)?);
                }
            }
        }
    }
    Ok(pattern)
}

fn fixed(value: &Value) -> Result<Vec<Slot>, Diagnostic> {
    let text = if let ValueKind::Number(text) = &value.kind { text.as_str() } else { "" };
    let (digits, bits_each) = match text.split_at_checked(2) {
        None => (text, 1),
        Some(("0b", digits)) => (digits, 1),
        Some(("0x", digits)) => (digits, 4),
        Some(_) => ("", 1),
    };
    let values: Option<Vec<u32>> = digits.chars().map(|digit| digit.to_digit(1 << bits_each)).collect();
    let values = values
        .filter(|values| !values.is_empty())
        .ok_or_else(|| value.expected("bits, such as `0`, `1` or `0b01`"))?;
    let bits = |digit: u32| (0..bits_each).rev().map(move |place| Slot::Fixed(digit >> place & 1 != 0));
    Ok(values.into_iter().flat_map(bits).collect())
}
