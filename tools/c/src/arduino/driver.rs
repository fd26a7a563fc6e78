//! The class's driver: the C driver's routines as members of a struct that knows its pins or its port.

use crate::Writer;
use crate::sending::{Driver, I2cLink, Pin, PinLink, SPARE_US_ON_ARDUINO, Usage};
use crate::template::{indented, template};

impl Usage {
    fn is_optional(self) -> bool {
        matches!(self, Self::OptionalOutput | Self::OptionalInput)
    }
}

impl Writer<'_> {
    pub(super) fn driver_struct(&self, driver: &Driver) -> String {
        let wait = |(role, count): &(&str, u32)| {
            format!(
                "static void {}_wait_{role}_() {{ delayMicroseconds({}); }}\n",
                self.prefix,
                count + SPARE_US_ON_ARDUINO
            )
        };
        let mut links = Vec::new();
        let mut bases = Vec::new();
        if let Some(link) = &driver.on_pins {
            links.push(self.pins_struct(link));
            bases.push("glass_pins_");
        }
        if let Some(link) = &driver.on_i2c {
            links.push(self.port_struct(link, driver.on_pins.is_some()));
            bases.push("glass_port_");
        }
        let mut routines = driver.routines.clone();
        if links.len() > 1 {
            let either = self
                .prefix
                .fill(template!("arduino/either.h"), &[("has_keys", &u8::from(driver.keys.is_some()))]);
            routines = [either, routines].join("\n");
        }
        self.prefix.fill(
            template!("arduino/driver.h"),
            &[
                ("waits", &indented(&driver.waits.iter().map(wait).collect::<String>())),
                ("links", &links.join("\n")),
                ("bases", &self.prefix.rename(&bases.join(", "))),
                ("routines", &indented(&routines)),
            ],
        )
    }

    fn pins_struct(&self, link: &PinLink) -> String {
        let mut connect = String::new();
        let mut code = String::new();
        for Pin { role, usage, .. } in &link.pins {
            let (as_output, as_input) =
                (format!("pinMode({role}_pin_, OUTPUT)"), format!("glass_let_go_({role}_pin_)"));
            let (set_up, access) = match usage {
                Usage::Output => (as_output, template!("arduino/output.h")),
                Usage::OptionalOutput => (as_output, template!("arduino/optional_output.h")),
                Usage::OptionalInput => (as_input, template!("arduino/optional_input.h")),
                Usage::OpenDrain => (as_input, template!("arduino/open_drain.h")),
            };
            let condition = if usage.is_optional() {
                format!("if ({role}_pin_ != GLASS_NO_PIN_) ")
            } else {
                String::new()
            };
            connect += &self.prefix.rename(&format!("        {condition}{set_up};\n"));
            code += &self.prefix.fill(access, &[("role", role)]);
        }
        if !link.code.is_empty() {
            code = [code, link.code.clone()].join("\n");
        }
        let members: Vec<String> = link.pins.iter().map(|pin| format!("{}_pin_", pin.role)).collect();
        self.prefix.fill(
            template!("arduino/pins.h"),
            &[("members", &members.join(", ")), ("connect", &connect), ("code", &indented(&code))],
        )
    }

    fn port_struct(&self, link: &I2cLink, has_pins_too: bool) -> String {
        let port =
            if has_pins_too { template!("arduino/port_any.h") } else { template!("arduino/port_wire.h") };
        self.prefix.fill(
            template!("arduino/port.h"),
            &[("port", &self.prefix.rename(port)), ("code", &indented(&link.code))],
        )
    }

    pub(super) fn constructors(&self, driver: &Driver, class: &str) -> Vec<String> {
        let mut constructors = Vec::new();
        if let Some(PinLink { pins, .. }) = &driver.on_pins {
            let parameter = |pin: &Pin| {
                let default = if pin.usage.is_optional() { " = GLASS_NO_PIN_" } else { "" };
                self.prefix.rename(&format!("uint8_t {}_pin{default}", pin.role))
            };
            let assignment =
                |Pin { role, .. }: &Pin| format!("    {}_link_.{role}_pin_ = {role}_pin;\n", self.prefix);
            let names: Vec<&str> = pins.iter().map(|pin| pin.name.as_str()).collect();
            constructors.push(self.prefix.fill(
                template!("arduino/with_pins.h"),
                &[
                    ("Class", &class),
                    ("names", &names.join(", ")),
                    ("parameters", &pins.iter().map(parameter).collect::<Vec<_>>().join(", ")),
                    ("assignments", &pins.iter().map(assignment).collect::<String>()),
                ],
            ));
        }
        if let Some(link) = &driver.on_i2c {
            let template = if driver.on_pins.is_some() {
                template!("arduino/with_any_port.h")
            } else {
                template!("arduino/with_wire.h")
            };
            constructors.push(
                self.prefix
                    .fill(template, &[("Class", &class), ("address", &format!("{:#04X}", link.address))]),
            );
        }
        constructors
    }
}
