//! Display bits, and the patterns in which chips take them.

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

/// One bit of a transfer or command.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Slot {
    /// A display bit.
    Cell(Cell),
    /// A bit with a name.
    Control(String),
    /// Always at this level.
    Fixed(bool),
    /// Sent as 0; the chip takes either.
    Ignored,
}

/// The bits of a transfer or command, from the first to the last.
pub type Pattern = Vec<Slot>;

/// The lines of a key scan. KD1 joins the first of each, and KD2 the first output and the second input.
#[derive(Clone, Debug)]
pub struct KeyMatrix {
    /// The lines that the chip drives.
    pub outputs: Vec<String>,
    /// The lines that it reads.
    pub inputs: Vec<String>,
}

impl KeyMatrix {
    /// How many keys there can be.
    pub fn count(&self) -> usize {
        self.outputs.len() * self.inputs.len()
    }
}
