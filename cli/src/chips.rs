//! `lcd-layout chips`.

use std::collections::BTreeSet;
use std::io::Write;

use lcd_layout_compiler::builtin::CHIPS;
use lcd_layout_compiler::chip::{Chip, definition_of};

use crate::Failure;
use lcd_layout_compiler::compile_chip;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print this chip's definition, which says how to wire it and is a start for your own
    chip: Option<String>,
}

pub(crate) fn run(arguments: &Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    if let Some(name) = &arguments.chip {
        let (_, text) = definition_of(name).ok_or_else(|| {
            Failure::Input(format!("there is no chip `{name}`; `lcd-layout chips` lists them"))
        })?;
        return Ok(out.write_all(text.as_bytes())?);
    }
    writeln!(out, "{:9} {:8} {:44} evidence", "chip", "bus", "cells at each duty")?;
    for (name, text) in CHIPS {
        let with = |settings: &str| compile_chip(name, settings).layout.map(|layout| layout.chip);
        let Some(chip) = with("").or_else(|| with("pins = SEG0")) else { continue };
        let size = |chip: &Chip| {
            format!(
                "{} {}",
                chip.cell_count(),
                if chip.commons.len() == 1 {
                    "static".to_owned()
                } else {
                    format!("at 1/{}", chip.commons.len())
                }
            )
        };
        let sizes = match (chip.bus.open_size(), chip.control("duty").filter(|duty| !duty.at_run_time)) {
            (Some(size), _) => size.to_owned(),
            (_, Some(duty)) => duty
                .alternatives
                .iter()
                .filter_map(|duty| with(&format!("duty = {}", duty.label)))
                .map(|chip| size(&chip))
                .collect::<Vec<_>>()
                .join(", "),
            (_, None) => size(&chip),
        };
        let evidence = with("lr = high")
            .filter(|_| chip.bus.has_free_duty())
            .map_or(chip.evidence.clone(), |chip| chip.evidence);
        let supports: BTreeSet<_> = evidence.iter().map(|evidence| evidence.support).collect();
        let topics = |support| {
            evidence
                .iter()
                .filter(|evidence| evidence.support == support)
                .map(|evidence| evidence.topic.as_str())
                .collect::<Vec<_>>()
                .join(", ")
        };
        let evidence: Vec<String> =
            supports.into_iter().map(|support| format!("{}: {}", support.name(), topics(support))).collect();
        writeln!(out, "{name:9} {:8} {sizes:44} {}", chip.bus.name(), evidence.join("; "))?;
        if let Some(others) = text.lines().find_map(|line| line.trim().strip_prefix("also = ")) {
            writeln!(out, "  also {}", others.trim_matches(['[', ']']))?;
        }
        let first_facts =
            chip.wiring.iter().filter(|fact| ["Supply", "Inputs"].contains(&fact.topic.as_str()));
        for fact in first_facts {
            writeln!(out, "  {}: {}", fact.topic, fact.text)?;
        }
    }
    Ok(writeln!(out, "\n`lcd-layout chips NAME` prints a chip's definition, with all of its wiring.")?)
}
