//! Wires each bus's driver to its virtual chip, for a layout that is known only at run time.

use std::time::Duration;

use embedded_hal::spi::MODE_0;
use lcd_layout::{Frame as _, ccb, lc7930, lc73101, ram};
use lcd_layout_compiler::chip::ram::{LinkKind, Ram};
use lcd_layout_compiler::chip::{Bus, Lc7930};
use lcd_layout_compiler::model::Layout;
use lcd_layout_tables::MOST_RAM_CHIPS;

use super::Live;
use crate::Sim;

/// A new virtual chip, after its bus's driver has sent it `frame`.
pub(super) fn after_first_flush(mut frame: Live) -> Sim {
    let layout = Layout::clone(&frame.layout);
    let bus = layout.chip.bus.clone();
    let commons = layout.chip.commons.len() as u32;
    let sim = Sim::of(layout);
    let is_sent = match &bus {
        Bus::Ccb(_) => {
            let pins = ccb::Gpio::new(sim.pin("CE"), sim.pin("CL"), sim.pin("DI"), sim.delay());
            ccb::Driver::new(pins).flush(&frame).is_ok()
        }
        Bus::Ram(bus) => send_to_ram(bus, &frame, &sim),
        Bus::Lc73101(bus) => send_to_lc73101(bus.chips > 1, &mut frame, &sim),
        Bus::Lc7930(bus) => scan_one_period(bus, commons, frame, &sim),
        Bus::Memory(bus) => {
            let word = |bytes: &[u8]| bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
            let words = frame.as_bytes().chunks(bus.word_bits / 8).map(word);
            sim.load_words(&words.collect::<Vec<_>>());
            true
        }
    };
    assert!(is_sent, "virtual pins fail only when asked to");
    sim
}

fn send_to_ram(bus: &Ram, frame: &Live, sim: &Sim) -> bool {
    let names = bus.pin_names();
    let pin = |index: usize| sim.pin(&names[index]);
    match bus.link.wiring {
        LinkKind::I2c => ram::Driver::new(ram::I2c::new(sim.i2c())).flush(frame).is_ok(),
        LinkKind::TwoWire => {
            ram::Driver::new(ram::TwoWire::new(pin(0), pin(1), sim.delay())).flush(frame).is_ok()
        }
        LinkKind::Serial => {
            // The link has room for the most chips; those that the glass lacks stand in as the first.
            let select = |chip: usize| pin(if chip > 0 && chip + 2 < names.len() { chip + 2 } else { 0 });
            let selects: [_; MOST_RAM_CHIPS] = std::array::from_fn(select);
            ram::Driver::new(ram::Serial::with_selects(selects, pin(1), pin(2), sim.delay()))
                .flush(frame)
                .is_ok()
        }
    }
}

fn send_to_lc73101(is_pair: bool, frame: &mut Live, sim: &Sim) -> bool {
    let device = |select| sim.spi_device(select, MODE_0, 2_000_000);
    if is_pair {
        let bus = lc73101::Serial::pair(device("CS1"), device("CS1_SLAVE"), sim.pin("A0"));
        lc73101::Driver::new(bus).flush(frame).is_ok()
    } else {
        lc73101::Driver::new(lc73101::Serial::new(device("CS1"), sim.pin("A0"))).flush(frame).is_ok()
    }
}

/// Each row twice, which is one period of M.
fn scan_one_period(bus: &Lc7930, rows: u32, frame: Live, sim: &Sim) -> bool {
    let pins = lc7930::Pins::multiplexed(sim.pin("CLK_LA"), sim.pin("M"), sim.pin("FLM"));
    let shifter = lc7930::Gpio::new(sim.pin("DATA"), sim.pin("CLK_SR"), sim.delay());
    let mut driver = lc7930::Driver::new(shifter, pins, frame);
    for tick in 1..=2 * rows {
        if driver.tick().is_err() {
            return false;
        }
        let due = Duration::from_secs(tick.into()) / (bus.frame_rate * rows);
        sim.advance(due.saturating_sub(sim.now()));
    }
    true
}
