//! A chip, as the later stages see it.

use std::collections::{BTreeSet, HashMap};

use super::bits::{Cell, Common, Pin};
use super::bus::Bus;
use super::controls::Control;
use super::evidence::Evidence;

/// The chip of a layout. Several of a cascade count as one.
#[derive(Clone, Debug)]
pub struct Chip {
    /// As its definition gives it.
    pub name: String,
    /// The definition's doc comment.
    pub doc: String,
    /// Upper case, like every name of a pin, common or bit here.
    pub pins: Vec<String>,
    /// Those in use at the chosen duty.
    pub commons: Vec<String>,
    /// The pins that can be P1, P2 and so on.
    pub ports: Vec<Pin>,
    /// The pins that drive no segment, given the controls' values.
    pub taken: BTreeSet<Pin>,
    /// Every transfer is sent, whichever cells the layout uses.
    pub all_cells: bool,
    /// How it takes its picture.
    pub bus: Bus,
    /// Its controls and settings.
    pub controls: Vec<Control>,
    /// What its facts rest on.
    pub evidence: Vec<Evidence>,
    /// How to wire it.
    pub wiring: Vec<WiringFact>,
    /// The names that a layout usually sets in its `chip` line.
    pub(crate) usual_settings: Vec<String>,
    pub(super) pin_names: HashMap<String, Pin>,
    pub(super) common_names: HashMap<String, Common>,
    /// For a pin or common that it has at other settings, those settings, as in `duty = 1/4`.
    pub(crate) settings_with: HashMap<String, Vec<String>>,
}

/// One thing to know when wiring a chip.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct WiringFact {
    /// A pin's name, or a word such as `Supply`.
    pub topic: String,
    /// Whole sentences.
    pub text: String,
}

impl WiringFact {
    /// What to say before a list of these.
    pub const PREFACE: &str =
        "A ready-made module or panel usually has the parts already, but mind its supply and its inputs.";
}

impl Chip {
    /// How many display bits it has.
    pub fn cell_count(&self) -> usize {
        self.pins.len() * self.commons.len()
    }

    /// The cell where a pin and a common cross.
    pub fn cell(&self, pin: Pin, common: Common) -> Cell {
        Cell(pin.0 * self.commons.len() + common.0)
    }

    /// The pin and the common of a cell.
    pub fn crossing(&self, cell: Cell) -> (Pin, Common) {
        (Pin(cell.0 / self.commons.len()), Common(cell.0 % self.commons.len()))
    }

    /// The cells that can light segments.
    pub fn segment_cells(&self) -> impl Iterator<Item = Cell> {
        (0..self.cell_count()).map(Cell).filter(|&cell| !self.taken.contains(&self.crossing(cell).0))
    }

    /// As a layout would write it: `S7.COM3`, or the pin alone on static glass.
    pub fn cell_name(&self, cell: Cell) -> String {
        let (pin, common) = self.crossing(cell);
        if self.commons.len() == 1 {
            self.pins[pin.0].clone()
        } else {
            format!("{}.{}", self.pins[pin.0], self.commons[common.0])
        }
    }

    /// The pin with this name, in any case.
    pub fn pin(&self, name: &str) -> Option<Pin> {
        self.pin_names.get(&name.to_ascii_uppercase()).copied()
    }

    /// The common with this name, in any case.
    pub fn common(&self, name: &str) -> Option<Common> {
        self.common_names.get(&name.to_ascii_uppercase()).copied()
    }

    /// The cell that `D57`, `S19.COM3` or, on static glass, `Y5` names.
    pub fn find_cell(&self, name: &str) -> Option<Cell> {
        if let Some((pin, common)) = name.split_once('.') {
            return Some(self.cell(self.pin(pin)?, self.common(common)?));
        }
        match self.pin(name) {
            Some(pin) => (self.commons.len() == 1).then(|| self.cell(pin, Common(0))),
            None => {
                let number: usize = name.strip_prefix(['D', 'd'])?.parse().ok()?;
                (1..=self.cell_count()).contains(&number).then(|| Cell(number - 1))
            }
        }
    }

    /// The control or setting with this name, in any case.
    pub fn control(&self, name: &str) -> Option<&Control> {
        self.controls.iter().find(|control| control.name.eq_ignore_ascii_case(name))
    }

    /// The name, with the duty where the layout can choose one: "LC75879 at 1/4 duty".
    pub fn title(&self) -> String {
        let has_choice =
            self.bus.has_free_duty() || self.control("duty").is_some_and(|duty| !duty.at_run_time);
        match self.commons.len() {
            _ if !has_choice => self.name.clone(),
            1 => format!("{} in static drive", self.name),
            commons => format!("{} at 1/{commons} duty", self.name),
        }
    }
}
