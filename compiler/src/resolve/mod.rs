//! Looks every name up and checks every rule, from a tree to a model. A faulty part is reported and
//! left out, so that one run finds all the errors.

mod cells;
mod claiming;
mod claims;
mod duty;
mod elements;
mod fonts;
mod matrix;
mod missing;
mod pins;
mod repeat;
mod resolver;
mod strokes;
mod text;
mod wiring;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use crate::chip;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::font::Font;
use crate::load::Document;
use crate::model::{Layout, ReachOfCells};
use crate::names;
use crate::segments::Strokes;
use crate::source::{Sources, Span};
use crate::syntax::{Budget, ChipBlock, Item, Setting};
use claims::Claims;
use resolver::{Fitted, Resolver};
use wiring::WireBlock;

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
        wiring: WireBlock::default(),
        claims: Claims::new(draft.chip.cell_count()),
        demands: BTreeMap::new(),
        strokes: Strokes::default(),
        font: Font::default(),
        extra_fonts: Vec::new(),
        font_files: &document.font_files,
        sources,
        clashes: Vec::new(),
        overlaid: HashSet::new(),
        fitted: Fitted::default(),
        upside_down: false,
        named_commons: BTreeSet::new(),
        has_d_numbers: false,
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
    let Resolver { demands, claims, strokes, elements, keys, wiring, named_commons, has_d_numbers, .. } =
        resolver;
    let wired = wiring.pins(&draft.chip);
    let glass_names = wiring.glass_names(&draft.chip);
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
        glass_names,
        reach_of_cells: ReachOfCells::Cheapest,
        artwork: document.artwork.clone(),
    };
    chip::check_use(&layout.chip, layout.uses(), diagnostics);
    if !has_d_numbers && !diagnostics.has_errors() {
        duty::check_default(&layout, &named_commons, diagnostics);
    }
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
            let error = match item {
                Item::Chip(_) if first.file != block.name.span.file => {
                    Diagnostic::error("a layout has one `chip`")
                        .help("to change the settings of a layout that you `use`, name the same chip")
                }
                Item::Chip(_) => Diagnostic::error("a layout has one `chip`"),
                _ => Diagnostic::error("this chip is defined twice"),
            };
            diagnostics.push(error.at(block.name.span).label(first, "the first is here"));
        }
    }
    if chip.is_none() && !diagnostics.has_errors() {
        let error = Diagnostic::error("the layout names no chip").at(Span::default());
        diagnostics.push(error.help("add a line such as `chip LC75853`; `lcd-layout chips` lists them"));
    }
    Some((chip?, definitions))
}
