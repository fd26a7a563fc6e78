//! Makes the control bits follow from what the layout uses.

use std::collections::{BTreeMap, BTreeSet};

use super::{Alternative, Chip, Control, Draft, Pin, ranges};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Span;

/// The first use of a pin, port, key line or the like.
#[derive(Clone)]
pub(crate) struct Demand {
    pub span: Span,
    /// Such as "icon `fm`".
    pub user: String,
}

/// The demands, by the name of what they use.
pub(crate) type Demands = BTreeMap<String, Demand>;

/// What a value of `control` rules out.
fn forbidden<'a>(control: &'a Control, value: &'a Alternative) -> BTreeSet<&'a str> {
    let given: BTreeSet<&String> = value.gives.iter().collect();
    let withheld =
        control.alternatives.iter().flat_map(|other| &other.gives).filter(|name| !given.contains(name));
    withheld.chain(&value.takes).map(String::as_str).collect()
}

impl Draft {
    /// Gives each open control the first value that meets the demands and drives the `wired` pins,
    /// and reports contradictions.
    pub(crate) fn settle(
        self,
        mut demands: Demands,
        wired: &BTreeMap<Pin, Span>,
        diagnostics: &mut Diagnostics,
    ) -> Chip {
        let Self { mut chip, set_at } = self;
        add_needs_of_settings(&chip, &set_at, &mut demands);
        check_backplane(&chip, &demands, diagnostics);
        let mut ruled_out = BTreeSet::new();
        for (index, &set_at) in set_at.iter().enumerate() {
            let control = &chip.controls[index];
            let rules = control.alternatives.iter().map(|value| forbidden(control, value)).collect();
            let choice = Choice { chip: &chip, control, set_at, rules, demands: &demands, wired };
            let chosen = if set_at.is_some() { control.chosen } else { choice.best() };
            choice.report_unmet_demands(chosen, diagnostics);
            choice.report_undriven_glass(chosen, diagnostics);
            ruled_out.extend(choice.rules[chosen].iter().map(|&name| name.to_owned()));
            chip.controls[index].chosen = chosen;
        }
        let taken: Vec<Pin> = ruled_out.iter().filter_map(|name| chip.pin(name)).collect();
        chip.taken.extend(taken);
        limit_adjustable(&mut chip, &demands, wired, &ruled_out);
        check_shared_bits(&chip, &set_at, diagnostics);
        chip
    }
}

fn add_needs_of_settings(chip: &Chip, set_at: &[Option<Span>], demands: &mut Demands) {
    for (control, &span) in chip.controls.iter().zip(set_at) {
        let Some(span) = span else { continue };
        for need in &control.value().needs {
            demands.entry(need.clone()).or_insert(Demand { span, user: control.as_setting(control.chosen) });
        }
    }
}

fn check_backplane(chip: &Chip, demands: &Demands, diagnostics: &mut Diagnostics) {
    for name in chip.taken.iter().map(|pin| &chip.pins[pin.0]) {
        if let Some(demand) = demands.get(name) {
            let error =
                Diagnostic::error(format!("{name} drives the backplane, so it cannot drive a segment"));
            diagnostics.push(error.at(demand.span).help("move the segment, or change `backplane`"));
        }
    }
}

/// The values of one control, against what the layout uses.
struct Choice<'a> {
    chip: &'a Chip,
    control: &'a Control,
    set_at: Option<Span>,
    /// What each value rules out.
    rules: Vec<BTreeSet<&'a str>>,
    demands: &'a Demands,
    wired: &'a BTreeMap<Pin, Span>,
}

impl Choice<'_> {
    /// Where nothing meets every demand, ports and keys win, so that the error falls on a segment.
    fn best(&self) -> usize {
        let cost = |&value: &usize| {
            let (pins, others): (Vec<&str>, Vec<&str>) =
                self.rules[value].iter().partition(|name| self.chip.pin(name).is_some());
            let unmet =
                |names: &[&str]| names.iter().filter(|&&name| self.demands.contains_key(name)).count();
            let undriven = if self.chip.all_cells { pins.len() } else { self.undriven(value).count() };
            (unmet(&others), unmet(&pins), undriven, value != self.control.chosen)
        };
        (0..self.rules.len()).min_by_key(cost).unwrap_or(0)
    }

    /// The wired pins that a value takes from the glass, though no element uses them.
    fn undriven(&self, value: usize) -> impl Iterator<Item = (Pin, Span)> {
        let unused = self.rules[value].iter().filter(|&&name| !self.demands.contains_key(name));
        unused.filter_map(|name| self.chip.pin(name)).filter_map(|pin| Some((pin, *self.wired.get(&pin)?)))
    }

    fn report_undriven_glass(&self, value: usize, diagnostics: &mut Diagnostics) {
        let undriven: BTreeMap<Pin, Span> = self.undriven(value).collect();
        let Some(&span) = undriven.values().next() else { return };
        let pins = ranges(undriven.keys().map(|pin| &self.chip.pins[pin.0]));
        let setting = self.control.as_setting(value);
        let warning = Diagnostic::warning(format!(
            "the glass is wired to {pins}, where {setting} puts a steady level; DC destroys glass"
        ));
        let help = "wire the glass to other pins, or remove the key, port or setting that takes these";
        diagnostics.push(warning.at(span).help(help));
    }

    fn report_unmet_demands(&self, value: usize, diagnostics: &mut Diagnostics) {
        for &name in &self.rules[value] {
            let Some(demand) = self.demands.get(name) else { continue };
            let (cause, place) = self.why_ruled_out(name, value);
            let what = if self.chip.pin(name).is_some() { "drive a segment" } else { "be used" };
            let mut error = Diagnostic::error(format!("{name} cannot {what}: {cause} rules it out"))
                .label(demand.span, format!("{} needs {name}", demand.user));
            if let Some(place) = place {
                error = error.label(place, format!("this takes {name} away"));
            }
            diagnostics.push(error.help("move or remove one of the two"));
        }
    }

    fn why_ruled_out(&self, name: &str, value: usize) -> (String, Option<Span>) {
        if self.set_at.is_some() {
            return (self.control.as_setting(value), self.set_at);
        }
        let cannot_go_together =
            |other: &str| self.rules.iter().all(|rule| rule.contains(name) || rule.contains(other));
        match self.demands.iter().find(|(other, _)| *other != name && cannot_go_together(other)) {
            Some((other, rival)) => (format!("{} on {other}", rival.user), Some(rival.span)),
            None => (format!("the chip's `{}`", self.control.name), None),
        }
    }
}

/// Leaves firmware those values of an `adjustable` that take nothing in use, and need nothing ruled out.
fn limit_adjustable(
    chip: &mut Chip,
    demands: &Demands,
    wired: &BTreeMap<Pin, Span>,
    ruled_out: &BTreeSet<String>,
) {
    let is_in_use = |chip: &Chip, name: &str| {
        let is_on_glass = |pin| !chip.taken.contains(&pin) && (chip.all_cells || wired.contains_key(&pin));
        demands.contains_key(name) || chip.pin(name).is_some_and(is_on_glass)
    };
    for index in 0..chip.controls.len() {
        let control = &chip.controls[index];
        if !control.is_adjustable {
            continue;
        }
        let suits = |value: &Alternative| {
            !forbidden(control, value).iter().any(|name| is_in_use(chip, name))
                && !value.needs.iter().any(|name| ruled_out.contains(name))
        };
        let suiting: Vec<bool> = control.alternatives.iter().map(suits).collect();
        let control = &mut chip.controls[index];
        for (value, suits) in control.alternatives.iter_mut().zip(suiting) {
            value.is_withheld |= !suits;
        }
        control.at_run_time &= control.offered().count() > 1;
    }
}

/// Two controls may have the same bits, as `sleep` and `sleep_until` do. The later one is sent.
fn check_shared_bits(chip: &Chip, set_at: &[Option<Span>], diagnostics: &mut Diagnostics) {
    let set = chip.controls.iter().zip(set_at).filter_map(|(control, &span)| Some((control, span?)));
    let set: Vec<(&Control, Span)> = set.collect();
    for (index, &(earlier, earlier_at)) in set.iter().enumerate() {
        for &(later, later_at) in &set[index + 1..] {
            let sent: BTreeMap<&str, bool> =
                earlier.levels(earlier.value().code).chain(later.levels(later.value().code)).collect();
            let code = earlier.bits.iter().fold(0, |code, bit| code << 1 | u32::from(sent[bit.as_str()]));
            if earlier.meaning_of(code) != Some(earlier.chosen) {
                let lost = earlier.as_setting(earlier.chosen);
                let kept = later.as_setting(later.chosen);
                let warning = Diagnostic::warning(format!("{lost} has no effect: {kept} sets the same bits"));
                diagnostics
                    .push(warning.at(earlier_at).label(later_at, "this wins").help("remove one of the two"));
            }
        }
    }
}
