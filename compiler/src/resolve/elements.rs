//! The lines of a layout in turn, and the elements that need no file of their own.

use std::collections::HashMap;

use super::cells::Shift;
use super::resolver::Resolver;
use crate::chip::Cell;
use crate::diagnostic::Diagnostic;
use crate::model::{Kind, State};
use crate::names;
use crate::source::Span;
use crate::syntax::{self, Body, Item, Setting, Settings, Value, Word};

impl Resolver<'_> {
    /// Reads what holds for every element, wherever it stands.
    pub(super) fn layout_wide(&mut self, items: &[Item], chip_span: Span) {
        for item in items {
            match item {
                Item::Wire(connections) => {
                    for (glass, chip) in connections {
                        self.connect(glass, chip);
                    }
                }
                Item::Element(syntax::Element { body: Body::Text(parts), .. }) => self.declare_strokes(parts),
                _ => {}
            }
        }
        for item in items {
            if let Item::Shared(value) = item {
                for (cell, span) in self.cells(value, &Shift::NONE) {
                    self.claims.share(cell, span);
                }
            }
        }
        self.font = self.segment_font(
            items.iter().filter_map(|item| if let Item::Font(block) = item { Some(block) } else { None }),
        );
        let owner = Word { text: "layout".to_owned(), span: chip_span };
        let lines = items
            .iter()
            .filter_map(|item| if let Item::Setting(setting) = item { Some(setting) } else { None });
        let (of_chip, lines): (Vec<_>, Vec<_>) =
            lines.partition(|line| self.chip.usual_settings.iter().any(|name| line.name.is(name)));
        for Setting { name, value, .. } in of_chip {
            let error = Diagnostic::error(format!("`{}` is a setting of the chip", name.text)).at(name.span);
            self.diagnostics.push(error.help(format!(
                "move it into braces: `chip {} {{ {} = {} }}`",
                self.chip.name,
                name.text,
                self.as_written(value)
            )));
        }
        let (on_cells, lines): (Vec<_>, Vec<_>) =
            lines.into_iter().partition(|line| self.chip.find_cell(self.as_written(&line.value)).is_some());
        for Setting { name, value, .. } in on_cells {
            let error = Diagnostic::error(format!("`{}` needs a keyword that says what it is", name.text))
                .at(name.span);
            self.diagnostics.push(error.help(format!(
                "write `icon {} = {}`",
                name.text,
                self.as_written(value)
            )));
        }
        let settings = Settings::new(&owner, lines, &["mount", "fonts", "artwork"], self.diagnostics);
        self.extra_fonts = self.extra_fonts(&settings).unwrap_or_default();
        self.upside_down = self.mount(&settings);
    }

    pub(super) fn element(&mut self, element: &syntax::Element) {
        let name = &element.name;
        let doc = &element.doc;
        if !self.name(name, matches!(element.body, Body::Key(_))) {
            return;
        }
        self.keyword = match element.body {
            Body::Icon(_) => "icon",
            Body::Bar(_) => "bar",
            Body::Key(_) => "key",
            Body::Port(..) => "port",
            Body::Choice(_) => "choice",
            Body::Text(_) => "text",
            Body::Matrix(..) => "matrix",
        };
        self.user = format!("{} `{}`", self.keyword, name.text);
        let kind = match &element.body {
            Body::Icon(value) => Kind::Icon(self.claim_some(value, &Shift::NONE, 0)),
            Body::Bar(value) => Kind::Bar(self.bar(value)),
            Body::Choice(states) => Kind::Choice(self.choice(name, states)),
            Body::Text(parts) => Kind::Text(self.text(name, parts)),
            Body::Port(value, settings) => Kind::Port(self.port(name, value, settings)),
            Body::Key(value) => return self.key(name, doc, value),
            Body::Matrix(matrix) => return self.matrix(element, matrix),
        };
        self.add(name, doc, kind);
    }

    /// Each member is a step, but a range is a step for each of its cells.
    fn bar(&mut self, value: &Value) -> Vec<Vec<Cell>> {
        let mut steps = Vec::new();
        for member in value.members() {
            let cells = self.claim_some(member, &Shift::NONE, 0);
            if matches!(member.kind, syntax::ValueKind::Range(_)) {
                steps.extend(cells.into_iter().map(|cell| vec![cell]));
            } else {
                steps.push(cells);
            }
        }
        if value.members().is_empty() || steps.len() > crate::limits::CELLS {
            self.diagnostics.push(value.expected(&format!("1 to {} steps", crate::limits::CELLS)));
            steps.clear();
        }
        steps
    }

    fn choice(&mut self, name: &Word, lines: &[Setting]) -> Vec<State> {
        if !(1..=crate::limits::CELLS).contains(&lines.len()) {
            let error =
                Diagnostic::error(format!("{} needs 1 to {} states", self.user, crate::limits::CELLS))
                    .at(name.span);
            self.diagnostics.push(error.help("write each as `name = [D1, D2]`"));
            return Vec::new();
        }
        let mut states = Vec::new();
        let mut seen = HashMap::new();
        for Setting { name, value, doc } in lines {
            if let Some(first) = seen.insert(names::type_name(&name.text), name.span) {
                let error = Diagnostic::error(format!(
                    "two states are both `{}` in Rust",
                    names::type_name(&name.text)
                ));
                self.diagnostics
                    .push(error.at(name.span).label(first, "the other one").help("rename one of them"));
            } else {
                states.push(State {
                    name: name.text.clone(),
                    doc: doc.clone(),
                    cells: self.claim_all(value, &Shift::NONE, 1),
                });
            }
        }
        states
    }
}
