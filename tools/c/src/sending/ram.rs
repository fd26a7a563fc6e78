//! The driver of a RAM chip: its messages, its link and its keys.

use lcd_layout_compiler::chip::ram::{Keys, Ram, Reach, Wiring};
use lcd_layout_compiler::plan::{Arena, key_table};
use lcd_layout_tables::{Chord, Envelope, RamTable, Splice, occasion};

use super::Driver;
use crate::Writer;
use crate::tables::{bytes, list};
use crate::template::{Values, template};

/// Never 0, which some delays take for their longest.
fn microseconds(ns: u32) -> u32 {
    ns.div_ceil(1_000).max(1)
}

/// For each message, whether it belongs to the start-up: the first flush of a new frame, as far as the last message
/// that only the first flush has. So the header's driver needs no state, and still sends those in their place.
fn start_up(table: &RamTable, initial: &[u8]) -> Vec<bool> {
    let is_asleep = table.sleep.iter().any(|sleep| sleep.bit.read(initial) == sleep.level);
    let as_now = |occasions| if is_asleep { occasion::asleep(occasions) } else { occasions };
    let last = table.messages.iter().rposition(|message| message.occasions & as_now(occasion::START) != 0);
    let messages = table.messages.iter().enumerate();
    messages
        .map(|(index, message)| Some(index) <= last && message.occasions & as_now(occasion::ANY) != 0)
        .collect()
}

/// The entries of `glass_messages_`.
fn messages(table: &RamTable, start_up: &[bool]) -> Vec<String> {
    const CHANGES: u8 = occasion::CONTROLS | occasion::PICTURE;
    let mut entries = Vec::new();
    for (index, message) in table.messages.iter().enumerate() {
        let Envelope { chip, copies, head, head_bits, padding_bits } =
            table.envelopes.get(index).copied().unwrap_or(Envelope::PLAIN);
        let is_due = |occasions| u8::from(message.occasions & occasions != 0);
        let occasions =
            u8::from(start_up[index]) | is_due(CHANGES) << 1 | is_due(occasion::asleep(CHANGES)) << 2;
        let (start, count) = (message.start, message.len);
        entries.push(format!(
            "{{{start}, {count}, {occasions}, {chip}, {copies}, {head:#X}, {head_bits}, {padding_bits}}}"
        ));
    }
    entries
}

impl Writer<'_> {
    pub(super) fn ram(&mut self, driver: &mut Driver, bus: &Ram, table: &RamTable) {
        let link = match bus.link.wiring {
            Wiring::I2c => self.i2c(driver, bus),
            Wiring::Serial => self.serial(driver, bus, table),
            Wiring::TwoWire if bus.link.suits_i2c => {
                let (pins, port) = (self.two_wire(driver, bus), self.i2c(driver, bus));
                self.prefix.fill(
                    "#ifdef GLASS_I2C_WRITE\n$port#else\n$pins#endif\n",
                    &[("pins", &pins), ("port", &port)],
                )
            }
            Wiring::TwoWire => self.two_wire(driver, bus),
        };
        let start_up = start_up(table, &self.plan.initial);
        let occasion = match table.sleep {
            [sleep] => format!(
                "glass_is_set_(frame, {}) == {} ? GLASS_WHILE_ASLEEP_ : GLASS_WHILE_AWAKE_",
                sleep.bit.0, sleep.level
            ),
            _ => "GLASS_WHILE_AWAKE_".to_owned(),
        };
        let splice =
            |&Splice { pointer, start, up, down }| format!("{{{pointer:#04X}, {start}, {up}, {down}}}");
        driver.code.push(self.prefix.fill(
            template!("sending/ram.h"),
            &[
                ("message_count", &table.messages.len()),
                ("messages", &list(messages(table, &start_up))),
                ("link", &link),
                ("power_on_ms", &table.link.power_on_ns.div_ceil(1_000_000)),
                ("has_start_up", &u8::from(start_up.contains(&true))),
                ("splice_count", &table.splices.len()),
                ("splices", &list(table.splices.iter().map(splice))),
                ("occasion", &self.prefix.rename(&occasion)),
            ],
        ));
        driver.code.extend(bus.keys.as_ref().map(|keys| self.read_keys(bus, keys)));
    }

    /// Fills the template of a link, and that of its request for keys if the chip has any.
    fn link(&self, bus: &Ram, [sending, asking]: [&str; 2], values: &Values) -> String {
        let Some(keys) = &bus.keys else { return self.prefix.fill(sending, values) };
        let data = bus.link.signals.last().expect("a link has a data line");
        let of_keys: &Values = &[("DATA", data), ("wait_us", &microseconds(keys.wait_ns))];
        self.prefix.fill(&[sending, asking].join("\n"), &[values, of_keys].concat())
    }

    /// The functions for the clock and the data line.
    fn clock_and_data(&mut self, driver: &mut Driver, bus: &Ram) -> String {
        let [.., clock, data] = &bus.link.signals[..] else { unreachable!("a link has both") };
        let functions = [self.output(driver, clock, "clock"), self.output(driver, data, "data")];
        if bus.keys.is_some() {
            self.input(driver, data);
        }
        functions.join("\n")
    }

    fn serial(&mut self, driver: &mut Driver, bus: &Ram, table: &RamTable) -> String {
        let mut select_pins = bus.pin_names();
        select_pins.drain(1..bus.link.signals.len());
        let mut code = Vec::new();
        let mut selects = Vec::new();
        for (chip, pin) in select_pins.iter().enumerate() {
            code.push(self.output(driver, pin, &format!("select_{chip}")));
            let condition =
                if select_pins.len() > 1 { format!("if (chip == {chip}) ") } else { String::new() };
            selects.push(format!("    {condition}{}_write_select_{chip}_(is_high);", self.prefix));
        }
        code.push(self.clock_and_data(driver, bus));
        let link = table.link;
        code.push(self.link(
            bus,
            [template!("sending/serial.h"), template!("sending/serial_ask.h")],
            &[
                ("selects", &selects.join("\n")),
                ("select_count", &selects.len()),
                ("is_chain", &u8::from(bus.cascade.reach == Reach::Chain)),
                ("half_clock_us", &microseconds(link.half_clock_ns)),
                ("deselect_us", &microseconds(link.deselect_ns)),
                ("hold_us", &microseconds(link.hold_ns.max(link.half_clock_ns))),
            ],
        ));
        code.join("\n")
    }

    fn two_wire(&mut self, driver: &mut Driver, bus: &Ram) -> String {
        let pins = self.clock_and_data(driver, bus);
        let link = self.link(
            bus,
            [template!("sending/two_wire.h"), template!("sending/two_wire_ask.h")],
            &[
                ("is_acknowledged", &u8::from(bus.link.is_acknowledged)),
                ("half_clock_us", &microseconds(bus.link.half_clock_ns)),
                ("fall_us", &microseconds(bus.link.half_clock_ns / 8)),
            ],
        );
        [pins, link].join("\n")
    }

    fn i2c(&mut self, driver: &mut Driver, bus: &Ram) -> String {
        let or = if driver.triggers.is_empty() { "" } else { "or in the pins' place, " };
        driver.triggers.push(self.prefix.rename("GLASS_I2C_WRITE"));
        driver.usage.push(
            self.prefix
                .rename(&format!("{or}GLASS_I2C_WRITE(address, bytes, count), with an address of 7 bits")),
        );
        if bus.keys.is_some() {
            driver.usage.push(self.prefix.rename("GLASS_I2C_READ(address, bytes, count), only to read keys"));
        }
        let address = format!("{:#04X}", bus.link.address);
        self.link(bus, [template!("sending/i2c.h"), template!("sending/i2c_ask.h")], &[("address", &address)])
    }

    fn read_keys(&self, bus: &Ram, keys: &Keys) -> String {
        let arena = Arena::new();
        let table = key_table(&arena, &bus.link, keys);
        let chord = |&Chord { code, keys }| format!("    if (reply[0] == {code:#04X}) return {keys:#X}u;\n");
        self.prefix.fill(
            template!("sending/ram_keys.h"),
            &[
                ("places", &bytes(table.keys)),
                ("is_coded", &u8::from(table.is_coded)),
                ("reply_bytes", &table.reply_len),
                ("request", &format!("{:#04X}", table.request)),
                ("chords", &table.chords.iter().map(chord).collect::<String>()),
            ],
        )
    }
}
