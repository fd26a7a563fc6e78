//! Warns of glass on a common that the chip is set not to drive.

use crate::chip::{Bus, Cell, Chip};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Span;

/// An error would keep layouts that users have stored from opening.
pub(in crate::chip::bus) fn check_use(
    chip: &Chip,
    (name, span, cells): (&str, Span, &[Cell]),
    diagnostics: &mut Diagnostics,
) {
    let Bus::Ram(ram) = &chip.bus else { return };
    let control = chip.control(&ram.behaviour.commons_control).filter(|control| !control.at_run_time);
    let Some((control, driven)) =
        control.and_then(|control| Some((control, driven_commons(&control.value().label)?)))
    else {
        return;
    };
    let Some(&cell) = cells.iter().find(|cell| ram.map.places[cell.0].common >= driven) else { return };
    let common = &chip.commons[chip.crossing(cell).1.0];
    let setting = control.as_setting(control.chosen);
    let warning = Diagnostic::warning(format!("`{name}` is on {common}, which {setting} leaves dark"))
        .at(span)
        .help(format!("raise `{}`, or move the element", control.name));
    diagnostics.push(match chip.commons.get(ram.map.commons) {
        Some(next) => {
            warning.help(format!("the second chip starts at {next}, however few the first one drives"))
        }
        None => warning,
    });
}

/// How many commons a value of a chip's `commons_control` stands for, such as `static`, `1/3` or `6`.
pub fn driven_commons(label: &str) -> Option<usize> {
    if label == "static" { Some(1) } else { label.trim_start_matches("1/").parse().ok() }
}
