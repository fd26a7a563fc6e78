//! The one virtual chip for all that keep their picture in a RAM. A definition's table of commands drives it.

mod cascade;
mod instruction;
mod keys;
mod lines;
mod listing;
mod logic;
mod memory;
mod serial;
mod two_wire;

use std::rc::Rc;

use lcd_layout_compiler::chip::ram::{LinkKind, Ram};
use lcd_layout_compiler::model::Layout;

use super::device::Device;
use super::steps::{Form, Steps};
use crate::chips::wires::{Wire, Wires};
use cascade::Cascade;

enum Receiver {
    Serial(serial::Receiver),
    TwoWire(two_wire::Receiver),
}

pub(super) struct RamChips {
    cascade: Cascade,
    receiver: Receiver,
}

impl RamChips {
    pub fn new(layout: &Rc<Layout>, bus: Ram, rubbish: &[bool], is_recording: bool) -> Self {
        let cascade = Cascade::new(layout, bus, rubbish, is_recording);
        let receiver = match cascade.bus.link.wiring {
            LinkKind::Serial => Receiver::Serial(serial::Receiver::new(&cascade)),
            LinkKind::I2c | LinkKind::TwoWire => Receiver::TwoWire(two_wire::Receiver::default()),
        };
        Self { cascade, receiver }
    }
}

impl Device for RamChips {
    fn pins(&self) -> Vec<(String, bool)> {
        self.cascade.bus.pin_names().into_iter().map(|name| (name, true)).collect()
    }

    fn steps_of(&self, line: &str, _: usize) -> Result<Steps, Form> {
        lines::steps_of(&self.cascade.bus, line)
    }

    fn ends_pictures_late(&self) -> bool {
        true
    }

    fn kind_of(&self, wire: Wire) -> Option<&'static str> {
        let kinds: &[&str] = match self.receiver {
            Receiver::Serial(_) => &["CS", "WR", "DATA"],
            Receiver::TwoWire(_) => &["SCL", "SDA"],
        };
        Some(kinds.get(wire).unwrap_or(&"CS_NEXT"))
    }

    fn needed_pins(&self) -> usize {
        self.cascade.bus.pin_names().len()
    }

    fn edge(&mut self, wire: Wire, wires: &mut Wires) {
        match &mut self.receiver {
            Receiver::Serial(receiver) => receiver.edge(wire, &mut self.cascade, wires),
            Receiver::TwoWire(receiver) => receiver.edge(wire, &mut self.cascade, wires),
        }
    }

    fn picture(&self) -> Vec<bool> {
        self.cascade.bus.map.places.iter().map(|place| self.cascade.chips[place.chip].shows(place)).collect()
    }

    fn darkened_by(&self, _: &Wires) -> Option<&'static str> {
        let causes: Option<Vec<_>> = self.cascade.chips.iter().map(|chip| chip.darkened_by()).collect();
        causes?.first().copied()
    }

    fn lit(&self, _: &Wires) -> Vec<bool> {
        let is_shown: Vec<bool> =
            self.cascade.chips.iter().map(|chip| chip.darkened_by().is_none()).collect();
        self.cascade
            .bus
            .map
            .places
            .iter()
            .zip(self.picture())
            .map(|(place, lit)| lit && is_shown[place.chip])
            .collect()
    }

    /// Where the chips differ, each one's value is given.
    fn controls(&self) -> Vec<(String, String)> {
        let each: Vec<_> = self.cascade.chips.iter().map(|chip| chip.controls()).collect();
        let mut controls = each[0].clone();
        for (name, value) in &mut controls {
            let values =
                each.iter().map(|chip| chip.iter().find(|own| own.0 == *name).map_or("?", |own| &own.1));
            let values: Vec<&str> = values.collect();
            if values.iter().any(|other| other != value) {
                *value = values.join("|");
            }
        }
        controls
    }

    fn spi_pins(&self) -> Option<(Wire, Wire, Option<Wire>)> {
        matches!(self.receiver, Receiver::Serial(_)).then_some((
            serial::CLOCK,
            serial::DATA,
            Some(serial::DATA),
        ))
    }

    fn must_wait_for_spi(&self, wire: Wire) -> bool {
        (0..self.cascade.targets()).any(|target| serial::select_of(target) == wire)
    }

    fn is_mid_transfer(&self) -> bool {
        match &self.receiver {
            Receiver::Serial(receiver) => receiver.is_mid_transfer(),
            Receiver::TwoWire(receiver) => receiver.is_mid_transfer(),
        }
    }

    fn set_key(&mut self, number: u8, is_down: bool, _: &mut Wires) {
        self.cascade.chips[0].keys.set(number, is_down);
    }

    fn power_on(&mut self, wires: &mut Wires) {
        let data = if matches!(self.receiver, Receiver::Serial(_)) { serial::DATA } else { two_wire::DATA };
        wires.pull_low(data, false);
    }
}
