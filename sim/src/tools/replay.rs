//! Plays a recording into a virtual chip, in constant memory.

use std::cell::RefCell;
use std::rc::Rc;

use lcd_layout_compiler::chip::Bus;
use lcd_layout_compiler::chip::ram::{Ram, Wiring};
use lcd_layout_compiler::model::Layout;

use crate::Sim;
use crate::board::Board;
use crate::chips::bits::bits_of;
use crate::waiting::Clock;
use crate::wires::Entry;

/// Slow enough for every chip.
const STEP_NS: u64 = 5_000;

pub struct Replay {
    pub sim: Sim,
    /// The row that the next line of an LC7930 holds.
    row: usize,
}

impl Replay {
    pub fn new(layout: Layout) -> Self {
        Self { sim: Sim(Rc::new(RefCell::new(Board::new(layout, true)))), row: 0 }
    }

    /// The chip's pins, and how many of the first a recording must have.
    pub fn pins(&self) -> (Vec<String>, usize) {
        let board = self.sim.0.borrow();
        (board.pins.iter().map(|pin| pin.0.clone()).collect(), board.device.needed_pins())
    }

    /// Gives a pin the level that it has as the recording starts.
    pub fn preset(&self, pin: usize, level: bool) {
        self.sim.0.borrow_mut().preset(pin, level);
    }

    pub fn change(&self, at_ns: u64, pin: usize, level: bool) {
        let mut board = self.sim.0.borrow_mut();
        board.advance_to(at_ns);
        board.drive(pin, level);
    }

    /// What the chip has made of the edges since the last call, with times.
    pub fn take_log(&self) -> Vec<(u64, Entry)> {
        std::mem::take(&mut self.sim.0.borrow_mut().wires.log)
    }

    pub fn is_mid_transfer(&self) -> bool {
        self.sim.0.borrow().device.is_mid_transfer()
    }

    pub fn controls(&self) -> Vec<(String, String)> {
        self.sim.0.borrow().device.controls()
    }

    /// Plays one line of the `wire` format. The error says what such a line looks like.
    pub fn line(&mut self, line: &str) -> Result<(), &'static str> {
        let bus = self.sim.0.borrow().layout.chip.bus.clone();
        match bus {
            Bus::Ccb(_) => {
                let bytes = hex_bytes(line).ok_or("hex bytes, the address first")?;
                let bits = |bytes: &[u8]| {
                    bytes
                        .iter()
                        .flat_map(|&byte| (0..8).map(move |bit| byte >> bit & 1 != 0))
                        .collect::<Vec<_>>()
                };
                self.clock("DI", ("CL", true), &bits(&bytes[..1]));
                self.selected(("CE", true), || self.clock("DI", ("CL", true), &bits(&bytes[1..])));
            }
            Bus::Ram(bus) => self.message(&bus, line)?,
            Bus::Lc7930(_) => {
                let (columns, rows) = {
                    let chip = &self.sim.0.borrow().layout.chip;
                    (chip.pins.len(), chip.commons.len())
                };
                let bits =
                    binary(line).filter(|bits| bits.len() == columns).ok_or("a 0 or 1 for each output")?;
                if self.sim.now().is_zero() {
                    self.clock("FLM", ("CLK_LA", true), &vec![false; rows.max(20)]);
                }
                self.clock("DATA", ("CLK_SR", true), &bits);
                self.clock("FLM", ("CLK_LA", true), &[self.row == 0]);
                self.clock("DATA", ("CLK_SR", true), &[false]);
                self.sim.advance(std::time::Duration::from_nanos(STEP_NS * 4 * columns as u64));
                self.sim.glass();
                self.row = (self.row + 1) % rows;
            }
            Bus::Lc73101(_) => {
                const FORM: &str = "C or D, then hex bytes";
                let (kind, bytes) = line.split_once(char::is_whitespace).ok_or(FORM)?;
                let index = ["C", "D", "C1", "D1", "C2", "D2"]
                    .iter()
                    .position(|known| known.eq_ignore_ascii_case(kind))
                    .ok_or(FORM)?;
                let bits: Vec<bool> = hex_bytes(bytes)
                    .ok_or(FORM)?
                    .iter()
                    .flat_map(|&byte| (0..8).rev().map(move |bit| byte >> bit & 1 != 0))
                    .collect();
                self.set("A0", index % 2 == 1);
                self.selected((if index < 4 { "CS1" } else { "CS1_SLAVE" }, false), || {
                    self.clock("SI", ("SCL", true), &bits)
                });
            }
            Bus::Memory(_) => {
                let words: Result<Vec<u64>, _> =
                    line.split_whitespace().map(|word| u64::from_str_radix(word, 16)).collect();
                self.sim.load_words(&words.map_err(|_| "hex words")?);
            }
        }
        Ok(())
    }

    fn message(&self, bus: &Ram, line: &str) -> Result<(), &'static str> {
        let pins = bus.pin_names();
        let (select, line) = match line.split_once(':') {
            Some((chip, line)) => {
                let name = format!("{}{}", pins[0], chip.trim());
                (pins.iter().find(|pin| **pin == name).ok_or("for one of the layout's chips")?, line)
            }
            None => (&pins[0], line),
        };
        let bits = if bus.script.is_bitwise() {
            binary(line).ok_or("0 and 1")?
        } else {
            let is_addressed = bus.link.wiring == Wiring::I2c;
            let mut bytes = hex_bytes(line).ok_or(if is_addressed {
                "hex bytes, the address first"
            } else {
                "hex bytes"
            })?;
            bytes[0] <<= u8::from(is_addressed);
            let as_clocked = |byte: u8| if bus.link.is_mirrored { byte.reverse_bits() } else { byte };
            bits_of(&bytes.into_iter().map(as_clocked).collect::<Vec<_>>())
        };
        if bus.link.wiring == Wiring::Serial {
            self.selected((select, false), || self.clock(&pins[2], (&pins[1], false), &bits));
            return Ok(());
        }
        let acknowledge: &[bool] = if bus.link.is_acknowledged { &[false] } else { &[] };
        let bytes = bits.chunks(8).flat_map(|byte| byte.iter().chain(acknowledge).copied());
        self.selected((&pins[1], false), || {
            // The last zero prepares the stop condition.
            for bit in bytes.chain([false]) {
                self.set(&pins[0], false);
                self.set(&pins[1], bit);
                self.set(&pins[0], true);
            }
        });
        Ok(())
    }

    fn set(&self, pin: &str, level: bool) {
        let mut board = self.sim.0.borrow_mut();
        let wire = board.take(pin);
        board.drive(wire, level);
        board.wait(STEP_NS);
    }

    /// For each bit, sets the data and pulses the clock to `active` and back.
    fn clock(&self, data: &str, (clock, active): (&str, bool), bits: &[bool]) {
        for &bit in bits {
            self.set(data, bit);
            self.set(clock, active);
            self.set(clock, !active);
        }
    }

    fn selected(&self, (select, active): (&str, bool), send: impl FnOnce()) {
        self.set(select, active);
        send();
        self.set(select, !active);
    }
}

/// One or more bytes, each of two hex digits.
pub(super) fn hex_bytes(line: &str) -> Option<Vec<u8>> {
    let byte = |word: &str| {
        let digits = word.strip_prefix("0x").unwrap_or(word);
        u8::from_str_radix(digits, 16).ok().filter(|_| digits.len() == 2)
    };
    line.split([' ', '\t', ','])
        .filter(|word| !word.is_empty())
        .map(byte)
        .collect::<Option<Vec<u8>>>()
        .filter(|bytes| !bytes.is_empty())
}

fn binary(line: &str) -> Option<Vec<bool>> {
    line.chars().filter(|c| !c.is_whitespace()).map(|c| c.to_digit(2).map(|bit| bit == 1)).collect()
}
