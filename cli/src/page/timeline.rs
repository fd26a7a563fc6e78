//! The changes of a recording, for the page's slider.

use std::collections::BTreeSet;

use lcd_layout_compiler::chip::Cell;
use lcd_layout_decode::Change;
use serde_json::{Value, json};

const MOST_MOMENTS: usize = 10_000;
const MOST_FLIPS: usize = 1_000_000;

/// Each moment is kept as what it changes.
#[derive(Default)]
pub(crate) struct Timeline {
    moments: Vec<Value>,
    picture: Vec<bool>,
    controls: Vec<(String, String)>,
    ever_lit: BTreeSet<Cell>,
    flips: usize,
    /// How many moments came after the page was full.
    pub left_out: usize,
    /// The warnings and notes.
    pub remarks: Vec<String>,
}

impl Timeline {
    /// `news` is what `decode` would print of it.
    pub fn add(&mut self, moment: &Change, news: Vec<String>) {
        if self.moments.len() == MOST_MOMENTS || self.flips > MOST_FLIPS {
            self.left_out += 1;
            return;
        }
        self.picture.resize(moment.picture.len(), false);
        let flips: Vec<usize> =
            (0..self.picture.len()).filter(|&cell| self.picture[cell] != moment.picture[cell]).collect();
        let changed: Vec<_> =
            moment.controls.iter().filter(|control| !self.controls.contains(control)).collect();
        self.moments.push(json!({
            "place": moment.when.to_string(),
            "news": news,
            "flips": flips,
            "controls": changed,
            "darkenedBy": moment.darkened_by,
        }));
        self.flips += flips.len();
        self.ever_lit.extend(flips.into_iter().map(Cell));
        self.picture = moment.picture.to_vec();
        self.controls = moment.controls.to_vec();
    }

    pub(super) fn ever_lit(&self) -> Vec<Cell> {
        self.ever_lit.iter().copied().collect()
    }

    pub(super) fn into_json(self) -> Value {
        json!({ "moments": self.moments, "leftOut": self.left_out, "remarks": self.remarks })
    }
}
