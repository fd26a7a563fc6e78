//! Reads the definition of a CCB chip.

use super::model::{Ccb, KeyScan};
use crate::chip::advice;
use crate::chip::bits::{KeyMatrix, Pattern, Slot};
use crate::chip::controls::names;
use crate::chip::lines::Lines;
use crate::chip::pattern::Reader;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::{Budget, Settings, Value, Word};

pub(in crate::chip::bus) fn read(
    owner: &Word,
    settings: &Settings,
    lines: &Lines,
    reader: &mut Reader,
    budget: &mut Budget,
    diagnostics: &mut Diagnostics,
) -> Result<Ccb, Diagnostic> {
    // The definition's transfers are read first, so that a clash is laid at the layout's door.
    let mut in_order: Vec<_> = lines.transfers.iter().collect();
    in_order.sort_by_key(|(_, (_, amended))| *amended);
    let mut transfers = vec![Pattern::new(); in_order.len()];
    for &(&number, &(bits, _)) in &in_order {
        let gap = || {
            Diagnostic::error(format!("transfer {number} follows a gap; they are numbered from 1"))
                .at(bits.span)
        };
        *transfers.get_mut(number as usize - 1).ok_or_else(gap)? = reader.read(bits, 120, budget)?;
    }
    if let Some(cell) = reader.first_unplaced_cell() {
        let amended = in_order.last().filter(|(_, (_, amended))| *amended).map(|(_, (bits, _))| bits.span);
        return Err(Diagnostic::error(format!("no transfer sends {cell}"))
            .at(amended.unwrap_or(owner.span))
            .help("every display bit needs a place"));
    }
    for (later, &(bits, _)) in lines.transfers.values().enumerate() {
        if let Some(earlier) =
            transfers[..later].iter().position(|other| look_alike(other, &transfers[later]))
        {
            let message =
                format!("the chip cannot tell transfer {} from transfer {}", later + 1, earlier + 1);
            let help = "give them different direction bits, such as `0b00` and `0b01` at their ends";
            return Err(Diagnostic::error(message).at(bits.span).help(help));
        }
    }
    let keys = settings.get("key_address").map(|address| {
        let outputs = names(settings.require("key_outputs")?, budget)?;
        let inputs = names(settings.require("key_inputs")?, budget)?;
        if !(1..=30).contains(&(outputs.len() * inputs.len())) {
            return Err(Diagnostic::error("a key scan has 1 to 30 keys").at(address.span));
        }
        let scan_us = settings.integer("key_scan_us", 1..=1_000_000, 16_000)?;
        let silence_ms = settings.integer("key_silence_ms", 1..=10_000, 65)?;
        Ok(KeyScan {
            address: address.integer(0..=255)? as u8,
            matrix: KeyMatrix { outputs, inputs },
            scan_us: scan_us as u32,
            silence_ms: silence_ms as u32,
        })
    });
    Ok(Ccb {
        address: address(settings.require("address")?, diagnostics)?,
        required: settings.integer("required", 1..=transfers.len() as i64, transfers.len() as i64)? as usize,
        resets_until_complete: settings.one_of("reset", &["inh", "until_complete"])? == 1,
        keys: keys.transpose()?,
        transfers,
    })
}

fn address(value: &Value, diagnostics: &mut Diagnostics) -> Result<u8, Diagnostic> {
    let address = value.integer(0..=255)? as u8;
    // Most of Sanyo's display drivers are at 40H to 49H.
    if let Some(meant @ 0x40..=0x49) = advice::read_as_hexadecimal(value) {
        diagnostics.push(advice::decimal_address(value, address, meant));
    }
    Ok(address)
}

/// Whether two transfers have one length, and no fixed bit in which they differ.
fn look_alike(one: &Pattern, other: &Pattern) -> bool {
    let differ = |pair| matches!(pair, (&Slot::Fixed(one), &Slot::Fixed(other)) if one != other);
    one.len() == other.len() && !one.iter().zip(other).any(differ)
}
