//! The Arduino class: a method for each element, over the same routines that the C functions call.

mod driver;
pub(crate) mod names;

use crate::comment::comment;
use crate::handle::{Handle, Sort, TextHandle};
use crate::sending::{Driver, KeyReading};
use crate::template::{Values, indented, template};
use crate::{Error, Writer};
use names::{Method, class_name};

/// Reading keys no more often than this debounces them.
const DEBOUNCE_MS: u64 = 20;

/// The core comes before all of our code, which looks at some of its macros.
pub(crate) fn includes(driver: Option<&Driver>) -> String {
    let needs_wire = driver.is_some_and(|driver| driver.on_pins.is_none());
    format!(
        "#ifdef __cplusplus\n#include <Arduino.h>\n{}#endif\n",
        if needs_wire { "#include <Wire.h>\n" } else { "" }
    )
}

impl Writer<'_> {
    pub(crate) fn class(&mut self, driver: Option<&Driver>) -> Result<String, Error> {
        let class = class_name(self.prefix)?;
        let (methods, members) = match driver {
            Some(driver) => self.sending_members(driver, &class),
            None => {
                (self.prefix.fill(template!("arduino/without_pins.h"), &[("Class", &class)]), String::new())
            }
        };
        let elements: Vec<String> = self.handles.iter().map(|handle| self.method(handle)).collect();
        let handles = self.handle_types();
        Ok(self.prefix.fill(
            template!("arduino/section.h"),
            &[
                ("handles", &handles),
                ("driver", &driver.map(|driver| self.driver_struct(driver)).unwrap_or_default()),
                ("Class", &class),
                ("link", &indented(&methods)),
                ("elements", &indented(&elements.concat())),
                ("members", &indented(&members)),
            ],
        ))
    }

    /// The types that the elements' methods return.
    fn handle_types(&mut self) -> String {
        let mut types = vec![self.prefix.rename(template!("arduino/handles.h"))];
        if self.fields().next().is_some() {
            types.extend(
                [template!("arduino/text.h"), template!("arduino/line.h")]
                    .map(|code| self.prefix.rename(code)),
            );
        }
        let fields: Vec<(String, TextHandle)> =
            self.fields().map(|(name, field)| (name.to_owned(), field.clone())).collect();
        for (name, field) in &fields {
            types.push(self.fill_field(template!("arduino/field_tables.h"), name, "", field));
        }
        types.join("\n")
    }

    /// The public methods and the private members that have to do with the chip.
    fn sending_members(&self, driver: &Driver, class: &str) -> (String, String) {
        let mut methods = self.constructors(driver, class);
        let mut members = vec![self.prefix.rename(template!("arduino/sending_members.h"))];
        methods.push(
            self.prefix
                .fill(template!("arduino/sending.h"), &[("has_start_up", &u8::from(driver.has_start_up))]),
        );
        if let Some(reading) = driver.keys {
            let (read, interval_ms) = match reading {
                KeyReading::Polled => ("glass_poll_keys(&glass_keypad_, millis())", DEBOUNCE_MS),
                KeyReading::Asked { least_interval_ms } => {
                    ("glass_read_keys()", DEBOUNCE_MS.max(least_interval_ms + 1))
                }
            };
            let values: &Values = &[("read", &self.prefix.rename(read)), ("interval_ms", &interval_ms)];
            methods.push(self.prefix.fill(template!("arduino/keys.h"), values));
            members.push(self.prefix.rename(template!("arduino/keys_members.h")));
            if matches!(reading, KeyReading::Polled) {
                members.push(self.prefix.rename("glass_keypad glass_keypad_ = {};\n"));
            }
        }
        if driver.needs_tick {
            methods.push(self.prefix.rename(template!("arduino/tick.h")));
            members.push(self.prefix.rename("bool glass_is_m_high_ = false;\n"));
        }
        (methods.join("\n"), members.concat())
    }

    fn method(&self, handle: &Handle) -> String {
        let (returned, value) = match &handle.sort {
            Sort::Switch => ("glass_switch_<glass_${name}_set, glass_${name}_is_on>", "{&glass_frame_}"),
            Sort::Level { .. } => ("glass_level_<glass_${name}_set>", "{&glass_frame_}"),
            Sort::Bar { .. } => {
                ("glass_bar_<glass_${name}_set, glass_${name}_single, glass_${name}_step>", "{&glass_frame_}")
            }
            Sort::Choice { .. } if handle.is_control => {
                ("glass_setting_<glass_${name}_state, glass_${name}_set>", "{&glass_frame_}")
            }
            Sort::Choice { .. } => (
                "glass_choice_<glass_${name}_state, glass_${name}_set, glass_${name}_clear>",
                "{&glass_frame_}",
            ),
            Sort::Text(_) => (
                "glass_text_<glass_tables_of_${name}_>",
                "glass_text_<glass_tables_of_${name}_>(&glass_frame_)",
            ),
        };
        let template = format!("GLASS_METHOD_ {returned} ${{method}}() {{ return {value}; }}\n");
        let spelled =
            |method: &str| self.prefix.fill(&template, &[("name", &handle.name), ("method", &method)]);
        let Method { plain, safe } = Method::of(&handle.name, self.prefix);
        let plain = plain.map(|name| format!("#ifndef {name}\n{}#endif\n", spelled(&name)));
        comment(handle.doc) + &plain.unwrap_or_default() + &safe.as_deref().map(spelled).unwrap_or_default()
    }
}
