//! One LC73101 behind its interface: RAM, registers and commands.

use crate::chips::wires::Sign;
use crate::words::on_off;

pub(super) const COLUMNS: usize = 132;
pub(super) const LINES: usize = 80;

/// The first byte of a two-byte command has come.
#[derive(Clone, Copy, PartialEq)]
enum Awaited {
    Bias,
    Contrast,
}

/// What the Reset command sets back.
#[derive(Clone, Default)]
struct Registers {
    all_on: bool,
    start_line: usize,
    start_common: usize,
    page: usize,
    column: usize,
    reverse_commons: bool,
    resistor_ratio: u8,
    contrast: u8,
    bias: u8,
    awaited: Option<Awaited>,
    /// The column at which read/modify/write began.
    modifying_from: Option<usize>,
    /// The last column has been written, and the address did not move on.
    at_end: bool,
}

#[derive(Clone, Default)]
pub(super) struct Core {
    ram: Vec<u8>,
    registers: Registers,
    on: bool,
    invert: bool,
    reverse_columns: bool,
    pub power: u8,
    reference: u8,
    step_up: u8,
    dropped_bands: usize,
    pub resetting: bool,
    bus_holder: u8,
}

impl Core {
    /// A recording may begin with the chip already running.
    pub fn new(is_recording: bool) -> Self {
        let mut core =
            Self { ram: vec![if is_recording { 0 } else { 0xA5 }; COLUMNS * LINES / 8], ..Self::default() };
        core.hardware_reset();
        core.on = is_recording;
        core
    }

    pub fn hardware_reset(&mut self) {
        let registers = Registers { contrast: 32, ..Registers::default() };
        *self = Self { ram: std::mem::take(&mut self.ram), registers, ..Self::default() };
    }

    /// Carries a command byte out, and says what it did or what is wrong with it.
    pub fn command(&mut self, byte: u8) -> Result<String, String> {
        let low = usize::from(byte & 0xF);
        let flag = byte & 1 != 0;
        if self.resetting && byte != 0xE3 {
            return Err(format!("{byte:02X} came after Reset, where a NOP must"));
        }
        let registers = &mut self.registers;
        let control = match (registers.awaited.take(), byte) {
            (Some(Awaited::Bias), _) => {
                registers.bias = if byte <= 5 { byte } else { 0 };
                "bias"
            }
            (Some(Awaited::Contrast), _) => {
                registers.contrast = byte & 0x3F;
                "contrast"
            }
            (_, 0x00..=0x1F) => {
                registers.column = if byte < 0x10 {
                    registers.column & 0xF0 | low
                } else {
                    registers.column & 0xF | low << 4
                };
                registers.at_end = false;
                return Ok(format!("column = {}", registers.column));
            }
            (_, 0x20..=0x23) => {
                registers.resistor_ratio = registers.resistor_ratio & 0xC | byte & 3;
                "resistor_ratio"
            }
            (_, 0x24..=0x27) => {
                registers.resistor_ratio = registers.resistor_ratio & 3 | (byte & 3) << 2;
                "resistor_ratio"
            }
            (_, 0x28..=0x2F) => {
                self.power = byte & 7;
                "power"
            }
            (_, 0x30..=0x37) => {
                self.reference = byte & 3;
                "reference"
            }
            (_, 0x38..=0x3F) => {
                self.step_up = byte & 3;
                "step_up"
            }
            (_, 0x40..=0x5F) => {
                set_half(&mut registers.start_line, byte);
                "start_line"
            }
            (_, 0x60..=0x7F) => {
                set_half(&mut registers.start_common, byte);
                "start_common"
            }
            (_, 0x90..=0x99) => {
                self.dropped_bands = low;
                "duty"
            }
            (_, 0xA0 | 0xA1) => {
                self.reverse_columns = flag;
                "reverse_columns"
            }
            (_, 0xA4 | 0xA5) => {
                registers.all_on = flag;
                "all_on"
            }
            (_, 0xA6 | 0xA7) => {
                self.invert = flag;
                "invert"
            }
            (_, 0xAE | 0xAF) => {
                self.on = flag;
                "blank"
            }
            (_, 0xC0..=0xCF) => {
                registers.reverse_commons = byte & 8 != 0;
                "reverse_commons"
            }
            _ => return self.action(byte),
        };
        Ok(self
            .controls()
            .into_iter()
            .filter(|(name, _)| *name == control)
            .map(|(name, value)| format!("{name} = {value}"))
            .collect())
    }

    fn action(&mut self, byte: u8) -> Result<String, String> {
        let registers = &mut self.registers;
        match byte {
            0x81 => registers.awaited = Some(Awaited::Contrast),
            0xA2 => registers.awaited = Some(Awaited::Bias),
            0xB0..=0xB9 => (registers.page, registers.at_end) = (usize::from(byte & 0xF), false),
            0xE0 => registers.modifying_from = Some(registers.column),
            0xEE => {
                (registers.column, registers.at_end) =
                    (registers.modifying_from.take().unwrap_or(registers.column), false)
            }
            0xE2 => (*registers, self.resetting) = (Registers { contrast: 32, ..Registers::default() }, true),
            0xE3 => self.resetting = false,
            _ => return Err(format!("{byte:02X} is not a command for applications")),
        }
        Ok(match byte {
            0xB0..=0xB9 => format!("page = {}", byte & 0xF),
            0xE0 => "read/modify/write".to_owned(),
            0xEE => "end".to_owned(),
            0xE2 => "reset".to_owned(),
            0xE3 => "nop".to_owned(),
            _ => String::new(),
        })
    }

    fn address(&self) -> Result<usize, String> {
        match self.registers {
            Registers { awaited: Some(_), .. } => {
                Err("data came in the middle of a two-byte command".to_owned())
            }
            Registers { column: COLUMNS.., .. } => {
                Err(format!("there is no column {}", self.registers.column))
            }
            Registers { page, column, .. } => Ok(page * COLUMNS + column),
        }
    }

    fn advance(&mut self) {
        self.registers.column = (self.registers.column + 1).min(COLUMNS - 1);
    }

    pub fn is_at_last_byte(&self) -> bool {
        self.address() == Ok(self.ram.len() - 1)
    }

    /// What `command` would tell of the chip, unless it is the second byte of another.
    pub fn sign_of(&self, command: u8) -> Option<Sign> {
        match command {
            _ if self.registers.awaited.is_some() => None,
            0xAF => Some(Sign::SwitchesOn),
            0x28..=0x2F => Some(Sign::Supply),
            0xB0..=0xB9 => Some(Sign::Page(command & 0x0F)),
            0x00..=0x1F => Some(Sign::Column),
            _ => None,
        }
    }

    pub fn write(&mut self, byte: u8) -> Result<(), String> {
        let address = self.address()?;
        (self.ram[address], self.bus_holder) = (byte, byte);
        let overran = std::mem::replace(&mut self.registers.at_end, address % COLUMNS == COLUMNS - 1);
        self.advance();
        if overran { Err("data ran past column 83H, where the address stops".to_owned()) } else { Ok(()) }
    }

    /// Gives what the bus holder has, and fills it from the RAM: hence the dummy read.
    pub fn read(&mut self) -> Result<u8, String> {
        let fetched = self.ram[self.address()?];
        if self.registers.modifying_from.is_none() {
            self.advance();
        }
        Ok(std::mem::replace(&mut self.bus_holder, fetched))
    }

    /// As the description of Status Read has it.
    pub fn status(&self) -> u8 {
        u8::from(self.resetting) << 7 | u8::from(!self.on) << 6 | u8::from(self.reverse_columns) << 5 | 0x0F
    }

    pub fn is_asleep(&self) -> bool {
        !self.on && self.registers.all_on
    }

    pub fn is_on(&self) -> bool {
        self.on
    }

    pub fn is_lit(&self, segment: usize, common: usize) -> bool {
        let Registers { start_line, start_common, reverse_commons, all_on, .. } = self.registers;
        let scanned =
            ((if reverse_commons { LINES - 1 - common } else { common }) + 2 * LINES - start_common) % LINES;
        let line = (start_line + scanned) % LINES;
        let column = if self.reverse_columns { COLUMNS - 1 - segment } else { segment };
        scanned < LINES - 8 * self.dropped_bands
            && (all_on || (self.ram[line / 8 * COLUMNS + column] >> (line % 8) & 1 != 0) != self.invert)
    }

    pub fn controls(&self) -> Vec<(&'static str, String)> {
        let registers = &self.registers;
        let power = [(7, "step_up"), (3, "regulator"), (1, "followers"), (0, "none")]
            .into_iter()
            .find(|known| known.0 == self.power);
        vec![
            ("bias", format!("1/{}", 10 - registers.bias)),
            ("duty", format!("1/{}", LINES - 8 * self.dropped_bands)),
            ("step_up", (3 + self.step_up).to_string()),
            ("reference", ["external", "gentle", "medium", "steep"][usize::from(self.reference)].to_owned()),
            ("resistor_ratio", (1.5 + f32::from(registers.resistor_ratio) / 2.0).to_string()),
            ("contrast", registers.contrast.to_string()),
            ("start_line", registers.start_line.to_string()),
            ("start_common", registers.start_common.to_string()),
            ("invert", on_off(self.invert)),
            ("power", power.map_or(format!("{:#05b}", self.power), |known| known.1.to_owned())),
            ("reverse_columns", on_off(self.reverse_columns)),
            ("reverse_commons", on_off(registers.reverse_commons)),
            ("all_on", on_off(registers.all_on)),
            ("blank", on_off(!self.on)),
            ("sleep", on_off(self.is_asleep())),
        ]
    }
}

/// Bit 4 of these commands says which half of a seven-bit address they hold.
fn set_half(address: &mut usize, byte: u8) {
    let byte = usize::from(byte);
    *address = if byte & 0x10 == 0 { *address & 0xF | (byte & 7) << 4 } else { *address & 0x70 | byte & 0xF };
}
