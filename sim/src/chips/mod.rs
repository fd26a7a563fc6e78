//! The virtual chips. Each follows its datasheet from the edges on its pins.

pub(crate) mod bits;
pub(crate) mod ccb;
mod control_register;
mod device;
pub(crate) mod key_scan;
mod lc73101;
mod lc73101_core;
mod lc7930;
mod memory;
mod ram;
mod timing;

use std::rc::Rc;

use lcd_layout_compiler::chip::{Bus, Cell};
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

fn on_off(on: bool) -> String {
    (if on { "on" } else { "off" }).to_owned()
}

/// Cells as runs of D numbers, or "none".
pub(crate) fn cell_list(cells: impl IntoIterator<Item = Cell>) -> String {
    let list = lcd_layout_compiler::chip::ranges(cells.into_iter().map(|cell| cell.to_string()));
    if list.is_empty() { "none".to_owned() } else { list }
}
