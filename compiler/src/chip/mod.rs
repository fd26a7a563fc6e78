//! A chip: its definition, with the layout's settings and amendments applied.

mod buses;
mod controls;
mod definition;
mod demands;
mod lc73101;
mod lc7930;
mod lookup;
mod pattern;

use std::collections::{BTreeSet, HashMap};

pub(crate) use definition::{Draft, draft};
pub(crate) use demands::Demand;
pub(crate) use lc73101::check_use;
pub use lookup::definition_of;

/// A display bit: one pin on one common. The datasheets' D1 is `Cell(0)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(into = "usize"))]
pub struct Cell(pub usize);

/// A cell's D number.
impl From<Cell> for usize {
    fn from(cell: Cell) -> usize {
        cell.0 + 1
    }
}

impl std::fmt::Display for Cell {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "D{}", usize::from(*self))
    }
}

/// An index into a chip's segment pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pin(pub usize);

/// An index into a chip's commons.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Common(pub usize);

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
    pin_names: HashMap<String, Pin>,
    common_names: HashMap<String, Common>,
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

/// One bit of a transfer or command.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Slot {
    Cell(Cell),
    Control(String),
    Fixed(bool),
    /// Sent as 0; the chip takes either.
    Ignored,
}

/// Bits in the order in which they are clocked.
pub type Pattern = Vec<Slot>;

#[derive(Clone, Debug)]
pub enum Bus {
    Ccb(Ccb),
    Ht1621 { commands: Vec<Pattern> },
    Pcf8576 { address: u8, commands: Vec<Pattern> },
    Lc7930(Lc7930),
    Lc73101(Lc73101),
    Memory(Memory),
}

impl Bus {
    /// Every transfer or command.
    pub fn patterns(&self) -> &[Pattern] {
        match self {
            Self::Ccb(Ccb { transfers: patterns, .. })
            | Self::Ht1621 { commands: patterns }
            | Self::Pcf8576 { commands: patterns, .. }
            | Self::Lc73101(Lc73101 { commands: patterns, .. }) => patterns,
            Self::Lc7930(_) | Self::Memory(_) => &[],
        }
    }

    /// As a definition's `bus` gives it.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Ccb(_) => "ccb",
            Self::Ht1621 { .. } => "ht1621",
            Self::Pcf8576 { .. } => "pcf8576",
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
    pub outputs: Vec<String>,
    pub inputs: Vec<String>,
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

/// A control field, or a setting that picks a variant of the chip.
#[derive(Clone, Debug)]
pub struct Control {
    pub name: String,
    pub doc: String,
    /// Highest first.
    pub bits: Vec<String>,
    pub alternatives: Vec<Alternative>,
    /// For a control that holds a number: the one that all zeros stand for.
    pub origin: Option<u8>,
    /// The index of its value in a new frame.
    pub chosen: usize,
    /// The layout gives that value itself.
    pub is_set: bool,
    /// Firmware can change it: it is no mere `setting`, and the transfers have the bits for that.
    pub at_run_time: bool,
    /// Firmware gets only those of its values that suit the layout.
    pub is_adjustable: bool,
}

impl Control {
    pub fn value(&self) -> &Alternative {
        &self.alternatives[self.chosen]
    }

    /// Whether its values are just `off` and `on`.
    pub fn is_switch(&self) -> bool {
        self.alternatives.iter().map(|alternative| alternative.label.as_str()).eq(["off", "on"])
    }

    /// The values that firmware may choose, with their indices.
    pub fn offered(&self) -> impl Iterator<Item = (usize, &Alternative)> {
        self.alternatives.iter().enumerate().filter(|(_, value)| !value.is_withheld)
    }

    /// The index of the value that `code` stands for. To a switch, any code but `off`'s is `on`.
    pub fn meaning_of(&self, code: u32) -> Option<usize> {
        self.alternatives.iter().position(|value| value.code == code).or(self.is_switch().then_some(1))
    }

    /// As messages quote it: "`bias = 1/3`".
    pub(crate) fn as_setting(&self, value: usize) -> String {
        format!("`{} = {}`", self.name, self.alternatives[value].label)
    }

    /// Each bit's name with its level in `code`.
    pub fn levels(&self, code: u32) -> impl Iterator<Item = (&str, bool)> {
        self.bits.iter().rev().enumerate().map(move |(place, bit)| (bit.as_str(), code >> place & 1 != 0))
    }
}

/// One value of a control.
#[derive(Clone, Debug, Default)]
pub struct Alternative {
    pub label: String,
    pub code: u32,
    /// Pins, key lines and the like that cannot be used with this value.
    pub takes: Vec<String>,
    /// Those that can be used only with the values that give them.
    pub gives: Vec<String>,
    pub needs: Vec<String>,
    /// The key lines that are scanned.
    pub scans: Vec<String>,
    /// The control that holds the pulse width.
    pub drives: Option<String>,
    /// Firmware cannot choose it, since it does not suit the layout.
    pub is_withheld: bool,
}

/// How a fact of a definition is known, the strongest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "lowercase"))]
pub enum Support {
    Recorded,
    Datasheet,
    /// The datasheet of a matching chip.
    Relative,
    Drivers,
    /// The layout says so.
    Stated,
    Inferred,
}

impl Support {
    const ALL: [Self; 6] =
        [Self::Recorded, Self::Datasheet, Self::Relative, Self::Drivers, Self::Stated, Self::Inferred];

    pub fn name(self) -> &'static str {
        ["recorded", "datasheet", "relative", "drivers", "stated", "inferred"][self as usize]
    }
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Evidence {
    pub topic: String,
    pub support: Support,
    pub source: String,
}

/// Names with runs shortened: `S1..=S66, S68, S69`.
pub fn ranges<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    let mut runs: Vec<(String, String, usize)> = Vec::new();
    for name in names {
        let name = name.as_ref();
        let follows =
            |last: &str| match (crate::syntax::split_number(last), crate::syntax::split_number(name)) {
                (Some((a, m)), Some((b, n))) => a == b && m.checked_add(1) == Some(n),
                _ => false,
            };
        match runs.last_mut() {
            Some((_, last, count)) if follows(last) => (*last, *count) = (name.to_owned(), *count + 1),
            _ => runs.push((name.to_owned(), name.to_owned(), 1)),
        }
    }
    let show = |(first, last, count): (String, String, usize)| match count {
        1 => first,
        2 => format!("{first}, {last}"),
        _ => format!("{first}..={last}"),
    };
    runs.into_iter().map(show).collect::<Vec<_>>().join(", ")
}
