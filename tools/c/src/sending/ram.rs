//! The driver of a RAM chip: its links and its keys.

use lcd_layout_compiler::chip::ram::{Keys, LinkKind, Ram};
use lcd_layout_compiler::plan::{Arena, key_table};
use lcd_layout_tables::{Chord, RamTable, Splice};

use super::messages::{self, AT_START, FEW_I2C_BYTES, MOST_I2C_BYTES, Message};
use super::{Driver, I2cLink, KeyReading, Pin, PinLink, Usage};
use crate::tables::{bytes, list};
use crate::template::{Values, template};
use crate::{Language, Writer};

/// Never 0, which some delays take for their longest.
fn microseconds(ns: u32) -> u32 {
    ns.div_ceil(1_000).max(1)
}

/// The clock and the data line.
fn shared_pins(bus: &Ram) -> [Pin; 2] {
    let [.., clock, data] = &bus.link.signals[..] else { unreachable!("a link has both") };
    let data_usage = if bus.keys.is_some() { Usage::OpenDrain } else { Usage::Output };
    [
        Pin { name: clock.clone(), role: "clock".to_owned(), usage: Usage::Output },
        Pin { name: data.clone(), role: "data".to_owned(), usage: data_usage },
    ]
}

impl Writer<'_> {
    pub(super) fn ram(&self, bus: &Ram, table: &RamTable, language: Language) -> Driver {
        let cut_to = |most_bytes| messages::messages(bus, table, &self.plan.initial, most_bytes);
        let messages = cut_to(MOST_I2C_BYTES);
        let mut message_table = self.message_table(&messages);
        if language == Language::Arduino && bus.link.wiring == LinkKind::I2c {
            let short = cut_to(FEW_I2C_BYTES);
            let values: &Values = &[
                ("usual", &message_table),
                ("short", &self.message_table(&short)),
                ("usual_bytes", &messages::longest(&messages)),
                ("short_bytes", &messages::longest(&short)),
            ];
            message_table = self.prefix.fill(template!("arduino/wire_buffer.h"), values);
        }
        let mut driver = Driver {
            tables: self.ram_tables(table, &message_table),
            has_start_up: messages.iter().any(|message| message.occasions & AT_START != 0),
            ..Driver::default()
        };
        let link = table.link;
        match bus.link.wiring {
            LinkKind::I2c => {}
            LinkKind::Serial => {
                driver.on_pins = Some(self.serial(bus, table));
                driver.waits = vec![
                    ("half_clock", microseconds(link.half_clock_ns)),
                    ("deselect", microseconds(link.deselect_ns)),
                    ("hold", microseconds(link.hold_ns.max(link.half_clock_ns))),
                ];
            }
            LinkKind::TwoWire => {
                driver.on_pins = Some(self.two_wire(bus));
                driver.waits = vec![
                    ("half_clock", microseconds(link.half_clock_ns)),
                    ("fall", microseconds(link.half_clock_ns / 8)),
                ];
            }
        }
        if bus.link.wiring == LinkKind::I2c || (bus.link.wiring == LinkKind::TwoWire && bus.link.suits_i2c) {
            driver.on_i2c = Some(self.i2c(bus));
        }
        if link.power_on_ns > 0 {
            driver.waits.push(("millisecond", 1_000));
        }

        let occasion = match table.sleep {
            [sleep] => format!(
                "glass_is_set_(frame, {}) == {} ? GLASS_WHILE_ASLEEP_ : GLASS_WHILE_AWAKE_",
                sleep.bit.0, sleep.level
            ),
            _ => "GLASS_WHILE_AWAKE_".to_owned(),
        };
        driver.routines = self.prefix.fill(
            template!("sending/ram.h"),
            &[
                ("power_on_ms", &link.power_on_ns.div_ceil(1_000_000)),
                ("has_start_up", &u8::from(driver.has_start_up)),
                ("occasion", &self.prefix.rename(&occasion)),
            ],
        );
        if let Some(keys) = &bus.keys {
            self.add_keys(&mut driver, bus, keys);
        }
        driver
    }

    fn message_table(&self, messages: &[Message]) -> String {
        let records = messages::records(messages);
        self.prefix.fill(
            template!("sending/messages.h"),
            &[
                ("definition", &records.definition(self.prefix)),
                ("entries", &list((0..messages.len()).map(|index| records.entry(index)))),
                ("count", &messages.len()),
                ("has_heads", &u8::from(messages.iter().any(|message| message.envelope.head_bits > 0))),
            ],
        )
    }

    fn ram_tables(&self, table: &RamTable, messages: &str) -> String {
        let splice =
            |&Splice { pointer, start, up, down }| format!("{{{pointer:#04X}, {start}, {up}, {down}}}");
        self.prefix.fill(
            template!("sending/ram_tables.h"),
            &[
                ("messages", &messages),
                ("splice_count", &table.splices.len()),
                ("splices", &list(table.splices.iter().map(splice))),
            ],
        )
    }

    /// Fills the template of a link, and that of its request for keys if the chip has any.
    fn link(&self, bus: &Ram, templates: [&str; 2], values: &Values) -> String {
        self.prefix.fill(&templates[..1 + usize::from(bus.keys.is_some())].join("\n"), values)
    }

    fn serial(&self, bus: &Ram, table: &RamTable) -> PinLink {
        let mut names = bus.pin_names();
        names.drain(1..bus.link.signals.len());
        let select = |(chip, name): (usize, String)| Pin {
            name,
            role: format!("select_{chip}"),
            usage: Usage::Output,
        };
        let mut pins: Vec<Pin> = names.into_iter().enumerate().map(select).collect();
        let statement = |chip| {
            let condition = if pins.len() > 1 { format!("if (chip == {chip}) ") } else { String::new() };
            format!("    {condition}{}_write_select_{chip}_(is_high);", self.prefix)
        };
        let selects: Vec<String> = (0..pins.len()).map(statement).collect();
        pins.splice(1..1, shared_pins(bus));
        let code = self.link(
            bus,
            [template!("sending/serial.h"), template!("sending/serial_ask.h")],
            &[
                ("selects", &selects.join("\n")),
                ("select_count", &selects.len()),
                ("no_op_bytes", &table.link.no_op_bytes),
            ],
        );
        PinLink { pins, code }
    }

    fn two_wire(&self, bus: &Ram) -> PinLink {
        let templates = [template!("sending/two_wire.h"), template!("sending/two_wire_ask.h")];
        let code = self.link(bus, templates, &[("is_acknowledged", &u8::from(bus.link.is_acknowledged))]);
        PinLink { pins: shared_pins(bus).into(), code }
    }

    fn i2c(&self, bus: &Ram) -> I2cLink {
        let code = self.link(
            bus,
            [template!("sending/i2c.h"), template!("sending/i2c_ask.h")],
            &[("address", &format!("{:#04X}", bus.link.address)), ("most_bytes", &MOST_I2C_BYTES)],
        );
        I2cLink { address: bus.link.address, code }
    }

    fn add_keys(&self, driver: &mut Driver, bus: &Ram, keys: &Keys) {
        let arena = Arena::new();
        let table = key_table(&arena, &bus.link, keys);
        let chord = |&Chord { code, keys }| format!("    if (reply[0] == {code:#04X}) return {keys:#X}u;\n");
        let values: &Values = &[
            ("places", &bytes(table.keys)),
            ("is_coded", &u8::from(table.is_coded)),
            ("reply_bytes", &table.reply_len),
            ("request", &format!("{:#04X}", table.request)),
            ("chords", &table.chords.iter().map(chord).collect::<String>()),
        ];
        driver.tables += &format!("\n{}", self.prefix.fill(template!("sending/ram_key_tables.h"), values));
        driver.routines += &format!("\n{}", self.prefix.fill(template!("sending/ram_keys.h"), values));
        driver.waits.extend(driver.on_pins.is_some().then_some(("keys", microseconds(keys.wait_ns))));
        driver.keys =
            Some(KeyReading::Asked { least_interval_ms: keys.repeat_ns.unwrap_or(0).div_ceil(1_000_000) });
    }
}
