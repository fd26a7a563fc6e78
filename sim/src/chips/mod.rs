//! The virtual chips. Each follows its datasheet from the edges on its pins.

pub(crate) mod bits;
pub(crate) mod ccb;
mod control_register;
mod device;
mod lc73101;
mod lc7930;
mod memory;
mod ram;
pub mod report;
pub(crate) mod steps;
mod timing;
pub mod wires;

use std::rc::Rc;

use lcd_layout_compiler::chip::Bus;
use lcd_layout_compiler::model::Layout;

pub(crate) use bits::Shifted;
use bits::hex;
pub(crate) use device::Device;
use timing::Timing;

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
        Bus::Ram(bus) => Box::new(ram::RamChips::new(&layout, *bus, &rubbish, is_recording)),
        Bus::Lc7930(bus) => Box::new(lc7930::Lc7930::new(layout, bus)),
        Bus::Lc73101(bus) => Box::new(lc73101::Lc73101::new(layout, &bus, is_recording)),
        Bus::Memory(bus) => Box::new(memory::Memory::new(layout, bus)),
    }
}
