//! The jobs that a segment pin can have other than driving glass.

use lcd_layout_compiler::chip::Pin;
use lcd_layout_compiler::model::{Kind, Layout};

/// Such as `port P1 (lamp)` or `key line KS2`.
pub(crate) fn other_job(layout: &Layout, pin: Pin) -> Option<String> {
    let chip = &layout.chip;
    let mut key_lines =
        chip.bus.key_matrix().into_iter().flat_map(|scan| scan.outputs.iter().chain(&scan.inputs));
    let key_line = key_lines.find(|line| chip.pin(line) == Some(pin));
    if !chip.taken.contains(&pin) {
        return key_line
            .filter(|_| chip.bus.scans_keys_on_segment_pins())
            .map(|line| format!("also key line {line}"));
    }
    let port = chip.ports.iter().position(|&port| port == pin).map(|index| {
        let is_here = |kind: &Kind| matches!(kind, Kind::Port(port) if port.cell.is_some_and(|cell| chip.crossing(cell).0 == pin));
        match layout.elements.iter().find(|element| is_here(&element.kind)) {
            Some(element) => format!("port P{} ({})", index + 1, element.name),
            None => format!("port P{}", index + 1),
        }
    });
    Some(
        port.or(key_line.map(|line| format!("key line {line}")))
            .unwrap_or_else(|| "taken by a setting".to_owned()),
    )
}
