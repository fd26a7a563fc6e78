//! Reads where a RAM chip keeps each cell, and names the pins of further chips.

use std::collections::BTreeSet;

use super::model::{Place, RamMap};
use crate::diagnostic::Diagnostic;
use crate::syntax::{Settings, Word, split_number};

/// Far more than any segment driver has, and few enough that sixteen chips fit a frame.
const MOST_BITS: usize = 2048;

/// The pins and commons of one chip, or of all.
pub(super) struct Outputs {
    pub pins: Vec<String>,
    pub commons: Vec<String>,
}

impl Outputs {
    /// Pins count on from chip to chip. Where they have letters, as on the MAX7219, commons do.
    pub fn of_all(&self, chips: usize, owner: &Word) -> Result<Self, Diagnostic> {
        let all = match (counted_on(&self.pins, chips), counted_on(&self.commons, chips)) {
            (Some(pins), _) => Self { pins, commons: self.commons.clone() },
            (None, Some(commons)) => Self { pins: self.pins.clone(), commons },
            (None, None) => {
                let error =
                    Diagnostic::error("neither the pins nor the commons can count on to a second chip");
                return Err(error
                    .at(owner.span)
                    .help("give them one prefix and numbers, as in `SEG0..=SEG15`"));
            }
        };
        Ok(all)
    }
}

fn counted_on(names: &[String], chips: usize) -> Option<Vec<String>> {
    let mut all = names.to_vec();
    if chips == 1 {
        return Some(all);
    }
    let numbered: Vec<(&str, i64)> = names.iter().map(|name| split_number(name)).collect::<Option<_>>()?;
    let numbers = || numbered.iter().map(|&(_, number)| i128::from(number));
    let span = numbers().max()? - numbers().min()? + 1;
    for chip in 1..chips as i128 {
        all.extend(
            numbered.iter().map(|&(prefix, number)| format!("{prefix}{}", i128::from(number) + chip * span)),
        );
    }
    Some(all)
}

/// `one` are the outputs of one chip, and `all` those of the glass.
pub(super) fn map(
    owner: &Word,
    settings: &Settings,
    one: &Outputs,
    all: &Outputs,
) -> Result<RamMap, Diagnostic> {
    let commons = one.commons.len();
    let size = |name, default: usize| match settings.get(name) {
        Some(value) if value.label().is_ok_and(|label| label == "commons") => Ok(commons),
        _ => settings.integer(name, 1..=MOST_BITS as i64, default as i64).map(|size| size as usize),
    };
    let word_bits = size("word", 8)?;
    if ![1, 2, 3, 4, 8, 16].contains(&word_bits) {
        return Err(settings.require("word")?.expected("a word of 1, 2, 3, 4, 8 or 16 bits"));
    }
    let pin_step = size("pin_step", 1)?;
    let pin_bits = pin_bits(settings, one.pins.len(), pin_step)?;
    let row_bits = (pin_bits.iter().max().unwrap_or(&0) + 1).next_multiple_of(word_bits);
    let com_step = size("com_step", if pin_step >= commons { 1 } else { row_bits })?;
    let is_from_highest = settings.one_of("first_bit", &["lowest", "highest"])? == 1;

    let mut places = Vec::new();
    for pin in 0..all.pins.len() {
        for common in 0..all.commons.len() {
            let index = pin_bits[pin % one.pins.len()] + common % commons * com_step;
            let from_lowest = index - index % word_bits + (word_bits - 1 - index % word_bits);
            places.push(Place {
                chip: pin / one.pins.len() + common / commons,
                bit: if is_from_highest { index } else { from_lowest },
                common: common % commons,
            });
        }
    }
    if places.iter().map(|place| (place.chip, place.bit)).collect::<BTreeSet<_>>().len() < places.len() {
        let error = Diagnostic::error("two cells fall on the same bit").at(owner.span);
        return Err(
            error.help("a cell is bit `pin * pin_step + common * com_step`, with both counted from 0")
        );
    }

    let used_words = places.iter().map(|place| place.bit / word_bits + 1).max().unwrap_or(1);
    let words_a_byte = if word_bits == 3 { 1 } else { (8 / word_bits).max(1) };
    let words = size("words", used_words)?.next_multiple_of(words_a_byte);
    if words * word_bits > MOST_BITS {
        let bits = words * word_bits;
        let message =
            format!("a RAM of {words} words has {bits} bits, which is over the limit of {MOST_BITS}");
        let place = settings.get("words").or(settings.get("pins")).map_or(owner.span, |value| value.span);
        return Err(Diagnostic::error(message)
            .at(place)
            .help("check `pins`, `commons`, `words` and the steps"));
    }
    if words < used_words {
        let message = format!("the cells take {used_words} words, and the RAM has only {words}");
        let place = settings.get("words").map_or(owner.span, |value| value.span);
        return Err(Diagnostic::error(message)
            .at(place)
            .help("check `pins`, `commons`, `words` and the steps"));
    }
    let first_address = settings.integer("first_address", 0..=0xFFFF, 0)? as usize;
    Ok(RamMap { word_bits, words, first_address, commons, places })
}

/// Each pin's bit on the first common.
fn pin_bits(settings: &Settings, pins: usize, step: usize) -> Result<Vec<usize>, Diagnostic> {
    let Some(value) = settings.get("pin_bits") else { return Ok((0..pins).map(|pin| pin * step).collect()) };
    let bits = value.integers(0..=MOST_BITS as i64)?;
    if bits.len() < pins {
        return Err(value.expected(&format!("a bit for each of the {pins} pins")));
    }
    Ok(bits[..pins].iter().map(|&bit| bit as usize).collect())
}
