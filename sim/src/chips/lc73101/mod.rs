//! One or two LC73101s: their serial and parallel interfaces.

mod core;

use std::rc::Rc;

use lcd_layout_compiler::chip::{self, Cell};
use lcd_layout_compiler::model::Layout;

use self::core::{COLUMNS, Core, LINES};
use super::bits::bits_of;
use super::device::named;
use super::steps::{Form, Steps, hex_bytes};
use super::{Device, Timing, hex};
use crate::FaultKind;
use crate::chips::wires::{Entry, Sign, Wire, Wires};

const CS1: Wire = 0;
const A0: Wire = 1;
const SCL: Wire = 2;
const SI: Wire = 3;
const CS1_SLAVE: Wire = 4;
const RES: Wire = 5;
const RD: Wire = 6;
const WR: Wire = 7;
const E: Wire = 8;
const RW: Wire = 9;
const DRIVEN: Wire = 10;
const D0: Wire = 11;

/// A chip with what it has had since it was selected.
#[derive(Clone, Default)]
struct Unit {
    core: Core,
    serial: (u8, usize),
    /// Not yet listed: whether they are data, the bytes, and what the commands did.
    run: (bool, Vec<u8>, Vec<String>),
}

pub(super) struct Lc73101 {
    layout: Rc<Layout>,
    units: Vec<Unit>,
    timing: Timing,
    /// Below 2.7 V the chip is slower.
    low_supply: bool,
    clock_rose_at: Option<u64>,
    cycle_began_at: Option<u64>,
    /// A byte that is on its way to the data bus.
    access: Option<(u64, u8)>,
    is_recording: bool,
}

impl Lc73101 {
    pub fn new(layout: Rc<Layout>, bus: &chip::Lc73101, is_recording: bool) -> Self {
        let units = vec![Unit { core: Core::new(is_recording), ..Unit::default() }; bus.chips];
        Self {
            layout,
            units,
            timing: Timing::default(),
            low_supply: bus.supply < 2.7,
            clock_rose_at: None,
            cycle_began_at: None,
            access: None,
            is_recording,
        }
    }

    fn at_least(&mut self, what: &str, measured: u64, limits: (u64, u64)) {
        self.timing.at_least(what, measured, if self.low_supply { limits.1 } else { limits.0 });
    }

    fn selected(&self, wires: &Wires) -> Vec<usize> {
        (0..self.units.len())
            .filter(|&unit| wires.is_high(RES) && !wires.is_high([CS1, CS1_SLAVE][unit]))
            .collect()
    }

    fn list_run(&mut self, unit: usize, wires: &mut Wires) {
        let (is_data, bytes, mut meanings) = std::mem::take(&mut self.units[unit].run);
        // Both halves of a value are sent, and the second tells the outcome.
        meanings.retain(|meaning| !meaning.is_empty());
        meanings.reverse();
        meanings.dedup_by(|a, b| a.split(' ').next() == b.split(' ').next());
        meanings.reverse();
        let chip = ["", "slave: "][unit];
        match (bytes.is_empty(), is_data) {
            (true, _) => {}
            (_, true) => wires.note(Entry::Transfer(format!("{chip}data {}", hex(bytes)))),
            (_, false) => {
                wires.sign(Sign::Command, true);
                wires.note(Entry::Transfer(format!("{chip}command {}: {}", hex(bytes), meanings.join(", "))))
            }
        }
    }

    fn receive(&mut self, unit: usize, byte: u8, wires: &mut Wires) {
        let is_data = wires.sample(A0);
        if self.units[unit].run.0 != is_data || self.units[unit].run.1.len() == COLUMNS {
            self.list_run(unit, wires);
        }
        let Unit { core, run, .. } = &mut self.units[unit];
        let sign = core.sign_of(byte);
        run.0 = is_data;
        run.1.push(byte);
        match if is_data { core.write(byte).map(|()| String::new()) } else { core.command(byte) } {
            Ok(meaning) => run.2.push(meaning),
            Err(mistake) => wires.fault(FaultKind::Protocol, mistake),
        }
        wires.sign(Sign::Data(1), is_data);
        wires.sign(Sign::WholePicture, is_data && core.is_at_last_byte());
        sign.into_iter().for_each(|sign| wires.sign(sign, !is_data));
    }

    fn serial_clock(&mut self, wires: &mut Wires) {
        self.at_least("a pulse on SCL", wires.steady_for(SCL), (100, 150));
        if !wires.is_high(SCL) {
            return;
        }
        let period = self.clock_rose_at.replace(wires.now).map_or(u64::MAX, |at| wires.now - at);
        self.at_least("a period of SCL", period, (250, 400));
        self.at_least("the setup time of SI", wires.steady_for(SI), (100, 150));
        for unit in self.selected(wires) {
            self.at_least("the time from CS1 to SCL", wires.steady_for([CS1, CS1_SLAVE][unit]), (150, 250));
            let (byte, count) = self.units[unit].serial;
            let byte = byte << 1 | u8::from(wires.sample(SI));
            self.units[unit].serial = (byte, (count + 1) % 8);
            if count == 7 {
                self.at_least("the setup time of A0", wires.steady_for(A0), (150, 250));
                self.receive(unit, byte, wires);
            }
        }
    }

    fn strobe(&mut self, strobe: Wire, reading: bool, active: bool, wires: &mut Wires) {
        if active {
            let cycle = self.cycle_began_at.replace(wires.now).map_or(u64::MAX, |at| wires.now - at);
            self.at_least("a bus cycle", cycle, (300, 1_000));
        } else {
            self.at_least("a strobe", wires.steady_for(strobe), if reading { (120, 240) } else { (60, 120) });
        }
        for unit in self.selected(wires) {
            if reading && active {
                self.read(unit, wires);
            } else if !reading && !active {
                self.at_least(
                    "the setup time of the data",
                    (D0..D0 + 8).map(|line| wires.steady_for(line)).min().unwrap_or(0),
                    (40, 80),
                );
                self.receive(
                    unit,
                    (0..8).fold(0, |byte, bit| byte | u8::from(wires.is_high(D0 + bit)) << bit),
                    wires,
                );
            }
        }
    }

    fn read(&mut self, unit: usize, wires: &mut Wires) {
        self.list_run(unit, wires);
        if wires.is_high(DRIVEN) {
            wires.fault(FaultKind::Protocol, "the chip and the microcontroller both drive the data bus");
        }
        let core = &mut self.units[unit].core;
        let (what, read) =
            if wires.is_high(A0) { ("read", core.read()) } else { ("status", Ok(core.status())) };
        match read {
            Ok(byte) => {
                self.access = Some((wires.now + if self.low_supply { 280 } else { 140 }, byte));
                wires.note(Entry::Transfer(format!("{}{what} {byte:02X}", ["", "slave: "][unit])));
            }
            Err(mistake) => wires.fault(FaultKind::Protocol, mistake),
        }
    }

    fn deselect(&mut self, unit: usize, wires: &mut Wires) {
        self.list_run(unit, wires);
        let (_, count) = std::mem::take(&mut self.units[unit].serial);
        if count != 0 {
            wires.fault(FaultKind::BitCount, format!("the chip was deselected {count} bits into a byte"));
        }
        self.at_least(
            "the time from SCL to CS1",
            self.clock_rose_at.map_or(u64::MAX, |at| wires.now - at),
            (150, 250),
        );
        self.timing.report(wires);
    }
}

impl Device for Lc73101 {
    #[rustfmt::skip]
    fn pins(&self) -> Vec<(String, bool)> {
        named(&[
            ("CS1", true), ("A0", false), ("SCL", false), ("SI", false), ("CS1_SLAVE", true), ("RES", true),
            ("RD", true), ("WR", true), ("E", false), ("RW", true), ("DRIVEN", false),
            ("D0", false), ("D1", false), ("D2", false), ("D3", false), ("D4", false), ("D5", false), ("D6", false), ("D7", false),
        ])
    }

    fn steps_of(&self, line: &str, _: usize) -> Result<Steps, Form> {
        const FORM: Form = "C or D, then hex bytes";
        let (kind, bytes) = line.split_once(char::is_whitespace).ok_or(FORM)?;
        let index = ["C", "D", "C1", "D1", "C2", "D2"]
            .iter()
            .position(|known| known.eq_ignore_ascii_case(kind))
            .ok_or(FORM)?;
        let select = if index < 4 { "CS1" } else { "CS1_SLAVE" };
        let mut steps = Steps::default();
        steps.set("A0", index % 2 == 1);
        steps.set(select, false);
        steps.clock("SI", "SCL", true, &bits_of(&hex_bytes(bytes).ok_or(FORM)?));
        steps.set(select, true);
        Ok(steps)
    }

    fn needed_pins(&self) -> usize {
        3 + self.units.len()
    }

    fn edge(&mut self, wire: Wire, wires: &mut Wires) {
        let high = wires.is_high(wire);
        match wire {
            CS1 if high => self.deselect(0, wires),
            CS1_SLAVE if high && self.units.len() == 2 => self.deselect(1, wires),
            RES => {
                for unit in &mut self.units {
                    unit.core.hardware_reset();
                }
                self.at_least(
                    "the pulse on RES",
                    if high { wires.steady_for(RES) } else { u64::MAX },
                    (1_000, 1_500),
                );
                self.timing.report(wires);
            }
            _ if self.selected(wires).is_empty() => {}
            CS1 | CS1_SLAVE => {
                self.at_least("the time from RES to CS1", wires.steady_for(RES), (1_000, 1_500))
            }
            SCL => self.serial_clock(wires),
            RD | WR => self.strobe(wire, wire == RD, !high, wires),
            E => self.strobe(wire, wires.is_high(RW), high, wires),
            _ => {}
        }
    }

    fn picture(&self) -> Vec<bool> {
        let chip = &self.layout.chip;
        let lit = |(pin, common): (chip::Pin, chip::Common)| {
            let core = &self.units[pin.0 / COLUMNS + common.0 / LINES].core;
            core.is_on() && core.is_lit(pin.0 % COLUMNS, common.0 % LINES)
        };
        (0..chip.cell_count()).map(|cell| lit(chip.crossing(Cell(cell)))).collect()
    }

    fn darkened_by(&self, _: &Wires) -> Option<&'static str> {
        let master = &self.units[0].core;
        let needed = self
            .layout
            .chip
            .control("power")
            .filter(|_| !self.is_recording)
            .map_or(0, |power| power.value().code as u8);
        let causes = [
            (master.is_asleep(), "asleep"),
            (!master.is_on(), "blank"),
            (master.power & needed != needed, "unpowered"),
        ];
        causes.into_iter().find(|cause| cause.0).map(|cause| cause.1)
    }

    fn controls(&self) -> Vec<(String, String)> {
        self.units[0].core.controls().into_iter().map(|(name, value)| (name.to_owned(), value)).collect()
    }

    fn spi_pins(&self) -> Option<(Wire, Wire, Option<Wire>)> {
        Some((SCL, SI, None))
    }

    fn must_wait_for_spi(&self, wire: Wire) -> bool {
        matches!(wire, CS1 | CS1_SLAVE | A0)
    }

    fn is_mid_transfer(&self) -> bool {
        self.units.iter().any(|unit| unit.serial.1 != 0)
    }

    fn next_event(&self) -> Option<u64> {
        self.access.map(|(at, _)| at)
    }

    fn wake(&mut self, wires: &mut Wires) {
        if let Some((_, byte)) = self.access.take() {
            for bit in 0..8 {
                wires.output(D0 + bit, byte >> bit & 1 != 0);
            }
        }
    }
}
