//! A chip that keeps its picture in a RAM: a link, a map of the RAM, and messages.

use crate::chip::bits::{KeyMatrix, Pattern, Slot};

/// The bits of a pattern that hold a RAM address, highest first.
pub const ADDRESS: &str = "ADDRESS";

/// One or more like chips under one glass. All bits are in the datasheet's order.
#[derive(Clone, Debug)]
pub struct Ram {
    /// As the definition's `bus` gives it: a link, or a family of chips.
    pub bus_name: String,
    /// How bits cross the wires.
    pub link: Link,
    /// How many chips there are, and how each is reached.
    pub cascade: Cascade,
    /// Where the cells are.
    pub map: RamMap,
    /// What the driver sends.
    pub script: Script,
    /// What the virtual chip does with what it gets.
    pub behaviour: Behaviour,
    /// The key scan, if the chip has one.
    pub keys: Option<Keys>,
}

/// The kinds of link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkKind {
    /// I²C.
    I2c,
    /// A select pin that is active low, a clock and a data line.
    Serial,
    /// A clock and a data line, with start and stop conditions but no address.
    TwoWire,
}

/// How bits cross the wires.
#[derive(Clone, Debug)]
pub struct Link {
    /// Its kind.
    pub wiring: LinkKind,
    /// The datasheet's names for the select pin, if there is one, the clock and the data line.
    pub signals: Vec<String>,
    /// On I²C, the first chip's.
    pub address: u8,
    /// Those that it can be strapped to, if its definition says.
    pub possible_addresses: Vec<u8>,
    /// Each byte goes lowest bit first.
    pub is_mirrored: bool,
    /// A ninth clock follows each byte.
    pub is_acknowledged: bool,
    /// On two wires, each message's first byte passes for an I²C address with its read/write bit.
    pub suits_i2c: bool,
    /// The shortest pulse of the clock that the chip takes.
    pub pulse_ns: u32,
    /// The pulse that the driver makes.
    pub half_clock_ns: u32,
    /// The shortest high pulse of the select pin.
    pub deselect_ns: u32,
    /// The shortest time from the last clock to that pulse.
    pub hold_ns: u32,
    /// How long the chip is deaf after power-on.
    pub power_on_ns: u32,
    /// So many bytes of zeros make every chip on the link do nothing. It is 0 if the chips need none at start-up.
    pub no_op_bytes: u8,
}

/// The chips of one glass.
#[derive(Clone, Copy, Debug)]
pub struct Cascade {
    /// How many there are.
    pub chips: usize,
    /// How a message finds its chip.
    pub reach: Reach,
}

/// How a message finds one of several chips.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Each has its own select pin, or the next I²C address.
    Apart,
    /// Each passes its bits on to the next, and all latch together.
    Chain,
    /// All hear every message, and a write that passes the end of one RAM goes on in the next.
    Subaddress,
}

/// The RAM of each chip.
#[derive(Clone, Debug)]
pub struct RamMap {
    /// Bits at one address.
    pub word_bits: usize,
    /// How many addresses there are.
    pub words: usize,
    /// The lowest of them.
    pub first_address: usize,
    /// How many commons one chip has.
    pub commons: usize,
    /// One for each cell of the glass.
    pub places: Vec<Place>,
}

/// Where a cell is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// The chip, from 0.
    pub chip: usize,
    /// Counted from the highest bit of its first word.
    pub bit: usize,
    /// Which of that chip's commons the cell is on.
    pub common: usize,
}

/// The messages that the driver sends.
#[derive(Clone, Debug)]
pub struct Script {
    /// In the order of sending.
    pub commands: Vec<Pattern>,
    /// When each of them is sent.
    pub occasions: Vec<Occasion>,
    /// How many of them come before the RAM.
    pub write_after: usize,
    /// What precedes the words of a write.
    pub heading: Pattern,
    /// The most words in one write.
    pub write_words: usize,
    /// Bits that put the chip into command mode.
    pub prefix: Vec<bool>,
    /// Ignored bits after each command.
    pub padding_bits: usize,
    /// Commands and RAM share a message, and a command's first bit says that another follows.
    pub is_joined: bool,
    /// At start-up, the address and the RAM of that message first go alone.
    pub starts_with_ram: bool,
    /// Asleep, the chip takes only the command that wakes it.
    pub is_deaf_asleep: bool,
}

impl Script {
    /// Whether some message is no whole number of bytes.
    pub fn is_bitwise(&self) -> bool {
        !self.prefix.is_empty() || !self.heading.len().is_multiple_of(8)
    }
}

/// When a command is sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occasion {
    /// At start-up.
    Start,
    /// At start-up, and when a control changes.
    Controls,
    /// With each picture.
    Picture,
    /// To fall asleep, in place of the commands that hold `sleep` and `blank`.
    Sleep,
}

/// What only the virtual chip needs to know.
#[derive(Clone, Debug)]
pub struct Behaviour {
    /// The chip's table of commands.
    pub instructions: Vec<Instruction>,
    /// Commands that are a mistake while the chip sleeps, each with the complaint.
    pub sleep_faults: Vec<Instruction>,
    /// The commands whose effect the chip has at power-on.
    pub power_on: Vec<Vec<bool>>,
    /// How the listing tells of a write.
    pub write_text: Option<String>,
    /// A write that passes the last address goes on at the first.
    pub wraps: bool,
    /// `test` lights everything even while `blank` or `sleep` is on.
    pub test_wins: bool,
    /// The control that says how many commons are driven.
    pub commons_control: String,
    /// The words of the chip's own font, by their codes.
    pub glyphs: Vec<u32>,
    /// For each word, the bit that makes it a code in that font.
    pub glyph_switches: Vec<String>,
}

/// A line of a chip's table of commands.
#[derive(Clone, Debug)]
pub struct Instruction {
    /// What the listing calls it. A control or a bit in braces stands for its value.
    pub text: Option<String>,
    /// Its bits.
    pub pattern: Pattern,
}

/// How a chip reports its keys.
#[derive(Clone, Debug)]
pub struct Keys {
    /// The lines that the keys join.
    pub matrix: KeyMatrix,
    /// The command that asks for them.
    pub request: u8,
    /// Those of its bits that the chip does not look at.
    pub ignored_request_bits: u8,
    /// The shortest time from that to the reply's first clock.
    pub wait_ns: u32,
    /// What the chip answers.
    pub reply: Reply,
    /// A reply clears the keys, and until then a press is kept.
    pub reports_once: bool,
    /// So long after that, a key that is still held is found again.
    pub repeat_ns: Option<u64>,
}

/// What a chip answers to a request for its keys.
#[derive(Clone, Debug)]
pub enum Reply {
    /// So many bytes, and the bit in them of KD1, KD2 and so on.
    Bits(usize, Vec<usize>),
    /// One byte: the code of KD1, KD2 and so on, or of several keys; or else this last one.
    Codes(Vec<KeyCode>, u8),
}

/// A reply of one byte, and what it stands for.
#[derive(Clone, Copy, Debug)]
pub struct KeyCode {
    /// The reply.
    pub code: u8,
    /// The keys that are down, with KD1 in the lowest bit.
    pub keys: u64,
}

impl Reply {
    /// How many bytes it has.
    pub fn bytes(&self) -> usize {
        if let Self::Bits(bytes, _) = self { *bytes } else { 1 }
    }
}

impl Ram {
    /// What precedes a write that starts at this word.
    pub fn heading(&self, word: usize) -> Pattern {
        let mut address = self.map.first_address + word;
        let mut heading = self.script.heading.clone();
        for slot in heading.iter_mut().rev().filter(|slot| matches!(slot, Slot::Control(_))) {
            *slot = Slot::Fixed(address & 1 != 0);
            address >>= 1;
        }
        heading
    }

    /// The link's signals, then the select pins of further chips: `CS2` and so on.
    pub fn pin_names(&self) -> Vec<String> {
        let has_selects = self.link.wiring == LinkKind::Serial && self.cascade.reach == Reach::Apart;
        let further = (2..=self.cascade.chips)
            .filter(|_| has_selects)
            .map(|chip| format!("{}{chip}", self.link.signals[0]));
        self.link.signals.iter().cloned().chain(further).collect()
    }
}
