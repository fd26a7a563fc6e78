//! The PCF8576.

use std::rc::Rc;

use lcd_layout_compiler::model::Layout;

use super::{Device, Shifted, hex, number, on_off, picture_of_ram, ram_of_picture};
use crate::FaultKind;
use crate::wires::{Entry, Wire, Wires};

const SCL: Wire = 0;
const SDA: Wire = 1;
const PINS: usize = 40;

pub(super) struct Pcf8576 {
    layout: Rc<Layout>,
    address: u8,
    /// What the pins A2 to A0 are tied to.
    subaddress: usize,
    /// Since the start condition, with the acknowledge bits.
    shifted: Option<Shifted>,
    ram: Vec<[bool; 4]>,
    backplanes: usize,
    half_bias: bool,
    enabled: bool,
    blink: usize,
    /// The RAM bit at which the input bank and the output bank begin.
    banks: (usize, usize),
    pointer: usize,
    selected: usize,
}

impl Pcf8576 {
    pub fn new(layout: Rc<Layout>, address: u8, rubbish: &[bool], is_recording: bool) -> Self {
        let subaddress = layout.chip.control("subaddress").map_or(0, |control| control.value().code as usize);
        let (ram, backplanes) = (
            ram_of_picture(&layout, rubbish, PINS),
            if is_recording { layout.chip.commons.len() } else { 4 },
        );
        Self {
            layout,
            address,
            subaddress,
            shifted: None,
            ram,
            backplanes,
            half_bias: false,
            enabled: is_recording,
            blink: 0,
            banks: (0, 0),
            pointer: 0,
            selected: 0,
        }
    }

    fn command(&mut self, code: usize, wires: &mut Wires) -> String {
        match code {
            0x00..=0x27 => {
                self.pointer = code;
                format!("pointer = S{code}")
            }
            0x40..=0x5F => {
                (self.backplanes, self.half_bias, self.enabled) =
                    ([4, 1, 2, 3][code & 3], code & 4 != 0, code & 8 != 0);
                self.controls()[..3]
                    .iter()
                    .map(|(name, value)| format!("{name} = {value}"))
                    .collect::<Vec<_>>()
                    .join(", ")
            }
            0x60..=0x67 => {
                self.selected = code & 7;
                format!("subaddress = {}", self.selected)
            }
            0x70..=0x77 => {
                self.blink = code & 3;
                format!("blink = {}", self.controls()[3].1)
            }
            0x78..=0x7B => {
                self.banks = (code & 2, (code & 1) * 2);
                format!("banks = {} in, {} out", code >> 1 & 1, code & 1)
            }
            _ => {
                wires.fault(FaultKind::Protocol, format!("{code:02X} is not a command"));
                "unknown".to_owned()
            }
        }
    }

    /// Fills the backplanes of one pin after another. At 1:3 the byte ends before the third pin's last.
    /// Says whether the byte ran on from this chip into the next one of a cascade.
    fn store(&mut self, byte: u8) -> bool {
        let overruns =
            self.selected == self.subaddress && self.pointer + 8_usize.div_ceil(self.backplanes) > PINS;
        let bank = if self.backplanes <= 2 { self.banks.0 } else { 0 };
        let bits: Vec<bool> = (0..8).rev().map(|bit| byte >> bit & 1 != 0).collect();
        for cells in bits.chunks(self.backplanes) {
            if self.selected == self.subaddress {
                self.ram[self.pointer][bank..bank + cells.len()].copy_from_slice(cells);
            }
            self.pointer = (self.pointer + 1) % PINS;
            self.selected = (self.selected + usize::from(self.pointer == 0)) % 8;
        }
        overruns
    }

    fn end(&mut self, shifted: &Shifted, wires: &mut Wires) {
        let bytes: Vec<u8> = shifted.bits.chunks_exact(9).map(|byte| number(&byte[..8]) as u8).collect();
        let Some((&first, mut rest)) = bytes.split_first() else { return };
        if first != self.address << 1 {
            return wires.note(Entry::Foreign { address: first >> 1 });
        }
        let mut text = format!("write {}", hex([self.address].iter().chain(rest).copied()));
        while let Some((&command, after)) = rest.split_first() {
            text += &format!("\n  {}", self.command(usize::from(command & 0x7F), wires));
            rest = after;
            if command & 0x80 == 0 {
                break;
            }
        }
        let overruns = rest.iter().filter(|&&byte| self.store(byte)).count() > 0;
        wires.note(Entry::Transfer(text));
        if overruns && !self.layout.needs_last_cell() {
            wires.fault(FaultKind::Protocol, "a byte ran past S39, into the next chip of a cascade");
        }
        if !rest.is_empty() && self.selected != self.subaddress {
            wires.note(Entry::PictureEnd);
        }
        // The clock rises once more for the stop condition.
        if shifted.count % 9 > 1 {
            wires.fault(FaultKind::BitCount, "a write ended in the middle of a byte");
        }
        if !rest.is_empty() && self.backplanes != self.layout.chip.commons.len() {
            wires.fault(
                FaultKind::Protocol,
                "display data came in a drive mode that the glass is not made for",
            );
        }
    }
}

impl Device for Pcf8576 {
    fn pins(&self) -> &'static [(&'static str, bool)] {
        &[("SCL", true), ("SDA", true)]
    }

    fn needed_pins(&self) -> usize {
        2
    }

    fn edge(&mut self, wire: Wire, wires: &mut Wires) {
        match (wire, wires.is_high(SCL)) {
            (SCL, true) => self.shifted.iter_mut().for_each(|shifted| shifted.push(wires.is_high(SDA))),
            // SDA moving under a high clock is a start or a stop.
            (SDA, true) => {
                let next = (!wires.is_high(SDA)).then(Shifted::default);
                if let Some(shifted) = std::mem::replace(&mut self.shifted, next) {
                    self.end(&shifted, wires);
                }
            }
            _ => {}
        }
    }

    fn picture(&self) -> Vec<bool> {
        let mut ram = self.ram.clone();
        ram.iter_mut().filter(|_| self.backplanes <= 2).for_each(|pin| pin.rotate_left(self.banks.1));
        picture_of_ram(&self.layout, &ram, self.backplanes)
    }

    fn darkened_by(&self, _: &Wires) -> Option<&'static str> {
        (!self.enabled).then_some("blank")
    }

    fn controls(&self) -> Vec<(String, String)> {
        let duty = ["static", "1/2", "1/3", "1/4"][self.backplanes - 1];
        let (bias, blink) =
            (if self.half_bias { "1/2" } else { "1/3" }, ["off", "fast", "medium", "slow"][self.blink]);
        [("duty", duty), ("bias", bias), ("blank", &on_off(!self.enabled)), ("blink", blink)]
            .map(|(name, value)| (name.to_owned(), value.to_owned()))
            .into()
    }

    fn is_mid_transfer(&self) -> bool {
        self.shifted.is_some()
    }

    fn acknowledges(&self) -> bool {
        self.shifted
            .as_ref()
            .and_then(|shifted| shifted.bits.get(..8))
            .is_some_and(|first| number(first) == usize::from(self.address) << 1)
    }
}
