//! Applies a layout's `chip` block to the definition, and picks the variant of the chip.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::controls::{self, Declared};
use super::lines::{Blocks, Lines};
use super::{Chip, Evidence, Slot, Support, advice, bus, lookup};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::{Sources, Span};
use crate::syntax::{Budget, ChipBlock, ChipLine, Setting, Settings, Word};

/// A chip whose controls do not yet follow from the layout's elements.
pub(crate) struct Draft {
    pub chip: Chip,
    /// For each control, where the layout sets it.
    pub(super) set_at: Vec<Option<Span>>,
}

/// A variant of the chip, and what is wrong with it.
struct Attempt {
    draft: Draft,
    diagnostics: Diagnostics,
    /// Settings whose bits this variant's transfers lack.
    unsendable: Vec<Diagnostic>,
    /// Other values that the selectors left open could have.
    others: Vec<(String, String)>,
}

pub(crate) fn draft(
    block: &ChipBlock,
    own: &[&ChipBlock],
    implied: &[Setting],
    sources: &mut Sources,
    budget: &mut Budget,
    diagnostics: &mut Diagnostics,
) -> Option<Draft> {
    let built_in;
    let definition = match own.iter().find(|definition| lookup::answers_to(definition, &block.name.text)) {
        Some(definition) => definition,
        None => {
            built_in = lookup::built_in(&block.name, own, sources, diagnostics)?;
            &built_in
        }
    };
    let family = lookup::family_of(definition, block, sources, diagnostics);
    let request = Blocks { family: family.as_ref(), definition, layout: block, implied };
    let mut picked = BTreeMap::new();
    for line in definition.lines.iter().chain(&block.lines) {
        if let ChipLine::Setting(setting) = line {
            picked.extend(
                setting.value.label().ok().map(|label| (setting.name.text.to_ascii_lowercase(), label)),
            );
        }
    }
    let mut found = Diagnostics::default();
    let Some(mut attempt) = request.attempt(&picked, budget, &mut found) else {
        for diagnostic in found.iter().cloned() {
            diagnostics.push(diagnostic);
        }
        return None;
    };
    // The default variant stands unless another can send what it cannot.
    if !attempt.unsendable.is_empty() {
        let better = attempt.others.iter().take(16).find_map(|other| {
            let picked = picked.clone().into_iter().chain([other.clone()]).collect();
            request
                .attempt(&picked, budget, &mut Diagnostics::default())
                .filter(|attempt| attempt.unsendable.is_empty())
        });
        attempt = better.unwrap_or(attempt);
    }
    for diagnostic in attempt.diagnostics.iter().cloned().chain(attempt.unsendable) {
        diagnostics.push(diagnostic);
    }
    Some(attempt.draft)
}

impl Blocks<'_> {
    fn attempt(
        &self,
        picked: &BTreeMap<String, String>,
        budget: &mut Budget,
        diagnostics: &mut Diagnostics,
    ) -> Option<Attempt> {
        let lines = diagnostics.keep(Lines::of(self, picked, budget))?;
        let declared = lines.controls.iter().map(|control| controls::declare(control, budget)).collect();
        let mut declared: Vec<Declared> = diagnostics.keep(declared)?;

        let owner = Word { text: self.definition.name.text.clone(), span: self.layout.name.span };
        let bus = diagnostics.keep(bus::kind(&lines, &owner))?;
        let names: Vec<String> = declared.iter().map(|declared| declared.control.name.clone()).collect();
        let properties = bus.properties();
        let known: Vec<&str> =
            names.iter().map(String::as_str).chain(properties.split_whitespace()).collect();
        let usual: Vec<String> =
            names.iter().cloned().chain(bus.board_properties().split(' ').map(str::to_owned)).collect();
        let is_users_slip = |line: &&Setting| {
            let name = line.name.text.to_ascii_lowercase();
            lines.amended.contains_key(&name) && !known.contains(&name.as_str())
        };
        let (slips, settings): (Vec<&Setting>, Vec<_>) =
            lines.settings.values().copied().partition(is_users_slip);
        for slip in slips {
            diagnostics.push(advice::unknown_setting(&owner.text, slip, &usual, &declared));
        }
        let settings = Settings::new(&owner, settings, &known, diagnostics);

        let mut others = Vec::new();
        for Declared { control, set_at, .. } in &mut declared {
            let labels: Vec<&str> =
                control.alternatives.iter().map(|alternative| alternative.label.as_str()).collect();
            if let Some(value) = settings.get(&control.name) {
                if let Some(chosen) = diagnostics.keep(controls::choose(control, value)) {
                    control.chosen = chosen;
                    control.is_set = true;
                    *set_at = Some(value.span);
                }
            } else if lines.selectors.contains(&control.name) {
                others.extend(labels.iter().map(|&label| (control.name.clone(), label.to_owned())));
                let position = picked
                    .get(&control.name)
                    .and_then(|picked| labels.iter().position(|label| label == picked));
                control.chosen = position.unwrap_or(control.chosen);
            }
            control.at_run_time &= !lines.selectors.contains(&control.name);
        }

        let set_at: Vec<_> = declared.iter().map(|declared| declared.set_at).collect();
        let controls = declared.into_iter().map(|declared| declared.control).collect();
        let chip = bus::chip(bus, &owner, &settings, &lines, controls, budget, diagnostics);
        let mut chip = diagnostics.keep(chip)?;
        chip.doc.clone_from(&self.definition.doc);
        chip.usual_settings = usual;
        chip.settings_with = settings_with_each_output(&lines, budget);
        let unsendable = keep_sendable(&mut chip, &set_at);
        weigh_evidence(&mut chip, &lines, &settings, &owner, diagnostics);
        Some(Attempt {
            draft: Draft { chip, set_at },
            diagnostics: std::mem::take(diagnostics),
            unsendable,
            others,
        })
    }
}

/// A faulty line is passed over here. It is reported when its `when` holds.
fn settings_with_each_output(lines: &Lines, budget: &mut Budget) -> HashMap<String, Vec<String>> {
    let mut settings: HashMap<String, Vec<String>> = HashMap::new();
    for (condition, outputs) in &lines.other_outputs {
        let Ok(value) = condition.value.label() else { continue };
        for output in outputs.names(budget).unwrap_or_default() {
            settings.entry(output.text).or_default().push(format!("{} = {value}", condition.name.text));
        }
    }
    settings
}

/// Withdraws the controls whose bits no transfer has, and reports those that the layout sets.
fn keep_sendable(chip: &mut Chip, set_at: &[Option<Span>]) -> Vec<Diagnostic> {
    let slots = chip.bus.patterns().iter().flatten();
    let sent: BTreeSet<&str> = slots
        .filter_map(|slot| if let Slot::Control(bit) = slot { Some(bit.as_str()) } else { None })
        .collect();
    let mode = chip
        .controls
        .iter()
        .zip(set_at)
        .find(|(control, _)| control.name == "mode")
        .and_then(|(_, span)| *span);
    let mut errors = Vec::new();
    for (control, span) in chip.controls.iter_mut().zip(set_at) {
        if control.is_adjustable {
            let unsent = control.levels(u32::MAX).map(|(bit, _)| !sent.contains(bit));
            let unsent =
                unsent.enumerate().fold(0, |mask, (place, is_unsent)| mask | u32::from(is_unsent) << place);
            for value in &mut control.alternatives {
                value.is_withheld |= value.code & unsent != 0;
            }
        } else {
            control.at_run_time &= control.bits.iter().all(|bit| sent.contains(bit.as_str()));
        }
        let missing = control.levels(control.value().code).find(|&(bit, level)| level && !sent.contains(bit));
        if let (Some((bit, _)), Some(span)) = (missing, span) {
            let message = format!(
                "`{} = {}` needs the bit {bit}, which these transfers lack",
                control.name,
                control.value().label
            );
            let error = Diagnostic::error(message).at(*span);
            errors.push(match mode {
                Some(mode) => error
                    .label(mode, "this chooses the transfers")
                    .help("remove `mode`, and it follows from the layout"),
                None => error.help(format!("put {bit} in a `transfer`, or remove the setting")),
            });
        }
    }
    errors
}

/// Records what the chip's facts rest on, and warns of the inferred ones.
fn weigh_evidence(
    chip: &mut Chip,
    lines: &Lines,
    settings: &Settings,
    owner: &Word,
    diagnostics: &mut Diagnostics,
) {
    let all_transfers_given =
        !lines.transfers.is_empty() && lines.transfers.values().all(|&(_, amended)| amended);
    for mut evidence in lines.evidence.iter().cloned() {
        if lines.amended.contains_key(&evidence.topic) || (evidence.topic == "framing" && all_transfers_given)
        {
            evidence.support = Support::Stated;
            evidence.source = "the layout gives it".to_owned();
        }
        if chip.bus.rests_on(&evidence.topic) {
            chip.evidence.push(evidence);
        }
    }
    let inferred: Vec<&Evidence> =
        chip.evidence.iter().filter(|evidence| evidence.support == Support::Inferred).collect();
    let accepted = diagnostics.keep(settings.one_of("accept", &["confirmed", "inferred"])) != Some(0);
    if !inferred.is_empty() && !accepted {
        let warning =
            Diagnostic::warning(format!("part of the {}'s bit stream is inferred, not confirmed", chip.name))
                .at(owner.span);
        let warning = inferred.iter().fold(warning, |warning, evidence| {
            warning.help(format!("{}: {}", evidence.topic, evidence.source))
        });
        diagnostics.push(
            warning.help(format!("to acknowledge this, write `chip {} {{ accept = inferred }}`", chip.name)),
        );
    }
}
