//! Warns of glass that has fewer commons than its chip drives by default.

use std::collections::BTreeSet;

use crate::chip::Common;
use crate::chip::ram::driven_commons;
use crate::diagnostic::{Diagnostic, Diagnostics, count};
use crate::model::Layout;

/// A layout with fewer cells says too little about its glass.
const FEWEST_CELLS: usize = 4;

pub(super) fn check_default(layout: &Layout, named: &BTreeSet<Common>, diagnostics: &mut Diagnostics) {
    let chip = &layout.chip;
    let Some(duty) = chip.control("duty").filter(|duty| !duty.is_set) else { return };
    let (Some(&Common(first)), Some(&Common(last))) = (named.first(), named.last()) else { return };
    // Vendors count the commons of their glass from 1, and many chips count theirs from 0.
    let is_off_by_one = first == 1 && named.len() == last && chip.commons[0].ends_with('0');
    let needed = if is_off_by_one { last } else { last + 1 };
    let duties =
        duty.alternatives.iter().filter_map(|duty| Some((driven_commons(&duty.label)?, &duty.label)));
    let Some((driven, best)) = duties.filter(|&(commons, _)| commons >= needed).min() else { return };
    let default = &duty.value().label;
    // A matrix may well leave rows unused, unless it ends just where a duty does.
    let is_part_of_matrix = duty.at_run_time && driven != needed;
    if best == default || is_part_of_matrix || layout.used_cells().len() < FEWEST_CELLS {
        return;
    }

    let message = format!(
        "the layout uses {}, but the {} is at {default} duty by default, so the glass would be faint",
        count(named.len(), "common"),
        chip.name
    );
    let mut warning = Diagnostic::warning(message)
        .at(layout.chip_span)
        .help(format!("write `duty = {best}` in the braces of the `chip` line"));
    if is_off_by_one {
        let commons = &chip.commons;
        warning = warning.help(format!(
            "that drives the commons from {} on, so also add `wire {{ {}..={} = {}..={} }}`",
            commons[0],
            commons[1],
            commons[last],
            commons[0],
            commons[last - 1]
        ));
    }
    diagnostics.push(warning.help(format!("if the glass has more commons, write `duty = {default}`")));
}
