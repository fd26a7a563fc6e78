//! What to tell someone who has copied a datasheet's word or number into the `chip` line.

use super::controls::Declared;
use crate::diagnostic::Diagnostic;
use crate::syntax::{Setting, Value, ValueKind};

/// Words of datasheets and of other libraries, each with ours.
const OTHER_WORDS: [(&str, &[&str]); 6] = [
    ("duty", &["mux", "multiplex", "backplanes", "coms", "com", "drive_mode"]),
    ("address", &["addr", "i2c_address", "slave_address", "ccb_address"]),
    ("brightness", &["intensity", "dimming", "pulse_width"]),
    ("digits", &["scan_limit"]),
    ("chips", &["cascade", "devices", "count"]),
    ("sleep", &["shutdown", "standby", "power_save", "power_saving"]),
];

/// `usual` are the names that a layout usually sets for this chip.
pub(super) fn unknown_setting(
    chip: &str,
    Setting { name, .. }: &Setting,
    usual: &[String],
    controls: &[Declared],
) -> Diagnostic {
    let error = Diagnostic::error(format!("the {chip} has no setting `{}`", name.text)).at(name.span);
    let is_meant = |(ours, others): &&(&str, &[&str])| {
        others.iter().any(|other| name.is(other)) && usual.iter().any(|known| known == ours)
    };
    if let Some((ours, _)) = OTHER_WORDS.iter().find(is_meant) {
        return error.help(format!("did you mean `{ours}`?"));
    }
    let mut controls = controls.iter().map(|declared| &declared.control);
    if let Some(control) = controls.find(|control| control.bits.iter().any(|bit| name.is(bit))) {
        let values: Vec<&str> = control.alternatives.iter().map(|value| value.label.as_str()).collect();
        return error.help(format!(
            "that bit is set by `{}`, which can be {}",
            control.name,
            values.join(", ")
        ));
    }
    let error = match name.text.to_ascii_lowercase().as_str() {
        "common_anode" | "common_cathode" => {
            error.help("remove it: each segment's cell, its pin and its common, already says how it is wired")
        }
        "duty" | "bias" => error.help(format!("remove it: the {chip} has only one {}", name.text)),
        "vdd" | "vlcd" | "voltage" | "supply" => error.help("remove it: no bit that is sent depends on it"),
        _ => error,
    };
    error.suggest(&name.text, "it has", usual)
}

/// What the digits of a decimal number come to if they are read as hexadecimal, as datasheets print addresses.
pub(super) fn read_as_hexadecimal(value: &Value) -> Option<u8> {
    let ValueKind::Number(text) = &value.kind else { return None };
    text.parse::<u8>().ok().and_then(|_| u8::from_str_radix(text, 16).ok())
}

pub(super) fn decimal_address(value: &Value, written: u8, meant: u8) -> Diagnostic {
    Diagnostic::warning(format!("the address {written} is decimal, so it is {written:02X}H"))
        .at(value.span)
        .help(format!("for {meant:02X}H, write `address = {meant:#04X}`"))
}
