//! Makes the control bits follow from what the layout uses.

use std::collections::{BTreeMap, BTreeSet};

use super::{Alternative, Chip, Control, Draft};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Span;

/// The first use of a pin, port, key line or the like.
#[derive(Clone)]
pub(crate) struct Demand {
    pub span: Span,
    /// Such as "icon `fm`".
    pub user: String,
}

/// What a value of `control` rules out.
fn forbidden<'a>(control: &'a Control, value: &'a Alternative) -> BTreeSet<&'a str> {
    let given: BTreeSet<&String> = value.gives.iter().collect();
    let withheld =
        control.alternatives.iter().flat_map(|other| &other.gives).filter(|name| !given.contains(name));
    withheld.chain(&value.takes).map(String::as_str).collect()
}

impl Draft {
    /// Gives each open control the first value that meets the demands, and reports contradictions.
    pub(crate) fn settle(self, mut demands: BTreeMap<String, Demand>, diagnostics: &mut Diagnostics) -> Chip {
        let Self { mut chip, set_at } = self;
        for (control, span) in chip.controls.iter().zip(&set_at) {
            for (need, &span) in
                control.value().needs.iter().flat_map(|need| span.iter().map(move |span| (need, span)))
            {
                let user = format!("`{} = {}`", control.name, control.value().label);
                demands.entry(need.clone()).or_insert(Demand { span, user });
            }
        }
        for pin in &chip.taken {
            if let Some(demand) = demands.get(&chip.pins[pin.0]) {
                let message =
                    format!("{} drives the backplane, so it cannot drive a segment", chip.pins[pin.0]);
                diagnostics.push(
                    Diagnostic::error(message)
                        .at(demand.span)
                        .help("move the segment, or change `backplane`"),
                );
            }
        }
        for (index, span) in set_at.into_iter().enumerate() {
            let control = &chip.controls[index];
            let rules: Vec<BTreeSet<&str>> =
                control.alternatives.iter().map(|value| forbidden(control, value)).collect();
            let chosen = if span.is_some() { control.chosen } else { best(&chip, control, &rules, &demands) };
            for (name, demand) in rules[chosen].iter().filter_map(|&name| Some((name, demands.get(name)?))) {
                // A demand that no value can meet together with this one.
                let rival = demands.iter().find(|(other, _)| {
                    *other != name
                        && rules.iter().all(|rule| rule.contains(name) || rule.contains(other.as_str()))
                });
                let (cause, place) = match (span, rival) {
                    (Some(span), _) => {
                        (format!("`{} = {}`", control.name, control.alternatives[chosen].label), Some(span))
                    }
                    (None, Some((other, rival))) => (format!("{} on {other}", rival.user), Some(rival.span)),
                    (None, None) => (format!("the chip's `{}`", control.name), None),
                };
                let what = if chip.pin(name).is_some() {
                    format!("{name} cannot drive a segment")
                } else {
                    format!("{name} cannot be used")
                };
                let error = Diagnostic::error(format!("{what}: {cause} rules it out"))
                    .label(demand.span, format!("{} needs {name}", demand.user));
                let error = place
                    .into_iter()
                    .fold(error, |error, place| error.label(place, format!("this takes {name} away")));
                diagnostics.push(error.help("move or remove one of the two"));
            }
            let taken: Vec<_> = rules[chosen].iter().filter_map(|name| chip.pin(name)).collect();
            chip.taken.extend(taken);
            chip.controls[index].chosen = chosen;
        }
        chip
    }
}

/// Where nothing meets every demand, ports and keys win, so that the error falls on a segment.
fn best(
    chip: &Chip,
    control: &Control,
    rules: &[BTreeSet<&str>],
    demands: &BTreeMap<String, Demand>,
) -> usize {
    let cost = |&index: &usize| {
        let (pins, others): (Vec<&str>, Vec<&str>) =
            rules[index].iter().partition(|name| chip.pin(name).is_some());
        let unmet = |names: &[&str]| names.iter().filter(|&&name| demands.contains_key(name)).count();
        (unmet(&others), unmet(&pins), if chip.all_cells { pins.len() } else { 0 }, index != control.chosen)
    };
    (0..rules.len()).min_by_key(cost).unwrap_or(0)
}
