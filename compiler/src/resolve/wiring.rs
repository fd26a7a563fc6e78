//! Which pin of the chip each pin of the glass is joined to.

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::chip::{Chip, Pin};
use crate::source::Span;
use crate::syntax::Word;

/// The layout's `wire` blocks.
#[derive(Default)]
pub(super) struct WireBlock {
    /// The chip's name for each of the glass's, and where it is given.
    pub joined: HashMap<String, Word>,
    /// Once one `SEG` is wired, an unwired `SEG` is a mistake and not the chip's pin of that name.
    pub prefixes: HashSet<String>,
}

impl WireBlock {
    /// The chip's segment pins that are joined to the glass, each with the place that says so.
    pub fn pins(&self, chip: &Chip) -> BTreeMap<Pin, Span> {
        self.joined.values().filter_map(|name| Some((chip.pin(&name.text)?, name.span))).collect()
    }

    /// The glass's name for each of the chip's, if it differs. Of several on one pin, the one that is given first.
    pub fn glass_names(&self, chip: &Chip) -> BTreeMap<String, String> {
        let mut joints: Vec<_> = self.joined.iter().collect();
        joints.sort_by_key(|(glass, of_chip)| (of_chip.span, *glass));
        let mut names = BTreeMap::new();
        for (glass, Word { text, .. }) in joints {
            let pin = chip.pin(text).map(|pin| &chip.pins[pin.0]);
            if let Some(of_chip) = pin.or_else(|| Some(&chip.commons[chip.common(text)?.0])) {
                names.entry(of_chip.clone()).or_insert_with(|| glass.clone());
            }
        }
        names.retain(|of_chip, own| of_chip != own);
        names
    }
}
