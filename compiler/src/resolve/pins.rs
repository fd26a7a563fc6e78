//! Ports and keys: the uses of a chip's pins other than for glass.

use super::resolver::Resolver;
use crate::chip::{Common, KeyMatrix, ranges};
use crate::diagnostic::Diagnostic;
use crate::model::{Key, Kind, Port};
use crate::names::type_name;
use crate::syntax::{Body, Element, Setting, Settings, Value, ValueKind, Word, split_number};

/// `port lamp = P1 { function = pwm }` is the chip's setting `p1 = pwm`.
pub(super) fn port_function(element: &Element) -> Option<Setting> {
    let Body::Port(port, settings) = &element.body else { return None };
    let function = settings.iter().find(|setting| setting.name.is("function"))?;
    let is_plain = function.value.label().is_ok_and(|label| label == "output");
    (!is_plain)
        .then_some(Setting { name: Word { text: port.label().ok()?, span: port.span }, ..function.clone() })
}

/// The n of a name such as `P3`, if it is from 1 to `count`.
fn numbered(value: &Value, prefix: &str, count: usize) -> Option<usize> {
    let ValueKind::Name(name) = &value.kind else { return None };
    let (_, number) = split_number(name).filter(|(found, _)| found.eq_ignore_ascii_case(prefix))?;
    usize::try_from(number).ok().filter(|number| (1..=count).contains(number))
}

fn key_number(value: &Value, scan: &KeyMatrix) -> Option<usize> {
    let ValueKind::Crossing(names) = &value.kind else {
        return numbered(value, "KD", scan.outputs.len() * scan.inputs.len());
    };
    let output = scan.outputs.iter().position(|name| names.0.is(name))?;
    Some(output * scan.inputs.len() + scan.inputs.iter().position(|name| names.1.is(name))? + 1)
}

impl Resolver<'_> {
    pub(super) fn port(&mut self, name: &Word, value: &Value, settings: &[Setting]) -> Port {
        let chip = self.chip;
        Settings::new(name, settings, &["function"], self.diagnostics);
        let Some(number) = numbered(value, "P", chip.ports.len()) else {
            self.diagnostics.push(match chip.ports.len() {
                0 => Diagnostic::error(format!("the {} has no ports", chip.name)).at(value.span),
                count => value.expected(&format!("a port of the {}: P1..=P{count}", chip.name)),
            });
            return Port::default();
        };
        if let Some(first) = self.demands.get(&format!("P{number}")) {
            let error = Diagnostic::error(format!("the port P{number} is used twice")).at(value.span);
            self.diagnostics.push(error.label(first.span, format!("{} already uses it", first.user)));
        }
        self.demand(format!("P{number}"), value.span);

        let index_of = |name: &str| chip.controls.iter().position(|control| control.name == name);
        let function =
            index_of(&format!("p{number}")).filter(|&index| chip.controls[index].value().code != 0);
        let width = function.and_then(|index| index_of(chip.controls[index].value().drives.as_ref()?));
        let width = width.filter(|&index| chip.controls[index].origin.is_some());
        let twin = self
            .elements
            .iter()
            .find(|other| width.is_some() && matches!(&other.kind, Kind::Port(port) if port.width == width));
        if let Some(twin) = twin {
            let message =
                format!("`{}` and `{}` have one pulse width: setting either sets both", name.text, twin.name);
            self.diagnostics
                .push(Diagnostic::warning(message).at(name.span).label(twin.span, "the other port"));
        }
        Port { cell: Some(chip.cell(chip.ports[number - 1], Common(0))), function, width }
    }

    pub(super) fn key(&mut self, name: &Word, doc: &str, value: &Value) {
        let Some(scan) = self.chip.bus.key_matrix() else {
            return self
                .diagnostics
                .push(Diagnostic::error(format!("the {} scans no keys", self.chip.name)).at(value.span));
        };
        let Some(number) = key_number(value, scan) else {
            let count = scan.outputs.len() * scan.inputs.len();
            let outputs = ranges(&scan.outputs);
            let inputs = ranges(&scan.inputs);
            let help = format!("write KD1..=KD{count}, or one of {outputs}, a dot and one of {inputs}");
            return self
                .diagnostics
                .push(value.expected(&format!("a key of the {}", self.chip.name)).help(help));
        };
        let twin = self
            .keys
            .iter()
            .find(|key| usize::from(key.number) == number || type_name(&key.name) == type_name(&name.text));
        if let Some(twin) = twin {
            let (message, span) = if usize::from(twin.number) == number {
                (format!("the key KD{number} is used twice"), value.span)
            } else {
                (format!("two keys are both `{}` in Rust", type_name(&name.text)), name.span)
            };
            let first = self.names[&(true, twin.name.clone())];
            return self.diagnostics.push(Diagnostic::error(message).at(span).label(first, "the other key"));
        }
        self.demand(scan.outputs[(number - 1) / scan.inputs.len()].clone(), value.span);
        self.keys.push(Key { name: name.text.clone(), doc: doc.to_owned(), number: number as u8 });
    }
}
