//! `lcd-layout check`.

use std::io::Write;

use lcd_layout::Wire;
use lcd_layout_compiler::chip::{Bus, Pin, ranges};
use lcd_layout_compiler::model::{Kind, Layout, Reach};
use lcd_layout_compiler::plan::{self, Arena};

use crate::{Failure, Host, artwork, count};

#[derive(clap::Args)]
pub struct Arguments {
    /// The layout: a file, or the name of a built-in one such as tm1637_clock
    layout: String,
    #[command(flatten)]
    artwork: artwork::Argument,
}

pub(crate) fn run(arguments: &Arguments, out: &mut dyn Write, host: &mut Host) -> Result<(), Failure> {
    let mut layout = host.load(&arguments.layout)?;
    let drawing = arguments.artwork.give_to(&mut layout, host)?;
    let chip = &layout.chip;
    let used = layout.used_cells();
    let arena = Arena::new();
    let plan = plan::plan(&arena, &layout, &[]);
    let free: Vec<String> =
        chip.segment_cells().filter(|cell| !used.contains(cell)).map(|cell| cell.to_string()).collect();
    writeln!(out, "chip    {}", chip.title())?;
    write!(out, "cells   {} used, {} free", used.len(), free.len())?;
    match ranges(&free) {
        list if list.is_empty() || list.len() > 200 => writeln!(out)?,
        list => writeln!(out, ": {list}")?,
    }
    pins_without_segments(&layout, out)?;
    let unsent =
        ranges(chip.segment_cells().filter(|cell| plan.cells[cell.0].is_none()).map(|cell| cell.to_string()));
    if !unsent.is_empty() {
        writeln!(out, "        never sent: {unsent}")?;
        writeln!(
            out,
            "        that is fine unless your glass has segments there; then write `all_cells = on` in the `chip` line"
        )?;
    }
    let sent = if chip.bus.has_numbered_transfers() {
        let transfers = Wire::new(&plan.initial, plan.frame.framing).to_string().lines().count();
        format!(", sent in {}", count(transfers, "transfer"))
    } else {
        String::new()
    };
    writeln!(out, "frame   {}{sent}", count(plan.initial.len(), "byte"))?;
    if matches!(chip.bus, Bus::Memory(_)) {
        numbering(&chip.pins, "pins", out)?;
        numbering(&chip.commons, "commons", out)?;
    }
    for evidence in &chip.evidence {
        writeln!(out, "source  {} ({}): {}", evidence.topic, evidence.support.name(), evidence.source)?;
    }
    artwork::report(&layout, drawing.as_ref(), out)?;
    limits_of_text(&layout, out)
}

/// Lists the pins that drive no segment, other than the ports and the backplane that the layout itself declares.
fn pins_without_segments(layout: &Layout, out: &mut dyn Write) -> Result<(), Failure> {
    let chip = &layout.chip;
    let ports = layout.elements.iter().filter_map(|element| match &element.kind {
        Kind::Port(port) => Some(chip.crossing(port.cell?).0),
        _ => None,
    });
    let backplane = if let Bus::Lc7930(bus) = &chip.bus { bus.backplane } else { None };
    let declared: Vec<Pin> = ports.chain(backplane).collect();
    let pins = ranges(chip.taken.iter().filter(|pin| !declared.contains(pin)).map(|pin| &chip.pins[pin.0]));
    if !pins.is_empty() {
        writeln!(out, "        not driving segments, as the controls stand: {pins}")?;
        writeln!(
            out,
            "        that is fine unless your glass is joined to one of them; then list it in a `wire` block"
        )?;
    }
    Ok(())
}

/// A memory counts its pins and commons in the order of their lists, while a controller goes by their numbers.
fn numbering(names: &[String], setting: &str, out: &mut dyn Write) -> Result<(), Failure> {
    let split = |name: &str| {
        let prefix = name.trim_end_matches(|character: char| character.is_ascii_digit());
        Some((prefix.to_owned(), name[prefix.len()..].parse::<usize>().ok()?))
    };
    let Some(numbered) = names.iter().map(|name| split(name)).collect::<Option<Vec<_>>>() else {
        return Ok(());
    };
    let misplaced = numbered.iter().enumerate().find(|(index, (_, number))| index != number);
    if let Some((index, (prefix, number))) = misplaced
        && numbered.iter().all(|(other, _)| other == prefix)
    {
        let last = numbered.iter().map(|(_, number)| number).max().unwrap_or(number);
        writeln!(
            out,
            "order   {prefix}{number} counts as number {index}, since `{setting}` are counted from 0 as they are listed"
        )?;
        writeln!(
            out,
            "        if the registers have it as number {number}, write `{setting} = {prefix}0..={prefix}{last}`"
        )?;
    }
    Ok(())
}

fn limits_of_text(layout: &Layout, out: &mut dyn Write) -> Result<(), Failure> {
    for element in &layout.elements {
        let Kind::Text(text) = &element.kind else { continue };
        writeln!(out, "text {}: {}", element.name, count(text.positions.len(), "position"))?;
        for Reach { positions, can, cannot } in text.reach() {
            let which = if positions.len() == 1 {
                format!("position {}", positions.start)
            } else {
                format!("positions {}-{}", positions.start, positions.end - 1)
            };
            let only = if can.len() < cannot.len() / 2 {
                format!("  (only {})", String::from_iter(&can))
            } else {
                String::new()
            };
            if cannot.is_empty() {
                writeln!(out, "  {which} can draw everything")?;
            } else {
                writeln!(out, "  {which} cannot draw {}{only}", String::from_iter(&cannot))?;
            }
        }
    }
    Ok(())
}
