//! Controls and settings, and their declarations.

use std::collections::BTreeSet;

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax::{self, Budget, Value, ValueKind, either_way};

/// A control field, or a setting that picks a variant of the chip.
#[derive(Clone, Debug)]
pub struct Control {
    /// In lower case.
    pub name: String,
    /// For its method.
    pub doc: String,
    /// Highest first.
    pub bits: Vec<String>,
    /// Its values, in the definition's order.
    pub alternatives: Vec<Alternative>,
    /// For a control that holds a number: the one that all zeros stand for.
    pub origin: Option<u8>,
    /// The index of its value in a new frame.
    pub chosen: usize,
    /// The layout gives that value itself.
    pub is_set: bool,
    /// Firmware can change it: it is no mere `setting`, and the transfers have the bits for that.
    pub at_run_time: bool,
    /// Firmware gets only those of its values that suit the layout.
    pub is_adjustable: bool,
}

impl Control {
    /// Its value in a new frame.
    pub fn value(&self) -> &Alternative {
        &self.alternatives[self.chosen]
    }

    /// Whether its values are just `off` and `on`.
    pub fn is_switch(&self) -> bool {
        self.alternatives.iter().map(|alternative| alternative.label.as_str()).eq(["off", "on"])
    }

    /// The values that firmware may choose, with their indices.
    pub fn offered(&self) -> impl Iterator<Item = (usize, &Alternative)> {
        self.alternatives.iter().enumerate().filter(|(_, value)| !value.is_withheld)
    }

    /// The index of the value that `code` stands for. To a switch, any code but `off`'s is `on`.
    pub fn meaning_of(&self, code: u32) -> Option<usize> {
        self.alternatives.iter().position(|value| value.code == code).or(self.is_switch().then_some(1))
    }

    /// As messages quote it: "`bias = 1/3`".
    pub(crate) fn as_setting(&self, value: usize) -> String {
        format!("`{} = {}`", self.name, self.alternatives[value].label)
    }

    /// Each bit's name with its level in `code`.
    pub fn levels(&self, code: u32) -> impl Iterator<Item = (&str, bool)> {
        self.bits.iter().rev().enumerate().map(move |(place, bit)| (bit.as_str(), code >> place & 1 != 0))
    }
}

/// One value of a control.
#[derive(Clone, Debug, Default)]
pub struct Alternative {
    /// As a layout writes it.
    pub label: String,
    /// The levels of the control's bits.
    pub code: u32,
    /// Pins, key lines and the like that cannot be used with this value.
    pub takes: Vec<String>,
    /// Those that can be used only with the values that give them.
    pub gives: Vec<String>,
    /// Ports without which it does not work.
    pub needs: Vec<String>,
    /// The key lines that are scanned.
    pub scans: Vec<String>,
    /// The control that holds the pulse width.
    pub drives: Option<String>,
    /// Firmware cannot choose it, since it does not suit the layout.
    pub is_withheld: bool,
}

pub(super) struct Declared {
    pub control: Control,
    pub set_at: Option<Span>,
}

pub(super) fn names(value: &Value, budget: &mut Budget) -> Result<Vec<String>, Diagnostic> {
    Ok(value.names(budget)?.into_iter().map(|name| name.text).collect())
}

pub(super) fn declare(declared: &syntax::Control, budget: &mut Budget) -> Result<Declared, Diagnostic> {
    let wrong = |message: &str| {
        Diagnostic::error(format!("`{}` {message}", declared.name.text)).at(declared.name.span)
    };
    let clause =
        |name| declared.clauses.iter().find(|clause| clause.name.is(name)).map(|clause| &clause.value);
    let bits = declared.bits.as_ref().map_or(Ok(Vec::new()), |bits| names(bits, budget))?;
    if bits.len() > 16 || declared.alternatives.len() > limits::CONTROLS {
        return Err(wrong(&format!("has more than the limit of 16 bits or {} values", limits::CONTROLS)));
    }
    let plain =
        |(code, label): (usize, String)| Alternative { label, code: code as u32, ..Alternative::default() };

    let mut origin = None;
    let alternatives: Vec<Alternative> = if let Some(counts) = clause("counts") {
        let ValueKind::Range(ends) = &counts.kind else {
            return Err(counts.expected("a range of numbers, such as `0..=7`"));
        };
        let first = ends.0.integer(0..=255)?;
        let last = ends.1.integer(0..=255)?;
        let first_code = clause("first_code").map_or(Ok(0), |code| code.integer(0..=first.min(last)))?;
        let codes = 1 << bits.len();
        if first_code > 0 && (last < first || last - first >= codes) {
            return Err(wrong(
                "can have a `first_code` only if it counts up, and has a code for each number",
            ));
        }
        origin = Some((first - first_code) as u8);
        let code = |index: usize| {
            if first_code > 0 { (index + first_code as usize) % codes as usize } else { index }
        };
        either_way(first, last)
            .enumerate()
            .map(|(index, number)| plain((code(index), number.to_string())))
            .collect()
    } else if declared.alternatives.is_empty() {
        ["off", "on"].map(str::to_owned).into_iter().enumerate().map(plain).collect()
    } else {
        let each = declared.alternatives.iter().enumerate();
        each.map(|(index, declared)| alternative(index, declared, budget)).collect::<Result<_, _>>()?
    };
    if let Some(wide) =
        alternatives.iter().find(|alternative| !bits.is_empty() && alternative.code >> bits.len() != 0)
    {
        return Err(wrong(&format!("has too few bits for its value `{}`", wide.label)));
    }
    if alternatives.iter().map(|alternative| &alternative.label).collect::<BTreeSet<_>>().len()
        < alternatives.len()
    {
        return Err(wrong("has two values of the same name"));
    }

    let name = declared.name.text.to_ascii_lowercase();
    let at_run_time = !declared.keyword.is("setting") && !bits.is_empty();
    let mut control = Control {
        name,
        doc: declared.doc.clone(),
        bits,
        alternatives,
        origin,
        chosen: 0,
        is_set: false,
        at_run_time,
        is_adjustable: declared.keyword.is("adjustable"),
    };
    control.chosen = clause("default").map_or(Ok(0), |default| choose(&control, default))?;
    Ok(Declared { control, set_at: None })
}

fn alternative(
    index: usize,
    declared: &syntax::Alternative,
    budget: &mut Budget,
) -> Result<Alternative, Diagnostic> {
    let code = declared.code.as_ref().map_or(Ok(index as i64), |code| code.integer(0..=0xFFFF))? as u32;
    let mut alternative = Alternative { label: declared.label.label()?, code, ..Alternative::default() };
    for clause in &declared.clauses {
        let list = match clause.name.text.to_ascii_lowercase().as_str() {
            "takes" => &mut alternative.takes,
            "gives" => &mut alternative.gives,
            "needs" => &mut alternative.needs,
            "scans" => &mut alternative.scans,
            _ => {
                alternative.drives = Some(clause.value.label()?);
                continue;
            }
        };
        list.extend(names(&clause.value, budget)?);
        if list.len() > limits::CONTROLS {
            return Err(clause.value.expected(&format!("at most {} names", limits::CONTROLS)));
        }
    }
    Ok(alternative)
}

/// The index of the alternative that `value` names.
pub(super) fn choose(control: &Control, value: &Value) -> Result<usize, Diagnostic> {
    let labels: Vec<&String> = control.alternatives.iter().map(|alternative| &alternative.label).collect();
    let number = |label: Option<&&String>| control.origin.and(label?.parse::<i64>().ok());
    match (number(labels.first()), number(labels.last())) {
        (Some(first), Some(last)) => {
            Ok(value.integer(first.min(last)..=first.max(last))?.abs_diff(first) as usize)
        }
        _ => value.one_of(&control.name, &labels),
    }
}
