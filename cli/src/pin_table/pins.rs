//! The jobs that a segment pin can have instead of driving glass.

use lcd_layout_compiler::chip::{Chip, Control, Pin};
use lcd_layout_compiler::model::{Element, Kind, Layout};

/// Such as `port P1 (lamp)` or `key line`.
pub(crate) fn other_job(layout: &Layout, pin: Pin) -> Option<String> {
    let chip = &layout.chip;
    if !chip.taken.contains(&pin) {
        return None;
    }
    if let Some(index) = chip.ports.iter().position(|&port| port == pin) {
        let is_here = |element: &&Element| matches!(&element.kind, Kind::Port(port) if port.cell.is_some_and(|cell| chip.crossing(cell).0 == pin));
        let name =
            layout.elements.iter().find(is_here).map_or(String::new(), |port| format!(" ({})", port.name));
        return Some(format!("port P{}{name}", index + 1));
    }
    let takes_it = |control: &&Control| control.value().takes.iter().any(|name| chip.pin(name) == Some(pin));
    Some(match chip.controls.iter().find(takes_it) {
        Some(control) if counts_key_lines(chip, control) => "key line".to_owned(),
        Some(control) => format!("set aside by {} = {}", control.name, control.value().label),
        None => "another output".to_owned(),
    })
}

/// Such a control takes key lines with some values, and segment pins with the others.
fn counts_key_lines(chip: &Chip, control: &Control) -> bool {
    let Some(scan) = chip.bus.key_matrix() else { return false };
    control.alternatives.iter().flat_map(|value| &value.takes).any(|name| scan.outputs.contains(name))
}
