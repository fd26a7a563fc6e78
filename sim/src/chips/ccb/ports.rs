//! What a CCB chip puts out on a pin that can be a port.

use lcd_layout_compiler::chip::{Cell, Chip};

use crate::Port;
use crate::chips::control_register::ControlRegister;

/// `cell` is the pin's first display bit, and `is_set` its level.
pub(super) fn output(chip: &Chip, register: &ControlRegister, cell: Cell, is_set: bool) -> Port {
    let number = chip.ports.iter().position(|&pin| pin == chip.crossing(cell).0).map_or(0, |index| index + 1);
    let function = chip
        .control(&format!("p{number}"))
        .and_then(|control| register.value(control))
        .filter(|value| value.code != 0);
    match function {
        _ if !register.values().any(|value| value.gives.contains(&format!("P{number}"))) => Port::Segment,
        // Power saving stops the clock that pulses come from.
        Some(_) if register.is_on("sleep") => Port::Low,
        Some(function) => {
            let width =
                function.drives.as_ref().and_then(|name| register.label(chip.control(name)?)?.parse().ok());
            width.map_or(Port::Clock, Port::Pwm)
        }
        None if is_set => Port::High,
        None => Port::Low,
    }
}
