//! The virtual chips. Each follows its datasheet from the edges on its pins.

pub(crate) mod ccb;
mod control_register;
mod ht1621;
pub(crate) mod key_scan;
mod lc73101;
mod lc73101_core;
mod lc7930;
mod memory;
mod pcf8576;

use std::rc::Rc;

use lcd_layout_compiler::chip::{Bus, Cell};
use lcd_layout_compiler::model::Layout;

use crate::wires::{Wire, Wires};
use crate::{CellVoltage, FaultKind, Port};

pub(crate) trait Device {
    /// Each pin's name, and its level until something drives it.
    fn pins(&self) -> &'static [(&'static str, bool)];
    /// How many of the first pins a recording must have.
    fn needed_pins(&self) -> usize;
    /// `wire` has just changed.
    fn edge(&mut self, wire: Wire, wires: &mut Wires);
    /// For each cell, whether the chip would light it if nothing darkened the whole glass.
    fn picture(&self) -> Vec<bool>;
    /// Why the whole glass is dark, if it is.
    fn darkened_by(&self, wires: &Wires) -> Option<&'static str>;

    fn lit(&self, wires: &Wires) -> Vec<bool> {
        let is_shown = self.darkened_by(wires).is_none();
        self.picture().into_iter().map(|lit| lit && is_shown).collect()
    }

    /// The controls that have a value, each with its label.
    fn controls(&self) -> Vec<(String, String)> {
        Vec::new()
    }

    /// The clock, MOSI and MISO.
    fn spi_pins(&self) -> Option<(Wire, Wire, Option<Wire>)> {
        None
    }

    fn must_wait_for_spi(&self, _: Wire) -> bool {
        false
    }

    /// Whether a transfer has begun and not ended.
    fn is_mid_transfer(&self) -> bool {
        false
    }

    /// When `wake` is next due.
    fn next_event(&self) -> Option<u64> {
        None
    }

    fn wake(&mut self, _: &mut Wires) {}

    /// Accounts for the time since the last edge.
    fn catch_up(&mut self, _: &mut Wires) {}

    fn set_key(&mut self, _number: u8, _down: bool, _: &mut Wires) {
        panic!("this chip scans no keys");
    }

    /// Takes over from a chip that has lost its supply: lets go of its outputs, and reads its inputs.
    fn power_on(&mut self, _: &mut Wires) {}

    /// What the pin of this cell puts out.
    fn port(&self, _: Cell, _: &Wires) -> Port {
        Port::Segment
    }

    /// Whether it pulls SDA low for the byte just clocked.
    fn acknowledges(&self) -> bool {
        false
    }

    fn load_words(&mut self, _: &[u64], _: &mut Wires) {
        panic!("only the memory target takes words");
    }

    fn voltages(&self) -> Vec<CellVoltage> {
        Vec::new()
    }

    fn clear_voltages(&mut self) {}
}

/// A chip that has just been powered on.
pub(crate) fn device(layout: &Rc<Layout>, is_recording: bool) -> Box<dyn Device> {
    // RAM holds rubbish at power-on. Lighting the glass's cells shows up firmware that relies on it.
    let mut rubbish = vec![false; layout.chip.cell_count()];
    for cell in layout.cells_on_glass() {
        rubbish[cell.0] = !is_recording;
    }
    let layout = layout.clone();
    match layout.chip.bus.clone() {
        Bus::Ccb(bus) => Box::new(ccb::Ccb::new(layout, bus, rubbish, is_recording)),
        Bus::Ht1621 { .. } => Box::new(ht1621::Ht1621::new(layout, &rubbish, is_recording)),
        Bus::Pcf8576 { address, .. } => {
            Box::new(pcf8576::Pcf8576::new(layout, address, &rubbish, is_recording))
        }
        Bus::Lc7930(bus) => Box::new(lc7930::Lc7930::new(layout, bus)),
        Bus::Lc73101(bus) => Box::new(lc73101::Lc73101::new(layout, &bus, is_recording)),
        Bus::Memory(bus) => Box::new(memory::Memory::new(layout, bus)),
    }
}

/// Keeps the first timing violation of a transfer: one is enough to tell.
#[derive(Default)]
struct Timing(Option<String>);

impl Timing {
    fn at_least(&mut self, what: &str, measured: u64, limit: u64) {
        if measured < limit && self.0.is_none() {
            self.0 = Some(format!("{what} was {measured} ns, and must be at least {limit} ns"));
        }
    }

    fn report(&mut self, wires: &mut Wires) {
        if let Some(violation) = self.0.take() {
            wires.fault(FaultKind::Timing, violation);
        }
    }
}

/// The bits of a transfer; past any real length they are only counted.
#[derive(Default)]
pub(crate) struct Shifted {
    pub bits: Vec<bool>,
    pub count: usize,
}

impl Shifted {
    pub fn push(&mut self, bit: bool) {
        self.count += 1;
        if self.bits.len() < 4096 {
            self.bits.push(bit);
        }
    }
}

/// Bits as a number, the first one highest.
fn number(bits: &[bool]) -> usize {
    bits.iter().fold(0, |number, &bit| number << 1 | usize::from(bit))
}

fn hex(bytes: impl IntoIterator<Item = u8>) -> String {
    bytes.into_iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}

fn on_off(on: bool) -> String {
    (if on { "on" } else { "off" }).to_owned()
}

/// The cells of a RAM with four bits for each pin, as far as `commons` of them are driven.
fn picture_of_ram(layout: &Layout, ram: &[[bool; 4]], commons: usize) -> Vec<bool> {
    let lit = |cell| {
        let (pin, common) = layout.chip.crossing(Cell(cell));
        common.0 < commons && ram[pin.0][common.0]
    };
    (0..layout.chip.cell_count()).map(lit).collect()
}

fn ram_of_picture(layout: &Layout, picture: &[bool], pins: usize) -> Vec<[bool; 4]> {
    let mut ram = vec![[false; 4]; pins];
    for (cell, &lit) in picture.iter().enumerate() {
        let (pin, common) = layout.chip.crossing(Cell(cell));
        ram[pin.0][common.0] = lit;
    }
    ram
}

/// Cells as runs of D numbers, or "none".
pub(crate) fn cell_list(cells: impl IntoIterator<Item = Cell>) -> String {
    let list = lcd_layout_compiler::chip::ranges(cells.into_iter().map(|cell| cell.to_string()));
    if list.is_empty() { "none".to_owned() } else { list }
}
