//! One or two LC73101s, and the check of their voltages.

use super::model::Lc73101;
use crate::chip::bus::parts::{Parts, commands};
use crate::chip::lines::Lines;
use crate::chip::pattern::Reader;
use crate::chip::{Bus, Cell, Chip, Control};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Span;
use crate::syntax::{Budget, Settings, Value, Word};

/// The most that V1 and VOUT may be in operation.
const RATED_VOLTS: f64 = 18.0;
const INTERNAL_REFERENCE_VOLTS: f64 = 2.5;
/// The commons of one chip.
const LINES: usize = 80;

pub(in crate::chip::bus) fn parts(
    owner: &Word,
    settings: &Settings,
    lines: &Lines,
    controls: &mut [Control],
    budget: &mut Budget,
    diagnostics: &mut Diagnostics,
) -> Result<Parts, Diagnostic> {
    let chips = settings.integer("chips", 1..=2, 1)? as usize;
    let side_by_side = settings.one_of("arrangement", &["stacked", "side_by_side"])? == 1 && chips == 2;
    let (columns, rows) = if side_by_side { (264, 80) } else { (132, 80 * chips) };
    let mut reader = Reader::new(controls, 0);
    let mut commands = commands(lines, &mut reader, 2, budget)?;
    commands.push(reader.read(settings.require("flags")?, 1, budget)?);
    let supply = settings.require("supply")?.positive_decimal()?;
    let voltages = check_voltages(owner, settings, supply, controls, diagnostics);
    diagnostics.keep(voltages);
    start_unscrolled(controls);
    Ok(Parts {
        pins: (0..columns).map(|column| format!("SEG{column}")).collect(),
        commons: (0..rows).map(|row| format!("COM{row}")).collect(),
        common_aliases: Vec::new(),
        bus: Bus::Lc73101(Lc73101 { chips, side_by_side, supply, commands }),
    })
}

/// The start common shows the start line. So COMn shows line n, where its cells are, only if they are equal.
fn start_unscrolled(controls: &mut [Control]) {
    let start_common =
        controls.iter().find(|control| control.name == "start_common").map(|control| control.value().code);
    if let Some(line) = controls.iter_mut().find(|control| control.name == "start_line" && !control.is_set) {
        line.chosen = start_common.and_then(|code| line.meaning_of(code)).unwrap_or(line.chosen);
    }
}

/// Warns of elements on commons that partial display leaves out.
pub(in crate::chip::bus) fn check_use(
    chip: &Chip,
    (name, span, cells): (&str, Span, &[Cell]),
    diagnostics: &mut Diagnostics,
) {
    let (Bus::Lc73101(_), Some(duty)) = (&chip.bus, chip.control("duty")) else { return };
    let first = chip.control("start_common").map_or(0, |control| control.value().code as usize) % LINES;
    let lines = duty.value().label.strip_prefix("1/").and_then(|lines| lines.parse().ok()).unwrap_or(LINES);
    let mut commons = cells.iter().map(|&cell| chip.crossing(cell).1.0);
    if let Some(common) = commons.find(|common| (common + LINES - first) % LINES >= lines) {
        let message = format!(
            "`{name}` is on COM{common}, and 1/{lines} duty drives only {lines} commons from COM{first} on"
        );
        let help = "change `duty` or `start_common`; firmware can also change both on a frame";
        diagnostics.push(Diagnostic::warning(message).at(span).help(help));
    }
}

/// Keeps firmware from the values of the control `name` that are past a rating.
fn withhold(controls: &mut [Control], name: &str, is_past_rating: impl Fn(f64) -> bool) {
    for control in controls.iter_mut().filter(|control| control.name == name) {
        for value in &mut control.alternatives {
            value.is_withheld |= value.label.parse().is_ok_and(&is_past_rating);
        }
    }
}

/// Refuses settings past the rating, and leaves firmware only those that stay within it together.
fn check_voltages(
    owner: &Word,
    settings: &Settings,
    supply: f64,
    controls: &mut [Control],
    diagnostics: &mut Diagnostics,
) -> Result<(), Diagnostic> {
    let label = |name: &str| {
        controls
            .iter()
            .find(|control| control.name == name)
            .map_or("", |control| control.value().label.as_str())
    };
    let number = |name: &str| label(name).parse().unwrap_or(0.0);
    let decimal = |name: &str| settings.get(name).map(Value::positive_decimal).transpose();
    let place = |names: &[&str]| {
        let spans = names.iter().filter_map(|name| settings.get(name)).map(|value| value.span);
        spans.filter(|span| span.file == owner.span.file).chain([owner.span]).next().unwrap_or(owner.span)
    };

    if !(1.8..=3.6).contains(&supply) {
        return Err(Diagnostic::error("the chip's supply is 1.8 to 3.6 V").at(place(&["supply"])));
    }
    let stepped_up = (label("power") == "step_up").then(|| supply * number("step_up"));
    if let Some(volts) = stepped_up.filter(|&volts| volts > RATED_VOLTS) {
        return Err(Diagnostic::error(format!(
            "this steps {supply} V up to {volts:.1} V, past the chip's rating of {RATED_VOLTS} V"
        ))
        .at(place(&["step_up", "supply"]))
        .help("lower `step_up`, or give the board's real `supply`"));
    }
    if stepped_up.is_none() && label("power") != "regulator" {
        return Ok(());
    }

    let reference = match (label("reference"), decimal("external_reference")?) {
        ("external", Some(volts)) => volts,
        ("external", None) => return settings.require("external_reference").map(drop),
        (_, Some(_)) => {
            return Err(Diagnostic::error("the chip is set to use its own reference")
                .at(place(&["external_reference"]))
                .help("add `reference = external`"));
        }
        _ => INTERNAL_REFERENCE_VOLTS,
    };
    let external_ratio = decimal("external_ratio")?;
    let v1 = |ratio: f64, contrast: f64| {
        external_ratio.unwrap_or(ratio) * reference * (1.0 - (63.0 - contrast) / 162.0)
    };
    let ratio = number("resistor_ratio");
    let volts = v1(ratio, number("contrast"));
    let at = place(&["external_ratio", "resistor_ratio", "external_reference", "contrast"]);
    // The ratio is sent while the potentiometer still holds its reset value, but after RES the power circuits are off.
    if volts > RATED_VOLTS {
        return Err(Diagnostic::error(format!(
            "these settings make V1 {volts:.1} V, past the chip's rating of {RATED_VOLTS} V"
        ))
        .at(at)
        .help("V1 = ratio × reference × (1 − (63 − contrast) / 162); lower one of them"));
    }
    if let Some(most) = stepped_up.filter(|&most| volts > most) {
        let message = format!(
            "these settings ask for a V1 of {volts:.1} V, and the step-up circuit gives only {most:.1} V"
        );
        diagnostics
            .push(Diagnostic::warning(message).at(at).help("raise `step_up`, or lower `resistor_ratio`"));
    }
    let is_within_rating = |&contrast: &f64| v1(ratio, contrast) <= RATED_VOLTS;
    let most_contrast = (0..=63).map(f64::from).rfind(is_within_rating).unwrap_or(0.0);
    withhold(controls, "contrast", |contrast| contrast > most_contrast);
    withhold(controls, "resistor_ratio", |ratio| v1(ratio, most_contrast) > RATED_VOLTS);
    withhold(controls, "step_up", |factor| stepped_up.is_some() && supply * factor > RATED_VOLTS);
    Ok(())
}
