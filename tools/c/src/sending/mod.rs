//! The part of the header that drives the chip, which firmware gets by defining a macro for each pin.

mod ram;

use lcd_layout_compiler::chip::{Bus, Ccb, KeyMatrix, Lc7930};
use lcd_layout_tables::{CcbTable, Framing, Lc7930Table};

use crate::Writer;
use crate::comment::comment;
use crate::tables::{list, unsigned};
use crate::template::template;

/// The code for one bus, and the macros that it takes from firmware.
#[derive(Default)]
struct Driver {
    /// Defining any of these asks for the code.
    triggers: Vec<String>,
    /// How each macro is called, and what it is for.
    usage: Vec<String>,
    code: Vec<String>,
}

impl Writer<'_> {
    pub(crate) fn sending(&mut self) -> String {
        let layout = self.layout;
        let mut driver = Driver::default();
        match (&layout.chip.bus, self.plan.frame.framing) {
            (Bus::Ccb(bus), Framing::Ccb(table)) => self.ccb(&mut driver, bus, table),
            (Bus::Ram(bus), Framing::Ram(table)) => self.ram(&mut driver, bus, &table),
            (Bus::Lc7930(bus), Framing::Lc7930(table)) => self.lc7930(&mut driver, bus, table),
            _ => return String::new(),
        }
        driver
            .usage
            .push(self.prefix.rename("GLASS_DELAY_US(count), which waits at least so many microseconds"));
        let joined = |items: &[String], word: fn(&String) -> String, between| {
            items.iter().map(word).collect::<Vec<_>>().join(between)
        };
        self.prefix.fill(
            template!("sending/sending.h"),
            &[
                ("macros", &joined(&driver.usage, |line| format!(" *     {line}"), "\n")),
                ("is_wanted", &joined(&driver.triggers, |name| format!("defined({name})"), " || ")),
                ("body", &driver.code.join("\n")),
            ],
        )
    }

    /// Takes the macro of an output pin, and returns the function `glass_write_ROLE_` that calls it. In there, none
    /// of our variables hides one of the firmware's.
    fn output(&mut self, driver: &mut Driver, pin: &str, role: &str) -> String {
        let name = format!("{}_{pin}", self.prefix.constant(&["write"]));
        self.public_names.push((name.clone(), format!("the pin {pin}")));
        driver.usage.push(format!("{name}(is_high)"));
        driver.triggers.push(name);
        self.prefix.fill(template!("sending/pin.h"), &[("PIN", &pin), ("role", &role)])
    }

    /// Output pins whose roles are their names.
    fn outputs(&mut self, driver: &mut Driver, pins: &[&str]) {
        for pin in pins {
            let function = self.output(driver, pin, &pin.to_ascii_lowercase());
            driver.code.push(function);
        }
    }

    fn input(&mut self, driver: &mut Driver, pin: &str) {
        let name = self.constant(&["read", pin], format!("the pin {pin}"));
        driver.usage.push(format!("{name}(), only to read keys"));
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
        self.prefix
            .fill(template!("sending/keys.h"), &[("keys_type", &unsigned(count.max(32))), ("keys", &keys)])
    }

    fn ccb(&mut self, driver: &mut Driver, bus: &Ccb, table: CcbTable) {
        self.outputs(driver, &["CE", "CL", "DI"]);
        if !bus.resets_until_complete {
            driver
                .usage
                .push(self.prefix.rename("GLASS_WRITE_INH(is_high), only if that pin is not tied high"));
        }
        let mut lengths = table.lengths.to_vec();
        let given: u16 = lengths.iter().copied().map(u16::from).sum();
        let last = lengths[lengths.len() - 1];
        lengths.extend((0..(table.total - given) / u16::from(last)).map(|_| last));
        let address = format!("{:#04X}", table.address);
        driver.code.push(
            self.prefix
                .fill(template!("sending/ccb.h"), &[("address", &address), ("lengths", &list(lengths))]),
        );
        if let Some(scan) = &bus.keys {
            self.input(driver, "DO");
            let address = format!("{:#04X}", scan.address.reverse_bits());
            let template = template!("sending/ccb_keys.h");
            driver
                .code
                .push(self.prefix.fill(template, &[("address", &address), ("silence_ms", &scan.silence_ms)]));
        }
    }

    fn lc7930(&mut self, driver: &mut Driver, bus: &Lc7930, table: Lc7930Table) {
        self.outputs(driver, &["DATA", "CLK_SR", "CLK_LA", "M"]);
        let padding = table.columns.next_multiple_of(8) - table.columns;
        driver.code.push(
            self.prefix
                .fill(template!("sending/lc7930.h"), &[("tick_hz", &bus.frame_rate), ("padding", &padding)]),
        );
    }
}
