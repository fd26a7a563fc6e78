//! Gathers the lines of a definition that apply, with the layout's in place of those that it amends.

use std::collections::{BTreeMap, BTreeSet};

use super::controls;
use super::evidence::{Evidence, Support};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::syntax::{self, Budget, ChipBlock, ChipLine, Setting, Value, Word};

/// The lines that apply to one variant. A line of the layout has replaced the definition's.
#[derive(Default)]
pub(super) struct Lines<'a> {
    pub settings: BTreeMap<String, &'a Setting>,
    pub commands: Vec<&'a Value>,
    pub transfers: BTreeMap<i64, (&'a Value, bool)>,
    pub controls: Vec<&'a syntax::Control>,
    pub evidence: Vec<Evidence>,
    /// The settings and transfers that the layout gives.
    pub amended: BTreeMap<String, Span>,
    /// The settings that a `when` looks at.
    pub selectors: BTreeSet<String>,
}

/// Reads the blocks of a definition and of a layout in turn.
struct Walk<'a, 'b> {
    lines: Lines<'a>,
    /// Values for selectors, where they are not the default.
    picked: &'b BTreeMap<String, String>,
    budget: &'b mut Budget,
    defaults: BTreeMap<String, (String, Vec<String>)>,
}

impl<'a> Walk<'a, '_> {
    fn block(&mut self, block: &'a [ChipLine], amending: bool) -> Result<(), Diagnostic> {
        // Controls first, so that a `when` may stand above the setting that it looks at.
        for line in block {
            if let ChipLine::Control(control) = line {
                self.lines.controls.retain(|earlier| !earlier.name.is(&control.name.text));
                self.lines.controls.push(control);
                if self.lines.controls.len() > limits::CONTROLS {
                    return Err(Diagnostic::error(format!(
                        "a chip has at most {} controls",
                        limits::CONTROLS
                    ))
                    .at(control.name.span));
                }
            }
        }
        block.iter().try_for_each(|line| self.line(line, amending))
    }

    fn line(&mut self, line: &'a ChipLine, amending: bool) -> Result<(), Diagnostic> {
        match line {
            ChipLine::Control(_) => {}
            ChipLine::Setting(setting) if setting.name.is("command") => {
                if amending && self.lines.amended.insert("command".to_owned(), setting.name.span).is_none() {
                    self.lines.commands.clear();
                }
                self.lines.commands.push(&setting.value);
            }
            ChipLine::Setting(setting) => self.setting(setting, amending)?,
            ChipLine::Transfer(number, bits) => {
                self.lines.transfers.insert(number.integer(1..=64)?, (bits, amending));
            }
            ChipLine::Evidence { topic, level, source } => {
                let support =
                    Support::ALL.into_iter().find(|support| level.is(support.name())).ok_or_else(|| {
                        let error = Diagnostic::error(format!("`{}` is not a kind of evidence", level.text))
                            .at(level.span);
                        error.suggest(&level.text, "the kinds are", Support::ALL.map(Support::name))
                    })?;
                self.budget.spend(self.lines.evidence.len(), topic.span)?;
                self.lines.evidence.retain(|earlier| !topic.is(&earlier.topic));
                self.lines.evidence.push(Evidence {
                    topic: topic.text.to_ascii_lowercase(),
                    support,
                    source: source.text.clone(),
                });
            }
            ChipLine::When(condition, block) => {
                if self.holds(condition)? {
                    self.block(block, amending)?;
                }
            }
        }
        Ok(())
    }

    fn setting(&mut self, setting: &'a Setting, amending: bool) -> Result<(), Diagnostic> {
        let Word { text, span } = &setting.name;
        if let Some(first) =
            amending.then(|| self.lines.amended.insert(text.to_ascii_lowercase(), *span)).flatten()
        {
            return Err(Diagnostic::error(format!("`{text}` is set twice"))
                .at(*span)
                .label(first, "first here"));
        }
        self.lines.settings.insert(text.to_ascii_lowercase(), setting);
        Ok(())
    }

    fn holds(&mut self, condition: &Setting) -> Result<bool, Diagnostic> {
        let name = condition.name.text.to_ascii_lowercase();
        if !self.defaults.contains_key(&name) {
            let declared =
                self.lines.controls.iter().find(|control| control.name.is(&name)).ok_or_else(|| {
                    let error = Diagnostic::error(format!("the chip declares no setting `{name}`"))
                        .at(condition.name.span);
                    error.suggest(
                        &name,
                        "it has",
                        self.lines.controls.iter().map(|control| &control.name.text),
                    )
                })?;
            let control = controls::declare(declared, self.budget)?.control;
            let labels = control.alternatives.iter().map(|alternative| alternative.label.clone()).collect();
            self.defaults.insert(name.clone(), (control.value().label.clone(), labels));
        }
        let (default, labels) = &self.defaults[&name];
        let wanted = &labels[condition.value.one_of(&name, labels)?];
        let value = self.picked.get(&name).filter(|label| labels.contains(label)).unwrap_or(default);
        let holds = value == wanted;
        self.lines.selectors.insert(name);
        Ok(holds)
    }
}

impl<'a> Lines<'a> {
    /// `picked` are the values for selectors, where they are not the default.
    pub fn of(
        definition: &'a ChipBlock,
        block: &'a ChipBlock,
        implied: &'a [Setting],
        picked: &BTreeMap<String, String>,
        budget: &mut Budget,
    ) -> Result<Self, Diagnostic> {
        let mut walk = Walk { lines: Lines::default(), picked, budget, defaults: BTreeMap::new() };
        walk.block(&definition.lines, false)?;
        walk.block(&block.lines, true)?;
        for setting in implied {
            walk.setting(setting, true)?;
        }
        Ok(walk.lines)
    }
}
