//! Errors and warnings, and how they are drawn.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::limits;
use crate::source::{Sources, Span};

/// A longer line is named but not drawn.
const DRAWN_LINE_BYTES: usize = 400;
/// A message that quotes a huge name is cut to this many characters.
const MESSAGE_CHARACTERS: usize = 600;

/// An error or a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Diagnostic {
    /// It is no mere warning.
    pub is_error: bool,
    /// The cause.
    pub message: String,
    /// The first is the place at fault; the others explain it.
    pub labels: Vec<(Span, String)>,
    /// How to mend it.
    pub help: Vec<String>,
}

fn brief(text: impl Into<String>) -> String {
    let text = text.into();
    match text.char_indices().nth(MESSAGE_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

impl Diagnostic {
    /// An error without a place yet.
    pub fn error(message: impl Into<String>) -> Self {
        Self { is_error: true, message: brief(message), labels: Vec::new(), help: Vec::new() }
    }

    /// A warning without a place yet.
    pub fn warning(message: impl Into<String>) -> Self {
        Self { is_error: false, ..Self::error(message) }
    }

    /// Adds a place.
    pub fn at(self, span: Span) -> Self {
        self.label(span, "")
    }

    /// Adds a place, with a remark.
    pub fn label(mut self, span: Span, label: impl Into<String>) -> Self {
        self.labels.push((span, brief(label)));
        self
    }

    /// Adds advice.
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help.push(brief(help));
        self
    }

    /// Suggests the nearest of `known` to `name`, or else lists them as `these`.
    pub fn suggest<S: AsRef<str>>(self, name: &str, these: &str, known: impl IntoIterator<Item = S>) -> Self {
        let known: Vec<S> = known.into_iter().collect();
        let known: Vec<&str> = known.iter().map(AsRef::as_ref).collect();
        match did_you_mean(name, known.iter().copied()) {
            Some(near) => self.help(format!("did you mean `{near}`?")),
            None if known.is_empty() => self,
            None => self.help(format!("{these} {}", known.join(", "))),
        }
    }

    /// Draws it with its source lines, as rustc would.
    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        let level = if self.is_error { Level::ERROR } else { Level::WARNING };
        let mut group = Group::with_title(level.primary_title(&self.message));
        let mut files: Vec<u32> = self.labels.iter().map(|(span, _)| span.file).collect();
        files.dedup();
        for file in files {
            let source = sources.get(file);
            let labels = || self.labels.iter().enumerate().filter(|(_, (span, _))| span.file == file);
            let line_of = |at: u32| {
                let start = source.text[..at as usize].rfind('\n').map_or(0, |end| end + 1);
                start..source.text[start..].find('\n').map_or(source.text.len(), |length| start + length)
            };
            let number_of = |at: usize| source.text[..at].matches('\n').count() + 1;
            let lines: Vec<_> = labels().map(|(_, (span, _))| line_of(span.start)).collect();
            if lines.iter().any(|line| line.len() > DRAWN_LINE_BYTES) {
                for ((_, (span, _)), line) in labels().zip(&lines) {
                    let column = source.text[line.start..span.start as usize].chars().count() + 1;
                    group = group
                        .element(Origin::path(&source.name).line(number_of(line.start)).char_column(column));
                }
                continue;
            }
            let from = lines.iter().map(|line| line.start).min().unwrap_or(0);
            let to = lines.iter().map(|line| line.end).max().unwrap_or(0);
            let annotations = labels().zip(&lines).map(|((index, (span, label)), line)| {
                let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
                let range = span.start as usize - from..(span.end as usize).min(line.end) - from;
                kind.span(range).label(Some(label.as_str()).filter(|label| !label.is_empty()))
            });
            let snippet =
                Snippet::source(&source.text[from..to]).path(&source.name).line_start(number_of(from));
            group = group.element(snippet.annotations(annotations));
        }
        let group = group.elements(self.help.iter().map(|help| Level::HELP.message(help)));
        (if colour { Renderer::styled() } else { Renderer::plain() }).render(&[group])
    }
}

/// The diagnostics of one run.
#[derive(Debug, Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    /// Adds one, unless the same places are already reported, as happens in the copies of a `repeat`.
    pub(crate) fn push(&mut self, diagnostic: Diagnostic) {
        let places =
            |diagnostic: &Diagnostic| diagnostic.labels.iter().map(|label| label.0).collect::<Vec<_>>();
        if self.is_full() || (!diagnostic.is_error && self.0.len() >= limits::DIAGNOSTICS / 2) {
            return;
        }
        let new = places(&diagnostic);
        if diagnostic.is_error && self.0.iter().any(|old| old.is_error && places(old) == new) {
            return;
        }
        self.0.push(diagnostic);
        if self.0.len() == limits::DIAGNOSTICS {
            self.0.push(Diagnostic::error(format!("stopping after {} errors", limits::DIAGNOSTICS)));
        }
    }

    /// Records an error, and keeps a value.
    pub(crate) fn keep<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// Takes back all but the first `length`.
    pub(crate) fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    pub(crate) fn is_full(&self) -> bool {
        self.0.len() >= limits::DIAGNOSTICS
    }

    pub(crate) fn sort(&mut self) {
        self.0.sort_by_key(|diagnostic| {
            (diagnostic.labels.is_empty(), diagnostic.labels.first().map(|label| label.0))
        });
    }

    /// Whether any is more than a warning.
    pub fn has_errors(&self) -> bool {
        self.0.iter().any(|diagnostic| diagnostic.is_error)
    }

    /// Each in turn.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.0.iter()
    }
}

/// The known name that `name` is most likely a slip for.
pub fn did_you_mean<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = name.len() / 3;
    let near = |known: &&str| name.len() <= 64 && known.len().abs_diff(name.len()) <= allowed;
    let scored = known.into_iter().filter(near).map(|known| (distance(name, known), known));
    scored
        .filter(|(distance, _)| *distance <= allowed)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, known)| known)
}

/// Edits from one name to the other, ignoring case. Swapping two neighbours is one edit.
fn distance(a: &str, b: &str) -> usize {
    let a = a.to_ascii_lowercase().into_bytes();
    let b = b.to_ascii_lowercase().into_bytes();
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let mut best = (rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]))
                .min(rows[i - 1][j] + 1)
                .min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

/// "1 pin" or "2 pins".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
