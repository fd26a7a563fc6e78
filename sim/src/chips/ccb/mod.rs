//! A chip on the CCB bus. Its definition says what each bit of a transfer means.

mod key_scan;
mod pins;
mod ports;
pub(crate) mod survey;
pub(crate) mod transfers;

use std::rc::Rc;

use lcd_layout_compiler::chip::{self, Cell, Control, Slot};
use lcd_layout_compiler::model::Layout;

use super::bits::{Shifted, hex};
use super::control_register::ControlRegister;
use super::device::{Device, named};
use super::steps::{Form, Steps, hex_bytes};
use super::timing::Timing;
use crate::chips::wires::{Entry, Wire, Wires};
use crate::words::cell_list;
use crate::{FaultKind, Port};
use key_scan::KeyScan;
use pins::{CE, CL, DI, DO, INH};
use transfers::{bytes, identify, wire_bits};

const EDGE_NS: u64 = 160;
const INH_NS: u64 = 10_000;
const PICTURE_NS: u64 = 30_000_000;

enum Phase {
    Address,
    Write,
    /// With the level of CL as CE rose.
    Read {
        clock_high: bool,
    },
    Foreign,
}

pub(crate) struct Ccb {
    layout: Rc<Layout>,
    bus: chip::Ccb,
    phase: Phase,
    address: u8,
    shifted: Shifted,
    timing: Timing,
    /// Clocks since a violation with CE low. Other devices may use the lines, so only the last eight count.
    clocks_since_violation: u8,
    clock_rose_at: Option<u64>,
    /// When each of the last eight address bits was clocked, the oldest first.
    address_clocked_at: [u64; 8],
    ram: Vec<bool>,
    register: ControlRegister,
    arrived: Vec<bool>,
    /// When the current picture began, and its latest transfer.
    picture: Option<(u64, usize)>,
    keys: Option<KeyScan>,
}

impl Ccb {
    pub fn new(layout: Rc<Layout>, bus: chip::Ccb, ram: Vec<bool>, is_recording: bool) -> Self {
        // A recording need not start at power-on.
        let arrived = vec![is_recording && !bus.resets_until_complete; bus.transfers.len()];
        let keys = bus.keys.clone().map(KeyScan::new);
        Self {
            register: ControlRegister::new(layout.clone()),
            layout,
            bus,
            phase: Phase::Address,
            address: 0,
            shifted: Shifted::default(),
            timing: Timing::default(),
            clocks_since_violation: 0,
            clock_rose_at: None,
            address_clocked_at: [0; 8],
            ram,
            arrived,
            picture: None,
            keys,
        }
    }

    fn is_in_reset(&self) -> bool {
        self.bus.resets_until_complete && self.arrived.contains(&false)
    }

    /// Whether a compulsory transfer has yet to come, or one with cells that the glass shows.
    fn lacks_a_transfer(&self) -> bool {
        let on_glass = self.layout.cells_on_glass();
        let is_on_glass = |slot: &Slot| matches!(slot, Slot::Cell(cell) if on_glass.contains(cell));
        self.bus.transfers.iter().enumerate().any(|(index, slots)| {
            !self.arrived[index] && (index < self.bus.required || slots.iter().any(is_on_glass))
        })
    }

    fn clock_rises(&mut self, wires: &mut Wires) {
        self.clock_rose_at = Some(wires.now);
        match self.phase {
            Phase::Address => {
                self.address = self.address >> 1 | u8::from(wires.sample(DI)) << 7;
                self.address_clocked_at.rotate_left(1);
                self.address_clocked_at[7] = wires.now;
                self.clocks_since_violation =
                    if self.timing.0.is_some() { self.clocks_since_violation + 1 } else { 0 };
                if self.clocks_since_violation > 8 {
                    self.timing = Timing::default();
                    self.clocks_since_violation = 0;
                }
            }
            Phase::Write | Phase::Foreign => self.shifted.push(wires.sample(DI)),
            Phase::Read { .. } => {
                self.shifted.push(wires.sample(DO));
                if self.keys.as_ref().is_some_and(|keys| keys.is_settling(wires)) {
                    self.timing.at_least(
                        "the time for DO to settle",
                        wires.steady_for(CL).min(wires.steady_for(CE)),
                        key_scan::OUTPUT_DELAY_NS,
                    );
                }
            }
        }
    }

    fn begin(&mut self, wires: &mut Wires) {
        self.shifted = Shifted::default();
        self.phase = match &mut self.keys {
            _ if self.address == self.bus.address => Phase::Write,
            Some(keys) if self.address == keys.address() => {
                if wires.is_high(DO) && !keys.is_requesting(wires) {
                    wires.fault(
                        FaultKind::KeyReadWithoutRequest,
                        "keys were read while DO was high, so the data is invalid",
                    );
                }
                keys.begin_read();
                Phase::Read { clock_high: wires.is_high(CL) }
            }
            _ => Phase::Foreign,
        };
    }

    fn end(&mut self, wires: &mut Wires) {
        let shifted = std::mem::take(&mut self.shifted);
        match std::mem::replace(&mut self.phase, Phase::Address) {
            Phase::Write => self.latch(&shifted, wires),
            Phase::Read { clock_high } => {
                if let Some(keys) = &mut self.keys {
                    keys.end_read(&shifted, clock_high, &self.layout, wires);
                }
            }
            Phase::Foreign => {
                self.timing = Timing::default();
                wires.note(Entry::Foreign { address: self.address });
            }
            Phase::Address => {}
        }
        self.timing.report(wires);
    }

    fn latch(&mut self, shifted: &Shifted, wires: &mut Wires) {
        let written = hex([self.address].into_iter().chain(bytes(&shifted.bits)));
        let Some(index) = identify(&self.bus, shifted) else {
            return if self.bus.transfers.iter().any(|slots| slots.len() == shifted.count) {
                wires.fault(FaultKind::Protocol, format!("the direction bits of {written} name no transfer"));
            } else {
                wires.fault(
                    FaultKind::BitCount,
                    format!(
                        "a transfer had {} bits, and the chip takes {}",
                        shifted.count,
                        self.bus.transfers[0].len()
                    ),
                );
            };
        };
        if self.picture.take_if(|(_, latest)| index <= *latest).is_some() {
            wires.note(Entry::PictureStart);
        }
        let mut cells = Vec::new();
        let mut wrong_bit = None;
        for (position, (slot, &bit)) in self.bus.transfers[index].iter().zip(&shifted.bits).enumerate() {
            match slot {
                Slot::Cell(cell) => {
                    self.ram[cell.0] = bit;
                    cells.push(*cell);
                }
                Slot::Control(name) => self.register.set(name, bit),
                Slot::Fixed(level) if *level != bit => wrong_bit = wrong_bit.or(Some(position + 1)),
                Slot::Fixed(_) | Slot::Ignored => {}
            }
        }
        let set = cell_list(cells.iter().copied().filter(|cell| self.ram[cell.0]));
        let is_here = |control: &&Control| {
            control.bits.iter().any(|bit| self.bus.transfers[index].contains(&Slot::Control(bit.clone())))
        };
        let controls =
            self.layout.chip.controls.iter().filter(is_here).filter_map(|control| {
                Some(format!("\n  {} = {}", control.name, self.register.label(control)?))
            });
        wires.note(Entry::Transfer(format!(
            "write {written}\n  {} set: {set}{}",
            cell_list(cells),
            controls.collect::<String>()
        )));
        if let Some(position) = wrong_bit {
            wires.fault(
                FaultKind::Protocol,
                format!("bit {position} of transfer {} is fixed, and had the other level", index + 1),
            );
        }
        self.follow_picture(index, wires);
    }

    fn follow_picture(&mut self, index: usize, wires: &mut Wires) {
        self.arrived[index] = true;
        let began = self.picture.map_or(self.address_clocked_at[0], |(began, _)| began);
        if wires.now - began > PICTURE_NS {
            let took = (wires.now - began) / 1_000_000;
            wires.fault(
                FaultKind::SlowPicture,
                format!("the transfers of one picture were spread over {took} ms, and the limit is 30 ms"),
            );
        }
        self.picture = Some((began, index));
        if index + 1 == self.bus.transfers.len() {
            wires.note(Entry::PictureEnd);
        }
        let duty = self.layout.chip.control("duty");
        if let Some(duty) = duty.filter(|duty| {
            index == 0 && self.register.code(duty).is_some_and(|code| code != duty.value().code)
        }) {
            wires.fault(
                FaultKind::Protocol,
                format!("the duty bit does not say {}, which the glass is made for", duty.value().label),
            );
        }
    }

    /// Tells the key scan which lines the controls leave it.
    fn update_keys(&mut self, wires: &mut Wires) {
        let scanned =
            self.register.values().find(|value| !value.scans.is_empty()).map(|value| value.scans.clone());
        let is_scanned = |line: &String| {
            scanned.as_ref().is_none_or(|lines| lines.contains(line))
                && !self.register.values().any(|value| value.takes.contains(line))
        };
        let lines = self
            .bus
            .keys
            .iter()
            .flat_map(|scan| &scan.matrix.outputs)
            .map(|line| !self.is_in_reset() && is_scanned(line))
            .collect();
        let asleep = self.register.is_on("sleep");
        if let Some(keys) = &mut self.keys {
            keys.configure(lines, asleep, wires);
        }
    }
}

impl Device for Ccb {
    fn pins(&self) -> Vec<(String, bool)> {
        let all = &[("CE", false), ("CL", false), ("DI", false), ("DO", true), ("INH", true)];
        named(if self.bus.resets_until_complete { &all[..4] } else { all })
    }

    fn steps_of(&self, line: &str, _: usize) -> Result<Steps, Form> {
        let bytes = hex_bytes(line).ok_or("hex bytes, the address first")?;
        let bits = wire_bits(&bytes);
        let mut steps = Steps::default();
        steps.clock("DI", "CL", true, &bits[..8]);
        steps.set("CE", true);
        steps.clock("DI", "CL", true, &bits[8..]);
        steps.set("CE", false);
        Ok(steps)
    }

    fn reply_pin(&self) -> Option<Wire> {
        Some(DO)
    }

    fn is_selected_by(&self, wire: Wire, level: bool) -> bool {
        wire == CE && level
    }

    fn ends_pictures_late(&self) -> bool {
        true
    }

    fn needed_pins(&self) -> usize {
        3
    }

    fn edge(&mut self, wire: Wire, wires: &mut Wires) {
        let is_reading = matches!(self.phase, Phase::Read { .. });
        match (wire, wires.is_high(wire)) {
            (CL, high) => {
                self.timing.at_least("a pulse on CL", wires.steady_for(CL), EDGE_NS);
                self.timing.at_least("the time from CE to CL", wires.steady_for(CE), EDGE_NS);
                if high {
                    self.timing.at_least(
                        "the setup time of DI",
                        if is_reading { EDGE_NS } else { wires.steady_for(DI) },
                        EDGE_NS,
                    );
                    self.clock_rises(wires);
                } else if is_reading && let Some(keys) = &mut self.keys {
                    keys.next_bit(wires);
                }
            }
            (DI, _) if !is_reading => {
                self.timing.at_least(
                    "the hold time of DI",
                    self.clock_rose_at.map_or(u64::MAX, |at| wires.now - at),
                    EDGE_NS,
                );
            }
            (CE, high) => {
                self.timing.at_least("the time from CL to CE", wires.steady_for(CL), EDGE_NS);
                if high {
                    self.begin(wires)
                } else {
                    self.end(wires)
                }
                self.update_keys(wires);
            }
            (INH, true) if self.lacks_a_transfer() => {
                wires.fault(
                    FaultKind::Protocol,
                    "INH rose before the display data had been sent, so the glass shows rubbish",
                );
            }
            (INH, true) => {
                self.timing.at_least("the time from CE to INH", wires.steady_for(CE), INH_NS);
                self.timing.report(wires);
            }
            _ => {}
        }
    }

    fn picture(&self) -> Vec<bool> {
        let chip = &self.layout.chip;
        let taken: Vec<_> =
            self.register.values().flat_map(|value| &value.takes).filter_map(|name| chip.pin(name)).collect();
        self.ram
            .iter()
            .enumerate()
            .map(|(cell, &set)| set && !taken.contains(&chip.crossing(Cell(cell)).0))
            .collect()
    }

    fn darkened_by(&self, wires: &Wires) -> Option<&'static str> {
        let is_inhibited = !self.bus.resets_until_complete && !wires.is_high(INH);
        let causes = [
            (self.is_in_reset(), "reset"),
            (is_inhibited, "inhibited"),
            (self.register.is_on("sleep"), "asleep"),
            (self.register.is_on("blank"), "blank"),
        ];
        causes.into_iter().find(|cause| cause.0).map(|cause| cause.1)
    }

    fn controls(&self) -> Vec<(String, String)> {
        self.layout
            .chip
            .controls
            .iter()
            .filter_map(|control| Some((control.name.clone(), self.register.label(control)?)))
            .collect()
    }

    fn spi_pins(&self) -> Option<(Wire, Wire, Option<Wire>)> {
        Some((CL, DI, Some(DO)))
    }

    fn must_wait_for_spi(&self, wire: Wire) -> bool {
        wire == CE
    }

    fn is_mid_transfer(&self) -> bool {
        !matches!(self.phase, Phase::Address)
    }

    fn next_event(&self) -> Option<u64> {
        self.keys.as_ref()?.next_event()
    }

    fn wake(&mut self, wires: &mut Wires) {
        if let Some(keys) = &mut self.keys {
            keys.wake(wires);
        }
    }

    fn set_key(&mut self, number: u8, down: bool, wires: &mut Wires) {
        self.keys.as_mut().expect("this chip scans no keys").set_key(number, down, wires);
    }

    fn power_on(&mut self, wires: &mut Wires) {
        wires.pull_low(DO, false);
    }

    fn port(&self, cell: Cell, wires: &Wires) -> Port {
        let is_held_low = matches!(self.darkened_by(wires), Some("reset" | "inhibited"));
        if is_held_low {
            Port::Low
        } else {
            ports::output(&self.layout.chip, &self.register, cell, self.ram[cell.0])
        }
    }
}
