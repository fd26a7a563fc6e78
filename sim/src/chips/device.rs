//! What the board asks of a virtual chip.

use lcd_layout_compiler::chip::Cell;

use super::steps::{Form, Steps};
use crate::chips::report::{CellVoltage, Port};
use crate::chips::wires::{Wire, Wires};

pub(crate) trait Device {
    /// Each pin's name, and its level until something drives it.
    fn pins(&self) -> Vec<(String, bool)>;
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

    /// What a line of the `wire` format stands for, after `earlier` good lines.
    fn steps_of(&self, line: &str, earlier: usize) -> Result<Steps, Form>;

    /// A well-known pin that does the same job as this one, if a definition names it.
    fn kind_of(&self, _: Wire) -> Option<&'static str> {
        None
    }

    /// The pin that carries its replies, if that has no other job.
    fn reply_pin(&self) -> Option<Wire> {
        None
    }

    /// Whether a recording that starts with this level on the pin starts inside a transfer.
    fn is_selected_by(&self, _: Wire, _level: bool) -> bool {
        false
    }

    /// Whether it tells that a picture is over only once the next has begun.
    fn ends_pictures_late(&self) -> bool {
        false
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

    fn load_words(&mut self, _: &[u64], _: &mut Wires) {
        panic!("only the memory target takes words");
    }

    fn voltages(&self) -> Vec<CellVoltage> {
        Vec::new()
    }

    fn clear_voltages(&mut self) {}
}
/// A fixed list of pins, as [`Device::pins`] gives it.
pub(super) fn named(pins: &[(&str, bool)]) -> Vec<(String, bool)> {
    pins.iter().map(|&(name, level)| (name.to_owned(), level)).collect()
}
