//! The driver for C, which firmware gets by defining a macro for each pin.

use super::{Driver, Pin, SPARE_US_ON_ARDUINO, Usage};
use crate::template::template;
use crate::{Language, Writer};

/// One link's part of the header.
#[derive(Default)]
struct Macros {
    /// Defining any of these asks for the code.
    triggers: Vec<String>,
    /// How each macro is called, and what it is for.
    usage: Vec<String>,
    /// The functions that call the macros.
    ports: Vec<String>,
}

impl Writer<'_> {
    pub(crate) fn with_macros(&mut self, driver: &Driver, language: Language) -> String {
        let mut pins = Macros::default();
        for pin in driver.on_pins.iter().flat_map(|link| &link.pins) {
            self.add_pin(&mut pins, pin);
        }
        let i2c = if driver.on_i2c.is_some() { self.i2c_macros(driver) } else { Macros::default() };
        let on_pins = driver.on_pins.as_ref().map(|link| (pins.ports.join("\n"), link.code.clone()));
        let on_i2c = driver.on_i2c.as_ref().map(|link| (i2c.ports.join("\n"), link.code.clone()));
        let either = |port: String, pins: String| {
            self.prefix.fill(
                "#ifdef GLASS_I2C_WRITE\n$port#else\n$pins#endif\n",
                &[("port", &port), ("pins", &pins)],
            )
        };
        let (ports, link) = match (on_i2c, on_pins) {
            (Some(port), Some(pins)) => (either(port.0, pins.0), either(port.1, pins.1)),
            (port, pins) => port.or(pins).expect("a driver has a link"),
        };
        let mut routines = vec![link, driver.routines.clone()];
        routines.extend(driver.needs_tick.then(|| self.prefix.rename(template!("macros/tick.h"))));
        routines.retain(|code| !code.is_empty());

        let delay = self.prefix.rename("GLASS_DELAY_US(count), which waits at least so many microseconds");
        let usage: Vec<String> = [pins.usage, i2c.usage, vec![delay]]
            .concat()
            .iter()
            .map(|line| format!(" *     {line}"))
            .collect();
        let triggers: Vec<String> =
            [pins.triggers, i2c.triggers].concat().iter().map(|name| format!("defined({name})")).collect();
        let is_wanted = triggers.join(" || ");
        self.prefix.fill(
            template!("macros/section.h"),
            &[
                ("macros", &usage.join("\n")),
                ("is_wanted", &is_wanted),
                ("needs_tables", &if language == Language::Arduino { "1" } else { &is_wanted }),
                ("tables", &driver.tables),
                ("before_code", &template!("before_code.h")),
                ("ports", &[ports, self.waits(driver)].join("\n")),
                ("routines", &routines.join("\n")),
                ("after_code", &template!("after_code.h")),
            ],
        )
    }

    fn add_pin(&mut self, macros: &mut Macros, Pin { name, role, usage }: &Pin) {
        let fill = |template| self.prefix.fill(template, &[("PIN", name), ("role", role)]);
        let (write, read) = (fill("GLASS_WRITE_$PIN"), fill("GLASS_READ_$PIN"));
        if matches!(usage, Usage::Output | Usage::OpenDrain) {
            macros.usage.push(format!("{write}(is_high)"));
            macros.ports.push(fill(template!("macros/output.h")));
            macros.triggers.push(write.clone());
            self.public_names.push((write.clone(), format!("the pin {name}")));
        }
        if *usage == Usage::OptionalOutput {
            macros.usage.push(format!("{write}(is_high), only if that pin is not tied high"));
            macros.ports.push(fill(template!("macros/optional_output.h")));
        }
        if matches!(usage, Usage::OptionalInput | Usage::OpenDrain) {
            macros.usage.push(format!("{read}(), only to read keys"));
            macros.ports.push(fill(template!("macros/input.h")));
            self.public_names.push((read, format!("the pin {name}")));
        }
    }

    fn i2c_macros(&self, driver: &Driver) -> Macros {
        let or = if driver.on_pins.is_some() { "or in the pins' place, " } else { "" };
        let mut usage =
            vec![format!("{or}GLASS_I2C_WRITE(address, bytes, count), with an address of 7 bits")];
        let mut ports = vec![template!("macros/i2c.h")];
        if driver.keys.is_some() {
            usage.push("GLASS_I2C_READ(address, bytes, count), only to read keys".to_owned());
            ports.push(template!("macros/i2c_read.h"));
        }
        Macros {
            triggers: vec![self.prefix.rename("GLASS_I2C_WRITE")],
            usage: usage.iter().map(|line| self.prefix.rename(line)).collect(),
            ports: ports.iter().map(|code| self.prefix.rename(code)).collect(),
        }
    }

    /// Each count is a plain number, since some delay macros paste it into a name or into assembly.
    fn waits(&self, driver: &Driver) -> String {
        let with_spare = |spare: u32| -> String {
            let wait = |(role, count): &(&str, u32)| {
                self.prefix
                    .fill(template!("macros/wait.h"), &[("role", role), ("microseconds", &(count + spare))])
            };
            driver.waits.iter().map(wait).collect()
        };
        if driver.waits.is_empty() {
            return String::new();
        }
        self.prefix.fill(
            template!("macros/waits.h"),
            &[("on_arduino", &with_spare(SPARE_US_ON_ARDUINO)), ("elsewhere", &with_spare(0))],
        )
    }
}
