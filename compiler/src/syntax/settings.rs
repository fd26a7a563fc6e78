//! A block of `name = value` lines, checked against the names that it may have.

use std::ops::RangeInclusive;

use super::{Setting, Value, Word};
use crate::diagnostic::{Diagnostic, Diagnostics};

pub(crate) struct Settings<'a> {
    owner: &'a Word,
    lines: Vec<&'a Setting>,
}

impl<'a> Settings<'a> {
    /// Reports the names that are not `known`, and those given twice.
    pub fn new(
        owner: &'a Word,
        lines: impl IntoIterator<Item = &'a Setting>,
        known: &[&str],
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut settings = Self { owner, lines: Vec::new() };
        for line in lines {
            let Word { text: name, span } = &line.name;
            if !known.iter().any(|known| line.name.is(known)) {
                let error = Diagnostic::error(format!("`{}` has no setting `{name}`", owner.text)).at(*span);
                diagnostics.push(error.suggest(name, "it has", known));
            } else if let Some(first) = settings.line(name) {
                diagnostics.push(
                    Diagnostic::error(format!("`{name}` is set twice"))
                        .at(*span)
                        .label(first.name.span, "first here"),
                );
            } else {
                settings.lines.push(line);
            }
        }
        settings
    }

    fn line(&self, name: &str) -> Option<&'a Setting> {
        self.lines.iter().copied().find(|line| line.name.is(name))
    }

    pub fn get(&self, name: &str) -> Option<&'a Value> {
        self.line(name).map(|line| &line.value)
    }

    pub fn require(&self, name: &str) -> Result<&'a Value, Diagnostic> {
        self.get(name).ok_or_else(|| {
            Diagnostic::error(format!("`{}` needs `{name}`", self.owner.text))
                .at(self.owner.span)
                .help(format!("add `{name} = …` in its braces"))
        })
    }

    pub fn integer(&self, name: &str, range: RangeInclusive<i64>, default: i64) -> Result<i64, Diagnostic> {
        self.get(name).map_or(Ok(default), |value| value.integer(range))
    }

    /// Whether a setting that takes `on` or `off` is on.
    pub fn is_on(&self, name: &str, default: bool) -> Result<bool, Diagnostic> {
        self.get(name).map_or(Ok(default), |value| Ok(value.one_of(name, &["off", "on"])? == 1))
    }

    /// The index of the setting's value among `labels`; the first is the default.
    pub fn one_of(&self, name: &str, labels: &[&str]) -> Result<usize, Diagnostic> {
        self.get(name).map_or(Ok(0), |value| value.one_of(name, labels))
    }
}
