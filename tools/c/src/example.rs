//! A first program for a layout: it counts on the widest field, and lights the first icon and the first bar.

use crate::arduino::names::{Method, class_name};
use crate::handle::{Handle, Sort};
use crate::sending::{Driver, Pin, Usage};
use crate::template::template;
use crate::{Language, Writer};

/// The first pin that the sketch uses. Pins 0 and 1 are an Uno's serial port.
const FIRST_PIN: usize = 2;

/// The pins that an example wires.
fn wired_pins(driver: Option<&Driver>) -> Vec<&Pin> {
    let pins = driver.and_then(|driver| driver.on_pins.as_ref()).into_iter().flat_map(|link| &link.pins);
    pins.filter(|pin| pin.usage != Usage::OptionalOutput).collect()
}

impl Writer<'_> {
    pub(crate) fn example(&self, language: Language, driver: Option<&Driver>) -> String {
        match language {
            Language::C => self.program_in_c(driver),
            Language::Arduino => self.sketch(driver),
        }
    }

    /// Each element that the example sets, with its Arduino method, its C verb and their argument.
    fn writes(&self) -> Vec<(&Handle<'_>, &str, &str, String)> {
        let first = |is_wanted: fn(&Sort) -> bool| {
            self.handles.iter().find(|handle| !handle.is_control && is_wanted(&handle.sort))
        };
        let mut writes = Vec::new();
        let fields = self.handles.iter().filter_map(|handle| match &handle.sort {
            Sort::Text(field) => Some((handle, field)),
            _ => None,
        });
        if let Some((handle, field)) = fields.rev().max_by_key(|(_, field)| field.model.positions.len()) {
            let digits = (field.model.positions.len() as u32 - u32::from(field.half_digits)).min(4);
            writes.push((handle, "print", "integer", format!("seconds % {}", 10_u32.pow(digits))));
        }
        writes.extend(
            first(|sort| matches!(sort, Sort::Switch))
                .map(|handle| (handle, "set", "set", "seconds % 2 == 0".to_owned())),
        );
        writes.extend(
            first(|sort| matches!(sort, Sort::Bar { .. }))
                .map(|handle| (handle, "set", "set", "2".to_owned())),
        );
        writes
    }

    fn sketch(&self, driver: Option<&Driver>) -> String {
        let class = class_name(self.prefix).unwrap_or_default();
        let pins = wired_pins(driver);
        let arguments = match driver {
            None => ";".to_owned(),
            Some(_) if pins.is_empty() => "(Wire);  // on SDA and SCL".to_owned(),
            Some(_) => {
                let numbers: Vec<String> =
                    (FIRST_PIN..).take(pins.len()).map(|number| number.to_string()).collect();
                let names: Vec<&str> = pins.iter().map(|pin| pin.name.as_str()).collect();
                format!("({});  // the pins that go to {}", numbers.join(", "), names.join(", "))
            }
        };
        let call = |(handle, method, _, argument): (&Handle, &str, &str, String)| {
            format!("lcd.{}().{method}({argument});", Method::of(&handle.name, self.prefix).usual())
        };
        let mut body: Vec<String> = self.writes().into_iter().map(call).collect();
        if body.is_empty() {
            body.push("lcd.probePicture(1 + seconds / 5 % lcd.probePictures());".to_owned());
        }
        match driver {
            None => {
                body.push("// Copy lcd.wordAt(0), lcd.wordAt(1) and so on to the controller here.".to_owned())
            }
            Some(driver) => {
                if driver.keys.is_some() {
                    body.push(
                        "if (lcd.readKey().isPress) started = millis();  // Any key starts the count again."
                            .to_owned(),
                    );
                }
                body.push("lcd.flush();".to_owned());
                if driver.needs_tick {
                    body.push(
                        "lcd.tick();  // Without these two lines the glass sees DC, which destroys it."
                            .to_owned(),
                    );
                    body.push(self.prefix.rename("delay(1000 / GLASS_TICK_HZ);"));
                }
            }
        }
        self.prefix.fill(
            template!("examples/sketch.ino"),
            &[
                ("prefix", self.prefix),
                ("Class", &class),
                ("arguments", &arguments),
                ("setup", &if driver.is_some() { "  lcd.begin();\n" } else { "" }),
                ("body", &body.iter().map(|line| format!("  {line}\n")).collect::<String>()),
            ],
        )
    }

    fn program_in_c(&self, driver: Option<&Driver>) -> String {
        let outputs = wired_pins(driver).into_iter().filter(|pin| pin.usage != Usage::OptionalInput);
        let mut macros: String = (FIRST_PIN..)
            .zip(outputs)
            .map(|(number, pin)| {
                format!("#define GLASS_WRITE_{}(is_high) set_pin({number}, is_high)\n", pin.name)
            })
            .collect();
        let board = match driver {
            None => "void set_register(unsigned index, unsigned long long word);\n",
            Some(_) if macros.is_empty() => {
                macros = "#define GLASS_I2C_WRITE(address, bytes, count) i2c_write(address, bytes, count)\n"
                    .to_owned();
                "void i2c_write(unsigned address, const unsigned char *bytes, unsigned count);\n"
            }
            Some(_) => "void set_pin(int pin, int is_high);\n",
        };
        let call = |(handle, _, verb, argument): (&Handle, &str, &str, String)| {
            format!("{}_{}_{verb}(&frame, {argument});", self.prefix, handle.name)
        };
        let mut body: Vec<String> = self.writes().into_iter().map(call).collect();
        if body.is_empty() {
            body.push(
                self.prefix.rename("glass_probe_picture(&frame, 1 + seconds / 5 % glass_probe_pictures());"),
            );
        }
        body.push(self.prefix.rename(match driver {
            None => "for (unsigned index = 0; index < GLASS_WORD_COUNT; index++) set_register(index, glass_word(&frame, index));",
            Some(_) => "glass_flush(&frame);",
        }));
        body.push(self.prefix.rename(match driver {
            Some(Driver { needs_tick: true, .. }) => {
                "for (int tick = 0; tick < GLASS_TICK_HZ; tick++) glass_tick(), wait_us(1000000 / GLASS_TICK_HZ);"
            }
            _ => "wait_us(1000000);",
        }));
        if driver.is_some() {
            macros += "#define GLASS_DELAY_US(count) wait_us(count)\n";
        }
        self.prefix.fill(
            template!("examples/program.c"),
            &[
                ("board", &board),
                ("macros", &self.prefix.rename(&macros)),
                ("prefix", self.prefix),
                ("start", &self.prefix.rename(if driver.is_some() { "    glass_start();\n" } else { "" })),
                ("body", &body.iter().map(|line| format!("        {line}\n")).collect::<String>()),
            ],
        )
    }
}
