//! The transfers, with what each bit is.

use lcd_layout_compiler::chip::{Chip, Control};
use lcd_layout_sim::tools::{Entry, Replay};
use serde_json::{Value, json};

use super::wire_map::{Owner, WireMap};
use lcd_layout_sim::tools::Live;

/// The bits of the transfers that no cell decides, in groups: a control, the address, or all the fixed ones.
pub(super) struct Fields<'a> {
    chip: &'a Chip,
    owners: Vec<Owner>,
}

impl<'a> Fields<'a> {
    pub fn new(chip: &'a Chip) -> Self {
        Self { chip, owners: Vec::new() }
    }

    pub fn into_json(self) -> Value {
        self.owners.iter().map(|owner| self.describe(owner)).collect()
    }

    /// A cell's index, or a number from -1 down for the other bits.
    fn number_of(&mut self, owner: &Owner) -> i64 {
        if let Owner::Cell(cell) = owner {
            return cell.0 as i64;
        }
        let index = self.owners.iter().position(|known| known == owner).unwrap_or_else(|| {
            self.owners.push(owner.clone());
            self.owners.len() - 1
        });
        -1 - index as i64
    }

    fn describe(&self, owner: &Owner) -> Value {
        let Owner::Control(bit) = owner else {
            return json!({ "name": if *owner == Owner::Address { "address" } else { "fixed" } });
        };
        let holds = |control: &&Control| control.bits.contains(bit);
        let holders = || self.chip.controls.iter().filter(holds);
        let Some(control) = holders().find(|control| control.is_set).or(holders().next()) else {
            return json!({ "name": bit, "bit": bit });
        };
        // With the bit's level at each value, the page can follow a recording's controls.
        let level_at = |code| control.levels(code).any(|(name, level)| name == bit && level);
        let high_at: Vec<&String> = control
            .alternatives
            .iter()
            .filter(|value| level_at(value.code))
            .map(|value| &value.label)
            .collect();
        json!({ "name": control.name, "bit": bit, "doc": control.doc, "highAt": high_at })
    }
}

pub(super) fn transfers(frame: &Live, map: &WireMap, fields: &mut Fields) -> Value {
    let mut replay = Replay::new(frame.layout.as_ref().clone());
    let mut transfers = Vec::new();
    for (line, owners) in map.dark.iter().zip(&map.owners) {
        // What the chip makes of a line with cells would go stale at the first click.
        let is_command = owners.iter().all(|owner| *owner == Owner::Fixed || *owner == Owner::Address);
        let caption = if is_command { meaning_of(&line.text, &mut replay) } else { String::new() };
        transfers.push(json!({
            "label": line.label,
            "caption": caption,
            "wordBits": line.word_bits,
            "dark": line.bits.iter().map(|&bit| if bit { '1' } else { '0' }).collect::<String>(),
            "owners": owners.iter().map(|owner| fields.number_of(owner)).collect::<Vec<_>>(),
        }));
    }
    transfers.into()
}

fn meaning_of(line: &str, replay: &mut Replay) -> String {
    let log = replay.line(line).map(|()| replay.take_log()).unwrap_or_default();
    let texts = log
        .into_iter()
        .filter_map(|(_, entry)| if let Entry::Transfer(text) = entry { Some(text) } else { None });
    texts.take(4).collect::<Vec<_>>().join("; ")
}
