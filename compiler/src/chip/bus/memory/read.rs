//! Reads how cells fall into words.

use std::collections::BTreeSet;

use super::model::Memory;
use crate::chip::bits::Pin;
use crate::chip::bus::parts::{index, too_large};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::syntax::{Budget, Settings, Word};

/// `on` for all the pins, or a list of some.
fn active_low(
    settings: &Settings,
    pins: &[String],
    budget: &mut Budget,
) -> Result<BTreeSet<Pin>, Diagnostic> {
    let Some(value) = settings.get("active_low") else { return Ok(BTreeSet::new()) };
    match value.label().as_deref() {
        Ok("off") => return Ok(BTreeSet::new()),
        Ok("on") => return Ok((0..pins.len()).map(Pin).collect()),
        _ => {}
    }
    let known = index(pins, None, Pin);
    let mut listed = BTreeSet::new();
    for name in value.names(budget)? {
        listed.insert(*known.get(&name.text).ok_or_else(|| {
            let error = Diagnostic::error(format!("`{}` is not among the pins", name.text)).at(name.span);
            error.help("`active_low` takes `on` for all the pins, or a list of some")
        })?);
    }
    Ok(listed)
}

pub(in crate::chip::bus) fn read(
    owner: &Word,
    settings: &Settings,
    pin_names: &[String],
    commons: usize,
    budget: &mut Budget,
) -> Result<Memory, Diagnostic> {
    let pins = pin_names.len();
    let word_bits = 8 << settings.require("word")?.one_of("word", &["8", "16", "32", "64"])?;
    let most = 8 * limits::FRAME_BYTES;
    let pin_step = settings.integer("pin_step", 1..=most as i64, 1)? as usize;
    // Commons fill the room between pins if there is enough; otherwise each starts a new word.
    let usual =
        if pin_step >= commons && commons > 1 { 1 } else { (pins * pin_step).next_multiple_of(word_bits) };
    let com_step = settings.integer("com_step", 1..=most as i64, usual as i64)? as usize;
    if ((pins - 1) * pin_step + (commons - 1) * com_step + 1).next_multiple_of(word_bits) > most {
        return Err(too_large(owner));
    }
    let bits: BTreeSet<usize> =
        (0..pins * commons).map(|cell| cell / commons * pin_step + cell % commons * com_step).collect();
    if bits.len() < pins * commons {
        let error = Diagnostic::error("two cells fall on the same bit")
            .at(settings.get("com_step").map_or(owner.span, |step| step.span));
        return Err(
            error.help("a cell is bit `pin * pin_step + common * com_step`, with both counted from 0")
        );
    }
    Ok(Memory {
        word_bits,
        highest_first: settings.one_of("first_bit", &["lowest", "highest"])? == 1,
        pin_step,
        com_step,
        active_low: active_low(settings, pin_names, budget)?,
    })
}

pub(in crate::chip::bus) fn settings_for_size(pins: usize, commons: usize) -> Vec<String> {
    vec![
        format!("pins = SEG0..=SEG{}", pins.max(1) - 1),
        format!("commons = COM0..=COM{}", commons.max(1) - 1),
    ]
}
