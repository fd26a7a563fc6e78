//! A chip, as the later stages see it.

use std::collections::{BTreeSet, HashMap};

use super::bits::{Cell, Common, KeyMatrix, Pattern, Pin};
use super::controls::Control;
use super::evidence::Evidence;
use super::ram::Ram;

#[derive(Clone, Debug)]
pub struct Chip {
    pub name: String,
    pub doc: String,
    /// Upper case, like every name of a pin, common or bit here.
    pub pins: Vec<String>,
    pub commons: Vec<String>,
    /// The pins that can be P1, P2 and so on.
    pub ports: Vec<Pin>,
    /// The pins that drive no segment, given the controls' values.
    pub taken: BTreeSet<Pin>,
    /// Every transfer is sent, whichever cells the layout uses.
    pub all_cells: bool,
    pub bus: Bus,
    pub controls: Vec<Control>,
    pub evidence: Vec<Evidence>,
    pub(super) pin_names: HashMap<String, Pin>,
    pub(super) common_names: HashMap<String, Common>,
}

impl Chip {
    pub fn cell_count(&self) -> usize {
        self.pins.len() * self.commons.len()
    }

    pub fn cell(&self, pin: Pin, common: Common) -> Cell {
        Cell(pin.0 * self.commons.len() + common.0)
    }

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

    pub fn pin(&self, name: &str) -> Option<Pin> {
        self.pin_names.get(&name.to_ascii_uppercase()).copied()
    }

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

    pub fn control(&self, name: &str) -> Option<&Control> {
        self.controls.iter().find(|control| control.name.eq_ignore_ascii_case(name))
    }

    /// The name, with the duty where the layout can choose one: "LC75879 at 1/4 duty".
    pub fn title(&self) -> String {
        match (&self.bus, self.control("duty").filter(|duty| !duty.at_run_time)) {
            (Bus::Lc7930(_), _) | (_, Some(_)) if self.commons.len() == 1 => {
                format!("{} in static drive", self.name)
            }
            (Bus::Lc7930(_), _) | (_, Some(_)) => format!("{} at 1/{} duty", self.name, self.commons.len()),
            _ => self.name.clone(),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Bus {
    Ccb(Ccb),
    Ram(Box<Ram>),
    Lc7930(Lc7930),
    Lc73101(Lc73101),
    Memory(Memory),
}

impl Bus {
    /// Every transfer or command.
    pub fn patterns(&self) -> &[Pattern] {
        match self {
            Self::Ccb(Ccb { transfers: patterns, .. })
            | Self::Lc73101(Lc73101 { commands: patterns, .. }) => patterns,
            Self::Ram(ram) => &ram.script.commands,
            Self::Lc7930(_) | Self::Memory(_) => &[],
        }
    }

    /// The lines of the key scan, if the chip has one.
    pub fn key_matrix(&self) -> Option<&KeyMatrix> {
        match self {
            Self::Ccb(bus) => Some(&bus.keys.as_ref()?.matrix),
            Self::Ram(ram) => Some(&ram.keys.as_ref()?.matrix),
            _ => None,
        }
    }

    /// As a definition's `bus` gives it.
    pub fn name(&self) -> &str {
        match self {
            Self::Ccb(_) => "ccb",
            Self::Ram(ram) => &ram.bus_name,
            Self::Lc7930(_) => "lc7930",
            Self::Lc73101(_) => "lc73101",
            Self::Memory(_) => "memory",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Ccb {
    pub address: u8,
    pub transfers: Vec<Pattern>,
    /// How many of the first transfers must always be sent.
    pub required: usize,
    /// The chip stays dark after power-on until every transfer has arrived. Others have an INH pin.
    pub resets_until_complete: bool,
    pub keys: Option<KeyScan>,
}

#[derive(Clone, Debug)]
pub struct KeyScan {
    pub address: u8,
    pub matrix: KeyMatrix,
    /// From the start of a scan to the read request, typically.
    pub scan_us: u32,
    /// The longest that a held key goes without a read request.
    pub silence_ms: u32,
}

#[derive(Clone, Debug)]
pub struct Lc7930 {
    /// For each chip, whether L/R1 and L/R2 are high.
    pub lr_high: Vec<[bool; 2]>,
    /// The chips, from 0, whose channel 2 scans rows, in the order of those rows.
    pub scan_chips: Vec<usize>,
    /// The denominator of the bias.
    pub bias: u32,
    pub frame_rate: u32,
    /// The output that drives the backplane of static glass.
    pub backplane: Option<Pin>,
}

#[derive(Clone, Debug)]
pub struct Lc73101 {
    pub chips: usize,
    pub side_by_side: bool,
    /// In volts.
    pub supply: f64,
    /// The settings, then one byte of flags that the driver acts on.
    pub commands: Vec<Pattern>,
}

#[derive(Clone, Debug)]
pub struct Memory {
    pub word_bits: usize,
    pub highest_first: bool,
    pub pin_step: usize,
    pub com_step: usize,
    /// The pins whose segments are lit by a 0.
    pub active_low: BTreeSet<Pin>,
}
