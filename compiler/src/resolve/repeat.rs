//! Where the copies of a `repeat` go.

use std::collections::HashSet;

use super::resolver::Resolver;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax::{Copies, Font, Part, Repeat, Setting, Value, ValueKind, Word, split_number};

const FARTHEST: i64 = limits::CELLS as i64;

pub(super) struct Placed {
    /// How far each copy lies from the one that is written out.
    pub distances: Vec<i64>,
    /// They count pins, and not display bits.
    pub by_pins: bool,
    /// The pins that move the other way.
    pub reversed: HashSet<String>,
    /// What says how many there are.
    pub span: Span,
}

impl Resolver<'_> {
    pub(super) fn copies(&mut self, repeat: &Repeat) -> Result<Placed, Diagnostic> {
        let (distances, names_pins, span) = match &repeat.copies {
            Copies::Even { count, step } => {
                let copies = 0..count.integer(1..=limits::REPEAT)?;
                let step = step.integer(-FARTHEST..=FARTHEST)?;
                (copies.map(|copy| copy * step).collect(), false, count.span)
            }
            Copies::At(list) => {
                let (distances, names_pins) = distances(list, repeat.by_pins)?;
                (distances, names_pins, list.span)
            }
        };
        let by_pins = repeat.by_pins || names_pins;
        let reversed = match &repeat.reversing {
            Some(pins) if !by_pins => {
                return Err(Diagnostic::error("`reversing` goes with `step … pins`").at(pins.span));
            }
            Some(pins) => pins.names(self.budget)?.into_iter().map(|pin| pin.text).collect(),
            None => HashSet::new(),
        };
        for part in &repeat.parts {
            if let Part::Font(Font { span, .. }) | Part::Setting(Setting { name: Word { span, .. }, .. }) =
                part
            {
                let error = Diagnostic::error("only positions and marks can be repeated").at(*span);
                return Err(error.help("move this out of the `repeat`"));
            }
        }
        Ok(Placed { distances, by_pins, reversed, span })
    }

    /// The one error for copies that meet, if so many pins have room for the `cells` of a copy and so many bits do not.
    pub(super) fn step_meant_in_pins(&self, repeat: &Repeat, cells: usize) -> Option<Diagnostic> {
        let Copies::Even { step, .. } = &repeat.copies else { return None };
        let by = step.integer(-FARTHEST..=FARTHEST).ok().filter(|_| !repeat.by_pins)?;
        let bits = by.unsigned_abs() as usize;
        (bits < cells && cells <= bits * self.chip.commons.len()).then(|| {
            Diagnostic::error(format!(
                "the copies overlap: `step {by}` counts display bits, and a copy has {cells}"
            ))
            .at(step.span)
            .help(format!("to count pins, write `step {by} pins`"))
        })
    }
}

/// How far each start lies from the first, and whether they are names of pins.
fn distances(list: &Value, says_pins: bool) -> Result<(Vec<i64>, bool), Diagnostic> {
    if !(1..=limits::REPEAT as usize).contains(&list.members().len()) {
        return Err(list.expected(&format!("1 to {} starts, such as `[SEG8, SEG12, SEG4]`", limits::REPEAT)));
    }
    let (prefix, first) = start(&list.members()[0])?;
    if says_pins && prefix == "D" {
        return Err(list.expected("pins or plain numbers before `pins`"));
    }
    let mut distances = Vec::new();
    for member in list.members() {
        match start(member)? {
            (own, number) if own == prefix => distances.push(number - first),
            _ => return Err(member.expected(&format!("a start like the first, `{prefix}{first}`"))),
        }
    }
    Ok((distances, !prefix.is_empty() && prefix != "D"))
}

/// The letters and the number of `SEG8`, `D17` or `8`.
fn start(value: &Value) -> Result<(String, i64), Diagnostic> {
    let ValueKind::Name(name) = &value.kind else {
        return Ok((String::new(), value.integer(-FARTHEST..=FARTHEST)?));
    };
    match split_number(&name.to_ascii_uppercase()) {
        Some((prefix, number @ ..=FARTHEST)) => Ok((prefix.to_owned(), number)),
        _ => Err(value.expected("a pin or a display bit with a number, such as `SEG8` or `D17`")),
    }
}
