//! The edges of a RAM chip's message, from its line in the `wire` format.

use lcd_layout_compiler::chip::ram::{LinkKind, Ram};

use crate::chips::bits::bits_of;
use crate::chips::steps::{Form, Steps, binary, hex_bytes};

pub(super) fn steps_of(bus: &Ram, line: &str) -> Result<Steps, Form> {
    let pins = bus.pin_names();
    let (select, line) = match line.split_once(':') {
        Some((chip, line)) => {
            let name = format!("{}{}", pins[0], chip.trim());
            (pins.iter().find(|pin| **pin == name).ok_or("for one of the layout's chips")?, line)
        }
        None => (&pins[0], line),
    };
    let bits = if bus.script.is_bitwise() {
        binary(line).ok_or("0 and 1")?
    } else {
        let is_addressed = bus.link.wiring == LinkKind::I2c;
        let mut bytes =
            hex_bytes(line).ok_or(if is_addressed { "hex bytes, the address first" } else { "hex bytes" })?;
        bytes[0] <<= u8::from(is_addressed);
        let as_clocked = |byte: u8| if bus.link.is_mirrored { byte.reverse_bits() } else { byte };
        bits_of(&bytes.into_iter().map(as_clocked).collect::<Vec<_>>())
    };
    let mut steps = Steps::default();
    if bus.link.wiring == LinkKind::Serial {
        steps.set(select, false);
        steps.clock(&pins[2], &pins[1], false, &bits);
        steps.set(select, true);
        return Ok(steps);
    }
    let acknowledge: &[bool] = if bus.link.is_acknowledged { &[false] } else { &[] };
    steps.set(&pins[1], false);
    // The last zero prepares the stop condition.
    for &bit in bits.chunks(8).flat_map(|byte| byte.iter().chain(acknowledge)).chain([&false]) {
        steps.set(&pins[0], false);
        steps.set(&pins[1], bit);
        steps.set(&pins[0], true);
    }
    steps.set(&pins[1], true);
    Ok(steps)
}
