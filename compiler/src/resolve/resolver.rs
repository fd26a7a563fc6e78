//! What is known of a layout while its elements are resolved. The other files each add their methods.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use super::claims::Claims;
use super::wiring::WireBlock;
use crate::chip::{Chip, Common, Demand};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::font::Font;
use crate::font::builtin::Extra;
use crate::load::FontFiles;
use crate::model::{Element, Glyphs, Key, Kind};
use crate::segments::{Segments, Strokes};
use crate::source::{Sources, Span};
use crate::syntax::{Budget, Settings, Value, Word};

/// Glyphs already fitted, by a position's segments, the places of its fonts, and its extra fonts.
pub(super) type Fitted = HashMap<(Vec<Segments>, Vec<Span>, Vec<Extra>), Arc<Glyphs>>;

pub(super) struct Resolver<'a> {
    pub chip: &'a Chip,
    pub wiring: WireBlock,
    pub claims: Claims,
    pub demands: BTreeMap<String, Demand>,
    pub strokes: Strokes,
    /// The layout's own forms, and the built-in fonts that it asks for.
    pub font: Font<Segments>,
    pub extra_fonts: Vec<Extra>,
    pub font_files: &'a FontFiles,
    pub sources: &'a Sources,
    /// The current text field's errors about cells of other text fields, each with that field's index.
    pub clashes: Vec<(usize, Diagnostic)>,
    /// The text fields that another has been found to lie over.
    pub overlaid: HashSet<usize>,
    pub fitted: Fitted,
    pub upside_down: bool,
    /// The commons that the layout names, in a cell or in a `wire` block.
    pub named_commons: BTreeSet<Common>,
    /// Some cell is written as a D number, whose meaning depends on the duty.
    pub has_d_numbers: bool,
    pub elements: Vec<Element>,
    pub keys: Vec<Key>,
    /// Where each name was first given; keys have their own.
    pub names: HashMap<(bool, String), Span>,
    /// The element being resolved, as messages name it.
    pub user: String,
    /// Its keyword alone.
    pub keyword: &'static str,
    pub budget: &'a mut Budget,
    pub diagnostics: &'a mut Diagnostics,
}

impl Resolver<'_> {
    pub(super) fn has_given_up(&self) -> bool {
        self.budget.is_spent() || self.diagnostics.is_full()
    }

    pub(super) fn as_written(&self, Value { span, .. }: &Value) -> &str {
        self.sources.get(span.file).text[span.start as usize..span.end as usize]
            .trim_end_matches([' ', ',', '\n'])
    }

    /// Whether these settings, or else the layout's, turn the glass upside down.
    pub(super) fn mount(&mut self, settings: &Settings) -> bool {
        let mount = settings
            .get("mount")
            .and_then(|value| self.diagnostics.keep(value.one_of("mount", &["upright", "upside_down"])));
        mount.map_or(self.upside_down, |mount| mount == 1)
    }

    /// False for a name that is already in use.
    pub(super) fn name(&mut self, name: &Word, is_key: bool) -> bool {
        let first = *self.names.entry((is_key, name.text.clone())).or_insert(name.span);
        if first != name.span {
            let error = Diagnostic::error(format!("the name `{}` is used twice", name.text)).at(name.span);
            self.diagnostics.push(error.label(first, "first used here").help("rename one of them"));
        }
        first == name.span
    }

    pub(super) fn add(&mut self, name: &Word, doc: &str, kind: Kind) {
        self.elements.push(Element { name: name.text.clone(), doc: doc.to_owned(), span: name.span, kind });
    }

    pub(super) fn demand(&mut self, resource: String, span: Span) {
        self.demands.entry(resource).or_insert_with(|| Demand { span, user: self.user.clone() });
    }
}
