//! Looks every name up and checks every rule, from a tree to a model. A faulty part is reported and
//! left out, so that one run finds all the errors.

mod cells;
mod claims;
mod fonts;
mod matrix;
mod pins;
mod repeat;
mod text;

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::chip::{self, Cell, Chip, Demand};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::font::Font;
use crate::font::builtin::Extra;
use crate::load::{Document, FontFiles};
use crate::model::{Element, Key, Kind, Layout, State};
use crate::names;
use crate::segments::{Segments, Strokes};
use crate::source::{Sources, Span};
use crate::syntax::{self, Body, Budget, ChipBlock, Item, Setting, Settings, Value, Word};
use cells::{Shift, Wiring};
use claims::{Claim, Claims};

struct Resolver<'a> {
    chip: &'a Chip,
    wiring: Wiring,
    claims: Claims,
    demands: BTreeMap<String, Demand>,
    strokes: Strokes,
    /// The layout's own forms, and the built-in fonts that it asks for.
    font: Font<Segments>,
    extra_fonts: Vec<Extra>,
    font_files: &'a FontFiles,
    sources: &'a Sources,
    /// The current text field's errors about cells of other text fields, each with that field's index.
    clashes: Vec<(usize, Diagnostic)>,
    /// The text fields that another has been found to lie over.
    overlaid: HashSet<usize>,
    fitted: text::Fitted,
    upside_down: bool,
    elements: Vec<Element>,
    keys: Vec<Key>,
    /// Where each name was first given; keys have their own.
    names: HashMap<(bool, String), Span>,
    /// The element being resolved, as messages name it.
    user: String,
    /// Its keyword alone.
    keyword: &'static str,
    budget: &'a mut Budget,
    diagnostics: &'a mut Diagnostics,
}

pub(crate) fn layout(
    document: &Document,
    sources: &mut Sources,
    diagnostics: &mut Diagnostics,
) -> Option<Layout> {
    let items = &document.items;
    let (block, definitions) = chip_blocks(items, diagnostics)?;
    let elements = || {
        items.iter().filter_map(|item| if let Item::Element(element) = item { Some(element) } else { None })
    };
    let mut budget = Budget::new();
    let functions: Vec<Setting> = elements().filter_map(pins::port_function).collect();
    let draft = chip::draft(block, &definitions, &functions, sources, &mut budget, diagnostics)?;

    let mut resolver = Resolver {
        chip: &draft.chip,
        wiring: Wiring::default(),
        claims: Claims::new(draft.chip.cell_count()),
        demands: BTreeMap::new(),
        strokes: Strokes::default(),
        font: Font::default(),
        extra_fonts: Vec::new(),
        font_files: &document.font_files,
        sources,
        clashes: Vec::new(),
        overlaid: HashSet::new(),
        fitted: text::Fitted::default(),
        upside_down: false,
        elements: Vec::new(),
        keys: Vec::new(),
        names: HashMap::new(),
        user: String::new(),
        keyword: "",
        budget: &mut budget,
        diagnostics,
    };
    resolver.layout_wide(items, block.name.span);
    for element in elements() {
        if !resolver.has_given_up() {
            resolver.element(element);
        }
    }
    let Resolver { demands, claims, strokes, elements, keys, wiring, .. } = resolver;
    let wired = wiring.pins(&draft.chip);
    let shared = claims.into_shared(diagnostics);
    let layout = Layout {
        chip_span: block.name.span,
        doc: document.doc.clone(),
        chip: draft.settle(demands, &wired, diagnostics),
        elements,
        keys,
        shared,
        strokes,
        wired: wired.into_keys().collect(),
    };
    chip::check_use(&layout.chip, layout.uses(), diagnostics);
    names::check_names(&layout, block.name.span, diagnostics);
    Some(layout)
}

/// The one `chip` block, and the layout's own definitions.
fn chip_blocks<'a>(
    items: &'a [Item],
    diagnostics: &mut Diagnostics,
) -> Option<(&'a ChipBlock, Vec<&'a ChipBlock>)> {
    let mut chip = None::<&ChipBlock>;
    let mut definitions = Vec::new();
    let mut defined = HashMap::new();
    for item in items {
        let (block, first) = match item {
            Item::Chip(block) => (block, Some(chip.get_or_insert(block).name.span)),
            Item::Define(block) => {
                definitions.push(block);
                (block, defined.insert(block.name.text.to_ascii_uppercase(), block.name.span))
            }
            _ => continue,
        };
        if let Some(first) = first.filter(|&first| first != block.name.span) {
            let message = if matches!(item, Item::Chip(_)) {
                "a layout has one `chip`"
            } else {
                "this chip is defined twice"
            };
            diagnostics
                .push(Diagnostic::error(message).at(block.name.span).label(first, "the first is here"));
        }
    }
    if chip.is_none() && !diagnostics.has_errors() {
        let error = Diagnostic::error("the layout names no chip").at(Span::default());
        diagnostics.push(error.help("add a line such as `chip LC75853`; `lcd-layout chips` lists them"));
    }
    Some((chip?, definitions))
}

impl Resolver<'_> {
    fn has_given_up(&self) -> bool {
        self.budget.is_spent() || self.diagnostics.is_full()
    }

    /// Reads what holds for every element, wherever it stands.
    fn layout_wide(&mut self, items: &[Item], chip_span: Span) {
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
            lines.partition(|line| self.chip.control(&line.name.text).is_some());
        for Setting { name, .. } in of_chip {
            let error = Diagnostic::error(format!("`{}` is a setting of the chip", name.text)).at(name.span);
            self.diagnostics.push(
                error.help(format!("move it into braces: `chip {} {{ {} = … }}`", self.chip.name, name.text)),
            );
        }
        let settings = Settings::new(&owner, lines, &["mount", "fonts"], self.diagnostics);
        self.extra_fonts = self.extra_fonts(&settings).unwrap_or_default();
        self.upside_down = self.mount(&settings);
    }

    /// Whether these settings, or else the layout's, turn the glass upside down.
    fn mount(&mut self, settings: &Settings) -> bool {
        let mount = settings
            .get("mount")
            .and_then(|value| self.diagnostics.keep(value.one_of("mount", &["upright", "upside_down"])));
        mount.map_or(self.upside_down, |mount| mount == 1)
    }

    /// False for a name that is already in use.
    fn name(&mut self, name: &Word, is_key: bool) -> bool {
        let first = *self.names.entry((is_key, name.text.clone())).or_insert(name.span);
        if first != name.span {
            let error = Diagnostic::error(format!("the name `{}` is used twice", name.text)).at(name.span);
            self.diagnostics.push(error.label(first, "first used here").help("rename one of them"));
        }
        first == name.span
    }

    fn element(&mut self, element: &syntax::Element) {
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

    fn add(&mut self, name: &Word, doc: &str, kind: Kind) {
        self.elements.push(Element { name: name.text.clone(), doc: doc.to_owned(), span: name.span, kind });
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

    /// As `claim_all`, for a place that must light something.
    fn claim_some(&mut self, value: &Value, shift: &Shift, group: usize) -> Vec<Cell> {
        if value.members().is_empty() {
            self.diagnostics.push(value.expected("at least one cell"));
        }
        self.claim_all(value, shift, group)
    }

    /// Resolves cells for the current element. Within one element, the claims of a `group` other than 0 may overlap.
    fn claim_all(&mut self, value: &Value, shift: &Shift, group: usize) -> Vec<Cell> {
        let cells = self.cells(value, shift);
        cells.into_iter().filter(|&named| self.claim(named, shift, group)).map(|(cell, _)| cell).collect()
    }

    fn claim(&mut self, (cell, span): (Cell, Span), shift: &Shift, group: usize) -> bool {
        let pin = &self.chip.pins[self.chip.crossing(cell).0.0];
        if !self.demands.contains_key(pin) {
            self.demand(pin.clone(), span);
        }
        let claim = Claim { element: self.elements.len(), group, span };
        let Some(first) = self.claims.claim(cell, claim) else { return true };
        let name = format!("{cell} ({})", self.chip.cell_name(cell));
        let error = Diagnostic::error(format!("the cell {name} is used twice"))
            .label(span, format!("{} uses it here", self.user));
        let other = self.elements.get(first.element);
        let is_between_texts =
            self.keyword == "text" && matches!(other, Some(Element { kind: Kind::Text(_), .. }));
        let error = match other {
            Some(other) => {
                let is_pixel = matches!(other.kind, Kind::Matrix(_)) || self.keyword == "matrix";
                let help = if is_pixel {
                    "leave its row or column out of the matrix".to_owned()
                } else {
                    format!("if both are meant to light it, add `shared {cell}`")
                };
                error.label(first.span, format!("`{}` already uses it here", other.name)).help(help)
            }
            None => {
                let error = if first.span == span { error } else { error.label(first.span, "and here") };
                error.help(match shift.is_copy() {
                    true => "two copies of a `repeat` may meet here; check its `step`",
                    false if self.keyword == "text" => {
                        "segments of one position that share a cell are tied with `+`, as in `a+d = D1`"
                    }
                    false => "remove one of the two",
                })
            }
        };
        if is_between_texts {
            self.clashes.push((first.element, error));
        } else {
            self.diagnostics.push(error);
        }
        false
    }

    fn demand(&mut self, resource: String, span: Span) {
        self.demands.entry(resource).or_insert_with(|| Demand { span, user: self.user.clone() });
    }
}
