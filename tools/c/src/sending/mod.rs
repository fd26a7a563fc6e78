//! The code that drives the chip. It reaches the hardware only through small functions such as `glass_write_clock_` and
//! `glass_wait_hold_`. In C, [`macros`] makes those from the firmware's macros. The Arduino class has its own.

mod macros;
mod messages;
mod ram;

use lcd_layout_compiler::chip::{Bus, Ccb, KeyMatrix, Lc7930};
use lcd_layout_tables::{CcbTable, Framing, Lc7930Table};

use crate::comment::comment;
use crate::tables::{list, unsigned};
use crate::template::{Values, template};
use crate::{Language, Writer};

/// Arduino's `delayMicroseconds` counts on the time of its own call, which an optimised build takes away.
pub(crate) const SPARE_US_ON_ARDUINO: u32 = 2;

/// The code for one chip, and what it needs of the hardware.
#[derive(Default)]
pub(crate) struct Driver {
    /// Types and constants.
    pub tables: String,
    /// The function `glass_wait_ROLE_` for each role, with its microseconds.
    pub waits: Vec<(&'static str, u32)>,
    /// A chip has one link or both.
    pub on_pins: Option<PinLink>,
    pub on_i2c: Option<I2cLink>,
    /// `glass_start`, `glass_flush` and what reads the keys.
    pub routines: String,
    pub keys: Option<KeyReading>,
    /// The chip needs messages at its start that a flush does not send.
    pub has_start_up: bool,
    /// The chip has no oscillator.
    pub needs_tick: bool,
}

pub(crate) struct PinLink {
    /// In the order in which the manual lists them.
    pub pins: Vec<Pin>,
    pub code: String,
}

pub(crate) struct I2cLink {
    /// 0 if the chip has none.
    pub address: u8,
    pub code: String,
}

pub(crate) struct Pin {
    /// As the datasheet has it.
    pub name: String,
    /// As in `glass_write_ROLE_`.
    pub role: String,
    pub usage: Usage,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Usage {
    Output,
    /// The board may tie it high.
    OptionalOutput,
    /// It is read for the keys, if there are any.
    OptionalInput,
    /// An output that is also read for the keys.
    OpenDrain,
}

#[derive(Clone, Copy)]
pub(crate) enum KeyReading {
    /// With `glass_poll_keys`, which needs a clock.
    Polled,
    /// With `glass_read_keys`. A held key looks released to a read that comes sooner than this after the last.
    Asked { least_interval_ms: u64 },
}

impl Pin {
    /// A pin whose role is its name.
    fn named(name: &str, usage: Usage) -> Self {
        Self { name: name.to_owned(), role: name.to_ascii_lowercase(), usage }
    }
}

impl Writer<'_> {
    /// `None` for a memory, which the firmware copies by itself.
    pub(crate) fn driver(&mut self, language: Language) -> Option<Driver> {
        match (&self.layout.chip.bus, self.plan.frame.framing) {
            (Bus::Ccb(bus), Framing::Ccb(table)) => Some(self.ccb(bus, table)),
            (Bus::Ram(bus), Framing::Ram(table)) => Some(self.ram(bus, &table, language)),
            (Bus::Lc7930(bus), Framing::Lc7930(table)) => Some(self.lc7930(bus, table)),
            _ => None,
        }
    }

    /// These stand apart from the driver, so that a file which only packs can name keys too.
    pub(crate) fn keys(&mut self) -> String {
        let layout = self.layout;
        let Some(count) = layout.chip.bus.key_matrix().map(KeyMatrix::count) else { return String::new() };
        let mut keys = String::new();
        for key in &layout.keys {
            let constant = self.constant(&["key", &key.name], format!("the key `{}`", key.name));
            keys += &comment(&key.doc);
            keys += &format!("#define {constant} (({}_keys)1 << {})\n", self.prefix, key.number - 1);
        }
        self.prefix.fill(template!("keys.h"), &[("keys_type", &unsigned(count.max(32))), ("keys", &keys)])
    }

    fn ccb(&self, bus: &Ccb, table: CcbTable) -> Driver {
        let mut lengths = table.lengths.to_vec();
        let given: u16 = lengths.iter().copied().map(u16::from).sum();
        let last = lengths[lengths.len() - 1];
        lengths.extend((0..(table.total - given) / u16::from(last)).map(|_| last));

        let mut pins = Vec::from(["CE", "CL", "DI"].map(|name| Pin::named(name, Usage::Output)));
        let mut tables = self.prefix.fill(template!("sending/ccb_tables.h"), &[("lengths", &list(lengths))]);
        // One microsecond covers the chip's 160 ns round every edge.
        let mut waits = vec![("edge", 1)];
        let mut routines = self.prefix.fill(
            template!("sending/ccb.h"),
            &[
                ("address", &format!("{:#04X}", table.address)),
                ("has_inh", &u8::from(!bus.resets_until_complete)),
            ],
        );
        if let Some(scan) = &bus.keys {
            pins.push(Pin::named("DO", Usage::OptionalInput));
            tables = [tables, self.prefix.rename(template!("sending/ccb_keypad.h"))].join("\n");
            // DO takes up to 3.2 microseconds to follow CL or CE, through a pull-up of 10 kilohms.
            waits.push(("do", 4));
            let address = format!("{:#04X}", scan.address.reverse_bits());
            let values: &Values = &[("address", &address), ("silence_ms", &scan.silence_ms)];
            routines = [routines, self.prefix.fill(template!("sending/ccb_keys.h"), values)].join("\n");
        }
        if !bus.resets_until_complete {
            pins.push(Pin::named("INH", Usage::OptionalOutput));
            waits.push(("inh", 10));
        }
        Driver {
            tables,
            waits,
            on_pins: Some(PinLink { pins, code: String::new() }),
            routines,
            keys: bus.keys.as_ref().map(|_| KeyReading::Polled),
            ..Driver::default()
        }
    }

    fn lc7930(&self, bus: &Lc7930, table: Lc7930Table) -> Driver {
        let pins = ["DATA", "CLK_SR", "CLK_LA", "M"].map(|name| Pin::named(name, Usage::Output)).into();
        let padding = table.columns.next_multiple_of(8) - table.columns;
        Driver {
            tables: self.prefix.fill(template!("sending/lc7930_tables.h"), &[("tick_hz", &bus.frame_rate)]),
            waits: vec![("latch", 1), ("half_clock", 2)],
            on_pins: Some(PinLink { pins, code: String::new() }),
            routines: self.prefix.fill(template!("sending/lc7930.h"), &[("padding", &padding)]),
            needs_tick: true,
            ..Driver::default()
        }
    }
}
